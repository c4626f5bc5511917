#include "frontend/sparql/sparql.hpp"

#include <catch2/catch.hpp>

namespace equipath {
namespace {

/// Prints a query, and checks that what it prints reads back the same.
std::string reprint_sparql(const std::string& text) {
  Terms terms;
  std::string printed = print_sparql(parse_sparql(terms, {text}));
  CHECK(print_sparql(parse_sparql(terms, {printed})) == printed);
  return printed;
}

TEST_CASE("SPARQL prints as it was written", "[sparql]") {
  for (const char* text : {
           "SELECT DISTINCT ?x WHERE { ?x wdt:P31/wdt:P279* wd:Q5 }",
           "PREFIX : <urn:x:>\nASK WHERE { :a ^(:p|:q)+/(^:r)?/!:p/!(^:p|^:q) _:b . _:b a :C }",
           "SELECT REDUCED * WHERE { { ?x ?p 1 } UNION { ?x <p> -2.5 . ?x <p> 1e3 } UNION { } }",
           R"(SELECT ?x WHERE { ?x <p> "a\"b\n"@en . ?x <p> "1"^^xsd:int . ?x <p> true })",
           "SELECT ?x (COUNT(?y) AS ?n) FROM <g> WHERE { ?x <p> ?y } GROUP BY ?x HAVING (COUNT(?y) > 1) "
           "LIMIT 5",
           "SELECT * WHERE { ?x <p> ?y FILTER (?y < 3 && regex(?x, \"})\")) OPTIONAL { ?y <q> ?z } MINUS { "
           "?x a ?z } }",
           "SELECT * WHERE { VALUES (?x ?y) { (e:a UNDEF) } BIND(?x+1 AS ?z) FILTER NOT EXISTS { ?x e:p* ?y "
           "} }",
           "SELECT ?x WHERE { { SELECT ?x { ?x ?p ?o } LIMIT 1 } SERVICE e:s { ?x e:p [] } GRAPH ?g { } } "
           "VALUES ?x { 1 }",
           "SELECT ?x WHERE { ?x e:a\\/b e:1.x . ?x filter:p a:b . ?x e:p? ?é }",
       }) {
    CHECK(reprint_sparql(text) == text);
  }
}

TEST_CASE("SPARQL's abbreviations are spelled out", "[sparql]") {
  const std::pair<const char*, const char*> cases[] = {
      {"select $x{?x<p>?y,1;<q>?z;.}#c", "SELECT ?x WHERE { ?x <p> ?y . ?x <p> 1 . ?x <q> ?z }"},
      {"ASK{[<p>[]]<q>_:b1}", "ASK WHERE { _:bb2 <p> _:bb1 . _:bb2 <q> _:b1 }"},
      {"ASK{?x rdf:p (1)}", "ASK WHERE { ?x rdf:p _:b1 . _:b1 rdf:first 1 . _:b1 rdf:rest rdf:nil }"},
      {"ASK{?x <p>+1. ?x <p>?y. ?x <p>+ 1}", "ASK WHERE { ?x <p> +1 . ?x <p> ?y . ?x <p>+ 1 }"},
      {"ASK{?x <p> '''a'\\u00e9'''^^xsd:string}", "ASK WHERE { ?x <p> \"a'é\" }"},
      {"ASK{?x !(<p>|^<q>) ?y FILTER(?y) ?y <p> ?x}",
       "ASK WHERE { ?x !<p>|!^<q> ?y . ?y <p> ?x FILTER (?y) }"},
      {"BASE <http://e/a/> ASK{<../b> <c#> ?y}",
       "BASE <http://e/a/>\nASK WHERE { <http://e/b> <http://e/a/c#> ?y }"},
      {"PREFIX e: <u:> ASK{FILTER(<u:a>-1) <u:b/c> <u:d> ?y}",
       "PREFIX e: <u:>\nASK WHERE { <u:b/c> e:d ?y FILTER (e:a -1) }"},
      {"SELECT ?a(1 AS ?b)?c{}", "SELECT ?a (1 AS ?b) ?c WHERE { }"},
  };
  for (const auto& [text, printed] : cases) CHECK(reprint_sparql(text) == printed);
}

