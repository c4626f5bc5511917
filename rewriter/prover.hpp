#pragma once

#include <array>
#include <vector>

#include "rewriter/crew.hpp"
#include "rewriter/language_rules.hpp"

namespace equipath {

/// Proves the edits of one search, and learns from each failure which others are hopeless.
class Prover {
 public:
  /// A claim that found no proof.
  struct Lesson {
    Term given;
    Term goal;
    std::unique_ptr<DeadEnd> dead_end;
  };
  /// What came of trying one edit.
  struct Trial {
    std::vector<Claim> claims;  // none if it was hopeless
    std::size_t lessons = 0;    // that it was held against
    std::vector<Proof> proofs;
    std::optional<Lesson> failure;

    explicit operator bool() const { return !claims.empty() && !failure; }
  };

  Prover(Rewriting& rewriting, Crew& crew) : rewriting_(rewriting), crew_(crew) {}

  /// `once_hopeful` is called before the first proof is sought, if any is.
  Trial attempt(Term query, const Position& position, Term replacement, Budget& budget,
                const std::function<void()>& once_hopeful = {}) const;
  /// Whether the edit counts as proved. Call it on one thread and in the search's order: it makes a trial
  /// that was held early come out as if held now.
  bool accept(Trial& trial);

 private:
  static constexpr std::size_t kMostLessons = 64;

  bool is_hopeless(Trial& trial, Budget& budget) const;

  Rewriting& rewriting_;
  Crew& crew_;
  /// They only grow in number, so helpers may read them meanwhile.
  std::array<Lesson, kMostLessons> lessons_;
  std::atomic<std::size_t> learnt_ = 0;
};

}  // namespace equipath
