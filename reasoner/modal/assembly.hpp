#pragma once

#include <map>
#include <tuple>

#include "model/graph.hpp"
#include "reasoner/checker/modal/translation.hpp"
#include "reasoner/modal/worlds.hpp"

namespace equipath::modal {

/// Makes a database of the worlds that the root leads to.
///
/// The search treats nominals as classes; here all worlds with the same nominal become one node. Where that
/// breaks a fact, an instance of a law rules the fault out of the next search. Other worlds are copied as
/// often as it takes to keep two links from joining the same nodes.
class Assembly {
 public:
  using Instance = std::tuple<Law, Formula, Formula>;

  Assembly(const Translation& translation, const Worlds& worlds, WorldId root, Budget& budget);

  /// None, if the facts of all worlds hold.
  std::vector<Instance> faults();
  Graph graph() const;

 private:
  struct Node {
    std::vector<WorldId> worlds;
    FormulaList facts;  // of all its worlds
    FormulaList nominals;
  };
  /// A link as one world asked for it.
  struct Strand {
    FormulaList atoms;
    Formula step;  // which it witnesses, or kFalse if it is seen from its far end
  };

  void merge_nominals(WorldId root);
  NodeId node_for(WorldId world, NodeId parent);
  void link(NodeId from, const World::Successor& successor);
  FormulaList boxes_of(const Node& node) const;
  void share(const Node& node, Formula fact);
  void check_strands(NodeId from, NodeId to, const std::vector<Strand>& strands);
  void check_strangers(NodeId from);

  const Translation& translation_;
  const Formulas& formulas_;
  const Worlds& worlds_;
  Budget& budget_;
  bool copies_;
  std::deque<Node> nodes_;
  std::vector<std::vector<NodeId>> instances_;  // by world
  std::map<std::pair<NodeId, NodeId>, std::vector<Strand>> strands_;
  Situation situation_;
  std::vector<Instance> faults_;
};

}  // namespace equipath::modal
