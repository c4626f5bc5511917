#include "reasoner/modal/record.hpp"

namespace equipath::modal {
namespace {

void write_step(std::vector<std::int32_t>& steps, Step step, const FormulaList& first,
                const FormulaList& second = {}) {
  steps.push_back(static_cast<std::int32_t>(step));
  steps.push_back(static_cast<std::int32_t>(first.size() + second.size()));
  steps.insert(steps.end(), first.begin(), first.end());
  steps.insert(steps.end(), second.begin(), second.end());
}

}  // namespace

FormulaList Lemma::demand(const Formulas& formulas) const {
  FormulaList parts;
  for (Formula step : steps) {
    const Formula part = formulas[step].parts[0];
    parts.push_back(focuses ? formulas[part].focus : part);
  }
  return parts;
}

void Lemma::teach(Solver& solver, const Formulas& formulas, int level) const {
  FormulaList wanted;
  for (Formula parent : parents) wanted.push_back(formulas[parent].parts[0]);
  solver.add_lemma(steps, wanted, level);
}

void Record::add_law(Law law, Formula first, Formula second) {
  write_step(laws_, Step::Law, {static_cast<Formula>(law), first, second});
}

std::vector<std::int32_t> Record::refutation(const Translation& translation, Allowance& allowance) const {
  const Formulas& formulas = translation.formulas;
  std::vector<std::int32_t> steps = laws_;
  std::vector<FormulaList> learned;
  Solver solver(formulas, allowance, &learned);
  const auto derive = [&](const FormulaList& asserted, const FormulaList& denied) {
    require(!solver.solve(asserted, denied, Solver::kAnyLevel), "a lemma of the modal search does not hold");
    for (const FormulaList& clause : learned) write_step(steps, Step::Clause, clause);
    learned.clear();
  };
  for (const Entry& entry : entries_) {
    for (const Lemma& lemma : entry.lemmas) {
      if (!entry.induction) derive(lemma.demand(formulas), lemma.parents);
      const Step step = entry.induction ? Step::Suppose : lemma.focuses ? Step::Focused : Step::Successor;
      write_step(steps, step, lemma.steps, lemma.parents);
      lemma.teach(solver, formulas, Solver::kAnyLevel);
    }
    for (auto lemma = entry.lemmas.rbegin(); entry.induction && lemma != entry.lemmas.rend(); ++lemma) {
      derive(lemma->demand(formulas), lemma->parents);
      write_step(steps, Step::Discharge, {});
    }
  }
  derive({translation.root}, {});
  return steps;
}

}  // namespace equipath::modal
