#pragma once

#include "reasoner/method.hpp"

// Complete containment of Datalog, and so of unions of conjunctive two-way regular path queries, in such a
// union. See checker/summaries/summary.hpp for the idea.

namespace equipath {

Search start_summaries(const Question& question);
std::optional<Proof> prove_by_summaries(const Question& question, Budget& budget);

}  // namespace equipath
