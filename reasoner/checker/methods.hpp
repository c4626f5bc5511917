#pragma once

#include "reasoner/checker/checker.hpp"

// The checker of each method. `check_proof` picks one by the proof's rule.

namespace equipath {

/// The claims that together say what this one does, one for each statement in its goal. A proof with the rule
/// "each" has a part for each of them.
std::vector<Claim> split_claim(Terms& terms, const Claim& claim);

void check_chase(Replay& replay, const Claim& claim, const Proof& proof);
void check_saturation(Replay& replay, const Claim& claim, const Proof& proof);
void check_typed(Replay& replay, const Claim& claim, const Proof& proof);
void check_summaries(Replay& replay, const Claim& claim, const Proof& proof);
/// The rule "pruning": a schema's index and its dead types in order, with a modal refutation for each.
void check_pruning(Replay& replay, const Claim& claim, const Proof& proof);

/// The rule "modal": see modal/refutation.hpp.
void check_modal(Replay& replay, const Claim& claim, const Proof& proof);

}  // namespace equipath
