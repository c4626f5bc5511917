#include "frontend/updates/updates.hpp"

#include <catch2/catch.hpp>
#include <cstdlib>

#include "model/evaluator/evaluator.hpp"
#include "reasoner/updates/apply.hpp"
#include "reasoner/updates/preserves.hpp"
#include "reasoner/updates/regression.hpp"
#include "tests/reasoner/posed.hpp"
#include "tests/reasoner/random_conditions.hpp"
#include "tests/support/files.hpp"
#include "tests/support/graphs.hpp"

namespace equipath {
namespace {

struct PosedUpdate {
  PosedUpdate(const std::string& catalog, const std::string& text)
      : theory(testing::catalog_from(catalog)),
        terms(&theory.terms()),
        update(resolve_update(theory.catalog(), terms, parse_update(terms, {text}))) {}

  /// "proved", "unknown", or the name of what is broken.
  std::string verdict(int milliseconds = 20000) {
    const Catalog& catalog = theory.catalog();
    result =
        preserves(theory, terms, update, all_facts(catalog), Budget(std::chrono::milliseconds(milliseconds)));
    if (!result.breach) return result.verdict == Verdict::Proved ? "proved" : "unknown";
    CHECK(fits(result.breach->before, catalog));
    CHECK_FALSE(fits(after(result.breach->before), catalog));
    return result.breach->constraint ? display_name(catalog.constraints()[*result.breach->constraint])
                                     : "schema";
  }
  Graph after(const Graph& before) { return apply_update(update, before, budget); }

