#include "reasoner/typed/typed.hpp"

#include "reasoner/typed/congruence.hpp"

namespace equipath {

std::optional<Proof> prove_typed(const Question& question, Budget& budget) {
  const Congruence* congruence = question.theory.congruence();
  if (congruence == nullptr) return std::nullopt;
  const std::optional<Inclusion> goal = inclusion_to_show(question.terms, question.given, question.goal);
  return goal ? congruence->prove(question.terms, *goal, budget) : std::nullopt;
}

Search start_typed(const Question& question) {
  if (question.theory.congruence() == nullptr) return {};
  const std::optional<Inclusion> goal = inclusion_to_show(question.terms, question.given, question.goal);
  if (!goal) return {};
  return [&question, goal = *goal](Budget& budget) -> Attempt {
    if (auto proof = prove_typed(question, budget)) return {.proof = std::move(proof)};
    if (question.claim.xml) return {};
    const RootInclusion sides = from_root(question.terms, goal);
    Graph graph = question.theory.congruence()->separate(sides.left, sides.right, budget);
    return {.counterexample = confirm(question.theory.catalog(), question.claim, std::move(graph), budget)};
  };
}

}  // namespace equipath
