#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "model/counterexample.hpp"
#include "reasoner/checker/checker.hpp"
#include "reasoner/method.hpp"

namespace equipath {

enum class Verdict : std::uint8_t { Proved, Refuted, Unknown };

struct Decision {
  Verdict verdict = Verdict::Unknown;
  std::string method;
  std::string reason;  // why it is unknown
  Proof proof;
  Uses uses;
  std::optional<Counterexample> counterexample;
};

/// Whether a counterexample is made as small as it can be, which only matters to someone who looks at it.
enum class Shrinking : std::uint8_t { None, Full };

/// Decides a claim with all that the budget allows. A proof has been replayed by the checker, and a
/// counterexample confirmed by the plain evaluator. `terms` is a child of the theory's pool.
Decision decide(const Theory& theory, Terms& terms, const Claim& claim, Budget budget,
                Shrinking shrinking = Shrinking::Full);

/// The chase is skipped for a claim that a dead end stops.
enum class Chasing : std::uint8_t { Skipped, Tried };

/// Looks for a proof alone, and gives up after a fixed amount of work, so that the outcome does not depend on
/// the clock. Throws OutOfBudget.
ProofAttempt find_proof(const Theory& theory, Terms& terms, const Claim& claim, Budget& budget,
                        Chasing chasing = Chasing::Tried);

}  // namespace equipath
