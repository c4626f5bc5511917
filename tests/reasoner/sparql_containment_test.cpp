#include <catch2/catch.hpp>
#include <sstream>

#include "frontend/frontend.hpp"
#include "model/evaluator/evaluator.hpp"
#include "model/sparql.hpp"
#include "reasoner/reasoner.hpp"
#include "tests/support/files.hpp"
#include "tests/support/graphs.hpp"
#include "tests/support/sparql_queries.hpp"

namespace equipath {
namespace {

std::string sparql_verdict(const std::string& left, const std::string& right, const std::string& catalog = "",
                           std::chrono::milliseconds time = std::chrono::seconds(10)) {
  auto pool = std::make_unique<Terms>();
  Declarations declarations = parse_catalog(*pool, {catalog});
  const Theory theory(std::make_shared<Catalog>(std::move(pool), std::move(declarations)));
  Terms terms(&theory.terms());
  const Term first = parse_query(terms, Language::Sparql, {left});
  const Claim claim = containment(terms, first, parse_query(terms, Language::Sparql, {right}), false);
  const Verdict verdict = decide(theory, terms, claim, Budget(time)).verdict;
  return verdict == Verdict::Proved ? "proved" : verdict == Verdict::Refuted ? "refuted" : "unknown";
}

TEST_CASE("containment follows SPARQL's rules", "[sparql]") {
  const std::vector<std::array<std::string, 3>> cases = {
      {"SELECT * { ?x :p ?y }", "SELECT * { ?y ^:p ?x }", "proved"},
      {"SELECT ?x ?y { ?x :p ?y }", "SELECT ?x { ?x :p ?y }", "refuted"},
      {"SELECT ?x ?y { ?x :p ?z }", "SELECT ?x { ?x :p ?y }", "proved"},
      {"SELECT * { ?x :p ?y }", "SELECT * { { ?x :p ?y } UNION { ?x :q ?z } }", "proved"},
      {"SELECT * { ?x :p ?y . ?x :q ?z }", "SELECT * { { ?x :p ?y } UNION { ?x :q ?z } }", "refuted"},
      {"SELECT * { :c :p*/:p* ?x }", "SELECT * { :c :p* ?x }", "proved"},
      {"SELECT * { :c :p* ?x }", "SELECT * { :c :p*/:p* ?x }", "refuted"},
      {"SELECT * { ?x :p* ?y }", "SELECT * { ?x :p*/:p* ?y }", "proved"},
      {"SELECT ?x { :c :p? ?x }", "SELECT ?x { ?x :q* ?x }", "refuted"},
      {"ASK { }", "ASK { ?x :p* ?x }", "refuted"},
      {"ASK { :c :p* :d }", "ASK { :c :p+ :d }", "proved"},
      {"SELECT * { ?x !(:p|:q) ?y }", "SELECT * { ?x !:p ?y }", "proved"},
      {"SELECT * { ?x !:p ?y }", "SELECT * { ?x !(:p|:q) ?y }", "refuted"},
      {"SELECT * { ?x !:p ?y }", "SELECT * { ?x :q|!(:p|:q) ?y }", "proved"},
      {"SELECT ?x { ?x :p+ ?y }", "SELECT ?x { ?x ?q ?y }", "proved"},
      {"SELECT ?x { ?x :p ?y . ?y :q ?z }", "SELECT ?x { ?x ?r ?y . ?y ?r ?z }", "refuted"},
      {"SELECT ?x { ?x ?r ?y . ?y ?r ?z }", "SELECT ?x { ?x ?s ?y . ?y ?t [] }", "proved"},
      {"SELECT ?x { ?x :p ?y FILTER (?y > 1) }", "SELECT ?x { ?x :p+ ?z FILTER(?z>1) } ORDER BY ?x",
       "proved"},
      {"SELECT ?x { ?x :p ?y }", "SELECT ?x { ?x :p ?y OPTIONAL { ?y :q ?z } MINUS { ?x :p [] } }",
       "refuted"},
  };
  for (const auto& [left, right, expected] : cases) {
    INFO(left << " in " << right);
    CHECK(sparql_verdict(left, right) == expected);
  }
  for (const char* right :
       {"SELECT ?x { ?x :p ?y FILTER (?y > 2) }", "SELECT ?x { ?x :p ?y FILTER (?x > 1) }",
        "SELECT ?x { ?x :p ?y { FILTER (?y > 1) } }", "SELECT ?x { ?x :p ?y } LIMIT 1",
        "SELECT ?x FROM <g> { ?x :p ?y }", "SELECT ?x { ?x :p ?y } VALUES ?x { 1 }"}) {
    INFO(right);
    CHECK(sparql_verdict("SELECT ?x { ?x :p ?y FILTER (?y > 1) }", right, "",
                         std::chrono::milliseconds(30)) != "proved");
  }
}

TEST_CASE("a proved containment in SPARQL holds on random graphs", "[sparql]") {
  testing::SparqlQueries make(1);
  const std::string head = std::string(testing::SparqlQueries::kPrologue) + "SELECT DISTINCT ?x ?y { ";
  int proved = 0;
  for (int round = 0; round < 400; ++round) {
    const std::string left = head + make.pattern(1 + make.below(3), 3) + "}";
    const std::string right = head + make.pattern(1, 6) + "}";
    INFO(left << " in " << right);
    const std::string verdict = sparql_verdict(left, right);
    REQUIRE(verdict != "unknown");
    proved += verdict == "proved" ? 1 : 0;
    Terms terms;
    for (int i = 0; verdict == "proved" && i < 40; ++i) {
      const Graph graph = make.graph();
      INFO(testing::show(graph));
      REQUIRE(std::ranges::includes(evaluate(graph, parse_query(terms, Language::Sparql, {right})).rows,
                                    evaluate(graph, parse_query(terms, Language::Sparql, {left})).rows));
    }
  }
  CHECK(proved > 20);
}

constexpr std::string_view kInriaNamespace = "http://www.lehigh.edu//univ-bench.owl#";

/// A schema of the benchmark, such as {(A,sc,B), (p,dom,A)}, as a catalog.
std::string inria_catalog(std::string schema) {
  const std::map<std::string, std::string> properties = {
      {"sc", "subClassOf"}, {"sp", "subPropertyOf"}, {"dom", "domain"}, {"range", "range"}};
  std::ranges::replace_if(
      schema, [](unsigned char c) { return std::ispunct(c) != 0; }, ' ');
  std::istringstream words(schema);
  std::ostringstream catalog;
  for (std::string subject, property, object; words >> subject >> property >> object;) {
    catalog << "rdfs <" << kInriaNamespace << subject << "> " << properties.at(property) << " <"
            << kInriaNamespace << object << ">;";
  }
  return catalog.str();
}

TEST_CASE("the Inria benchmark gets its authors' answers", "[sparql]") {
  const auto folder = testing::outside_data("inria");
  if (!folder) return;
  // Its schemas have no namespace, and one query of the RDFS suite has another than those it is compared
  // with.
  const auto query = [&](const std::string& file) {
    std::string text = testing::contents(*folder / file);
    const std::string_view other = "http://www.example.org/";
    if (const auto at = text.find(other); at != std::string::npos)
      text.replace(at, other.size(), kInriaNamespace);
    return text;
  };
  std::istringstream rows(testing::contents(*folder / "expected.tsv"));
  int asked = 0;
  for (std::string suite, id, warmup, left, right, schema, holds;
       rows >> suite >> id >> warmup >> left >> right >> schema >> holds;) {
    if (warmup != "0") continue;
    INFO(id);
    ++asked;
    const std::string catalog = schema == "-" ? "" : inria_catalog(testing::contents(*folder / schema));
    // p24 holds only if a row may be extended by more columns.
    CHECK(sparql_verdict(query(left), query(right), catalog) ==
          (holds == "true" && id != "p24" ? "proved" : "refuted"));
  }
  CHECK(asked == 76);
}

}  // namespace
}  // namespace equipath
