// `decide` on implications, with all its methods.

#include <catch2/catch.hpp>

#include "corpora/implications.hpp"
#include "model/evaluator/evaluator.hpp"
#include "reasoner/chase/chase.hpp"
#include "reasoner/finite/finite.hpp"
#include "reasoner/fragment.hpp"
#include "reasoner/lint.hpp"
#include "reasoner/saturation/saturation.hpp"
#include "reasoner/typed/typed.hpp"
#include "tests/reasoner/posed.hpp"
#include "tests/support/cases.hpp"
#include "tests/support/graphs.hpp"

namespace equipath {
namespace {

using testing::Posed;
using testing::verdict_of;

Graph without_edge(const Graph& graph, NodeId from, std::size_t index) {
  Graph rest;
  while (rest.size() < graph.size()) rest.add_node();
  for (NodeId node = 0; node < graph.size(); ++node) {
    const auto edges = graph.edges_from(node);
    for (std::size_t i = 0; i < edges.size(); ++i) {
      if (node != from || i != index) rest.add_edge(node, graph.label_name(edges[i].label), edges[i].node);
    }
  }
  return rest;
}

void require_minimal_counterexample(const Posed& posed, const Graph& graph) {
  const auto refutes = [&](const Graph& candidate) {
    return fits(candidate, posed.catalog()) && !holds(candidate, posed.claim.goal);
  };
  REQUIRE(refutes(graph));
  for (NodeId node = 0; node < graph.size(); ++node) {
    for (std::size_t i = 0; i < graph.edges_from(node).size(); ++i)
      REQUIRE_FALSE(refutes(without_edge(graph, node, i)));
  }
}

std::string proof_text(Posed& posed) {
  std::vector<ProofLine> lines;
  REQUIRE(posed.objection(posed.decide().proof, &lines).empty());
  std::string text;
  for (const ProofLine& line : lines) {
    std::string filled = line.text;
    for (Term term : line.terms) filled.replace(filled.find("{}"), 2, describe(term));
    text += std::string(2 * line.depth, ' ') + filled + "\n";
  }
  return text;
}

/// One finding a line: what it is about, and the lines of its causes.
std::string findings_of(const std::string& catalog) {
  const Theory theory(testing::catalog_from(catalog));
  Terms terms(&theory.terms());
  const auto line = [&](std::size_t index) {
    return " " + std::to_string(theory.catalog().constraints()[index].where.line);
  };
  const CheckUp result = check_up(theory, terms, Budget(std::chrono::seconds(20)));
  CHECK(result.undecided == 0);
  std::string text;
  for (const Finding& finding : result.findings) {
    if (finding.sort == Finding::Sort::Unsatisfiable) text += "unsatisfiable:";
    if (finding.sort == Finding::Sort::EmptyPath) text += "empty " + describe(finding.path) + ":";
    if (finding.sort == Finding::Sort::Redundant) text += "redundant" + line(finding.constraint) + ":";
    for (std::size_t cause : finding.causes.constraints) text += line(cause);
    text += finding.causes.schema ? " schema\n" : "\n";
  }
  return text;
}

}  // namespace

TEST_CASE("the shipped implications are decided, and no counterexample has an edge to spare") {
  for (const char* file : {"implication.jsonl", "papers.jsonl"}) {
    for (const testing::Case& one : testing::read_cases(file)) {
      if (one["ask"] != "implies") continue;
      CAPTURE(one.where);
      Posed posed(one["catalog"], one["goal"]);
      const Decision decision = posed.decide();
      REQUIRE(verdict_of(decision) == one["expect"]);
      if (decision.counterexample) require_minimal_counterexample(posed, decision.counterexample->graph);
    }
  }
}

TEST_CASE("questions in the decidable fragments are decided") {
  const std::string family =
      GENERATE("prefix-restricted", "beta", "extended-beta", "conjunctive-beta", "boolean");
  std::mt19937 random(4);
  for (int round = 0; round < 60; ++round) {
    const auto [catalog, goal] = corpora::random_implication(random, family);
    CAPTURE(catalog, goal);
    REQUIRE(Posed(catalog, goal).decide().verdict != Verdict::Unknown);
  }
}

TEST_CASE("the chase proves nothing that has a small counterexample, or that saturation or types refute") {
  const std::string family =
      GENERATE("word", "regular-goal", "typed", "conjunctive-beta", "global", "boolean", "regular");
  std::mt19937 random(5);
  int proved = 0;
  for (int round = 0; round < 120; ++round) {
    const auto [catalog, goal] = corpora::random_implication(random, family, "ab");
    CAPTURE(catalog, goal);
    Posed posed(catalog, goal);
    const std::optional<Proof> proof = posed.attempt(start_chase, 3).proof;
    if (!proof) continue;
    ++proved;
    REQUIRE(posed.objection(*proof).empty());
    for (const auto method : {start_saturation, start_typed, start_finite_models})
      REQUIRE_FALSE(posed.attempt(method, 2).counterexample);
  }
  CHECK(proved > 5);
}

TEST_CASE("stars go by induction, unions by cases, and sets by their schema") {
  const std::string people =
      "schema { node Top { people -> P; } node P { spouse -> P; friend -> P; require count(spouse) = 1; } } ";
  const auto [catalog, goal, expect] = GENERATE_COPY(table<std::string, std::string, std::string>({
      {"everywhere { a.b <= b.a; }", "everywhere { a*.b <= b.a*; }", "proved"},
      {"everywhere { a.b <= b.a; }", "everywhere { a.b* <= b*.a; }", "proved"},
      {"everywhere { a <= ^b; }", "everywhere { a* <= ^(b*); }", "proved"},
      {"everywhere { a <= b+; }", "everywhere { a+ <= b+; }", "proved"},
      {"everywhere { a <= b*; b.b <= b; }", "everywhere { a* <= b?; }", "proved"},
      {"a.c <= a | b; b.c <= a | b;", "a.c* <= a | b", "proved"},
      {"a.c <= b; b.c <= a | d; d.c <= d;", "a.c* <= a | b | d", "proved"},
      {"a.c <= b | d; b.c <= a; d.c <= a; a.e <= f; b.e <= f; d.e <= f;", "a.c*.e <= f", "proved"},
      {"v == a.b*;", "v.b* <= v", "proved"},
      {"v == a.b*; a.b <= a;", "v <= a", "proved"},
      {"a <= b.c*; b.c <= b | d; d.c <= d;", "a <= b | d", "proved"},
      {"a <= b*; b <= c; c.b <= c;", "a.b <= c", "proved"},
      {"k.a <= k; at k { a <= ^b; }", "at k { a* <= ^(b*); }", "proved"},
      {"k.a <= k; at k { a.a <= a; }", "at k { a+ <= a; }", "proved"},
      {"a <= b*;", "a <= b?.b?.b?", "refuted"},
      {"everywhere { a.b <= b.a; }", "everywhere { b.a* <= a*.b; }", "refuted"},
      {people + "at people { spouse <= ^spouse; }", "at people { spouse.spouse <= (); }", "proved"},
      {people + "at people { spouse <= friend; }", "at people { require friend; }", "proved"},
      {people + "at people { friend <= spouse; }", "at people { spouse <= friend; }", "refuted"},
      {people + "at people { friend <= ^friend; }", "at people { friend.friend <= (); }", "refuted"},
  }));
  CAPTURE(catalog, goal);
  CHECK(verdict_of(Posed(catalog, goal).decide(60)) == expect);
}

TEST_CASE("large catalogs are decided by the polynomial methods") {
  for (std::string_view shape : corpora::kLargeShapes) {
    for (bool implied : {true, false}) {
      CAPTURE(shape, implied);
      const auto [catalog, goal] = corpora::large_implication(shape, 400, implied);
      Posed posed(catalog, goal);
      const Decision decision =
          decide(posed.theory, posed.terms, posed.claim, Budget::unlimited(), Shrinking::None);
      CHECK(verdict_of(decision) == (implied ? "proved" : "refuted"));
    }
  }
}

TEST_CASE("proofs read as numbered steps") {
  Posed words("a <= b as first; b.c <= d;", "a.c.e <= d.e");
  CHECK(proof_text(words) == R"(a <= b, by the constraint "first"
b.c <= d, by the constraint "test:1"
a.c <= d, by right-congruence and transitivity from steps 1, 2
a.c.e <= d.e, by right-congruence and transitivity from step 3
)");
  Posed star("book.ref <= book; old <= book;", "old.ref* <= book");
  CHECK(proof_text(star) == R"(book.ref <= book, by the constraint "test:1"
old <= book, by the constraint "test:1"
The following hold together, by induction on the length of a walk and steps 1, 2
  old.ref* <= book
So old.ref* <= book
)");
  Posed both("a <= b; b <= a;", "a.c == b.c");
  CHECK_THAT(proof_text(both),
             Catch::EndsWith("b.c <= a.c, by right-congruence and transitivity from step 5\n"));
  Posed typed("schema { node T { a -> T; require count(a) = 1; } } at a { a <= ^a; }",
              "at a { () <= a.a.a.a; }");
  CHECK_THAT(proof_text(typed),
             Catch::Contains("a <= a.a.a, by backward-to-word") && Catch::Contains("by word-to-forward"));
}

TEST_CASE("each statement of a goal gets a proof of its own, and one false statement refutes it") {
  Posed both("a <= b; b <= a; c <= d;", "a.c == b.c");
  Decision decision = both.decide();
  CHECK(decision.uses.constraints == std::set<std::size_t>{0, 1});
  decision.proof.parts[1] = decision.proof.parts[0];
  CHECK_FALSE(both.objection(decision.proof).empty());
  CHECK(verdict_of(Posed("a <= b;", "a == b").decide()) == "refuted");
}

TEST_CASE("a question is placed in its fragment") {
  using enum Fragment::Status;
  const auto [catalog, goal, name,
              status] = GENERATE(table<const char*, const char*, const char*, Fragment::Status>({
      {"a.b <= c;", "a <= ()", "word constraints", Decidable},
      {"a.b <= c;", "a* <= c", "word constraints with regular paths", Decidable},
      {"at k { a.b <= c; } at m.n { a.a <= ^b; }", "at k { a <= b; }", "local extent constraints", Decidable},
      {"at k { a.b <= ^c; } at m { a.a <= b; }", "at k { a <= b; }", "prefix-restricted constraints",
       Decidable},
      {"at k { a.b <= c; }", "{ at k { a <= b; } } or not { at m { a <= b; } }",
       "Boolean combinations of prefix-restricted constraints", Decidable},
      {"a.b <= c; at k { a <= ^b; }", "a <= b", "P_beta constraints", Decidable},
      {"a & b.c <= c; at k & m { a <= ^b; }", "a <= b", "conjunctive P_beta constraints", Decidable},
      {"at s { a.b <= c; at k { a <= ^b; } }", "at s { a <= b; }", "extended P_beta constraints", Decidable},
      {"a <= k; at k { a.b <= c; }", "a <= b", "path constraints (P_c)", Undecidable},
      {"everywhere { a.b <= c; }", "a <= b", "path constraints with regular paths, conditions or keys",
       Undecidable},
      {"schema { node T { a -> T; require count(a) = 1; } }", "a <= a.a",
       "path constraints under record types (model M)", Decidable},
      {"schema { node T { a -> T; } }", "a <= a.a", "path constraints under types with sets (model M+)",
       Undecidable},
  }));
  Posed posed(catalog, goal);
  Budget budget = Budget::unlimited();
  const Fragment fragment =
      classify({posed.theory, posed.terms, posed.claim, posed.claim.given, posed.claim.goal}, budget);
  CHECK(fragment.name == name);
  CHECK(fragment.status == status);
}

TEST_CASE("what holds in finite databases alone is unknown, with its fragment and bounds") {
  // A chain that never returns needs infinitely many nodes.
  Posed posed("() <= k; k.a <= k; at k { require a; a.a <= a; require not loop(a); }", "a <= b");
  const Decision decision =
      decide(posed.theory, posed.terms, posed.claim, Budget(std::chrono::milliseconds(1500)));
  REQUIRE(decision.verdict == Verdict::Unknown);
  CHECK_THAT(decision.reason, Catch::Contains("undecidable") && Catch::Contains("nodes"));
}

TEST_CASE("the check-up finds each fault with its fewest causes") {
  CHECK(findings_of("a.b <= c;\nat a { b <= ^d; }").empty());
  CHECK(findings_of("a <= b;\nx <= y;\nb <= c;\na.d <= c.d;") == "redundant 4: 1 3\n");
  CHECK(findings_of("a <= b;\na <= b;\na <= b;") == "redundant 2: 1\nredundant 3: 1\n");
  CHECK(findings_of("observed { a <= b; }\na <= b;") == "redundant 1: 2\n");
  CHECK(findings_of("x <= y;\na <= b.c;\nrequire not b;") == "empty a: 2 3\n");
  CHECK(findings_of("require a;\nx <= y;\na <= b;\nrequire not b;") == "unsatisfiable: 1 3 4\n");
  CHECK(findings_of("schema { node T { a -> U; } node U { } }\nat a.b { c <= d; }") ==
        "empty a.b: schema\nredundant 2: schema\n");
}

TEST_CASE("the check-up finds the same among many constraints that have no bearing") {
  std::string chain;
  for (int i = 0; i < 100; ++i) chain += "\nc" + std::to_string(i) + " <= c" + std::to_string(i + 1) + ";";
  for (const char* catalog :
       {"a.b <= c;\nat a { b <= ^d; }", "a <= b;\nx <= y;\nb <= c;\na.d <= c.d;", "a <= b;\na <= b;\na <= b;",
        "observed { a <= b; }\na <= b;", "x <= y;\na <= b.c;\nrequire not b;",
        "require a;\nx <= y;\na <= b;\nrequire not b;", "require all a: is $i;\nrequire count(a) <= 1;"}) {
    CHECK(findings_of(catalog + chain) == findings_of(catalog));
  }
  // Too many steps to be found among a few constraints.
  CHECK(findings_of(chain + "\nc0 <= c9;") == "redundant 102: 2 3 4 5 6 7 8 9 10\n");
}

}  // namespace equipath
