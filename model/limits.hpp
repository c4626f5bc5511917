#pragma once

#include <cstddef>

namespace equipath::limits {

/// Brackets, scopes and elements may nest this deeply in what a user writes.
constexpr std::size_t kNesting = 1000;
/// One written level can be several levels of terms.
constexpr std::size_t kTermDepth = 5 * kNesting;
/// Steps in a path, and operands of one `|`, `and` or the like.
constexpr std::size_t kOperands = 10'000;
/// Atoms in a rule, and variables in a `from`.
constexpr std::size_t kJoinAtoms = 1000;

}  // namespace equipath::limits
