#include <catch2/catch.hpp>

#include "tests/rewriter/xpath_rewriting.hpp"
#include "tests/support/files.hpp"

namespace equipath::testing {
namespace {

constexpr std::string_view kShopDtd = R"(
  <!ELEMENT shop (stock, people, orders)>
  <!ELEMENT stock (toys, books)>
  <!ELEMENT toys (item*)>
  <!ELEMENT books (item*)>
  <!ELEMENT item (name, price?, note?)>
  <!ATTLIST item id ID #REQUIRED sale CDATA "no">
  <!ELEMENT note (#PCDATA | em)*>
  <!ELEMENT em (#PCDATA | em)*>
  <!ELEMENT people (person*)>
  <!ELEMENT person (name, profile?)>
  <!ATTLIST person id ID #REQUIRED kind CDATA #IMPLIED>
  <!ELEMENT profile (age?)>
  <!ELEMENT orders (order*)>
  <!ELEMENT order (line+, note?)>
  <!ATTLIST order by IDREF #REQUIRED>
  <!ELEMENT line EMPTY>
  <!ATTLIST line item IDREF #REQUIRED>
  <!ELEMENT name (#PCDATA)>
  <!ELEMENT price (#PCDATA)>
  <!ELEMENT age (#PCDATA)>)";

constexpr std::string_view kAtlasCatalog = R"(
  data xml;
  schema {
    node Top { atlas -> Atlas; }
    node Atlas { land -> Land; port -> Port; }
    node Land { @code -> Leaf; name -> Leaf; border -> Border; town -> Town; require @code; }
    node Border { @to -> Leaf; require @to; }
    node Town { @in -> Leaf; @twin -> Leaf; name -> Leaf; require @in; }
    node Port { @in -> Leaf; name -> Leaf; }
    node Leaf { }
  }
  key atlas.land by @code;
  link Neighbour = border.@to.ref(atlas.land by @code);
  atlas.land.border.@to.value() <= atlas.land.@code.value();
  atlas.port.@in.value() <= atlas.land.@code.value();
  at atlas.land { Neighbour <= ^Neighbour; town.@in.value() <= @code.value(); })";

struct XPathRuleCase {
  std::string query;
  std::string plan;  // empty if the query stays
  Target target = Target::Pugixml;
};

void check_plans(const XPathRewriting& rewriting, const std::vector<XPathRuleCase>& cases) {
  for (const auto& [query, plan, target] : cases) {
    CAPTURE(query, target_name(target));
    CHECK(rewriting.plan(query, target) == (plan.empty() ? query : plan));
  }
}

XPathRewriting shop(bool dtd_loaded = false) {
  return XPathRewriting({kShopDtd, "shop.dtd"}, {"shop", dtd_loaded});
}

XPathRewriting installed_dtd(const std::string& file, const std::string& root) {
  return XPathRewriting({contents(file), file}, {root});
}

}  // namespace

TEST_CASE("A schema narrows XPath") {
  check_plans(shop(), {
                          {"//age", "/shop/people/descendant::age"},
                          {"//item[price > 5]/name", "/shop/stock/*/item[price > 5]/name"},
                          {"//*[@kind]", "/shop/people/person[@kind]"},
                          {"//line[1]", "/shop/orders/order/line[1]"},
                          {"count(//person//@id) + 1", "count(/shop/people/person/@id) + 1"},
                          {"//order//em", "/shop/orders/descendant::em"},
                          {"//person//price", "/.."},
                          {"//em//em", ""},
                          {"//text()", ""},
                          {"/shop/orders/order[descendant::em]", ""},
                          {"//age", "", Target::Basex},
                          {"$v//age | f()//age", ""},
                          {"//y:age", ""},
                      });
}

TEST_CASE("A relative XPath query is narrowed only as far as its context is known") {
  XPathRewriting rewriting = shop();
  check_plans(rewriting, {{".//age", ""}});
  rewriting.context = "shop";
  check_plans(rewriting, {{".//age", "people/descendant::age"}});
}

TEST_CASE("XPath loses what is implied") {
  check_plans(shop(), {
                          {"/shop/people/person[name][@id]", "/shop/people/person"},
                          {"//person[profile][profile/age]", "/shop/people/person[profile/age]"},
                          {"/shop/people/person[name and @id and profile]", "/shop/people/person[profile]"},
                          {"/shop/people/person[name][1]", "/shop/people/person[1]"},
                          {"/shop/people/person[profile]", ""},
                          {"/shop/people/person[profile][1]/profile", ""},
                          {"/shop/people/person[profile and not(profile)]", "/.."},
                          {"/shop/people/person[profile or not(profile)]", "/shop/people/person"},
                          {"/shop/people/person[profile] | /shop/people/person[profile/age]",
                           "/shop/people/person[profile]"},
                          {"/shop/people/person[@kind] | /shop/people/person[profile]",
                           "/shop/people/person[@kind or profile]"},
                          {"/shop/people/person[@kind][1] | /shop/people/person[profile][1]", ""},
                          {"/shop/stock/toys/item[@sale]", ""},
                          {"/shop/people/person[self::person[self::*[@kind]]]", "/shop/people/person[@kind]"},
                          {"/shop/orders/order[note][line/@item]", "/shop/orders/order[note]"},
                      });
}

TEST_CASE("XPath joins go where the catalog makes them needless") {
  check_plans(XPathRewriting({kAtlasCatalog, ""}),
              {
                  {"/atlas/port[@in = //land/@code]", "/atlas/port[@in]"},
                  {"/atlas/port[@in = //land[@code = 'D']/@code]", "/atlas/port[@in = \"D\"]"},
                  {"/atlas/land[@code = //border/@to]", "/atlas/land[border]"},
                  {"/atlas/land[@code = //land[@code = 'D']/border/@to]", "/atlas/land[border/@to = \"D\"]"},
                  {"/atlas/land[@code = //town/@in]", "/atlas/land[town]"},
                  {"//town[@in = //land[name = 'A']/@code]", "/atlas/land[name = \"A\"]/descendant::town"},
                  {"/atlas/land[@code = /atlas/port/@in]", ""},
                  {"/atlas/land/town[@twin = /atlas/land/@code]", ""},
                  {"/atlas/port[@in = /atlas/land[name = 'A']/@code]", ""},
              });
}

TEST_CASE("id() and defaults serve only a store that applies the DTD") {
  const std::string join = "/shop/orders/order[@by = /shop/people/person[@kind]/@id]";
  check_plans(shop(true), {
                              {join, "/shop/orders/order[id(@by)/self::person[@kind]]", Target::Libxml2},
                              {"//person[@id = 'p']/name", "id(\"p\")/self::person/name", Target::Libxml2},
                              {"/shop/people/person[@id = 'p q']", "", Target::Libxml2},
                              {"/shop/stock/toys/item[@sale]", "/shop/stock/toys/item", Target::Saxon},
                              {"/shop/stock/toys/item[@sale]", ""},
                              {join, ""},
                              {join, "", Target::Basex},
                              {join, "", Target::Any},
                          });
  check_plans(shop(), {{join, "", Target::Libxml2}});
}

TEST_CASE("XPath conditions move to where they are tested least often") {
  check_plans(shop(), {
                          {"/shop/people/person[/shop/stock/toys/item/price > 5]",
                           "/shop[/shop/stock/toys/item/price > 5]/people/person"},
                          {"//age/ancestor::person/name", "/shop/people/person[descendant::age]/name"},
                          {"/shop/stock/*/item[parent::toys]", "/shop/stock/toys/item"},
                          {"/shop/people/person[@kind]/profile/age/ancestor::*[2]", ""},
                      });
}

TEST_CASE("A comparison that may raise an error stays behind its guards") {
  const XPathRewriting rewriting = shop();
  for (const Target target : {Target::Any, Target::Basex}) {
    CHECK_THAT(rewriting.plan("//person[@kind][/shop/stock/toys/item/price > 5]", target),
               Catch::Matches(".*person\\[@kind\\].*price > 5.*"));
    CHECK_THAT(rewriting.plan("//person[.//age][@kind > 5][profile/age]", target),
               Catch::Matches(".*age.*@kind > 5.*"));
    CHECK_THAT(rewriting.plan("//item[note//em][@sale = 5]", target), Catch::Matches(".*em.*@sale = 5.*"));
  }
}

TEST_CASE("XPath tests stop at the first node") {
  check_plans(XPathRewriting({"", ""}),
              {
                  {"/a/b/c[not(following::c)]", "/a/b/c[not(following::c[1])]", Target::Libxml2},
                  {"/a/b/c[count(following::c) > 0]", "/a/b/c[following::c]"},
                  {"/a/b/c[count(following::c) < 3]", "/a/b/c[not(following::c[3])]", Target::Libxml2},
                  {"/a/b/c[count(following::c/d) > 1]", "", Target::Libxml2},
                  {"//a[b]", "/descendant::a[b]", Target::Libxml2},
                  {"//a[1]", "", Target::Libxml2},
              });
}

TEST_CASE("A plan names a namespace only as pugixml would match it") {
  const auto catalog = [](const std::string& spelling) {
    return XPathRewriting({"data xml; namespace n = \"urn:x\"; " + spelling +
                               " schema { node T { n:r -> R; } node R { n:a -> A; n:z -> Z; require "
                               "count(n:a) = 1; } node A { n:b -> L; require count(n:b) = 1; }"
                               " node Z { n:y -> Z; n:w -> Z; } node L { } }",
                           ""});
  };
  check_plans(catalog("spelling x = \"urn:x\";"), {{"//x:b", "/x:r/x:a/x:b"}, {"//b", "/.."}});
  check_plans(catalog(""), {{"//x:b", ""}, {"//b", ""}, {"//b", "/..", Target::Libxml2}});
  check_plans(catalog("spelling default = \"urn:x\";"),
              {{"//b", "", Target::Any}, {"//x:b", "/x:r/x:a/x:b", Target::Any}});
}

TEST_CASE("A reference may have blanks around it unless the DTD is loaded") {
  const std::string join = "/shop/orders/order[@by = //@id]";
  CHECK(shop().plan(join, Target::Pugixml).find("@id") != std::string::npos);
  CHECK(shop(true).plan(join, Target::Pugixml).find("@id") == std::string::npos);
}

TEST_CASE("A predicate that cannot hold empties its path") {
  check_plans(shop(), {{"//item[false()]", "/.."}, {"//item[@sale = '1' and @sale = '2']", "/.."}});
}

TEST_CASE("The DocBook and XHTML DTDs narrow XPath") {
  check_plans(installed_dtd("/usr/share/xml/docbook/schema/dtd/4.5/docbookx.dtd", "book"),
              {
                  {"//bookinfo/title", "/book/bookinfo/title"},
                  {"//chapter/title", "/book/chapter/title | /book/part/chapter/title"},
                  {"//para//chapter", "/.."},
              });
  XPathRewriting xhtml =
      installed_dtd("/usr/share/xml/w3c-sgml-lib/schema/dtd/REC-xhtml1-20020801/xhtml1-strict.dtd", "html");
  xhtml.prefixes = {{"h", "http://www.w3.org/1999/xhtml"}};
  check_plans(xhtml, {
                         {"//title", "/html/head/title", Target::Any},
                         {"//h:title", "/h:html/h:head/h:title", Target::Any},
                         {"//h:p//h:title", "/..", Target::Any},
                     });
}

}  // namespace equipath::testing
