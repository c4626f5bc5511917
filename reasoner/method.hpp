#pragma once

#include <functional>
#include <optional>
#include <string>

#include "model/counterexample.hpp"
#include "model/proof.hpp"
#include "reasoner/chase/dead_end.hpp"
#include "reasoner/theory.hpp"

namespace equipath {

/// A claim as the methods see it. It outlives every search that is started on it.
struct Question {
  const Theory& theory;
  Terms& terms;
  Claim claim;
  Term given;  // in core form
  Term goal;   // likewise
};

/// What one turn of a search came to. With nothing set, the search has given up.
struct Attempt {
  std::optional<Proof> proof;                    // the caller checks it
  std::optional<Counterexample> counterexample;  // from `confirm`; the caller shrinks it
  bool again = false;                            // another turn would go further
  std::string bound;                             // how far it has got, for the reason of an `unknown`
};

/// Takes one turn. If it throws OutOfBudget, it gets another turn with more time, so a search that simply
/// starts afresh each time is fine.
using Search = std::function<Attempt(Budget&)>;

/// What a fixed amount of work on a proof came to.
struct ProofAttempt {
  std::optional<Proof> proof;         // not yet checked
  std::unique_ptr<DeadEnd> dead_end;  // where a failed search ended, if it can tell

  explicit operator bool() const { return proof.has_value(); }
};

/// One way to decide claims.
struct Method {
  const char* name;
  /// For `decide`. Returns no search, and quickly, if the method does not apply.
  Search (*start)(const Question&);
  /// For `find_proof`, and may be null: a fixed amount of work, and microseconds where it does not apply.
  ProofAttempt (*prove)(const Question&, Budget&);
};

}  // namespace equipath
