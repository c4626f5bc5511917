// The modal engine alone. Each model is confirmed by the plain evaluator, and each refutation by the checker.

#include <catch2/catch.hpp>
#include <cstdlib>

#include "model/evaluator/evaluator.hpp"
#include "reasoner/checker/modal/refutation.hpp"
#include "reasoner/modal/method.hpp"
#include "reasoner/modal/satisfiable.hpp"
#include "tests/reasoner/posed.hpp"
#include "tests/reasoner/random_conditions.hpp"
#include "tests/support/files.hpp"
#include "tests/support/graphs.hpp"

namespace equipath {
namespace {

using testing::RandomConditions;

/// "model", "none", or what went wrong. With `polls`, the budget ends again and again.
std::string modal_outcome(const Catalog& catalog, std::uint64_t polls = 0) {
  Terms terms(&catalog.terms());
  const std::vector<modal::Premise> premises = modal::premises_of(catalog);
  modal::Engine engine(terms, premises);
  Budget budget(std::chrono::seconds(20));
  modal::Engine::Outcome outcome;
  try {
    for (; polls > 0 && !outcome.model && !outcome.refutation; polls += polls / 4 + 1) {
      Budget brief = Budget::of_polls(polls);
      try {
        outcome = engine.run(brief);
      } catch (const OutOfBudget&) {
        continue;
      }
    }
    if (polls == 0) outcome = engine.run(budget);
    if (outcome.model)
      return fits(*outcome.model, catalog) ? "model" : "a wrong model:\n" + testing::show(*outcome.model);
    modal::check_refutation(terms, premises, outcome.refutation.value(), budget);
    return "none";
  } catch (const Rejected& rejected) {
    return rejected.reason;
  } catch (const OutOfBudget&) {
    return "out of time";
  }
}

TEST_CASE("The modal engine decides what needs each of its parts") {
  const auto [text, expected] = GENERATE(table<const char*, const char*>({
      {"require a[is A] and a[not is A];", "model"},
      {"require a[is A] and (all _: not is A);", "none"},
      {"require @id and not _;", "model"},
      {"require _ and not a and not other;", "model"},
      {"require not is A and a[all ^a: is A];", "none"},
      {"everywhere { require a and ^b; }", "model"},
      // Eventualities.
      {"require a*[is A]; everywhere { require not is A; }", "none"},
      {"require not is A and a*[is A]; everywhere { [not is A] <= [all a: not is A]; }", "none"},
      {"require ([is B] | a)*[is A] and is B and not is A and not a;", "none"},
      {"everywhere { require a+[is A] and a+[not is A]; }", "model"},
      {"require (a.a)*[is A] and (all (a.a.a.a)*: not is A and (all a.a: not is A));", "none"},
      {"require ($x.a)*[is A] and not is A and $x[all a: is $x] and $x[not is A];", "none"},
      // Individuals may coincide, unless something tells them apart.
      {"require $x[is $y];", "model"},
      {"require $x[is A] and $y[not is A] and a[is $x and is $y];", "none"},
      {"require a[is $x and b] and c[is $x and not b];", "none"},
      {"everywhere { require is $x or is $y; } require a[is A and is B] and a[is A and not is B] and a[not "
       "is A];",
       "none"},
      // Simple paths.
      {"require (a & b) and (a \\ b) and (a & ^a);", "model"},
      {"require (a \\ b)[is $x] and b[is $x];", "none"},
      {"require loop(a) and is A and (all ^a: not is A);", "none"},
      {"everywhere { require a and not loop(a) and not (a & ^a); }", "model"},
      {"everywhere { require is $x and a and not loop(a); }", "none"},
      {"everywhere { a <= ^b; b <= c; } require a and (all a: not c);", "none"},
      {"everywhere { $x <= a; } require b.b.b[not is $x]; everywhere { require not loop(b); }", "model"},
      {"require $x.b[not a]; everywhere { $x <= a; }", "none"},
      // Counting and fixpoints.
      {"require count(a) >= 3 and count(a[is A]) <= 1 and count(a[not is A]) <= 1;", "none"},
      {"require count(a) = 2 and a[is A] and a[is B] and a[not is A and not is B];", "model"},
      {"require count(a | b) <= 1 and a and b;", "none"},
      {"require count(_) >= 2 and (all _: is $x) and not @_ and not b;", nullptr},
      {"require least X: all a: is X; everywhere { require a; }", "none"},
      {"require (least X: is A or count(a[is X]) >= 2) and not is A and (all a: not is A);", "model"},
      {"require least X: is X;", "none"},
      {"require (least W: (greatest Z: least W: is Z and is A or a[is W]) and is A or a[is W]) and not a;",
       nullptr},
      {"schema { node R { a -> S; require a; } node S { b -> R; require count(b) = 2; } }", "model"},
      {"schema { node R { a -> S; require a.c; } node S { b -> R; } }", "none"},
  }));
  INFO(text);
  const std::string outcome = modal_outcome(*testing::catalog_from(text));
  // Without an expected outcome there is a model, though perhaps not one that this engine can build.
  CHECK((expected != nullptr ? outcome == expected : outcome.find("model") != std::string::npos));
  CHECK(modal_outcome(*testing::catalog_from(text), 1).substr(0, 4) == outcome.substr(0, 4));
}

TEST_CASE("The modal engine decides random catalogs, and none that it refutes has a small model") {
  using Logic = RandomConditions::Logic;
  const Logic logic = GENERATE(Logic::Regular, Logic::Zoi, Logic::Counting);
  const char* more = std::getenv("EQUIPATH_MODAL_ROUNDS");
  const int rounds = more != nullptr ? std::atoi(more) : 150;
  const testing::GraphShape shape{.max_nodes = 3, .classes = {"A", "B"}, .individuals = {"x", "y"}};
  std::mt19937 random(7);
  std::vector<Graph> graphs;
  while (graphs.size() < 300) graphs.push_back(testing::random_graph(random, shape));
  int refuted = 0;
  for (int round = 0; round < rounds; ++round) {
    RandomConditions make(logic, round);
    std::string text;
    for (std::size_t count = 2 + make.below(4); count > 0; --count) text += make.statement(2) + "\n";
    INFO(text);
    const auto catalog = testing::catalog_from(text);
    const std::string outcome = modal_outcome(*catalog);
    if (outcome != "none") {
      CHECK(outcome == "model");
      continue;
    }
    ++refuted;
    CHECK(std::ranges::none_of(graphs, [&](const Graph& graph) { return fits(graph, *catalog); }));
  }
  CHECK(refuted > rounds / 10);
  CHECK(refuted < rounds * 9 / 10);
}

TEST_CASE("Path constraints and class axioms reach the modal engine as claims") {
  const auto [catalog, goal, expected] = GENERATE(table<const char*, const char*, const char*>({
      {"a.b* <= c; c.^d <= e;", "a.b.b.^d <= e", "proved"},
      {"book.(ref | ^ref) <= book;", "book.(ref | ^ref)* <= book", "proved"},
      {"a <= b;", "c.a <= c.b", "refuted"},
      {"at s { a <= ^b; } at s.a { b <= c; }", "at s { a <= ^c; }", "proved"},
      {"at s { a <= ^b; }", "at s.s { a <= ^b; }", "refuted"},
      {"everywhere { [is A] <= [is B or is C]; [is C] <= [a and not a]; }", "x[is A] <= x[is B]", "proved"},
  }));
  INFO(catalog << " implies " << goal);
  testing::Posed posed(catalog, goal);
  const Attempt attempt = posed.attempt(start_modal);
  CHECK(std::string(attempt.proof ? "proved" : attempt.counterexample ? "refuted" : "unknown") == expected);
  if (attempt.proof) CHECK(posed.objection(*attempt.proof).empty());
}

const std::string kUniversityAxioms =
    testing::contents(testing::project_file("corpora/university/university.catalog"));

TEST_CASE("Class axioms give the rewriter's entry point a proof that uses only what it needs") {
  const auto [language, left, right] = GENERATE(table<Language, const char*, const char*>({
      {Language::Path, "_*.offers[not is Program]", "_*.offers[is Course]"},
      {Language::Rules, "q(x) :- offers(y, x), ([not is Program])(x, x).",
       "q(x) :- offers(y, x), ([is Course])(x, x)."},
  }));
  INFO(left);
  testing::Posed posed(kUniversityAxioms, language, left, right);
  Core core(posed.terms);
  Budget budget = Budget::unlimited();
  const Question question{posed.theory, posed.terms, posed.claim, core.condition(posed.claim.given),
                          core.condition(posed.claim.goal)};
  const std::optional<Proof> proof = prove_modal(question, budget);
  REQUIRE(proof);
  CHECK(posed.objection(*proof).empty());
  CHECK(proof->terms == std::vector{posed.catalog().core_constraints()[1]});
}

TEST_CASE("No change to a modal proof makes it show a false claim") {
  const std::string step = "everywhere { [is A] <= [all a: is A]; }";
  testing::Posed right(step, "[is A] <= [all a*: is A]");
  const Proof proof = right.attempt(start_modal).proof.value();
  REQUIRE(right.objection(proof).empty());
  CHECK_FALSE(testing::Posed("", "[is A] <= [all a*: is A]")
                  .objection({"modal", {}, proof.numbers, proof.parts})
                  .empty());

  testing::Posed wrong(step, "[is A] <= [all b*: is A]");
  std::mt19937 random(1);
  for (int round = 0; round < 500; ++round) {
    Proof forged{"modal", wrong.catalog().core_constraints(), proof.numbers, proof.parts};
    for (int changes = round % 4; changes > 0; --changes) {
      forged.numbers[random() % forged.numbers.size()] = static_cast<int>(random() % 70) - 2;
    }
    forged.numbers.resize(round % 5 == 4 ? random() % forged.numbers.size() : forged.numbers.size());
    CHECK_FALSE(wrong.objection(forged).empty());
  }
}

TEST_CASE("An induction must be discharged, and must be about an eventuality") {
  const auto catalog = testing::catalog_from("require a and b*[is A] and not is A;");
  Terms terms(&catalog->terms());
  Budget budget = Budget::unlimited();
  const std::vector<modal::Premise> premises = modal::premises_of(*catalog);
  const auto translation = modal::translate(terms, premises, budget);
  for (modal::Formula formula = 0; formula < translation->formulas.size(); ++formula) {
    for (modal::Step kind : {modal::Step::Suppose, modal::Step::Successor, modal::Step::Focused}) {
      std::vector<std::int32_t> steps{static_cast<int>(kind), 1, static_cast<int>(formula)};
      CHECK_THROWS_AS(modal::check_refutation(terms, premises, steps, budget), Rejected);
      steps.insert(steps.end(), {static_cast<int>(modal::Step::Discharge), 0});
      CHECK_THROWS_AS(modal::check_refutation(terms, premises, steps, budget), Rejected);
    }
  }
}

TEST_CASE("satisfiable brings a model, or the few axioms that clash") {
  const auto ask = [](const std::string& text) {
    const Theory theory(testing::catalog_from(text));
    Terms terms(&theory.terms());
    Decision result = decide_nothing_fits(theory, terms, Budget(std::chrono::seconds(20)));
    if (result.counterexample) CHECK(fits(result.counterexample->graph, theory.catalog()));
    return result;
  };
  CHECK(ask(kUniversityAxioms + "require $msc.requires[not is Course];").counterexample);
  const Decision clash =
      ask(kUniversityAxioms + "require $msc.requires; everywhere { require not is Dept; }");
  CHECK(clash.verdict == Verdict::Proved);
  CHECK(clash.uses.constraints == std::set<std::size_t>{0, 3, 4, 5, 6});
  // Values are beyond the modal logic.
  CHECK(ask(R"(require a = "x"; key a by ();)").counterexample);
}

}  // namespace
}  // namespace equipath
