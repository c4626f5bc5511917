#include "reasoner/checker/checker.hpp"

#include <string_view>

#include "reasoner/checker/methods.hpp"

namespace equipath {
namespace {

std::vector<Term> statements_of(Terms& terms, Term goal) {
  std::vector<Term> statements;
  if (goal.is(Kind::And)) {
    for (Term part : goal.parts()) {
      for (Term statement : statements_of(terms, part)) statements.push_back(statement);
    }
  } else if (goal.is(Kind::All)) {
    for (Term inner : statements_of(terms, goal[1]))
      statements.push_back(terms.remake(goal, {goal[0], inner}));
  } else {
    statements.push_back(goal);
  }
  return statements;
}

void check_each(Replay& replay, const Claim& claim, const Proof& proof) {
  const std::vector<Claim> claims = split_claim(replay.terms, claim);
  require(claims.size() > 1 && claims.size() == proof.parts.size(), "each statement needs a proof");
  for (std::size_t i = 0; i < claims.size(); ++i) {
    if (replay.lines != nullptr) replay.lines->push_back({0, "To show: {}", {claims[i].goal}});
    const std::size_t first = replay.lines != nullptr ? replay.lines->size() : 0;
    check_proof(replay, claims[i], proof.parts[i]);
    if (replay.lines == nullptr) continue;
    for (std::size_t line = first; line < replay.lines->size(); ++line) ++(*replay.lines)[line].depth;
  }
}

struct MethodChecker {
  std::string_view rule;
  void (*check)(Replay&, const Claim&, const Proof&);
};

constexpr MethodChecker kMethodCheckers[] = {
    {"each", check_each},       {"chase", check_chase},         {"saturation", check_saturation},
    {"typed", check_typed},     {"summaries", check_summaries}, {"modal", check_modal},
    {"pruning", check_pruning},
};

}  // namespace

std::vector<Claim> split_claim(Terms& terms, const Claim& claim) {
  std::vector<Claim> claims;
  for (Term statement : statements_of(terms, claim.goal)) {
    claims.push_back(claim);
    claims.back().goal = statement;
  }
  return claims;
}

void check_proof(Replay& replay, const Claim& claim, const Proof& proof) {
  for (const MethodChecker& checker : kMethodCheckers) {
    if (checker.rule == proof.rule) return checker.check(replay, claim, proof);
  }
  throw Rejected{"the proof is by an unknown method"};
}

}  // namespace equipath
