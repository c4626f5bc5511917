#pragma once

#include <optional>
#include <vector>

#include "model/budget.hpp"
#include "model/catalog.hpp"
#include "model/claim.hpp"
#include "model/graph.hpp"

namespace equipath {

/// A database that fits the catalog, and in which the claim fails.
struct Counterexample {
  /// A data node, or the value node of a text.
  struct Node {
    std::optional<NodeId> id;
    std::string text;
  };

  Graph graph;
  /// The row that only one side of a containment has.
  std::vector<Node> answer;
};

/// Asks the plain evaluator. This is the only way to a counterexample: it checks that the graph fits the
/// catalog, and looks for nodes in the claim's variables that make `given` true and `goal` false.
/// What the evaluator cannot evaluate, such as a parameter or an unknown function, confirms nothing.
std::optional<Counterexample> confirm(const Catalog& catalog, const Claim& claim, Graph graph,
                                      Budget& budget);

}  // namespace equipath
