#pragma once

#include "model/term_map.hpp"
#include "rewriter/cost/xpath_cost.hpp"
#include "rewriter/language_rules.hpp"

namespace equipath {

/// The rules of a language that XML stores run, where a plan's cost is its time on each store in question.
class StoreRules : public LanguageRules {
 public:
  double cost(Rewriting& rewriting, Term query) const final { return times(rewriting, query).overall(); }

  bool worth_returning(Rewriting& rewriting, Term plan, Term original) const override {
    // The search has costed both, so this needs no budget.
    return times(rewriting, plan).clearly_better(times(rewriting, original));
  }

 protected:
  XPathTimes times(Rewriting& rewriting, Term query) const {
    XPathTimes& known = rewriting.kept<TermMap<XPathTimes>>()[query];
    if (known.micros.empty()) known = estimate(rewriting, query);
    return known;
  }

 private:
  virtual XPathTimes estimate(Rewriting& rewriting, Term query) const = 0;
};

}  // namespace equipath
