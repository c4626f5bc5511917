#include "reasoner/schemas/local.hpp"

#include <algorithm>
#include <numeric>

#include "model/label_formula.hpp"
#include "model/labels.hpp"
#include "model/polling.hpp"
#include "model/walk.hpp"
#include "reasoner/modal/engine.hpp"

namespace equipath {
namespace {

/// Longer numbers would ask for too many edges.
constexpr std::size_t kMostCountDigits = 3;
constexpr std::size_t kStepsPerEdge = 64;

/// Adds edges, each for the first bound that still lacks one, and takes back those that lead nowhere.
class EdgeChooser {
 public:
  EdgeChooser(const LocalSchema::Edges& usable, const std::vector<EdgeBound>& bounds, Budget& budget)
      : usable_(usable), bounds_(bounds), counts_(bounds.size()), budget_(budget) {}

  std::optional<LocalSchema::Edges> run() {
    struct Choice {
      std::size_t bound;
      std::size_t edge;
    };
    std::vector<Choice> choices;
    for (std::size_t bound = 0, edge = 0;;) {
      budget_.poll();
      if (bound == bounds_.size()) break;
      if (counts_[bound] >= bounds_[bound].min) {
        ++bound;
        edge = 0;
      } else if (edge == usable_.size()) {
        if (choices.empty()) return std::nullopt;
        bound = choices.back().bound;
        edge = choices.back().edge;
        choices.pop_back();
        count(edge++, false);
      } else if (!admits(bounds_[bound].labels, usable_[edge].label.name())) {
        ++edge;
      } else if (count(edge, true)) {
        choices.push_back({bound, edge});
      } else {
        count(edge++, false);
      }
    }
    LocalSchema::Edges chosen;
    for (const Choice& choice : choices) chosen.push_back(usable_[choice.edge]);
    return chosen;
  }

 private:
  /// Returns whether no bound is passed.
  bool count(std::size_t edge, bool more) {
    poll_for(budget_, bounds_.size());
    bool within = true;
    for (std::size_t i = 0; i < bounds_.size(); ++i) {
      if (admits(bounds_[i].labels, usable_[edge].label.name()))
        counts_[i] = more ? counts_[i] + 1 : counts_[i] - 1;
      within = within && counts_[i] <= bounds_[i].max;
    }
    return within;
  }

