#pragma once

#include "reasoner/checker/summaries/runs.hpp"

namespace equipath::summaries {

/// Whether a pattern matches, from the pieces of the calls and its variables on the nodes that now go out of
/// sight. If not, adds to `kept` the pieces that may yet become a match. Throws TooLarge.
bool match_pattern(const Problem& problem, int pattern, std::span<const Summary* const> calls, Runs& runs,
                   std::vector<Piece>& kept, Budget& budget);

/// Whether `rich` can stand in for `poor` in any match. Its further variables have no open end, so they need
/// nothing more.
bool stands_in(const Piece& rich, const Piece& poor, std::size_t words);

}  // namespace equipath::summaries
