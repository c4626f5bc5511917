// Gives each node the schema's types that it can have, and draws what they say.

#include <algorithm>

#include "model/labels.hpp"
#include "model/polling.hpp"
#include "reasoner/automata/narrowing.hpp"
#include "reasoner/chase/branch.hpp"

namespace equipath::chase {

const TypeSet& Branch::types_of(Node node) const {
  const FactId typing = structure_[node].typing;
  return typing == Record::kAbsent ? context_->types->any() : context_->record.types(typing);
}

void Branch::set_types(Record::Step step, Node node, TypeSet types) {
  const FactId typing = conclude(std::move(step), context_->truth, node, kNone);
  if (types.empty()) conclude({"schema", 0, {typing}}, context_->falsehood, node, kNone);
  context_->record.set_types(typing, std::move(types));
  structure_[node].typing = typing;
}

void Branch::carry_types(FactId path, bool backwards) {
  const Record::Entry fact = structure_.fact(path);
  if (backwards && !context_->xml && !fact.term.is(Kind::Self)) return;
  const TypeGraph& graph = *context_->types;
  const TypeSet& source = types_of(backwards ? fact.to : fact.from);
  const Node node = backwards ? fact.from : fact.to;
  const TypeSet& known = types_of(node);
  context_->spend(4 + graph.size() / 64);
  poll_for(context_->budget, graph.step_work());
  TypeSet types = backwards ? graph.before(source, fact.term) : graph.after(source, fact.term);
  if (context_->xml) types &= known;
  const bool better = context_->xml ? types != known
                                    : !types.has(TypeGraph::kUnknown) &&
                                          (known.has(TypeGraph::kUnknown) || types.count() < known.count());
  if (!better) return;
  set_types({"type", backwards ? 1 : 0, {path, structure_[fact.from].typing, structure_[fact.to].typing}},
            node, std::move(types));
}

bool Branch::spread_types() {
  const auto typings = [&](FactId path) {
    return std::pair(structure_[structure_.fact(path).from].typing,
                     structure_[structure_.fact(path).to].typing);
  };
  // Down from the root and then up again, as often as it changes anything.
  for (bool changed = true; changed && !closed();) {
    changed = false;
    context_->spend(carriers_.size() / 4);
    for (const Carrier& carrier : carriers_) {
      if (carrier.carried != typings(carrier.fact) && !closed()) carry_types(carrier.fact, false);
    }
    for (auto carrier = carriers_.rbegin(); carrier != carriers_.rend() && !closed(); ++carrier) {
      if (carrier->carried == typings(carrier->fact)) continue;
      carry_types(carrier->fact, true);
      changed = true;
      carrier->carried = typings(carrier->fact);
      // Its start may have changed since it was followed forwards.
      if (!closed()) carry_types(carrier->fact, false);
    }
  }
  return closed();
}

bool Branch::narrow_paths() {
  for (std::size_t i = 0, count = carriers_.size(); i < count && !closed(); ++i) {
    const FactId id = carriers_[i].fact;
    const Record::Entry fact = structure_.fact(id);
    const std::pair typings(structure_[fact.from].typing, structure_[fact.to].typing);
    if (carriers_[i].superseded || std::exchange(carriers_[i].narrowed, typings) == typings ||
        !is_narrowable(fact.term))
      continue;
    context_->spend(16 + context_->types->size() / 8);
    const Term words = narrow(context_->terms, *context_->types, types_of(fact.from), fact.term,
                              types_of(fact.to), context_->budget);
    if (!words || words == fact.term || (words.is(Kind::Star) && fact.term.is(Kind::Plus))) continue;
    const auto choice = std::ranges::find(choices_, id, &Choice::fact);
    // A star over the letters may stand for more than the path did, which then stays to be spelled out.
    if (choice != choices_.end() &&
        (!words.contains(Kind::Star) || (fact.term.is(Kind::Star) && is_edge_set(fact.term[0])))) {
      choices_.erase(choice);
    }
    carriers_[i].superseded = true;
    add(conclude({"schema", 0, {typings.first, typings.second, id}}, words, fact.from, fact.to),
        std::max(structure_[fact.from].generation, structure_[fact.to].generation));
  }
  return !queue_.empty();
}

bool Branch::needs(Term requirement, Node node) {
  if (!requirement.is(Kind::Count)) return context_->helps(requirement, structure_[node].generation + 1);
  if (!is_edge(requirement[0])) return true;
  std::size_t edges = 0;
  structure_.for_each_edge(node, [&](Structure::Incidence edge) {
    const Term path = edge.term;
    if (edge.cited >= 0 && is_edge_set(path) && !are_disjoint(path, requirement[0])) ++edges;
  });
  return edges > 1;
}

bool Branch::add_requirements() {
  if (context_->types == nullptr) return false;
  const TypeGraph& graph = *context_->types;
  for (Node node : structure_.nodes()) {
    const TypeSet& types = types_of(node);
    if (types.has(TypeGraph::kUnknown)) continue;
    const TypeGraph::Type* first = nullptr;
    types.for_each([&](TypeId type) { first = first == nullptr ? &graph[type] : first; });
    context_->spend(1 + first->requirements.size() / 2);
    for (Term requirement : first->requirements) {
      if (!needs(requirement, node) || structure_.look_up(requirement, node, kNone) != kNone) continue;
      bool shared = true;
      types.for_each([&](TypeId type) {
        shared = shared && std::ranges::count(graph[type].requirements, requirement) > 0;
      });
      if (shared && requirement != context_->is_data) {
        defer(conclude({"schema", 0, {structure_[node].typing}}, requirement, node, kNone));
      }
    }
  }
  return !queue_.empty();
}

}  // namespace equipath::chase
