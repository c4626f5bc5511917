#pragma once

#include <unordered_map>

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
/// A comparison with a literal is `p[Compare(Self, literal)]`, save that equality of texts is a join on
/// TextOf. Answers of a query become Some, And and Or; those of a recursive Program stay opaque.
class Core {
 public:
  /// `id_attributes` leads from the root to the attributes that id() looks up. Without it id() is opaque.
  explicit Core(Terms& terms, Term id_attributes = {}) : terms_(terms), id_attributes_(id_attributes) {}

  Term path(Term written);
  Term condition(Term written);

 private:
  Term spell_path(Term written);
  Term spell_sequence(Term sequence);
  Term spell_reference(Term reference);
  Term spell_step(Term step);
  Term spell_filtered(Term written, Term candidates);
  Term spell_id(Term call);
  Term spell_condition(Term written);
  Term spell_count(Term count);
  Term spell_comparison(Term comparison);
  Term spell_xpath_comparison(Term comparison);
  Term spell_membership(Term membership);
  Term spell_bind(Term bind);
  Term spell_answers(Term query, Parts row);
  Term spell_select(Term select, Parts row);
  Term spell_predicate(Term program, std::string_view predicate, Parts row);
  Term meet(Term left, Term right);
  Term reaches(Term path, Term node);
  Term text_of(Term path);
  Term opaque(Term written);

  Terms& terms_;
  Term id_attributes_;
  std::unordered_map<Term, Term> paths_;
  std::unordered_map<Term, Term> conditions_;
};

/// The opposite of a core condition, in core form.
Term negate(Terms& terms, Term condition);
/// A core path backwards, in core form.
Term invert(Terms& terms, Term path);
/// The condition that a node is a data node, not a value node.
Term is_data_node(Terms& terms);

}  // namespace equipath
