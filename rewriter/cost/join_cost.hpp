#pragma once

#include <vector>

#include "rewriter/cost/label_statistics.hpp"
#include "rewriter/rewriter.hpp"

namespace equipath {

/// The work of OQL, paths and rules when they run as written: nested loops, each condition tested as soon as
/// its variables are bound. One unit is one edge followed.
class JoinCost {
 public:
  /// Nodes on their way along a path.
  struct Flow {
    Place place;
    double rows = 1;
    double work = 0;
  };
  /// For one node.
  struct Check {
    double passes = 1;
    double work = 0;
  };

  JoinCost(const LabelStatistics& statistics, Target target)
      : statistics_(statistics), follows_backwards_(target == Target::Graph) {}

  double cost(Term query);

  /// Notes where a variable stands, for later estimates.
  void bind(Term variable, Place place) { places_.emplace_back(variable, place); }
  Place place_of(Term nominal) const;
  Flow follow(Flow flow, Term path, bool backwards = false);
  Check check(Place place, Term condition);
  /// Visiting every node.
  Flow scan() const { return {{}, statistics_.all_nodes(), statistics_.all_nodes()}; }

 private:
  Flow step_back(Flow flow, Term letter);
  double join_share() const;
  bool is_news(Term one, Term other) const;
  Check compare(Place place, Term comparison);
  Flow answers(Place place, Term query);
  Flow select(Term query);
  Flow program(Term query);
  Flow rule(Term rule, double derived_rows);

  const LabelStatistics& statistics_;
  bool follows_backwards_;
  double latest_range_ = 100;
  std::vector<std::pair<Term, Place>> places_;
  std::vector<std::pair<Term, Term>> loops_;  // where each starts, and its variable
};

}  // namespace equipath
