#include "model/walk.hpp"
#include "rewriter/cost/join_cost.hpp"
#include "rewriter/joins/families.hpp"
#include "rewriter/regular/regular_rules.hpp"

namespace equipath {
namespace {

class JoinRules : public LanguageRules {
 public:
  explicit JoinRules(const Catalog& catalog)
      : catalog_(catalog), statistics_(catalog), views_(regular::views_of(catalog)) {
    const auto learn = [&](Term term) {
      for_each_subterm(term, [&](Term part) {
        if (part.arity() == 0 || part.is(Kind::Link)) vocabulary_.insert(part);
      });
    };
    for (const Constraint& constraint : catalog.constraints()) learn(constraint.condition);
    for (const LinkDefinition& link : catalog.declarations().links) learn(link.path);
    for (const Schema& schema : catalog.declarations().schemas) {
      for (const Schema::Node& node : schema.nodes) {
        for (Term requirement : node.requirements) learn(requirement);
        for (const Schema::Edge& edge : node.edges) learn(edge.label);
      }
    }
  }

  Setting setting(Terms& /*terms*/, const RewriteOptions& /*options*/) const override {
    return {catalog_.xml(), {}, false};
  }

  std::vector<Proposal> propose(Rewriting& rewriting, Term query) const override {
    std::vector<Proposal> proposals;
    JoinSite site{rewriting, statistics_, vocabulary_, query, {}, query, proposals};
    visit(site, Kind::List, true);
    regular::propose_paths(rewriting, query, views_, proposals);
    regular::propose_unrecursed(rewriting, query, proposals);
    return proposals;
  }

  double cost(Rewriting& rewriting, Term query) const override {
    return JoinCost(statistics_, rewriting.options.target).cost(query);
  }

 private:
  /// `whole` says that the part's answers are the query's own, or one branch of them.
  static void visit(JoinSite& site, Kind parent, bool whole) {
    const Term part = site.part;
    if (part.arity() == 0 && !part.is(Kind::AnyLabel) && !part.is(Kind::AnyAttribute)) return;
    if (part.is(Kind::Link) || part.is(Kind::Column) || part.is(Kind::SortKey) || part.is(Kind::Count) ||
        part.is(Kind::Ref) || part.is(Kind::Refs) || part.is(Kind::Derived) || part.is(Kind::Sparql)) {
      return;
    }
    site.poll();
    // A step is edited as part of its sequence, where the steps after it count too.
    if (parent != Kind::Sequence || part.is(Kind::Union)) propose_removals(site);
    if (parent != Kind::Sequence && is_path(part.kind())) propose_shorter_paths(site);
    if (part.is(Kind::Select) || part.is(Kind::Rule) || (whole && part.is(Kind::Sequence)))
      propose_joins(site);
    for (std::uint32_t i = 0; i < part.arity(); ++i) {
      site.position.push_back(i);
      site.part = part[i];
      visit(site, part.kind(), whole && part.is(Kind::Union));
      site.position.pop_back();
    }
    site.part = part;
  }

  const Catalog& catalog_;
  LabelStatistics statistics_;
  std::vector<regular::View> views_;
  std::unordered_set<Term> vocabulary_;
};

}  // namespace

std::unique_ptr<const LanguageRules> make_join_rules(const Theory& theory) {
  return std::make_unique<JoinRules>(theory.catalog());
}

}  // namespace equipath
