#include <catch2/catch.hpp>

#include "service/commands/request.hpp"
#include "tests/support/files.hpp"

namespace equipath::service {
namespace {

Reply ask(std::string_view command, const std::string& catalog, json::object request) {
  request["budget_ms"] = 60'000;
  RequestScope scope;
  scope.named = [&](std::string_view) { return Knowledge::of_texts({{catalog, "test.catalog"}}); };
  return answer_request(*command_named(command), json::serialize(request), {}, scope);
}

json::object certified(std::string_view command, const std::string& catalog, json::object request) {
  request["certificate"] = true;
  return parse_json(ask(command, catalog, std::move(request)).output).as_object();
}

Status verified(const std::string& catalog, const json::object& reply) {
  return ask("verify", catalog, {{"reply", reply}}).status;
}

void collect_leaves(json::value& value, std::vector<json::value*>& leaves) {
  if (value.is_array()) {
    for (json::value& item : value.get_array()) collect_leaves(item, leaves);
  } else if (value.is_object()) {
    for (auto& member : value.get_object()) collect_leaves(member.value(), leaves);
  }
  leaves.push_back(&value);
}

TEST_CASE("a certificate cannot bring links of its own") {
  // Its proof is sound, but of a link b that it defines as a, and that prints like the label b.
  const json::object reply =
      parse_json(testing::contents(testing::project_file("tests/service/own_link.json"))).as_object();
  CHECK(verified("", reply) == Status::Refuted);
}

TEST_CASE("a certificate cannot pass a wildcard off as an attribute by naming it") {
  const json::object reply =
      parse_json(testing::contents(testing::project_file("tests/service/named_wildcard.json"))).as_object();
  CHECK(verified("data xml;", reply) == Status::Refuted);
}

TEST_CASE("verify accepts each kind of verdict, and not its opposite") {
  const auto [command, catalog, request, verdict] =
      GENERATE(table<std::string, std::string, std::string, std::string>({
          {"implies", "a <= b; b <= c;", R"({"constraint": "a.d <= c.d"})", "proved"},
          {"implies", "a <= b;", R"({"constraint": "c.a <= c.b"})", "refuted"},
          {"contained", "", R"({"left": "a.b+", "right": "a._*"})", "proved"},
          {"contained", "", R"({"left": "a[b = \"x\" and is K]", "right": "a[c]"})", "refuted"},
          {"equivalent", "a == b;", R"({"left": "a.c", "right": "b.c"})", "proved"},
          {"equivalent", "a <= b;", R"({"left": "a.c", "right": "b.c"})", "refuted"},
          {"contained", "", R"({"left": "/r/a[@k = 'x']/text() ", "right": "/r/a[b]/text() "})", "refuted"},
      }));
  INFO(request);
  json::object reply = certified(command, catalog, parse_json(request).as_object());
  REQUIRE(reply.at("verdict").as_string() == verdict);
  CHECK(verified(catalog, reply) == Status::Done);
  reply["verdict"] = verdict == "proved" ? "refuted" : "proved";
  CHECK(verified(catalog, reply) == Status::Refuted);
}

TEST_CASE("the plan of an XQuery is verified against its facts and its text") {
  const std::string catalog = "data xml; document \"d\"; key r.p by @id; r.o.@p.value() <= r.p.@id.value();";
  json::object reply =
      certified("rewrite", catalog,
                {{"query", "for $o in doc('d')/r/o, $p in doc('d')/r/p where $o/@p = $p/@id return $o"},
                 {"target", "saxon"}});
  CHECK(reply.at("query").as_string() == "for $o in doc('d')/r/o where exists($o/@p) return $o");
  CHECK(verified(catalog, reply) == Status::Done);
  CHECK(verified("data xml; key r.p by @id; r.o.@p.value() <= r.p.@id.value();", reply) == Status::Refuted);
  reply["query"] = "for $o in doc('d')/r/o return $o";
  CHECK(verified(catalog, reply) == Status::Refuted);
}

TEST_CASE("a counterexample must fit the catalog given now") {
  const json::object reply = certified("implies", "", {{"constraint", "a <= b"}});
  CHECK(verified("", reply) == Status::Done);
  CHECK(verified("a <= b;", reply) == Status::Refuted);
}

TEST_CASE("a plan that was proved for one context is not accepted for any") {
  const std::string catalog = "data xml; at r.a { require b; }";
  json::object reply = certified("rewrite", catalog, {{"query", "c[../b]"}, {"context", "/r/a"}});
  REQUIRE(reply.at("changed").as_bool());
  CHECK(verified(catalog, reply) == Status::Done);
  reply["certificate"].at("request").as_object().erase("context");
  CHECK(verified(catalog, reply) == Status::Refuted);
}

TEST_CASE("no damage to a certificate gets a false claim through") {
  const std::string school = testing::contents(testing::project_file("corpora/school/graph.catalog"));
  const std::string query = testing::contents(testing::project_file("corpora/school/queries/q1.oql"));
  json::object reply = certified("rewrite", school, {{"query", query}});
  REQUIRE(reply.at("changed").as_bool());
  REQUIRE(verified(school, reply) == Status::Done);

  const std::string weaker = school.substr(0, school.find("at Courses"));
  std::vector<json::value*> leaves;
  for (const char* table : {"edits", "terms", "proofs"})
    collect_leaves(reply["certificate"].at(table), leaves);
  const std::vector<json::value> damage{0, 1, 7, -1, 1 << 30, "Label", "", nullptr, json::array()};
  for (std::size_t i = 0; i < leaves.size(); i += 1 + leaves.size() / 600) {
    json::value other = damage[i % damage.size()];
    leaves[i]->swap(other);
    CHECK(verified(weaker, reply) == Status::Refuted);
    // With the whole catalog the claim is true, so all that matters is a clean answer.
    CHECK(verified(school, reply) != Status::BadInput);
    leaves[i]->swap(other);
  }
}

}  // namespace
}  // namespace equipath::service
