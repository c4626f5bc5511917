#include "service/engine/database.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <pugixml.hpp>
#include <sstream>

#include "frontend/syntax/text.hpp"
#include "model/labels.hpp"

namespace equipath::service {
namespace {

std::string node_name(NodeId node) { return fmt::format("n{}", node); }

/// What people are told of a node besides its edges.
std::vector<std::string> node_notes(const Graph& graph, NodeId node) {
  std::vector<std::string> notes;
  if (const auto value = graph.stored_value(node)) notes.push_back("= " + json_string(*value));
  for (const std::string& name : graph.classes(node)) notes.push_back("is " + name);
  for (const auto& [name, named] : graph.individuals()) {
    if (named == node) notes.push_back("is $" + name);
  }
  return notes;
}

std::string dot_escaped(std::string_view text) {
  std::string escaped;
  for (char byte : text) {
    if (byte == '"' || byte == '\\') escaped += '\\';
    escaped += byte == '&' ? "&amp;" : std::string(1, byte);
  }
  return escaped;
}

/// Gives each namespace a prefix, declared on the document element.
class XmlWriter {
 public:
  explicit XmlWriter(const Graph& graph) {
    std::vector<pugi::xml_node> made(graph.size());
    made[Graph::kRoot] = document_;
    for (NodeId node = 1; node < graph.size(); ++node) {
      const Graph::Edge up = graph.edges_to(node).front();
      const std::string_view label = graph.label_name(up.label);
      const std::string value(graph.stored_value(node).value_or(""));
      pugi::xml_node parent = made[up.node];
      if (is_attribute_label(label)) {
        parent.append_attribute(qualified(label.substr(1)).c_str()).set_value(value.c_str());
      } else if (label == kInstructionLabel) {
        const std::string target(graph.written_name(node));
        made[node] = parent.append_child(pugi::node_pi);
        made[node].set_name(target.empty() ? "instruction" : target.c_str());
        made[node].set_value(value.c_str());
      } else if (is_reserved_label(label)) {
        parent.append_child(label == kTextLabel ? pugi::node_pcdata : pugi::node_comment)
            .set_value(value.c_str());
      } else {
        made[node] = parent.append_child(qualified(label).c_str());
      }
    }
    for (const auto& [uri, prefix] : prefixes_) {
      document_.document_element().append_attribute(("xmlns:" + prefix).c_str()).set_value(uri.c_str());
    }
  }

  std::string text() const {
    std::ostringstream out;
    document_.save(out, "", pugi::format_raw | pugi::format_no_declaration);
    return out.str();
  }

 private:
  std::string qualified(std::string_view label) {
    if (!has_namespace(label)) return std::string(label);
    const std::size_t close = label.rfind('}');
    const std::string uri(label.substr(1, close - 1));
    const std::string prefix =
        uri == kXmlUri ? "xml"
                       : prefixes_.emplace(uri, fmt::format("ns{}", prefixes_.size() + 1)).first->second;
    return fmt::format("{}:{}", prefix, label.substr(close + 1));
  }

