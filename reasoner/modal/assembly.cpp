#include "reasoner/modal/assembly.hpp"

#include <boost/pending/disjoint_sets.hpp>

namespace equipath::modal {
namespace {

void unite(FormulaList& into, const FormulaList& more) {
  FormulaList both;
  std::ranges::set_union(into, more, std::back_inserter(both));
  into = std::move(both);
}

bool has_slots(const Formulas& formulas) {
  for (Formula formula = 0; formula < formulas.size(); formula += 2) {
    if (formulas[formula].slot) return true;
  }
  return false;
}

}  // namespace

Assembly::Assembly(const Translation& translation, const Worlds& worlds, WorldId root, Budget& budget)
    : translation_(translation),
      formulas_(translation.formulas),
      worlds_(worlds),
      budget_(budget),
      copies_(formulas_.single_links() || has_slots(formulas_)),
      instances_(worlds.size()),
      situation_(formulas_, true) {
  merge_nominals(root);
  for (NodeId node = 0; node < nodes_.size(); ++node) {
    for (WorldId world : nodes_[node].worlds) {
      for (const World::Successor& successor : worlds_[world].successors) link(node, successor);
    }
  }
}

void Assembly::merge_nominals(WorldId root) {
  std::vector<WorldId> reached{root};
  std::vector<bool> seen(worlds_.size());
  seen[root] = true;
  boost::disjoint_sets_with_storage<> groups(worlds_.size());
  std::map<Formula, WorldId> owners;
  std::vector<WorldId> named;
  for (std::size_t next = 0; next < reached.size(); ++next) {
    budget_.poll();
    const WorldId world = reached[next];
    for (Formula fact : worlds_[world].facts) {
      if (!formulas_[fact].nominal) continue;
      groups.union_set(world, owners.emplace(fact, world).first->second);
      if (named.empty() || named.back() != world) named.push_back(world);
    }
    for (const World::Successor& successor : worlds_[world].successors) {
      if (!seen[successor.world]) reached.push_back(successor.world);
      seen[successor.world] = true;
    }
  }
  std::map<std::size_t, NodeId> nodes;
  for (WorldId world : named) {
    const NodeId id = nodes.emplace(groups.find_set(world), nodes_.size()).first->second;
    Node& node = id == nodes_.size() ? nodes_.emplace_back() : nodes_[id];
    node.worlds.push_back(world);
    unite(node.facts, worlds_[world].facts);
    instances_[world] = {id};
  }
  for (const auto& [nominal, world] : owners) nodes_[instances_[world][0]].nominals.push_back(nominal);
}

NodeId Assembly::node_for(WorldId world, NodeId parent) {
  for (NodeId node : instances_[world]) {
    const bool fresh = node != parent && !strands_.contains({parent, node});
    if (fresh || !copies_ || !nodes_[node].nominals.empty()) return node;
  }
  instances_[world].push_back(nodes_.size());
  nodes_.push_back({{world}, worlds_[world].facts, {}});
  return instances_[world].back();
}

void Assembly::link(NodeId from, const World::Successor& successor) {
  budget_.poll();
  situation_.set_node(*successor.link, nodes_[from].facts);
  if (!situation_.holds(formulas_.linked())) {
    if (instances_[successor.world].empty()) node_for(successor.world, from);
    return;
  }
  const NodeId to = node_for(successor.world, from);
  strands_[{from, to}].push_back({*successor.link, successor.step});
  FormulaList image;
  for (Formula atom : *successor.link) {
    if (is_positive(formulas_[atom].mirror)) image.push_back(formulas_[atom].mirror);
  }
  const Formula backward = translation_.links->backward();
  if (backward != kFalse && !std::ranges::binary_search(*successor.link, backward)) image.push_back(backward);
  std::ranges::sort(image);
  strands_[{to, from}].push_back({std::move(image), kFalse});
}

FormulaList Assembly::boxes_of(const Node& node) const {
  FormulaList boxes;
  for (Formula fact : node.facts) {
    if (formulas_[fact].op == Op::All && !formulas_[fact].focused) boxes.push_back(fact);
  }
  return boxes;
}

void Assembly::share(const Node& node, Formula fact) {
  for (Formula nominal : node.nominals) {
    if (fact != nominal) faults_.emplace_back(Law::Share, nominal, fact);
    for (Formula other : node.nominals) {
      if (other != nominal) faults_.emplace_back(Law::Share, nominal, other);
    }
  }
}

void Assembly::check_strands(NodeId from, NodeId to, const std::vector<Strand>& strands) {
  const Node& near = nodes_[from];
  const Node& far = nodes_[to];
  const bool whole = formulas_.single_links();
  if (whole && from == to) return share(near, near.nominals[0]);
  FormulaList all_atoms;
  for (const Strand& strand : strands) unite(all_atoms, strand.atoms);
  const FormulaList boxes = boxes_of(near);
  for (const Strand& strand : strands) {
    budget_.poll();
    situation_.set_node(strand.atoms, far.facts);
    for (Formula box : boxes) {
      if (!situation_.holds(formulas_[box].parts[0])) share(near, box);
    }
    if (!whole || strand.atoms == all_atoms) continue;
    situation_.set_node(all_atoms, far.facts);
    const auto holds = [&](Formula step) { return situation_.holds(formulas_[step].parts[0]); };
    if (std::ranges::all_of(boxes, holds) && (strand.step == kFalse || holds(strand.step))) continue;
    // Each atom on which the strands differ is settled from the side that looks at a nominal.
    for (Formula atom : all_atoms) {
      if (std::ranges::binary_search(strand.atoms, atom)) continue;
      for (Formula nominal : far.nominals) faults_.emplace_back(Law::Agree, nominal, atom);
      for (Formula nominal : near.nominals) faults_.emplace_back(Law::Agree, nominal, formulas_[atom].mirror);
    }
  }
}

/// An All over a path with jumps also speaks of nodes without an edge between them.
void Assembly::check_strangers(NodeId from) {
  const FormulaList no_edges{formulas_.linked()};
  const FormulaList boxes = boxes_of(nodes_[from]);
  for (NodeId to = 0; to < nodes_.size(); ++to) {
    if (nodes_[from].nominals.empty() && nodes_[to].nominals.empty()) break;
    if (to == from || strands_.contains({from, to})) continue;
    budget_.poll();
    situation_.set_node(no_edges, nodes_[to].facts);
    for (Formula box : boxes) {
      if (situation_.holds(formulas_[box].parts[0])) continue;
      share(nodes_[from], box);
      const FormulaList& nominals = nodes_[nodes_[to].nominals.empty() ? from : to].nominals;
      faults_.emplace_back(Law::Meet, nominals[0], kTrue);
    }
  }
}

std::vector<Assembly::Instance> Assembly::faults() {
  faults_.clear();
  for (const Node& node : nodes_) {
    if (node.worlds.size() < 2) continue;
    for (std::size_t i = 1; i < node.facts.size(); ++i) {
      if (node.facts[i - 1] == opposite(node.facts[i])) share(node, node.facts[i - 1]);
    }
  }
  for (const auto& [ends, strands] : strands_) {
    if (nodes_[ends.first].nominals.empty() && strands.size() == 1) continue;
    situation_.set_parent(nodes_[ends.first].facts);
    check_strands(ends.first, ends.second, strands);
  }
  for (NodeId node = 0; formulas_.single_links() && node < nodes_.size(); ++node) {
    situation_.set_parent(nodes_[node].facts);
    check_strangers(node);
  }
  return faults_;
}

Graph Assembly::graph() const {
  const Links& links = *translation_.links;
  Graph graph;
  while (graph.size() < nodes_.size()) graph.add_node();
  for (NodeId node = 0; node < nodes_.size(); ++node) {
    const FormulaList& facts = nodes_[node].facts;
    for (Formula fact : facts) {
      const Term term = formulas_[fact].term;
      if (!term || formulas_[fact].op != Op::Atom) continue;
      if (term.is(Kind::Class)) graph.add_class(node, term.name());
      if (term.is(Kind::Is) && term[0].is(Kind::Individual)) graph.name_individual(term[0].name(), node);
    }
    for (std::size_t label = 0; links.whole() && label < links.size(); ++label) {
      if (std::ranges::binary_search(facts, links.loop(label)))
        graph.add_edge(node, links.label(label), node);
    }
  }
  for (const auto& [ends, strands] : strands_) {
    for (const Strand& strand : strands) {
      budget_.poll();
      for (const Links::Letter& letter : links.letters(strand.atoms)) {
        if (!letter.backward) graph.add_edge(ends.first, letter.label, ends.second);
      }
    }
  }
  return graph;
}

}  // namespace equipath::modal
