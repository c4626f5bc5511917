// XQuery as the search sees it.

#include "rewriter/xquery/xquery_rules.hpp"

#include <algorithm>

#include "model/polling.hpp"
#include "rewriter/store_rules.hpp"
#include "rewriter/xquery/cost.hpp"
#include "rewriter/xquery/guesses.hpp"

namespace equipath {
namespace xquery {
namespace {

/// A map or a variable makes a query longer, so it has to gain more than the estimate can be out by.
constexpr double kWorthAClause = 1.5;
/// It gains nothing, so it comes after the edits that do, and they pay for it.
constexpr double kOnlyToSpareSaxon = 0;

/// Whether it stands in a `where` and reads the focus from outside that clause. Saxon 9.9 overflows its stack
/// as it turns some such tests into filters, and any edit nearby can change which.
bool troubles_saxon(const Site& site) {
  if (site.reads == nullptr || !site.reads->name || !site.reads->name.is(Kind::Self)) return false;
  for (const Site* around = site.parent; around != nullptr; around = around->parent) {
    if (is_form(around->form, "where")) return site.reads->depth <= around->scope->depth;
  }
  return false;
}

/// Saxon lifts what it can by itself.
bool is_worth_lifting(const Site& site, Target target) {
  return target != Target::Saxon && site.form.contains(Kind::Step) && !is_form(site.form, "parentheses");
}

/// The whole path that it opens, since only that can be lifted.
const Site& whole_path(const Site& site) {
  const bool opens_more = site.index == 0 && is_form(site.parent->form, {"/", "//", "filter", "pick"});
  return opens_more ? whole_path(*site.parent) : site;
}

class XQueryRules : public StoreRules {
 public:
  XQueryRules(const Catalog& catalog, const LanguageRules& xpath)
      : catalog_(catalog), xpath_(xpath), shape_(catalog) {}

  Setting setting(Terms& terms, const RewriteOptions& options) const override {
    return {.xml = true, .context = options.context ? options.context : terms.make(Kind::Anywhere)};
  }

  std::vector<Proposal> propose(Rewriting& rewriting, Term query) const override {
    const Analysis analysis(catalog_, rewriting.terms, query, rewriting.setting.context);
    std::vector<Proposal> proposals;
    RewriteOptions options = rewriting.options;
    options.namespaces = namespaces_of(query, options.namespaces);
    propose_by_facts(xpath_,
                     {rewriting.theory, rewriting.terms, options, rewriting.setting, rewriting.budget},
                     analysis, proposals);
    propose_by_laws(rewriting, analysis, proposals);
    if (stores_of(options.target).size() > 1) {
      const XPathTimes now = times(rewriting, query);
      std::erase_if(proposals, [&](const Proposal& proposal) {
        if (rewriting.budget.ended()) throw OutOfBudget{};
        return proposal.least_gain >= 1 &&
               times(rewriting, replace_at(rewriting.terms, query, proposal.position, proposal.replacement))
                   .loses_somewhere(now);
      });
    }
    return proposals;
  }

  bool worth_returning(Rewriting& rewriting, Term plan, Term original) const override {
    if (!StoreRules::worth_returning(rewriting, plan, original)) return false;
    if (rewriting.options.target == Target::Basex) return true;
    const Analysis analysis(catalog_, rewriting.terms, plan, rewriting.setting.context);
    return std::ranges::none_of(analysis.sites(), troubles_saxon);
  }

 private:
  /// No other store runs XQuery.
  static std::vector<Target> stores_of(Target target) {
    if (target == Target::Saxon || target == Target::Basex) return {target};
    return {Target::Saxon, Target::Basex};
  }

  void propose_by_laws(Rewriting& rewriting, const Analysis& analysis,
                       std::vector<Proposal>& proposals) const {
    Terms& terms = rewriting.terms;
    for (const EqualityJoin& join : equality_joins(analysis)) {
      poll_for(rewriting.budget, 16 * analysis.sites().size());
      if (rewriting.options.target != Target::Saxon && suits_value_index(join)) continue;
      const Gathering gathering = has_few_repeats(shape_, join) ? Gathering::Combined : Gathering::Grouped;
      if (const Term plan = with_lookup(terms, analysis, join, gathering)) {
        proposals.push_back({{},
                             plan,
                             {"map-lookup",
                              "{} compares texts, so a map that is built once finds the matches in {}",
                              {join.comparison->form, join.source->form}},
                             kWorthAClause});
      }
    }
    for (const Site& site : analysis.sites()) {
      poll_for(rewriting.budget, 16 * analysis.sites().size());
      if (const Term block = without_true(terms, site))
        proposals.push_back({site.position(), block, {"tidy", "a test that is always true goes", {}}, 0});
      const auto propose_lifting = [&](const Site& lifted, const char* why, double least_gain) {
        if (const Term plan = with_lifted(terms, analysis, lifted))
          proposals.push_back({{}, plan, {"lift-invariant", why, {lifted.form}}, least_gain});
      };
      if (rewriting.options.target != Target::Basex && troubles_saxon(site)) {
        propose_lifting(whole_path(site), "{} leaves the `where`, which Saxon may else fail to compile",
                        kOnlyToSpareSaxon);
      }
      if (is_worth_lifting(site, rewriting.options.target))
        propose_lifting(site, "{} is the same in every round of a loop", kWorthAClause);
    }
  }

  XPathTimes estimate(Rewriting& rewriting, Term query) const override {
    XPathTimes times;
    const Analysis analysis(catalog_, rewriting.terms, query, rewriting.setting.context);
    for (const Target store : stores_of(rewriting.options.target)) {
      const XPathProfile& profile = xpath_profile(store);
      times.micros.push_back(estimate_micros(shape_, profile, rewriting.terms, analysis, rewriting.budget));
      times.clear_shares.push_back(1 / profile.typical_error);
    }
    return times;
  }

  const Catalog& catalog_;
  const LanguageRules& xpath_;
  DocumentShape shape_;
};

}  // namespace
}  // namespace xquery

std::unique_ptr<const LanguageRules> make_xquery_rules(const Theory& theory, const LanguageRules& xpath) {
  return std::make_unique<xquery::XQueryRules>(theory.catalog(), xpath);
}

}  // namespace equipath
