#include "model/evaluator/evaluator.hpp"

#include <catch2/catch.hpp>

#include "frontend/frontend.hpp"
#include "model/core.hpp"
#include "model/counterexample.hpp"
#include "tests/support/graphs.hpp"

namespace equipath {
namespace {

/// People 1 to 3, with names at 4 to 6 and ages at 7 and 8; 9 is out of the root's reach.
Graph three_people() {
  Graph graph;
  for (int person = 0; person < 3; ++person) graph.add_child(0, "P");
  NodeId person = 1;
  for (const char* name : {"Ann", "Bo Li", "Ann"}) graph.set_value(graph.add_child(person++, "name"), name);
  graph.set_value(graph.add_child(1, "age"), "9");
  graph.set_value(graph.add_child(2, "age"), "10");
  graph.add_edge(graph.add_node(), "knows", 1);
  graph.add_edge(1, "knows", 2);
  graph.add_edge(1, "likes", 2);
  graph.add_edge(2, "knows", 3);
  graph.add_edge(3, "knows", 3);
  graph.add_class(2, "Chef");
  graph.name_individual("bo", 2);
  return graph;
}

std::string people_answer(Language language, std::string_view query) {
  Terms terms;
  std::string shown;
  for (const auto& row : evaluate(three_people(), parse_query(terms, language, {query})).rows) {
    shown += shown.empty() ? "" : " ";
    for (const Cell& cell : row) {
      shown += &cell == row.data() ? "" : ",";
      if (const auto* node = std::get_if<NodeId>(&cell)) shown += std::to_string(*node);
      if (const auto* text = std::get_if<std::string>(&cell)) shown += "'" + *text + "'";
      if (std::holds_alternative<std::monostate>(cell)) shown += "-";
    }
  }
  return shown;
}

Catalog evaluated_catalog(std::string_view text) {
  auto terms = std::make_unique<Terms>();
  Declarations declarations = parse_catalog(*terms, {text});
  return {std::move(terms), std::move(declarations)};
}

const std::pair<const char*, const char*> kPathAnswers[] = {
    {"P.^knows", "1 2 3 9"},
    {"$bo.knows*", "2 3"},
    {"$bo.(^knows)+", "1 9"},
    {"P.(knows & likes)", "2"},
    {"P.(knows \\ likes)", "3"},
    {"P.name.value()", "'Ann' 'Bo Li'"},
    {"P.name.tokens()", "'Ann' 'Bo' 'Li'"},
    {"P.name.value().(_ | value() | tokens())", ""},
    {"P[age = 9].name.value().^value()", "4 6"},
    {"P[age = 9].name.ref(P by name)", "1 3"},
    {"P[age = 9].^(name.ref(P by name))", "1 3"},
    {"anywhere()[not ^_]", "0 9"},
    {"P[age < 10]", "1"},
    {"P[age < \"9\"]", "2"},
    {"P[name != 1]", ""},
    {"P[all knows: is Chef]", "1"},
    {"P[loop(knows)]", "3"},
    {"P[count(_[is Chef]) = 2]", "1"},
    {"P[count((knows | likes).name) = 1]", "1 2 3"},
    {"anywhere()[least X: is $bo or knows[is X]]", "1 2 9"},
    {"anywhere()[greatest X: knows[is X]]", "1 2 3 9"},
    {"anywhere()[least X: knows[is X]]", ""},
    {"anywhere()[greatest X: least Y: knows[is Y] or (is Chef and knows[is X])]", ""},
};

const std::pair<const char*, const char*> kOqlAnswers[] = {
    {"select k from P p, p.knows k", "2 3 3"},
    {"select distinct p.name from P p", "4 5 6"},
    {"select distinct p.name.value() from P p", "'Ann' 'Bo Li'"},
    {"select p, p.age from P p", "1,7 2,8"},
    {"select p, q from P p, P q where p.name = q.name and not (p is q)", "1,3 3,1"},
    {"select p from P p order by p.age desc", "2 1 3"},
    {"select p from P p order by p.name", "1 3 2"},
    {"select distinct k from P p, p.knows k order by p.age desc", "3 2"},
    {"select p from P p where p.name like \"B_ %\"", "2"},
    {"select p from P p where p.age in (10, 11)", "2"},
    {"select p from P p where p in (select k from P q, q.likes k)", "2"},
    {"select p from P p where exists k in p.knows: k.age > 9", "1"},
    {"select count(*), sum(p.age), max(p.age), avg(p.age) from P p", "'3','19','10','9.5'"},
    {"select count(*), min(p.age) from P p where p.age > 99", "'0',-"},
    {"select p, count(p.^knows) from P p", "1,'1' 2,'1' 3,'2'"},
    {"select k, count(*) from P p, p.knows k group by k", "2,'1' 3,'2'"},
    {"select count(distinct p.knows) from P p", "'2'"},
    {"select distinct p.knows from P p union select distinct p.likes from P p", "2 3"},
};

const std::pair<const char*, const char*> kRuleAnswers[] = {
    {"q(x, y) :- likes(x, y). q(x, z) :- q(x, y), knows(y, z).", "1,2 1,3"},
    {"q(x) :- knows(x, y), x = y.", "3"},
    {"q(v) :- (name.value())(x, v), (name.value())(y, v), likes(x, z), knows(y, y).", "'Ann'"},
    {"q(y) :- name(x, n), n = \"Bo Li\", (knows*)(y, x).", "1 2 9"},
    {"q(x) :- odd(x). odd(y) :- even(x), knows(x, y). even(y) :- odd(x), knows(x, y). even(x) :- likes(x, "
     "y).",
     "2 3"},
};

}  // namespace

TEST_CASE("queries have the answers that the manual gives them") {
  for (const auto& [query, answer] : kPathAnswers) {
    INFO(query);
    CHECK(people_answer(Language::Path, query) == answer);
  }
  for (const auto& [query, answer] : kOqlAnswers) {
    INFO(query);
    CHECK(people_answer(Language::Oql, query) == answer);
  }
  for (const auto& [query, answer] : kRuleAnswers) {
    INFO(query);
    CHECK(people_answer(Language::Rules, query) == answer);
  }
}

TEST_CASE("a path means what its core form means, forwards and backwards") {
  std::mt19937 random(1);
  const testing::GraphShape shape{
      7, {"P", "knows", "likes", "name", "age"}, {"9", "10", "9 10"}, {"Chef"}, {"bo"}, 4};
  Terms terms;
  for (int round = 0; round < 30; ++round) {
    const Graph graph = testing::random_graph(random, shape);
    for (const auto& [query, unused] : kPathAnswers) {
      INFO(query << " on " << testing::show(graph));
      const Term path = parse_query(terms, Language::Path, {query});
      REQUIRE(evaluate(graph, path) == evaluate(graph, Core(terms).path(path)));
      Budget budget = Budget::unlimited();
      Evaluator evaluator(graph, budget);
      const NodeId from = random() % graph.size();
      const NodeId to = random() % graph.size();
      REQUIRE(std::ranges::count(evaluator.follow(path, from), to) ==
              std::ranges::count(evaluator.follow_back(path, {to}), from));
    }
  }
}

TEST_CASE("a graph fits a catalog by its constraints and by simulation") {
  const std::pair<const char*, bool> cases[] = {
      {"P.knows <= P; key P by age;", true},
      {"key P by name;", false},
      {"P.^knows <= P;", false},
      {"everywhere { likes <= knows; }", true},
      {"data xml;", false},
      {"schema { node R { P -> A; } node A { _ -> A; } }", true},
      {"schema { node R { P -> A; } node A { knows -> A; name -> A; age -> A; } }", false},
      {"schema { node R { P -> A; } node A { _ -> B; require age; } node B { _ -> B; } }", false},
      {"schema { node R { P -> A; P -> C; } node A { _ -> B; require age; } node B { _ -> B; }"
       " node C { knows -> C; name -> B; } }",
       true},
  };
  for (const auto& [text, expected] : cases) {
    INFO(text);
    CHECK(fits(three_people(), evaluated_catalog(text)) == expected);
  }
}

TEST_CASE("only a graph that fits and shows the difference is confirmed") {
  const auto confirmed = [](const char* facts, const char* left, const char* right) {
    const Catalog catalog = evaluated_catalog(facts);
    Terms terms(&catalog.terms());
    const auto query = [&](const char* text) { return parse_query(terms, Language::Oql, {text}); };
    Budget budget = Budget::unlimited();
    return confirm(catalog, containment(terms, query(left), query(right), false), three_people(), budget);
  };
  const char* known = "select p.knows from P p";
  const char* liked = "select p.likes from P p";
  CHECK(confirmed("", known, liked).value().answer.at(0).id == 3U);
  CHECK_FALSE(confirmed("", liked, known));
  CHECK_FALSE(confirmed("key P by name;", known, liked));
  CHECK_FALSE(confirmed("", known, "select p from P p where p.name = $1"));
}

TEST_CASE("the small databases are all enumerated") {
  std::size_t graphs = 0;
  testing::for_each_graph({2, {"a"}, {"x"}}, [&](const Graph&) { return ++graphs > 0; });
  CHECK(graphs == 2 * 2 + 16 * 4);
  std::size_t trees = 0;
  CHECK(testing::for_each_document({5, {"a"}}, [&](const Graph&) { return ++trees > 0; }));
  CHECK(trees == 1 + 1 + 2 + 5);
  CHECK(testing::for_each_document({.max_nodes = 5, .labels = {"a", "@b"}, .values = {"x"}, .remarks = true},
                                   is_document));
}

}  // namespace equipath
