#include <unistd.h>

#include <fstream>
#include <sstream>

#include "model/evaluator/evaluator.hpp"
#include "model/sparql.hpp"
#include "reasoner/checker/sparql_obligations.hpp"
#include "tests/rewriter/planned.hpp"
#include "tests/support/files.hpp"
#include "tests/support/sparql_queries.hpp"

namespace equipath {
namespace {

/// Collects queries with their plans, and compares their answers on Oxigraph.
class SparqlEngineTrial {
 public:
  ~SparqlEngineTrial() { std::filesystem::remove(file_); }

  void add(const testing::Planned& planned) {
    std::vector<std::string_view> labels{"<urn:x:other>"};
    std::vector<std::string_view> nodes{"<urn:x:1>", "<urn:x:2>"};
    for_each_subterm(planned.query, [&](Term part) {
      if (part.is(Kind::Label)) labels.insert(labels.end(), 2, part.name());
      if (part.is(Kind::Individual) && part.name().starts_with('<')) nodes.push_back(part.name());
    });
    std::string line = print_query(planned.query, Language::Sparql) + "\t" + planned.plan();
    std::ranges::replace(line, '\n', ' ');
    for (std::size_t size = 1; size <= 2 * labels.size(); size += 1 + labels.size() / 3) {
      line += '\t';
      // Against the standard, Oxigraph matches no empty path at a constant that the data lacks.
      for (std::string_view node : std::span(nodes).subspan(2)) (line += node) += " <urn:x:seen> 1 . ";
      for (std::size_t i = 0; i < size; ++i) {
        for (const auto* choices : {&nodes, &labels, &nodes})
          (line += (*choices)[random_() % choices->size()]) += ' ';
        line += ". ";
      }
    }
    out_ << line << "\n";
  }

  bool agrees() {
    out_.close();
    const std::string script = testing::project_file("tests/rewriter/sparql_engine.mjs");
    return std::system(("node '" + script + "' '" + file_.string() + "'").c_str()) == 0;
  }

