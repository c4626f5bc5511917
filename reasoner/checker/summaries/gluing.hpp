#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "reasoner/checker/summaries/problem.hpp"

namespace equipath::summaries {

enum class Sort : std::uint8_t { Unknown, Data, Value };

/// Nodes, and which of them are one: by an equation, by being one constant, or by being one node's text.
class Gluing {
 public:
  static constexpr int kNone = -1;

  explicit Gluing(const Problem& problem)
      : problem_(problem), constants_(problem.constants.terms.size(), kNone) {}

  /// Returns the first of them.
  int add_nodes(std::size_t count);
  /// Takes in what the fact says of nodes, when the production's variables start at node `first`.
  void add(const Fact& fact, int first);
  void unite(int a, int b);
  void set_sort(int node, Sort sort);
  void set_text(int node, int text);
  void set_constant(int node, int constant);

  int size() const { return static_cast<int>(nodes_.size()); }
  int find(int node);
  Sort sort(int node) { return nodes_[find(node)].sort; }
  int text(int node);
  int constant(int number) { return constants_[number] == kNone ? kNone : find(constants_[number]); }
  /// No database has such nodes: one is both data and a value, or is two different literals.
  bool impossible() const { return impossible_; }
  bool names_clash() const { return names_clash_; }

 private:
  struct Node {
    int parent;
    int text = kNone;
    int unique_name = kNone;
    Sort sort = Sort::Unknown;
  };

  const Problem& problem_;
  std::vector<Node> nodes_;
  std::vector<int> constants_;
  bool impossible_ = false;
  bool names_clash_ = false;
};

}  // namespace equipath::summaries
