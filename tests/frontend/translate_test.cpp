#include <unistd.h>

#include <algorithm>
#include <catch2/catch.hpp>
#include <fstream>
#include <sstream>

#include "frontend/frontend.hpp"
#include "frontend/translate/xquery.hpp"
#include "model/evaluator/evaluator.hpp"
#include "model/query.hpp"
#include "store/store.hpp"
#include "tests/frontend/random_queries.hpp"
#include "tests/support/files.hpp"

namespace equipath {
namespace {

namespace fs = std::filesystem;

constexpr const char* kShelfDocument = R"(<r xmlns:n="urn:n"><!--c-->
<b id="1" to="2" all="2 3 2"><t>x&amp;"y"</t><y>2001</y><y>n/a</y></b>
<b id="2" to="3" all=""><t>two
lines</t><y>1e3</y><b id="4" to="1"><t>inner</t><y>-4.5</y></b></b>
<b id="3" to="2" all="1"><t>inner</t><y> 1500000 </y><n:z a.b="v">k<?p i?>l</n:z></b>
<g><p id="1" to="2"/><p id="2" to="1"/></g><g><p id="1" to="1"/></g></r>)";

constexpr const char* kShelfCatalog = R"(data xml; namespace n = "urn:n";
link B = _*.b; link To = @to.ref(_*.b by @id); link All = @all.refs(r.b by @id);
at r.g { link Peer = @to.ref(p by @id); })";

struct Translatable {
  Language language;
  const char* text;
  /// The languages besides XQuery that can say it, by their first letters: o, p, r and x.
  std::string_view others;
};

const std::vector<Translatable> kShelfQueries = {
    {Language::Path, "r.b[y > 1999].t", "oprx"},
    {Language::Path, "B[y != 2001].(t | @id)", "oprx"},
    {Language::Path, "B[t = 'x&\"y\"' or t = \"two\\nlines\"].@_", "oprx"},
    {Language::Path, "r.b[@id = 1].To.To.t", "oprx"},
    {Language::Path, "B[To.To.t = 'inner']", "oprx"},
    {Language::Path, "_*.t.^t.^_?", "oprx"},
    {Language::Path, "_*.@to.^@to[count(y) >= 2 or all y: () < 0]", "oprx"},
    {Language::Path, "_*.n:z.(`@a.b` | text() | processing-instruction().next() | (^_)+)", "oprx"},
    {Language::Path, "(B & r._) \\ r.b[t like 'in%']", "oprx"},
    {Language::Path, "anywhere()[() = 'c' or loop(^t.t)].root().r", "oprx"},
    {Language::Path, "r.b[@id = 1].To*", "opr"},
    {Language::Path, "r.b[@id = 3].(All.To | b)+.@id", "opr"},
    {Language::Path, "r.b[@id = 2].^To", "opr"},
    {Language::Path, "r.b[@id = 2].^All", "opr"},
    {Language::Path, "r.g.p[@id = 1].Peer", "opr"},
    {Language::Path, "r.g.p[@id = 2].^Peer", "opr"},
    {Language::Path, "B.(@all.tokens() \\ @to.value())", "opr"},
    {Language::Path, "B.t.value().^value().^t[t < 'j']", "opr"},
    {Language::Path, "B[t like '_&\"%' or t like 'i.%']", "opr"},
    {Language::Path, "B[least X: y < 0 or ^_[is X] or b[is X]]", "opr"},
    {Language::Path, "B[greatest X: To[is X and t = 'inner' or is X and @id = 2]]", "opr"},
    {Language::Path, "r.g[{ key p by @to; p.Peer <= p[@id = 1]; }]", "opr"},
    {Language::Oql, "select distinct c.t from B b, b.To c, c.y y where y > 0 and b.@id != '4'", "oprx"},
    {Language::Oql, "select b from B b where b.y in (2001, '1e3')", "oprx"},
    {Language::Oql, "select distinct b from B b, B c where c in b.To and c.t = 'inner'", "oprx"},
    {Language::Oql, "select distinct b.t.value(), c from B b, B c where b.t = c.t", "or"},
    {Language::Oql, "select b.To.t from B b", "o"},
    {Language::Oql, "select b.t, struct(y: b.y, n: count(b.All)) from B b order by b.y desc", "o"},
    {Language::Oql, "select distinct b.t.value() from B b, b.To c order by c.@id, b.t desc", "o"},
    {Language::Oql,
     "select count(*), sum(b.y), min(b.y), max(b.y), avg(b.y), min(b.none), count(distinct b.To) from B b",
     "o"},
    {Language::Oql,
     "select b.t.value(), count(*), max(b.@id), b.y from B b group by b.t.value() order by count(*)", "o"},
    {Language::Oql, "select b from B b where for all c in b.All: exists d in c.(To[() != b])+: d = c", "o"},
    {Language::Oql,
     "select b from B b where b.y = max(select c.y from B c where c.y < 9999) or b in (select c.To from "
     "r.b.b c)",
     "o"},
    {Language::Oql, "select v from (select b.t.value() from B b) v union all select b.@id.value() from r.b b",
     "o"},
    {Language::Oql, "select concat(b.t, '!'), string-length(b.t) from B b where contains(b.t, 'n')", "o"},
    {Language::Oql, "avg(B.y)", "o"},
    {Language::Rules, "q(x) :- B(root, x), To(x, y), t(y, n), n = 'inner'.  q(x) :- g(y, x), r(root, y).",
     "oprx"},
    {Language::Rules, "q(x) :- y(x, v), v < 0, (r.g)(root, z).", "oprx"},
    {Language::Rules, "q(x) :- To(x, y), To(y, x).", "or"},
    {Language::Rules, "q(x, v) :- (t.value())(x, v), (t.value())(y, v), x != y.", "or"},
    {Language::Rules, "q(x, y) :- To(x, y), t(x, _). q(x, z) :- q(x, y), q(y, z).", "r"},
    {Language::Rules,
     "q(v) :- s(x, x), (@id.value())(x, v). s(x, y) :- All(x, y). s(x, y) :- To(x, u), s(u, y).", "r"},
};

