#include "reasoner/modal/satisfiable.hpp"

#include "reasoner/modal/method.hpp"

namespace equipath {
namespace {

Decision by_modal_search(const Catalog& catalog, Terms& terms, const Claim& claim, Budget& budget) {
  std::vector<modal::Premise> premises = modal::premises_of(catalog);
  premises.push_back({terms.truth(true)});
  modal::Engine engine(terms, premises);
  modal::Engine::Outcome outcome = modal::run_first(engine, budget);
  Decision decision{Verdict::Unknown, "modal"};
  if (outcome.model) {
    decision.counterexample = confirm(catalog, claim, std::move(*outcome.model), budget);
    if (decision.counterexample) decision.verdict = Verdict::Refuted;
  } else if (outcome.refutation) {
    const bool several = premises.size() > 2;
    decision.proof = modal::proof_of(
        catalog, premises,
        narrow(terms, premises, std::move(*outcome.refutation), several ? 1 : premises.size(), true, budget));
    Replay replay{catalog, terms, budget};
    check_proof(replay, claim, decision.proof);
    decision.uses = std::move(replay.uses);
    decision.verdict = Verdict::Proved;
  }
  return decision;
}

}  // namespace

Claim nothing_fits(Terms& terms, const Catalog& catalog) {
  return {terms.truth(true), terms.truth(false), catalog.xml()};
}

Decision decide_nothing_fits(const Theory& theory, Terms& terms, Budget budget) {
  const Claim claim = nothing_fits(terms, theory.catalog());
  try {
    Decision decision = by_modal_search(theory.catalog(), terms, claim, budget);
    if (decision.verdict != Verdict::Unknown) return decision;
  } catch (const OutOfBudget&) {
    return {Verdict::Unknown, {}, "The budget ended during the modal search."};
  } catch (const Rejected&) {
    // The other methods may still succeed.
  }
  return decide(theory, terms, claim, budget);
}

}  // namespace equipath
