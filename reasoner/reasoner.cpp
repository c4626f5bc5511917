#include "reasoner/reasoner.hpp"

#include <algorithm>
#include <deque>
#include <queue>

#include "model/core.hpp"
#include "reasoner/chase/chase.hpp"
#include "reasoner/checker/methods.hpp"
#include "reasoner/finite/finite.hpp"
#include "reasoner/fragment.hpp"
#include "reasoner/modal/method.hpp"
#include "reasoner/saturation/saturation.hpp"
#include "reasoner/summaries/summaries.hpp"
#include "reasoner/typed/typed.hpp"
#include "reasoner/verdicts.hpp"

namespace equipath {
namespace {

using std::chrono::microseconds;

template <auto Prove>
ProofAttempt proof_alone(const Question& question, Budget& budget) {
  return {Prove(question, budget)};
}

/// Cheapest first.
const std::vector<Method> kMethods = {
    {"typed", start_typed, proof_alone<prove_typed>},
    {"saturation", start_saturation, proof_alone<prove_by_saturation>},
    {"chase", start_chase, prove_by_chase},
    {"summaries", start_summaries, proof_alone<prove_by_summaries>},
    {"modal", start_modal, proof_alone<prove_modal>},
    {"finite-model", start_finite_models, nullptr},
};

/// Searches that have used less time than this take turns in the table's order, so that an easy question gets
/// the same answer in every run.
constexpr microseconds kQuantum{4000};
/// A turn is long enough for a method that is linear in the catalog's size.
constexpr microseconds kShortestTurn{20000};
constexpr microseconds kTurnPerConstraint{200};
/// Each try at a smaller counterexample checks the whole catalog, so on large ones the verdict does not wait
/// long.
constexpr std::size_t kLargeDatabase = 100;
constexpr std::size_t kLargeCatalog = 300;
constexpr microseconds kTimeToShrinkLarge{150000};
/// What naming the fragment of an open question may take beyond the budget: this, and one part in so many.
constexpr microseconds kTimeToExplain{500};
constexpr int kShareToExplain = 50;

Question ask(const Theory& theory, Terms& terms, const Claim& claim) {
  Core core(terms);
  return {theory, terms, claim, core.condition(claim.given), core.condition(claim.goal)};
}

Proof proof_of_each(std::vector<Proof> proofs) {
  return proofs.size() == 1 ? std::move(proofs[0]) : Proof{"each", {}, {}, std::move(proofs)};
}

/// Runs every method on every statement of a claim, always giving the turn to the one that has had least
/// time.
class Contest {
 public:
  Contest(const Theory& theory, Terms& terms, const Claim& claim)
      : theory_(theory),
        terms_(terms),
        claims_(split_claim(terms, claim)),
        questions_(claims_.size()),
        proofs_(claims_.size()) {}

  Decision run(Budget& budget) {
    Decision decision;
    const microseconds whole = budget.left();
    while (!budget.ended()) {
      Runner* runner = next();
      if (runner == nullptr) break;
      try {
        take_turn(*runner, budget, decision);
      } catch (const OutOfBudget&) {
        continue;
      } catch (const Rejected& rejected) {
        runner->bound = "the checker rejected its proof: " + rejected.reason;
        runner->over = true;
      }
      if (decision.verdict != Verdict::Unknown) return decision;
      if (!runner->over) waiting_.emplace(runner->used / kQuantum, runner->turns, runner->number);
    }
    Decision unknown;
    unknown.reason = reason(Budget(std::max(budget.left(), kTimeToExplain + whole / kShareToExplain)));
    return unknown;
  }

 private:
  struct Runner {
    const Method* method;
    std::size_t part;
    std::size_t number;  // in the order of first turns
    Search search;
    microseconds used{0};
    std::size_t turns = 0;
    bool over = false;
    std::string bound;
  };

  bool open(std::size_t part) const { return proofs_[part].rule.empty(); }

  const Question& question(std::size_t part) {
    std::optional<Question>& question = questions_[part];
    return question ? *question : question.emplace(ask(theory_, terms_, claims_[part]));
  }

