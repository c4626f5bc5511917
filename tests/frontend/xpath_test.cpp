#include "frontend/xpath/xpath.hpp"

#include <libxml/parser.h>

#include <catch2/catch.hpp>
#include <filesystem>
#include <set>

#include "model/error.hpp"
#include "model/xpath.hpp"

namespace equipath {
namespace {

const Namespaces kXPathPrefixes = {{"x", "urn:x"}};

Term read_xpath(Terms& terms, std::string_view text) {
  return parse_xpath(terms, {text, ""}, kXPathPrefixes);
}

InputError xpath_error(std::string_view text) {
  Terms terms;
  try {
    read_xpath(terms, text);
  } catch (const InputError& error) {
    return error;
  }
  return {"none", "accepted"};
}

std::string repeated_text(std::string_view text, std::size_t times) {
  std::string result;
  while (times-- > 0) result += text;
  return result;
}

void collect_value_templates(std::string_view value, std::set<std::string>& expressions) {
  for (std::size_t i = 0; i < value.size(); ++i) {
    if (value[i] != '{' || value[++i] == '{') continue;
    const std::size_t start = i;
    for (; i < value.size() && value[i] != '}'; ++i) {
      if (value[i] == '"' || value[i] == '\'') i = value.find(value[i], i + 1);
    }
    expressions.emplace(value.substr(start, i - start));
  }
}

void collect_xslt_expressions(xmlNode* node, bool in_template, std::set<std::string>& expressions) {
  const auto text = [](const xmlChar* chars) {
    return std::string_view(reinterpret_cast<const char*>(chars));
  };
  const std::set<std::string_view> holders = {"select", "test", "match", "use", "count", "from", "value"};
  for (; node != nullptr; node = node->next) {
    if (node->type != XML_ELEMENT_NODE) continue;
    const bool xslt = node->ns != nullptr && text(node->ns->href) == "http://www.w3.org/1999/XSL/Transform";
    for (xmlAttr* attribute = node->properties; attribute != nullptr; attribute = attribute->next) {
      xmlChar* value = xmlNodeGetContent(reinterpret_cast<xmlNode*>(attribute));
      if (xslt && holders.contains(text(attribute->name))) {
        expressions.emplace(text(value));
      } else if (in_template) {
        collect_value_templates(text(value), expressions);
      }
      xmlFree(value);
    }
    collect_xslt_expressions(node->children, in_template || (xslt && text(node->name) == "template"),
                             expressions);
  }
}

}  // namespace

TEST_CASE("XPath prints in its abbreviated form, and reads back as the same term") {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"/", ""},
      {"/..", ""},
      {"(/)/../a", "/../a"},
      {"/child::a/descendant-or-self::node()/attribute::b", "/a//@b"},
      {"self::node()/parent::node()", "./.."},
      {"parent::node()[a]/self::node()[1]", ""},
      {"descendant-or-self::node()/a/descendant-or-self::node()", ""},
      {"a//descendant-or-self::node()//b", ""},
      {" // a [ 1 ] / @ * ", "//a[1]/@*"},
      {"ancestor :: x:a/@x:*/../y:b/y:*/@xml:lang", "ancestor::x:a/@x:*/../y:b/y:*/@xml:lang"},
      {"text ( )|comment()|processing-instruction('p')",
       "text() | comment() | processing-instruction(\"p\")"},
      {"namespace::*/following::node()/preceding-sibling::processing-instruction()", ""},
      {"text/node/comment", ""},
      {"div div div mod mod", ""},
      {"* * *", ""},
      {"and and(or)or or", "and and or or or"},
      {"(/) * 2", ""},
      {"(/) and a", ""},
      {"a-b - c", ""},
      {"1-1", "1 - 1"},
      {"1 - (2 - 3) - 4 * (5 + .6) div 7.", ""},
      {"- - a|b", "--a | b"},
      {"-(1 + 2)", ""},
      {"1 < 2 = 3 > 4 != 5", "((1 < 2) = (3 > 4)) != 5"},
      {"(a or b) and not(c) or $v", ""},
      {"a[boolean(b)][boolean(1)][boolean('s')][boolean($v)][$v]",
       "a[b][boolean(1)][\"s\"][boolean($v)][$v]"},
      {"boolean(a) = true()", ""},
      {"a and true()", "boolean(a)"},
      {"(a | b)/c", ""},
      {"(a/b)/c", "a/b/c"},
      {"((//a)[1])[2]/b", ""},
      {"$x:v[1]//a | id('i')/b | x:f(1, .)[c]", "$x:v[1]//a | id(\"i\")/b | x:f(1, .)[c]"},
      {"'\"' = \"'\"", ""},
      {"größe/名前", ""},
  };
  for (const auto& [text, printed] : cases) {
    CAPTURE(text);
    Terms terms;
    const Term term = read_xpath(terms, text);
    CHECK(print_xpath(term, kXPathPrefixes) == (printed.empty() ? text : printed));
    CHECK(read_xpath(terms, print_xpath(term, kXPathPrefixes)) == term);
  }
}

TEST_CASE("XPath makes conversions to a boolean explicit, and leaves positions bare") {
  Terms terms;
  const Term step = read_xpath(terms, "x:a[@b]['s'][2][$v]");
  const Term attribute = make_step(terms, Axis::Attribute, terms.label("@b"));
  CHECK(step == make_step(terms, Axis::Child, terms.label("{urn:x}a"),
                          {terms.exists(attribute), terms.make(Kind::Call, "boolean", {terms.text("s")}),
                           terms.make(Kind::Number, "2"), terms.make(Kind::Parameter, "v")}));
  CHECK(read_xpath(terms, "/..").is(Kind::Nothing));
}

