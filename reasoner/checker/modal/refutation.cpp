#include "reasoner/checker/modal/refutation.hpp"

#include <algorithm>
#include <boost/dynamic_bitset.hpp>
#include <optional>
#include <utility>

#include "model/core.hpp"
#include "reasoner/checker/methods.hpp"

namespace equipath {
namespace modal {
namespace {

using Origins = boost::dynamic_bitset<>;

/// Clauses under unit propagation, each with the premises that it comes from.
class Propagator {
 public:
  Propagator(std::size_t premises, Budget& budget) : premises_(premises), budget_(budget) {}

  void grow(Formula size) {
    true_.resize(size);
    watches_.resize(size);
    reasons_.resize(size / 2);
    met_.resize(size / 2);
  }

  Origins origin(int premise) const {
    Origins origins(premises_);
    if (premise >= 0) origins.set(premise);
    return origins;
  }

  void add(FormulaList literals, Origins origins) {
    budget_.poll();
    std::ranges::sort(literals);
    literals.erase(std::unique(literals.begin(), literals.end()), literals.end());
    if (absurd_ != kNone || std::ranges::any_of(literals, [&](Formula own) { return true_[own] != 0; }))
      return;
    const auto open =
        std::partition(literals.begin(), literals.end(), [&](Formula own) { return !is_false(own); }) -
        literals.begin();
    const auto index = static_cast<std::uint32_t>(clauses_.size());
    clauses_.push_back({std::move(literals), std::move(origins)});
    const FormulaList& kept = clauses_.back().literals;
    if (open == 0) {
      absurd_ = index;
    } else if (open == 1) {
      assign(kept[0], index);
      absurd_ = propagate(trail_.size() - 1);
    } else {
      watches_[kept[0]].push_back({index, kept[1]});
      watches_[kept[1]].push_back({index, kept[0]});
    }
  }

  /// Throws Rejected unless these assumptions propagate to a conflict.
  Origins refute(const FormulaList& assumptions) {
    if (absurd_ != kNone) return trace(clauses_[absurd_].literals, clauses_[absurd_].origins);
    const std::size_t settled = trail_.size();
    std::optional<Origins> origins;
    for (Formula assumed : assumptions) {
      if (is_false(assumed)) origins = trace({assumed}, origin(-1));
      if (origins) break;
      if (true_[assumed] == 0) assign(assumed, kNone);
    }
    if (const std::uint32_t conflict = origins ? kNone : propagate(settled); conflict != kNone) {
      origins = trace(clauses_[conflict].literals, clauses_[conflict].origins);
    }
    for (; trail_.size() > settled; trail_.pop_back()) true_[trail_.back()] = 0;
    if (!origins) throw Rejected{"a step of the modal proof does not follow"};
    return *origins;
  }

 private:
  static constexpr std::uint32_t kNone = UINT32_MAX;
  struct Clause {
    FormulaList literals;  // the first two are watched
    Origins origins;
  };
  struct Watch {
    std::uint32_t clause;
    Formula other;  // if this one is true, the clause need not be read
  };

  bool is_false(Formula literal) const { return true_[opposite(literal)] != 0; }
  void assign(Formula literal, std::uint32_t reason) {
    true_[literal] = 1;
    reasons_[literal / 2] = reason;
    trail_.push_back(literal);
  }

  /// Returns the clause in conflict, if any.
  std::uint32_t propagate(std::size_t next) {
    for (; next < trail_.size(); ++next) {
      budget_.poll();
      const Formula lost = opposite(trail_[next]);
      std::vector<Watch>& watches = watches_[lost];
      for (std::size_t i = watches.size(); i-- > 0;) {
        if (true_[watches[i].other] != 0) continue;
        const std::uint32_t index = watches[i].clause;
        FormulaList& literals = clauses_[index].literals;
        if (literals[0] == lost) std::swap(literals[0], literals[1]);
        watches[i].other = literals[0];
        if (true_[literals[0]] != 0) continue;
        const auto spare =
            std::find_if(literals.begin() + 2, literals.end(), [&](Formula own) { return !is_false(own); });
        if (spare != literals.end()) {
          std::swap(literals[1], *spare);
          watches_[literals[1]].push_back(watches[i]);
          watches[i] = watches.back();
          watches.pop_back();
        } else if (is_false(literals[0])) {
          return index;
        } else {
          assign(literals[0], index);
        }
      }
    }
    return kNone;
  }

