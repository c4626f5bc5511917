#include "service/engine/plan_cache.hpp"

#include <catch2/catch.hpp>
#include <random>

#include "service/engine/json.hpp"
#include "tests/support/files.hpp"

namespace equipath::service {
namespace {

PlanOptions patient() { return {.threads = 1, .budget = std::chrono::seconds(60)}; }

std::shared_ptr<const Knowledge> school_and(const std::string& more = "", const LoadOptions& options = {}) {
  const std::string school = testing::contents(testing::project_file("corpora/school/graph.catalog"));
  return Knowledge::of_texts({{school + more, "school.catalog"}}, options);
}

std::string courses_with(const std::string& condition) {
  return "select distinct c.CName from Courses c, c.Enrolled s, s.Taking t where " + condition;
}

/// Whether the plan was cached. It must be the plan that a search finds.
bool was_cached(const Knowledge& knowledge, const std::string& query) {
  const QueryPlan plan = knowledge.plans().plan({query, ""}, patient());
  Terms terms(&knowledge.theory().terms());
  INFO(query);
  CHECK(plan.text() == plan_query(knowledge, terms, {query, ""}, patient()).report.query);
  return plan.cached;
}

TEST_CASE("the scan finds plain literals, and knows which are equal") {
  const auto found = [](std::string_view query) {
    std::string list;
    for (const Literal& literal : scan_literals(query))
      list += std::string(literal.text) + "@" + std::to_string(literal.first) + " ";
    return list;
  };
  CHECK(found(R"(c'.a1 = "x" and c''.b = 'y' and $1 < 40.0 or d = "x" or e > 40)") ==
        "x@0 y@1 40.0@2 x@0 40@2 ");
  CHECK(
      found(R"(a = "" or a = " " or a = "it's" or a = "a\tb" or a = 1e3 or a = 1.2.3 or a = "open)").empty());
}

TEST_CASE("a query that differs only in literals costs no proof") {
  const auto school = school_and();
  CHECK_FALSE(was_cached(*school, courses_with(R"(t.CName = "Chem3" and t.Credits > 3)")));
  const std::string other = courses_with(R"(t.CName = "Übung <b>" and t.Credits > 12.5)");
  CHECK(was_cached(*school, other));
  const QueryPlan plan = school->plans().plan({other, ""}, patient());
  CHECK(plan.shared->changed);
  CHECK(plan.shared->shape == courses_with(R"(t.CName = "?" and t.Credits > ?)"));
  std::string reply;
  plan.append_json(reply, 0);
  CHECK(parse_json(reply).at("query").as_string() == plan.text());
  CHECK_THAT(reply, !Catch::Contains("Chem3") && !Catch::Contains("7315902"));
}

TEST_CASE("a plan is not reused where its proof may depend on a literal") {
  const auto [catalog, first, second] = GENERATE(table<std::string, std::string, std::string>({
      {"", R"(a[b = "x"].c | a[b = "x"][d].c)", R"(a[b = "x"].c | a[b = "y"][d].c)"},
      {"", R"(a[b = "x"].c | a[b = "y"][d].c)", R"(a[b = "x"].c | a[b = "x"][d].c)"},
      {"", R"(a[b > 5].c | a[b > 5][d].c)", R"(a[b > 5].c | a[b > 4][d].c)"},
      {"", R"(a[b = "x\u0079"].c | a[b = "xy"][d].c)", R"(a[b = "x\u0079"].c | a[b = "z"][d].c)"},
      {"", "a[count(b) <= 1]", "a[count(b) <= 2]"},
      {"", "/a/b[1]", "/a/b[2]"},
      {"", "/a/b[2][c = 2]", "/a/b[3][c = 3]"},
      {R"(at a { require b = "x"; })", R"(a[b = "x"].c)", R"(a[b = "y"].c)"},
      {R"(at a { require b = "x"; })", R"(a[b = "y"].c)", R"(a[b = "x"].c)"},
      {"at a { require b > 5; }", "a[b > 5].c", "a[b > 6].c"},
  }));
  const auto knowledge = Knowledge::of_texts({{catalog, "test.catalog"}});
  CHECK_FALSE(was_cached(*knowledge, first));
  CHECK_FALSE(was_cached(*knowledge, second));
  CHECK(was_cached(*knowledge, first));
}

TEST_CASE("what only looks like a literal stays part of the shape") {
  const auto knowledge = Knowledge::of_texts({});
  CHECK_FALSE(was_cached(*knowledge, R"(`a "x"`.b | `a "x"`.b[c = "x"])"));
  CHECK_FALSE(was_cached(*knowledge, R"(`a "y"`.b | `a "y"`.b[c = "y"])"));
}

TEST_CASE("cached plans are those that a search finds, whatever came before") {
  const auto knowledge =
      Knowledge::of_texts({{R"(at a { require b = "k"; require count(c) <= 1; })", "test.catalog"}});
  const std::vector<std::string> shapes{"a[b = ?].d | a[b = ?][c = ?].d", "a[c = ? and c = ?].d",
                                        "a[c = ?][c = ? or b = ?]"};
  const std::vector<std::string> values{R"("k")", R"("x")", R"("y")", R"("z")", R"("1")", "1", "2"};
  std::mt19937 random(1);
  int hits = 0;
  for (int round = 0; round < 300; ++round) {
    std::string query;
    for (char byte : shapes[random() % shapes.size()])
      query += byte == '?' ? values[random() % values.size()] : std::string(1, byte);
    hits += was_cached(*knowledge, query) ? 1 : 0;
  }
  CHECK(hits > 100);
}

TEST_CASE("the cache keeps within its bound, and keeps what is in use") {
  constexpr std::size_t kBound = 64 << 10;
  const auto school = school_and("", {.cache_bytes = kBound});
  school->plans().plan({"Students", ""}, patient());
  for (int i = 0; i < 400; ++i) {
    school->plans().plan({"label" + std::to_string(i), ""}, patient());
    REQUIRE(school->plans().plan({"Students", ""}, patient()).cached);
  }
  CHECK(school->plans().bytes() <= kBound);
  CHECK_FALSE(school->plans().plan({"label0", ""}, patient()).cached);
}

TEST_CASE("a search that ran out of time does not stand in for a longer one") {
  const auto school = school_and();
  const std::string query = courses_with(R"(t.CName = "Chem3")");
  CHECK_FALSE(school->plans().plan({query, ""}, {.budget = {}}).shared->changed);
  CHECK(school->plans().plan({query, ""}, patient()).shared->changed);
}

}  // namespace
}  // namespace equipath::service
