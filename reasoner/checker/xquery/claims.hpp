#pragma once

#include <span>
#include <vector>

#include "reasoner/checker/checker.hpp"

namespace equipath::xquery {

/// The claims behind an edit of an XQuery. Throws Rejected if no claims could show it to be right.
///
/// - Nodes are replaced by the same nodes in the same order, or by `()` if there are none. The source of a
///   `for` may also lose nodes that a later `where` would drop.
/// - A condition is replaced by one that is equivalent, given the loops and tests that come before it.
/// - A `for` goes if it has one binding where the test that replaces it holds, and none elsewhere.
/// - Any other edit must be one of laws.hpp, which hold in all data.
///
/// No edit brings in a comparison or a call that may raise an error, and was not in what it replaces.
std::vector<Claim> edit_claims(const Catalog& catalog, Terms& terms, const Setting& setting, Term query,
                               std::span<const std::uint32_t> position, Term replacement);

}  // namespace equipath::xquery
