#include <fmt/core.h>
#include <libxml/parser.h>
#include <libxml/xpath.h>

#include <catch2/catch.hpp>

#include "corpora/corpora.hpp"
#include "model/evaluator/evaluator.hpp"
#include "tests/store/fixtures.hpp"
#include "tests/support/files.hpp"
#include "tests/support/graphs.hpp"

namespace equipath {
namespace {

constexpr const char* kRandomLinks =
    "data xml; link L = @r.ref(_* by @k); link M = _?.@r.refs(_*.a by @k); link N = L.(M | a);"
    "at _._ { link S = @r.ref(_* by @k); }";

/// Expands each capital in a pattern: P to a path and C to a condition.
std::string random_text(std::mt19937& random, std::string_view pattern, int depth = 2) {
  const std::vector<const char*> letters = {"a", "b",  "_",  "_*", "L",  "M", "N",
                                            "S", "^L", "^M", "^S", "^_", "@r"};
  const std::vector<const char*> paths = {"P.P",
                                          "(P | P)",
                                          "(P)*",
                                          "^(P)",
                                          "(P)[C]",
                                          "(P & P)",
                                          "(P)+",
                                          "@k.value().^tokens().^@r",
                                          "@r.refs(_* by @k)"};
  const std::vector<const char*> conditions = {"P",          "not (P)",       "@k = \"1\"",
                                               "(all P: C)", "count(P) <= 1", "loop(P)"};
  std::string text;
  for (char c : pattern) {
    const auto& choices = c == 'C' ? conditions : depth <= 0 || random() % 3 == 0 ? letters : paths;
    text += c == 'P' || c == 'C' ? random_text(random, choices[random() % choices.size()], depth - 1)
                                 : std::string(1, c);
  }
  return text;
}

Document random_linked_document(std::mt19937& random) {
  return parse_document(
      testing::show(testing::random_document(random, {18, {"a", "b", "@k", "@r"}, {"1", "2", "1 2"}})));
}

std::string libxml2_string(const std::string& xml, const std::string& expression) {
  const std::unique_ptr<xmlDoc, decltype(&xmlFreeDoc)> document(
      xmlReadMemory(xml.data(), static_cast<int>(xml.size()), "", nullptr, 0), xmlFreeDoc);
  const std::unique_ptr<xmlXPathContext, decltype(&xmlXPathFreeContext)> context(
      xmlXPathNewContext(document.get()), xmlXPathFreeContext);
  context->node = reinterpret_cast<xmlNode*>(document.get());
  const std::unique_ptr<xmlXPathObject, decltype(&xmlXPathFreeObject)> result(
      xmlXPathEval(reinterpret_cast<const xmlChar*>(expression.c_str()), context.get()), xmlXPathFreeObject);
  REQUIRE(result);
  return reinterpret_cast<const char*>(result->stringval);
}

std::vector<std::size_t> lines_of(const std::vector<Violation>& violations) {
  std::vector<std::size_t> lines;
  for (const Violation& violation : violations) lines.push_back(violation.where.line);
  return lines;
}

Catalog corpus_catalog(const std::string& name) {
  return testing::catalog_from(
      testing::contents(testing::project_file(fmt::format("corpora/{0}/{0}.catalog", name))));
}

}  // namespace

TEST_CASE("run gives the plain evaluator's answers") {
  const std::pair<Language, const char*> forms[] = {
      {Language::Path, "_*.P"},
      {Language::Oql, "select x, y.@k from _* x, x.P y where y.@r = x.@k or exists z in y.P: z is x"},
      {Language::Rules, "q(x, z) :- (P)(x, y), (P)(z, y)."},
      {Language::Rules, "q(x, y) :- (P)(x, y). q(x, z) :- q(x, y), (P)(y, w), q(w, z)."},
      {Language::Rules,
       "q(x) :- t(x, y, y). t(x, x, y) :- L(x, y). t(x, y, z) :- (P)(y, z), t(w, x, y), q(w). q(x) :- a(x, "
       "y)."},
  };
  const Catalog catalog = testing::catalog_from(kRandomLinks);
  std::mt19937 random(3);
  int answered = 0;
  for (int round = 0; round < 3000; ++round) {
    const auto& [language, form] = forms[round % std::size(forms)];
    const std::string text = random_text(random, form);
    const Document document = random_linked_document(random);
    INFO(text << " on " << testing::show(document.graph));
    Terms terms(&catalog.terms());
    const Term query = catalog.resolve(terms, parse_query(terms, language, {text}));
    const Answer expected = evaluate(document.graph, query);
    REQUIRE(run(document, query).answer == expected);
    answered += expected.rows.empty() ? 0 : 1;
  }
  CHECK(answered > 1000);
}

TEST_CASE("run takes XPath's steps as the plain evaluator does") {
  std::mt19937 random(7);
  const std::vector<const char*> tests = {"node()",
                                          "node()",
                                          "*",
                                          "a",
                                          "text()",
                                          "k",
                                          "node()[2]",
                                          "*[@k]",
                                          "*[last()][a]",
                                          "processing-instruction('q')"};
  int answered = 0;
  for (int round = 0; round < 3000; ++round) {
    std::string text = "/descendant::*";
    for (int step = 0; step < 2; ++step) {
      text +=
          fmt::format("/{}::{}", axis_name(static_cast<Axis>(random() % static_cast<int>(Axis::Namespace))),
                      tests[random() % tests.size()]);
    }
    const Document document{
        .graph = testing::random_document(
            random, {.max_nodes = 25, .labels = {"a", "b", "@k"}, .values = {"x"}, .remarks = true})};
    INFO(text << " on " << testing::show(document.graph));
    Terms terms;
    const Term query = parse_query(terms, Language::XPath, {text});
    const Answer expected = evaluate(document.graph, query);
    REQUIRE(run(document, query).answer == expected);
    answered += expected.rows.empty() ? 0 : 1;
  }
  CHECK(answered > 300);
}

TEST_CASE("check finds a violation exactly when the plain evaluator does") {
  const char* forms[] = {"at _* { P <= P; }", "at _.P { key P by @k; require C; }",
                         "_*.P.value() <= _*.P.tokens();",
                         ("schema { node R { _ -> X; _ -> Y; } node X { a -> X; _ -> Y; @_ -> Y; require C; }"
                          " node Y { b -> X; b -> Y; a -> Y; @k -> Y; } }")};
  std::mt19937 random(4);
  int fitting = 0;
  for (int round = 0; round < 3000; ++round) {
    const std::string text = kRandomLinks + random_text(random, forms[round % std::size(forms)]);
    const Catalog catalog = testing::catalog_from(text);
    const Document document = random_linked_document(random);
    INFO(text << " on " << testing::show(document.graph));
    const bool expected = fits(document.graph, catalog);
    REQUIRE(testing::violations_of(document, catalog).empty() == expected);
    fitting += expected ? 1 : 0;
  }
  CHECK(fitting > 600);
  CHECK(fitting < 2400);
}

TEST_CASE("XPath is evaluated as libxml2 evaluates it") {
  const std::string xml =
      "<!DOCTYPE r [<!ATTLIST a k ID #IMPLIED>]><r xml:lang='en-GB' xmlns:x='u'><?p i?><a k='i' "
      "n='2'>1<b>é2</b></a>"
      "<!--c--><a k='j' n=' 3.5 '><b/><x:c x:d='i j'> s  t </x:c></a>-4</r>";
  const Document document = parse_document(xml);
  std::vector<std::string> expressions = {"count(//..)",
                                          "sum(//@n)",
                                          "//a[last()]/@k",
                                          "(//b)[1]",
                                          "count(//b[1])",
                                          "//a[@n > 2][1]/@k",
                                          "//@n = 3.5",
                                          "//@n != //@n",
                                          "//@k != 1",
                                          "//z = false()",
                                          "//a < true()",
                                          "'2' > true()",
                                          "'a' = true()",
                                          "'1.0' = 1",
                                          "-5 mod 3",
                                          "1 div 0",
                                          "0 div 0",
                                          "1 div round(-0.2)",
                                          "round(2.5)",
                                          "floor(-1.5)",
                                          "ceiling(1.2)",
                                          "substring('12345', 1.5, 2.6)",
                                          "substring('12345', -1 div 0, 1 div 0)",
                                          "substring(//b, 2)",
                                          "string-length(//b)",
                                          "translate(//b, '2é', 'x')",
                                          "normalize-space(//a[2])",
                                          "substring-before('a-b', '-')",
                                          "substring-after('ab', '')",
                                          "concat(1, true(), //a)",
                                          "starts-with('ab', 'a')",
                                          "contains('', '')",
                                          "number(/r/text())",
                                          "number('+1')",
                                          "name(//a[2]/*[2])",
                                          "local-name(//a[2]/*[2]/@*)",
                                          "namespace-uri(//a[2]/*[2])",
                                          "name(/r/@*)",
                                          "name(/)",
                                          "name(//processing-instruction('p'))",
                                          "count(//processing-instruction('q'))",
                                          "count(//*[lang('EN')])",
                                          "count(id(//a/*/@*))",
                                          "id('j')/@n",
                                          "count(//b | //a | //b)",
                                          "count(//*[position() = last() - 1])",
                                          "count(//namespace::*)",
                                          "//b/namespace::x",
                                          "name(/r/namespace::*[. = 'u'])",
                                          "count(//namespace::x/..)",
                                          "count(//b/namespace::x/ancestor-or-self::node())"};
  for (int axis = 0; axis < static_cast<int>(Axis::Namespace); ++axis) {
    for (const char* test : {"node()", "*", "a", "text()", "node()[2]", "*[last()]"}) {
      for (const char* from : {"//b", "/r/node()", "/self::node()"}) {
        expressions.push_back(fmt::format("concat(count({0}/{1}::{2}), ':', {0}/{1}::{2})", from,
                                          axis_name(static_cast<Axis>(axis)), test));
      }
    }
  }
  for (const std::string& expression : expressions) {
    INFO(expression);
    Terms terms;
    const std::string text = "string(" + expression + ")";
    const Answer answer = run(document, parse_query(terms, Language::XPath, {text})).answer;
    CHECK(cell_text(document, answer.rows.at(0).at(0)).value_or("none") == libxml2_string(xml, text));
  }
}

TEST_CASE("check names the line of each violation") {
  const Document document = parse_document(
      "<r>\n<c id='a'>\n<b to='b'/>\n</c>\n<c id='b'>\n<b to='z'/>\n<b to='z'/></c>\n<c id='a'><d/></c></r>",
      "f.xml");
  const std::pair<const char*, std::vector<std::size_t>> cases[] = {
      {"key r.c by @id;", {8}},
      {"r.c.b.@to.value() <= r.c.@id.value();", {6, 7}},
      {"link B = b.@to.ref(r.c by @id); at r.c { B <= ^B; }", {3}},
      {"at r.c { require count(b) = 1; }", {5, 8}},
      {"schema { node T { r -> R; } node R { c -> C; } node C { @_ -> L; b -> L; require b; } node L { @to "
       "-> L; } }",
       {8, 8}},
  };
  for (const auto& [text, lines] : cases) {
    INFO(text);
    CHECK(lines_of(testing::violations_of(document, testing::catalog_from(text))) == lines);
  }
  const Violation first =
      testing::violations_of(document, testing::catalog_from("key r.c by @id as ids;")).at(0);
  CHECK(first.constraint == "ids");
  CHECK(first.where.file == "f.xml");
  CHECK(first.message == R"(<c id="a"> shares the `@id` "a" with line 2)");
  const Catalog spelled = testing::catalog_from("data xml; spelling x = \"u\";");
  CHECK(lines_of(testing::violations_of(parse_document("<x:r xmlns:x='u'>\n<a xmlns='u'/></x:r>"),
                                        spelled)) == std::vector<std::size_t>{2});
}

TEST_CASE("each corpus fits its catalog, and its queries have answers") {
  const std::tuple<std::string, decltype(&corpora::school), std::size_t> all[] = {
      {"school", corpora::school, 600},
      {"schools", corpora::schools, 3},
      {"bibliography", corpora::bibliography, 120}};
  for (const auto& [name, generate, shipped_size] : all) {
    INFO(name);
    const Catalog catalog = corpus_catalog(name);
    for (std::size_t size : {0, 1, 17})
      CHECK(testing::violations_of(parse_document(generate(size, 5)), catalog).empty());
    const std::filesystem::path folder = testing::project_file("corpora/" + name);
    CHECK((testing::contents(folder / (name + ".xml")) == generate(shipped_size, 1)));
    const Document document = load_document(folder / (name + ".xml"));
    CHECK(testing::violations_of(document, catalog).empty());
    for (const auto& file : std::filesystem::directory_iterator(folder / "queries")) {
      INFO(file.path());
      Terms terms(&catalog.terms());
      const Language language =
          language_named(file.path().extension().string().substr(1)).value_or(Language::Oql);
      const Term query = catalog.resolve(terms, parse_query(terms, language, {testing::contents(file)}));
      CHECK_FALSE(run(document, query).answer.rows.empty());
    }
  }
}

TEST_CASE("Mondial fits its catalog, until a border is deleted") {
  const auto file = testing::outside_data("mondial/mondial-europe.xml");
  if (!file) return;
  const Catalog catalog = corpus_catalog("mondial");
  for (const Violation& violation : testing::violations_of(load_document(*file), catalog))
    FAIL_CHECK(violation.message);

  std::string xml = testing::contents(*file);
  const std::size_t border = xml.find("<border country=\"GR\"");
  xml.erase(border, xml.find("/>", border) + 2 - border);
  const std::size_t opposite = xml.find("<border country=\"AL\"", xml.find("car_code=\"GR\""));
  const std::vector<Violation> violations = testing::violations_of(parse_document(xml), catalog);
  REQUIRE(violations.size() == 1);
  CHECK(violations[0].constraint == "borders_are_symmetric");
  CHECK(violations[0].where.line == 1 + std::size_t(std::ranges::count(xml.substr(0, opposite), '\n')));
}

}  // namespace equipath
