#pragma once

#include "model/graph.hpp"
#include "reasoner/summaries/closure.hpp"

namespace equipath::summaries {

/// The database that an expansion describes, if it is not huge. It does its best with comparisons and tokens,
/// and ignores what else is opaque. The labels and texts that it invents occur nowhere in `claim`.
std::optional<Graph> database_of(const Closure& closure, const Expansion& start, Term claim, Budget& budget);

}  // namespace equipath::summaries
