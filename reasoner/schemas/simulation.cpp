#include "reasoner/schemas/simulation.hpp"

#include <algorithm>

#include "model/label_formula.hpp"
#include "model/polling.hpp"

namespace equipath {

Simulation::Simulation(Terms& terms, LocalSchema& old, const Schema& fresh, Budget& budget)
    : terms_(terms), old_(old), fresh_(fresh), budget_(budget) {
  if (!old.alive(0)) return;
  for (const Schema::Node& node : fresh.nodes) {
    budget.poll();
    requirements_.push_back(core_requirements(terms, node));
  }
  pair_of({0, 0});
  for (std::size_t index = 0; index < pairs_.size(); ++index) examine(index);
  // In the order of failing, so that the suspect is shallow.
  for (std::size_t next = 0; next < failed_.size(); ++next) {
    const std::size_t index = failed_[next];
    for (std::size_t need : pairs_[index].answers) {
      if (--needs_[need].answers == 0) leave_unanswered(needs_[need], index);
    }
  }
}

std::size_t Simulation::pair_of(TypePair types) {
  const auto [place, fresh] = indexes_.try_emplace(types, pairs_.size());
  if (fresh) pairs_.push_back({types});
  return place->second;
}

std::vector<Term> Simulation::alphabet_of(TypePair types) const {
  return local_alphabet(terms_, {&old_.schema().nodes[types.first], &fresh_.nodes[types.second]});
}

void Simulation::fail(std::size_t index, Failure failure) {
  pairs_[index].failure = std::move(failure);
  failed_.push_back(index);
}

void Simulation::examine(std::size_t index) {
  const auto [type, image] = pairs_[index].types;
  const std::vector<Term> alphabet = alphabet_of({type, image});
  for (Term requirement : requirements_[image]) {
    poll_for(budget_, old_.requirements(type).size());
    if (std::ranges::count(old_.requirements(type), requirement) > 0) continue;
    // For a requirement that looks further, the smallest node is the suspect.
    const std::optional<EdgeBound> bound = EdgeBound::of(requirement);
    if (auto edges = old_.edges_with(type, alphabet, bound ? bound->opposite() : EdgeBound{requirement})) {
      return fail(index, {std::move(*edges)});
    }
  }
  for (Term label : alphabet) {
    for (const Schema::Edge& edge : old_.schema().nodes[type].edges) {
      budget_.poll();
      if (!old_.alive(edge.target) || !admits(edge.label, label.name())) continue;
      Need need{index, {label, edge.target}, 0};
      for (const Schema::Edge& answer : fresh_.nodes[image].edges) {
        if (!admits(answer.label, label.name())) continue;
        pairs_[pair_of({edge.target, answer.target})].answers.push_back(needs_.size());
        ++need.answers;
      }
      needs_.push_back(need);
      if (need.answers == 0) leave_unanswered(need, std::nullopt);
      if (pairs_[index].failure) return;
    }
  }
}

/// That does no harm if the requirements rule the edge out.
void Simulation::leave_unanswered(const Need& need, std::optional<std::size_t> below) {
  const Pair& pair = pairs_[need.pair];
  if (pair.failure) return;
  if (auto edges = old_.edges_with(pair.types.first, alphabet_of(pair.types), {need.edge.label, 1})) {
    edges->front() = need.edge;
    fail(need.pair, {std::move(*edges), below});
  }
}

std::vector<TypePair> Simulation::relation() const {
  std::vector<TypePair> related;
  for (const Pair& pair : pairs_) {
    if (!pair.failure) related.push_back(pair.types);
  }
  return related;
}

Graph Simulation::suspect() {
  Graph graph;
  NodeId node = Graph::kRoot;
  for (std::optional<std::size_t> index = 0; index;) {
    const Failure failure = pairs_[*index].failure.value_or(Failure{});
    old_.attach(graph, node, {failure.edges.begin() + (failure.below ? 1 : 0), failure.edges.end()});
    if (failure.below) node = graph.add_child(node, failure.edges[0].label.name());
    index = failure.below;
  }
  return graph;
}

}  // namespace equipath
