#include "model/xquery.hpp"

#include <catch2/catch.hpp>

#include "frontend/frontend.hpp"
#include "frontend/xquery/xquery.hpp"
#include "model/walk.hpp"

namespace equipath {
namespace {

std::string xquery_fault(const std::string& text) {
  Terms terms;
  try {
    parse_xquery(terms, {text, ""});
  } catch (const InputError& error) {
    return std::to_string(error.where.column) + " " + error.code + ": " + error.what();
  }
  return "none";
}

/// The XPath terms in it, as printed.
std::string xquery_paths(const std::string& text) {
  Terms terms;
  std::string paths;
  for_each_subterm(parse_xquery(terms, {text, ""}), [&](Term part) {
    if (xquery::is_form(part, "path")) paths += print_xquery(part[0]) + ";";
  });
  return paths;
}

}  // namespace

TEST_CASE("XQuery 3.1 is understood, and prints byte for byte") {
  const std::string text = GENERATE(values<std::string>({
      (" (: a (: nested :) //comment :) for $a in //a , $b at $i in $a / b\n\twhere $b/@k='x'return $i (: "
       "end "
       ":)\n"),
      R"(xquery version "3.1" encoding "UTF-8"; declare namespace x = 'urn:x'; declare boundary-space preserve;
         declare default element namespace "urn:d"; declare default order empty least;
         declare option output:method "xml"; declare copy-namespaces no-preserve, inherit;
         declare variable $n as xs:integer external := 3; declare %private variable $d := doc("a.xml");
         declare context item as document-node() external;
         declare function local:f($v as element(x:a)*, $g as function(item()) as item()*) as xs:decimal? { $g($v) };
         local:f($d//x:a, count#1))",
      ("for $a allowing empty at $i in a let $b as element()* := $a/b, $c := 1 count $n group by $k := "
       "$a/@k, "
       "$c "
       "stable order by $k descending empty greatest, $c collation 'c' where $n return $b"),
      ("for tumbling window $w in 1 to 9 start $s at $i when $i mod 3 = 1 only end next $n when $n > $s "
       "return $w"),
      "some $a in a, $b in b satisfies every $c in c satisfies $a is $b or $a << $c and $c ne 1e-3",
      "if (a) then -b idiv +2 else switch (c) case 1 case 2 return 'a''b' default return \"&amp;\"",
      "typeswitch (a) case $e as element(a) | text() return $e case xs:string+ return 1 default $d return $d",
      R"(<a b="{ $x/c[@d = "e"] }""{{" c='it''s'>(: text :) {{ //a }} <!-- { --><![CDATA[ <{ ]]><?p {?><b/>{}</a >)",
      "element a { attribute { 'b' } { 1 }, text { 2 }, comment {}, document { <!--c--> } }",
      "map { 'a' : [1, 2], 'b': array { 3 } }?a?*[1] ! (?b, .?c, .(1)) => fn:count() || 'x' => $f(?, 1)",
      ("function($a as map(xs:string, item()*)) as item() { $a }(1) instance of item()+, 1 cast as xs:int? "
       "castable as xs:int"),
      ("a union b | c intersect d except e, "
       "*:a/Q{urn:x}b/@*:c/element()/attribute(a)/processing-instruction(p)/x:*"),
      ("/, /*, //a/(b | c)//string(), ../a[1][b eq 1]/.[c], for/return/if/text/div div div, //a[last() eq "
       "1]/text()"),
  }));
  Terms terms;
  const Term query = parse_query(terms, Language::XQuery, {text, ""});
  CHECK(xquery::unread_reason(query).empty());
  CHECK(xquery::is_well_formed(query));
  CHECK(print_query(query, Language::XQuery) == text);
}

TEST_CASE("XQuery's paths are found in code, and nowhere else") {
  CHECK(xquery_paths(R"(<a b="//b {//c}">//d { "//e", (: //f :) //g }<![CDATA[{//h}]]></a>)") == "//c;//g;");
  CHECK(xquery_paths("$p / child::a [ b='x' ] //c") == "$p/a[b = \"x\"]//c;");
  CHECK(xquery_paths("doc('d')//a[@k = $v]/b") == "doc(\"d\")//a;@k;$v;b;");
  CHECK(xquery_paths("/r//a[$n]") == "/r;a;$n;");
}

TEST_CASE("XQuery whose effects are not known is kept whole, with the reason") {
  const auto [text, reason] = GENERATE(table<std::string, std::string>({
      {"for $a in //a return delete node $a", "it updates"},
      {"insert node <a/> into //b", "it updates"},
      {"copy $c := //a modify rename node $c as 'b' return $c", "it updates"},
      {"//a update { }", "it updates"},
      {"declare %updating function local:f() { () }; 1", "it updates"},
      {"db:add('a', //b)", "it calls db:add()"},
      {"//a => put('b')", "it calls put()"},
      {"try { //a } catch * { 1 }", "it catches errors"},
      {"import module namespace m = 'urn:m'; //a", "it is a module"},
      {"declare default function namespace 'urn:f'; not(a)", "it has its own default"},
      {"declare namespace fn = 'urn:f'; fn:not(a)", "it gives the prefix fn"},
      {"//a[. contains text 'b']", "it uses full-text"},
      {"(# db:copynode false #) { //a }", "it has a pragma"},
      {"``[ `{ //a }` ]``", "it has a string constructor"},
      {"//a ?: //b", "it uses an extension"},
  }));
  Terms terms;
  const Term query = parse_xquery(terms, {text, ""});
  CHECK_THAT(std::string(xquery::unread_reason(query)), Catch::StartsWith(reason));
  CHECK(print_xquery(query) == text);
}

TEST_CASE("What is no XQuery gets a located error") {
  CHECK(xquery_fault("for $a in //a retrun $a") ==
        "15 syntax: expected a clause or 'return', found 'retrun'");
  CHECK(xquery_fault("let $a = 1 return $a") == "8 syntax: expected ':=', found '='");
  CHECK(xquery_fault("<a>{ 1 }</b>") == "11 syntax: expected '</a>', found 'b'");
  CHECK(xquery_fault("1 (: open") == "3 syntax: expected ':)' to close this comment");
  CHECK(xquery_fault("'a''") == "1 syntax: this string has no closing quote");
  CHECK_THAT(xquery_fault("'\x01'"), Catch::StartsWith("2 syntax"));
  CHECK_THAT(xquery_fault(std::string("'ab\0'", 5)), Catch::StartsWith("4 syntax"));
  CHECK_THAT(xquery_fault(std::string("1\0\0\0", 4)), Catch::Contains("opens with NUL"));
  CHECK_THAT(xquery_fault("\xEF\xBB\xBF\xEF\xBB\xBF\x01"), Catch::StartsWith("1 syntax"));
  for (const std::string opening : {"(", "<a>", "a[", "if (1) then ", "let $a := ", "<a b='{", "-f("}) {
    std::string deep;
    for (int i = 0; i < 5000; ++i) deep += opening;
    CHECK_THAT(xquery_fault(deep), Catch::Contains("limit"));
  }
}

}  // namespace equipath
