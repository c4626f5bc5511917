#pragma once

#include <cstddef>

namespace equipath::limits {

/// Brackets, scopes and elements may nest this deeply in what a user writes.
constexpr std::size_t kNesting = 1000;
/// One written level can be several levels of terms.
constexpr std::size_t kTermDepth = 5 * kNesting;
/// Steps in a path, and operands of one `|`, `union` or the like.
constexpr std::size_t kOperands = 10'000;
/// Operands of one `and` or `or`. Programs write long lists of `@id = ... or`.
constexpr std::size_t kConditions = 100'000;
/// Atoms in a rule, and variables in a `from`.
constexpr std::size_t kJoinAtoms = 1000;

/// The bytes of a query, a constraint or an update.
constexpr std::size_t kQueryBytes = std::size_t{16} << 20U;
/// The bytes of a catalog, a schema's file or the server's settings.
constexpr std::size_t kCatalogBytes = std::size_t{64} << 20U;
/// The bytes of saved replies, summaries and databases in JSON.
constexpr std::size_t kJsonBytes = std::size_t{1} << 30U;
/// The bytes of an XML document.
constexpr std::size_t kDocumentBytes = std::size_t{16} << 30U;

}  // namespace equipath::limits
