#pragma once

#include <map>
#include <optional>
#include <set>
#include <tuple>
#include <unordered_map>

#include "reasoner/modal/record.hpp"
#include "reasoner/modal/worlds.hpp"

namespace equipath::modal {

/// Builds a model on the fly, in the manner of Goré and Kikkert's CEGAR tableaux.
///
/// A SAT solver proposes a world. Each Some in it, with its Alls, is a demand on a successor, which a known
/// world may meet; if none does and the solver finds none, the reason becomes a lemma and the world is
/// dropped. A successor's Alls can ask something of its parent, and then the lemma says so.
///
/// Eventualities get levels, as in Bradley's IC3. A demand with an eventual part asks for its focused copy,
/// at the lowest level that has no lemma against it, and a focused demand drops a level with each step, so
/// none is put off for ever. When the lemmas of one level all hold at the next, they hold outright.
class WorldSearch {
 public:
  WorldSearch(Translation& translation, Allowance& allowance);

  /// Returns the root's world once all that it leads to have their successors, or nothing if there can be
  /// none. After OutOfBudget, it may be called again.
  std::optional<WorldId> run();
  /// Adds an instance of a law, unless it is there already. Worlds that were found before may break it.
  bool add_law(Law law, Formula first, Formula second);
  void forget_worlds();

  const Worlds& worlds() const { return worlds_; }
  const Record& record() const { return record_; }

 private:
  using Successor = World::Successor;
  /// A demand on a successor.
  struct Demand {
    Lemma reasons;  // all of them, of which a failure blames a few
    FormulaList parts;
    bool focused = false;
    std::uint64_t key = 0;
  };

  Solver& solver_at(std::uint32_t layer);
  Successor add_world(Solver& solver, const FormulaList& asserted, int level, std::uint32_t layer);
  void drop(WorldId id);
  void expand(WorldId id);
  Demand demand_of(Formula step, const FormulaList& boxes) const;
  bool meets(const Demand& demand, const World& parent, const Successor& candidate);
  std::optional<Successor> known_successor(const Demand& demand, const World& parent);
  std::optional<Successor> new_successor(Demand& demand, const World& parent);
  Lemma blame(Solver& solver, const Lemma& reasons) const;
  bool must_split(const World& world, const Successor& successor, const std::vector<Successor>& siblings);
  void add_level();

  Translation& translation_;
  const Formulas& formulas_;
  Allowance& allowance_;
  /// Where nothing recurs, each depth has a small solver of its own.
  bool layered_;
  std::vector<std::unique_ptr<Solver>> solvers_;
  Record record_;
  std::set<std::tuple<Law, Formula, Formula>> laws_;
  /// The lemmas that are known up to each level and no further.
  std::vector<std::vector<Lemma>> levels_{2};

  Worlds worlds_;
  std::optional<WorldId> root_;
  std::vector<WorldId> agenda_;
  std::set<FormulaList> links_;
  std::unordered_map<std::uint64_t, Successor> by_demand_;
  std::unordered_map<Formula, std::vector<Successor>> by_step_;
  std::unordered_map<std::uint64_t, int> lowest_levels_;
  Situation situation_;
};

}  // namespace equipath::modal
