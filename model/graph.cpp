#include "model/graph.hpp"

#include <algorithm>
#include <stdexcept>

#include "model/labels.hpp"

namespace equipath {
namespace {

LabelId number_name(std::string_view name, std::vector<std::string>& names,
                    std::map<std::string, LabelId, std::less<>>& numbers) {
  if (const auto found = numbers.find(name); found != numbers.end()) return found->second;
  names.emplace_back(name);
  return numbers.emplace(names.back(), names.size() - 1).first->second;
}

}  // namespace

Graph::Graph(bool xml) : xml_(xml), nodes_(1), edges_in_(xml ? 0 : 1) {}

NodeId Graph::add_node() {
  if (xml_) throw std::logic_error("an XML graph grows by add_child alone");
  nodes_.emplace_back();
  edges_in_.emplace_back();
  return nodes_.size() - 1;
}

NodeId Graph::add_child(NodeId parent, std::string_view label) {
  const NodeId child = nodes_.size();
  if (!xml_) {
    add_edge(parent, label, add_node());
    return child;
  }
  const LabelId id = number_name(label, labels_, label_ids_);
  nodes_.at(parent).out.push_back({id, child});
  nodes_.push_back({.parent = {id, parent}});
  return child;
}

void Graph::add_edge(NodeId from, std::string_view label, NodeId to) {
  if (xml_) throw std::logic_error("an XML graph grows by add_child alone");
  const LabelId id = number_name(label, labels_, label_ids_);
  const bool outwards = nodes_.at(from).out.size() < edges_in_.at(to).size();
  const auto is_same = [&](Edge edge) { return edge.label == id && edge.node == (outwards ? to : from); };
  if (std::ranges::any_of(outwards ? nodes_[from].out : edges_in_[to], is_same)) return;
  nodes_.at(from).out.push_back({id, to});
  edges_in_[to].push_back({id, from});
}

void Graph::set_value(NodeId node, std::string_view value) {
  nodes_.at(node).value = values_.size();
  values_.emplace_back(value);
}

void Graph::set_written_name(NodeId node, std::string_view name) {
  nodes_.at(node).written_name = number_name(name, written_names_, written_name_ids_);
}

void Graph::add_class(NodeId node, std::string_view name) {
  std::vector<std::string>& names = classes_[node];
  if (std::ranges::find(names, name) == names.end()) names.emplace_back(name);
}

void Graph::name_individual(std::string_view name, NodeId node) { individuals_[std::string(name)] = node; }

std::optional<LabelId> Graph::find_label(std::string_view label) const {
  const auto found = label_ids_.find(label);
  return found == label_ids_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<std::string> Graph::value(NodeId node) const {
  if (const auto stored = stored_value(node)) return std::string(*stored);
  if (!xml_) return std::nullopt;
  std::string text;
  for (NodeId below = node + 1, end = subtree_end(node); below < end; ++below) {
    if (labels_[nodes_[below].parent.label] == kTextLabel) text += stored_value(below).value_or("");
  }
  return text;
}

std::optional<std::string_view> Graph::stored_value(NodeId node) const {
  if (nodes_[node].value == kNone) return std::nullopt;
  return values_[nodes_[node].value];
}

NodeId Graph::subtree_end(NodeId node) const {
  while (!nodes_[node].out.empty()) node = nodes_[node].out.back().node;
  return node + 1;
}

std::string_view Graph::written_name(NodeId node) const {
  const LabelId name = nodes_[node].written_name;
  return name == kNone ? std::string_view() : written_names_[name];
}

std::span<const std::string> Graph::classes(NodeId node) const {
  const auto found = classes_.find(node);
  return found == classes_.end() ? std::span<const std::string>() : found->second;
}

}  // namespace equipath
