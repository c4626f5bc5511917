#pragma once

#include <string>

#include "frontend/frontend.hpp"
#include "model/core.hpp"
#include "reasoner/method.hpp"
#include "reasoner/reasoner.hpp"

namespace equipath::testing {

inline std::shared_ptr<const Catalog> catalog_from(const std::string& text) {
  auto terms = std::make_unique<Terms>();
  Declarations declarations = parse_catalog(*terms, {text, "test"});
  return std::make_shared<const Catalog>(std::move(terms), std::move(declarations));
}

/// An implication or a containment, from text.
struct Posed {
  Posed(const std::string& catalog_text, const std::string& goal)
      : theory(catalog_from(catalog_text)), terms(&theory.terms()) {
    claim = implication(terms, catalog().resolve(terms, parse_constraint(terms, {goal})), catalog().xml());
  }
  Posed(const std::string& catalog_text, Language language, const std::string& left, const std::string& right)
      : theory(catalog_from(catalog_text)), terms(&theory.terms()) {
    const auto query = [&](const std::string& text) {
      return catalog().resolve(terms, parse_query(terms, language, {text}));
    };
    claim = containment(terms, query(left), query(right), catalog().xml() || language == Language::XPath);
  }

  const Catalog& catalog() const { return theory.catalog(); }
  Decision decide(int seconds = 20) {
    return equipath::decide(theory, terms, claim, Budget(std::chrono::seconds(seconds)));
  }

  /// Runs one method alone, for at most that many turns.
  Attempt attempt(Search (*start)(const Question&), int turns = 1) {
    Core core(terms);
    const Question question{theory, terms, claim, core.condition(claim.given), core.condition(claim.goal)};
    Budget budget = Budget::unlimited();
    const Search search = start(question);
    Attempt result{.again = static_cast<bool>(search)};
    while (result.again && turns-- > 0) result = search(budget);
    return result;
  }

  /// Empty if the checker accepts the proof.
  std::string objection(const Proof& proof, std::vector<ProofLine>* lines = nullptr) {
    Budget budget = Budget::unlimited();
    Replay replay{catalog(), terms, budget, {}, lines};
    try {
      check_proof(replay, claim, proof);
      return "";
    } catch (const Rejected& rejected) {
      return rejected.reason;
    }
  }

  Theory theory;
  Terms terms;
  Claim claim;
};

inline std::string verdict_of(const Decision& decision) {
  return decision.verdict == Verdict::Proved    ? "proved"
         : decision.verdict == Verdict::Refuted ? "refuted"
                                                : "unknown";
}

}  // namespace equipath::testing
