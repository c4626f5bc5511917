// Finds the regular paths in a query. A guess becomes an edit of the rule or the existence test around its
// path, since only there can a proof see that nothing looks at the path's end.

#include <algorithm>

#include "model/polling.hpp"
#include "rewriter/regular/regular_rules.hpp"
#include "rewriter/regular/tidy.hpp"

namespace equipath::regular {
namespace {

class PathFinder {
 public:
  PathFinder(Rewriting& rewriting, const std::vector<View>& views, std::vector<Proposal>& proposals)
      : rewriting_(rewriting), views_(views), proposals_(proposals) {}

  void visit(Term term, bool inside_path) {
    if (term.is(Kind::Link) || term.is(Kind::Column) || term.is(Kind::Count)) return;
    if (term.is(Kind::Rule)) visit_rule(term);
    if (term.is(Kind::Exists)) vary(term, {0}, {false, true, false});
    if (!inside_path) vary(term, {}, {});
    const bool varied = is_compound(term) || term.is(Kind::Exists) || term.is(Kind::Atom);
    for (std::uint32_t i = 0; i < term.arity(); ++i) {
      if (term[i].arity() == 0) continue;
      position_.push_back(i);
      visit(term[i], varied);
      position_.pop_back();
    }
  }

 private:
  void visit_rule(Term rule) {
    const auto is_loose = [&](Term end) {
      int uses = 0;
      for_each_subterm(rule, [&](Term part) { uses += part == end ? 1 : 0; });
      return end.is(Kind::Variable) && uses == 1;
    };
    for (std::uint32_t i = 1; i < rule.arity(); ++i) {
      const Term atom = rule[i];
      if (atom.is(Kind::Atom) && is_compound(atom[0]))
        vary(rule, {i, 0}, {is_loose(atom[1]), is_loose(atom[2]), false});
    }
  }

  void vary(Term whole, const Position& inside, Surroundings surroundings) {
    poll_for(rewriting_.budget, 64 * std::size_t{whole.size()});
    Terms& terms = rewriting_.terms;
    const Term path = subterm_at(whole, inside);
    for (Proposal& variant : path_variants(terms, path, surroundings, views_, rewriting_.budget)) {
      variant.replacement =
          replace_at(terms, whole, inside, replace_at(terms, path, variant.position, variant.replacement));
      variant.position = position_;
      proposals_.push_back(std::move(variant));
    }
  }

  Rewriting& rewriting_;
  const std::vector<View>& views_;
  std::vector<Proposal>& proposals_;
  Position position_;
};

}  // namespace

void propose_paths(Rewriting& rewriting, Term query, const std::vector<View>& views,
                   std::vector<Proposal>& proposals) {
  PathFinder(rewriting, views, proposals).visit(query, false);
}

}  // namespace equipath::regular
