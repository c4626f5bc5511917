#include "reasoner/chase/reading.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <string>

#include "model/labels.hpp"

namespace equipath::chase {
namespace {

class GraphReader {
 public:
  explicit GraphReader(const Structure& structure)
      : structure_(structure), record_(structure.context().record), graph_(structure.context().xml) {}

  Graph read() {
    ids_[kRootNode] = Graph::kRoot;
    if (graph_.xml()) {
      read_tree();
    } else {
      for (Node node : structure_.nodes()) {
        if (node != kRootNode && !structure_.is_value(node)) ids_[node] = graph_.add_node();
      }
      for (const auto& [node, id] : ids_) {
        for (const auto& [label, end] : edges_from(node)) {
          if (ids_.contains(end)) graph_.add_edge(id, label, ids_[end]);
        }
        if (const std::optional<std::string> text = text_at(node)) graph_.set_value(id, *text);
      }
    }
    for (const auto& [node, id] : ids_) read_notes(node, id);
    for (Node member : structure_.members()) {
      const Term name = record_.name(member);
      if (!name.is(Kind::Individual)) continue;
      const Node node = structure_.find(member);
      graph_.name_individual(name.name(), ids_.contains(node) ? ids_[node] : Graph::kRoot);
    }
    return std::move(graph_);
  }

 private:
  using Edges = std::vector<std::pair<std::string, Node>>;

  /// Oldest first, and attributes before all others. A wildcard gets a label of its own unless an edge meets
  /// it.
  Edges edges_from(Node node) const {
    std::vector<std::pair<Term, Node>> letters;
    structure_.for_each_edge(node, [&](Structure::Incidence edge) {
      if (edge.cited >= 0 && is_edge(record_[edge.cited].term)) {
        letters.emplace_back(record_[edge.cited].term, structure_.find(edge.other));
      }
    });
    Edges edges;
    for (auto letter = letters.rbegin(); letter != letters.rend(); ++letter) {
      const auto meets = [&](const auto& other) {
        return other.second == letter->second && other.first.is(Kind::Label) &&
               covers(letter->first, other.first);
      };
      if (letter->first.is(Kind::Label)) {
        edges.emplace_back(letter->first.name(), letter->second);
      } else if (std::ranges::none_of(letters, meets)) {
        edges.emplace_back(
            letter->first.is(Kind::AnyLabel) ? "other" : "@other" + std::to_string(letter->second),
            letter->second);
      }
    }
    std::stable_partition(edges.begin(), edges.end(),
                          [](const auto& edge) { return is_attribute_label(edge.first); });
    return edges;
  }

  void read_tree() {
    struct Pending {
      NodeId parent;
      std::string label;
      Node node;
    };
    std::vector<Pending> stack{{0, "", kRootNode}};
    while (!stack.empty()) {
      const Pending next = std::move(stack.back());
      stack.pop_back();
      const bool is_own_text = next.label == kTextLabel && ids_.contains(next.node);
      if (!next.label.empty() && ids_.contains(next.node) && !is_own_text) continue;
      const NodeId id = next.label.empty() ? Graph::kRoot : graph_.add_child(next.parent, next.label);
      ids_.emplace(next.node, id);
      const std::optional<std::string> text = text_at(next.node);
      if (is_attribute_label(next.label) || is_reserved_label(next.label)) {
        graph_.set_value(id, text.value_or("t" + std::to_string(id)));
        continue;
      }
      // An element without a text of its own would share the empty one with all others.
      const Edges edges = edges_from(next.node);
      const bool is_leaf = edges.empty() || is_attribute_label(edges.back().first);
      if (id != Graph::kRoot && is_leaf && text && !text->empty())
        stack.push_back({id, std::string(kTextLabel), next.node});
      for (auto edge = edges.rbegin(); edge != edges.rend(); ++edge)
        stack.push_back({id, edge->first, edge->second});
    }
  }

  void read_notes(Node node, NodeId id) {
    structure_.for_each_note(node, [&](FactId note) {
      if (record_[note].term.is(Kind::Class)) graph_.add_class(id, record_[note].term.name());
    });
  }

  std::optional<std::string> text_at(Node node) const {
    std::optional<std::string> tokens;
    structure_.for_each_edge(node, [&](Structure::Incidence edge) {
      if (edge.cited >= 0 && record_[edge.cited].term.is(Kind::Tokens)) {
        tokens = (tokens ? *tokens + " " : "") + text_of_value(structure_.find(edge.other));
      }
    });
    if (tokens || structure_[node].text == kNone) return tokens;
    return text_of_value(structure_.find(record_[structure_[node].text].to));
  }

  /// Its literal, a text that passes the oldest comparison on it, or else one that no other has.
  std::string text_of_value(Node value) const {
    if (structure_[value].constant != kNone)
      return std::string(record_.name(structure_[value].constant).name());
    std::string text = "v" + std::to_string(value);
    structure_.for_each_note(value, [&](FactId note) {
      const Term test = record_[note].term;
      if (!(test.is(Kind::Compare) || test.is(Kind::Operator)) || test.arity() != 2) return;
      const bool literal_last = test[0].is(Kind::Self);
      const Term literal = test[literal_last ? 1 : 0];
      const std::string written(literal.name());
      const bool above = test.name() == (literal_last ? ">" : "<") || test.name() == "!=";
      const bool below = test.name() == (literal_last ? "<" : ">");
      if (!above && !below) {
        text = written;
      } else if (literal.is(Kind::Number)) {
        text = std::to_string(std::strtod(written.c_str(), nullptr) + (above ? 1 : -1));
      } else {
        text = above ? written + "z" : "";
      }
    });
    return text;
  }

  const Structure& structure_;
  const Record& record_;
  Graph graph_;
  std::map<Node, NodeId> ids_;
};

}  // namespace

Graph read_graph(const Structure& structure) { return GraphReader(structure).read(); }

}  // namespace equipath::chase
