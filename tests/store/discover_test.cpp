#include <fmt/core.h>

#include <catch2/catch.hpp>
#include <pugixml.hpp>

#include "corpora/corpora.hpp"
#include "tests/store/fixtures.hpp"
#include "tests/support/files.hpp"
#include "tests/support/graphs.hpp"

namespace equipath {
namespace {

std::string discovered_in(const std::vector<std::filesystem::path>& files, const Catalog* known = nullptr) {
  Terms terms;
  return print_catalog(discover(terms, files, {known}));
}

std::string discovered(const std::vector<std::string>& documents, const Catalog* known = nullptr) {
  const testing::DocumentFolder folder;
  std::vector<std::filesystem::path> files;
  for (const std::string& xml : documents) files.push_back(folder.write(std::to_string(files.size()), xml));
  return discovered_in(files, known);
}

/// Whether a printed catalog has this very statement, which comes last in `statement`.
bool states(const std::string& catalog, const std::string& statement) {
  Terms terms;
  const Term wanted = parse_catalog(terms, {statement}).constraints.back().condition;
  return std::ranges::count(parse_catalog(terms, {catalog}).constraints, wanted, &Constraint::condition) == 1;
}

void require_fit(const Document& document, const std::string& catalog) {
  INFO(catalog);
  for (const Violation& violation : testing::violations_of(document, testing::catalog_from(catalog))) {
    FAIL(violation.constraint << ": " << violation.message);
  }
}

/// Groups of things that refer to each other, mostly both ways and within the group, with ids that may repeat
/// between groups; so every kind of fact holds in some of these documents and just fails in others.
std::string random_network(std::mt19937& random) {
  const bool local_ids = random() % 2 == 0;
  const auto rarely = [&] { return random() % 12 == 0; };
  std::string xml = "<r>";
  for (std::size_t group = 0, groups = 1 + random() % 3; group < groups; ++group) {
    const std::size_t size = 1 + random() % 3;
    const auto id = [&](std::size_t thing) {
      return fmt::format("t{}", (local_ids || rarely() ? 0 : group * 3) + thing);
    };
    std::vector<std::string> children(size);
    std::vector<std::string> lists(size);
    for (std::size_t edge = random() % 4; edge > 0; --edge) {
      const std::size_t from = random() % size;
      const std::size_t to = random() % size;
      children[from] += fmt::format("<to ref='{}'/>", id(to));
      if (!rarely()) lists[to] += id(from) + " ";
    }
    xml += fmt::format("<g code='g{}'>", rarely() ? 0 : group);
    for (std::size_t thing = 0; thing < size; ++thing) {
      const std::string element =
          fmt::format("<{0} id='{1}' from='{2}'><in>g{3}</in>{4}</{0}>", rarely() ? "u" : "t", id(thing),
                      lists[thing], rarely() ? 0 : group, children[thing]);
      xml += rarely() ? (random() % 2 == 0 ? "<h>" + element + "</h>" : "<g>" + element + "</g>") : element;
    }
    xml += "</g>";
  }
  return xml + "</r>";
}

}  // namespace

TEST_CASE("documents fit what is discovered in them") {
  const testing::GraphShape shape{.max_nodes = 30,
                                  .labels = {"a", "b", "key", "{u}d", "@id", "@a", "@{v}r"},
                                  .values = {"x", "y", "z", "1", "x y", " x", ""},
                                  .remarks = true};
  std::mt19937 random(6);
  std::map<std::string, int> kinds = {
      {"key ", 0}, {"tokens() <=", 0}, {"<= ^", 0}, {"<= @code", 0}, {"_*", 0}};
  for (int round = 0; round < 600; ++round) {
    std::vector<std::string> documents(round % 5 == 0 ? 2 : 1);
    for (std::string& xml : documents) {
      xml = round % 2 == 0 ? random_network(random) : testing::show(testing::random_document(random, shape));
    }
    const std::string catalog = discovered(documents);
    for (const std::string& xml : documents) {
      INFO(xml);
      require_fit(parse_document(xml), catalog);
    }
    for (auto& [kind, count] : kinds) count += catalog.find(kind) != std::string::npos ? 1 : 0;
  }
  for (const auto& [kind, count] : kinds) {
    INFO(kind);
    CHECK(count > 20);
  }
}

TEST_CASE("local keys, references and inverses are discovered") {
  const std::string xml = corpora::schools(3);
  const std::string catalog = discovered({xml});
  INFO(catalog);
  CHECK(states(catalog, "at district.school { key course by @id; }"));
  CHECK(states(catalog, "at district.school { student.taking.@course.value() <= course.@id.value(); }"));
  CHECK(states(catalog, "at district.school.student { taking_course_ref <= ^enrolled_student_ref; }"));
  CHECK(states(catalog, "at district.school.course { enrolled_student_ref <= ^taking_course_ref; }"));
  CHECK_FALSE(states(
      catalog, "district.school.student.taking.@course.value() <= district.school.course.@id.value();"));

  pugi::xml_document loaded;
  REQUIRE(loaded.load_string(xml.c_str()));
  Terms terms;
  Declarations declarations = discover(terms, loaded);
  CHECK(print_catalog(declarations) == catalog);
  declarations.drop_observed();
  CHECK(declarations.constraints.empty());
  CHECK(declarations.schemas.empty());
}

TEST_CASE("nothing is reported that some store would not see") {
  const std::string inclusion = "r.b.value() <= r.a.@id.value();";
  const auto document = [](const std::string& prolog, const std::string& b) {
    return prolog + "<r><a id='x'/><a id='y'/><a id='\xE9'/><b>y</b><b>" + b + "</b></r>";
  };
  const std::string latin = "<?xml version='1.0' encoding='ISO-8859-1'?>";
  const std::string windows = "<?xml version='1.0' encoding='windows-1252'?>";
  CHECK(states(discovered({document(latin, "&#233;")}), inclusion));
  CHECK(states(discovered({document(latin, "<![CDATA[x]]>")}), inclusion));
  CHECK(states(discovered({document(windows, "\xE9")}), inclusion));
  CHECK_FALSE(states(discovered({document(windows, "&#233;")}), inclusion));
  CHECK_FALSE(states(discovered({document(latin, "<![CDATA[x]]> ")}), inclusion));
  CHECK_FALSE(states(discovered({document(latin, "x<!----> ")}), inclusion));
  CHECK_FALSE(states(discovered({document(latin + "<!DOCTYPE r [<!ENTITY e 'x'>]>", "&e;")}), inclusion));
  CHECK_FALSE(states(discovered({"<r><a><id>x</id></a><a><id> x</id></a></r>"}), "key r.a by id;"));
  CHECK_FALSE(states(discovered({"<!DOCTYPE r [<!ENTITY e 'x'>]><r><a id='x'/><a id='&e;'/></r>"}),
                     "key r.a by @id;"));

  const std::string catalog =
      discovered({"<!DOCTYPE r [<!ATTLIST a d CDATA '1'><!ENTITY e '<b/>'>]><r><a>&e;</a></r>"});
  require_fit(parse_document("<r><a d='1'><b/></a></r>"), catalog);
  require_fit(parse_document("<r><a>&amp;e;</a></r>"), catalog);
}

TEST_CASE("a spelling is reported only where there is one") {
  const auto spellings = [](const std::string& xml) {
    Terms terms;
    return parse_catalog(terms, {discovered({xml})}).spellings;
  };
  CHECK(spellings("<r xmlns='u' xmlns:x='v'><x:a/></r>") == Namespaces{{"", "u"}, {"x", "v"}});
  CHECK(spellings("<r xmlns='u' xmlns:x='u'><x:a/></r>").empty());
  CHECK(spellings("<r><a xmlns='u'/></r>").empty());
}

TEST_CASE("what is known already is left out") {
  const Catalog known = testing::catalog_from(
      "data xml; key _* by @id; schema { node D { r -> R; } node R { a -> A; }"
      " node A { @id -> L; b -> L; c -> L; require b; require @id; } node L { } }");
  const std::string catalog =
      discovered({"<r><a id='x'><b>y</b><c/><c/></a><a id='y'><b>x</b><c/></a></r>"}, &known);
  INFO(catalog);
  CHECK(states(catalog, "at r.a { require c; }"));
  CHECK(states(catalog, "at r.a { require count(b) <= 1; }"));
  CHECK(states(catalog, "r.a.b.value() <= r.a.@id.value();"));
  CHECK_FALSE(states(catalog, "at r.a { require @id; }"));
  CHECK_FALSE(states(catalog, "key r.a by @id;"));
  CHECK(catalog.find("schema") == std::string::npos);
}

TEST_CASE("discover refuses what is malformed") {
  for (const char* xml :
       {"<r>\n<a></r>", "<r>\n<a b='' b=''/></r>", "<r/>\n<r/>", "<r>\n&e;</r>", "<r>\n\xFF</r>"}) {
    INFO(xml);
    CHECK_THROWS_AS(discovered({xml}), InputError);
  }
}

TEST_CASE("the facts of real documents are discovered") {
  const std::pair<const char*, std::vector<const char*>> cases[] = {
      {"xmark/auction.xml",
       {"key site.people.person by @id;",
        "site.open_auctions.open_auction.bidder.personref.@person.value() <= "
        "site.people.person.@id.value();"}},
      {"mondial/mondial-europe.xml",
       {"key mondial.country by @car_code;",
        "at mondial.country { province.@country.value() <= @car_code.value(); }",
        "at mondial.country { border_country_ref <= ^border_country_ref; }",
        "at mondial.country { memberships_refs <= ^members_country_refs; }"}},
      {"dblp/dblp.xml", {}},
  };
  for (const auto& [name, facts] : cases) {
    const auto file = testing::outside_data(name);
    if (!file) return;
    const std::string catalog = discovered_in({*file});
    require_fit(load_document(*file), catalog);
    for (const char* fact : facts) {
      INFO(fact);
      CHECK(states(catalog, fact));
    }
  }
}

}  // namespace equipath
