#pragma once

#include "model/terms.hpp"
#include "store/discover/survey.hpp"

namespace equipath::discovery {

using Type = std::uint32_t;
using Types = std::vector<Type>;

/// The structure of surveyed documents. Items have the same type if the same path leads to them, save that an
/// element which somewhere contains its like is folded: it has one type wherever it stands.
class Shape {
 public:
  struct Edge {
    Type parent;
    Type child;
    std::size_t parents = 0;  // that have such a child
    std::size_t counted = 0;  // children, in the readings that count
    bool repeats = false;
  };
  struct Node {
    Name name = 0;
    bool folded = false;
    std::uint32_t edge = kNone;  // the one edge into it, unless it is folded or the root
    std::vector<std::uint32_t> edges;
    std::vector<Item> items;
    bool has_children = false;

    /// Whether each item has a settled text, and the traits that any of those has.
    bool settled = true;
    std::uint8_t traits = 0;
    std::size_t values = 0;  // distinct, in the readings that count
  };
  static constexpr Type kRoot = 0;

  explicit Shape(const Survey& survey);

  const Survey& survey() const { return survey_; }
  Type size() const { return nodes_.size(); }
  const Node& operator[](Type type) const { return nodes_[type]; }
  const std::vector<Edge>& edges() const { return edges_; }
  Type type_of(Item item) const { return types_[item]; }
  const std::string& label(Type type) const { return survey_.labels[nodes_[type].name].label; }

  /// kNone for the root and for a folded type, where every chain of parents ends.
  Type parent(Type type) const {
    return nodes_[type].edge == kNone ? kNone : edges_[nodes_[type].edge].parent;
  }
  /// Whether `above` is the root, or on the chain of parents from `type`, or the type itself.
  bool is_within(Type type, Type above) const;
  /// Whether a parent may have several of them.
  bool repeats(Type type) const {
    return nodes_[type].edge == kNone ? type != kRoot : edges_[nodes_[type].edge].repeats;
  }
  bool is_required(const Edge& edge) const { return edge.parents == nodes_[edge.parent].items.size(); }
  /// The item of that type on this one's chain of parents, or kNone.
  Item ancestor(Item item, Type type) const {
    while (types_[item] != type) {
      if (nodes_[types_[item]].edge == kNone) return kNone;
      item = survey_.parents[item];
    }
    return item;
  }

  /// The path from an item of `scope` to exactly those of these types that are within it.
  Term path(Terms& terms, const Types& types, Type scope = kRoot) const;

  /// Some store sees other values of this type than were surveyed.
  void unsettle(Type type) { nodes_[type].settled = false; }

 private:
  bool assign_types(bool fold_all);
  void describe_values();

  const Survey& survey_;
  std::vector<Node> nodes_;
  std::vector<Edge> edges_;
  Types types_;
};

}  // namespace equipath::discovery
