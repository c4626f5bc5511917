// The search for a plan. It takes the cheapest edit that can be proved until none is left, and then tries the
// edits that gain nothing by themselves, to see where they lead.

#include "rewriter/xpath/search.hpp"

#include <algorithm>
#include <set>
#include <tuple>

#include "rewriter/cost/xpath_work.hpp"
#include "rewriter/xpath/rules.hpp"

namespace equipath {
namespace xpath {
namespace {

/// An edit that does not shorten the query must leave less than this share of its time.
constexpr double kWorthAnEdit = 0.96;
constexpr std::size_t kMostDetours = 4;
/// pugixml refuses a query of over 1,024 steps.
constexpr std::size_t kLargestGrownPlan = 1000;

struct Plan {
  Term query;
  XPathTimes times;
  std::vector<Edit> edits;
  std::vector<RewriteStep> steps;
};

/// A proposal with the edits that tidy up after it, and what they make of the query.
struct Candidate {
  Proposal proposal;
  std::vector<Edit> edits;
  Term query;
  XPathTimes times;
  double cost = 0;
};

class Descender {
 public:
  Descender(const Knowledge& knowledge, const XPathCost& cost, Terms& terms, Term query,
            const RewriteOptions& options, const Setting& setting, Budget& budget,
            const XPathSearch::Prove& prove)
      : knowledge_(knowledge),
        cost_(cost),
        terms_(terms),
        options_(options),
        setting_(setting),
        budget_(budget),
        prove_(prove),
        names_(knowledge.names, options, terms, query),
        core_(terms),
        original_{query, times_of(query)},
        best_(original_) {}

  const Plan& original() const { return original_; }
  /// The original, unless a plan is clearly better. Sound whenever it is asked for.
  const Plan& best() const { return best_; }

  void search() {
    if (!names_.printable()) return;
    context_ = options_.context ? knowledge_.types.after(knowledge_.types.only(TypeGraph::kRoot),
                                                         core_.path(options_.context))
                                : knowledge_.types.any();
    Plan plan = original_;
    std::vector<Candidate> untried = descend(plan);
    for (std::size_t i = 0, detours = 0; i < untried.size() && detours < kMostDetours; ++i) {
      if (untried[i].proposal.effect != Effect::Enabling) continue;
      Plan detour = plan;
      if (!apply(untried[i], detour)) continue;
      ++detours;
      std::vector<Candidate> onwards = descend(detour);
      if (detour.times.overall() < plan.times.overall() * kWorthAnEdit &&
          !detour.times.loses_somewhere(original_.times)) {
        plan = std::move(detour);
        untried = std::move(onwards);
        i = SIZE_MAX;
      }
    }
  }

 private:
  XPathTimes times_of(Term query) const { return cost_.times(query, options_.context, options_.target); }

  /// Returns the candidates that are left at the end.
  std::vector<Candidate> descend(Plan& plan) {
    for (;;) {
      std::vector<Candidate> candidates = candidates_for(plan.query);
      const double cost = plan.times.overall();
      const bool losing = plan.times.loses_somewhere(original_.times);
      const auto taken = std::ranges::find_if(candidates, [&](const Candidate& candidate) {
        const bool gains =
            candidate.cost < cost * (candidate.query.size() < plan.query.size() ? 1 : kWorthAnEdit);
        return gains && (losing || !candidate.times.loses_somewhere(original_.times)) &&
               apply(candidate, plan);
      });
      if (taken == candidates.end()) return candidates;
    }
  }

  /// The cheapest first.
  std::vector<Candidate> candidates_for(Term query) {
    const bool raises = options_.target != Target::Pugixml && options_.target != Target::Libxml2;
    Scene scene{knowledge_, knowledge_.types, names_, terms_, core_, budget_, query, raises, setting_.ids};
    propose_edits(scene, context_);
    std::vector<Candidate> candidates;
    for (Proposal& proposal : scene.proposals) {
      if (budget_.ended()) throw OutOfBudget{};
      const bool respelling = proposal.effect == Effect::Respelling;
      if ((!respelling && !names_.facts_apply()) || failed_.contains(key_of(query, proposal))) continue;
      Candidate candidate = tidied(query, std::move(proposal));
      const bool too_large =
          candidate.query.size() > std::max<std::size_t>(kLargestGrownPlan, original_.query.size());
      if (candidate.query == query || too_large || (!respelling && !names_.allows(candidate.query))) continue;
      candidate.times = times_of(candidate.query);
      candidate.cost = candidate.times.overall();
      candidates.push_back(std::move(candidate));
    }
    std::ranges::stable_sort(candidates, {}, &Candidate::cost);
    return candidates;
  }

