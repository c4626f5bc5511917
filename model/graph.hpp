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
  /// In XML, an instruction's target, or a name with the prefix that the document gives it.
  void set_written_name(NodeId node, std::string_view name);
  void add_class(NodeId node, std::string_view name);
  void name_individual(std::string_view name, NodeId node);

  bool xml() const { return xml_; }
  std::size_t size() const { return nodes_.size(); }
  std::span<const Edge> edges_from(NodeId node) const { return nodes_[node].out; }
  std::span<const Edge> edges_to(NodeId node) const {
    return xml_ ? std::span<const Edge>(&nodes_[node].parent, node == kRoot ? 0 : 1) : edges_in_[node];
  }
  std::size_t label_count() const { return labels_.size(); }
  std::string_view label_name(LabelId label) const { return labels_[label]; }
  std::optional<LabelId> find_label(std::string_view label) const;
  /// In XML, the string-value.
  std::optional<std::string> value(NodeId node) const;
  std::optional<std::string_view> stored_value(NodeId node) const;
  /// In XML, the first node after this one and all below it.
  NodeId subtree_end(NodeId node) const;
  /// Empty unless it was set.
  std::string_view written_name(NodeId node) const;
  std::span<const std::string> classes(NodeId node) const;
  const std::map<std::string, NodeId, std::less<>>& individuals() const { return individuals_; }

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;
  struct Node {
    std::vector<Edge> out;
    Edge parent{};  // in XML
    std::uint32_t value = kNone;
    LabelId written_name = kNone;
  };

  bool xml_;
  std::vector<Node> nodes_;
  std::vector<std::vector<Edge>> edges_in_;  // outside XML
  std::vector<std::string> values_;
  std::vector<std::string> labels_;
  std::vector<std::string> written_names_;
  std::map<std::string, LabelId, std::less<>> written_name_ids_;
  std::map<std::string, LabelId, std::less<>> label_ids_;
  std::unordered_map<NodeId, std::vector<std::string>> classes_;
  std::map<std::string, NodeId, std::less<>> individuals_;
};

}  // namespace equipath
