#pragma once

#include <memory>
#include <vector>

#include "model/budget.hpp"
#include "reasoner/theory.hpp"

namespace equipath {

/// A condition chased once, without cases, for a rewriter to read its candidates from. It proves nothing, and
/// knows only part of what follows. Its functions throw OutOfBudget.
class Closure {
 public:
  using Node = std::int32_t;
  struct Edge {
    Term letter;  // a Label, a Link in core form, or TextOf
    Node end;
  };

  /// `given` is as written, with its links resolved. Required edges are added if `given` or `focus` names
  /// them.
  Closure(const Theory& theory, Terms& terms, Term given, bool xml, Budget& budget, Term focus = {});
  ~Closure();

  /// Whether nothing can satisfy it.
  bool contradictory() const;
  /// Equal nodes have the same number.
  Node node(Term nominal);
  /// The Text that a value node is known to be, or null.
  Term literal(Node node);
  /// The edges that leave a node: links first, and otherwise oldest first.
  std::vector<Edge> edges(Node node);
  std::vector<Node> follow(Term path, Node from);
  bool holds(Term condition, Node node);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace equipath
