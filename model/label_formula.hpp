#pragma once

#include <algorithm>
#include <string_view>

#include "model/term.hpp"

// Formulas over labels, as a schema's edges have them and as counts read them.

namespace equipath {

/// A label, a class of labels or a wildcard, or a Union, Intersection or Difference of such.
bool is_label_formula(Term path);

/// The truth of a formula, given that of each label and wildcard in it.
template <typename Leaf>
bool formula_holds(Term formula, const Leaf& leaf) {
  const auto holds = [&](Term part) { return formula_holds(part, leaf); };
  switch (formula.kind()) {
    case Kind::Union: return std::ranges::any_of(formula.parts(), holds);
    case Kind::Intersection: return std::ranges::all_of(formula.parts(), holds);
    case Kind::Difference: return holds(formula[0]) && !holds(formula[1]);
    default: return leaf(formula);
  }
}

bool admits(Term formula, std::string_view label);

/// The labels whose edges a Count of this path counts: its first step, if only tests follow. Null if it
/// counts end nodes instead.
Term counted_edges(Term path);

}  // namespace equipath
