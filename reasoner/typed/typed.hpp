#pragma once

#include "reasoner/method.hpp"

// Path constraints under record types. This decides model M, and is sound for the record part of any schema.

namespace equipath {

Search start_typed(const Question& question);
std::optional<Proof> prove_typed(const Question& question, Budget& budget);

}  // namespace equipath
