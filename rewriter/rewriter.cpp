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
#include "rewriter/prover_team.hpp"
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
      : rules_(rules),
        rewriting_(rewriting),
        team_(rewriting, rewriting.options.threads > 1 || is_hard(query)),
        original_(query),
        seen_{query} {
    found_.plan = query;
    found_.setting = rewriting.setting;
  }

  Rewrite run() {
    try {
      found_.cost_before = found_.cost_after = rules_.cost(rewriting_, original_);
      stages_.push_back({original_, found_.cost_before, found_.cost_before});
      for (Round round = play(original_, found_.cost_before); round.proved;) improve(round);
    } catch (const OutOfBudget&) {
      found_.out_of_budget = true;
    } catch (const InputError&) {
      // A candidate passed a limit on terms that the query itself was just within.
    }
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

  /// A plan's choices, and the first of them that has proofs.
  struct Round {
    Term plan;
    Choices choices;
    std::optional<ProverTeam::Proved> proved;
  };

  Round play(Term plan, double cost) {
    auto known = ahead_.extract(plan);
    Round round{plan, known ? std::move(known.mapped()) : choices_for(plan, cost)};
    if (are_promising(round.choices)) prove_from(round, 0);
    return round;
  }

  void prove_from(Round& round, std::size_t first) {
    std::vector<const Proposal*> ranked;
    for (const Candidate& candidate : std::span(round.choices.candidates).subspan(first))
      ranked.push_back(candidate.proposal);
    round.proved = team_.first_proved(round.plan, ranked);
    if (round.proved) round.proved->index += first;
  }

  void improve(Round& round) {
    const Candidate& candidate = round.choices.candidates[round.proved->index];
    seen_.insert(candidate.plan);
    // The checker all but always agrees, so the next round need not wait for it.
    bool adopted = false;
    Round next;
    team_.both(
        [&, budget = rewriting_.budget] {
          adopted = adopt(candidate, std::move(round.proved->proofs), budget);
        },
        [&] { next = play(candidate.plan, candidate.cost); });
    if (!adopted) return prove_from(round, round.proved->index + 1);
    round = std::move(next);
  }

  bool adopt(const Candidate& candidate, std::vector<Proof> proofs, Budget budget) {
    const Stage now = stages_.back();
    std::vector<Edit> edits(1);
    edits[0] = {candidate.proposal->position, candidate.proposal->replacement, std::move(proofs)};
    Replay replay{rewriting_.theory.catalog(), rewriting_.terms, budget, {}};
    Term plan;
    try {
      plan = check_edits(replay, rewriting_.setting, now.plan, edits);
    } catch (const Rejected&) {
      return false;
    }
    found_.edits.push_back(std::move(edits[0]));
    found_.steps.push_back(candidate.proposal->step);
    found_.steps.back().uses = std::move(replay.uses);
    // If removing something made the estimate rise, the earlier ones had counted on an effect that it never
    // had.
    const bool detour = candidate.proposal->least_gain > 0 && candidate.cost >= now.cost_after;
    const double correction =
        detour || candidate.cost < now.cost_after ? 1 : 1.01 * candidate.cost / now.cost_after;
    stages_.push_back({plan, now.cost_before * correction, candidate.cost, detour});
    return true;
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
  ProverTeam team_;
  Term original_;
  TermSet seen_;
  std::unordered_map<Term, Choices> ahead_;
  std::vector<Stage> stages_;
  Rewrite found_;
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