  pugi::xml_document document_;
  std::map<std::string, std::string> prefixes_;
};

using NodesByName = std::map<std::string_view, NodeId>;

void read_graph_edges(const json::value& database, Graph& graph, NodesByName& nodes) {
  for (const json::value& name : database.at("nodes").as_array()) {
    if (!nodes.contains(name.as_string())) nodes.emplace(name.as_string(), graph.add_node());
  }
  for (const json::value& edge : database.at("edges").as_array()) {
    graph.add_edge(nodes.at(edge.at(0).as_string()), edge.at(1).as_string(),
                   nodes.at(edge.at(2).as_string()));
  }
}

/// A node's edges are in document order.
void read_tree_edges(const json::value& database, Graph& graph, NodesByName& nodes) {
  std::map<std::string_view, std::vector<const json::value*>> edges_from;
  const json::array& edges = database.at("edges").as_array();
  for (const json::value& edge : edges) edges_from[edge.at(0).as_string()].push_back(&edge);
  std::vector<const json::value*> waiting;
  const auto descend = [&](std::string_view name) {
    auto& below = edges_from[name];
    std::stable_partition(below.begin(), below.end(), [](const json::value* edge) {
      return is_attribute_label(edge->at(1).as_string());
    });
    waiting.insert(waiting.end(), below.rbegin(), below.rend());
  };
  for (descend(nodes.begin()->first); !waiting.empty();) {
    const json::value& edge = *waiting.back();
    waiting.pop_back();
    const NodeId child = graph.add_child(nodes.at(edge.at(0).as_string()), edge.at(1).as_string());
    require(nodes.emplace(edge.at(2).as_string(), child).second, "the database is not a tree");
    descend(edge.at(2).as_string());
  }
  require(nodes.size() == edges.size() + 1 && nodes.size() == database.at("nodes").as_array().size(),
          "the database is not a tree");
}

}  // namespace

json::object database_json(const Counterexample& database) {
  const Graph& graph = database.graph;
  json::array nodes;
  json::array edges;
  json::object values;
  json::object classes;
  json::object targets;
  for (NodeId node = 0; node < graph.size(); ++node) {
    const std::string name = node_name(node);
    nodes.emplace_back(name);
    for (const Graph::Edge& edge : graph.edges_from(node)) {
      edges.push_back(json::array{name, graph.label_name(edge.label), node_name(edge.node)});
    }
    if (const auto value = graph.value(node)) values[name] = *value;
    const auto names = graph.classes(node);
    if (!names.empty()) classes[name] = strings_json({names.begin(), names.end()});
    if (!graph.written_name(node).empty()) targets[name] = graph.written_name(node);
  }
  json::array answer;
  for (const Counterexample::Node& node : database.answer) {
    answer.push_back(node.id ? json::value(node_name(*node.id)) : json::object{{"value", node.text}});
  }
  json::object reply{{"root", node_name(Graph::kRoot)}, {"nodes", std::move(nodes)},
                     {"edges", std::move(edges)},       {"values", std::move(values)},
                     {"classes", std::move(classes)},   {"answer", std::move(answer)}};
  json::object individuals;
  for (const auto& [name, node] : graph.individuals()) individuals[name] = node_name(node);
  if (!individuals.empty()) reply["individuals"] = std::move(individuals);
  if (!targets.empty()) reply["names"] = std::move(targets);
  if (graph.xml()) reply["xml"] = database_xml(graph);
  return reply;
}

std::string database_text(const Counterexample& database) {
  const Graph& graph = database.graph;
  std::string text = graph.xml() ? "  " + database_xml(graph) + "\n" : "";
  text += "  n0 is the root\n";
  for (NodeId node = 0; node < graph.size(); ++node) {
    for (const std::string& note : node_notes(graph, node)) text += fmt::format("  n{} {}\n", node, note);
    for (const Graph::Edge& edge : graph.edges_from(node)) {
      text += fmt::format("  n{} -{}-> n{}\n", node, graph.label_name(edge.label), edge.node);
    }
  }
  std::vector<std::string> row;
  for (const Counterexample::Node& node : database.answer) {
    row.push_back(node.id ? node_name(*node.id) : json_string(node.text));
  }
  return row.empty() ? text : text + fmt::format("The answer that differs: {}\n", fmt::join(row, ", "));
}

std::string database_dot(const Counterexample& database) {
  const Graph& graph = database.graph;
  std::string text = "digraph database {\n  node [shape=box, style=rounded];\n";
  for (NodeId node = 0; node < graph.size(); ++node) {
    std::string label = node == Graph::kRoot ? "root" : node_name(node);
    for (const std::string& note : node_notes(graph, node)) label += "\\n" + dot_escaped(note);
    const bool answer =
        std::ranges::any_of(database.answer, [&](const auto& cell) { return cell.id == node; });
    text += fmt::format("  n{} [label=\"{}\"{}];\n", node, label, answer ? ", color=red, penwidth=2" : "");
    for (const Graph::Edge& edge : graph.edges_from(node)) {
      text += fmt::format("  n{} -> n{} [label=\"{}\"];\n", node, edge.node,
                          dot_escaped(graph.label_name(edge.label)));
    }
  }
  return text + "}\n";
}

std::string database_xml(const Graph& graph) { return XmlWriter(graph).text(); }

Graph read_database(const json::value& database, bool xml) {
  try {
    Graph graph(xml);
    NodesByName nodes{{database.at("root").as_string(), Graph::kRoot}};
    (xml ? read_tree_edges : read_graph_edges)(database, graph, nodes);
    const auto members = [&](std::string_view name) -> const json::object& {
      static const json::object none;
      const json::value* member = database.as_object().if_contains(name);
      return member != nullptr ? member->as_object() : none;
    };
    for (const auto& [name, value] : members("values")) {
      const NodeId node = nodes.at(name);
      // An element's value follows from the texts below it.
      const std::string_view label =
          xml && node != Graph::kRoot ? graph.label_name(graph.edges_to(node)[0].label) : "";
      if (!xml || is_attribute_label(label) || is_reserved_label(label))
        graph.set_value(node, value.as_string());
    }
    for (const auto& [name, classes] : members("classes")) {
      for (const json::value& each : classes.as_array()) graph.add_class(nodes.at(name), each.as_string());
    }
    for (const auto& [name, written] : members("names"))
      graph.set_written_name(nodes.at(name), written.as_string());
    for (const auto& [name, node] : members("individuals"))
      graph.name_individual(name, nodes.at(node.as_string()));
    return graph;
  } catch (const std::exception&) {
    throw Rejected{"the database is malformed"};
  }
}

}  // namespace equipath::service
