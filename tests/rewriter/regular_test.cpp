#include "model/evaluator/evaluator.hpp"
#include "rewriter/regular/tidy.hpp"
#include "tests/rewriter/planned.hpp"
#include "tests/support/graphs.hpp"
#include "tests/support/rule_queries.hpp"

namespace equipath {
namespace {

/// A catalog, a query, and its plan or nothing if it must stay.
void check_regular_plans(Language language, const std::vector<std::array<const char*, 3>>& cases) {
  for (const auto& [catalog, query, plan] : cases) {
    INFO(catalog << " " << query);
    CHECK(testing::Planned(language, query, catalog).plan() == plan);
  }
}

TEST_CASE("paths are simplified", "[regular]") {
  check_regular_plans(Language::Path, {
                                          {"", "a*.a*", "a*"},
                                          {"", "(a?)+", "a*"},
                                          {"", "b.a.a*", "b.a+"},
                                          {"", "(a*.b*)*", "(a | b)*"},
                                          {"", "a.(b.a)*.b", "(a.b)+"},
                                          {"", "a.b | a.b*", "a.b*"},
                                          {"", "(a | a.a)+.c", "a+.c"},
                                          {"", "(a | b)*.(a.b)*", "(a | b)*"},
                                          {"", "b[a.c*]", "b[a]"},
                                          {"", "b[a.^a.a]", "b[a]"},
                                          {"", "a*.b*", ""},
                                          {"", "(a.a)+", ""},
                                          {"", "b.a.^a.a", ""},
                                          {"data xml;", "b.a.^a.a", "b.a"},
                                      });
}

TEST_CASE("stored views stand in for their paths", "[regular]") {
  const char* reachable = "Reachable == book.ref*;";
  check_regular_plans(Language::Path,
                      {
                          {reachable, "book.ref*.title", "Reachable.title"},
                          {reachable, "book.ref+", "Reachable.ref"},
                          {reachable, "book.ref*.title | book.ref*.ref*.year", "Reachable.(title | year)"},
                          {reachable, "shelf.book.ref*", ""},
                          {"Reachable <= book.ref*;", "book.ref*.title", ""},
                          {"everywhere { V == a.b*.c; }", "d.(a.b*.c)*.e", "d.V*.e"},
                          {"everywhere { V == a+; }", "d.a.a+.e", "d.a.V.e"},
                      });
  check_regular_plans(Language::Rules,
                      {{reachable, "q(x) :- (book.ref*)(root, x).", "q(x) :- Reachable(root, x)."},
                       {reachable, "q(x, y) :- (book.ref*)(x, y).", ""}});
  check_regular_plans(Language::Oql,
                      {{reachable, "select b.title from book.ref* b", "select b.title from Reachable b"}});
}

TEST_CASE("recursion becomes a path, or ends", "[regular]") {
  check_regular_plans(
      Language::Rules,
      {
          {"", "t(x, y) :- a(x, y). t(x, y) :- t(x, z), t(z, y).", "t(x, y) :- (a+)(x, y)."},
          {"", "t(x, y) :- b(y, x). t(x, y) :- a(x, z), t(z, y).", "t(x, y) :- (a*.^b)(x, y)."},
          {"", "r(x) :- a(root, x). r(y) :- r(x), b(x, y).", "r(x) :- (a.b*)(root, x)."},
          {"", "t(x, y) :- a(x, y). t(x, y) :- t(y, x). t(x, y) :- t(x, z), t(z, y).",
           "t(x, y) :- ((a | ^a)+)(x, y)."},
          {"", "e(x, y) :- a(x, z), o(z, y). o(x, y) :- a(x, y). o(x, y) :- a(x, z), e(z, y).",
           "e(x, y) :- ((a.a)+)(x, y)."},
          {"", R"(q(y) :- n(x, m), m = "1", t(x, y). t(x, y) :- a(x, y). t(x, y) :- t(x, z), a(z, y).)",
           R"(q(y) :- n(x, m), m = "1", (a+)(x, y).)"},
          {"", "t(x, y) :- a(x, y). t(x, y) :- t(x, z), c(z, w), a(z, y).", "t(x, y) :- (a.([c].a)*)(x, y)."},
          {"", "b(x, y) :- likes(x, y). b(x, y) :- trendy(x), b(z, y).",
           "b(x, y) :- likes(x, y). b(x, y) :- trendy(x), b_1(z, y). b_1(x, y) :- likes(x, y)."},
          {"", "t(x, y) :- a(x, y). t(x, y) :- t(x, y), b(x, y).", "t(x, y) :- a(x, y)."},
          {"", "s(x, y) :- f(x, y). s(x, y) :- u(x, v), s(v, w), d(w, y).", ""},
      });
}

TEST_CASE("tidying keeps a path's meaning, and plans keep a query's answers", "[regular]") {
  testing::RuleQueries make(5);
  std::mt19937 random(5);
  const testing::GraphShape shape{4, {"a", "b", "c"}, {"1", "2"}, {"C"}, {"i"}, 2};
  int changed = 0;
  for (int round = 0; round < 300; ++round) {
    make.rich = round % 2 == 0;
    Terms terms;
    const std::string path = make.path(3 + make.below(12));
    const Term written = parse_query(terms, Language::Path, {path});
    const std::string text = round % 3 == 0 ? make.datalog() : make.conjunction(1 + make.below(2), 6);
    INFO(path << "\n" << text);
    testing::Planned planned(Language::Rules, text);
    changed += planned.changed() ? 1 : 0;
    for (int i = 0; i < 15; ++i) {
      const Graph graph = testing::random_graph(random, shape);
      REQUIRE((evaluate(graph, regular::tidy(terms, written)) == evaluate(graph, written)));
      REQUIRE((evaluate(graph, planned.reread()) == evaluate(graph, planned.query)));
    }
  }
  CHECK(changed > 100);
}

}  // namespace
}  // namespace equipath
