#pragma once

#include <cstdint>
#include <vector>

#include "model/budget.hpp"
#include "model/terms.hpp"
#include "model/type_graph.hpp"

namespace equipath::xpath {

/// One edge down, after any number of elements if it is `deep`. A test of Self is node().
struct Move {
  bool deep = false;
  Term test;
};
using Pattern = std::vector<Move>;

/// The ways in which the schema lets a pattern lead from some types to others.
class Routes {
 public:
  static constexpr std::size_t kMostMoves = 30;

  Routes(const TypeGraph& types, const TypeSet& from, const Pattern& pattern, TypeSet to, Budget& budget);

  /// The edge that all routes take at each depth, down to the end of the shortest. Null where they differ.
  std::vector<Term> shared_levels() const;
  /// The same for the routes of each length, or nothing if there are more than so many lengths.
  std::vector<std::vector<Term>> levels_by_length(std::size_t most) const;
  /// The last edge of all routes, and the one before it. Null where they differ.
  Term last_edge() const;
  Term edge_before_last() const;

  /// Whether another pattern takes all of these routes, and leads nowhere that this pattern does not.
  bool can_become(const Pattern& other) const;

 private:
  /// A bit for each number of moves that may have been made. The high half is for a second pattern.
  using Progress = std::uint64_t;
  static constexpr unsigned kSecond = 32;

  /// The types that are reached with each progress.
  struct Group {
    Progress progress;
    TypeSet types;
  };
  using States = std::vector<Group>;

  /// On entering one of `types`, progress `from` gives progress `to`.
  struct Advance {
    Progress from;
    Progress to;
    TypeSet types;
  };
  using Advances = std::vector<Advance>;

  void add_advances(Advances& advances, const Pattern& pattern, unsigned first_bit) const;
  /// Sorts the types that may be entered next by the progress that they give, and drops those with none.
  static States split(const Advances& advances, Progress progress, TypeSet entered);
  /// Calls `visit` on each group that is one edge or more from `start`, until it returns false.
  template <typename Visit>
  bool explore(const Advances& advances, Progress start, States& seen, const Visit& visit) const;

  States below(const States& level) const;
  /// Those of `level` that have a child in `next`.
  States above(const States& level, const States& next) const;
  States arrivals(const States& level) const;
  Term shared_edge(const States& level) const;

  const TypeGraph& types_;
  States start_;
  Advances advances_;
  Progress end_;
  TypeSet to_;
  Budget& budget_;
  States live_;  // those on some route, but for its start
};

}  // namespace equipath::xpath
