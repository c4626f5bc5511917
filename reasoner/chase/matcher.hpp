#pragma once

#include <optional>
#include <vector>

#include "model/walk.hpp"
#include "reasoner/chase/structure.hpp"

namespace equipath::chase {

/// Finds what certainly holds in a structure, and derives it as a fact on request.
class Matcher {
 public:
  /// What matching would have liked to know.
  struct Wishes {
    std::vector<Node> texts;                   // XML nodes whose text has no name yet
    std::vector<std::pair<Term, Node>> cases;  // conditions that only their denial can settle
  };
  /// Where a path leads from a node, and how.
  struct Trail {
    struct Visit {
      Node node;
      Automaton::State state;
      std::int32_t previous;
      FactId cited;                 // the edge followed, or kAbsent
      const Automaton::Move* move;  // a move that no edge stands for, or null
    };
    struct End {
      Node node;
      std::int32_t visit;
    };
    Term path;
    bool backwards;
    boost::container::small_vector<Visit, 16> visits;
    boost::container::small_vector<End, 4> ends;

    const End* end_at(Node node) const;
  };
  /// For `follow`: stop at the first end.
  static constexpr Node kAnyEnd = -2;

  /// With `spelled_out`, unions and stars that are kept whole do not count.
  explicit Matcher(Structure& structure, Wishes* wishes = nullptr, bool spelled_out = false)
      : structure_(structure), context_(structure.context()), wishes_(wishes), spelled_out_(spelled_out) {}

  /// Stops early once it reaches `until`.
  Trail follow(Term path, Node from, Node until = kNone, bool backwards = false);
  bool leads(Term path, Node from, Node to) {
    to = structure_.find(to);
    return follow(path, from, to).end_at(to) != nullptr;
  }
  bool holds(Term condition, Node node);

  // Each of these needs what it derives to have been found.
  FactId derive(const Trail& trail, const Trail::End& end);
  FactId derive(Term path, Node from, Node to);
  FactId derive(Term condition, Node node);

 private:
  class Join;
  using Nodes = boost::container::small_vector<Node, 4>;

  Nodes beyond(const Automaton::Move& move, Node node);
  Nodes beyond_text(const Automaton::Move& move, Node node);
  FactId derive_move(const Automaton::Move& move, Node node, Node next);
  Term avoids(Term path, Node node);
  /// Nodes for the variables of a Some. In join.cpp.
  std::optional<Substitution> solve(Term some, Node node);

  Structure& structure_;
  Context& context_;
  Wishes* wishes_;
  bool spelled_out_;
};

}  // namespace equipath::chase
