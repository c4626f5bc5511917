#pragma once

#include <span>
#include <vector>

#include "reasoner/checker/checker.hpp"

namespace equipath {

/// The claims that make an edit of a SPARQL query right. Throws Rejected if none could. SPARQL evaluates
/// bottom-up, so a join or a path may give way to any other with the same solutions, whatever surrounds it.
///
/// - Where duplicates do not count, a join keeps its solutions for the variables that occur outside it.
/// - Where they do, it keeps its solutions for all its variables, and every part that can match a solution
/// twice.
/// - A path keeps its pairs, those of terms that the data lacks too. It and its replacement match each pair
/// once,
///   or stand in a repetition, which does.
std::vector<Claim> sparql_obligations(Terms& terms, bool xml, Term query,
                                      std::span<const std::uint32_t> position, Term replacement);

/// Whether a triple with this predicate matches each solution at most once.
bool matches_once(Term predicate);

}  // namespace equipath
