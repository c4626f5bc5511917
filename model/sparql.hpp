#pragma once

#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

#include "model/terms.hpp"

// SPARQL as terms. An IRI or a literal is an Individual named as in N-Triples, and an IRI in a path is a
// Label of the same name. A blank node is a Variable whose name starts with "_:". The forms of Pattern are:
//
//   "triple"    (subject, path or Variable, object)
//   "join"      (triples, and groups and unions that have only such joins): all that proofs look into
//   "group"     (joins, groups, unions, and the forms below)
//   "union"     (groups)
//   "path"      (path): only in explanations, so that it is printed as SPARQL
//   "optional", "minus"  (group)
//   "filter", "opaque"   (tokens): Variables, Individuals, and Texts for blanks and all else, as written

namespace equipath {

/// A Sparql term, taken apart.
struct SparqlQuery {
  static constexpr std::uint32_t kWhere = 2;

  std::string_view form;  // "select", "select distinct", "select reduced" or "ask"
  /// A List of Patterns "base" (Text), "prefix" (Text, Text), and "known" for a prefix that needs no
  /// declaring.
  Term prologue;
  Term columns;  // a List of Variables
  Term where;    // a group
  /// Lists of tokens. The projection is empty if it only lists the columns.
  Term projection;
  Term dataset;
  Term modifiers;

  static SparqlQuery of(Term query);
  Term term(Terms& terms) const;

  bool selects_all() const;
  /// What `*` selects. Of an opaque part it takes every variable.
  std::vector<Term> in_scope() const;
  /// Whether the answer depends only on which solutions `where` has, not on how often.
  bool ignores_duplicates() const;
};

constexpr std::string_view kRdfType = "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>";
/// In a row that is compared with others, the value node of this text stands for an unbound column.
constexpr std::string_view kUnboundText = "UNDEF";

constexpr bool is_rdf_name(std::string_view name) { return name.starts_with('<') || name.starts_with('"'); }
/// Unlike other individuals, two of these are never one node.
inline bool is_rdf_term(Term term) { return term.is(Kind::Individual) && is_rdf_name(term.name()); }
inline bool is_blank_node(Term term) { return term.is(Kind::Variable) && term.name().starts_with("_:"); }
inline bool is_pattern(Term term, std::string_view form) {
  return term.is(Kind::Pattern) && term.name() == form;
}

/// SPARQL's `!(a|b)`: one edge that the wildcard follows, with none of these labels. It is a Call, so that it
/// is opaque to methods that do not know it.
Term other_label(Terms& terms, Parts labels);
bool is_other_label(Term path);
bool follows_other_label(Term path, std::string_view label);

/// Whether SPARQL can write this path.
bool is_sparql_path(Term path);
/// Whether a pattern has only triples, joins and unions.
bool is_plain_pattern(Term pattern);
/// Whether one of its opaque tokens is one of these words, given in lower case.
bool has_sparql_word(Term term, std::initializer_list<std::string_view> words);
/// In order of appearance, blank nodes too.
std::vector<Term> sparql_variables(Term term);

/// Whether the path matches with no edge at all.
bool may_be_empty(Term path);
/// Whether it then matches a term that the data lacks, given which ends are constants. Between two variables
/// it never does, and the steps of a sequence meet in variables.
bool matches_absent_term(Term path, bool from_constant, bool to_constant);

/// The core condition that these nodes are a row of the query, or null if more than a filter is opaque.
Term sparql_answers(Terms& terms, Term query, Parts row);
/// SPARQL's answers go by name, so this gives both queries the columns of either.
std::pair<Term, Term> align_columns(Terms& terms, Term left, Term right);

}  // namespace equipath