  /// Runners are made as their first turn comes, since a claim may have thousands of statements.
  Runner* next() {
    while (made_ < kMethods.size() * claims_.size()) {
      const Method& method = kMethods[made_ / claims_.size()];
      const std::size_t part = made_++ % claims_.size();
      if (open(part)) return &runners_.emplace_back(Runner{&method, part, runners_.size()});
    }
    while (!waiting_.empty()) {
      Runner& runner = runners_[std::get<2>(waiting_.top())];
      waiting_.pop();
      if (open(runner.part)) return &runner;
    }
    return nullptr;
  }

  Attempt attempt(Runner& runner, const Budget& budget) {
    if (runner.turns++ == 0) runner.search = runner.method->start(question(runner.part));
    if (!runner.search) return {};
    const std::int64_t constraints = theory_.catalog().constraints().size();
    Budget turn = budget.slice(std::max(kShortestTurn + constraints * kTurnPerConstraint, 2 * runner.used));
    const microseconds before = budget.left();
    Attempt result;
    try {
      result = runner.search(turn);
    } catch (const OutOfBudget&) {
      // Only the whole budget can end while the turn still has time.
      if (turn.left().count() > 0) throw;
      result.again = true;
    }
    runner.used += before - budget.left();
    return result;
  }

  void take_turn(Runner& runner, Budget& budget, Decision& decision) {
    runner.over = true;
    Attempt result = attempt(runner, budget);
    runner.over = !result.again;
    if (!result.bound.empty()) runner.bound = result.bound;
    if (result.counterexample) {
      decision = {Verdict::Refuted, runner.method->name, {}, {}, {}, std::move(result.counterexample)};
    } else if (result.proof) {
      Replay replay{theory_.catalog(), terms_, budget};
      check_proof(replay, claims_[runner.part], *result.proof);
      decision.uses.add(replay.uses);
      proofs_[runner.part] = std::move(*result.proof);
      note_method(decision.method, runner.method->name);
      if (++proved_ < proofs_.size()) return;
      decision.verdict = Verdict::Proved;
      decision.proof = proof_of_each(std::move(proofs_));
    }
  }

  std::string reason(Budget budget) {
    std::size_t part = 0;
    while (!open(part)) ++part;
    std::string text = "No proof and no counterexample was found. ";
    try {
      text += describe_fragment(classify(question(part), budget));
    } catch (const OutOfBudget&) {
      text += kBudgetEnded;
    }
    for (const Runner& runner : runners_) {
      if (runner.part != part || runner.bound.empty()) continue;
      text += std::string(" Method ") + runner.method->name + ": " + runner.bound + ".";
    }
    return text;
  }

  /// Quanta used, turns taken, and the runner's number.
  using Rank = std::tuple<std::int64_t, std::size_t, std::size_t>;

  const Theory& theory_;
  Terms& terms_;
  std::vector<Claim> claims_;
  std::vector<std::optional<Question>> questions_;
  std::vector<Proof> proofs_;
  std::deque<Runner> runners_;
  std::priority_queue<Rank, std::vector<Rank>, std::greater<>> waiting_;
  std::size_t made_ = 0;
  std::size_t proved_ = 0;
};

}  // namespace

Decision decide(const Theory& theory, Terms& terms, const Claim& claim, Budget budget, Shrinking shrinking) {
  Decision decision = Contest(theory, terms, claim).run(budget);
  if (decision.counterexample && shrinking == Shrinking::Full) {
    if (decision.counterexample->graph.size() > kLargeDatabase ||
        theory.catalog().constraints().size() > kLargeCatalog) {
      budget = budget.slice(kTimeToShrinkLarge);
    }
    decision.counterexample = shrink(theory.catalog(), claim, std::move(*decision.counterexample), budget);
  }
  return decision;
}

ProofAttempt find_proof(const Theory& theory, Terms& terms, const Claim& claim, Budget& budget,
                        Chasing chasing) {
  std::vector<Proof> proofs;
  for (const Claim& part : split_claim(terms, claim)) {
    const Question question = ask(theory, terms, part);
    ProofAttempt all;
    for (const Method& method : kMethods) {
      if (all.proof || method.prove == nullptr) continue;
      if (method.prove == prove_by_chase && chasing == Chasing::Skipped) continue;
      ProofAttempt found = method.prove(question, budget);
      all.proof = std::move(found.proof);
      if (found.dead_end) all.dead_end = std::move(found.dead_end);
    }
    if (!all.proof) return all;
    proofs.push_back(std::move(*all.proof));
  }
  return {proof_of_each(std::move(proofs))};
}

}  // namespace equipath
