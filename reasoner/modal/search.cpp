#include "reasoner/modal/search.hpp"

#include <boost/container_hash/hash.hpp>
#include <utility>

namespace equipath::modal {
namespace {

constexpr std::uint32_t kLayers = 128;
/// How many of a step's earlier witnesses are tried before the solver is asked.
constexpr std::size_t kWitnessesTried = 16;

bool nothing_recurs(const Formulas& formulas) {
  for (Formula formula = 0; formula < formulas.size(); formula += 2) {
    if (formulas[formula].op == Op::Defined) return false;
  }
  return !formulas.looks_back() && formulas[kTrue].consequences.empty();
}

}  // namespace

WorldSearch::WorldSearch(Translation& translation, Allowance& allowance)
    : translation_(translation),
      formulas_(translation.formulas),
      allowance_(allowance),
      layered_(nothing_recurs(formulas_)),
      situation_(formulas_, false) {}

Solver& WorldSearch::solver_at(std::uint32_t layer) {
  const std::size_t index = layered_ ? std::min(layer, kLayers) : 0;
  while (solvers_.size() <= index) solvers_.push_back(std::make_unique<Solver>(formulas_, allowance_));
  return *solvers_[index];
}

bool WorldSearch::add_law(Law law, Formula first, Formula second) {
  if (!laws_.emplace(law, first, second).second || !translation_.formulas.apply(law, first, second))
    return false;
  record_.add_law(law, first, second);
  layered_ = layered_ && law == Law::Split;
  return true;
}

void WorldSearch::forget_worlds() {
  worlds_.clear();
  root_.reset();
  agenda_.clear();
  by_demand_.clear();
  by_step_.clear();
}

std::optional<WorldId> WorldSearch::run() {
  while (true) {
    if (!root_ || !worlds_[*root_].alive) {
      Solver& solver = solver_at(0);
      if (!solver.solve({translation_.root}, {}, Solver::kAnyLevel)) return std::nullopt;
      root_ = add_world(solver, {translation_.root}, 0, 0).world;
      agenda_.push_back(*root_);
    }
    if (agenda_.empty()) return root_;
    const std::size_t top = agenda_.size() - 1;
    const WorldId id = agenda_[top];
    const World& world = worlds_[id];
    const bool needed = id == root_ || std::ranges::any_of(world.parents, [&](WorldId parent) {
                          return worlds_[parent].alive;
                        });
    if (world.alive && world.pending && needed) expand(id);
    agenda_.erase(agenda_.begin() + static_cast<std::ptrdiff_t>(top));
  }
}

World::Successor WorldSearch::add_world(Solver& solver, const FormulaList& asserted, int level,
                                        std::uint32_t layer) {
  World world;
  FormulaList link;
  for (Formula fact : solver.facts(asserted)) {
    const Formulas::Entry& entry = formulas_[fact];
    if (entry.op != Op::Edge) world.facts.push_back(fact);
    if (entry.op == Op::Edge && is_positive(fact)) link.push_back(fact);
    if (entry.focused && entry.op != Op::Defined) world.level = level;
  }
  world.facts.shrink_to_fit();
  world.layer = layer;
  world.rules = formulas_.rules().size();
  worlds_.push_back(std::move(world));
  return {kFalse, static_cast<WorldId>(worlds_.size() - 1), &*links_.insert(std::move(link)).first};
}

void WorldSearch::drop(WorldId id) {
  World& world = worlds_[id];
  for (WorldId parent : world.parents) {
    worlds_[parent].pending = true;
    agenda_.push_back(parent);
  }
  world = {};
  world.alive = false;
}

void WorldSearch::expand(WorldId id) {
  World& world = worlds_[id];
  FormulaList steps;
  FormulaList boxes;
  for (Formula fact : world.facts) {
    if (formulas_[fact].op == Op::Some) steps.push_back(fact);
    if (formulas_[fact].op == Op::All) boxes.push_back(fact);
  }
  // Focused steps first, and the halves of a split step before it: their witnesses serve the others too.
  std::ranges::reverse(steps);
  std::stable_partition(steps.begin(), steps.end(), [&](Formula step) { return formulas_[step].focused; });

  situation_.set_parent(world.facts);
  std::vector<Successor> chosen;
  std::vector<bool> was_focused;
  for (Formula step : steps) {
    allowance_.budget->poll();
    const Formula part = formulas_[step].parts[0];
    std::size_t sibling = 0;
    for (; sibling < chosen.size(); ++sibling) {
      situation_.set_node(*chosen[sibling].link, worlds_[chosen[sibling].world].facts);
      if (situation_.holds(was_focused[sibling] ? part : formulas_[part].focus)) break;
    }
    if (sibling < chosen.size()) continue;

    Demand demand = demand_of(step, boxes);
    std::optional<Successor> successor;
    const auto earlier = std::ranges::find(world.successors, step, &Successor::step);
    if (earlier != world.successors.end() && worlds_[earlier->world].alive) successor = *earlier;
    if (!successor) successor = known_successor(demand, world);
    if (!successor) successor = new_successor(demand, world);
    if (successor) successor->step = step;
    if (!successor || must_split(world, *successor, chosen)) return drop(id);
    chosen.push_back(*successor);
    was_focused.push_back(demand.focused);
  }
  world.pending = false;
  for (const Successor& successor : chosen) {
    World& child = worlds_[successor.world];
    if (std::ranges::find(world.successors, successor.world, &Successor::world) == world.successors.end()) {
      child.parents.push_back(id);
    }
    if (child.pending) agenda_.push_back(successor.world);
  }
  world.successors = std::move(chosen);
}

WorldSearch::Demand WorldSearch::demand_of(Formula step, const FormulaList& boxes) const {
  Demand demand;
  FormulaList& steps = demand.reasons.steps;
  steps.push_back(step);
  steps.insert(steps.end(), boxes.begin(), boxes.end());
  demand.focused = std::ranges::any_of(steps, [&](Formula own) { return formulas_[own].focused; });
  demand.reasons.focuses =
      !demand.focused && std::ranges::any_of(steps, [&](Formula own) { return formulas_[own].eventual; });
  demand.parts = demand.reasons.demand(formulas_);
  for (Formula part : demand.parts) boost::hash_combine(demand.key, part);
  return demand;
}

bool WorldSearch::meets(const Demand& demand, const World& parent, const Successor& candidate) {
  const World& world = worlds_[candidate.world];
  if (!world.alive || (demand.focused && world.level >= parent.level)) return false;
  situation_.set_node(*candidate.link, world.facts);
  if (!std::ranges::all_of(demand.parts, [&](Formula part) { return situation_.holds(part); })) return false;
  return !formulas_.looks_back() || std::ranges::all_of(world.facts, [&](Formula fact) {
    return formulas_[fact].op != Op::All || situation_.holds(formulas_[fact].mirror);
  });
}

std::optional<World::Successor> WorldSearch::known_successor(const Demand& demand, const World& parent) {
  const auto exact = by_demand_.find(demand.key);
  if (exact != by_demand_.end() && meets(demand, parent, exact->second)) return exact->second;
  std::vector<Successor>& witnesses = by_step_[demand.reasons.steps[0]];
  // What a successor may ask of its parent is not in the key, so then all must be tried, or it might not end.
  const std::size_t limit =
      exact != by_demand_.end() && formulas_.looks_back() ? witnesses.size() : kWitnessesTried;
  for (std::size_t tried = 0; tried < std::min(limit, witnesses.size()); ++tried) {
    const Successor& witness = witnesses[witnesses.size() - 1 - tried];
    allowance_.budget->poll();
    if (meets(demand, parent, witness)) return witness;
  }
  return std::nullopt;
}

std::optional<World::Successor> WorldSearch::new_successor(Demand& demand, const World& parent) {
  Solver& solver = solver_at(parent.layer + 1);
  for (Formula part : demand.parts) solver.load(part);
  for (Formula asked : solver.parents()) {
    if (!situation_.parent_has(formulas_[asked].parts[0])) demand.reasons.parents.push_back(asked);
  }
  int level = demand.focused ? parent.level - 1 : Solver::kAnyLevel;
  if (demand.reasons.focuses) level = lowest_levels_[demand.key];

  while (!solver.solve(demand.parts, demand.reasons.parents, level)) {
    const bool bounded = solver.blames_level(level);
    if (bounded && demand.reasons.focuses) {
      if (static_cast<std::size_t>(level) + 1 == levels_.size()) add_level();
      lowest_levels_[demand.key] = ++level;
      continue;
    }
    Lemma lemma = blame(solver, demand.reasons);
    if (bounded) {
      // If no focused step is to blame, one is added: a lemma on plain formulas has no level.
      const auto is_focused = [&](Formula step) { return formulas_[step].focused; };
      if (std::ranges::none_of(lemma.steps, is_focused)) {
        lemma.steps.push_back(*std::ranges::find_if(demand.reasons.steps, is_focused));
      }
      lemma.teach(solver, formulas_, parent.level);
      levels_[parent.level].push_back(std::move(lemma));
    } else {
      lemma.teach(solver_at(parent.layer), formulas_, Solver::kAnyLevel);
      record_.add_lemma(std::move(lemma));
    }
    return std::nullopt;
  }
  const Successor found = add_world(solver, demand.parts, level, parent.layer + 1);
  by_demand_[demand.key] = found;
  by_step_[demand.reasons.steps[0]].push_back(found);
  return found;
}

Lemma WorldSearch::blame(Solver& solver, const Lemma& reasons) const {
  Lemma lemma{{reasons.steps[0]}, {}, reasons.focuses};
  const FormulaList parts = reasons.demand(formulas_);
  for (std::size_t i = 1; i < parts.size(); ++i) {
    if (solver.blames_asserted(parts[i])) lemma.steps.push_back(reasons.steps[i]);
  }
  for (Formula asked : reasons.parents) {
    if (solver.blames_denied(asked)) lemma.parents.push_back(asked);
  }
  return lemma;
}

/// Two successors in one slot must be one. The split makes the world choose, the next time it is proposed.
bool WorldSearch::must_split(const World& world, const Successor& successor,
                             const std::vector<Successor>& siblings) {
  for (Formula atom : *successor.link) {
    const auto in_slot = [&](const Successor& other) {
      return std::ranges::binary_search(*other.link, atom);
    };
    if (!formulas_[atom].slot || std::ranges::none_of(siblings, in_slot)) continue;
    add_law(Law::Split, atom, formulas_[successor.step].plain);
    if (world.rules < formulas_.rules().size()) return true;
  }
  return false;
}

/// Moves each lemma up to the highest level at which it holds.
void WorldSearch::add_level() {
  Solver& solver = solver_at(0);
  const std::size_t top = levels_.size();
  levels_.emplace_back();
  for (std::size_t level = 1; level < top; ++level) {
    std::vector<Lemma>& lemmas = levels_[level];
    for (std::size_t i = lemmas.size(); i-- > 0;) {
      if (solver.solve(lemmas[i].demand(formulas_), lemmas[i].parents, static_cast<int>(level))) continue;
      lemmas[i].teach(solver, formulas_, static_cast<int>(level) + 1);
      levels_[level + 1].push_back(std::move(lemmas[i]));
      lemmas.erase(lemmas.begin() + static_cast<std::ptrdiff_t>(i));
    }
    if (!lemmas.empty()) continue;
    std::vector<Lemma> lasting;
    for (std::size_t above = level + 1; above <= top; ++above) {
      for (Lemma& lemma : std::exchange(levels_[above], {})) {
        lemma.teach(solver, formulas_, Solver::kAnyLevel);
        lasting.push_back(std::move(lemma));
      }
    }
    if (!lasting.empty()) record_.add_induction(std::move(lasting));
    return;
  }
}

}  // namespace equipath::modal
