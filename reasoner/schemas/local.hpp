#pragma once

#include <map>
#include <optional>

#include "model/graph.hpp"
#include "reasoner/checker/simulation.hpp"

namespace equipath {

/// A node has from `min` to `max` edges with these labels.
struct EdgeBound {
  Term labels;
  std::size_t min = 0;
  std::size_t max = SIZE_MAX;

  /// Nothing unless the core condition only counts the node's own edges.
  static std::optional<EdgeBound> of(Term condition);
  EdgeBound opposite() const { return min > 0 ? EdgeBound{labels, 0, min - 1} : EdgeBound{labels, max + 1}; }
};

/// A schema with only those requirements that count a node's own edges, and without the types that then can
/// have no node: the function `rin` of Calvanese, De Giacomo and Lenzerini.
class LocalSchema {
 public:
  /// A node's edges, each with the type that it leads to.
  using Edges = std::vector<Schema::Edge>;

  LocalSchema(Terms& terms, const Schema& schema, Budget& budget);

  const Schema& schema() const { return schema_; }
  bool alive(std::uint32_t type) const { return types_[type].alive; }
  /// Each is dead because of those before it.
  const std::vector<std::uint32_t>& dead() const { return dead_; }
  const std::vector<Term>& requirements(std::uint32_t type) const { return types_[type].requirements; }
  /// Whether no requirement of the type was left out.
  bool exact(std::uint32_t type) const {
    return types_[type].bounds.size() == types_[type].requirements.size();
  }

  /// Few edges that a node of a live type may have, with labels from `alphabet`, within one more bound too.
  std::optional<Edges> edges_with(std::uint32_t type, const std::vector<Term>& alphabet,
                                  const EdgeBound& more) const;

  /// Gives a node these edges. Their ends, and all below, have the fewest edges that their types allow.
  void attach(Graph& graph, NodeId node, const Edges& edges);
  /// A database that fits, if the root's type is alive. It has a cycle only if it must.
  Graph model();

 private:
  struct Type {
    std::vector<Term> requirements;
    std::vector<EdgeBound> bounds;
    std::vector<Term> alphabet;
    std::vector<std::uint32_t> parents;
    bool alive = true;
    bool grounded = false;  // it has a finite tree
    Edges fewest;
  };

  std::optional<Edges> choose(std::uint32_t type, const std::vector<Term>& alphabet,
                              const std::vector<EdgeBound>& bounds, bool grounded) const;
  void settle(bool grounded);

  const Schema& schema_;
  Budget& budget_;
  std::vector<Type> types_;
  std::vector<std::uint32_t> dead_;
  std::map<std::pair<std::uint32_t, std::size_t>, NodeId>
      attached_;  // by type and copy, in the graph being built
};

/// The modal engine, for the checker's small questions. Throws Rejected if one has a model.
Refuter modal_refuter(Terms& terms, Budget& budget);

}  // namespace equipath
