#pragma once

#include <algorithm>
#include <string>
#include <utility>

#include "model/evaluator/evaluator.hpp"
#include "model/evaluator/sets.hpp"

// What the files of the plain evaluator share.

namespace equipath {

/// Unbinds, when it ends, the variables that were bound while it lived.
class Evaluator::Scope {
 public:
  explicit Scope(Evaluator& evaluator) : bindings_(evaluator.bindings_), outer_(bindings_.size()) {}
  ~Scope() { bindings_.resize(outer_); }
  Scope(const Scope&) = delete;
  Scope& operator=(const Scope&) = delete;

 private:
  std::vector<Binding>& bindings_;
  std::size_t outer_;
};

/// Gives a variable a value for as long as it lives.
template <typename T>
class ScopedValue {
 public:
  ScopedValue(T& variable, T value) : variable_(variable), outer_(std::exchange(variable, value)) {}
  ~ScopedValue() { variable_ = outer_; }
  ScopedValue(const ScopedValue&) = delete;
  ScopedValue& operator=(const ScopedValue&) = delete;

 private:
  T& variable_;
  T outer_;
};

/// In XML, the label of the edge into a node. Empty for the root.
inline std::string_view label_into(const Graph& graph, NodeId node) {
  if (node >= graph.size() || graph.edges_to(node).empty()) return {};
  return graph.label_name(graph.edges_to(node)[0].label);
}

/// The two halves of a label such as "@{uri}name".
struct ExpandedName {
  std::string_view uri;
  std::string_view local;
};
ExpandedName expanded_name(std::string_view label);

[[noreturn]] void cannot_evaluate(const std::string& what);

}  // namespace equipath
