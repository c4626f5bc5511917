#pragma once

#include <vector>

#include "model/term_map.hpp"
#include "reasoner/chase/closure.hpp"
#include "rewriter/cost/join_cost.hpp"
#include "rewriter/joins/pattern.hpp"

namespace equipath {

/// One way to bind a variable from another, or from the root.
struct Generator {
  Pattern::Edge edge;
  bool derived;  // the query does not say it; the chase does
  double rows;   // for each node that it starts from
  double work;
};

/// Reads a chased pattern: what else leads to its variables, and what else is known of them.
class PatternClosure {
 public:
  PatternClosure(const Theory& theory, Terms& terms, const Pattern& pattern, bool xml, Budget& budget);

  bool contradictory() const { return closure_.contradictory(); }
  /// Finds a node for each variable of an equivalent pattern, so as to speak of that one. False if it cannot.
  bool adopt(const Pattern& pattern);
  /// Keeps one of any variables that must be the same node. Returns one that went, or null.
  Term merge_variables(Pattern& pattern);
  /// The cheapest for each pair of variables, besides the pattern's own edges. It tells `cost` where they
  /// stand.
  std::vector<Generator> generators(const Pattern& pattern, JoinCost& cost, bool may_scan);
  /// Equalities with a literal that the pattern does not state.
  std::vector<Pattern::Filter> literal_filters(const Pattern& pattern);

 private:
  Closure::Node node(Term nominal);
  /// Calls `visit` with each short word from a node that passes through no variable, and where it ends.
  template <typename Visit>
  void for_each_word(const Pattern& pattern, Closure::Node from, const Visit& visit);

  const Catalog& catalog_;
  Terms& terms_;
  Budget& budget_;
  std::vector<Term> variables_;
  TermMap<Closure::Node> stand_ins_;  // for the variables that reading a later pattern made
  Closure closure_;
};

}  // namespace equipath
