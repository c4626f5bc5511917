#include "rewriter/search.hpp"

#include <algorithm>
#include <unordered_map>

#include "model/error.hpp"
#include "model/query.hpp"
#include "model/term_map.hpp"
#include "rewriter/edit_chain.hpp"
#include "rewriter/prover.hpp"

namespace equipath {
namespace {

constexpr std::size_t kFarthestLook = 6;

/// Threads pay for few queries from the start. Others get them once a proof has been slow.
bool is_hard(Term query) { return query.is(Kind::Program) && is_recursive(query); }

class PlanSearch {
 public:
  PlanSearch(const LanguageRules& rules, Rewriting& rewriting, Term query)
      : rules_(rules), rewriting_(rewriting), original_(query), seen_{query} {}

  Rewrite run() {
    const unsigned threads = rewriting_.options.threads;
    wants_helpers_ = threads != 1 && is_hard(original_);
    if (!wants_helpers_) search(threads != 1);
    if (wants_helpers_) crew_.lead(threads, [&] { search(false); });
    Rewrite found = std::move(chain_).settle([&](Term plan) { return is_worth_returning(plan); });
    found.setting = rewriting_.setting;
    found.out_of_budget = out_of_budget_;
    return found;
  }

 private:
  struct Candidate {
    const Proposal* proposal;
    Term plan;
    double cost;
  };

  /// What is proposed for one plan and would gain, in the order in which to try it.
  struct Choices {
    std::vector<Proposal> proposals;
    std::vector<Candidate> candidates;
  };

  /// The search from one plan.
  struct Round {
    Term plan;
    Choices choices;
    std::size_t next = 0;
    /// Of the candidates that helpers were offered.
    std::vector<Crew::Job<Prover::Trial>> trials;

    bool is_open() const { return next < choices.candidates.size(); }
  };

  /// An edit that the search has gone on from, while the checker replays it.
  struct Unconfirmed {
    Round round;
    Crew::Job<std::optional<CheckedEdit>> check;
  };

  /// Goes on until nothing is left to try or, if it `may_pause`, until helpers would pay.
  void search(bool may_pause) {
    while_possible([&] {
      if (!std::exchange(started_, true)) {
        const double cost = rules_.cost(rewriting_, original_);
        chain_ = EditChain(original_, cost);
        round_ = begin_round(original_, cost);
      }
      while (!(may_pause && wants_helpers_) && (round_.is_open() || !confirm_last_edit())) {
        if (round_.is_open()) try_next();
      }
    });
    while_possible([&] { confirm_last_edit(); });
    wants_helpers_ = may_pause && round_.is_open();
  }

  template <typename Work>
  void while_possible(const Work& work) {
    try {
      return work();
    } catch (const OutOfBudget&) {
      out_of_budget_ = true;
    } catch (const InputError&) {
      // A candidate passed a limit on terms that the query itself was just within.
    }
    round_ = {};
  }

  Choices choices_for(Term query, double query_cost) {
    Choices choices{rules_.propose(rewriting_, query)};
    for (const Proposal& proposal : choices.proposals) {
      if (rewriting_.budget.ended()) throw OutOfBudget{};
      const Term plan = replace_at(rewriting_.terms, query, proposal.position, proposal.replacement);
      if (plan == query || seen_.contains(plan)) continue;
      const double cost = rules_.cost(rewriting_, plan);
      if (cost * proposal.least_gain < query_cost) choices.candidates.push_back({&proposal, plan, cost});
    }
    std::ranges::stable_sort(choices.candidates, {},
                             [](const Candidate& one) { return std::pair(!one.proposal->first, one.cost); });
    return choices;
  }

  bool is_worth_returning(Term plan) { return rules_.worth_returning(rewriting_, plan, original_); }

  /// Whether these edits could lead to a plan that is worth returning, were they all proved. Guessing on is
  /// cheaper than proving what would be thrown away, and what it finds is kept for the rounds to come.
  bool are_promising(const Choices& choices) {
    const auto is_worth_it = [&](const Candidate& one) { return is_worth_returning(one.plan); };
    TermSet passed;
    for (std::vector<const Choices*> open{&choices}; !open.empty();) {
      const std::vector<Candidate>& candidates = open.back()->candidates;
      open.pop_back();
      if (std::ranges::any_of(candidates, is_worth_it)) return true;
      // What the cheapest leaves undone is proposed again after it, but a detour may not be.
      for (const Candidate& one : candidates) {
        const bool leads_on = &one == candidates.data() || one.proposal->least_gain < 1;
        if (!leads_on || !passed.insert(one.plan).second) continue;
        if (passed.size() > kFarthestLook) return true;
        if (!ahead_.contains(one.plan)) ahead_.emplace(one.plan, choices_for(one.plan, one.cost));
        open.push_back(&ahead_.at(one.plan));
      }
    }
    return false;
  }

