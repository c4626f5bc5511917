#pragma once

#include <cstddef>

namespace equipath::limits {

/// Brackets, scopes and elements may nest this deeply in what a user writes.
constexpr std::size_t kNesting = 1000;
/// One written level can be several levels of terms.
constexpr std::size_t kTermDepth = 5 * kNesting;

}  // namespace equipath::limits
