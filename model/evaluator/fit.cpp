// Whether a database fits a catalog. Fitting a schema is Definition 8 of Calvanese, De Giacomo and Lenzerini,
// "Semi-structured Data with Constraints and Incomplete Information".

#include <cctype>
#include <set>

#include "model/evaluator/internals.hpp"
#include "model/labels.hpp"
#include "model/polling.hpp"

namespace equipath {
namespace {

bool is_xml_name(std::string_view name) {
  const auto starts_name = [](unsigned char c) { return std::isalpha(c) != 0 || c == '_' || c >= 0x80; };
  const auto continues_name = [&](unsigned char c) {
    return starts_name(c) || std::isdigit(c) != 0 || c == '-' || c == '.' || c == ':';
  };
  return !name.empty() && starts_name(name[0]) && std::ranges::all_of(name, continues_name);
}

/// Whether a node's own edges could stand in a document, in this order.
bool has_well_formed_edges(const Graph& graph, NodeId node) {
  std::set<std::string_view> attributes;
  std::string_view previous = "@";
  NodeId expected = node + 1;
  for (const Graph::Edge& edge : graph.edges_from(node)) {
    const std::string_view label = graph.label_name(edge.label);
    const bool is_leaf = is_attribute_label(label) || is_reserved_label(label);
    if (edge.node != expected || (!is_reserved_label(label) && !is_xml_name(expanded_name(label).local)))
      return false;
    if (is_leaf ? !graph.edges_from(edge.node).empty() : graph.stored_value(edge.node).has_value())
      return false;
    if (is_attribute_label(label) && (!is_attribute_label(previous) || !attributes.insert(label).second))
      return false;
    if (label == kTextLabel && (previous == kTextLabel || graph.stored_value(edge.node).value_or("").empty()))
      return false;
    previous = label;
    expected = graph.subtree_end(edge.node);
  }
  return true;
}

}  // namespace

bool is_document(const Graph& graph) {
  if (!graph.xml() || graph.stored_value(Graph::kRoot)) return false;
  std::size_t elements = 0;
  for (const Graph::Edge& edge : graph.edges_from(Graph::kRoot)) {
    const std::string_view label = graph.label_name(edge.label);
    if (is_attribute_label(label) || label == kTextLabel) return false;
    elements += is_reserved_label(label) ? 0 : 1;
  }
  for (NodeId node = 0; node < graph.size(); ++node) {
    if (!has_well_formed_edges(graph, node)) return false;
  }
  return elements == 1;
}

/// Pairs each node with each type that it might need, and takes pairs away until the rest is a simulation.
bool Evaluator::fits(const Schema& schema) {
  using Pair = std::pair<NodeId, std::uint32_t>;
  if (schema.nodes.empty()) return false;
  // For each edge of the node, the pairs that could answer it.
  const auto choices = [&](Pair pair) {
    std::vector<std::vector<Pair>> for_edges;
    for (const Graph::Edge& edge : graph_.edges_from(pair.first)) {
      poll_for(budget_, schema.nodes[pair.second].edges.size());
      const std::string_view label = graph_.label_name(edge.label);
      if (is_reserved_label(label)) continue;
      for_edges.emplace_back();
      for (const Schema::Edge& allowed : schema.nodes[pair.second].edges) {
        if (admits(allowed.label, label)) for_edges.back().emplace_back(edge.node, allowed.target);
      }
    }
    return for_edges;
  };

  const Pair roots{Graph::kRoot, 0};
  std::set<Pair> pairs{roots};
  std::vector<Pair> in_order{roots};
  for (std::size_t i = 0; i < in_order.size(); ++i) {
    for (const std::vector<Pair>& options : choices(in_order[i])) {
      for (Pair option : options) {
        if (pairs.insert(option).second) in_order.push_back(option);
      }
    }
  }
  std::erase_if(pairs, [&](Pair pair) {
    return !std::ranges::all_of(schema.nodes[pair.second].requirements,
                                [&](Term requirement) { return holds(requirement, pair.first); });
  });
  const auto is_unanswered = [&](const std::vector<Pair>& options) {
    return std::ranges::none_of(options, [&](Pair option) { return pairs.contains(option); });
  };
  while (std::erase_if(pairs, [&](Pair pair) { return std::ranges::any_of(choices(pair), is_unanswered); }) >
         0) {
  }
  return pairs.contains(roots);
}

bool Evaluator::fits(const Catalog& catalog) {
  if (catalog.xml() && !is_document(graph_)) return false;
  set_ids(catalog);
  return std::ranges::all_of(catalog.constraints(),
                             [&](const Constraint& fact) { return holds(fact.condition); }) &&
         std::ranges::all_of(catalog.declarations().schemas,
                             [&](const Schema& schema) { return fits(schema); });
}

}  // namespace equipath
