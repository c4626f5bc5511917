// Random catalogs, databases that fit them, and queries: each plan has the original's answer.

#include <catch2/catch.hpp>
#include <cstdlib>
#include <random>

#include "model/evaluator/evaluator.hpp"
#include "tests/rewriter/rewritten.hpp"
#include "tests/support/graphs.hpp"

namespace equipath::testing {
namespace {

class JoinWorld {
 public:
  explicit JoinWorld(unsigned seed) : random_(seed) {}

  std::string catalog() {
    std::string text;
    for (std::size_t count = 1 + below(5); count > 0; --count) text += statement() + "\n";
    return text;
  }

  /// A random graph with edges added and texts changed towards the catalog. It may still not fit.
  Graph database(const Catalog& catalog) {
    Graph graph =
        random_graph(random_, {5, {"A", "B", "r", "s", "k"}, {"x", "y", "3"}, {}, {}, 0.6 + 0.4 * below(5)});
    for (const char* extent : {"A", "B"}) graph.add_edge(Graph::kRoot, extent, below(graph.size()));
    for (int round = 0; round < 8 && !fits(graph, catalog); ++round) {
      for (const Constraint& constraint : catalog.constraints())
        repair(graph, constraint.condition, Graph::kRoot);
    }
    return graph;
  }

  std::pair<Language, std::string> query() {
    switch (below(6)) {
      case 0: return {Language::Path, extent() + "." + path(2)};
      case 1: return {Language::Path, extent() + "." + path(1) + " | " + extent() + "[" + condition(1) + "]"};
      case 2: return {Language::Rules, rule() + (below(3) == 0 ? rule() : "")};
      case 3:
        return {Language::Oql, below(2) == 0 ? select("distinct v0") + " union " + select("distinct v0")
                                             : select("count(*)")};
      default:
        return {Language::Oql,
                select(pick({"v0", "distinct v0", "distinct v1.k", "v0, v1", "distinct v0.k.value()"})) +
                    pick({"", "", " order by v1.k"})};
    }
  }

 private:
  std::size_t below(std::size_t count) { return random_() % count; }
  std::string pick(const std::vector<std::string>& choices) { return choices[below(choices.size())]; }
  std::string extent() { return pick({"A", "B"}); }
  std::string label() { return pick({"r", "s"}); }
  std::string literal() { return pick({"= \"x\"", "= \"x\"", "= \"y\"", "> 2", "!= \"x\""}); }

  std::string statement() {
    switch (below(12)) {
      case 0: return "A.r <= B; B.s <= A; at A { r <= ^s; } at B { s <= ^r; }";
      case 1:
      case 2: return extent() + "." + label() + " <= " + extent() + ";";
      case 3: return "at " + extent() + " { " + label() + " <= ^" + label() + "; }";
      case 4: return "everywhere { " + label() + "." + label() + " <= " + label() + "; }";
      case 5: return "at " + extent() + " { require " + pick({"r", "s", "k"}) + "; }";
      case 6: return "at " + extent() + " { require count(" + pick({"r", "s", "k"}) + ") <= 1; }";
      case 7: return "key " + extent() + " by k;";
      case 8: return "at " + extent() + " { r & s <= k; }";
      case 9: return "B == A." + label() + pick({"", "*"}) + ";";
      case 10: return "at A { r <= s; }";
      default: return "A <= B;";
    }
  }

  std::string path(int depth) {
    switch (depth == 0 ? 0 : below(9)) {
      case 0: return label();
      case 1:
      case 2: return path(depth - 1) + "." + path(depth - 1);
      case 3: return "(" + path(depth - 1) + ")" + pick({"*", "+", "?"});
      case 4: return "(" + path(depth - 1) + pick({" | ", " | ", " & ", " \\ "}) + path(depth - 1) + ")";
      case 5: return pick({"^r", "^s", "_"});
      default: return path(depth - 1) + "[" + condition(depth - 1) + "]";
    }
  }

  std::string condition(int depth) {
    switch (below(depth == 0 ? 3 : 7)) {
      case 0: return pick({"r", "s", "k"});
      case 1: return "k " + literal();
      case 2: return label() + ".k " + literal();
      case 3: return "not " + condition(depth - 1);
      case 4: return "(" + condition(depth - 1) + pick({" and ", " or "}) + condition(depth - 1) + ")";
      case 5: return "count(" + label() + ") " + pick({"<= 1", "> 1"});
      default: return path(depth);
    }
  }

  std::string variable(std::size_t count) { return "v" + std::to_string(below(count)); }

  std::string oql_condition(std::size_t variables) {
    const std::string one = variable(variables);
    switch (below(10)) {
      case 0: return one + " = " + variable(variables);
      case 1: return one + " in " + extent();
      case 2: return one + " in " + variable(variables) + "." + label();
      case 3: return one + ".k = " + variable(variables) + ".k";
      case 4: return "exists(" + one + "." + pick({"r", "s", "k"}) + ")";
      case 5: return "not (" + oql_condition(variables) + ")";
      case 6: return "(" + oql_condition(variables) + " or " + oql_condition(variables) + ")";
      case 7: return "(exists w in " + one + "." + label() + ": w in " + extent() + ")";
      default: return one + pick({".k ", ".k ", ".r.k "}) + literal();
    }
  }