  const LocalSchema::Edges& usable_;
  const std::vector<EdgeBound>& bounds_;
  std::vector<std::size_t> counts_;
  Budget& budget_;
};

}  // namespace

std::optional<EdgeBound> EdgeBound::of(Term condition) {
  if (condition.is(Kind::Not) && condition[0].is(Kind::Count)) {
    const std::optional<EdgeBound> at_most = of(condition[0]);
    return at_most ? std::optional(at_most->opposite()) : std::nullopt;
  }
  const auto is_stored = [](Term edge) { return is_edge(edge) && !is_reserved_label(edge.name()); };
  if (condition.arity() == 0 || !std::ranges::all_of(operands(condition[0], Kind::Union), is_stored))
    return std::nullopt;
  if (condition.is(Kind::Exists)) return EdgeBound{condition[0], 1};
  if (condition.is(Kind::All) && condition[1].is(Kind::False)) return EdgeBound{condition[0], 0, 0};
  if (!condition.is(Kind::Count) || condition[1].name().size() > kMostCountDigits) return std::nullopt;
  return EdgeBound{condition[0], 0, std::stoul(std::string(condition[1].name()))};
}

LocalSchema::LocalSchema(Terms& terms, const Schema& schema, Budget& budget)
    : schema_(schema), budget_(budget), types_(schema.nodes.size()) {
  for (std::uint32_t index = 0; index < types_.size(); ++index) {
    const Schema::Node& node = schema.nodes[index];
    poll_for(budget, kStepsPerEdge * (1 + node.edges.size()));
    Type& type = types_[index];
    type.requirements = core_requirements(terms, node);
    for (Term requirement : type.requirements) {
      if (const auto bound = EdgeBound::of(requirement)) type.bounds.push_back(*bound);
    }
    type.alphabet = local_alphabet(terms, {&node});
    for (const Schema::Edge& edge : node.edges) types_[edge.target].parents.push_back(index);
  }
  settle(true);
  settle(false);
}

/// With `grounded`, finds the types with a finite tree from the leaves up; without, drops the types that
/// cannot even have a cycle.
void LocalSchema::settle(bool grounded) {
  std::vector<std::uint32_t> agenda(types_.size());
  std::iota(agenda.rbegin(), agenda.rend(), 0);
  std::vector<bool> waiting(types_.size(), true);
  for (std::size_t next = 0; next < agenda.size(); ++next) {
    const std::uint32_t index = agenda[next];
    Type& type = types_[index];
    waiting[index] = false;
    if (type.grounded || !type.alive) continue;
    const std::optional<Edges> edges = choose(index, type.alphabet, type.bounds, grounded);
    if (edges) type.fewest = *edges;
    if (edges.has_value() != grounded) continue;
    type.grounded = type.alive = grounded;
    if (!grounded) dead_.push_back(index);
    for (std::uint32_t parent : type.parents) {
      if (!waiting[parent]) agenda.push_back(parent);
      waiting[parent] = true;
    }
  }
}

std::optional<LocalSchema::Edges> LocalSchema::choose(std::uint32_t type, const std::vector<Term>& alphabet,
                                                      const std::vector<EdgeBound>& bounds,
                                                      bool grounded) const {
  Edges usable;
  for (Term label : alphabet) {
    const auto wanted = [&](const EdgeBound& bound) {
      return bound.min > 0 && admits(bound.labels, label.name());
    };
    poll_for(budget_, bounds.size() + schema_.nodes[type].edges.size());
    if (std::ranges::none_of(bounds, wanted)) continue;
    std::optional<std::uint32_t> best;
    for (const Schema::Edge& edge : schema_.nodes[type].edges) {
      const Type& target = types_[edge.target];
      const bool better =
          !best ? target.alive && (target.grounded || !grounded) : target.grounded && !types_[*best].grounded;
      if (better && admits(edge.label, label.name())) best = edge.target;
    }
    if (best) usable.push_back({label, *best});
  }
  // A bound that cannot be met alone fails at once, rather than after each way to meet those before it.
  for (const EdgeBound& bound : bounds) {
    poll_for(budget_, bounds.size());
    std::vector<EdgeBound> alone = bounds;
    for (EdgeBound& other : alone) other.min = other.labels == bound.labels ? other.min : 0;
    if (bound.min > 0 && !EdgeChooser(usable, alone, budget_).run()) return std::nullopt;
  }
  return EdgeChooser(usable, bounds, budget_).run();
}

std::optional<LocalSchema::Edges> LocalSchema::edges_with(std::uint32_t type,
                                                          const std::vector<Term>& alphabet,
                                                          const EdgeBound& more) const {
  std::vector<EdgeBound> bounds{more};
  bounds.insert(bounds.end(), types_[type].bounds.begin(), types_[type].bounds.end());
  std::optional<Edges> edges = choose(type, alphabet, bounds, true);
  return edges ? edges : choose(type, alphabet, bounds, false);
}

void LocalSchema::attach(Graph& graph, NodeId node, const Edges& edges) {
  if (graph.size() == 1) attached_.clear();
  std::vector<std::pair<NodeId, const Edges*>> agenda{{node, &edges}};
  while (!agenda.empty()) {
    const auto [from, own] = agenda.back();
    agenda.pop_back();
    // Two edges with one label need two ends.
    std::map<std::pair<std::string_view, std::uint32_t>, std::size_t> copies;
    for (const Schema::Edge& edge : *own) {
      budget_.poll();
      const auto [end, fresh] =
          attached_.try_emplace({edge.target, copies[{edge.label.name(), edge.target}]++});
      if (fresh) agenda.emplace_back(end->second = graph.add_node(), &types_[edge.target].fewest);
      graph.add_edge(from, edge.label.name(), end->second);
    }
  }
}

Graph LocalSchema::model() {
  Graph graph;
  attach(graph, Graph::kRoot, types_[0].fewest);
  return graph;
}

Refuter modal_refuter(Terms& terms, Budget& budget) {
  return [&](const std::vector<modal::Premise>& premises) {
    modal::Engine::Outcome outcome = modal::Engine(terms, premises).run(budget);
    if (!outcome.refutation) throw Rejected{"a fact about one type does not follow"};
    return std::move(*outcome.refutation);
  };
}

}  // namespace equipath
