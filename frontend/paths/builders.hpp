#pragma once

#include "frontend/syntax/reader.hpp"

// What the grammar of paths and conditions makes of its matches. One grammar reads both, since a parenthesis
// may open either, so these also check that each part is of the sort that its place needs.

namespace equipath::syntax {

Term build_path(const Match& match);
Term build_condition(const Match& match);

/// Nothing, one expression, or a list of literals.
Term build_parentheses(const Match& match);
Term build_filter(const Match& match);
/// A name and arguments.
Term build_call(const Match& match);
/// "ref" or "refs", two paths, and perhaps a base.
Term build_reference(const Match& match);
Term build_variable(const Match& match);
Term build_inverse(const Match& match);
/// An operand, then Tests and the signs of repetitions.
Term build_postfixes(const Match& match);
/// Paths or conditions joined by one operator.
Term build_joined(const Match& match, Kind kind);
template <Kind Joined>
Term build_all(const Match& match) {
  return build_joined(match, Joined);
}
/// Paths with the signs "&" and "\" between them.
Term build_set_operations(const Match& match);
/// An operand, and perhaps "not", an operator and another operand.
Term build_comparison(const Match& match);
Term build_negation(const Match& match);
Term build_is(const Match& match);
Term build_universal(const Match& match);
/// "least" or "greatest", a name and a condition.
Term build_fixpoint(const Match& match);

}  // namespace equipath::syntax