  /// Adds the origins of all that made these literals false.
  Origins trace(FormulaList pending, Origins origins) {
    ++traces_;
    while (!pending.empty() && !origins.all()) {
      const Formula variable = pending.back() / 2;
      pending.pop_back();
      if (std::exchange(met_[variable], traces_) == traces_ || reasons_[variable] == kNone) continue;
      const Clause& reason = clauses_[reasons_[variable]];
      origins |= reason.origins;
      pending.insert(pending.end(), reason.literals.begin(), reason.literals.end());
    }
    return origins;
  }

  std::size_t premises_;
  Budget& budget_;
  std::vector<Clause> clauses_;
  std::vector<std::vector<Watch>> watches_;
  std::vector<std::uint8_t> true_;
  std::vector<std::uint32_t> reasons_;
  std::vector<std::size_t> met_;
  std::size_t traces_ = 0;
  FormulaList trail_;
  std::uint32_t absurd_ = kNone;
};

class RefutationChecker {
 public:
  RefutationChecker(Translation& translation, std::size_t premises, Budget& budget)
      : formulas_(translation.formulas), clauses_(premises, budget), used_(premises) {
    add_definitions();
  }

  void take(Step step, const FormulaList& numbers) {
    if (step == Step::Law) {
      require(numbers.size() == 3 && numbers[0] <= static_cast<Formula>(Law::Split) &&
                  formulas_.apply(static_cast<Law>(numbers[0]), numbers[1], numbers[2]),
              "the modal proof misuses a law");
      return add_definitions();
    }
    require(std::ranges::all_of(numbers, [&](Formula number) { return number < formulas_.size(); }),
            "the modal proof names a formula that does not exist");
    switch (step) {
      case Step::Clause: {
        FormulaList opposites = numbers;
        for (Formula& literal : opposites) literal = opposite(literal);
        return clauses_.add(numbers, clauses_.refute(opposites));
      }
      case Step::Successor:
      case Step::Focused:
      case Step::Suppose: return add_lemma(step, numbers);
      case Step::Discharge:
        require(!owed_.empty(), "the modal proof discharges nothing");
        used_ |= clauses_.refute(owed_.back());
        return owed_.pop_back();
      default: throw Rejected{"the modal proof has a step of an unknown kind"};
    }
  }

  Origins finish(Formula root) {
    require(owed_.empty(), "the modal proof leaves an induction open");
    return used_ | clauses_.refute({root});
  }

 private:
  void add_definitions() {
    clauses_.grow(formulas_.size());
    const auto add = [&](FormulaList literals) { clauses_.add(std::move(literals), clauses_.origin(-1)); };
    if (defined_ == 0) add({kTrue});
    for (; defined_ < formulas_.size(); ++defined_) {
      const Formulas::Entry& entry = formulas_[defined_];
      if (entry.plain != defined_) add({opposite(defined_), entry.plain});
      if (entry.op == Op::And) {
        for (Formula part : entry.parts) add({opposite(defined_), part});
      } else if (entry.op == Op::Or) {
        FormulaList literals = entry.parts;
        literals.push_back(opposite(defined_));
        add(std::move(literals));
      }
    }
    for (; rules_ < formulas_.rules().size(); ++rules_) {
      const Rule& rule = formulas_.rules()[rules_];
      clauses_.add({opposite(rule.trigger), rule.consequence}, clauses_.origin(rule.origin));
    }
  }

  void add_lemma(Step step, const FormulaList& reasons) {
    require(!reasons.empty() && formulas_[reasons[0]].op == Op::Some, "a successor needs a step to it");
    FormulaList successor;
    FormulaList lemma;
    bool focused = false;
    for (Formula reason : reasons) {
      const Formulas::Entry& entry = formulas_[reason];
      if (entry.op == Op::Parent) {
        successor.push_back(opposite(reason));
        lemma.push_back(entry.parts[0]);
        continue;
      }
      require(lemma.empty() || entry.op == Op::All, "only what holds of all successors goes to this one");
      successor.push_back(step == Step::Focused ? formulas_[entry.parts[0]].focus : entry.parts[0]);
      lemma.push_back(opposite(reason));
      focused = focused || entry.focused;
    }
    require(step != Step::Focused || !focused, "a step is focused twice");
    if (step == Step::Suppose) {
      require(focused, "an induction needs a focused step");
      owed_.push_back(std::move(successor));
      return clauses_.add(std::move(lemma), clauses_.origin(-1));
    }
    require(owed_.empty(), "the modal proof takes a step to a successor inside an induction");
    clauses_.add(std::move(lemma), clauses_.refute(successor));
  }