 private:
  std::filesystem::path file_ =
      std::filesystem::temp_directory_path() / ("equipath-sparql-" + std::to_string(getpid()));
  std::ofstream out_{file_};
  std::mt19937 random_{1};
};

/// Whether leaving out one triple, or one branch of a union or of a path, keeps the query's set of answers.
bool has_redundant_part(testing::Planned& planned, Position& position) {
  Terms& terms = planned.terms;
  const Term plan = planned.found.plan;
  const Term part = subterm_at(plan, position);
  const auto contained = [&](Term left, Term right) {
    const Claim claim = containment(terms, left, right, false);
    return decide(*planned.theory, terms, claim, Budget(std::chrono::seconds(10))).verdict == Verdict::Proved;
  };
  for (std::uint32_t i = 0; i < part.arity(); ++i) {
    if (is_pattern(part, "join") || is_pattern(part, "union") || part.is(Kind::Union)) {
      std::vector<Term> rest(part.parts().begin(), part.parts().end());
      rest.erase(rest.begin() + i);
      const Term smaller = replace_at(terms, plan, position, terms.remake(part, rest));
      if (contained(smaller, plan) && contained(plan, smaller)) return true;
    }
    position.push_back(i);
    if (has_redundant_part(planned, position)) return true;
    position.pop_back();
  }
  return false;
}

bool has_redundant_part(testing::Planned& planned) {
  Position position{SparqlQuery::kWhere};
  return has_redundant_part(planned, position);
}

TEST_CASE("SPARQL's rewrites keep duplicates unless it has DISTINCT", "[sparql]") {
  // A pattern, then its plans for SELECT DISTINCT ?x and for SELECT ?x; nothing where it must stay.
  const std::vector<std::array<std::string, 3>> cases = {
      {"?x :p ?y . ?x :p ?y", "?x :p ?y", "?x :p ?y"},
      {"?x :p ?y . ?x :p ?z", "?x :p ?y", ""},
      {"?x :p :c . ?x :p+ :c", "?x :p :c", "?x :p :c"},
      {"?x :p/:q :c . ?x :p/:q :c", "?x :p/:q :c", ""},
      {"?x :p/:p* :c", "?x :p+ :c", ""},
      {"?x :q/(:p?)+ :c", "?x :q/:p* :c", "?x :q/:p* :c"},
      {"?x (:p|:p)+ :c", "?x :p+ :c", "?x :p+ :c"},
      {"?x :p|:p/:q* :c", "?x :p/:q* :c", ""},
      {"?x :p/:q* ?y", "?x :p ?y", ""},
      {"?x :p ?y . ?y :p* :c", "?x :p+ :c", ""},
      {"?x :p/^:p/:p []", "?x :p _:b1", ""},
      {"{ ?x :p :c } UNION { ?x :p :c . ?x :q :d }", "?x :p :c", ""},
      {"?x :p :c . ?x ?q :c", "?x :p :c", ""},
      // Only the star alone matches a :c that the data lacks.
      {":c :p*/:p* ?x", ":c :p?/:p* ?x", ""},
      {":c :p*/:p* ?x . ?x :q :d", ":c :p* ?x . ?x :q :d", ""},
      {"?x :p ?y . ?x :p ?z FILTER (?y != ?z)", "", ""},
      {"?x :p ?y . ?x :p ?z OPTIONAL { ?z :q ?v . ?z :q ?w }", "?x :p ?z OPTIONAL { ?z :q ?v }", ""},
      {"?x :p ?y . ?x :p ?z SERVICE :labels { }", "", ""},
      {"?x :p ?y . ?x :p ?z FILTER (RAND() < 0.5)", "", ""},
  };
  for (const auto& [pattern, as_set, as_bag] : cases) {
    for (const auto& [head, plan] :
         {std::pair("SELECT DISTINCT ?x WHERE { ", as_set), std::pair("SELECT ?x WHERE { ", as_bag)}) {
      INFO(head << pattern);
      CHECK(testing::Planned(Language::Sparql, head + pattern + " } LIMIT 3").plan() ==
            (plan.empty() ? "" : head + plan + " } LIMIT 3"));
    }
  }
}

TEST_CASE("SPARQL's rewrites keep columns, counts and order, and use a catalog", "[sparql]") {
  const char* rdfs = "rdfs <u:G> subClassOf <u:S>; rdfs <u:p> domain <u:G>; rdfs <u:p> subPropertyOf <u:q>;";
  const std::vector<std::array<const char*, 3>> cases = {
      {"", "ASK { ?x :p ?y . ?z :p :c }", "ASK WHERE { ?z :p :c }"},
      {"", "SELECT * { ?y ^:p* ?x . ?x :p ?y }", "SELECT ?y ?x WHERE { ?x :p ?y }"},
      {"", "SELECT DISTINCT (COUNT(*) AS ?n) { ?x :p ?y . ?x :p ?z }", ""},
      {"", "SELECT DISTINCT ?x { ?x :p ?y . ?x :p ?z } GROUP BY ?x HAVING (COUNT(*) > 2)", ""},
      {"", "SELECT DISTINCT ?x { ?x :p ?y . ?x :p ?z } ORDER BY ?z",
       "SELECT DISTINCT ?x WHERE { ?x :p ?z } ORDER BY ?z"},
      {rdfs, "SELECT * { ?x <u:p> ?y . ?x <u:q> ?y . ?x a <u:S> }", "SELECT * WHERE { ?x <u:p> ?y }"},
      {rdfs, "SELECT DISTINCT * { { ?x a <u:G> } UNION { ?x a <u:S> } }",
       "SELECT DISTINCT * WHERE { ?x a <u:S> }"},
      {rdfs, "SELECT * { ?x <u:q> ?y . ?x a <u:S> }", ""},
      {"everywhere { <u:p>.<u:p> <= <u:p>; }", "SELECT * { ?x <u:p>+ ?y }", "SELECT * WHERE { ?x <u:p> ?y }"},
      {"everywhere { <u:v> == <u:p>.<u:q>*; }", "SELECT DISTINCT * { ?x <u:p>/<u:q>* ?y }",
       "SELECT DISTINCT * WHERE { ?x <u:v> ?y }"},
      {"everywhere { <u:v> == <u:p>.<u:q>*; }", "SELECT * { ?x <u:p>/<u:q>* ?y }", ""},
  };
  for (const auto& [catalog, query, plan] : cases) {
    INFO(query);
    CHECK(testing::Planned(Language::Sparql, query, catalog).plan() == plan);
  }
}

TEST_CASE("the checker refuses an edit of SPARQL that no proof could excuse", "[sparql]") {
  Terms terms;
  const Term query =
      parse_query(terms, Language::Sparql, {"SELECT ?x { ?x :p*/:p* ?y . ?x (:q*/:q*)+ ?y FILTER (?x) }"});
  const Term star = terms.star(terms.label("<:p>"));
  for (const Position& position : std::vector<Position>{
           {}, {1, 0}, {2}, {2, 0}, {2, 0, 0, 0}, {2, 0, 0, 1}, {2, 0, 1, 1}, {2, 1, 1}, {2, 7}}) {
    CHECK_THROWS_AS(sparql_obligations(terms, false, query, position, star), Rejected);
  }
  CHECK(sparql_obligations(terms, false, query, Position{2, 0, 0, 1, 0}, star).size() == 2);
}

TEST_CASE("plans of random SPARQL have the same answers, here and on Oxigraph", "[sparql]") {
  testing::SparqlQueries make(2);
  SparqlEngineTrial engine;
  int changed = 0;
  for (int round = 0; round < 270; ++round) {
    const char* head =
        std::array{"SELECT DISTINCT ?x { ", "SELECT ?x ?y { ", "SELECT DISTINCT * { "}[round % 3];
    std::string text = testing::SparqlQueries::kPrologue + (head + make.pattern(1 + make.below(3), 4));
    const bool plain = round % 5 != 0;
    if (!plain) text += (round % 2 == 0 ? "OPTIONAL { " : "MINUS { ") + make.pattern(2, 2) + "}";
    INFO(text);
    testing::Planned planned(Language::Sparql, text + "}");
    INFO(planned.plan());
    if (plain && round % 3 != 1) CHECK(!has_redundant_part(planned));
    if (!planned.changed()) continue;
    ++changed;
    engine.add(planned);
    const Term plan = planned.reread();
    for (int i = 0; i < 25; ++i) {
      const Graph graph = make.graph();
      REQUIRE((evaluate(graph, plan) == evaluate(graph, planned.query)));
    }
  }
  CHECK(changed > 80);
  CHECK(engine.agrees());
}

TEST_CASE("WDBench's patterns go through, and keep no redundant part under DISTINCT", "[sparql]") {
  const auto folder = testing::outside_data("wdbench");
  if (!folder) return;
  SparqlEngineTrial engine;
  int patterns = 0;
  for (const char* file : {"paths.txt", "c2rpqs.txt"}) {
    std::istringstream lines(testing::contents(*folder / file));
    for (std::string line; std::getline(lines, line); ++patterns) {
      for (const std::string head : {"SELECT * { ", "SELECT DISTINCT * { "}) {
        INFO(head << line);
        testing::Planned planned(Language::Sparql, head + line.substr(line.find(',') + 1) + " }");
        if (head != "SELECT * { ") CHECK(!has_redundant_part(planned));
        if (planned.changed()) engine.add(planned);
      }
    }
  }
  CHECK(patterns == 1199);
  CHECK(engine.agrees());
}

}  // namespace
}  // namespace equipath
