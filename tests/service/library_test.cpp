#include <catch2/catch.hpp>
#include <future>

#include "equipath/equipath.h"
#include "equipath/pugixml.hpp"
#include "service/engine/first_run.hpp"
#include "tests/support/files.hpp"

namespace equipath {
inline namespace v1 {
namespace {

std::vector<pugi::xpath_node> in_order(pugi::xpath_node_set nodes) {
  nodes.sort();
  return {nodes.begin(), nodes.end()};
}

TEST_CASE("threads share an engine") {
  const Engine engine = Engine::from_files({testing::project_file("corpora/school/graph.catalog")});
  const auto wrong_plans = [&](int thread) {
    int wrong = 0;
    for (int i = 0; i < 40; ++i) {
      const std::string name = "\"" + std::to_string(thread) + "/" + std::to_string(i) + "\"";
      const Plan plan =
          engine.rewrite("select distinct c.L" + std::to_string(i % 5) +
                             " from Courses c, c.Enrolled s, s.Taking t where t.CName = " + name,
                         {.budget = std::chrono::seconds(60)});
      wrong += plan.changed && plan.query.find(name) != std::string::npos ? 0 : 1;
    }
    return wrong;
  };
  std::vector<std::future<int>> threads;
  for (int thread = 0; thread < 4; ++thread)
    threads.push_back(std::async(std::launch::async, wrong_plans, thread));
  for (auto& thread : threads) CHECK(thread.get() == 0);
}

TEST_CASE("the library's errors say where") {
  try {
    Engine::from_text("a <= b;\nc <= ;");
    FAIL("no error");
  } catch (const Error& error) {
    CHECK(std::tuple(error.code, error.line, error.column) == std::tuple("syntax", 2, 6));
  }
  CHECK_THROWS_AS(Engine().rewrite("a["), Error);
  CHECK_THROWS_AS(Engine().rewrite("a", {.target = "none"}), Error);
  CHECK(Engine().call("check", R"({"documents": ["a.xml"]})").status == 2);
}

TEST_CASE("the C API answers, and reports each failure") {
  char* text = nullptr;
  const auto taken = [&] {
    std::string copy = text != nullptr ? text : "";
    equipath_free(text);
    return copy;
  };
  CHECK(equipath_open_text("a <=", nullptr, &text) == nullptr);
  CHECK_THAT(taken(), Catch::Contains(R"("code":"syntax")"));
  CHECK(equipath_open(nullptr, 1, nullptr, nullptr) == nullptr);
  CHECK(equipath_learn("<a><b></a>", 10, &text) == nullptr);
  CHECK_THAT(taken(), Catch::Contains(R"("code":"xml")"));

  equipath_engine* engine = equipath_open_text("a <= b;", nullptr, nullptr);
  text = equipath_rewrite(engine, "a.c | b.c", nullptr);
  CHECK(taken() == "b.c");
  for (const auto& [constraint, status] : {std::pair("a.c <= b.c", 0), {"b <= a", 1}, {"b <=", 2}}) {
    CHECK(equipath_call(engine, "implies", constraint, &text) == status);
    CHECK_THAT(taken(), Catch::StartsWith("{"));
  }
  CHECK(equipath_call(nullptr, "implies", "a <= b", &text) == 2);
  CHECK_THAT(taken(), Catch::Contains("NULL"));
  equipath_close(engine);
}

TEST_CASE("the pugixml drop-in gives pugixml's answers") {
  XmlDocument document;
  REQUIRE(document.load_file(testing::project_file("corpora/school/school.xml").c_str()));
  const pugi::xml_document& plain = document;
  CHECK(document.plan("//student[Name]/taking") != "//student[Name]/taking");

  pugi::xpath_variable_set variables;
  variables.set("id", "s7");
  for (const char* query :
       {"//student[Name]/taking", "//enrolled[@student = //student/@id]/..", "//*[@id = $id]",
        "//course[2]/preceding-sibling::*", "school//CName/text()", "//student//course"}) {
    INFO(query);
    const auto expected = in_order(plain.select_nodes(query, &variables));
    for (int run = 0; run < 2; ++run) {
      const pugi::xpath_node_set nodes = document.select_nodes(query, &variables);
      CHECK(std::vector(nodes.begin(), nodes.end()) == expected);
    }
    CHECK(document.select_node(query, &variables) == plain.select_node(query, &variables));
  }
  CHECK_THROWS_AS(document.select_nodes("//student["), pugi::xpath_exception);
  CHECK_THROWS_AS(document.select_nodes("//nothing[$unknown]"), pugi::xpath_exception);
  CHECK(XPathQuery(document, "count(.//taking)").evaluate_number(plain.select_node("//student")) ==
        pugi::xpath_query("count(.//taking)").evaluate_number(plain.select_node("//student")));
}

TEST_CASE("only a query that may be quadratic, or one on a large document, waits for its first plan") {
  pugi::xml_document document;
  document.load_string("<a><b>text</b></a>");
  for (const char* query : {"//a[b/c]//d", "/a[.//b][*/c]/.. | /b/ancestor::a", "//a[@b = ' /c'][(b | c)/d]"})
    CHECK(service::is_probably_quick(query, document));
  for (const char* query :
       {"//a[/b]", "//a[@b=//c]", "//a[b[1] and count(/c) > 1]", "//a[']' != /c]", "//a[..//z]",
        "//a[ancestor::r//z]", "//a[not(preceding::q)]", "//a/following-sibling::b"})
    CHECK_FALSE(service::is_probably_quick(query, document));
  document.first_child().append_child("c");
  CHECK_FALSE(service::is_probably_quick("//a", document));
  document.load_string(("<a>" + std::string(17 << 20, 'x') + "<b/></a>").c_str());
  CHECK_FALSE(service::is_probably_quick("//a", document));
}

TEST_CASE("a quick query runs as it is while its plan is sought, and as the plan from then on") {
  XmlDocument document;
  document.load_string("<a><b/></a>");
  // The document breaks this catalog, so the answer shows which of the two ran.
  document.use(Engine::from_text("data xml; schema { node D { a -> A; } node A { c -> A; } }"));
  CHECK(document.select_nodes("//b").size() == 1);
  CHECK(document.select_nodes("//b").empty());
  CHECK(document.select_nodes("//b[/a]").empty());
  const XPathQuery compiled(document, "count(/a//b)");
  CHECK(compiled.evaluate_number(document) == 1);
  CHECK(compiled.evaluate_number(document) == 0);
  CHECK_THROWS_AS(document.select_nodes("count(//a)"), pugi::xpath_exception);

  const XPathQuery shared(document, "//a");
  std::vector<std::future<std::size_t>> sizes(4);
  for (auto& size : sizes)
    size = std::async(std::launch::async, [&] { return shared.evaluate_node_set(document).size(); });
  for (auto& size : sizes) CHECK(size.get() == 1);
}

TEST_CASE("the pugixml drop-in follows its document") {
  XmlDocument document;
  REQUIRE(document.load_file(testing::project_file("corpora/school/school.xml").c_str()));
  const XPathQuery query(document, "//student//course");
  CHECK(query.evaluate_node_set(document).empty());

  pugi::xml_document other;
  other.load_string("<student><course/></student>");
  CHECK(query.evaluate_node_set(other).size() == 1);

  document.child("school").child("student").append_child("course");
  document.changed();
  for (int run = 0; run < 2; ++run) CHECK(query.evaluate_node_set(document).size() == 1);
  document.load_string("<a><student><b><course/><course/></b></student></a>");
  for (int run = 0; run < 2; ++run) CHECK(query.evaluate_node_set(document).size() == 2);
}

}  // namespace
}  // namespace v1
}  // namespace equipath
