#pragma once

#include <cstdint>
#include <vector>

#include "model/budget.hpp"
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

  Routes(const TypeGraph& types, TypeSet from, const Pattern& pattern, TypeSet to, Budget& budget);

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
  struct State {
    TypeId type;
    std::uint32_t progress;  // a bit for each number of moves that may have been made
    std::vector<std::uint32_t> next;
    bool arrives = false;
    bool live = false;
  };
  using Level = std::vector<std::uint32_t>;

  /// A pattern as bit operations on a State's progress.
  class Matcher {
   public:
    Matcher(const TypeGraph& types, const Pattern& pattern);
    std::uint32_t advance(std::uint32_t progress, TypeId into) const {
      return (progress & stays_[into]) | ((progress & passes_[into]) << 1);
    }
    bool ends(std::uint32_t progress) const { return (progress >> moves_) != 0; }

   private:
    std::size_t moves_;
    std::vector<std::uint32_t> stays_;
    std::vector<std::uint32_t> passes_;
  };

  Level first_level() const;
  Level level_after(const Level& level) const;
  Term shared_edge(const Level& level) const;

  const TypeGraph& types_;
  TypeSet from_;
  Matcher pattern_;
  TypeSet to_;
  Budget& budget_;
  std::vector<State> states_;
};

}  // namespace equipath::xpath
