#pragma once

#include "reasoner/reasoner.hpp"

namespace equipath {

/// The claim that no finite database fits the catalog. A counterexample to it is a model.
Claim nothing_fits(Terms& terms, const Catalog& catalog);

/// Decides that claim, as `decide` would, but the modal engine has all the time where it is complete, and a
/// proof of its own uses no fact that it can do without.
Decision decide_nothing_fits(const Theory& theory, Terms& terms, Budget budget);

}  // namespace equipath
