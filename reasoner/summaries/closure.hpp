#pragma once

#include <array>
#include <deque>
#include <queue>

#include "model/proof.hpp"
#include "reasoner/checker/summaries/summary.hpp"

namespace equipath::summaries {

/// A production, over earlier expansions for its calls.
struct Expansion {
  int production;
  std::array<int, 2> calls;
  std::uint32_t edges;
};

/// Computes the poorest summaries of each predicate, bottom-up and smallest expansions first. When the budget
/// ends it can be resumed.
class Closure {
 public:
  /// Without `prune` it keeps every expansion that is not settled, and may never end.
  Closure(Problem problem, bool prune);

  /// The next expansion of the start in which the goal has no match. There is none when the summaries are
  /// closed. Throws TooLarge past `max_compositions` in all, or past the memory allowed.
  std::optional<Expansion> next_failure(std::size_t max_compositions, Budget& budget);
  /// Once the summaries are closed, if there was no failure.
  Proof proof(std::vector<Term> constraints, int depth) const;

  const Problem& problem() const { return problem_; }
  const Expansion& expansion(int index) const { return found_[index].expansion; }

 private:
  struct Found {
    Expansion expansion;
    std::optional<Summary> summary;  // until a poorer one replaces it
  };
  struct Larger {
    bool operator()(const Expansion& a, const Expansion& b) const {
      return std::tie(a.edges, a.production, a.calls) > std::tie(b.edges, b.production, b.calls);
    }
  };

  void propose(int production, std::array<int, 2> calls);
  void keep(const Expansion& expansion, Summary summary);

  Problem problem_;
  bool prune_;
  std::vector<std::vector<int>> callers_;  // the productions that call each predicate
  std::vector<std::vector<int>> poorest_;  // of each predicate
  std::deque<Found> found_;
  std::priority_queue<Expansion, std::deque<Expansion>, Larger> waiting_;
  std::size_t bytes_ = 0;
  std::size_t compositions_ = 0;
};

}  // namespace equipath::summaries
