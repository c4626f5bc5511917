#include <catch2/catch.hpp>

#include "reasoner/checker/obligations.hpp"
#include "tests/rewriter/rewritten.hpp"
#include "tests/rewriter/xquery_shop.hpp"

namespace equipath::testing {
namespace {

constexpr std::string_view kMapProlog =
    R"(declare namespace map = "http://www.w3.org/2005/xpath-functions/map"; )";

std::string shop_plan(const std::string& text, Target target = Target::Saxon) {
  static TextRewriter shop(kShopCatalog);
  const Term plan = shop.rewrite(shop.parse(Language::XQuery, text), {.xpath = true, .target = target}).plan;
  std::string printed = print_query(plan, Language::XQuery);
  CHECK(shop.parse(Language::XQuery, printed) == plan);
  return printed.starts_with(kMapProlog) ? "map; " + printed.substr(kMapProlog.size()) : printed;
}

/// Whether the checker has claims for turning one query into the other at that place, and they are proved.
bool is_provable_edit(const std::string& before, const std::string& after, const Position& position) {
  static TextRewriter shop(kShopCatalog);
  const Term replacement = subterm_at(shop.parse(Language::XQuery, after), position);
  try {
    const std::vector<Claim> claims =
        obligations(shop.theory->catalog(), shop.terms, {.xml = true}, shop.parse(Language::XQuery, before),
                    position, replacement);
    Budget budget = Budget::unlimited();
    return std::ranges::all_of(claims, [&](const Claim& claim) {
      return find_proof(*shop.theory, shop.terms, claim, budget).proof.has_value();
    });
  } catch (const Rejected&) {
    return false;
  }
}

}  // namespace

TEST_CASE("XQuery's rules fire, and change nothing else") {
  const auto [query, plan] = GENERATE(table<std::string, std::string>({
      {"for  $p in /shop/people/person (: //age :)\nwhere $p//age>30 return '$p//age'",
       "for  $p in /shop/people/person (: //age :)\nwhere $p/profile/age>30 return '$p//age'"},
      {"let $d := doc('shop.xml') let $all := $d/shop/people/person return $all//age",
       "let $d := doc('shop.xml') let $all := $d/shop/people/person return $all/profile/age"},
      {"for $p in collection('shops')/shop/people/person return $p//age",
       "for $p in collection('shops')/shop/people/person return $p/profile/age"},
      {"some $p in //person satisfies $p//age = 3", "some $p in //person satisfies $p/profile/age = 3"},
      {"for $p in //person return count($p//price)", "for $p in //person return count(())"},
      {"for $p in //person where $p/name and $p/@id return 1", "for $p in //person return 1"},
      {"for $o at $i in //order, $p in //person where $o/@buyer = $p/@id order by $o/@id return $i",
       "for $o at $i in //order order by $o/@id return $i"},
      {"for $o in //order for $p in //person where $p/@id eq $o/@agent return $o",
       "for $o in //order where exists($o/@agent) return $o"},
      {"for $o in //order where some $p in //person satisfies $p/@id = $o/@buyer return $o",
       "for $o in //order return $o"},
      {"for $o in //order, $p in //person[@id = $o/@agent], $n in $o/note return $n",
       "for $o in //order where exists($o/@agent) for $n in $o/note return $n"},
      {"for $o in //order where //person[@id = $o/@buyer] return $o", "for $o in //order return $o"},
      {"for $p in //person, $q in //person where $p/@id = $q/@id return $q",
       "for $p in //person, $q in $p return $q"},
      {"for $t in //town, $l in //land where $t/@land = $l/@code return $l/name",
       "for $t in //town, $l in $t/parent::land return $l/name"},
      {"for $p in //person, $o in //order where $o/@tag = $p/@tag return $o",
       "map; let $index := map:merge(for $o in //order for $key in $o/@tag ! string() group by $key return "
       "map:entry($key, $o)) for $p in //person, $o in ($p/@tag ! $index(string()))/. return $o"},
      {"for $p in //person, $o in //order where $o/@id = $p/@tag return $o",
       "map; let $index := map:merge(for $o in //order for $key in $o/@id ! string() return map:entry($key, "
       "$o), "
       "map { \"duplicates\": \"combine\" }) for $p in //person, $o in ($p/@tag ! map:get($index, "
       "string()))/. "
       "return $o"},
      {"for $p in //person return //order[price > 9][@tag = $p/@tag]/price",
       "map; let $index := map:merge(for $node in //order for $key in $node ! @tag ! string() group by $key "
       "return "
       "map:entry($key, $node)) for $p in //person return (($p/@tag ! $index(string()))/self::node()[price > "
       "9])/price"},
  }));
  CHECK(shop_plan(query) == plan);
}

TEST_CASE("BaseX keeps its index, and has invariant expressions lifted") {
  const std::string join = "for $p in //person, $o in //order where $o/@tag = $p/@tag return $o";
  CHECK(shop_plan(join, Target::Basex) == join);
  CHECK(shop_plan(join, Target::Any) == join);
  CHECK(shop_plan("for $p in //person return ($p, distinct-values(//order/@tag))", Target::Basex) ==
        "let $invariant := distinct-values(/shop/orders/order/@tag) for $p in //person return ($p, "
        "$invariant)");
}

TEST_CASE("No fact applies where an XQuery's nodes are not the catalog's") {
  const std::string query = GENERATE(values<std::string>({
      "for $p in doc('other.xml')//person where $p/name return $p//age",
      "for $p in <r><person/></r>//person where $p/name return $p//age",
      "for $p in //person let $p := <person>{ $p }</person> return $p//age",
      "for $p in //person return typeswitch (1) case $p as element() return $p//age default return 0",
      "for $p in //person, $p in //order group by $g := $p/@id return $p//age",
      "declare variable $p external; for $q in $p//person return $q//age",
      "declare function local:f($p) { $p//age }; for $p in //person return local:f($p)",
      "declare context item := <r/>; for $p in //person return $p//age",
      "declare base-uri 'file:///elsewhere/'; for $p in doc('shop.xml')//person return $p//age",
      "for $p in //person return <r xmlns='urn:r'>{ $p//age }</r>",
      "for $p in //person return doc('other.xml')/*/count(//person[name])",
  }));
  CHECK(shop_plan(query) == query);
}

TEST_CASE("An XQuery's join stays unless it has one match and nothing else needs it") {
  const std::string query = GENERATE(values<std::string>({
      "for $o in //order, $p at $i in //person where $o/@buyer = $p/@id return $i",
      "for $o in //order, $p allowing empty in //person where $o/@buyer = $p/@id return $o",
      "for $o in //order, $p in //person count $n where $o/@buyer = $p/@id return $n",
      "for $o in //order, $p in //person where $o/@buyer = $p/@id return <r xmlns='urn:r'>{ $p }</r>",
      "for $o in //order, $p in //person where $o/@tag = $p/@tag return $o",
      "for $o in //order, $p in doc('shop.xml')//person where $o/@buyer = $p/@id return $o",
      ("for $o in collection('shops')//order, $p in collection('shops')//person where $o/@buyer = $p/@id "
       "return $o"),
      ("declare default collation 'urn:c'; for $o in //order, $p in //person where $o/@buyer = $p/@id return "
       "$o"),
  }));
  CHECK_THAT(shop_plan(query), Catch::Contains("for $o in") && Catch::Matches(".*(for|,) \\$p .*"));
}

TEST_CASE("No map serves a comparison that may not be of texts, or may not move") {
  const std::string query = GENERATE(values<std::string>({
      "for $n in 1 to 1000, $o in //order where $o/@tag = $n return $o",
      "for $p in //person, $o in //order where $o/@tag = number($p/@tag) return $o",
      "for $p in //person, $o in //order where $o/@tag = string($p/watch) return $o",
      "for $p in //person, $o at $i in //order where $o/@tag = $p/@tag return $i",
      "for $p in //person return //order[@tag = $p/@tag][1]",
      "for $p in //person, $o in reverse(//order) where $o/@tag = $p/@tag return $o",
      "for $p in //person, $o in //order[price > 9]/note where $o/p = $p/@tag return $o",
      "xquery version '1.0'; for $p in //person, $o in //order where $o/@tag = $p/@tag return $o",
      ("declare default collation 'urn:c'; for $p in //person, $o in //order where $o/@tag = $p/@tag return "
       "$o"),
  }));
  CHECK_THAT(shop_plan(query), !Catch::Contains("map:"));
}

TEST_CASE("A plan of an XQuery fails nowhere that the query runs") {
  const std::string join = "doc('other.xml')//order[@tag = $p/@tag]";
  CHECK_THAT(shop_plan("for $p in //person return count(" + join + ")"), Catch::StartsWith("map;"));
  const std::string query = GENERATE_COPY(values<std::string>({
      "for $p in //person return if (unparsed-text-available('other.xml')) then " + join + " else 0",
      "for $p in //person return switch ($p/@id) case 'a' return " + join + " default return 0",
      "for $p in //person return $p/@id = 'a' or " + join,
      "declare namespace map = ''; for $p in //person, $o in //order where $o/@tag = $p/@tag return $o",
      "let $x := for $p in //person return $p/price return if ($x) then exactly-one($x) else 0",
      "let $x := for $p in //person/price return $p return if ($x) then exactly-one($x) else 0",
  }));
  CHECK(shop_plan(query) == query);
}

TEST_CASE("No plan for Saxon reads the context item in a where") {
  const std::string loops = "for $o in //order, $p in //person where $o/@buyer = $p/@id and ";
  CHECK(shop_plan(loops + "$o/@tag != //town/name return $o") ==
        "let $invariant := //town/name for $o in //order where $o/@tag != $invariant return $o");
  const std::string fallible = loops + "$o/@tag != //town[name > 1]/name return $o";
  CHECK(shop_plan(fallible) == fallible);
}

TEST_CASE("A test of an item that may have no truth stays in its loop") {
  const auto lifts = [](const std::string& items) {
    return shop_plan("for $d in " + items + " for $p in //person return count(//b[not($d)])", Target::Basex)
               .find("$invariant") != std::string::npos;
  };
  CHECK(lifts("//town"));
  CHECK_FALSE(lifts("xs:date('2020-01-01')"));
}

TEST_CASE("A loop stays if another prefix may use its variable") {
  const std::string query =
      "declare namespace a = 'u'; declare namespace b = 'u'; let $b:p := 1 for $o in //order, $a:p in "
      "//person "
      "where $a:p/@id = $o/@buyer return $b:p";
  const std::string by_filter =
      "declare namespace a = 'u'; declare namespace b = 'u'; let $b:p := 1 for $o in //order, $a:p in "
      "//person[@id = $o/@buyer] return $b:p";
  CHECK_THAT(shop_plan(query), Catch::Contains("$a:p in"));
  CHECK_THAT(shop_plan(by_filter), Catch::Contains("$a:p in"));
}

TEST_CASE("An XQuery's names are read in the prolog's namespaces") {
  TextRewriter rewriter(R"(data xml; namespace c = "urn:c"; at c:r.c:a { require c:b; })");
  const auto plan_of = [&](const std::string& text) {
    return print_query(rewriter.rewrite(rewriter.parse(Language::XQuery, text), {.xpath = true}).plan,
                       Language::XQuery);
  };
  const std::string body = "for $a in /r/a where $a/b return $a";
  CHECK(plan_of(body) == body);
  CHECK(plan_of("declare default element namespace 'urn:c'; " + body) ==
        "declare default element namespace 'urn:c'; for $a in /r/a return $a");
  CHECK(plan_of("declare namespace x = 'urn:c'; for $a in /x:r/x:a where $a/x:b return $a") ==
        "declare namespace x = 'urn:c'; for $a in /x:r/x:a return $a");
  const std::string other = "declare namespace c = 'urn:d'; for $a in /c:r/c:a where $a/c:b return $a";
  CHECK(plan_of(other) == other);
}

TEST_CASE("The checker refuses wrong edits of an XQuery") {
  const std::string join = "for $o in //order, $p in //person where ";
  CHECK(is_provable_edit(join + "$o/@buyer = $p/@id return $o", "for $o in //order where true() return $o",
                         {0}));
  CHECK_FALSE(is_provable_edit(join + "$o/@agent = $p/@id return $o",
                               "for $o in //order where true() return $o", {0}));
  CHECK_FALSE(is_provable_edit(join + "$o/@buyer = $p/@id return $o",
                               "for $o in //order where true() return 1", {0}));
  // The people decide the order of the orders.
  CHECK_FALSE(is_provable_edit("for $p in //person, $o in //order where $o/@buyer = $p/@id return $o",
                               "for $o in //order where true() return $o", {0}));
  // There is a match, but perhaps more than one.
  CHECK_FALSE(is_provable_edit("for $o in //order, $p in //order where $o/@buyer = $p/@buyer return $o",
                               "for $o in //order where true() return $o", {0}));
  CHECK_FALSE(is_provable_edit("//person//age", "//order//age", {0}));
  CHECK_FALSE(is_provable_edit("//person", "doc('shop.xml')//person", {0}));
  CHECK_FALSE(is_provable_edit("//person", "//person[@id or name > 1]", {0}));
  CHECK_FALSE(is_provable_edit("//person", "//order", {}));
  CHECK_FALSE(is_provable_edit("//person[@id < '9']", "//person[@id < '9'][@id < '10']", {0}));
  CHECK_FALSE(
      is_provable_edit("for $p in //person return $p/name", "for $p in //person return true()", {0, 1, 0}));
}

}  // namespace equipath::testing
