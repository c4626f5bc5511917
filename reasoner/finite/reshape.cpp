// Smaller databases from a given one: folding and shrinking.

#include <algorithm>
#include <map>
#include <numeric>
#include <set>

#include "model/labels.hpp"
#include "reasoner/finite/finite.hpp"

namespace equipath {
namespace {

constexpr NodeId kDropped = UINT32_MAX;

/// A graph as a list of things that can be left out one by one.
struct Piece {
  enum class Sort : std::uint8_t { Edge, Class, Value, Node };
  Sort sort;
  NodeId node;
  NodeId to = 0;
  std::string_view text;  // a label, a class or a value
};

std::vector<Piece> pieces_of(const Graph& graph) {
  std::vector<Piece> pieces;
  for (NodeId node = 0; node < graph.size(); ++node) {
    for (const Graph::Edge& edge : graph.edges_to(node))
      pieces.push_back({Piece::Sort::Edge, edge.node, node, graph.label_name(edge.label)});
    for (const std::string& name : graph.classes(node)) pieces.push_back({Piece::Sort::Class, node, 0, name});
    if (graph.xml()) continue;
    if (const auto value = graph.stored_value(node)) pieces.push_back({Piece::Sort::Value, node, 0, *value});
    if (node != Graph::kRoot) pieces.push_back({Piece::Sort::Node, node});
  }
  return pieces;
}

/// Builds a graph from pieces of `old`, with each node standing for its `image`. What hangs on a node that is
/// left out goes with it.
Graph assemble(const Graph& old, const std::vector<Piece>& pieces, const std::vector<NodeId>& image,
               Budget& budget) {
  Graph graph(old.xml());
  std::vector<NodeId> numbers(old.size(), kDropped);
  numbers[Graph::kRoot] = Graph::kRoot;
  for (const Piece& piece : pieces) {
    if (piece.sort == Piece::Sort::Node && image[piece.node] == piece.node)
      numbers[piece.node] = graph.add_node();
  }
  const auto number = [&](NodeId node) { return numbers[image[node]]; };
  for (const Piece& piece : pieces) {
    budget.poll();
    const NodeId node = number(piece.node);
    if (node == kDropped) continue;
    if (piece.sort == Piece::Sort::Class) graph.add_class(node, piece.text);
    if (piece.sort == Piece::Sort::Value) graph.set_value(node, piece.text);
    if (piece.sort != Piece::Sort::Edge) continue;
    if (old.xml()) {
      const NodeId child = numbers[piece.to] = graph.add_child(node, piece.text);
      if (const auto value = old.stored_value(piece.to)) graph.set_value(child, *value);
      if (!old.written_name(piece.to).empty()) graph.set_written_name(child, old.written_name(piece.to));
    } else if (number(piece.to) != kDropped) {
      graph.add_edge(node, piece.text, number(piece.to));
    }
  }
  for (const auto& [name, node] : old.individuals()) {
    if (number(node) != kDropped) graph.name_individual(name, number(node));
  }
  return graph;
}

std::vector<NodeId> each_itself(const Graph& graph) {
  std::vector<NodeId> image(graph.size());
  std::iota(image.begin(), image.end(), 0);
  return image;
}

/// The edges that a claim's denial asks for: all but those on the right of an inclusion.
std::size_t count_edges(Term term) {
  std::size_t edges = is_edge(term) ? 1 : 0;
  for (Term part : term.parts().first(term.is(Kind::Subset) ? 1 : term.arity())) edges += count_edges(part);
  return edges;
}

/// Merges the nodes that agree with `before` and have the same edges in, from nodes that agree with it too.
std::vector<NodeId> refine(const Graph& graph, const std::vector<NodeId>& before, Budget& budget) {
  std::map<std::pair<NodeId, std::set<std::pair<LabelId, NodeId>>>, NodeId> first_with;
  std::vector<NodeId> image;
  for (NodeId node = 0; node < graph.size(); ++node) {
    budget.poll();
    std::set<std::pair<LabelId, NodeId>> edges;
    for (const Graph::Edge& edge : graph.edges_to(node)) edges.emplace(edge.label, before[edge.node]);
    image.push_back(first_with.try_emplace({before[node], std::move(edges)}, node).first->second);
  }
  return image;
}

}  // namespace

std::optional<Counterexample> fold(const Question& question, const Graph& branch, Budget& budget) {
  const Catalog& catalog = question.theory.catalog();
  if (auto found = confirm(catalog, question.claim, branch, budget); found || branch.xml()) return found;
  const std::vector<Piece> pieces = pieces_of(branch);
  // The oldest nodes are those that the claim speaks of, and merging them would soon make its goal true.
  const NodeId kept = std::min<std::size_t>(
      branch.size(), 1 + count_edges(question.claim.given) + count_edges(question.claim.goal));
  std::vector<NodeId> image = each_itself(branch);
  for (NodeId& node : image) node = std::min(node, kept);
  constexpr int kLongestPath = 2;
  for (int length = 1; length <= kLongestPath; ++length) {
    image = refine(branch, image, budget);
    if (image == each_itself(branch)) break;
    if (auto found = confirm(catalog, question.claim, assemble(branch, pieces, image, budget), budget))
      return found;
  }
  return std::nullopt;
}

Counterexample shrink(const Catalog& catalog, const Claim& claim, Counterexample found, Budget budget) {
  try {
    // Long runs of pieces go first. Whatever goes may free another, so single ones are tried until a whole
    // pass fails.
    std::vector<Piece> pieces = pieces_of(found.graph);
    for (std::size_t run = std::max<std::size_t>(pieces.size() / 8, 1);;) {
      bool shrunk = false;
      for (std::size_t end = pieces.size(); end > 0 && !budget.ended();) {
        const std::size_t start = end - std::min(end, run);
        std::vector<Piece> rest = pieces;
        rest.erase(rest.begin() + start, rest.begin() + end);
        auto smaller =
            confirm(catalog, claim, assemble(found.graph, rest, each_itself(found.graph), budget), budget);
        // Confirming gives a node back to an RDF term that lost its own.
        if (smaller && pieces_of(smaller->graph).size() < pieces.size()) {
          found = std::move(*smaller);
          pieces = pieces_of(found.graph);
          shrunk = true;
        }
        end = std::min(start, pieces.size());
      }
      if (run == 1 && !shrunk) return found;
      run = std::max<std::size_t>(run / 4, 1);
    }
  } catch (const OutOfBudget&) {
    return found;
  }
}

}  // namespace equipath
