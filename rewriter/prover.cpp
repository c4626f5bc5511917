#include "rewriter/prover.hpp"

#include <algorithm>

#include "model/core.hpp"
#include "reasoner/checker/obligations.hpp"

namespace equipath {

Prover::Trial Prover::attempt(Term query, const Position& position, Term replacement, Budget& budget,
                              const std::function<void()>& once_hopeful) const {
  Trial trial;
  try {
    trial.claims = obligations(rewriting_.theory.catalog(), rewriting_.terms, rewriting_.setting, query,
                               position, replacement);
  } catch (const Rejected&) {
    // No proof could justify it.
  }
  if (trial.claims.empty() || is_hopeless(trial, budget)) return {};

  std::vector<Crew::Job<ProofAttempt>> searches;
  for (const Claim& claim : trial.claims) {
    searches.emplace_back(crew_, [this, claim](Budget& own) {
      return find_proof(rewriting_.theory, rewriting_.terms, claim, own);
    });
  }
  for (std::size_t i = searches.size(); --i > 0;) searches[i].offer(true);
  if (once_hopeful) once_hopeful();
  for (std::size_t i = 0; i < searches.size() && !trial.failure; ++i) {
    ProofAttempt found = searches[i].take(budget);
    if (found.proof) {
      trial.proofs.push_back(std::move(*found.proof));
    } else {
      trial.failure = {trial.claims[i].given, trial.claims[i].goal, std::move(found.dead_end)};
    }
  }
  return trial;
}

bool Prover::accept(Trial& trial) {
  if (trial.claims.empty() || is_hopeless(trial, rewriting_.budget)) return false;
  if (trial.failure && learnt_ < kMostLessons) {
    lessons_[learnt_] = std::move(*trial.failure);
    ++learnt_;
  }
  return !trial.failure;
}

/// By the lessons that it has not been held against yet.
bool Prover::is_hopeless(Trial& trial, Budget& budget) const {
  const std::size_t first = std::exchange(trial.lessons, learnt_);
  const std::span<const Lesson> lessons = std::span(lessons_).subspan(first, trial.lessons - first);
  const auto has_failed = [&](const Claim& claim) {
    return std::ranges::any_of(lessons, [&](const Lesson& lesson) {
      return lesson.given == claim.given && lesson.goal == claim.goal;
    });
  };
  Core core(rewriting_.terms);
  const auto meets_dead_end = [&](const Claim& claim) {
    // The latest are the likeliest.
    const bool stopped = std::any_of(lessons.rbegin(), lessons.rend(), [&](const Lesson& lesson) {
      return lesson.dead_end &&
             lesson.dead_end->stops(core.condition(claim.given), core.condition(claim.goal), budget);
    });
    // Another method may know what the chase does not.
    return stopped && !find_proof(rewriting_.theory, rewriting_.terms, claim, budget, Chasing::Skipped);
  };
  return std::ranges::any_of(trial.claims, has_failed) || std::ranges::any_of(trial.claims, meets_dead_end);
}

}  // namespace equipath