  Candidate tidied(Term query, Proposal proposal) const {
    Candidate candidate{.edits = {{proposal.position, proposal.replacement}},
                        .query = replace_at(terms_, query, proposal.position, proposal.replacement)};
    for (Position around = proposal.position;; around.pop_back()) {
      // Flattening may have taken the place away.
      const Term there = subterm_at(candidate.query, around);
      if (const Term tidier = there ? tidy(terms_, there) : there; tidier != there) {
        candidate.edits.push_back({around, tidier});
        candidate.query = replace_at(terms_, candidate.query, around, tidier);
      }
      if (around.empty()) break;
    }
    candidate.proposal = std::move(proposal);
    return candidate;
  }

  using Key = std::tuple<const Term::Node*, const Term::Node*, Position>;

  /// An edit that failed once is not tried again after edits elsewhere, which only move it.
  static Key key_of(Term query, const Proposal& proposal) {
    const Term old = subterm_at(query, proposal.position);
    return {old.node(), proposal.replacement.node(),
            occurrences(old, query) > 1 ? proposal.position : Position()};
  }

  bool apply(const Candidate& candidate, Plan& plan) {
    const Key key = key_of(plan.query, candidate.proposal);
    if (failed_.contains(key)) return false;
    std::vector<Edit> edits = candidate.edits;
    std::vector<RewriteStep> steps;
    Term query = plan.query;
    for (Edit& edit : edits) {
      std::optional<Uses> uses = prove_(setting_, query, edit, budget_);
      if (!uses) {
        failed_.insert(key);
        return false;
      }
      steps.push_back(
          steps.empty()
              ? candidate.proposal.step
              : RewriteStep{"tidy", "{} is {}", {subterm_at(query, edit.position), edit.replacement}});
      steps.back().uses = std::move(*uses);
      query = replace_at(terms_, query, edit.position, edit.replacement);
    }
    plan.query = query;
    plan.times = candidate.times;
    std::ranges::move(edits, std::back_inserter(plan.edits));
    std::ranges::move(steps, std::back_inserter(plan.steps));
    if (plan.times.clearly_better(original_.times) && candidate.cost < best_.times.overall()) best_ = plan;
    return true;
  }

  const Knowledge& knowledge_;
  const XPathCost& cost_;
  Terms& terms_;
  const RewriteOptions& options_;
  const Setting& setting_;
  Budget& budget_;
  const XPathSearch::Prove& prove_;
  Names names_;
  Core core_;
  Plan original_;
  Plan best_;
  TypeSet context_;
  std::set<Key> failed_;
};

}  // namespace
}  // namespace xpath

XPathSearch::XPathSearch(const Catalog& catalog)
    : knowledge_(std::make_unique<xpath::Knowledge>(catalog)), cost_(catalog) {}

XPathSearch::~XPathSearch() = default;

Rewrite XPathSearch::rewrite(Terms& terms, Term query, const RewriteOptions& options, Budget budget,
                             const Prove& prove) const {
  Rewrite result;
  // In pugixml id() finds nothing, and in BaseX it goes by the names of attributes.
  const bool honours_ids = options.target == Target::Libxml2 || options.target == Target::Saxon;
  result.setting = {.xml = true,
                    .context = options.context ? options.context : terms.make(Kind::Anywhere),
                    .ids = honours_ids && knowledge_->catalog.declarations().dtd_loaded};
  xpath::Descender descender(*knowledge_, cost_, terms, query, options, result.setting, budget, prove);
  try {
    if (query.node()->depth <= kDeepestXPath) descender.search();
  } catch (const OutOfBudget&) {
    result.out_of_budget = true;
  }
  const xpath::Plan& best = descender.best();
  result.plan = best.query;
  result.cost_before = descender.original().times.overall();
  result.cost_after = best.times.overall();
  result.edits = best.edits;
  result.steps = best.steps;
  for (const RewriteStep& step : best.steps) {
    result.uses.constraints.insert(step.uses.constraints.begin(), step.uses.constraints.end());
    result.uses.schema |= step.uses.schema;
    result.uses.literal_contents |= step.uses.literal_contents;
  }
  return result;
}

}  // namespace equipath
