#include "reasoner/modal/method.hpp"

#include <algorithm>

#include "model/core.hpp"
#include "model/evaluator/evaluator.hpp"
#include "reasoner/summaries/summaries.hpp"

namespace equipath {
namespace {

/// About a millisecond.
constexpr std::int64_t kQuickModalWork = 10000;
/// The size of the terms that can be translated in about that time.
constexpr std::size_t kQuickModalSize = 2000;

/// Of all methods, only this one reasons by cases about classes, individuals and fixpoints.
bool needs_modal(Term term) { return term.contains(Kind::Class) || term.contains(Kind::Individual); }

std::vector<modal::Premise> premises_against(const Question& question) {
  std::vector<modal::Premise> premises = modal::premises_of(question.theory.catalog());
  premises.push_back({question.terms.all_of({question.given, negate(question.terms, question.goal)})});
  return premises;
}

}  // namespace

std::vector<modal::Premise> modal::premises_of(const Catalog& catalog) {
  std::vector<Premise> premises;
  for (Term constraint : catalog.core_constraints()) premises.push_back({constraint});
  for (const Schema& schema : catalog.declarations().schemas) premises.push_back({{}, &schema});
  return premises;
}

Proof modal::proof_of(const Catalog& catalog, const std::vector<Premise>& premises, Clash clash) {
  Proof proof{"modal", {}, std::move(clash.steps), {{"schemas"}}};
  clash.premises.pop_back();
  const Schema* first = catalog.declarations().schemas.data();
  for (const Premise& premise : clash.among(premises)) {
    if (premise.condition) proof.terms.push_back(premise.condition);
    if (premise.schema != nullptr) proof.parts[0].numbers.push_back(premise.schema - first);
  }
  return proof;
}

bool modal::confirms(const Catalog& catalog, const Graph& graph, Budget& budget) {
  try {
    return Evaluator(graph, budget).fits(catalog);
  } catch (const InputError&) {
    return false;
  }
}

Search start_modal(const Question& question) {
  const std::vector<modal::Premise> premises = premises_against(question);
  const auto engine = std::make_shared<modal::Engine>(question.terms, premises);
  return [&question, premises, engine](Budget& budget) {
    Attempt attempt;
    modal::Engine::Outcome outcome = engine->run(budget);
    if (outcome.refutation) {
      attempt.proof =
          proof_of(question.theory.catalog(), premises,
                   narrow(question.terms, premises, std::move(*outcome.refutation), 1, false, budget));
    } else if (outcome.model) {
      attempt.counterexample =
          confirm(question.theory.catalog(), question.claim, std::move(*outcome.model), budget);
    }
    return attempt;
  };
}

std::optional<Proof> prove_modal(const Question& question, Budget& budget) {
  if (is_regular_containment(question)) return std::nullopt;
  const Catalog& catalog = question.theory.catalog();
  const std::vector<Term>& constraints = catalog.core_constraints();
  if (!needs_modal(question.given) && !needs_modal(question.goal) &&
      std::ranges::none_of(constraints, needs_modal)) {
    return std::nullopt;
  }
  std::size_t size = std::size_t{question.given.size()} + question.goal.size();
  for (Term constraint : constraints) size += constraint.size();
  for (const Schema& schema : catalog.declarations().schemas) {
    for (const Schema::Node& node : schema.nodes) size += 1 + node.edges.size();
  }
  if (size > kQuickModalSize) return std::nullopt;

  const std::vector<modal::Premise> premises = premises_against(question);
  modal::Engine::Outcome outcome = modal::Engine(question.terms, premises, kQuickModalWork).run(budget);
  if (!outcome.refutation) return std::nullopt;
  return proof_of(
      question.theory.catalog(), premises,
      narrow(question.terms, premises, std::move(*outcome.refutation), 1, false, budget, kQuickModalWork));
}

}  // namespace equipath
