#pragma once

#include <boost/container/small_vector.hpp>
#include <cstdint>
#include <span>
#include <vector>

#include "model/budget.hpp"
#include "model/term.hpp"

namespace equipath {

/// The words of a core path, as an automaton of linear size with one start and one end.
///
/// Its letters are all but Self, Nothing, Inverse, Sequence, Union, Star and Plus. A Link reads as itself and
/// also as its definition.
class Automaton {
 public:
  using State = std::uint32_t;
  /// Sorted, and closed under empty moves.
  using States = boost::container::small_vector<State, 10>;
  struct Move {
    Term letter;  // null for an empty move; for a Test, its condition
    bool test;
    bool backwards;
    State from;
    State to;
  };
  static constexpr State kStart = 0;
  static constexpr State kEnd = 1;

  explicit Automaton(Term path, bool backwards = false);

  std::size_t size() const { return first_move_.size() - 1; }
  std::span<const Move> moves(State state) const {
    return {moves_.data() + first_move_[state], moves_.data() + first_move_[state + 1]};
  }

  States closure(States states) const;
  /// Where one letter leads. A wildcard stands for a label that the automaton does not mention.
  States step(const States& from, Term letter, bool backwards) const;
  /// Where the automaton can be at a node that satisfies the condition.
  States pass(const States& from, Term condition) const;
  /// For each word of `path` read from each of `from`, the states reached; only the smallest such sets are
  /// kept.
  std::vector<States> read(std::vector<States> from, Term path, bool backwards, Budget& budget) const;

 private:
  void build(Term path, bool backwards, State from, State to, State& states);

  using Moves = boost::container::small_vector<Move, 12>;
  Moves moves_;
  boost::container::small_vector<std::uint32_t, 14> first_move_;
};

}  // namespace equipath
