#pragma once

#include <set>
#include <vector>

#include "model/proof.hpp"
#include "reasoner/checker/checker.hpp"
#include "reasoner/checker/modal/translation.hpp"

namespace equipath::modal {

/// A refutation is a list of numbers: for each step its kind, how many numbers follow, and those. Each step
/// but the first kind adds a clause that holds in every situation and at every level. In the end, unit
/// propagation must show that no node is the root.
enum class Step : std::uint8_t {
  Law,        // (law, first, second)
  Clause,     // (formulas...): its opposite propagates to a conflict
  Successor,  // (a Some, Alls..., Parents...): the parts of the first two, with these Parents false,
              // propagate to a conflict. So a node lacks one of the former, or has what one of the latter
              // asks
  Focused,    // likewise, with the focused copies of those parts
  Suppose,    // like Successor, with a focused step among them; the conflict is owed
  Discharge,  // (): the conflict of the latest open Suppose. By induction on the level, that proves them all
};

/// Returns the premises that the steps lean on, if they show that no finite database satisfies all premises.
/// Throws Rejected, or OutOfBudget.
std::set<std::size_t> check_refutation(Terms& terms, const std::vector<Premise>& premises,
                                       const std::vector<std::int32_t>& steps, Budget& budget,
                                       std::vector<ProofLine>* lines = nullptr);

}  // namespace equipath::modal