  Round begin_round(Term plan, double cost) {
    auto known = ahead_.extract(plan);
    Round round{plan, known ? std::move(known.mapped()) : choices_for(plan, cost)};
    if (!are_promising(round.choices)) round.choices.candidates.clear();
    return round;
  }

  void offer_later_candidates() {
    if (!crew_.has_helpers() || !round_.trials.empty()) return;
    round_.trials.resize(round_.next);
    for (const Candidate& candidate : std::span(round_.choices.candidates).subspan(round_.next)) {
      round_.trials
          .emplace_back(crew_,
                        [this, plan = round_.plan, position = candidate.proposal->position,
                         replacement = candidate.proposal->replacement](Budget& budget) {
                          return prover_.attempt(plan, position, replacement, budget);
                        })
          .offer();
    }
  }

  void try_next() {
    const std::size_t index = round_.next++;
    const Candidate candidate = round_.choices.candidates[index];
    const Proposal& proposal = *candidate.proposal;
    const Budget::Clock::time_point start = Budget::Clock::now();
    Prover::Trial trial = index < round_.trials.size()
                              ? round_.trials[index].take(rewriting_.budget)
                              : prover_.attempt(round_.plan, proposal.position, proposal.replacement,
                                                rewriting_.budget, [&] { offer_later_candidates(); });
    wants_helpers_ = Budget::Clock::now() - start >= rewriting_.options.worth_a_thread;
    if (!prover_.accept(trial)) return;
    round_.trials.clear();
    if (!confirm_last_edit()) return;

    Edit edit{proposal.position, proposal.replacement, std::move(trial.proofs)};
    auto check = [this, plan = round_.plan, edit = std::move(edit)](Budget& budget) mutable {
      return checked(plan, edit, budget);
    };
    seen_.insert(candidate.plan);
    unconfirmed_ = {std::exchange(round_, {}), {crew_, std::move(check)}};
    // The checker all but always agrees, so the search need not wait while a helper replays the edit.
    unconfirmed_->check.offer(true);
    if (!crew_.has_helpers() && !confirm_last_edit()) return;
    round_ = begin_round(candidate.plan, candidate.cost);
  }

  /// Adopts it, or goes back to the round that it came from.
  bool confirm_last_edit() {
    if (!unconfirmed_) return true;
    Unconfirmed last = std::move(*unconfirmed_);
    unconfirmed_.reset();
    std::optional<CheckedEdit> edit = last.check.take(rewriting_.budget);
    if (edit) {
      const Candidate& taken = last.round.choices.candidates[last.round.next - 1];
      chain_.append(*taken.proposal, taken.cost, std::move(*edit));
    } else {
      round_ = std::move(last.round);
    }
    return edit.has_value();
  }

  std::optional<CheckedEdit> checked(Term plan, Edit& edit, Budget& budget) const {
    Replay replay{rewriting_.theory.catalog(), rewriting_.terms, budget, {}};
    try {
      plan = check_edits(replay, rewriting_.setting, plan, {&edit, 1});
    } catch (const Rejected&) {
      return std::nullopt;
    }
    return CheckedEdit{plan, std::move(edit), std::move(replay.uses)};
  }

  const LanguageRules& rules_;
  Rewriting& rewriting_;
  Term original_;
  TermSet seen_;
  std::unordered_map<Term, Choices> ahead_;
  EditChain chain_{original_, 0};
  bool started_ = false;
  bool out_of_budget_ = false;
  Crew crew_{rewriting_.budget};
  Prover prover_{rewriting_, crew_};
  Round round_;
  std::optional<Unconfirmed> unconfirmed_;
  bool wants_helpers_ = false;
};

}  // namespace

Rewrite search_for_plan(const LanguageRules& rules, Rewriting& rewriting, Term query) {
  return PlanSearch(rules, rewriting, query).run();
}

}  // namespace equipath
