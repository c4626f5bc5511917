#pragma once

#include "model/term_map.hpp"
#include "model/terms.hpp"

namespace equipath {

/// Spells terms of any language in the few kinds that proofs speak of, with the same meaning.
///
/// Core paths are edges, TextOf, Tokens, NextSibling, Anywhere, nominals, Self, Nothing, Link, Sequence,
/// Union, Intersection, Difference, Star, Plus and Test, with Inverse only around a single letter. Core
/// conditions are True, False, And, Or, Exists, All, Subset, Key, Count, Class, Is, Atom and Some, with Not
/// only around Subset, Key, Count, Class, Is, Atom, Some and what is opaque. `not p` is All(p, False), and a
/// Count is always "<=". Atom and Some stand only where the context is the root.
///
/// Anything else is opaque: a term kept as written, which proofs treat as an unknown relation or condition.
/// A comparison with a literal is `p.TextOf[Compare(Self, literal)]`, save that equality of texts is a join
/// on TextOf. An opaque XPath step comes in an Intersection with a path that bounds it. Answers of a query
/// become Some, And and Or; those of a recursive Program stay opaque.
class Core {
 public:
  explicit Core(Terms& terms) : terms_(terms) {}

  Term path(Term written);
  Term condition(Term written);
  /// The body of one of a program's rules, with its Derived atoms kept and all its variables free.
  Term rule_body(Term program, Term rule);
  /// What a Select's binds and `where` say of its variables, which are left free. Null if a variable is bound
  /// twice, hides an outer one, or may stand for what is no node.
  Term select_body(Term select);

 private:
  template <typename Spell>
  Term remembered(Term written, bool as_path, const Spell& spell);
  Term spell_path(Term written);
  Term spell_sequence(Term sequence);
  Term spell_reference(Term reference);
  Term spell_condition(Term written);
  Term spell_count(Term count);
  Term spell_comparison(Term comparison);
  Term meet(Term left, Term right);
  Term exists(Term path);
  Term text_of(Term path);

  // In core_xpath.cpp.
  Term spell_axis(Term step);
  Term spell_filtered(Term written, Term candidates);
  Term spell_xpath_existence(Term path);
  Term spell_xpath_comparison(Term comparison);
  Term opaque(Term written);

  // In core_query.cpp.
  Term spell_bind(Term bind);
  Term spell_quantifier(Term written);
  Term spell_membership(Term membership);
  Term spell_answers(Term query, Parts row);
  Term spell_select(Term select, Parts row);
  Term spell_predicate(Term program, std::string_view predicate, Parts row);
  Term reaches(Term path, Term node);

  Terms& terms_;
  TermMap<Term> paths_;
  TermMap<Term> conditions_;
};

/// The opposite of a core condition, in core form.
Term negate(Terms& terms, Term condition);
/// A core path backwards, in core form.
Term invert(Terms& terms, Term path);
/// The condition that a node is a data node, not a value node.
Term is_data_node(Terms& terms);
/// The edges to an XML node's children: elements, texts, comments and instructions.
Term any_child(Terms& terms);

}  // namespace equipath
