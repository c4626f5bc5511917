#pragma once

#include <optional>

#include "model/graph.hpp"
#include "reasoner/method.hpp"

// Chase and match, as a refutation: assume what is given, deny the goal, and apply the catalog until every
// case ends in a contradiction. Stars and unions are kept whole for as long as that will do.

namespace equipath {

struct ChaseOutcome {
  std::optional<Proof> proof;
  /// A case that did not close, read as a database. Only `confirm` can say whether it is a counterexample.
  std::optional<Graph> open_branch;
  /// Or, from a focused chase, as it stands.
  std::unique_ptr<DeadEnd> dead_end;
  /// More effort would go further.
  bool cut_short = false;
};

/// Each step of `effort`, from 0, doubles the work and deepens the search. Throws OutOfBudget.
ChaseOutcome run_chase(const Question& question, int effort, Budget& budget);

Search start_chase(const Question& question);
ProofAttempt prove_by_chase(const Question& question, Budget& budget);

}  // namespace equipath
