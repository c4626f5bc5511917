#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace equipath {

using NodeId = std::uint32_t;
using LabelId = std::uint32_t;

/// A database: a finite, rooted, edge-labelled graph. It owns its strings, and knows no terms.
///
/// An XML graph is an ordered tree whose nodes are numbered in document order, attributes before children.
/// Only its attributes, texts, comments and instructions store a value.
class Graph {
 public:
  struct Edge {
    LabelId label;
    NodeId node;  // the other end
  };
  static constexpr NodeId kRoot = 0;

  /// A graph of the root alone.
  explicit Graph(bool xml = false);

  NodeId add_node();
  /// Adds a node below `parent`. In XML this is the only way to grow, and calls come in document order.
  NodeId add_child(NodeId parent, std::string_view label);
  /// Edges are a set: adding one twice changes nothing.
  void add_edge(NodeId from, std::string_view label, NodeId to);
  void set_value(NodeId node, std::string_view value);
  void add_class(NodeId node, std::string_view name);
  void name_individual(std::string_view name, NodeId node);

  bool xml() const { return xml_; }
  std::size_t size() const { return nodes_.size(); }
  std::span<const Edge> edges_from(NodeId node) const { return nodes_[node].out; }
  std::span<const Edge> edges_to(NodeId node) const { return nodes_[node].in; }
  std::string_view label_name(LabelId label) const { return labels_[label]; }
  std::optional<LabelId> find_label(std::string_view label) const;
  /// In XML, the string-value.
  std::optional<std::string> value(NodeId node) const;
  std::span<const std::string> classes(NodeId node) const;
  const std::map<std::string, NodeId, std::less<>>& individuals() const { return individuals_; }

 private:
  struct Node {
    std::vector<Edge> out;
    std::vector<Edge> in;
    std::optional<std::string> value;
  };

  bool xml_;
  std::vector<Node> nodes_;
  std::vector<std::string> labels_;
  std::map<std::string, LabelId, std::less<>> label_ids_;
  std::unordered_map<NodeId, std::vector<std::string>> classes_;
  std::map<std::string, NodeId, std::less<>> individuals_;
};

}  // namespace equipath