TEST_CASE("SPARQL reads back as the same query, whatever blanks and prefixes printing changes", "[sparql]") {
  Terms terms;
  const auto read = [&](const std::string& text) { return parse_sparql(terms, {text}); };
  for (const char* text :
       {"SELECT ?a(1 AS ?b){}", "ASK{?x <p> ?y FILTER(?y<'a')}", "ASK{?x <p> 'a'^^xsd:string}"})
    CHECK(same_sparql(read(print_sparql(read(text))), read(text)));
  CHECK_FALSE(same_sparql(read("ASK{FILTER(?x ?y)}"), read("ASK{FILTER(?xy)}")));
  CHECK_FALSE(same_sparql(read("ASK{FILTER(?x = ' ')}"), read("ASK{FILTER(?x = '')}")));
}

TEST_CASE("bad SPARQL gets a located error", "[sparql]") {
  const std::pair<std::string, const char*> cases[] = {
      {"SELECT { }", "8: expected variables or '*'"},
      {"SELECT * { ?x <p> }", "19: expected an object"},
      {"SELECT * { ?x }", "15: expected a predicate"},
      {"SELECT * { ?x <p>/ ?y }", "20: expected a path"},
      {"SELECT * { ?x <p> ?y ?z <p> ?y }", "22: expected '}'"},
      {"SELECT * { ?x <p> \"a }", "19: expected \" to close"},
      {"SELECT * { ?x <p> \"\\q\" }", "20: expected an escape"},
      {"SELECT * { FILTER (?x }", "23: expected ')'"},
      {"BASE <a/b:c/> ASK { <d> ?p ?o }", "21: this IRI cannot be resolved"},
      {"ASK { ?x geo:lat <geo:1,2> }", "18: this IRI begins like the undeclared prefix geo:"},
      {"SELECT * { } x", "14: expected the end"},
      {"CONSTRUCT { } { }", "1: only SELECT and ASK"},
      {"ASK " + std::string(100000, '{'), "1005: nesting"},
      {"ASK { ?x " + std::string(100000, '('), "1009: nesting"},
  };
  for (const auto& [text, start] : cases) {
    std::string message;
    try {
      Terms terms;
      parse_sparql(terms, {text});
    } catch (const InputError& error) {
      message = std::to_string(error.where.column) + ": " + error.what();
    }
    CHECK_THAT(message, Catch::StartsWith(start));
  }
}

TEST_CASE("RDFS facts read the same from Turtle as from a catalog", "[sparql]") {
  Terms terms;
  const Declarations turtle =
      import_catalog(terms, {"@prefix : <u:> .\n:A rdfs:subClassOf :B; rdfs:label 'A' .\n"
                             ":p rdfs:subPropertyOf :q; rdfs:domain :A; rdfs:range :B, [ a :Other ] .",
                             "schema.ttl"});
  const Declarations written =
      parse_catalog(terms, {"rdfs <u:A> subClassOf <u:B>; rdfs <u:p> subPropertyOf <u:q>; rdfs <u:p> domain "
                            "<u:A>; rdfs <u:p> range <u:B>;"});
  const Declarations printed = parse_catalog(terms, {print_catalog(written)});
  REQUIRE(turtle.constraints.size() == 4);
  REQUIRE(printed.constraints.size() == 4);
  for (std::size_t i = 0; i < 4; ++i) {
    CHECK((turtle.constraints[i].condition == written.constraints[i].condition));
    CHECK((printed.constraints[i].condition == written.constraints[i].condition));
  }
  CHECK(turtle.constraints[3].where.line == 3);
  CHECK_THROWS_AS(parse_catalog(terms, {"rdfs <u:A> sameAs <u:B>;"}), InputError);
}

}  // namespace
}  // namespace equipath
