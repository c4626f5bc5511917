#pragma once

#include <vector>

#include "reasoner/chase/branch.hpp"

namespace equipath::chase {

/// A guess: this path leads from `origin` to each node along a star, as it does to the star's start, or
/// `backwards` to its end.
struct Invariant {
  Term path;
  Node origin;
  bool backwards;
};

/// The likeliest first: what a denied goal or a scope reads on its way there, then the edges that lead there.
std::vector<Invariant> guess_invariants(Branch& branch, FactId star);

}  // namespace equipath::chase
