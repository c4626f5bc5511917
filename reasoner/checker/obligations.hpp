#pragma once

#include <span>
#include <vector>

#include "reasoner/checker/checker.hpp"

namespace equipath {

/// The claims that together show that an edit changes nothing that a caller can see. Throws Rejected if no
/// claims could show that.
///
/// - A path or a condition must be equivalent to its replacement wherever it is read (see edit_site.hpp).
/// - A Select keeps its columns, order and groups. If it is a set, the bindings of their variables stay the
/// same.
///   Otherwise the bindings correspond one to one: those of the variables that both have are the same, and
///   fix the rest.
/// - A rule keeps its head and derives the same rows from the same facts.
/// - A union or a program that is a set keeps its rows and the names of its columns.
std::vector<Claim> obligations(const Catalog& catalog, Terms& terms, const Setting& setting, Term query,
                               std::span<const std::uint32_t> position, Term replacement);

}  // namespace equipath
