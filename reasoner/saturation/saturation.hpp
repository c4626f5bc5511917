#pragma once

#include "reasoner/method.hpp"

// Inclusions under the word constraints of their own scope. This decides word constraints and local extent
// constraints, and tells whether a starred path lies within a scope.

namespace equipath {

Search start_saturation(const Question& question);
std::optional<Proof> prove_by_saturation(const Question& question, Budget& budget);

}  // namespace equipath
