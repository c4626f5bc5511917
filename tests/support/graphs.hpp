#pragma once

#include <functional>
#include <random>
#include <string>
#include <vector>

#include "model/graph.hpp"

namespace equipath::testing {

/// What test databases are made of. In XML, a label that starts with @ is an attribute's.
struct GraphShape {
  std::size_t max_nodes = 6;  // with the root
  std::vector<std::string> labels{"a", "b"};
  std::vector<std::string> values;
  std::vector<std::string> classes;
  std::vector<std::string> individuals;
  /// For random graphs: the mean number of edges that leave a node.
  double degree = 1.5;
  /// For documents: whether they have comments and instructions.
  bool remarks = false;
};

/// Any graph, perhaps with cycles, loops and nodes that the root does not reach.
Graph random_graph(std::mt19937& random, const GraphShape& shape);
/// A well-formed document. `values` serve for its attributes and its texts.
Graph random_document(std::mt19937& random, const GraphShape& shape);

/// Every graph of up to `max_nodes` nodes, with each choice of values, classes and individuals, until `visit`
/// returns false. Returns whether it got through. There are 2^(labels * nodes^2) sets of edges.
bool for_each_graph(const GraphShape& shape, const std::function<bool(const Graph&)>& visit);
/// Likewise every document, with texts if there are values.
bool for_each_document(const GraphShape& shape, const std::function<bool(const Graph&)>& visit);

/// A document's XML, which reads back as the same graph; for any other graph, its edges, values and classes.
std::string show(const Graph& graph);

}  // namespace equipath::testing
