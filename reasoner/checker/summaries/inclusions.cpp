// Where a catalog says that a label includes a path, the goal may follow that path in the label's place.

#include "reasoner/checker/summaries/inclusions.hpp"

#include <algorithm>

#include "model/core.hpp"
#include "model/query.hpp"
#include "model/walk.hpp"
#include "reasoner/checker/summaries/problem.hpp"
#include "reasoner/checker/summaries/regular_part.hpp"

namespace equipath::summaries {
namespace {

constexpr std::size_t kMaxNestedLabels = 64;

void collect_inclusions(Terms& terms, Term scope, Term condition, std::vector<Inclusion>& found) {
  if (condition.is(Kind::And)) {
    for (Term part : condition.parts()) collect_inclusions(terms, scope, part, found);
  }
  if (condition.is(Kind::All))
    collect_inclusions(terms, terms.sequence({scope, condition[0]}), condition[1], found);
  if (!condition.is(Kind::Subset)) return;

  Term guard = terms.test(terms.make(Kind::Is, {terms.root()}));
  if (scope.is(Kind::Anywhere)) {
    guard = ends_at_data(condition[0], false, true) ? terms.self() : terms.test(is_data_node(terms));
  } else if (!scope.is(Kind::Self)) {
    guard = terms.test(terms.exists(terms.sequence({invert(terms, scope), guard})));
  }
  const Term path = terms.sequence({guard, condition[0]});
  for (Term wide : operands(condition[1], Kind::Intersection)) {
    if (wide.is(Kind::Label)) found.push_back({wide, path});
    if (wide.is(Kind::Inverse) && wide[0].is(Kind::Label)) found.push_back({wide[0], invert(terms, path)});
  }
}

class Widening {
 public:
  Widening(Terms& terms, Parts constraints, int depth, Budget& budget)
      : terms_(terms),
        budget_(budget),
        arden_(
            terms, [&terms](Term path) { return invert(terms, path); }, depth, budget) {
    for (Term constraint : constraints) {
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
    std::vector<Term> ways{label};
    for (const Inclusion& inclusion : inclusions_) {
      if (inclusion.label == label) ways.push_back(widen(inclusion.path));
    }
    widening_.pop_back();
    return arden_.solve(unknown, within_size(terms_.either(ways)));
  }

  Terms& terms_;
  Budget& budget_;
  Arden arden_;
  std::vector<Inclusion> inclusions_;
  std::vector<Term> widening_;
};

}  // namespace

std::vector<Inclusion> inclusions_of(Terms& terms, Term constraint) {
  std::vector<Inclusion> found;
  collect_inclusions(terms, terms.self(), without_links(terms, constraint), found);
  return found;
}

Term widen_goal(Terms& terms, Term goal, Parts constraints, int depth, Budget& budget) {
  return constraints.empty() ? goal : Widening(terms, constraints, depth, budget).widen(goal);
}

}  // namespace equipath::summaries
