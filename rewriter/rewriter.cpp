#include "rewriter/rewriter.hpp"

#include <algorithm>
#include <array>

#include "model/xquery.hpp"
#include "rewriter/search.hpp"
#include "rewriter/xquery/xquery_rules.hpp"

namespace equipath {
namespace {

constexpr std::array<std::string_view, 6> kTargetNames = {"any",   "pugixml", "libxml2",
                                                          "saxon", "basex",   "graph"};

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
  return search_for_plan(rules, rewriting, query);
}

}  // namespace equipath
