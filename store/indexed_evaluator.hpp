#pragma once

#include <chrono>

#include "model/evaluator/evaluator.hpp"
#include "store/store.hpp"

namespace equipath {

/// The plain evaluator over a document, with indexes for keys and links, and semi-naive Datalog.
class IndexedEvaluator : public Evaluator {
 public:
  /// How links, references and values are followed backwards.
  enum class Backwards : std::uint8_t { ByScan, ByIndex };

  IndexedEvaluator(const Document& document, const Catalog* catalog, Budget& budget, Backwards backwards);

  NodeSet follow_back(Term path, const NodeSet& to) override;
  NodeSet follow_each(Term path, const NodeSet& from) override;
  /// The time spent so far on building indexes, each when it was first needed.
  std::chrono::nanoseconds indexing() const { return indexing_; }

 private:
  /// For each node, the nodes that it leads to: those of node n are ends[first[n]] up to ends[first[n + 1]].
  struct Adjacency {
    std::vector<std::uint32_t> first;
    std::vector<NodeId> ends;

    std::span<const NodeId> of(NodeId node) const;
    Adjacency reversed() const;
  };
  /// An axis, and for each label whether the node test lets it through.
  struct Sweep {
    Axis axis;
    std::vector<char> passes;
    bool with_self = false;  // whatever its label
  };
  using KeyIndex = std::unordered_multimap<std::string_view, NodeId>;

  NodeSet follow_link(Term link, NodeId from) override;
  NodeSet follow_step(Term step, NodeId from) override;
  NodeSet follow_star(Term star, NodeId from) override;
  Namespaces prefixes_at(NodeId element) override;
  NodeSet look_up(Term reference, NodeId base, std::string_view key) override;
  const NodeSet& starts(Term path) override;
  std::vector<Row> derive(Term program) override;
  bool may_reorder() const override { return false; }

  /// Null for a link that is not worth storing.
  const Adjacency* stored_link(Term link);
  Adjacency tabulate(Term path);
  NodeSet follow_table_back(Term path, const NodeSet& to);
  NodeSet follow_reference_back(Term reference, const NodeSet& to);
  template <typename Build>
  auto as_indexing(const Build& build) {
    const std::chrono::nanoseconds before = indexing_;  // an index may need others
    const auto start = Budget::Clock::now();
    auto index = build();
    indexing_ = before + (Budget::Clock::now() - start);
    return index;
  }

  /// Null unless the path is an edge, or a step that can be taken from many nodes at once.
  const Sweep* sweep_for(Term path);
  NodeSet sweep(const Sweep& how, const NodeSet& from);

  const Document& document_;
  std::vector<LabelId> labels_;  // by node; empty until a sweep needs them
  std::unordered_map<Term, std::optional<Sweep>> sweeps_;
  Backwards backwards_;
  std::chrono::nanoseconds indexing_{};
  Terms letters_;
  std::unordered_map<Term, std::optional<Adjacency>> links_;
  std::unordered_map<Term, Adjacency> reversed_;
  std::unordered_map<Term, std::unordered_map<NodeId, KeyIndex>> keys_;  // by reference, then base
  std::unordered_map<Term, NodeSet> starts_;
};

}  // namespace equipath
