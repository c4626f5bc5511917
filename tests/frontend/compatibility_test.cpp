// Comparing DTDs and XSDs, against libxml2 on the counterexamples and on all small documents.

#include "frontend/compatibility/compatibility.hpp"

#include <catch2/catch.hpp>
#include <filesystem>
#include <random>

#include "frontend/compatibility/validator.hpp"
#include "tests/support/files.hpp"
#include "tests/support/graphs.hpp"

namespace equipath {
namespace {

struct SchemaPair {
  SchemaPair(const Source& old, const Source& fresh, const std::string& root) {
    const bool dtds = xml::catalog_format(old) == xml::Format::Dtd;
    was_valid = (dtds ? xml::dtd_validator : xml::xsd_validator)(old, true);
    is_valid = (dtds ? xml::dtd_validator : xml::xsd_validator)(fresh, true);
    const auto read = dtds ? xml::read_dtd : xml::read_xsd;
    Budget budget = Budget::unlimited();
    result = xml::compare_structures(
        read(old, true), read(fresh, true), root,
        [&](const Graph& document) { return tells_apart(document); }, budget);
  }

  bool tells_apart(const Graph& document) const {
    const std::string text = testing::show(document);
    return was_valid(text) && !is_valid(text);
  }
  std::string summary() const {
    std::string text;
    for (const xml::Incompatibility& one : result.incompatibilities)
      text += one.element + ": " + one.message + "\n";
    for (const std::string& one : result.undecided) text += "? " + one + "\n";
    return text;
  }

