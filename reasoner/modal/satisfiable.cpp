#include "reasoner/modal/satisfiable.hpp"

#include "model/evaluator/evaluator.hpp"
#include "reasoner/checker/modal/refutation.hpp"
#include "reasoner/modal/method.hpp"

namespace equipath {
namespace {

Satisfiability by_modal_search(const Catalog& catalog, Terms& terms, Budget& budget) {
  const std::vector<modal::Premise> premises = modal::premises_of(catalog);
  modal::Engine engine(terms, premises);
  modal::Engine::Outcome outcome = modal::run_first(engine, budget);
  if (outcome.model && modal::confirms(catalog, *outcome.model, budget)) {
    return {Verdict::Proved, "modal", {}, std::move(outcome.model)};
  }
  if (!outcome.refutation) return {};
  const modal::Clash clash = narrow(terms, premises, std::move(*outcome.refutation), 0, true, budget);
  check_refutation(terms, clash.among(premises), clash.steps, budget);
  return {Verdict::Refuted, "modal", {}, {}, modal::uses_of(catalog, clash)};
}

}  // namespace

Satisfiability satisfiable(const Theory& theory, Terms& terms, Budget budget) {
  try {
    Satisfiability result = by_modal_search(theory.catalog(), terms, budget);
    if (result.verdict != Verdict::Unknown) return result;
  } catch (const OutOfBudget&) {
    if (budget.ended()) return {Verdict::Unknown, {}, "The budget ended during the modal search."};
  } catch (const Rejected&) {
    // The other methods may still succeed.
  }
  Decision empty = decide(theory, terms, {terms.truth(true), terms.truth(false), theory.catalog().xml()}, budget);
  if (empty.counterexample) return {Verdict::Proved, empty.method, {}, std::move(empty.counterexample->graph)};
  if (empty.verdict == Verdict::Proved) return {Verdict::Refuted, empty.method, {}, {}, std::move(empty.uses)};
  return {Verdict::Unknown, {}, std::move(empty.reason)};
}

}  // namespace equipath
