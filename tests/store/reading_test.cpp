#include <catch2/catch.hpp>

#include "tests/store/fixtures.hpp"
#include "tests/support/files.hpp"
#include "tests/support/graphs.hpp"

namespace equipath {
namespace {

std::string read_back(const std::string& bytes) { return testing::show(parse_document(bytes).graph); }

InputError refusal_of(const std::function<void()>& read) {
  try {
    read();
  } catch (const InputError& error) {
    return error;
  }
  return {"accepted", ""};
}

std::string nested_elements(std::size_t depth) {
  std::string xml;
  for (std::size_t level = 0; level < 2 * depth; ++level) xml += level < depth ? "<a>" : "</a>";
  return xml;
}

std::string multiplying_entities(const std::string& innermost, const std::string& content) {
  std::string xml = "<!DOCTYPE r [<!ENTITY e0 '" + innermost + "'>";
  for (int level = 1; level <= 12; ++level) {
    xml += "<!ENTITY e" + std::to_string(level) + " '";
    for (int copy = 0; copy < 10; ++copy) xml += "&e" + std::to_string(level - 1) + ";";
    xml += "'>";
  }
  return xml + "]>" + content;
}

}  // namespace

TEST_CASE("documents are read as libxml2 reads them") {
  using namespace std::string_literals;
  const std::pair<std::string, std::string> cases[] = {
      {"\xEF\xBB\xBF<?xml version='1.0'?><r>é</r>", "<r>é</r>"},
      {"<?xml version='1.0' encoding='ISO-8859-1'?><r a='\xE9'/>", "<r a=\"é\"></r>"},
      {"<?xml version='1.0' encoding='windows-1252'?><r>\x80</r>", "<r>€</r>"},
      {"\xFF\xFE<\0r\0>\0\xE9\0<\0/\0r\0>\0"s, "<r>é</r>"},
      {"\xFE\xFF\0<\0r\0/\0>"s, "<r></r>"},
      {"<r>a<![CDATA[<&]]>b\r\n</r>", "<r>a&#60;&#38;b&#10;</r>"},
      {"<r a='1\n2&#10;'> <!--c--><?p i?></r>", "<r a=\"1 2&#10;\"> <!--c--><?p i?></r>"},
      {"<r xmlns='u' a='1'><b xmlns=''/></r>", R"(<n1:r xmlns:n1="u" a="1"><b></b></n1:r>)"},
      {"<x:r x:a='1'/>", R"(<x:r x:a="1"></x:r>)"},
      {"<!DOCTYPE r [<!ENTITY e 'ü<b>&#38;amp;</b>'><!--c-->]><r>1&e;&e;</r>",
       "<r>1ü<b>&#38;</b>ü<b>&#38;</b></r>"},
      {"<!DOCTYPE r [<!ENTITY e 'x'>]><r a='&e;&amp;'/>", "<r a=\"x&#38;\"></r>"},
      {"<!DOCTYPE r [<!ATTLIST r a CDATA 'd' t NMTOKENS #IMPLIED>]><r t=' x  y '/>",
       R"(<r t="x y" a="d"></r>)"},
      {"<!DOCTYPE r [<!ATTLIST r xmlns CDATA #FIXED 'u'>]><r/>", R"(<n1:r xmlns:n1="u"></n1:r>)"},
  };
  for (const auto& [bytes, expected] : cases) {
    INFO(bytes);
    CHECK(read_back(bytes) == expected);
  }
  CHECK(parse_document("<r>a<![CDATA[b]]>c</r>").graph.size() == 3);
}

TEST_CASE("both readers give the same graph and the same lines") {
  std::mt19937 random(2);
  const testing::GraphShape shape{.max_nodes = 25,
                                  .labels = {"a", "{u}b", "@c", "@{u}d"},
                                  .values = {" ", "x &\ny", "é"},
                                  .remarks = true};
  for (int round = 0; round < 300; ++round) {
    const std::string xml = testing::show(testing::random_document(random, shape));
    std::string broken_up;
    for (char c : xml) broken_up += c == '=' ? "\n=" : std::string(1, c);
    INFO(broken_up);
    const Document by_pugixml = parse_document(broken_up);
    const Document by_libxml2 = parse_document("<!DOCTYPE a>" + broken_up);
    REQUIRE(testing::show(by_pugixml.graph) == xml);
    REQUIRE(testing::show(by_libxml2.graph) == xml);
    REQUIRE(by_pugixml.lines == by_libxml2.lines);
  }
}

TEST_CASE("a slip at any place is refused, or read alike, whichever reader meets it") {
  const std::string whole =
      "<r xmlns:p='u' xmlns:q='u' p:a='1' q:ab='2'>t]]<p:b c=\"\"/><!--c--><?p "
      "i?><![CDATA[d]]></r><!--e-->\n";
  std::vector<std::string> documents;
  for (std::size_t at = 1; at <= whole.size(); ++at) {
    documents.push_back(std::string(whole).erase(at, 1));
    for (const char* slip : {"<",
                             ">",
                             "/",
                             "-",
                             "?",
                             "!",
                             ":",
                             "=",
                             "'",
                             " ",
                             "1",
                             "&",
                             "&#32;",
                             "×",
                             "·",
                             "é",
                             "<!DOCTYPE r>",
                             "<?xml?>",
                             "<?XML a?>",
                             "<?a <!-- ?>&b;<!---->",
                             " xmlns:p=''",
                             " xmlns:xml='v'"}) {
      documents.push_back(std::string(whole).insert(at, slip));
    }
  }
  const testing::DocumentFolder folder;
  for (const std::string& xml : documents) {
    INFO(xml);
    std::string expected;
    // A document type sends it to libxml2.
    const bool accepted = refusal_of([&] { expected = read_back("<!DOCTYPE r>" + xml); }).code == "accepted";
    if (accepted) CHECK(read_back(xml) == expected);
    if (accepted) continue;
    CHECK(refusal_of([&] { parse_document(xml); }).code == "xml");
    Terms terms;
    CHECK(refusal_of([&] { discover(terms, std::vector{folder.write("slip.xml", xml)}); }).code == "xml");
  }
}

TEST_CASE("a malformed document is refused with its line") {
  for (const char* second_line :
       {"<a></b></r>", "<a>", "<a b='1' b='2'/></r>", "&nbsp;</r>", "a & b</r>", "\xE9</r>", "\x01</r>",
        "</r><r/>", "</r>text", "<a b='<'/></r>", "<a b=1/></r>", "&#0;</r>", "<!-- -- --></r>", "]]></r>",
        "<?xml version='1.0'?></r>"}) {
    INFO(second_line);
    const InputError error = refusal_of([&] { parse_document("<r>\n" + std::string(second_line), "f.xml"); });
    CHECK(error.code == "xml");
    CHECK(error.where.file == "f.xml");
    CHECK(error.where.line == 2);
  }
  CHECK(refusal_of([] { parse_document(""); }).code == "xml");
  CHECK(refusal_of([] { parse_document("<?xml version='1.0' encoding='nonsense'?><r/>"); }).code == "xml");
  CHECK(refusal_of([] { parse_document("<?xml version='1.0' encoding='windows-1252'?><r>\x81</r>"); }).code ==
        "xml");
  CHECK(refusal_of([] { load_document("no such file.xml"); }).code == "file");
  CHECK(refusal_of([] { load_document(testing::project_file("corpora")); }).code == "file");
}

TEST_CASE("depth and the growth of entities are limited") {
  CHECK(parse_document(nested_elements(1000)).graph.size() == 1001);
  CHECK(parse_document("<!DOCTYPE a>" + nested_elements(1000)).graph.size() == 1001);
  CHECK(refusal_of([] { parse_document(nested_elements(200000)); }).code == "limit");
  CHECK(refusal_of([] {
          parse_document(multiplying_entities(std::string(999, 'x'), "<r>&e12;</r>"));
        }).code == "limit");
  CHECK(refusal_of([] { parse_document(multiplying_entities("", "<r a='&e12;'/>")); }).code == "limit");
  CHECK(refusal_of([] { parse_document("<!DOCTYPE r [<!ENTITY e '&e;'>]><r>&e;</r>"); }).code != "accepted");
}

TEST_CASE("a DTD and its entities come from files beside the document") {
  const testing::DocumentFolder folder;
  folder.write("r.dtd", "<!ENTITY uuml '&#252;'><!ENTITY part SYSTEM 'part.xml'><!ATTLIST p k ID #IMPLIED>");
  const std::string part = folder.write("part.xml", "<p k='1'/>");
  const Document document =
      load_document(folder.write("a b.xml", "<!DOCTYPE r SYSTEM 'r.dtd'><r>&uuml;&part;</r>"));
  CHECK(testing::show(document.graph) == "<r>ü<p k=\"1\"></p></r>");
  CHECK(document.ids == std::vector<NodeId>{4});

  CHECK(load_document(folder.write("b.xml", "<!DOCTYPE r SYSTEM 'lost.dtd'><r/>")).warnings.size() == 1);
  const auto lost_dtd = folder.write("c.xml", "<!DOCTYPE r SYSTEM 'lost.dtd'><r>&uuml;</r>");
  CHECK_THROWS_WITH(load_document(lost_dtd), Catch::Contains("uuml") && Catch::Contains("lost.dtd"));
  const auto lost_part = folder.write("d.xml", "<!DOCTYPE r [<!ENTITY p SYSTEM 'lost.xml'>]><r>&p;</r>");
  CHECK_THROWS_WITH(load_document(lost_part), Catch::Contains("lost.xml"));
  CHECK_THROWS_WITH(parse_document("<!DOCTYPE r [<!ENTITY p SYSTEM '" + part + "'>]><r>&p;</r>"),
                    Catch::Contains("another file"));
}

TEST_CASE("DBLP's entities are expanded") {
  const auto file = testing::outside_data("dblp/dblp.xml");
  if (!file) return;
  const std::string text = load_document(*file).graph.value(Graph::kRoot).value_or("");
  CHECK(text.find("ü") != std::string::npos);
  CHECK(text.find("uuml") == std::string::npos);
}

}  // namespace equipath
