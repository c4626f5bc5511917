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
    case Axis::Self:
    case Axis::Namespace: break;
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
  }
  return nodes;
}

bool node_passes(const Graph& graph, Term step, NodeId node) {
  const bool names_target = step[0].is(Kind::Call) && step[0].name() != "namespace";
  return passes_node_test(step, label_into(graph, node)) &&
         (!names_target || graph.written_name(node) == step[0][0].name());
}

}  // namespace

bool passes_node_test(Term step, std::string_view label) {
  const Term test = step[0];
  if (test.is(Kind::Self) || label.empty()) return test.is(Kind::Self);
  if (!test.is(Kind::Call)) return follows(test, label);
  if (test.arity() != 1) cannot_evaluate("the node test " + std::string(test.name()));
  if (test.name() != "namespace") return label == kInstructionLabel;
  if (is_attribute_label(label) != (axis_of(step) == Axis::Attribute)) return false;
  // A prefix that the caller did not declare is matched as written.
  const ExpandedName name = expanded_name(label);
  if (has_namespace(label)) return name.uri == test[0].name();
  return test[0].name().ends_with(':') && name.local.starts_with(test[0].name());
}

NodeSet Evaluator::follow_step(Term step, NodeId from) {
  if (!graph_.xml()) cannot_evaluate("XPath on data that is not XML");
  const Axis axis = axis_of(step);
  NodeSet nodes;
  if (is_value_node(from)) {
    nodes = around_namespace_node(step, from);
  } else if (axis == Axis::Namespace) {
    nodes = namespace_nodes(step[0], from);
  } else {
    nodes = nodes_on_axis(graph_, axis, from);
    std::erase_if(nodes, [&](NodeId node) { return !node_passes(graph_, step, node); });
  }
  nodes = filter(std::move(nodes), step.parts().subspan(1));
  make_set(nodes);
  return nodes;
}

Namespaces Evaluator::prefixes_at(NodeId /*element*/) {
  cannot_evaluate("the namespace axis without a document");
}

NodeSet Evaluator::namespace_nodes(Term test, NodeId element) {
  const std::string_view label = label_into(graph_, element);
  if (label.empty() || is_attribute_label(label) || is_reserved_label(label)) return {};
  if (!namespaces_of_.contains(element)) {
    for (const auto& [prefix, uri] : prefixes_at(element)) {
      const NodeId node = graph_.size() + texts_.size();
      texts_.push_back(uri);
      namespace_nodes_[node] = {element, prefix};
      namespaces_of_[element].push_back(node);
    }
  }
  NodeSet nodes = namespaces_of_[element];
  if (test.is(Kind::Self) || test.is(Kind::AnyLabel)) return nodes;
  std::erase_if(nodes, [&](NodeId node) {
    return !test.is(Kind::Label) || namespace_nodes_[node].prefix != test.name();
  });
  return nodes;
}

/// A namespace node stands just after its element, as an attribute does. Nearest first.
NodeSet Evaluator::around_namespace_node(Term step, NodeId from) {
  const auto found = namespace_nodes_.find(from);
  if (found == namespace_nodes_.end()) return {};
  const NodeId element = found->second.element;
  const Axis axis = axis_of(step);
  NodeSet nodes;
  if (axis == Axis::Parent) nodes = {element};
  if (axis == Axis::Preceding) nodes = nodes_on_axis(graph_, axis, element);
  if (axis == Axis::Ancestor || axis == Axis::AncestorOrSelf)
    nodes = nodes_on_axis(graph_, Axis::AncestorOrSelf, element);
  if (axis == Axis::Following) {
    nodes = nodes_on_axis(graph_, Axis::Descendant, element);
    std::ranges::copy(nodes_on_axis(graph_, axis, element), std::back_inserter(nodes));
  }
  std::erase_if(nodes, [&](NodeId node) { return !node_passes(graph_, step, node); });
  const bool with_self = axis == Axis::Self || axis == Axis::AncestorOrSelf || axis == Axis::DescendantOrSelf;
  if (with_self && step[0].is(Kind::Self)) nodes.insert(nodes.begin(), from);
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
