#pragma once

#include <unordered_set>
#include <vector>

#include "model/polling.hpp"
#include "rewriter/cost/label_statistics.hpp"
#include "rewriter/language_rules.hpp"

// The families of rules for OQL, paths and rules. Each looks at one part of the query.

namespace equipath {

/// One part of a query, and where to put what is proposed for it.
struct JoinSite {
  Rewriting& rewriting;
  const LabelStatistics& statistics;
  /// The labels, classes and literals that the catalog's constraints and schemas name.
  const std::unordered_set<Term>& vocabulary;
  Term query;
  Position position;
  Term part;
  std::vector<Proposal>& proposals;

  /// For work that may look through the whole query.
  void poll() const { poll_for(rewriting.budget, 16 * std::size_t{query.size()}); }
  void propose(Term replacement, RewriteStep step, double least_gain = 1) const {
    poll();
    if (replacement && replacement != part)
      proposals.push_back({position, replacement, std::move(step), least_gain});
  }
};

/// For a Select, a rule, or a whole path query: other loops over what chasing it shows.
void propose_joins(const JoinSite& site);
/// For any part: the same without one of its conditions, variables or branches.
void propose_removals(const JoinSite& site);
/// For a path: stars bounded, and wildcards spelled out by the schema.
void propose_shorter_paths(const JoinSite& site);

}  // namespace equipath