  std::string select(const std::string& columns) {
    const std::size_t variables = 2 + below(3);
    std::string text = "select " + columns + " from " + extent() + " v0";
    for (std::size_t i = 1; i < variables; ++i) {
      text += ", " + (below(4) == 0 ? extent() : variable(i) + "." + path(below(4) == 0 ? 1 : 0)) + " v" +
              std::to_string(i);
    }
    for (std::size_t i = 0, count = below(3); i < count; ++i)
      text += (i == 0 ? " where " : " and ") + oql_condition(variables);
    return text;
  }

  std::string rule() {
    std::string text = "q(v0) :- " + (below(4) == 0 ? "(" + path(1) + ")(v1, v0)" : extent() + "(root, v0)");
    for (std::size_t variables = 1, count = 1 + below(4); count > 0; --count) {
      const std::string from = variable(variables);
      const std::string kind = pick({"edge", "edge", "edge", "extent", "text", "value"});
      if (kind == "edge")
        text += ", (" + path(below(2)) + ")(" + from + ", " +
                (below(3) == 0 ? variable(variables) : "v" + std::to_string(variables++)) + ")";
      if (kind == "extent") text += ", " + extent() + "(root, " + from + ")";
      if (kind == "text") text += ", k(" + from + ", t), t " + literal();
      if (kind == "value") text += ", (k.value())(" + from + ", u)";
    }
    return text + ". ";
  }

  void repair(Graph& graph, Term condition, NodeId node) {
    Budget budget = Budget::unlimited();
    const auto follow = [&](Term path) { return Evaluator(graph, budget).follow(path, node); };
    if (condition.is(Kind::And)) {
      for (Term part : condition.parts()) repair(graph, part, node);
    } else if (condition.is(Kind::All)) {
      for (NodeId inner : follow(condition[0])) repair(graph, condition[1], inner);
    } else if (condition.is(Kind::Exists) && follow(condition[0]).empty()) {
      graph.add_edge(node, condition[0].name(), below(graph.size()));
    } else if (condition.is(Kind::Subset)) {
      const Term right = condition[1];
      for (NodeId end : follow(condition[0])) {
        if (right.is(Kind::Label)) graph.add_edge(node, right.name(), end);
        if (right.is(Kind::Inverse)) graph.add_edge(end, right[0].name(), node);
        if (right.is(Kind::Sequence) && std::ranges::count(follow(right), end) == 0) {
          graph.add_edge(follow(right[0]).at(0), (right[1].is(Kind::Star) ? right[1][0] : right[1]).name(),
                         end);
        }
      }
    }
  }

  std::mt19937 random_;
};

}  // namespace

TEST_CASE("every plan has the original's answer, on any number of threads") {
  const char* asked = std::getenv("EQUIPATH_TEST_CATALOGS");
  const unsigned catalogs = asked == nullptr ? 150 : std::strtoul(asked, nullptr, 10);
  std::size_t queries = 0;
  std::size_t changed = 0;
  std::size_t with_rows = 0;
  for (unsigned seed = 0; seed < catalogs; ++seed) {
    JoinWorld world(seed);
    const std::string catalog_text = world.catalog();
    TextRewriter rewriter(catalog_text);
    std::vector<Graph> databases;
    for (int i = 0; i < 40 && databases.size() < 20; ++i) {
      Graph graph = world.database(rewriter.theory->catalog());
      if (fits(graph, rewriter.theory->catalog())) databases.push_back(std::move(graph));
    }
    for (int i = 0; i < 8 && !databases.empty(); ++i, ++queries) {
      const auto [language, text] = world.query();
      INFO("seed " << seed << "\n" << catalog_text << text);
      const Term query = rewriter.parse(language, text);
      const Target target = i % 4 == 0 ? Target::Graph : Target::Any;
      const Term plan = rewriter.rewrite(query, {.target = target, .threads = 1}).plan;
      if (plan == query) continue;
      ++changed;
      INFO(print_query(plan, language));
      if (i % 2 == 0)
        REQUIRE(rewriter.rewrite(query, {.target = target, .threads = 2, .worth_a_thread = {}}).plan == plan);
      CHECK(rewriter.parse(language, print_query(plan, language)) == plan);
      bool has_rows = false;
      for (const Graph& graph : databases) {
        const Answer answer = evaluate(graph, query);
        has_rows = has_rows || !answer.rows.empty();
        if (evaluate(graph, plan) != answer) FAIL(show(graph));
      }
      with_rows += has_rows ? 1 : 0;
    }
  }
  CHECK(queries > 7 * catalogs);
  CHECK(changed * 3 > queries);
  CHECK(with_rows * 4 > changed * 3);
}

}  // namespace equipath::testing