  Formulas& formulas_;
  Propagator clauses_;
  Origins used_;
  std::vector<FormulaList> owed_;
  Formula defined_ = 0;
  std::size_t rules_ = 0;
};

/// The constraints that are the proof's terms, the schemas that are the numbers of its one part, and last
/// that the claim fails.
std::vector<Premise> refuted_premises(const Catalog& catalog, Terms& terms, const Claim& claim,
                                      const Proof& proof) {
  require(proof.parts.size() == 1, "a modal proof lists its schemas");
  std::vector<Premise> premises;
  for (Term constraint : proof.terms) {
    require(catalog.find_constraint(constraint).has_value(),
            "the proof uses a constraint that the catalog lacks");
    premises.push_back({constraint});
  }
  const std::vector<Schema>& schemas = catalog.declarations().schemas;
  for (std::int32_t index : proof.parts[0].numbers) {
    require(index >= 0 && static_cast<std::size_t>(index) < schemas.size(),
            "the proof uses a schema that the catalog lacks");
    premises.push_back({{}, &schemas[index]});
  }
  Core core(terms);
  premises.push_back(
      {terms.all_of({core.condition(claim.given), negate(terms, core.condition(claim.goal))})});
  return premises;
}

}  // namespace

std::set<std::size_t> check_refutation(Terms& terms, const std::vector<Premise>& premises,
                                       const std::vector<std::int32_t>& steps, Budget& budget,
                                       std::vector<ProofLine>* lines) {
  std::unique_ptr<Translation> translation;
  try {
    translation = translate(terms, premises, budget);
  } catch (const InputError& error) {
    throw Rejected{error.what()};
  }
  RefutationChecker checker(*translation, premises.size(), budget);
  std::size_t lemmas = 0;
  std::size_t supposed = 0;
  for (std::span<const std::int32_t> rest = steps; !rest.empty();) {
    budget.poll();
    require(rest.size() >= 2 && rest[0] >= 0 && rest[0] <= static_cast<int>(Step::Discharge) &&
                rest[1] >= 0 && static_cast<std::size_t>(rest[1]) <= rest.size() - 2,
            "a step of the modal proof is malformed");
    const auto step = static_cast<Step>(rest[0]);
    const auto numbers = rest.subspan(2, rest[1]);
    checker.take(step, FormulaList(numbers.begin(), numbers.end()));
    lemmas += step == Step::Successor || step == Step::Focused || step == Step::Suppose ? 1 : 0;
    supposed += step == Step::Suppose ? 1 : 0;
    rest = rest.subspan(2 + numbers.size());
  }
  const Origins origins = checker.finish(translation->root);
  std::set<std::size_t> used;
  for (std::size_t i = origins.find_first(); i != Origins::npos; i = origins.find_next(i)) used.insert(i);
  if (lines != nullptr) {
    lines->push_back({0, "No database satisfies all of these:", {}});
    for (std::size_t i : used) {
      const Term condition = premises[i].condition;
      lines->push_back(condition ? ProofLine{1, "{}", {condition}} : ProofLine{1, "the schema", {}});
    }
    lines->push_back({0,
                      "They clash by unit propagation. Lemmas on which successors cannot exist: " +
                          std::to_string(lemmas) + ", of which by induction: " + std::to_string(supposed) +
                          ".",
                      {}});
  }
  return used;
}

}  // namespace modal

void check_modal(Replay& replay, const Claim& claim, const Proof& proof) {
  const std::vector<modal::Premise> premises =
      modal::refuted_premises(replay.catalog, replay.terms, claim, proof);
  modal::check_refutation(replay.terms, premises, proof.numbers, replay.budget, replay.lines);
  // The numbers of the formulas depend on every premise, needed or not.
  for (Term constraint : proof.terms)
    replay.uses.constraints.insert(replay.catalog.find_constraint(constraint).value_or(0));
  replay.uses.distinct_names = true;  // its counts and classes of labels may
  replay.uses.schema = replay.uses.schema || !proof.parts[0].numbers.empty();
}

}  // namespace equipath
