// Steps taken from a whole set of nodes in one pass. Nodes are numbered in document order, so descendants,
// and what follows or precedes a node, are ranges of an array of labels.

#include "model/evaluator/sets.hpp"
#include "model/labels.hpp"
#include "store/indexed_evaluator.hpp"

namespace equipath {
namespace {

bool is_swept_axis(Axis axis) {
  return axis == Axis::Child || axis == Axis::Attribute || axis == Axis::Descendant ||
         axis == Axis::DescendantOrSelf || axis == Axis::Following || axis == Axis::Preceding;
}

bool is_all_elements_below(Term path) { return path.is(Kind::Star) && path[0].is(Kind::AnyLabel); }

}  // namespace

const IndexedEvaluator::Sweep* IndexedEvaluator::sweep_for(Term path) {
  if (!is_edge(path) && !path.is(Kind::Step) && !is_all_elements_below(path)) return nullptr;
  const auto build = [&]() -> std::optional<Sweep> {
    const bool is_step = path.is(Kind::Step);
    if (is_step && (!is_swept_axis(axis_of(path)) || path[0].is(Kind::Call))) return std::nullopt;
    Sweep how{is_step ? axis_of(path) : is_edge(path) ? Axis::Child : Axis::DescendantOrSelf};
    how.with_self = how.axis == Axis::DescendantOrSelf && (!is_step || path[0].is(Kind::Self));
    for (LabelId id = 0; id < graph().label_count(); ++id) {
      const std::string_view label = graph().label_name(id);
      const bool on_axis = is_attribute_label(label) == (how.axis == Axis::Attribute);
      const bool passes =
          is_step ? on_axis && passes_node_test(path, label) : follows(is_edge(path) ? path : path[0], label);
      how.passes.push_back(passes ? 1 : 0);
    }
    how.passes.push_back(0);  // the root's
    if (labels_.empty() && how.axis != Axis::Child && how.axis != Axis::Attribute) {
      labels_.push_back(graph().label_count());
      for (NodeId node = 1; node < graph().size(); ++node) labels_.push_back(graph().edges_to(node)[0].label);
    }
    return how;
  };
  auto found = sweeps_.find(path);
  if (found == sweeps_.end()) found = sweeps_.emplace(path, as_indexing(build)).first;
  const std::optional<Sweep>& how = found->second;
  return how ? &*how : nullptr;
}

/// `from` has at least one node, and no value node.
NodeSet IndexedEvaluator::sweep(const Sweep& how, const NodeSet& from) {
  NodeSet ends;
  const auto add_range = [&](NodeId first, NodeId end) {
    for (NodeId node = first; node < end; ++node) {
      if (how.passes[labels_[node]] != 0) ends.push_back(node);
    }
  };
  budget().poll();
  if (how.axis == Axis::Following) {
    const auto end_of = [&](NodeId node) { return graph().subtree_end(node); };
    add_range(end_of(std::ranges::min(from, {}, end_of)), graph().size());
  } else if (how.axis == Axis::Preceding) {
    for (NodeId node = from.back(); node != Graph::kRoot; node = graph().edges_to(node)[0].node) {
      add_range(graph().edges_to(node)[0].node + 1, node);
    }
  } else if (how.axis == Axis::Child || how.axis == Axis::Attribute) {
    for (NodeId node : from) {
      for (const Graph::Edge& edge : graph().edges_from(node)) {
        if (how.passes[edge.label] != 0) ends.push_back(edge.node);
      }
    }
  } else {
    NodeId covered = 0;
    for (NodeId node : from) {
      const bool passes = how.passes[labels_[node]] != 0;
      if (how.axis == Axis::DescendantOrSelf &&
          (node < covered ? how.with_self && !passes : how.with_self || passes)) {
        ends.push_back(node);
      }
      if (node >= covered) add_range(node + 1, covered = graph().subtree_end(node));
    }
  }
  make_set(ends);
  return ends;
}

NodeSet IndexedEvaluator::follow_each(Term path, const NodeSet& from) {
  if (from.empty()) return {};
  const Sweep* how = is_value_node(from.back()) ? nullptr : sweep_for(path);
  if (how == nullptr) return Evaluator::follow_each(path, from);
  if (!path.is(Kind::Step)) return sweep(*how, from);
  const auto predicates = path.parts().subspan(1);
  if (std::ranges::any_of(predicates, is_positional)) return Evaluator::follow_each(path, from);
  return filter(sweep(*how, from), predicates);
}

NodeSet IndexedEvaluator::follow_step(Term step, NodeId from) {
  const Sweep* how = is_value_node(from) ? nullptr : sweep_for(step);
  if (how == nullptr) return Evaluator::follow_step(step, from);
  NodeSet nodes = sweep(*how, {from});
  if (how->axis == Axis::Preceding) std::ranges::reverse(nodes);
  nodes = filter(std::move(nodes), step.parts().subspan(1));
  if (how->axis == Axis::Preceding) std::ranges::reverse(nodes);
  return nodes;
}

NodeSet IndexedEvaluator::follow_star(Term star, NodeId from) {
  const Sweep* how = is_value_node(from) ? nullptr : sweep_for(star);
  return how == nullptr ? Evaluator::follow_star(star, from) : sweep(*how, {from});
}

}  // namespace equipath