/// A document with its catalog.
struct Sample {
  Sample(fs::path document_file, const std::string& catalog_text)
      : file(std::move(document_file)), document(load_document(file)) {
    auto pool = std::make_unique<Terms>();
    Declarations declarations = parse_catalog(*pool, {catalog_text});
    catalog = std::make_unique<Catalog>(std::move(pool), std::move(declarations));
    terms = std::make_unique<Terms>(&catalog->terms());
  }
  Term read(Language language, const std::string& text) const {
    return catalog->resolve(*terms,
                            parse_query(*terms, language, {text}, catalog->declarations().namespaces));
  }
  std::string translate(Term query, Language from, Language to) const {
    return translate_query(*terms, query, from, to, catalog->declarations().namespaces);
  }

  fs::path file;
  Document document;
  std::unique_ptr<Catalog> catalog;
  std::unique_ptr<Terms> terms;
};

struct ScratchFolder {
  ScratchFolder() { fs::create_directories(path); }
  ~ScratchFolder() { fs::remove_all(path); }
  fs::path write(const std::string& name, const std::string& text) const {
    std::ofstream(path / name) << text;
    return path / name;
  }
  fs::path path = fs::temp_directory_path() / ("equipath-translate-" + std::to_string(getpid()));
};

TEST_CASE("a query in another of our languages, or in XPath, has the same answer") {
  const ScratchFolder folder;
  const Sample shelf(folder.write("shelf.xml", kShelfDocument), kShelfCatalog);
  for (const auto& [language, text, others] : kShelfQueries) {
    const Term query = shelf.read(language, text);
    const Answer expected = run(shelf.document, query).answer;
    for (const Language to : {Language::Oql, Language::Path, Language::Rules, Language::XPath}) {
      CAPTURE(text, language_name(to));
      CHECK(!expected.rows.empty());
      if (others.find(language_name(to)[0]) == std::string_view::npos) {
        CHECK_THROWS_WITH(shelf.translate(query, language, to), Catch::Contains("cannot express"));
        continue;
      }
      std::string translated;
      CHECK_NOTHROW(translated = shelf.translate(query, language, to));
      CAPTURE(translated);
      if (!translated.empty()) CHECK(run(shelf.document, shelf.read(to, translated)).answer == expected);
    }
  }
}

