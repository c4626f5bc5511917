#pragma once

#include "reasoner/method.hpp"

// Complete containment of Datalog, and so of unions of conjunctive two-way regular path queries, in such a
// union. See checker/summaries/summary.hpp for the idea.

namespace equipath {

/// Whether both sides are joins, unions and recursion over regular paths, on any graph. Unless the goal is
/// recursive, the chase and summaries then leave nothing for other methods to prove.
bool is_regular_containment(const Question& question);

Search start_summaries(const Question& question);
std::optional<Proof> prove_by_summaries(const Question& question, Budget& budget);

}  // namespace equipath
