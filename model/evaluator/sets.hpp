#pragma once

#include <algorithm>
#include <vector>

#include "model/graph.hpp"

// Sets as sorted vectors.

namespace equipath {

template <typename T>
void make_set(std::vector<T>& items) {
  if (!std::is_sorted(items.begin(), items.end())) std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
}

inline bool has_node(const std::vector<NodeId>& nodes, NodeId node) {
  return std::binary_search(nodes.begin(), nodes.end(), node);
}

}  // namespace equipath
