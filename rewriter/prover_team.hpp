#pragma once

#include <functional>
#include <mutex>
#include <optional>
#include <span>
#include <vector>

#include "rewriter/language_rules.hpp"

namespace equipath {

/// Proves proposals, the likeliest first, on as many threads as pay. Each proof takes a fixed amount of work,
/// so the outcome does not depend on their number.
class ProverTeam {
 public:
  struct Proved {
    std::size_t index;
    std::vector<Proof> proofs;
  };

  ProverTeam(Rewriting& rewriting, bool parallel) : rewriting_(rewriting), parallel_(parallel) {}

  /// The first proposal whose every claim has a proof, not yet checked. Throws OutOfBudget.
  std::optional<Proved> first_proved(Term query, std::span<const Proposal* const> proposals);
  /// Does two things, side by side if that pays. Both have ended before it throws what either did.
  void both(const std::function<void()>& one, const std::function<void()>& other);

 private:
  class Round;
  void on_threads(std::size_t tasks, const std::function<void()>& work) const;
  std::vector<Claim> claims_of(Term query, const Proposal& proposal);
  std::optional<Proof> prove(const Claim& claim, Budget& budget);

  Rewriting& rewriting_;
  bool parallel_;
  std::mutex mutex_;
  /// A later round often asks again what an earlier one could not prove.
  std::vector<std::pair<Term, Term>> failures_;
};

}  // namespace equipath
