// XPath as the search sees it: which of the rules' guesses are worth a proof, and what a query costs.

#include <algorithm>

#include "rewriter/cost/xpath_work.hpp"
#include "rewriter/store_rules.hpp"
#include "rewriter/xpath/rules.hpp"

namespace equipath {
namespace xpath {
namespace {

/// The least gain of an edit that opens the way for others.
constexpr double kWorthADetour = 0.2;
/// pugixml refuses a query of over 1,024 steps.
constexpr std::size_t kLargestGrownPlan = 1000;

void propose_tidying(Terms& terms, Term term, Position& position, std::vector<Proposal>& proposals) {
  if (is_path(term.kind()) && is_foreign(term)) return;
  if (const Term tidier = tidy(terms, term); tidier != term) {
    proposals.push_back({position, tidier, {"tidy", "{} is simply {}", {term, tidier}}, 0});
    return;
  }
  for (std::uint32_t i = 0; i < term.arity(); ++i) {
    position.push_back(i);
    propose_tidying(terms, term[i], position, proposals);
    position.pop_back();
  }
}

class XPathRules : public StoreRules {
 public:
  explicit XPathRules(const Catalog& catalog) : knowledge_(catalog), cost_(catalog) {}

  Setting setting(Terms& terms, const RewriteOptions& options) const override {
    // In pugixml id() finds nothing, and in BaseX it goes by the names of attributes.
    const bool honours_ids = options.target == Target::Libxml2 || options.target == Target::Saxon;
    return {.xml = true,
            .context = options.context ? options.context : terms.make(Kind::Anywhere),
            .ids = honours_ids && knowledge_.catalog.declarations().dtd_loaded};
  }

  std::vector<Proposal> propose(Rewriting& rewriting, Term query) const override {
    const RewriteOptions& options = rewriting.options;
    Terms& terms = rewriting.terms;
    if (query.node()->depth > kDeepestXPath) return {};
    const Names names(knowledge_.names, options, terms, query);
    if (!names.printable()) return {};
    // The rules take for granted that no constant is left among the steps.
    std::vector<Proposal> proposals;
    Position position;
    propose_tidying(terms, query, position, proposals);
    if (!proposals.empty()) return proposals;

    Core core(terms);
    const TypeGraph& types = knowledge_.types;
    const bool raises = options.target != Target::Pugixml && options.target != Target::Libxml2;
    Scene scene{knowledge_,           types, names, terms, core, rewriting.budget, query, raises,
                rewriting.setting.ids};
    guess_edits(scene,
                options.context ? scene.after(types.only(TypeGraph::kRoot), options.context) : types.any());

    const XPathTimes now = options.target == Target::Any ? times(rewriting, query) : XPathTimes();
    for (Guess& guess : scene.guesses) {
      if (rewriting.budget.ended()) throw OutOfBudget{};
      const Term plan = replace_at(terms, query, guess.position, guess.replacement);
      if (plan.size() > std::max<std::size_t>(kLargestGrownPlan, query.size())) continue;
      if (guess.effect != Effect::Respelling && !(names.facts_apply() && names.allows(plan))) continue;
      const double least_gain = least_gain_of(guess, query, options.target);
      if (options.target == Target::Any && least_gain >= 1) {
        const XPathTimes then = times(rewriting, plan);
        if (then.loses_somewhere(now) || then.overall() * least_gain >= now.overall()) continue;
      }
      proposals.push_back({std::move(guess.position), guess.replacement, std::move(guess.step), least_gain});
    }
    return proposals;
  }

 private:
  static double least_gain_of(const Guess& guess, Term query, Target target) {
    if (guess.replacement.is(Kind::True) || guess.replacement.is(Kind::False)) return 0;
    if (guess.effect == Effect::Enabling) return kWorthADetour;
    const Term old = subterm_at(query, guess.position);
    if (guess.effect != Effect::Rerouting && guess.replacement.size() < old.size()) return 1;
    // Another way to do the same work must gain more than the model may be off, on its part of the query.
    return 1 + (xpath_profile(target).typical_error - 1) * old.size() / query.size();
  }

  XPathTimes estimate(Rewriting& rewriting, Term query) const override {
    return cost_.times(query, rewriting.options.context, rewriting.options.target, rewriting.budget);
  }

  Knowledge knowledge_;
  XPathCost cost_;
};

}  // namespace
}  // namespace xpath

std::unique_ptr<const LanguageRules> make_xpath_rules(const Theory& theory) {
  return std::make_unique<xpath::XPathRules>(theory.catalog());
}

}  // namespace equipath
