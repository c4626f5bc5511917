// Where paths lead. Backwards, a path is always the converse of what it is forwards.

#include <iterator>
#include <unordered_set>

#include "model/evaluator/internals.hpp"
#include "model/evaluator/strings.hpp"
#include "model/labels.hpp"
#include "model/polling.hpp"

namespace equipath {
namespace {

constexpr std::size_t kManyEdges = 256;

void append_nodes(NodeSet& nodes, const NodeSet& more) {
  nodes.insert(nodes.end(), more.begin(), more.end());
}

/// False only if the path leads nowhere from any value node.
bool may_leave_value_node(Term path) {
  switch (path.kind()) {
    case Kind::Label:
    case Kind::AnyLabel:
    case Kind::AnyAttribute:
    case Kind::LabelVariable:
    case Kind::Nothing:
    case Kind::Value:
    case Kind::Tokens:
    case Kind::Refs:
    case Kind::NextSibling:
    case Kind::Step: return false;
    case Kind::Inverse: return !is_edge(path[0]) && !path[0].is(Kind::Link);
    case Kind::Link:
    case Kind::Sequence:
    case Kind::Intersection:
    case Kind::Difference:
    case Kind::Plus:
    case Kind::Filter: return may_leave_value_node(path[0]);
    case Kind::Union: return std::ranges::any_of(path.parts(), may_leave_value_node);
    default: return true;
  }
}

NodeSet next_sibling(const Graph& graph, NodeId node) {
  if (!graph.xml() || node >= graph.size() || is_attribute_label(label_into(graph, node))) return {};
  const NodeId next = graph.subtree_end(node);
  if (next == graph.size() || graph.edges_to(next)[0].node != graph.edges_to(node)[0].node) return {};
  return {next};
}

}  // namespace

NodeSet Evaluator::follow(Term path, Focus from) {
  budget_.poll();
  const NodeId node = from.node;
  NodeSet ends;
  switch (path.kind()) {
    case Kind::Label:
    case Kind::AnyLabel:
    case Kind::AnyAttribute:
    case Kind::LabelVariable:
      if (!is_value_node(node)) follow_edges(path, graph_.edges_from(node), ends);
      break;
    case Kind::Self: return {node};
    case Kind::Nothing: return {};
    case Kind::Inverse: return follow_back(path[0], {node});
    case Kind::Sequence:
      ends = follow(path[0], from);
      for (Term step : path.parts().subspan(1)) ends = follow_each(step, ends);
      return ends;
    case Kind::Union:
      for (Term branch : path.parts()) append_nodes(ends, follow(branch, from));
      break;
    case Kind::Intersection:
    case Kind::Difference:
      ends = follow(path[0], from);
      for (Term other : path.parts().subspan(1)) {
        const NodeSet others = follow(other, from);
        std::erase_if(ends, [&](NodeId end) { return has_node(others, end) == path.is(Kind::Difference); });
      }
      return ends;
    case Kind::Star: return follow_star(path, node);
    case Kind::Plus: return closure(path[0], follow(path[0], node), false);
    case Kind::Optional:
      ends = follow(path[0], node);
      ends.push_back(node);
      break;
    case Kind::Test: return holds(path[0], node) ? NodeSet{node} : NodeSet{};
    case Kind::Value:
    case Kind::TextOf:
      if (is_value_node(node) && path.is(Kind::Value)) return {};
      if (const auto own = text(node)) return {value_node(*own)};
      return {};
    case Kind::Tokens:
      if (is_value_node(node)) return {};
      for_each_token(text(node).value_or(""),
                     [&](std::string_view word) { ends.push_back(value_node(word)); });
      break;
    case Kind::Ref:
    case Kind::Refs: return follow_reference(path, node);
    case Kind::Link: return follow_link(path, node);
    case Kind::Anywhere: return data_nodes();
    case Kind::NextSibling: return next_sibling(graph_, node);
    case Kind::Step: return follow_step(path, node);
    case Kind::Filter: return filter(follow(path[0], from), path.parts().subspan(1));
    case Kind::Root:
    case Kind::Individual:
    case Kind::Variable:
    case Kind::ValueNode:
    case Kind::Witness:
      if (const NodeId named = node_of(path); named != kUnbound) return {named};
      return {};
    default: return as_nodes(evaluate(path, from));
  }
  make_set(ends);
  return ends;
}

NodeSet Evaluator::follow_each(Term path, const NodeSet& from) {
  if (from.size() == 1) return follow(path, from[0]);
  NodeSet ends;
  std::size_t crowded = 2 * graph_.size();
  for (NodeId node : from) {
    append_nodes(ends, follow(path, node));
    if (ends.size() > crowded) {
      make_set(ends);
      crowded = std::max(crowded, 2 * ends.size());
    }
  }
  make_set(ends);
  return ends;
}

NodeSet Evaluator::follow_back(Term path, const NodeSet& to) {
  budget_.poll();
  NodeSet origins;
  if (to.empty()) return origins;
  switch (path.kind()) {
    case Kind::Label:
    case Kind::AnyLabel:
    case Kind::AnyAttribute:
    case Kind::LabelVariable:
      for (NodeId node : to) {
        if (!is_value_node(node)) follow_edges(path, graph_.edges_to(node), origins);
      }
      break;
    case Kind::Self:
    case Kind::Nothing:
    case Kind::Test: return follow_each(path, to);
    case Kind::Anywhere: return is_value_node(to[0]) ? NodeSet{} : all_nodes();
    case Kind::Inverse: return follow_each(path[0], to);
    case Kind::Link: return follow_back(path[0], to);
    case Kind::Sequence:
      origins = to;
      for (std::size_t step = path.arity(); step-- > 0;) origins = follow_back(path[step], origins);
      return origins;
    case Kind::Union:
      for (Term branch : path.parts()) append_nodes(origins, follow_back(branch, to));
      break;
    case Kind::Star: return closure(path[0], to, true);
    case Kind::Plus: return closure(path[0], follow_back(path[0], to), true);
    case Kind::Optional:
      origins = follow_back(path[0], to);
      append_nodes(origins, to);
      break;
    default: return scan_back(path, to);
  }
  make_set(origins);
  return origins;
}

NodeSet Evaluator::scan_back(Term path, const NodeSet& to) {
  // TextOf leads from a value node only to itself, and that may be one of which the data knows nothing.
  NodeSet candidates = path.is(Kind::TextOf) || !may_leave_value_node(path) ? data_nodes() : all_nodes();
  if (may_leave_value_node(path)) append_nodes(candidates, to);
  make_set(candidates);
  std::erase_if(candidates, [&](NodeId node) {
    return std::ranges::none_of(follow(path, node), [&](NodeId end) { return has_node(to, end); });
  });
  return candidates;
}

const NodeSet& Evaluator::starts(Term path) {
  return may_leave_value_node(path) ? all_nodes() : data_nodes();
}

void Evaluator::follow_edges(Term edge, std::span<const Graph::Edge> edges, NodeSet& ends) {
  if (edges.size() > kManyEdges) poll_for(budget_, edges.size());
  if (edge.is(Kind::Label)) {
    const auto [entry, is_new] = labels_.try_emplace(edge);
    if (is_new) entry->second = graph_.find_label(edge.name());
    const std::optional<LabelId> wanted = entry->second;
    for (const Graph::Edge& stored : edges) {
      if (stored.label == wanted) ends.push_back(stored.node);
    }
    return;
  }
  const auto names_it = [&](std::string_view label) {
    const auto found = graph_.individuals().find(label);
    return found != graph_.individuals().end() && found->second == node_of(edge[0]);
  };
  for (const Graph::Edge& stored : edges) {
    const std::string_view label = graph_.label_name(stored.label);
    if (edge.is(Kind::LabelVariable) ? names_it(label) : follows(edge, label)) ends.push_back(stored.node);
  }
}

NodeSet Evaluator::follow_reference(Term reference, NodeId from) {
  const auto own = text(from);
  if (!own || (reference.is(Kind::Refs) && is_value_node(from))) return {};
  NodeSet ends;
  for (NodeId base : follow(reference[2], from)) {
    const auto add = [&](std::string_view key) { append_nodes(ends, look_up(reference, base, key)); };
    if (reference.is(Kind::Ref)) {
      add(*own);
    } else {
      for_each_token(*own, add);
    }
  }
  make_set(ends);
  return ends;
}

NodeSet Evaluator::look_up(Term reference, NodeId base, std::string_view key) {
  NodeSet targets = follow(reference[0], base);
  std::erase_if(targets, [&](NodeId target) {
    return std::ranges::none_of(follow(reference[1], target), [&](NodeId end) { return text(end) == key; });
  });
  return targets;
}

/// `reached`, and all that repeating the path adds to it.
NodeSet Evaluator::closure(Term path, NodeSet reached, bool backwards) {
  std::unordered_set<NodeId> seen(reached.begin(), reached.end());
  for (NodeSet frontier = reached; !frontier.empty();) {
    frontier = backwards ? follow_back(path, frontier) : follow_each(path, frontier);
    std::erase_if(frontier, [&](NodeId node) { return !seen.insert(node).second; });
    append_nodes(reached, frontier);
  }
  make_set(reached);
  return reached;
}

}  // namespace equipath