  Theory theory;
  Terms terms;
  Update update;
  Preservation result;
  Budget budget = Budget::unlimited();
};

std::string corpus_text(const std::string& name) {
  return testing::contents(testing::project_file("corpora/" + name));
}

TEST_CASE("The university's and the school's updates") {
  const std::string university = corpus_text("university/university.catalog");
  CHECK(PosedUpdate(university, corpus_text("university/updates/remove_course.update")).verdict() ==
        "what_is_required_holds_a_course");
  CHECK(PosedUpdate(university, corpus_text("university/updates/remove_course_safely.update")).verdict() ==
        "proved");
  const std::string school = corpus_text("school/graph.catalog");
  CHECK(PosedUpdate(school, corpus_text("school/updates/take.update")).verdict() == "takers_are_enrolled");
  CHECK(PosedUpdate(school, corpus_text("school/updates/enrol.update")).verdict() == "proved");
}

TEST_CASE("keeping what holds under every reading of the labels does not keep the schema") {
  const std::string catalog =
      "labels { class Text; body <= Text; } schema { node Top { Text -> Leaf; } node Leaf { } }";
  PosedUpdate outside_text(catalog, "update U() { add body to note; }");
  CHECK(outside_text.verdict() == "unknown");
  CHECK_THAT(outside_text.result.reason, Catch::Contains("classes of labels"));
  CHECK_THROWS_AS(weakest_precondition(outside_text.theory.catalog(), outside_text.terms, outside_text.update,
                                       outside_text.budget),
                  InputError);
  CHECK(PosedUpdate(catalog, "update U($x) { add is $x to class A; }").verdict() == "proved");
}

TEST_CASE("preserves follows an update through each part of a catalog") {
  const auto [catalog, update, expected] = GENERATE(table<const char*, const char*, const char*>({
      {"a <= b as c;", "add d to e", "proved"},
      {"a <= b as c;", "add d to a", "c"},
      {"a <= b as c;", "add d to a; add d to b", "proved"},
      {"everywhere { a <= b as c; }", "if anywhere()[d] { add d to a } else if e { remove _ from b }", "c"},
      // A condition is read once, before its branch.
      {"require is A or is B as c;",
       "if is A { remove true from class A; add true to class B } else { add is B to class A }", "proved"},
      // Two parameters may be one node, and a parameter hides an individual.
      {"require $z[is A] as c;", "update U($x, $y) { if $x[not is $z] { remove is $y from class A } }", "c"},
      {"require $x[is A] as c;", "update U($x) { add is $x to class A }", "proved"},
      {"require $x[is A] as c;", "update U($x) { remove not is $x from class A }", "c"},
      {"require _ as c;", "remove a from a", "c"},
      {"require _ as c;", "add a to b; remove a from a", "proved"},
      {"link l = a.b; l <= d as c;", "add e to b", "c"},
      {"require least A: is B or a[is A] as c;", "remove true from class A", "proved"},
      {"require least A: is B or a[is A] as c;",
       "add true to class A; remove true from class B; add is A to class B", "proved"},
      {"everywhere { require count(a) <= 1 as c; }", "update U($x, $y) { add [is $x].$y to a }", "c"},
      {"everywhere { require count(a) <= 1 as c; }",
       "update U($x, $y) { remove [is $x].a from a; add [is $x].$y to a }", "proved"},
      {"require count(a | b) <= 1;", "add a to b", "unknown"},
      {"schema { node R { a -> S; } node S { b -> S; } }", "remove b[b] from b", "proved"},
      {"schema { node R { a -> S; } node S { b -> S; } }", "add ^a to b", "schema"},
      // Beyond the modal logic.
      {"key a by k as c;", "update U($x) { add $x to a }", "c"},
      {"everywhere { a.a <= a as c; }", "update U($x, $y) { add [is $x].$y to a }", "c"},
      {"data xml; a <= b;", "add a to b", "unknown"},
  }));
  INFO(catalog << " with " << update);
  PosedUpdate posed(catalog, update);
  CHECK(posed.verdict(3000) == expected);
  CHECK(posed.result.reason.empty() == (std::string(expected) != "unknown"));
}

TEST_CASE("A faulty update gets a located error") {
  const auto [text, column, message] = GENERATE(table<const char*, std::size_t, const char*>({
      {"", 1, "expected an update"},
      {"update U(x) {}", 10, "expected a parameter"},
      {"update U($x, $x) {}", 14, "listed twice"},
      {"add is A to B", 5, "write 'class'"},
      {"add a to _", 10, "expected one label"},
      {"remove a to b", 10, "expected 'from'"},
      {"if a { put a }", 8, "expected 'add', 'remove' or 'if'"},
  }));
  Terms terms;
  try {
    parse_update(terms, {text});
    FAIL(text);
  } catch (const InputError& error) {
    CHECK_THAT(error.what(), Catch::Contains(message));
    CHECK(error.where.column == column);
  }
  CHECK_THROWS_WITH(PosedUpdate("link l = a.b;", "add a to l"), Catch::Contains("is a link"));
}

TEST_CASE("Value nodes get no classes and no edges") {
  PosedUpdate posed("require not a.value()[is A or ^b or b];",
                    "add true to class A; add a.value() | $x to b");
  Graph graph;
  graph.set_value(graph.add_child(Graph::kRoot, "a"), "text");
  graph.name_individual("x", Graph::kRoot);
  const Catalog& catalog = posed.theory.catalog();
  CHECK(fits(posed.after(graph), catalog));
  CHECK(
      holds(graph, weakest_precondition(catalog, posed.terms, posed.update, posed.budget).conditions.at(0)));
}

TEST_CASE("A chain of conditionals makes a precondition of linear size") {
  std::string chain;
  for (int i = 0; i < 40; ++i)
    chain += "if a[is A] { add ^a to a } else { remove a[is A] from a; add a to class A }";
  PosedUpdate posed("everywhere { a <= b; }", chain);
  CHECK(weakest_precondition(posed.theory.catalog(), posed.terms, posed.update, posed.budget).links.size() <=
        4 * 40);
  CHECK(posed.verdict() == "test:1");
  CHECK(posed.result.reason.empty());
}

std::string random_update(testing::RandomConditions& make, int depth) {
  const std::vector<std::string> forms{
      "add %C to class %K;", "remove %C from class %K;", "add %S to a;",         "remove %S from a;",
      "add %S to b;",        "remove b[%C] from b;",     "remove a & %I from a;"};
  std::string text;
  for (std::size_t count = 1 + make.below(2); count > 0; --count) {
    if (depth == 0 || make.below(3) > 0) {
      text += make.fill(make.one_of(forms), 1);
      continue;
    }
    text += make.fill("if %C { ", 1);
    text += random_update(make, depth - 1) + " } else { ";
    text += random_update(make, depth - 1) + " } ";
  }
  return text;
}

TEST_CASE("Regression agrees with applying, and what preserves proves holds on small databases") {
  using Logic = testing::RandomConditions::Logic;
  const char* more = std::getenv("EQUIPATH_MODAL_ROUNDS");
  const int rounds = more != nullptr ? std::atoi(more) : 60;
  std::mt19937 random(3);
  std::vector<Graph> graphs;
  while (graphs.size() < 200) {
    graphs.push_back(
        testing::random_graph(random, {.max_nodes = 3, .classes = {"A", "B"}, .individuals = {"x", "y"}}));
  }
  int proved = 0;
  for (int round = 0; round < rounds; ++round) {
    testing::RandomConditions make(Logic::Zoi, round);
    std::string catalog_text = make.statement(1);
    catalog_text +=
        make.statement(1) + "a | b <= _;";  // a stand-in takes the place of labels that are not named
    const std::string update_text = random_update(make, 1);
    INFO(catalog_text << " with " << update_text);
    PosedUpdate posed(catalog_text, update_text);
    const std::string verdict = posed.verdict();
    CHECK(verdict != "unknown");
    proved += verdict == "proved" ? 1 : 0;

    const Catalog& catalog = posed.theory.catalog();
    Regression written(catalog, posed.terms, posed.update, false, posed.budget);
    Regression core(catalog, posed.terms, posed.update, true, posed.budget);
    const Term constraint = catalog.constraints()[0].condition;
    CHECK(std::ranges::all_of(graphs, [&](const Graph& before) {
      const Graph after = posed.after(before);
      const bool truth = holds(after, constraint);
      return holds(before, written.after(constraint)) == truth &&
             holds(before, core.after(catalog.core_constraints()[0])) == truth &&
             (verdict != "proved" || !fits(before, catalog) || fits(after, catalog));
    }));
  }
  CHECK(proved > rounds / 10);
}

TEST_CASE("What preserves proves holds on every database of up to three nodes") {
  const std::vector<std::string> constraints{"everywhere { a <= ^a; }", "a.a <= a;", "require all a*: is A;",
                                             "everywhere { [is A] <= [a*[is $x]]; }"};
  const std::vector<std::string> updates{
      "add ^a to a", "remove a & $x from a", "add a[is A] to class A",
      "if a[is A] { add [is $x].$x to a } else { remove loop(a) from class A }"};
  std::vector<std::unique_ptr<PosedUpdate>> proved;
  for (const std::string& constraint : constraints) {
    for (const std::string& update : updates) {
      auto posed = std::make_unique<PosedUpdate>(constraint, update);
      if (posed->verdict() == "proved") proved.push_back(std::move(posed));
    }
  }
  CHECK(proved.size() >= 6);
  const testing::GraphShape shape{.max_nodes = 3, .labels = {"a"}, .classes = {"A"}, .individuals = {"x"}};
  CHECK(testing::for_each_graph(shape, [&](const Graph& before) {
    return std::ranges::all_of(proved, [&](const auto& posed) {
      return !fits(before, posed->theory.catalog()) || fits(posed->after(before), posed->theory.catalog());
    });
  }));
}

}  // namespace
}  // namespace equipath
