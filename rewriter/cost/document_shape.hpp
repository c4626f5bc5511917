#pragma once

#include <boost/container/small_vector.hpp>
#include <cstdint>
#include <memory>
#include <mutex>
#include <vector>

#include "model/catalog.hpp"

namespace equipath {

/// How many nodes of each sort a typical document has, and below which others: from the catalog's statistics,
/// else guessed from its schema, else guessed outright. Only costs depend on it, never answers.
class DocumentShape {
 public:
  using SortId = std::uint32_t;
  struct Share {
    SortId sort;
    double nodes;
  };
  /// An expected set of nodes.
  using Nodes = boost::container::small_vector<Share, 8>;

  enum class Role : std::uint8_t { Root, Element, Attribute, Text };
  struct Sort {
    Role role = Role::Element;
    Term label;  // null if its nodes have many names
    double population = 0;
    double distinct_values = 0;
    bool values_counted = false;
    double subtree = 1;  // nodes in and below one of them, without attributes
    std::uint32_t least_depth = 0;
    bool one_depth = true;
    // For each of its nodes.
    Nodes children;
    Nodes attributes;
    Nodes parents;
  };
  static constexpr SortId kRoot = 0;

  explicit DocumentShape(const Catalog& catalog);

  const Sort& operator[](SortId sort) const { return sorts_[sort]; }
  std::size_t size() const { return sorts_.size(); }
  /// The sort with several nodes that holds the most between them.
  SortId record() const { return record_; }
  /// Whether a schema gave its sorts.
  bool has_names() const { return has_names_; }
  /// Whether its numbers were counted.
  bool counted() const { return counted_; }

  /// A node is counted once for each way that leads to it.
  Nodes along(const Nodes& from, Nodes Sort::*edges) const;
  /// The descendants of one node.
  const Nodes& below(SortId sort) const;
  Nodes descendants(const Nodes& from) const;
  Nodes ancestors(const Nodes& from) const;

 private:
  class Estimator;
  Nodes closure(const Nodes& from, Nodes Sort::*edges) const;

  struct Below {
    std::once_flag once;
    Nodes nodes;
  };

  std::vector<Sort> sorts_;  // parents first, but for cycles
  bool has_names_;
  bool counted_ = false;
  SortId record_ = kRoot;
  std::unique_ptr<Below[]> below_;
};

double total(const DocumentShape::Nodes& nodes);
DocumentShape::Nodes scaled(DocumentShape::Nodes nodes, double factor);
/// Adds `more`, times `factor`. Both are in the order of their sorts.
void add_nodes(DocumentShape::Nodes& nodes, const DocumentShape::Nodes& more, double factor = 1);

}  // namespace equipath
