#include "tests/support/sparql_queries.hpp"

namespace equipath::testing {

std::string SparqlQueries::one_of(std::initializer_list<const char*> choices) {
  return choices.begin()[below(static_cast<int>(choices.size()))];
}

std::string SparqlQueries::path(int size) {
  if (size <= 1) return one_of({":a", ":a", ":a", ":a", ":b", ":b", "^:a", "!:a"});
  if (below(2) == 0) {
    const std::string inner = path(size - 1);
    return "(" + inner + ")" + one_of({"*", "*", "+", "?"});
  }
  const int left = 1 + below(size - 1);
  std::string text = "(" + path(left);
  text += one_of({"/", "/", "|"});
  return text + path(size - left) + ")";
}

std::string SparqlQueries::pattern(int triples, int path_size) {
  std::string text;
  for (int i = 0; i < triples; ++i) {
    if (path_size > 1 && below(6) == 0) {
      text += "{ " + pattern(1, path_size - 1) + "} UNION ";
      text += "{ " + pattern(1 + below(2), path_size - 1) + "} ";
      continue;
    }
    text += one_of({"?x ", "?x ", "?x ", "?y ", "?z ", ":c "});
    text += path(1 + below(path_size));
    text += one_of({" ?y . ", " ?y . ", " ?z . ", " ?x . ", " :c . ", " :d . "});
  }
  return text;
}

Graph SparqlQueries::graph() {
  constexpr int kNodes = 4;
  Graph graph;
  while (graph.size() < kNodes) graph.add_node();
  for (int edges = below(8); edges > 0; --edges) {
    const NodeId from = below(kNodes);
    const std::string label = one_of({"<urn:x:a>", "<urn:x:a>", "<urn:x:b>"});
    graph.add_edge(from, label, below(kNodes));
  }
  for (NodeId node = 0; node < kNodes; ++node) {
    graph.name_individual(std::string("<urn:x:") + static_cast<char>('c' + node) + ">", node);
  }
  return graph;
}

}  // namespace equipath::testing