  xml::Validator was_valid;
  xml::Validator is_valid;
  xml::Compatibility result;
};

void check_summary(const SchemaPair& pair, const std::string& expected) {
  if (expected.empty()) {
    CHECK(pair.summary().empty());
  } else {
    CHECK_THAT(pair.summary(), Catch::StartsWith(expected));
  }
}

TEST_CASE("Two DTDs") {
  const auto [old, fresh, expected] = GENERATE(table<const char*, const char*, const char*>({
      {"<!ELEMENT r (a, b)>", "<!ELEMENT r (a | b)*>", ""},
      {"<!ELEMENT r (a, b)>", "<!ELEMENT r (b, a)>",
       "r: these children can no longer stand everywhere that they could: a"},
      {"<!ELEMENT r (a*)>", "<!ELEMENT r (a+)>", "r: it needs more children"},
      {"<!ELEMENT r (a, a?)>", "<!ELEMENT r (a)>", "r: these children"},
      {"<!ELEMENT r (#PCDATA | a)*>", "<!ELEMENT r (a*)>", "r: it can no longer hold text"},
      {"<!ELEMENT r EMPTY>", "<!ELEMENT r (a*)>", ""},
      {"<!ELEMENT r (a | c)><!ELEMENT c (c)>", "<!ELEMENT r (a)>", ""},
      {"<!ELEMENT r (c?)><!ELEMENT c EMPTY>", "<!ELEMENT r (c?)>", "r: these children"},
      {"<!ELEMENT r EMPTY><!ATTLIST r x CDATA #IMPLIED>", "<!ELEMENT r EMPTY>", "r: @x is no longer allowed"},
      {"<!ELEMENT r (a)>", "<!ELEMENT r (a)><!ATTLIST a x CDATA #REQUIRED>", "a: @x is now required"},
      {"<!ELEMENT r (a)><!ATTLIST r x (p|q) 'p'>", "<!ELEMENT r (a)><!ATTLIST r x (p|q|s) 'q'>", ""},
      {"<!ELEMENT r (a)><!ATTLIST r x (p|q) 'p'>", "<!ELEMENT r (a)><!ATTLIST r x (p) 'p'>",
       "r: @x was (p | q) and is now (p)"},
      {"<!ELEMENT r (a)><!ATTLIST r x CDATA 'p'>", "<!ELEMENT r (a)><!ATTLIST r x CDATA #FIXED 'p'>",
       "r: @x was string"},
      {"<!ELEMENT r (a)><!ATTLIST r x NMTOKEN #IMPLIED>", "<!ELEMENT r (a)><!ATTLIST r x ID #IMPLIED>",
       "r: @x was NMTOKEN and is now ID"},
      {"<!ELEMENT r (a)><!ATTLIST r x ID #IMPLIED y IDREF #IMPLIED>",
       "<!ELEMENT r (a)><!ATTLIST r x CDATA #IMPLIED y IDREF #IMPLIED>", "r: @x is no longer an ID"},
      {"<!ELEMENT r (a*)><!ATTLIST r x ID #IMPLIED><!ATTLIST a y IDREF #REQUIRED>",
       "<!ELEMENT r EMPTY><!ATTLIST r x ID #IMPLIED>", "r: these children"},
  }));
  INFO(old << " against " << fresh);
  const std::string leaves = "<!ELEMENT a EMPTY><!ELEMENT b EMPTY>";
  check_summary(SchemaPair({old + leaves, "old.dtd"}, {fresh + leaves, "new.dtd"}, "r"), expected);
}

TEST_CASE("Two XSDs") {
  const auto schema = [](const std::string& type) {
    return "<schema xmlns='http://www.w3.org/2001/XMLSchema'><element name='r'>" + type +
           "</element></schema>";
  };
  const auto holding = [&](const std::string& group, const std::string& parts) {
    return schema("<complexType><" + group + ">" + parts + "</" + group + "></complexType>");
  };
  const auto element = [](const std::string& name, const std::string& more = "",
                          const std::string& type = "int") {
    return "<element name='" + name + "' type='" + type + "' " + more + "/>";
  };
  const auto narrowed = [&](const std::string& base, const std::string& facets) {
    return schema("<simpleType><restriction base='" + base + "'>" + facets + "</restriction></simpleType>");
  };
  std::string many;
  for (int i = 0; i < 30; ++i) many += element("e" + std::to_string(i), "minOccurs='0'");
  const std::vector<std::array<std::string, 3>> cases{
      {holding("sequence", element("a") + element("b")), holding("all", element("b") + element("a")), ""},
      {holding("all", element("a") + element("b")), holding("sequence", element("a") + element("b")),
       "r: these children"},
      {holding("all", many), holding("all", many + element("z", "minOccurs='0'")), ""},
      {holding("sequence", element("a", "maxOccurs='50'")),
       holding("sequence", element("a", "maxOccurs='49'")), "r: these children"},
      {holding("sequence", element("a")), holding("sequence", element("a", "", "decimal")), ""},
      {holding("sequence", element("a")), holding("sequence", element("a", "", "byte")),
       "a: its text was int and is now byte"},
      {holding("sequence", element("a")), holding("sequence", "<any processContents='skip'/>"), ""},
      {holding("sequence", "<any processContents='skip'/>"), holding("sequence", element("a")),
       "r: these children"},
      {narrowed("int", "<maxInclusive value='5'/>"), narrowed("int", "<maxInclusive value='9'/>"), ""},
      {narrowed("string", "<maxLength value='9'/>"), narrowed("string", "<maxLength value='5'/>"),
       "r: its text was string, maxLength"},
      {narrowed("string", "<pattern value='x{3}'/>"), narrowed("string", "<pattern value='x+'/>"),
       R"(? r: its text was string, pattern "x{3}" and is now string, pattern "x+")"},
      {schema("<simpleType><list itemType='int'/></simpleType>"),
       schema("<simpleType> <list itemType='int'/></simpleType>"), ""},
      {schema("<simpleType><list itemType='token'/></simpleType>"),
       schema("<simpleType><list itemType='int'/></simpleType>"), "r: its text"},
  };
  for (const auto& [old, fresh, expected] : cases) {
    INFO(old << " against " << fresh);
    check_summary(SchemaPair({old, "old.xsd"}, {fresh, "new.xsd"}, ""), expected);
  }
}

TEST_CASE("Random DTDs are compatible only if no small document tells them apart") {
  std::mt19937 random(5);
  const std::vector<std::string> models{
      "EMPTY", "ANY", "(#PCDATA)", "(#PCDATA | a)*", "(a | b)*", "(a?, b?)", "(b, a*)", "(a | b)?", "(b+)"};
  const std::vector<std::string> attributes{"y CDATA #IMPLIED", "x CDATA #IMPLIED", "x (v | w) #IMPLIED",
                                            "x NMTOKEN #REQUIRED"};
  const auto dtd = [&] {
    std::string text = "<!ELEMENT a " + models[random() % models.size()];
    text += "><!ELEMENT b " + models[random() % 5];
    return text + "><!ATTLIST b " + attributes[random() % attributes.size()] + ">";
  };
  std::vector<Graph> documents;
  testing::for_each_document({.max_nodes = 4, .labels = {"a", "b", "@x"}, .values = {"v"}},
                             [&](const Graph& document) {
                               documents.push_back(document);
                               return true;
                             });
  int compatible = 0;
  for (int round = 0; round < 400; ++round) {
    const std::string old = dtd();
    const std::string fresh = dtd();
    INFO(old << " against " << fresh);
    const SchemaPair pair({old, "old.dtd"}, {fresh, "new.dtd"}, "");
    CHECK((pair.result.undecided.empty() || !pair.result.incompatibilities.empty()));
    if (!pair.summary().empty()) continue;
    ++compatible;
    CHECK(std::ranges::none_of(documents, [&](const Graph& document) { return pair.tells_apart(document); }));
  }
  CHECK(compatible > 10);
}

TEST_CASE("DocBook and XHTML, in both directions") {
  const std::string docbook = "/usr/share/xml/docbook/schema/dtd/";
  const std::string xhtml = "/usr/share/xml/w3c-sgml-lib/schema/dtd/REC-xhtml1-20020801/xhtml1-";
  const auto [one, other] = GENERATE_COPY(
      table<std::string, std::string>({{docbook + "4.2/docbookx.dtd", docbook + "4.5/docbookx.dtd"},
                                       {xhtml + "strict.dtd", xhtml + "transitional.dtd"}}));
  if (!std::filesystem::exists(one)) {
    WARN("skipped: " << one << " is absent");
    return;
  }
  for (const auto& [old, fresh] : {std::pair(one, other), std::pair(other, one)}) {
    const SchemaPair pair({testing::contents(old), old}, {testing::contents(fresh), fresh}, "");
    INFO(old << "\n" << pair.summary().substr(0, 2000));
    CHECK((old == one || !pair.result.incompatibilities.empty()));
    CHECK((pair.result.undecided.empty() || !pair.result.incompatibilities.empty()));
    CHECK(std::ranges::all_of(pair.result.incompatibilities, [&](const xml::Incompatibility& found) {
      return pair.tells_apart(found.document);
    }));
  }
}

}  // namespace
}  // namespace equipath
