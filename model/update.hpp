#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "model/term.hpp"

namespace equipath {

/// An action of Calvanese, Ortiz and Šimkus, "Verification of Evolving Graph-structured Data under Expressive
/// Path Constraints", Definition 18. It changes classes and edges, and makes no nodes.
struct Update {
  enum class Action : std::uint8_t { Add, Remove, If };
  struct Statement {
    Action action;
    /// For a class a condition on nodes, for a label a path from every node, and for If a condition on the
    /// root.
    Term subject;
    Term target;  // a Class or a Label
    std::vector<Statement> then;
    std::vector<Statement> otherwise;
  };

  std::string name;
  /// Individuals that the caller chooses. They hide a catalog's individuals of the same name.
  std::vector<Term> parameters;
  std::vector<Statement> statements;
};

}  // namespace equipath
