#pragma once

#include "reasoner/method.hpp"

namespace equipath {

/// Looks for a counterexample among all databases of growing sizes, with a SAT solver.
Search start_finite_models(const Question& question);

/// Tries a branch of the chase as it is, and then with the nodes merged that the same labels lead to.
std::optional<Counterexample> fold(const Question& question, const Graph& branch, Budget& budget);

/// Takes away edges, nodes, values and classes until none can go, or the budget ends.
Counterexample shrink(const Catalog& catalog, const Claim& claim, Counterexample found, Budget budget);

}  // namespace equipath