TEST_CASE("The empty prefix gives elements a namespace, and not attributes") {
  Terms terms;
  const Term path = parse_xpath(terms, {"a/@b", ""}, {{"", "urn:x"}});
  CHECK(print_xpath(path, kXPathPrefixes) == "x:a/@b");
  CHECK(print_xpath(path, {{"", "urn:x"}}) == "a/@b");
}

TEST_CASE("What the XPath printer is given stays a literal or a name") {
  Terms terms;
  CHECK(print_xpath(terms.text("a\"\"] | //b['")) == "concat(\"a\", '\"\"', \"] | //b['\")");
  CHECK(print_xpath(terms.make(Kind::Number, "1.5e3")) == "1500");
  CHECK(print_xpath(make_step(terms, Axis::Child, terms.label("{urn:y}a"))) ==
        "*[local-name() = \"a\" and namespace-uri() = \"urn:y\"]");
  CHECK_THROWS_AS(print_xpath(terms.label("a | b")), InputError);
  CHECK_THROWS_AS(print_xpath(terms.sequence({read_xpath(terms, "a"), read_xpath(terms, "b | c")})),
                  InputError);
}

TEST_CASE("Later XPath is refused as such") {
  for (const char* text : {"a/id(@b)",
                           "a/(b | c)",
                           "a/$v",
                           "/(a)",
                           "for $x in a return $x",
                           "let $x := 1 return $x",
                           "a[some $x in b satisfies $x]",
                           "if (a) then b else c",
                           "a eq 1",
                           "a is b",
                           "a << b",
                           "a except b",
                           "1 to 3",
                           "a instance of b",
                           "4 idiv 2",
                           "'a' || 'b'",
                           "a ! b",
                           "a => f()",
                           "(a, b)",
                           "()",
                           "//*:a",
                           "Q{u}a",
                           "a (: c :)",
                           "(: c :) a",
                           "1e3",
                           "'it''s'",
                           ".[a]",
                           "a/..[b]",
                           "//element()",
                           "element(a)",
                           "map { }"}) {
    CAPTURE(text);
    const InputError error = xpath_error(text);
    CHECK(error.code == "unsupported");
    CHECK_THAT(error.what(), Catch::Contains("XPath 2.0 or later"));
  }
}

TEST_CASE("Bad XPath gets a located message") {
  const std::vector<std::pair<std::string, std::string>> cases = {
      {"", "1:1 expected an expression"},
      {"//é[b = 1", "1:10 expected ']' to close the '[' at column 4"},
      {"f(a,\n b]", "2:3 expected ')' to close the '(' at line 1, column 2"},
      {"a/", "1:3 expected a step after '/'"},
      {"/ /a", "1:3 expected an operator or the end of the query"},
      {"a b", "1:3 expected an operator or the end of the query"},
      {"a | ", "1:4 expected a path after '|'"},
      {"a[@b = 'c]", "1:8 this string has no closing quote"},
      {"a[@b = “c”]", "1:8 expected an expression"},
      {"a:b:*", "1:4 expected an operator or the end of the query"},
      {std::string("'ab\0'", 5), "1:4 expected a character of XML"},
      {"@", "1:2 expected a name, '*' or a node test"},
      {"a/kid::b", "1:3 XPath has no axis 'kid'"},
      {"a[count(1)]", "1:9 in XPath 1.0 count() needs nodes, not a number"},
      {"'a'/b", "1:1 in XPath 1.0 '/' needs nodes, not a string"},
      {"substring(a)", "1:1 in XPath 1.0 substring() takes 2 or 3 arguments, not 1"},
  };
  for (const auto& [text, message] : cases) {
    const InputError error = xpath_error(text);
    CHECK_THAT(
        std::to_string(error.where.line) + ":" + std::to_string(error.where.column) + " " + error.what(),
        Catch::StartsWith(message));
  }
}

TEST_CASE("XPath may be only so long and so deep") {
  CHECK(xpath_error(repeated_text("a[", 1000) + "a" + repeated_text("]", 1000)).code == "none");
  CHECK(xpath_error(repeated_text("a or ", 50000) + repeated_text("a/", 9999) + "a").code == "none");
  CHECK(xpath_error(repeated_text("a or ", 100000) + "a").code == "limit");
  CHECK(xpath_error(repeated_text("a/", 10000) + "a").code == "limit");
  for (const char* piece : {"(", "a[", "f(", "-", "1+"}) {
    CHECK(xpath_error(repeated_text(piece, 50000) + "1").code == "limit");
  }
}

TEST_CASE("Every expression in DocBook's stylesheets prints back to the same term") {
  std::set<std::string> expressions;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator("/usr/share/xml/docbook/stylesheet/docbook-xsl")) {
    if (entry.path().extension() != ".xsl") continue;
    xmlDoc* sheet = xmlReadFile(entry.path().c_str(), nullptr,
                                XML_PARSE_NOENT | XML_PARSE_NONET | XML_PARSE_NOERROR | XML_PARSE_NOWARNING);
    CAPTURE(entry.path());
    REQUIRE(sheet != nullptr);
    collect_xslt_expressions(xmlDocGetRootElement(sheet), false, expressions);
    xmlFreeDoc(sheet);
  }
  CHECK(expressions.size() > 5000);
  Terms terms;
  for (const std::string& text : expressions) {
    CAPTURE(text);
    const Term term = read_xpath(terms, text);
    CHECK(read_xpath(terms, print_xpath(term, kXPathPrefixes)) == term);
  }
}

}  // namespace equipath
