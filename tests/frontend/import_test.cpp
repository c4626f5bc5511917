#include <libxml/parser.h>
#include <libxml/xmlschemas.h>

#include <catch2/catch.hpp>
#include <random>

#include "frontend/import/files.hpp"
#include "model/evaluator/evaluator.hpp"
#include "store/store.hpp"
#include "tests/support/files.hpp"

namespace equipath {
namespace {

using Catch::Contains;

/// The catalog and its warnings, with each run of blanks as one.
std::string imported_text(const Source& source, const ImportOptions& options = {}) {
  Terms terms;
  std::string text;
  try {
    const Declarations catalog = import_catalog(terms, source, options);
    text = print_catalog(catalog);
    CHECK(print_catalog(parse_catalog(terms, {text})) == text);
    for (const std::string& warning : catalog.warnings) text += " warning: " + warning;
  } catch (const InputError& error) {
    return error.code + " " + std::to_string(error.where.line) + ": " + error.what();
  }
  std::ranges::replace(text, '\n', ' ');
  text.erase(std::unique(text.begin(), text.end(), [](char a, char b) { return a == ' ' && b == ' '; }),
             text.end());
  return text;
}

std::string sample_schema(const std::string& name) {
  return testing::project_file("tests/frontend/schemas/" + name);
}

std::string imported_file(const std::string& file, const ImportOptions& options = {}) {
  return imported_text({testing::contents(file), file}, options);
}

std::unique_ptr<Catalog> catalog_of_file(const std::string& file, const ImportOptions& options) {
  auto terms = std::make_unique<Terms>();
  Declarations declarations = import_catalog(*terms, {testing::contents(file), file}, options);
  return std::make_unique<Catalog>(std::move(terms), std::move(declarations));
}

std::string in_xsd(const std::string& body) {
  return "<schema xmlns='http://www.w3.org/2001/XMLSchema'>" + body + "</schema>";
}

TEST_CASE("a DTD becomes a schema, keys and references") {
  const std::string text = imported_file(sample_schema("shop.dtd"), {"shop"});
  CHECK_THAT(text, Contains("node Document { shop -> shop; }") && Contains("ids _*.@id;") &&
                       Contains("require name; require count(name) <= 1; require count(price) <= 2;") &&
                       Contains("require cash or card; require count(cash | card) <= 1;") &&
                       Contains("key _* by @id") && Contains("_*.order.@item.tokens() <= _*.@id.tokens()") &&
                       Contains("_*.@also.tokens() <= _*.@id.tokens()") && !Contains("require @unit") &&
                       !Contains("warning"));
  CHECK_THAT(imported_file(sample_schema("shop.dtd"), {"shop", true}),
             Contains("require @unit") && Contains("_*.order.@item.value() <= _*.@id.value()"));
  CHECK_THAT(imported_file(sample_schema("shop.dtd")), Contains("likely with --root shop"));
  CHECK_THAT(imported_file(sample_schema("shop.dtd"), {"shpo"}),
             Contains("option") && Contains("did you mean 'shop'?"));
  CHECK_THAT(imported_file(sample_schema("shop.dtd"), {.read_files = false}),
             Contains("file 3:") && Contains("may include no file"));
}

TEST_CASE("an XSD's keyref is stated only where equal values are equal texts") {
  const std::string text = imported_file(sample_schema("shop.xsd"), {"shop"});
  CHECK_THAT(text, Contains("key s:item by @code as item_code") &&
                       Contains("key s:item by @number as item_number") &&
                       Contains("s:order.@code.value() <= s:item.@code.value()") &&
                       !Contains("@number.value()") &&
                       Contains("equal values may be different texts there: 'order_number'"));
}

TEST_CASE("a key on an element's text is stated only where xsi:type cannot break it") {
  const auto derived = [](const std::string& base, const std::string& facets) {
    return "<x:simpleType name='D'><x:restriction base='" + base + "'>" + facets +
           "</x:restriction></x:simpleType>";
  };
  const std::string collapse = "<x:whiteSpace value='collapse'/>";
  const std::string own = "<x:simpleType name='S'><x:restriction base='x:string'/></x:simpleType>";
  const auto complex = [&](const std::string& block) {
    return "<x:complexType name='C' " + block +
           "><x:simpleContent><x:extension base='x:string'/></x:simpleContent></x:complexType>"
           "<x:complexType name='D'><x:simpleContent><x:restriction base='C'>" +
           collapse + "</x:restriction></x:simpleContent></x:complexType>";
  };
  // The schema's attributes, the fields' attributes, more types, whether the key stays, and the keyref's end.
  const auto [defaults, field, types, keyed, end] =
      GENERATE_COPY(table<std::string, std::string, std::string, bool, std::string>({
          {"", "type='x:string'", "", false, "tokens()"},
          {"", "type='x:string' block='extension'", "", false, "tokens()"},
          {"", "type='x:string' block='restriction'", "", true, "value()"},
          {"blockDefault='#all'", "type='x:string'", "", true, "value()"},
          {"blockDefault='#all'", "type='x:string' block=''", "", false, "tokens()"},
          {"", "type='x:normalizedString'", "", false, ""},
          {"", "type='x:token'", derived("x:token", ""), true, ""},
          {"", "type='x:NCName'", "", true, "tokens()"},
          {"", "type='x:integer'", "", true, ""},
          {"", "type='S'", own, true, "value()"},
          {"", "type='S'", own + derived("S", "<x:maxLength value='9'/>"), true, "value()"},
          {"", "type='S'", own + derived("S", collapse), false, "tokens()"},
          {"", "type='S'",
           own + "<x:simpleType name='D'><x:restriction><x:simpleType><x:restriction base='S'>" + collapse +
               "</x:restriction></x:simpleType></x:restriction></x:simpleType>",
           false, "tokens()"},
          {"", "type='S'", own + derived("x:strng", ""), false, "tokens()"},
          {"", "type='x:NCName'", derived("D", ""), true, "tokens()"},
          {"", "type='C'", complex(""), false, "tokens()"},
          {"", "type='C'", complex("block='restriction'"), true, "value()"},
      }));
  const std::string text = imported_text(
      {"<x:schema xmlns:x='http://www.w3.org/2001/XMLSchema' " + defaults + ">" + types +
       "<x:element name='r'><x:complexType><x:choice maxOccurs='unbounded'><x:element name='k' " + field +
       "/><x:element name='f' " + field +
       "/></x:choice></x:complexType><x:key name='K'><x:selector xpath='k'/><x:field xpath='.'/></x:key>"
       "<x:keyref name='R' refer='K'><x:selector xpath='f'/><x:field "
       "xpath='.'/></x:keyref></x:element></x:schema>"});
  CAPTURE(defaults, field, types, text);
  CHECK(Contains("key k by ()").match(text) == keyed);
  CHECK(Contains("uniqueness is left out, since xsi:type").match(text) == !keyed);
  CHECK_THAT(text, Contains(end.empty() ? "a keyref is left out" : "f." + end + " <= k." + end));
}

TEST_CASE("a key is left out if its fields treat blanks in two ways") {
  const auto field = [](const std::string& name, const std::string& white_space) {
    return "<attribute name='" + name + "'><simpleType><restriction base='string'><whiteSpace value='" +
           white_space + "'/></restriction></simpleType></attribute>";
  };
  const std::string second = GENERATE("replace", "collapse");
  const std::string text = imported_text(
      {in_xsd("<element name='r'><complexType><sequence><element name='k' maxOccurs='9'><complexType>" +
              field("a", "replace") + field("b", second) +
              "</complexType></element></sequence></complexType><unique name='U'><selector xpath='k'/>"
              "<field xpath='@a|@b'/></unique></element>")});
  CHECK_THAT(text, Contains(second == "replace" ? "key k by @a | @b" : "uniqueness is left out"));
}

TEST_CASE("ODL gives types, extents, keys and inverses") {
  CHECK_THAT(imported_file(sample_schema("library.odl")),
             Contains("node Database { book -> Book; book -> Novel; novel -> Novel; person -> Person; }") &&
                 Contains("node Address { city -> string; mayor -> Person; require count(city) = 1; require "
                          "count(mayor) = 1; }") &&
                 Contains("key book by isbn; book.author <= person; at book { author <= ^wrote; }") &&
                 Contains("novel <= book;") &&
                 Contains("person.wrote <= book; at person { wrote <= ^author; }") &&
                 Contains("person.home.mayor <= person;") && !Contains("count(author)") &&
                 !Contains("count(tags)") && Contains("this key is left out"));
}

TEST_CASE("a schema given as text is recognised, and weakened or refused with a reason") {
  std::string laughs = "<!ENTITY % l0 'aaaaaaaaaa'>";
  for (int i = 1; i <= 30; ++i) {
    const std::string last = std::to_string(i - 1);
    laughs += "<!ENTITY % l" + std::to_string(i) + " '%l" + last + ";%l" + last + ";'>";
  }
  const auto [text, expected] = GENERATE_COPY(table<std::string, const char*>({
      {"<urn:xmlns> <= b;", "version 1; <urn:xmlns> <= b;"},
      {"<?xml version='1.0' encoding='ISO-8859-5'?><!-- c --><!ELEMENT \xD0 EMPTY>",
       "node Document { а -> а; }"},
      {"<!ELEMENT a (b)>", "'b' is never declared"},
      {"<!ELEMENT a (b)><!ELEMENT b EMPTY><!ATTLIST b xmlns CDATA #IMPLIED>",
       "node a { _ -> Anything; require _; }"},
      {"<!ELEMENT a EMPTY><!ATTLIST a xmlns CDATA #FIXED 'u'>", "node Document { `{u}a` -> a; a -> a_2; }"},
      {"<!ELEMENT a (b)>\n<!ELEMENT b (c,|d)>", "syntax 2: "},
      {"<!ELEMENT a EMPTY><!ATTLIST a b CDATA “x”>", "curly quotes"},
      {"<!ELEMENT a EMPTY><!ELEMENT a ANY>", "syntax 1: Redefinition"},
      {"<!ELEMENT a EMPTY>%more;", "more"},
      {"<!ENTITY % m SYSTEM 'http://127.0.0.1:1/m.dtd'>%m;<!ELEMENT a EMPTY>",
       "nothing is fetched from a network"},
      {"<!ENTITY % m SYSTEM 'unused.dtd'><!ELEMENT a EMPTY>", "node a { }"},
      {"<!ELEMENT a " + std::string(200'000, '('), "limit 1: nesting is deeper than the limit of 1000"},
      {laughs, "limit 1: "},
      {in_xsd("<element name='a' type='strng'/>"), "no built-in type 'strng'"},
      {in_xsd("\n<element name='a'>"), "syntax 2: "},
      {in_xsd("<include schemaLocation='gone.xsd'/>"), "file 1: cannot read \"gone.xsd\""},
      {in_xsd("<import namespace='u' schemaLocation='http://127.0.0.1:1/u.xsd'/><element xmlns:u='u' "
              "name='a' type='u:t'/>"),
       "what it declares may hold anything"},
      {"<x:schema xmlns:x='http://www.w3.org/2001/XMLSchema'><x:element name='a' type='t'/><x:complexType "
       "name='t'><x:complexContent>"
       "<x:extension base='t'/></x:complexContent></x:complexType></x:schema>",
       "defined through itself"},
      {"<html xmlns='u'/>", "expected an XSD"},
      {"class A (extent as) { attribute Strng s; }",
       "catalog 1: no type 'Strng' is declared; did you mean 'string'?"},
      {"class A (extent as) {\n relationship A a inverse A::b; }", "catalog 2: 'A' has no member 'b'"},
      {in_xsd(
           "<element name='a' xmlns:vc='http://www.w3.org/2007/XMLSchema-versioning'><complexType><sequence>"
           "<element name='b' vc:maxVersion='1.1'/><element name='b' vc:minVersion='1.1'/></sequence>"
           "<attribute name='c' use='required' vc:minVersion='1.1'/></complexType></element>"),
       "-> Attribute; require count(b) <= 2; }"},
      {"class A (extent as) { typedef set<long> T; attribute T t; };\nclass B { typedef long T; };",
       "catalog 2: 'T' is declared twice"},
      {"module M { typedef set<long> T; };\nstruct T { long n; };", "catalog 2: 'T' is declared twice"},
      {"typedef struct T { long n; } T; class A (extent as) { attribute T t; };", "t -> T;"},
      {"class A extends A { }", "inherits from itself"},
      {"interface A { attribute string }", "syntax 1: expected a name, found '}'"},
  }));
  CAPTURE(text.substr(0, 200));
  CHECK_THAT(imported_text({text}), Contains(expected));
}

/// Edits a valid document at random, and asks libxml2 whether it still is.
class ValidatedWalk {
 public:
  explicit ValidatedWalk(const std::string& schema) {
    xmlSetStructuredErrorFunc(nullptr, [](void*, xmlErrorPtr) {});
    if (schema.ends_with(".dtd")) {
      dtd_.reset(xmlParseDTD(nullptr, xml::xml_text(schema.c_str())));
    } else {
      const Owned<xmlSchemaParserCtxt> parser(xmlSchemaNewParserCtxt(schema.c_str()),
                                              xmlSchemaFreeParserCtxt);
      xsd_.reset(xmlSchemaParse(parser.get()));
    }
    REQUIRE((dtd_ || xsd_));
    valid_ = first_ = testing::contents(schema + ".xml");
    REQUIRE(is_valid(valid_));
  }
  ~ValidatedWalk() { xmlSetStructuredErrorFunc(nullptr, nullptr); }

  /// The next document, and whether it is valid.
  std::pair<std::string, bool> next() {
    const auto document = read(random_() % 20 == 0 ? first_ : valid_);
    const auto original = read(first_);
    xmlNode* const target = any_element(xmlDocGetRootElement(document.get()));
    xmlNode* const model = any_element(xmlDocGetRootElement(original.get()));
    const bool inner = target->parent->type == XML_ELEMENT_NODE;
    if (const auto edit = random_() % 5; edit == 0 && inner) {
      xmlUnlinkNode(target);
      xmlFreeNode(target);
    } else if (edit == 1 && target->properties != nullptr) {
      xmlRemoveProp(any_attribute(target));
    } else if (edit == 2 && model->properties != nullptr) {
      const xmlAttr* attribute = any_attribute(model);
      xmlSetNsProp(
          target,
          attribute->ns == nullptr ? nullptr : xmlSearchNsByHref(document.get(), target, attribute->ns->href),
          attribute->name, attribute->children->content);
    } else {
      (edit == 3 && inner ? xmlAddNextSibling : xmlAddChild)(target,
                                                             xmlDocCopyNode(model, document.get(), 1));
    }
    xmlChar* bytes = nullptr;
    xmlDocDumpMemory(document.get(), &bytes, nullptr);
    const std::string text = xml::text_of(bytes);
    xmlFree(bytes);
    const bool valid = is_valid(text);
    if (valid) valid_ = text;
    return {text, valid};
  }

 private:
  template <typename T>
  using Owned = std::unique_ptr<T, void (*)(T*)>;

  static Owned<xmlDoc> read(const std::string& text) {
    return {xmlReadMemory(text.data(), static_cast<int>(text.size()), nullptr, nullptr, XML_PARSE_NONET),
            xmlFreeDoc};
  }

  bool is_valid(const std::string& text) const {
    if (dtd_)
      return xmlValidateDtd(Owned<xmlValidCtxt>(xmlNewValidCtxt(), xmlFreeValidCtxt).get(), read(text).get(),
                            dtd_.get()) == 1;
    return xmlSchemaValidateDoc(
               Owned<xmlSchemaValidCtxt>(xmlSchemaNewValidCtxt(xsd_.get()), xmlSchemaFreeValidCtxt).get(),
               read(text).get()) == 0;
  }

  xmlNode* any_element(xmlNode* root) {
    std::vector<xmlNode*> all{root};
    for (std::size_t i = 0; i < all.size(); ++i) {
      for (xmlNode* child = xmlFirstElementChild(all[i]); child != nullptr;
           child = xmlNextElementSibling(child))
        all.push_back(child);
    }
    return all[random_() % all.size()];
  }

  xmlAttr* any_attribute(const xmlNode* element) {
    xmlAttr* attribute = element->properties;
    while (attribute->next != nullptr && random_() % 2 == 0) attribute = attribute->next;
    return attribute;
  }

  Owned<xmlDtd> dtd_{nullptr, xmlFreeDtd};
  Owned<xmlSchema> xsd_{nullptr, xmlSchemaFree};
  std::string first_;
  std::string valid_;
  std::mt19937 random_{1};
};

TEST_CASE("what libxml2 finds valid fits the imported catalog, and most else does not") {
  const std::string schema = sample_schema(GENERATE("shop.dtd", "shop.xsd", "open.xsd"));
  const auto catalog = catalog_of_file(schema, {});
  ValidatedWalk walk(schema);
  int valid_count = 0;
  int invalid_count = 0;
  int refused_count = 0;
  for (int step = 0; step < 1000; ++step) {
    const auto [text, valid] = walk.next();
    const bool fitting = fits(parse_document(text).graph, *catalog);
    CAPTURE(schema, text);
    if (valid) REQUIRE(fitting);
    ++(valid ? valid_count : invalid_count);
    refused_count += fitting ? 0 : 1;
  }
  CHECK(valid_count > 100);
  CHECK(2 * refused_count > invalid_count);
}

TEST_CASE("real documents fit their real schemas") {
  for (const auto& [schema, document] :
       {std::pair("xmark/auction.dtd", "xmark/auction.xml"), std::pair("dblp/dblp.dtd", "dblp/dblp.xml"),
        std::pair("mondial/mondial.dtd", "mondial/mondial-europe.xml"),
        std::pair("mondial/mondial.xsd", "mondial/mondial-europe.xml")}) {
    const auto file = testing::outside_data(schema);
    if (!file) return;
    CAPTURE(schema);
    const auto violations = check(load_document(*testing::outside_data(document)),
                                  *catalog_of_file(*file, {}), {[](Term term) { return describe(term); }});
    INFO((violations.empty() ? "" : violations[0].constraint + ": " + violations[0].message));
    CHECK(violations.empty());
  }
}

TEST_CASE("DocBook and XHTML load with their modules") {
  const std::string xhtml = "/usr/share/xml/w3c-sgml-lib/schema/dtd/REC-xhtml1-20020801/xhtml1-strict.dtd";
  CHECK_THAT(imported_file("/usr/share/xml/docbook/schema/dtd/4.5/docbookx.dtd", {"book"}),
             Contains("node Document { book -> book; }") &&
                 Contains("_*.@linkend.tokens() <= _*.@id.tokens()") && !Contains("Anything"));
  CHECK_THAT(imported_file(xhtml, {"html", true}),
             Contains("node Document { `{http://www.w3.org/1999/xhtml}html` -> html; }") &&
                 Contains("spelling default = \"http://www.w3.org/1999/xhtml\";"));
}

}  // namespace
}  // namespace equipath
