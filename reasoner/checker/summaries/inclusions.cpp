// Where a catalog says that a label includes a path, the goal may follow that path in the label's place.

#include "reasoner/checker/summaries/inclusions.hpp"

#include <algorithm>

#include "model/core.hpp"
#include "model/inclusion.hpp"
#include "model/polling.hpp"
#include "model/query.hpp"
#include "model/walk.hpp"
#include "reasoner/checker/summaries/arden.hpp"
#include "reasoner/checker/summaries/problem.hpp"

namespace equipath::summaries {
namespace {

constexpr std::size_t kMaxNestedLabels = 64;

/// The test that a node is in an inclusion's scope.
Term scope_guard(Terms& terms, const Inclusion& inclusion) {
  if (inclusion.scope.is(Kind::Anywhere))
    return ends_at_data(inclusion.left, false, true) ? terms.self() : terms.test(is_data_node(terms));
  const Term at_root = terms.test(terms.make(Kind::Is, {terms.root()}));
  if (inclusion.scope.is(Kind::Self)) return at_root;
  return terms.test(terms.exists(terms.sequence({invert(terms, inclusion.scope), at_root})));
}

class Widening {
 public:
  Widening(Terms& terms, Parts constraints, int depth, Budget& budget)
      : terms_(terms),
        budget_(budget),
        arden_(
            terms, [&terms](Term path) { return invert(terms, path); }, depth, budget) {
    for (Term constraint : constraints) {
      budget.poll();
      std::ranges::move(inclusions_of(terms, constraint), std::back_inserter(inclusions_));
    }
  }

  Term widen(Term term) {
    budget_.poll();
    switch (term.kind()) {
      case Kind::Label: return widen_label(term);
      case Kind::Inverse: return invert(terms_, widen(term[0]));
      case Kind::Sequence:
      case Kind::Union:
      case Kind::Intersection:
      case Kind::Star:
      case Kind::Plus:
      case Kind::Test:
      case Kind::And:
      case Kind::Or:
      case Kind::Exists:
      case Kind::Atom:
      case Kind::Some: return within_size(map_parts(terms_, term, [&](Term part) { return widen(part); }));
      default: return term;
    }
  }

 private:
  Term widen_label(Term label) {
    const Term unknown = unknown_for(terms_, label.name());
    if (std::ranges::count(widening_, label) != 0) return unknown;
    if (widening_.size() == kMaxNestedLabels) throw TooLarge{};
    widening_.push_back(label);
    poll_for(budget_, inclusions_.size());
    std::vector<Term> ways{label};
    for (const LabelInclusion& inclusion : inclusions_) {
      if (inclusion.label == label) ways.push_back(widen(inclusion.path));
    }
    widening_.pop_back();
    return arden_.solve(unknown, within_size(terms_.either(ways)));
  }

  Terms& terms_;
  Budget& budget_;
  Arden arden_;
  std::vector<LabelInclusion> inclusions_;
  std::vector<Term> widening_;
};

}  // namespace

std::vector<LabelInclusion> inclusions_of(Terms& terms, Term constraint) {
  std::vector<LabelInclusion> found;
  for (const Inclusion& inclusion : inclusions(terms, without_links(terms, constraint))) {
    const Term path = terms.sequence({scope_guard(terms, inclusion), inclusion.left});
    for (Term wide : operands(inclusion.right, Kind::Intersection)) {
      if (wide.is(Kind::Label)) found.push_back({wide, path});
      if (wide.is(Kind::Inverse) && wide[0].is(Kind::Label)) found.push_back({wide[0], invert(terms, path)});
    }
  }
  return found;
}

Term widen_goal(Terms& terms, Term goal, Parts constraints, int depth, Budget& budget) {
  return constraints.empty() ? goal : Widening(terms, constraints, depth, budget).widen(goal);
}

}  // namespace equipath::summaries
