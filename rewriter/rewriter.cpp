// The search: cost what the language's rules propose, take the cheapest edit that is proved and checked, and
// go round again.

#include "rewriter/rewriter.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "model/error.hpp"
#include "model/query.hpp"
#include "model/term_map.hpp"
#include "model/xquery.hpp"
#include "rewriter/language_rules.hpp"
#include "rewriter/prover.hpp"
#include "rewriter/xquery/xquery_rules.hpp"

namespace equipath {
namespace {

constexpr std::array<std::string_view, 6> kTargetNames = {"any",   "pugixml", "libxml2",
                                                          "saxon", "basex",   "graph"};
constexpr std::size_t kFarthestLook = 6;

/// Threads pay for few queries from the start. Others get them once a proof has been slow.
bool is_hard(Term query) { return query.is(Kind::Program) && is_recursive(query); }

class PlanSearch {
 public:
  PlanSearch(const LanguageRules& rules, Rewriting& rewriting, Term query)
      : rules_(rules), rewriting_(rewriting), original_(query), seen_{query} {
    found_.plan = query;
    found_.setting = rewriting.setting;
  }

  Rewrite run() {
    const unsigned threads = rewriting_.options.threads;
    wants_helpers_ = threads != 1 && is_hard(original_);
    if (!wants_helpers_) search(threads != 1);
    if (wants_helpers_) crew_.lead(threads, [&] { search(false); });
    return settle();
  }

 private:
  struct Candidate {
    const Proposal* proposal;
    Term plan;
    double cost;
  };
  struct Stage {
    Term plan;
    double cost_before;
    double cost_after;
    bool detour = false;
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

  /// An edit that the checker has accepted.
  struct Checked {
    Term plan;
    Edit edit;
    Uses uses;
  };

  /// An edit that the search has gone on from, while the checker replays it.
  struct Unconfirmed {
    Round round;
    Crew::Job<std::optional<Checked>> check;
  };

  /// Goes on until nothing is left to try or, if it `may_pause`, until helpers would pay.
  void search(bool may_pause) {
    while_possible([&] {
      if (stages_.empty()) {
        found_.cost_before = found_.cost_after = rules_.cost(rewriting_, original_);
        stages_.push_back({original_, found_.cost_before, found_.cost_before});
        round_ = begin_round(original_, found_.cost_before);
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
      found_.out_of_budget = true;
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

  /// Whether these edits could lead to a plan that is worth returning, were they all proved. Guessing on is
  /// cheaper than proving what would be thrown away, and what it finds is kept for the rounds to come.
  bool are_promising(const Choices& choices) {
    const auto is_worth_it = [&](const Candidate& one) {
      return rules_.worth_returning(rewriting_, one.plan, original_);
    };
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
    std::optional<Checked> edit = last.check.take(rewriting_.budget);
    if (edit) adopt(last.round.choices.candidates[last.round.next - 1], std::move(*edit));
    if (!edit) round_ = std::move(last.round);
    return edit.has_value();
  }

  std::optional<Checked> checked(Term plan, Edit& edit, Budget& budget) const {
    Replay replay{rewriting_.theory.catalog(), rewriting_.terms, budget, {}};
    try {
      plan = check_edits(replay, rewriting_.setting, plan, {&edit, 1});
    } catch (const Rejected&) {
      return std::nullopt;
    }
    return Checked{plan, std::move(edit), std::move(replay.uses)};
  }

  void adopt(const Candidate& candidate, Checked checked) {
    const Stage now = stages_.back();
    found_.edits.push_back(std::move(checked.edit));
    found_.steps.push_back(candidate.proposal->step);
    found_.steps.back().uses = std::move(checked.uses);
    // If removing something made the estimate rise, the earlier ones had counted on an effect that it never
    // had.
    const bool detour = candidate.proposal->least_gain > 0 && candidate.cost >= now.cost_after;
    const double correction =
        detour || candidate.cost < now.cost_after ? 1 : 1.01 * candidate.cost / now.cost_after;
    stages_.push_back({checked.plan, now.cost_before * correction, candidate.cost, detour});
  }

  /// Goes back to the last plan that is worth it.
  Rewrite settle() {
    for (std::size_t i = stages_.size(); i-- > 1;) {
      if (stages_[i].detour && stages_.back().cost_after >= stages_[i - 1].cost_after) stages_.resize(i);
    }
    while (stages_.size() > 1 && !rules_.worth_returning(rewriting_, stages_.back().plan, original_))
      stages_.pop_back();
    if (stages_.empty()) return std::move(found_);
    found_.edits.resize(stages_.size() - 1);
    found_.steps.resize(stages_.size() - 1);
    found_.plan = stages_.back().plan;
    found_.cost_before = stages_.back().cost_before;
    found_.cost_after = stages_.back().cost_after;
    for (const RewriteStep& step : found_.steps) {
      found_.uses.constraints.insert(step.uses.constraints.begin(), step.uses.constraints.end());
      found_.uses.schema = found_.uses.schema || step.uses.schema;
      found_.uses.literal_contents = found_.uses.literal_contents || step.uses.literal_contents;
    }
    return std::move(found_);
  }

  const LanguageRules& rules_;
  Rewriting& rewriting_;
  Term original_;
  TermSet seen_;
  std::unordered_map<Term, Choices> ahead_;
  std::vector<Stage> stages_;
  Rewrite found_;
  Crew crew_{rewriting_.budget};
  Prover prover_{rewriting_, crew_};
  Round round_;
  std::optional<Unconfirmed> unconfirmed_;
  bool wants_helpers_ = false;
};

}  // namespace

std::string_view target_name(Target target) { return kTargetNames[static_cast<std::size_t>(target)]; }

std::optional<Target> target_named(std::string_view name) {
  const auto* found = std::find(kTargetNames.begin(), kTargetNames.end(), name);
  if (found == kTargetNames.end()) return std::nullopt;
  return static_cast<Target>(found - kTargetNames.begin());
}

struct Rewriter::State {
  std::shared_ptr<const Theory> theory;
  std::unique_ptr<const LanguageRules> joins = make_join_rules(*theory);
  std::unique_ptr<const LanguageRules> xpath = make_xpath_rules(*theory);
  std::unique_ptr<const LanguageRules> xquery = make_xquery_rules(*theory, *xpath);
  std::unique_ptr<const LanguageRules> sparql = make_sparql_rules(*theory);
};

Rewriter::Rewriter(std::shared_ptr<const Theory> theory) : state_(new State{std::move(theory)}) {}

Rewriter::~Rewriter() = default;

Rewrite Rewriter::rewrite(Terms& terms, Term query, const RewriteOptions& options, Budget budget) const {
  const LanguageRules& rules = xquery::is_query(query)  ? *state_->xquery
                               : options.xpath          ? *state_->xpath
                               : query.is(Kind::Sparql) ? *state_->sparql
                                                        : *state_->joins;
  Rewriting rewriting{*state_->theory, terms, options, rules.setting(terms, options), budget};
  return PlanSearch(rules, rewriting, query).run();
}

}  // namespace equipath
