// XPath 1.0's axes, node tests and predicates.

#include "model/evaluator/internals.hpp"
#include "model/labels.hpp"

namespace equipath {
namespace {

/// The nodes on an axis, nearest first.
std::vector<NodeId> nodes_on_axis(const Graph& graph, Axis axis, NodeId from) {
  std::vector<NodeId> nodes;
  const auto is_attribute = [&](NodeId node) { return is_attribute_label(label_into(graph, node)); };
  const auto parent = [&](NodeId node) { return graph.edges_to(node)[0].node; };
  const auto add_child = [&](NodeId node) {
    if (!is_attribute(node)) nodes.push_back(node);
  };
  if (axis == Axis::Self || axis == Axis::DescendantOrSelf || axis == Axis::AncestorOrSelf)
    nodes.push_back(from);
  switch (axis) {
    case Axis::Self: break;
    case Axis::Child:
    case Axis::Attribute:
      for (const Graph::Edge& edge : graph.edges_from(from)) {
        if (is_attribute(edge.node) == (axis == Axis::Attribute)) nodes.push_back(edge.node);
      }
      break;
    case Axis::Descendant:
    case Axis::DescendantOrSelf:
      for (NodeId node = from + 1, end = graph.subtree_end(from); node < end; ++node) add_child(node);
      break;
    case Axis::Parent:
      if (from != Graph::kRoot) nodes.push_back(parent(from));
      break;
    case Axis::Ancestor:
    case Axis::AncestorOrSelf:
      for (NodeId node = from; node != Graph::kRoot; node = parent(node)) nodes.push_back(parent(node));
      break;
    case Axis::FollowingSibling:
    case Axis::PrecedingSibling:
      if (from == Graph::kRoot || is_attribute(from)) break;
      for (const Graph::Edge& edge : graph.edges_from(parent(from))) {
        if (axis == Axis::FollowingSibling ? edge.node > from : edge.node < from) add_child(edge.node);
      }
      if (axis == Axis::PrecedingSibling) std::ranges::reverse(nodes);
      break;
    case Axis::Following:
      for (NodeId node = graph.subtree_end(from); node < graph.size(); ++node) add_child(node);
      break;
    case Axis::Preceding:
      for (NodeId node = from, ancestor = from; node != Graph::kRoot; --node) {
        if (node == ancestor) {
          ancestor = parent(node);
        } else {
          add_child(node);
        }
      }
      break;
    case Axis::Namespace: cannot_evaluate("the namespace axis: the data model has no namespace nodes");
  }
  return nodes;
}

bool passes_node_test(const Graph& graph, Term step, NodeId node) {
  const Term test = step[0];
  const std::string_view label = label_into(graph, node);
  if (test.is(Kind::Self)) return true;
  if (node == Graph::kRoot) return false;
  if (!test.is(Kind::Call)) return follows(test, label);
  if (test.arity() != 1) cannot_evaluate("the node test " + std::string(test.name()));
  if (test.name() != "namespace")
    return label == kInstructionLabel && graph.written_name(node) == test[0].name();
  return is_attribute_label(label) == (axis_of(step) == Axis::Attribute) && has_namespace(label) &&
         expanded_name(label).uri == test[0].name();
}

}  // namespace

NodeSet Evaluator::follow_step(Term step, NodeId from) {
  if (!graph_.xml()) cannot_evaluate("XPath on data that is not XML");
  if (is_value_node(from)) return {};
  NodeSet nodes = nodes_on_axis(graph_, axis_of(step), from);
  std::erase_if(nodes, [&](NodeId node) { return !passes_node_test(graph_, step, node); });
  nodes = filter(std::move(nodes), step.parts().subspan(1));
  if (nodes.size() > 1 && nodes[0] > nodes[1]) std::ranges::reverse(nodes);
  return nodes;
}

NodeSet Evaluator::filter(NodeSet in_order, Parts predicates) {
  for (Term predicate : predicates) {
    NodeSet kept;
    for (std::size_t position = 1; position <= in_order.size(); ++position) {
      const Value value = evaluate(predicate, {in_order[position - 1], position, in_order.size()});
      const auto* number = std::get_if<double>(&value);
      if (number != nullptr ? *number == static_cast<double>(position) : as_boolean(value)) {
        kept.push_back(in_order[position - 1]);
      }
    }
    in_order = std::move(kept);
  }
  return in_order;
}

}  // namespace equipath
