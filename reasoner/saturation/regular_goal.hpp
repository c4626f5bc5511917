#pragma once

#include <variant>

#include "reasoner/saturation/word_graph.hpp"

namespace equipath {

/// The steps of a proof that `left <= right` under the rules, or else a word of `left` that is not within
/// `right`.
std::variant<Proof, Term> include_regular(Terms& terms, const RuleSet& rules, const Patterns& patterns,
                                          Term left, PatternId right, Fuel& fuel);

}  // namespace equipath
