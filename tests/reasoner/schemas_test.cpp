// Consistency and subsumption of graph schemas, with the examples of Calvanese, De Giacomo and Lenzerini.

#include <catch2/catch.hpp>
#include <cstdlib>

#include "model/evaluator/evaluator.hpp"
#include "reasoner/modal/satisfiable.hpp"
#include "reasoner/schemas/simulation.hpp"
#include "reasoner/schemas/subsumption.hpp"
#include "tests/reasoner/posed.hpp"
#include "tests/reasoner/random_conditions.hpp"
#include "tests/support/files.hpp"
#include "tests/support/graphs.hpp"

namespace equipath {
namespace {

/// The verdict and the method.
std::string subsumption_of(const std::string& old_text, const std::string& new_text) {
  const Theory old(testing::catalog_from(old_text));
  const auto fresh = testing::catalog_from(new_text);
  Terms terms(&old.terms());
  const Subsumption result = subsumed(old, terms, *fresh, Budget(std::chrono::seconds(20)));
  if (result.counterexample) {
    CHECK(fits(*result.counterexample, old.catalog()));
    CHECK((!result.reading.empty() || !fits(*result.counterexample, *fresh)));
  }
  if (result.verdict == Verdict::Unknown) return "unknown: " + result.reason;
  return (result.counterexample ? "refuted by " : "proved by ") + result.method;
}

std::string figure(const std::string& name, const std::string& from = "", const std::string& to = "") {
  std::string text = testing::contents(testing::project_file("corpora/sections/" + name + ".catalog"));
  return from.empty() ? text : text.replace(text.rfind(from), from.size(), to);
}

Graph paper_of(const std::vector<std::tuple<NodeId, const char*, NodeId>>& edges) {
  Graph graph;
  for (const auto& [from, label, to] : edges) {
    while (graph.size() <= to) graph.add_node();
    graph.add_edge(from, label, to);
  }
  return graph;
}

TEST_CASE("Examples 1 and 2: which papers conform") {
  const Graph side_by_side =
      paper_of({{0, "paper", 1}, {1, "section", 2}, {1, "section", 3}, {2, "text", 4}});
  const Graph in_order = paper_of({{0, "paper", 1}, {1, "text", 2}, {1, "section", 3}, {3, "text", 4}});
  CHECK(fits(side_by_side, *testing::catalog_from(figure("loose"))));
  CHECK_FALSE(fits(side_by_side, *testing::catalog_from(figure("ordered"))));
  CHECK(fits(in_order, *testing::catalog_from(figure("ordered"))));
  CHECK_FALSE(fits(paper_of({{0, "section", 1}}), *testing::catalog_from(figure("loose"))));
}

TEST_CASE("Examples 13, 17, 20 and 21") {
  const auto proved = Catch::StartsWith("proved");
  const auto refuted = Catch::StartsWith("refuted");
  CHECK_THAT(subsumption_of(figure("two_levels"), figure("nested")), proved);
  CHECK_THAT(subsumption_of(figure("nested"), figure("two_levels")), refuted);
  CHECK_THAT(subsumption_of(figure("ordered"), figure("two_levels")), proved);
  CHECK_THAT(subsumption_of(figure("ordered"), figure("nested")), proved);
  CHECK_THAT(subsumption_of(figure("two_levels", "count(Text) = 1", "count(Text) <= 1"), figure("nested")),
             refuted);

  // A database is a schema too. It conforms under every reading only if its text is known to be English.
  const std::string database =
      "schema { node R { p1 -> P; require count(p1) = 1; } node P { t1 -> T; require count(t1) = 1; } node T "
      "{ } }";
  CHECK_THAT(
      subsumption_of(
          "labels { class Paper, Text, English; p1 <= Paper & English; t1 <= Text & English; }" + database,
          figure("languages")),
      proved);
  CHECK_THAT(subsumption_of("labels { class Paper, Text, English; p1 <= Paper; t1 <= Text; }" + database,
                            figure("languages")),
             refuted);

  CHECK_THAT(subsumption_of(figure("languages"), figure("ordered")), proved);
  CHECK_THAT(subsumption_of(figure("ordered"), figure("languages")), refuted);
  const std::string english =
      "Paper -> Body; require all English: greatest X: not (Text \\ English) and (all Section: is X);";
  CHECK_THAT(subsumption_of(figure("ordered", "Paper -> Body;", english), figure("languages")), proved);

  CHECK_THAT(subsumption_of(figure("ordered"), figure("finite")), refuted);
  CHECK_THAT(
      subsumption_of(figure("ordered", "Text -> Leaf;", "Text -> Leaf; require least X: all Section: is X;"),
                     figure("finite")),
      proved);
  CHECK_THAT(subsumption_of(figure("finite"), figure("nested")), refuted);
}

TEST_CASE("Subsumption takes the cheapest method that can tell") {
  const std::string pq = "labels { class p, q; p <= q; }";
  const std::string chain =
      "labels { class q, p1, p2; q == a; } schema { node A { q -> B; } node B { q -> C; } node C { } }";
  const auto terms = [](const std::string& last) {
    return "schema { node A { p1 -> B; _ \\ p1 -> C; _ \\ p1 -> D; } node B { _ -> E; } node C { p2 -> E; } "
           "node D { " +
           last + " -> E; } node E { } }";
  };
  const std::vector<std::array<std::string, 3>> cases{
      {"schema { node R { a -> R; require count(a) = 1; } }", "schema { node R { _ -> R; require a | b; } }",
       "proved by simulation"},
      {"schema { node R { a | b -> R; } }", "schema { node R { a -> R; } }", "refuted by simulation"},
      {"schema { node R { a -> R; require count(a) <= 2; } }",
       "schema { node R { a -> R; require count(a) <= 1; } }", "refuted by simulation"},
      // Lemma 10, and a type that Figure 3 removes.
      {"schema { node R { _ -> R; require not b; } }", "schema { node R { _ \\ b -> R; } }",
       "proved by simulation"},
      {"schema { node R { a -> R; b -> D; } node D { c -> D; require d; } }", "schema { node R { a -> R; } }",
       "proved by simulation"},
      // No one type simulates the child, so Figure 4 would say no.
      {"schema { node R { a -> S; } node S { b | c -> L; require count(b | c) <= 1; } node L { } }",
       "schema { node R { a -> B; a -> C; } node B { b -> L; } node C { c -> L; } node L { } }",
       "proved by modal"},
      {"schema { node R { a -> S; } node S { b | c -> L; } node L { } }",
       "schema { node R { a -> B; a -> C; } node B { b -> L; } node C { c -> L; } node L { } }",
       "refuted by modal"},
      {"schema { node R { _ -> R; require a[b] and (all a: c); } }",
       "schema { node R { _ -> S; require a[b and c]; } node S { _ -> S; } }", "proved by modal"},
      // Section 4: why subsumption goes reading by reading, and why that is as hard as validity.
      {pq + "schema { node U { p -> V; } node V { } }", "schema { node U { q -> V; } node V { } }",
       "proved by modal"},
      {pq + "schema { node U { p -> V; } node V { } }", "schema { node U { _ \\ p -> V; } node V { } }",
       "refuted by modal"},
      {chain, terms("_ \\ p2"), "proved by modal"},
      {chain, terms("p1"), "refuted by modal"},
      // Catalogs say more than their schemas.
      {"a <= b; b <= c;", "a <= c;", "proved by saturation"},
      {"a <= b;", "a <= b;", "proved by same facts"},
      {"schema { node R { a | b -> R; } } everywhere { require not b; }", "schema { node R { a -> R; } }",
       "proved by modal"},
      {"data xml; schema { node R { a | b -> S; } node S { } }",
       "data xml; schema { node R { _ -> S; require count(_) = 1; } node S { } }", "proved by simulation"},
      {"data xml; schema { node R { a -> R; @x -> L; } node L { } }",
       "schema { node R { a -> R; require least X: all a: is X; @x -> R; } }", "proved by modal"},
      {"data xml; schema { node R { a -> R; @x -> L; } node L { } }",
       "data xml; schema { node R { a -> R; } }", "refuted by simulation"},
  };
  for (const auto& [old, fresh, expected] : cases) {
    INFO(old << " against " << fresh);
    CHECK(subsumption_of(old, fresh) == expected);
  }
}

TEST_CASE("Where only an infinite database differs, subsumption says so") {
  CHECK_THAT(subsumption_of("require a and not ^a; everywhere { require a and count(^a) <= 1; }",
                            "schema { node R { } }"),
             Catch::Contains("may be infinite"));
}

TEST_CASE("Consistency") {
  const auto [text, expected] = GENERATE(table<const char*, const char*>({
      {"schema { node R { a -> R; require a; } }", "model by pruning"},
      {"schema { node R { a | b -> S; require a and b and count(_) <= 1; } node S { } }", "none by pruning"},
      {"schema { node R { a -> S; require a; } node S { b -> T; require b; } node T { require c; } }",
       "none by pruning"},
      {"schema { node R { _ -> S; require (a | b) and (b | c) and count(_) <= 1; } node S { } }",
       "model by pruning"},
      // Theorem 14: with ALE constraints, no one node shows the clash.
      {"schema { node R { _ -> S; require a[b] and (all a: all b: c and (all c: false)); } node S { _ -> S; "
       "} }",
       "none by modal"},
      {"schema { node R { _ -> S; require a[b[c]]; } node S { _ -> S; } }", "model by modal"},
      {"data xml; schema { node R { a -> S; } node S { a -> S; b -> L; @x -> L; require @x and (a | b); } "
       "node L { } }",
       "model by pruning"},
      {"data xml; require a.b[@x and @y];", "model by modal"},
  }));
  INFO(text);
  const Theory theory(testing::catalog_from(text));
  Terms terms(&theory.terms());
  const Decision decision = decide_nothing_fits(theory, terms, Budget(std::chrono::seconds(20)));
  CHECK((decision.counterexample ? "model by " : "none by ") + decision.method == expected);
}

TEST_CASE("Classes of labels") {
  const auto has_model = [](const std::string& text) {
    const auto catalog = testing::catalog_from("labels { class P; }" + text);
    Terms terms(&catalog->terms());
    return find_reading(*catalog, terms, Budget::unlimited()).verdict == Verdict::Refuted;
  };
  CHECK(has_model("schema { node R { P -> S; require a; } node S { _ \\ P -> S; require b; } }"));
  CHECK_FALSE(has_model("schema { node R { P -> S; require a; } node S { _ \\ P -> S; require a; } }"));
  CHECK_THROWS_WITH(testing::catalog_from("labels { class P, Q; disjoint P, Q; a <= P & Q; }"),
                    Catch::Contains("label 'a'"));
  CHECK_THROWS_WITH(testing::catalog_from("labels { class P; } P <= a;"),
                    Catch::Contains("only in a schema"));
  CHECK_THROWS_WITH(testing::catalog_from("labels { a.b <= c; }"), Catch::Contains("expected labels"));

  // Everything else sees what holds under every reading.
  const std::string closed =
      "labels { class P; P <= a | b; a <= P; } schema { node R { P -> S; require count(P) <= 1; } node S { } "
      "}";
  CHECK(testing::verdict_of(testing::Posed(closed, "_ <= a | b; require count(a) <= 1;").decide()) ==
        "proved");
  CHECK(testing::verdict_of(testing::Posed(closed, "_ <= a;").decide()) == "refuted");
  Terms terms;
  const std::string printed = print_catalog(parse_catalog(terms, {closed}));
  CHECK(parse_catalog(terms, {printed}).labels.axioms == parse_catalog(terms, {closed}).labels.axioms);
}

TEST_CASE("The checker rejects a simulation that is none") {
  const auto old = testing::catalog_from("schema { node R { a -> S; } node S { b -> S; } }");
  Terms terms(&old->terms());
  Budget budget = Budget::unlimited();
  const auto check = [&](const std::string& text, const std::vector<std::uint32_t>& dead,
                         const std::vector<TypePair>& pairs) {
    check_simulation(terms, old->declarations().schemas[0], parse_catalog(terms, {text}).schemas[0], dead,
                     pairs, modal_refuter(terms, budget), budget);
  };
  const std::string any = "schema { node R { _ -> R; } }";
  CHECK_NOTHROW(check(any, {}, {{0, 0}, {1, 0}}));
  CHECK_THROWS_AS(check(any, {}, {{0, 0}}), Rejected);
  CHECK_THROWS_AS(check(any, {}, {{1, 0}}), Rejected);
  CHECK_THROWS_AS(check(any, {1}, {{0, 0}}), Rejected);
  CHECK_THROWS_AS(check("schema { node R { _ -> R; require a | b; } }", {}, {{0, 0}, {1, 0}}), Rejected);
}

std::string random_schema(testing::RandomConditions& make, bool local) {
  const std::size_t size = 1 + make.below(3);
  std::string text = "schema { ";
  for (std::size_t node = 0; node < size; ++node) {
    text += "node N" + std::to_string(node) + " { ";
    for (std::size_t edges = 1 + make.below(3); edges > 0; --edges) {
      text += make.one_of({"a", "b", "a | b", "_", "_ \\ a"});
      text += " -> N" + std::to_string(make.below(size)) + "; ";
    }
    std::vector<std::string> forms{"true", "true", "%L", "not (%L)", "count(%L) <= 1"};
    if (!local)
      forms.insert(forms.end(),
                   {"(%L)[%L]", "(all %L: not (%L))", "(least X: all %L: is X)", "count(%L) >= 2"});
    text += "require " + make.fill(make.one_of(forms), 0) + "; } ";
  }
  return text + "}";
}

TEST_CASE("Random schemas are decided, and no small database goes against a proof") {
  const char* more = std::getenv("EQUIPATH_MODAL_ROUNDS");
  const int rounds = more != nullptr ? std::atoi(more) : 200;
  std::vector<std::pair<std::shared_ptr<const Catalog>, std::shared_ptr<const Catalog>>> proved;
  for (int round = 0; round < rounds; ++round) {
    testing::RandomConditions make(testing::RandomConditions::Logic::Counting, round);
    const std::string old = random_schema(make, round % 2 == 0);
    const std::string fresh = random_schema(make, round % 2 == 0);
    INFO(old << " against " << fresh);
    const std::string verdict = subsumption_of(old, fresh);
    CHECK_FALSE(verdict.starts_with("unknown"));
    if (verdict.starts_with("proved"))
      proved.emplace_back(testing::catalog_from(old), testing::catalog_from(fresh));
  }
  CHECK(proved.size() > static_cast<std::size_t>(rounds) / 20);
  const auto agrees = [&](const Graph& graph) {
    return std::ranges::all_of(
        proved, [&](const auto& pair) { return !fits(graph, *pair.first) || fits(graph, *pair.second); });
  };
  CHECK(testing::for_each_graph({.max_nodes = 2, .labels = {"a", "b", "c"}}, agrees));
  for (const char* label : {"a", "b"})
    CHECK(testing::for_each_graph({.max_nodes = 3, .labels = {label}}, agrees));
  // All of three nodes and two labels are a quarter of a million, so only a longer run takes them.
  if (more != nullptr) CHECK(testing::for_each_graph({.max_nodes = 3}, agrees));
}

}  // namespace
}  // namespace equipath
