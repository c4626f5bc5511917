#include "tests/support/graphs.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "model/labels.hpp"

namespace equipath::testing {
namespace {

using Visit = std::function<bool(const Graph&)>;

/// A node that could come next in a document.
struct Growth {
  NodeId parent;
  std::string label;
  std::optional<std::string> value;
};

std::string_view last_label(const Graph& graph, NodeId node) {
  return graph.edges_from(node).empty() ? "@" : graph.label_name(graph.edges_from(node).back().label);
}

void add_growths(const Graph& graph, NodeId parent, const GraphShape& shape, std::vector<Growth>& all) {
  const std::string_view last = last_label(graph, parent);
  const bool inside = parent != Graph::kRoot;
  for (const std::string& label : shape.labels) {
    if (!is_attribute_label(label)) {
      if (inside || graph.size() == 1) all.push_back({parent, label});
    } else if (inside && is_attribute_label(last) && label > last) {
      for (const std::string& value : shape.values) all.push_back({parent, label, value});
      if (shape.values.empty()) all.push_back({parent, label, ""});
    }
  }
  for (const std::string& value : shape.values) {
    if (inside && last != kTextLabel && !value.empty())
      all.push_back({parent, std::string(kTextLabel), value});
  }
  if (shape.remarks && graph.size() > 1) {
    all.push_back({parent, std::string(kCommentLabel), "c"});
    if (inside) all.push_back({parent, std::string(kInstructionLabel), "i"});
  }
}

std::vector<Growth> growths(const Graph& graph, const GraphShape& shape) {
  std::vector<Growth> all;
  for (NodeId node = graph.size() - 1;; node = graph.edges_to(node)[0].node) {
    if (!graph.stored_value(node)) add_growths(graph, node, shape, all);
    if (node == Graph::kRoot) return all;
  }
}

void grow(Graph& graph, const Growth& growth) {
  const NodeId node = graph.add_child(growth.parent, growth.label);
  if (growth.value) graph.set_value(node, *growth.value);
  if (growth.label == kInstructionLabel) graph.set_written_name(node, "p");
}

bool visit_documents_from(const Graph& graph, const GraphShape& shape, const Visit& visit) {
  if (graph.size() > 1 && !visit(graph)) return false;
  return graph.size() >= shape.max_nodes ||
         std::ranges::all_of(growths(graph, shape), [&](const Growth& growth) {
           Graph larger = graph;
           grow(larger, growth);
           return visit_documents_from(larger, shape, visit);
         });
}

/// `choose(n)` gives a number below n, and `connect()` says whether the next edge exists.
template <typename Choose, typename Connect>
Graph chosen_graph(std::size_t size, const GraphShape& shape, const Choose& choose, const Connect& connect) {
  Graph graph;
  while (graph.size() < size) graph.add_node();
  for (NodeId node = 0; node < size; ++node) {
    for (const std::string& label : shape.labels) {
      for (NodeId end = 0; end < size; ++end) {
        if (connect()) graph.add_edge(node, label, end);
      }
    }
    if (const std::size_t value = choose(shape.values.size() + 1))
      graph.set_value(node, shape.values[value - 1]);
    for (const std::string& name : shape.classes) {
      if (choose(2) == 1) graph.add_class(node, name);
    }
  }
  for (const std::string& name : shape.individuals) graph.name_individual(name, choose(size));
  return graph;
}

std::string escape_markup(std::string_view text) {
  std::string escaped;
  for (char c : text) {
    const bool special = std::string_view("<>&\"\t\n\r").find(c) != std::string_view::npos;
    escaped += special ? fmt::format("&#{};", static_cast<int>(c)) : std::string(1, c);
  }
  return escaped;
}

std::string show_xml(const Graph& graph, NodeId node, std::string_view label) {
  std::string value = escape_markup(graph.stored_value(node).value_or(""));
  if (label == kTextLabel) return value;
  if (label == kCommentLabel) return "<!--" + value + "-->";
  if (label == kInstructionLabel) return fmt::format("<?{} {}?>", graph.written_name(node), value);
  std::string name(label.substr(is_attribute_label(label) ? 1 : 0));
  std::string attributes;
  if (const std::size_t close = name.find('}'); close != std::string::npos) {
    attributes = fmt::format(R"( xmlns:n{}="{}")", node, name.substr(1, close - 1));
    name = fmt::format("n{}:{}", node, name.substr(close + 1));
  }
  if (is_attribute_label(label)) return fmt::format(R"({} {}="{}")", attributes, name, value);
  std::string content;
  for (const Graph::Edge& edge : graph.edges_from(node)) {
    const std::string_view below = graph.label_name(edge.label);
    (is_attribute_label(below) ? attributes : content) += show_xml(graph, edge.node, below);
  }
  return node == Graph::kRoot ? content : fmt::format("<{0}{1}>{2}</{0}>", name, attributes, content);
}

}  // namespace

Graph random_graph(std::mt19937& random, const GraphShape& shape) {
  const auto choose = [&](std::size_t count) { return random() % count; };
  const std::size_t size = 1 + std::max(choose(shape.max_nodes), choose(shape.max_nodes));
  const double chance = std::min(0.5, shape.degree / static_cast<double>(size * shape.labels.size()));
  return chosen_graph(size, shape, choose,
                      [&] { return static_cast<double>(choose(10000)) < chance * 10000; });
}

Graph random_document(std::mt19937& random, const GraphShape& shape) {
  Graph graph(true);
  const std::size_t size = 1 + std::max(random() % shape.max_nodes, random() % shape.max_nodes);
  while (graph.size() < std::max<std::size_t>(size, 2)) {
    const std::vector<Growth> options = growths(graph, shape);
    grow(graph, options.at(random() % options.size()));
  }
  return graph;
}

bool for_each_graph(const GraphShape& shape, const Visit& visit) {
  for (std::size_t size = 1; size <= shape.max_nodes; ++size) {
    // The choices are the digits of a counter, which is done when something is left over.
    for (std::uint64_t counter = 0;; ++counter) {
      std::uint64_t rest = counter;
      const auto choose = [&](std::size_t count) { return std::exchange(rest, rest / count) % count; };
      const Graph graph = chosen_graph(size, shape, choose, [&] { return choose(2) == 1; });
      if (rest != 0) break;
      if (!visit(graph)) return false;
    }
  }
  return true;
}

bool for_each_document(const GraphShape& shape, const Visit& visit) {
  return visit_documents_from(Graph(true), shape, visit);
}

std::string show(const Graph& graph) {
  if (graph.xml()) return show_xml(graph, Graph::kRoot, "");
  std::string text = fmt::format("{} nodes;", graph.size());
  for (NodeId node = 0; node < graph.size(); ++node) {
    for (const Graph::Edge& edge : graph.edges_from(node)) {
      text += fmt::format(" {} -{}-> {};", node, graph.label_name(edge.label), edge.node);
    }
    if (const auto value = graph.stored_value(node)) text += fmt::format(R"( {} = "{}";)", node, *value);
    for (const std::string& name : graph.classes(node)) text += fmt::format(" {} is {};", node, name);
  }
  for (const auto& [name, node] : graph.individuals()) text += fmt::format(" ${} is {};", name, node);
  return text;
}

}  // namespace equipath::testing
