// Proofs under record types, in the axioms of Buneman, Fan and Weinstein, "Interaction between Path and Type
// Constraints", section 4.2. numbers (the schema). The parts are steps, which derive inclusions at the root:
//
//   constraint  see derivation.hpp; then forward-to-word or backward-to-word
//   rewrite     see derivation.hpp
//   commute     numbers (a line between two words that each lead to one node): its converse
//   clash       numbers (a line from a word that leads to one node to one that leads nowhere): ends the proof
//
// Otherwise the goal follows from some line by word-to-forward or word-to-backward, or leads nowhere.

#include "model/core.hpp"
#include "model/records.hpp"
#include "reasoner/checker/derivation.hpp"
#include "reasoner/checker/methods.hpp"

namespace equipath {

void check_typed(Replay& replay, const Claim& claim, const Proof& proof) {
  Terms& terms = replay.terms;
  Core core(terms);
  const std::optional<Inclusion> goal =
      inclusion_to_show(terms, core.condition(claim.given), core.condition(claim.goal));
  require(goal.has_value(), "the claim is not an inclusion");
  const std::vector<Schema>& schemas = replay.catalog.declarations().schemas;
  require(proof.numbers.size() == 1 && static_cast<std::size_t>(proof.numbers[0]) < schemas.size(),
          "the proof uses a schema that the catalog lacks");
  const Records records(schemas[proof.numbers[0]]);
  replay.uses.schema = true;
  const auto one = [&](Term word) { return Records::is_one(records.follow(word)); };
  const auto left_of = [&](const Inclusion& inclusion) {
    return terms.sequence({inclusion.scope, inclusion.left});
  };

  Derivation derivation(replay);
  for (const Proof& step : proof.parts) {
    replay.budget.poll();
    if (step.rule == "rewrite") {
      derivation.rewrite(step);
    } else if (step.rule == "constraint") {
      const Inclusion stated = derivation.stated(step);
      const RootInclusion word = from_root(terms, stated);
      require(!word.backward || one(left_of(stated)), "a backward constraint may be void");
      const char* axiom = word.backward                 ? "backward-to-word from "
                          : stated.scope.is(Kind::Self) ? ""
                                                        : "forward-to-word from ";
      derivation.add(word.left, word.right, std::string("by ") + axiom + "the constraint {}",
                     {step.terms[0]});
    } else {
      require((step.rule == "commute" || step.rule == "clash") && step.numbers.size() == 1,
              "unknown step in a typed proof");
      const Derivation::Line line = derivation.line(step.numbers[0]);
      if (step.rule == "clash") {
        require(one(line.left) && records.follow(line.right) == Records::kNowhere, "the types do not clash");
        return derivation.say("No database fits: the schema requires {} and forbids {}, against " +
                                  derivation.cite(step.numbers),
                              {line.left, line.right});
      }
      require(one(line.left) && one(line.right), "commutativity needs words that lead to one node");
      derivation.add(line.right, line.left,
                     "by commutativity from " + derivation.cite(step.numbers) + ", as each side is one node");
    }
  }
  if (records.follow(left_of(*goal)) == Records::kNowhere)
    return derivation.say("By the schema, {} leads nowhere", {left_of(*goal)});
  const RootInclusion word = from_root(terms, *goal);
  require(one(left_of(*goal)) && derivation.shows(word.left, word.right), "no step gives the goal");
  if (word.backward || !goal->scope.is(Kind::Self)) {
    derivation.say(std::string("So {}, by word-to-") + (word.backward ? "backward" : "forward"),
                   {claim.goal});
  }
}

}  // namespace equipath
