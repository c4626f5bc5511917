#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <vector>

#include "model/declarations.hpp"
#include "model/terms.hpp"

// XQuery as terms.
//
// A query is a tree of forms. A form is a Pattern whose last part is its layout: its own text, with a hole
// for each of its other parts. So a plan prints as the query did wherever it has not been edited.
//
//   xquery (declarations..., body)   unread (Text reason), as the only part of a query that is left alone
//   version, collation (string)      namespace (Text prefix, string)     default-namespace (string)
//   base-uri, context-item, setting  external (Parameter, default?)      function (Parameters..., body?)
//   flwor (clauses..., return)       some, every (clauses..., satisfies)
//   for, let (Parameter, e)          for-at (Parameter, Parameter, e)    where, satisfies, return (e)
//   for-opaque, let-opaque, group, clause (Parameters and expressions): what these bind is not followed
//   path (XPath term)                its steps and their predicates are XPath 1.0, without variables; it may
//                                    open with a Parameter, or a Call of doc() or its like. Its layout is one
//                                    hole if the XPath printer gives its text
//   / // ! (a, b)                    filter (a, predicate that is not positional)    pick (a, predicates...)
//   and or , | (operands...)         = != < <= > >= eq ne is (a, b)      if (condition, then, else)
//   call (Text name, arguments...)   apply (function, arguments...)      parentheses (e?)
//   string (Text)                    escaped-string                      number (Number)
//   rebinding (parts...)             a constructor that changes what a prefix means
//   other (Parameters and expressions): anything else, which may bind those Parameters

namespace equipath::xquery {

/// No XQuery has this character.
constexpr char kHole = '\x01';
constexpr std::string_view kMapNamespace = "http://www.w3.org/2005/xpath-functions/map";

Term make_form(Terms& terms, std::string_view form, std::string_view layout, Parts parts);
/// The same, with {} in the layout for each hole.
Term write_form(Terms& terms, std::string_view form, std::string_view layout, Parts parts);
/// With its parts between these texts, of which there is one more.
Term make_form(Terms& terms, std::string_view form, const std::vector<std::string>& gaps, Parts parts);
Term path_form(Terms& terms, Term path);
Term string_form(Terms& terms, std::string_view text);
Term call_form(Terms& terms, std::string_view function, Parts arguments);
Term parenthesized(Terms& terms, Term expression);

inline bool is_form(Term term, std::string_view form) {
  return term.is(Kind::Pattern) && term.name() == form && term.arity() > 0;
}
bool is_form(Term term, std::initializer_list<std::string_view> forms);
inline bool is_query(Term term) { return is_form(term, "xquery"); }
inline Parts parts_of(Term form) { return form.parts().first(form.arity() - 1); }
inline std::string_view layout_of(Term form) { return form.parts().back().name(); }
/// The texts around a form's parts.
std::vector<std::string> gaps_of(Term form);

/// Whether each form has the parts that its name promises. Terms also come from certificates.
bool is_well_formed(Term form);
/// Why a query is left alone; empty if it is not.
std::string_view unread_reason(Term query);
/// The caller's prefixes, with those of the prolog on top.
Namespaces namespaces_of(Term query, Namespaces callers);
/// The function that a call names, without `fn:`; empty for any other term.
std::string_view function_of(Term form);
/// Whether the function gives stored documents by their name.
bool opens_documents(std::string_view function);
/// Whether its value is a boolean, or none at all.
bool is_condition_form(Term form);

/// What the path of a `path` form opens with, null if that is a step; and the steps that follow.
struct HeadAndSteps {
  Term head;
  std::vector<Term> steps;
};
HeadAndSteps split_path(Term path);

}  // namespace equipath::xquery