TEST_CASE("a count from a variable goes to rules only where edges and nodes count alike") {
  Terms terms;
  const auto in_rules = [&](const std::string& counted) {
    const std::string text = "select distinct x from a x where count(x." + counted + ") = 1";
    return translate_query(terms, parse_query(terms, Language::Oql, {text}), Language::Oql, Language::Rules);
  };
  CHECK(in_rules("b") == "q(x) :- a(root, x), ([count(b) = 1])(x, x).");
  for (const char* edges : {"_", "@_", "(b | c)"}) {
    CHECK_THROWS_WITH(in_rules(edges), Catch::Contains("rules cannot express"));
  }
}

/// Random queries that have an answer on the shelf.
std::vector<std::pair<Language, Term>> random_shelf_queries(const Sample& shelf, std::size_t count) {
  const testing::RandomQueries::Words words{
      {"b", "b", "t", "y", "p", "@id", "@to", "@all", "To", "All", "Peer", "#text"},
      {"x", "y", "item"},
      {"2", "inner", "%n%", ""}};
  testing::RandomQueries random(*shelf.terms, words, Catch::rngSeed());
  std::vector<std::pair<Language, Term>> queries;
  while (queries.size() < count) {
    const auto language = static_cast<Language>(queries.size() % 3);
    const Term query = shelf.catalog->resolve(*shelf.terms, random.query(language));
    try {
      const std::size_t rows =
          run(shelf.document, query, {.budget = Budget::of_polls(200'000)}).answer.rows.size();
      if (rows > 0 && rows < 100) queries.emplace_back(language, query);
    } catch (const OutOfBudget&) {
      continue;
    }
  }
  return queries;
}

std::optional<std::string> translation_if_any(const Sample& sample, Term query, Language from, Language to) {
  try {
    return sample.translate(query, from, to);
  } catch (const InputError& error) {
    CHECK(error.code == "unsupported");
    return std::nullopt;
  }
}

TEST_CASE("random queries keep their answers in translation") {
  const ScratchFolder folder;
  const Sample shelf(folder.write("shelf.xml", kShelfDocument), kShelfCatalog);
  std::map<Language, int> translated;
  for (const auto& [language, query] : random_shelf_queries(shelf, 1500)) {
    const Answer expected = run(shelf.document, query).answer;
    for (const Language to : {Language::Oql, Language::Path, Language::Rules, Language::XPath}) {
      const auto text = to == language ? std::nullopt : translation_if_any(shelf, query, language, to);
      if (!text) continue;
      ++translated[to];
      CAPTURE(print_query(query, language), *text);
      CHECK(run(shelf.document, shelf.read(to, *text)).answer == expected);
    }
  }
  for (const Language to : {Language::Oql, Language::Path, Language::Rules, Language::XPath})
    CHECK(translated[to] > 100);
}

/// Many queries as one, so that each store starts once: each becomes a module, and its rows one line.
class Batch {
 public:
  explicit Batch(const ScratchFolder& folder) : folder_(folder) {}

  void add(const Sample& sample, Language language, const std::string& text) {
    const Term query = sample.read(language, text);
    CAPTURE(text);
    const std::string xquery = sample.translate(query, language, Language::XQuery);
    const std::string name = "q" + std::to_string(checks_.size());
    const std::size_t body = xquery.rfind(";\n") == std::string::npos ? 0 : xquery.rfind(";\n") + 2;
    const std::string document = "doc(" + translation::xquery_string(sample.file.string()) + ")";
    std::string module = "module namespace m = 'urn:" + name + "';\n" + xquery.substr(0, body) +
                         "declare function m:rows() { " + document + " ! (" + xquery.substr(body) + ") };";
    // A library has no context item, and its names are in its own namespace.
    replace_all(module, "$root := root()", "$root := " + document);
    replace_all(module, "local:", "m:");
    for (std::size_t at = 0; (at = module.find("declare variable $", at)) != std::string::npos; at += 18) {
      const std::string variable = module.substr(at + 17, module.find(' ', at + 17) - at - 17);
      replace_all(module, variable, "$m:" + variable.substr(1));
    }
    folder_.write(name + ".xqm", module);
    imports_ += "import module namespace " + name + " = 'urn:" + name + "' at '" + name + ".xqm';\n";
    calls_ += (calls_.empty() ? "" : ", ") + ("local:line(" + name + ":rows())");

    std::vector<std::string> rows;
    for (const std::vector<Cell>& row : run(sample.document, query).answer.rows) {
      rows.emplace_back();
      for (const Cell& cell : row) rows.back() += shown(cell) + ",";
    }
    checks_.push_back({text + "\n" + xquery, rows, multiplicity(query) == Multiplicity::List});
  }

  void check() const {
    check_on("basex -w ");
    check_on(
        "java -XX:TieredStopAtLevel=1 -cp /usr/share/java/Saxon-HE.jar net.sf.saxon.Query -strip:none -q:");
  }

 private:
  void check_on(const std::string& store) const {
    const fs::path main = folder_.write("main.xq", imports_ + R"(
      declare option Q{http://www.w3.org/2010/xslt-xquery-serialization}method "text";
      declare function local:cell($c) {
        if ($c instance of array(*)) then "-"
        else if ($c instance of node()) then "#" || count(root($c)/descendant-or-self::node()/(. | @*)[. << $c])
        else "'" || translate($c, "&#10;", "~")
      };
      declare function local:line($rows) {
        string-join($rows ! (string-join((if (. instance of array(*) and exists(?*)) then ?* else .) ! (local:cell(.) || ",")) || ";"))
      };
      string-join(()" + calls_ + R"(), "&#10;"))");
    const fs::path output = folder_.path / "output.txt";
    const std::string command =
        "JAVA_ARGS='-XX:TieredStopAtLevel=1 -Dorg.basex.path=" + folder_.path.string() + "/' " + store +
        main.string() + " >" + output.string() + " 2>" + output.string() + ".errors";
    const int status = std::system(command.c_str());
    INFO(store << "\n" << testing::contents(output.string() + ".errors"));
    REQUIRE(status == 0);
    std::istringstream lines(testing::contents(output));
    for (Expectation check : checks_) {
      std::string line;
      std::getline(lines, line);
      std::vector<std::string> rows;
      std::istringstream cells(line);
      for (std::string row; std::getline(cells, row, ';');) rows.push_back(row);
      if (!check.ordered) std::ranges::sort(rows);
      if (!check.ordered) std::ranges::sort(check.rows);
      INFO(check.query);
      CHECK(rows == check.rows);
    }
  }

  struct Expectation {
    std::string query;
    std::vector<std::string> rows;
    bool ordered;
  };

  /// Whole names only.
  static void replace_all(std::string& text, const std::string& from, const std::string& to) {
    for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; ++at) {
      if (from.back() == ':' || std::isalnum(text[at + from.size()]) == 0) text.replace(at, from.size(), to);
    }
  }

  static std::string shown(const Cell& cell) {
    if (const auto* node = std::get_if<NodeId>(&cell)) return "#" + std::to_string(*node);
    if (!std::holds_alternative<std::string>(cell)) return "-";
    std::string text = "'" + std::get<std::string>(cell);
    std::ranges::replace(text, '\n', '~');
    return text;
  }

  const ScratchFolder& folder_;
  std::string imports_;
  std::string calls_;
  std::vector<Expectation> checks_;
};

TEST_CASE("random XQuery gives run's answer on BaseX and Saxon", "[.slow]") {
  const ScratchFolder folder;
  Batch batch(folder);
  const Sample shelf(folder.write("shelf.xml", kShelfDocument), kShelfCatalog);
  for (const auto& [language, query] : random_shelf_queries(shelf, 450)) {
    if (translation_if_any(shelf, query, language, Language::XQuery))
      batch.add(shelf, language, print_query(query, language));
  }
  batch.check();
}

TEST_CASE("the XQuery for each query gives run's answer on BaseX and Saxon") {
  const ScratchFolder folder;
  Batch batch(folder);
  const Sample shelf(folder.write("shelf.xml", kShelfDocument), kShelfCatalog);
  for (const Translatable& one : kShelfQueries) batch.add(shelf, one.language, one.text);
  for (const std::string name : {"school", "schools", "bibliography", "mondial"}) {
    const fs::path corpus = testing::project_file("corpora/" + name);
    const auto document =
        name == "mondial" ? testing::outside_data("mondial/mondial-europe.xml") : corpus / (name + ".xml");
    if (!document) continue;
    const Sample sample(*document, testing::contents(corpus / (name + ".catalog")));
    for (const fs::path& file : fs::directory_iterator(corpus / "queries")) {
      const Language language = language_named(file.extension().string().substr(1)).value_or(Language::XPath);
      if (language <= Language::Rules) batch.add(sample, language, testing::contents(file));
    }
  }
  batch.check();
}

}  // namespace
}  // namespace equipath
