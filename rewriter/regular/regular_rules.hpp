#pragma once

#include "rewriter/regular/variants.hpp"

namespace equipath::regular {

/// Simpler paths, and stored views, for each regular path in a query of OQL, paths or rules.
void propose_paths(Rewriting& rewriting, Term query, const std::vector<View>& views,
                   std::vector<Proposal>& proposals);

/// A path, or rules without recursion, for a recursive program.
void propose_unrecursed(Rewriting& rewriting, Term query, std::vector<Proposal>& proposals);

}  // namespace equipath::regular
