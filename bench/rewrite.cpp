// What a rewrite costs when a query is seen for the first time, with its catalog loaded and its proofs
// checked. Usage: rewrite [first|threads|catalog] [-v]
// With -v, each query has a line: its rewrite in µs, its edits, and pugixml's µs for it and for its plan.

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <filesystem>
#include <fstream>
#include <iterator>
#include <pugixml.hpp>
#include <sstream>

#include "bench/timing.hpp"
#include "corpora/joins.hpp"
#include "frontend/frontend.hpp"
#include "rewriter/rewriter.hpp"
#include "store/store.hpp"

namespace equipath {
namespace {

namespace fs = std::filesystem;

using namespace bench;

std::string text_of_file(const fs::path& path) {
  std::ifstream file(path);
  return {std::istreambuf_iterator<char>(file), {}};
}

double quantile(std::vector<double> values, double share) {
  std::ranges::sort(values);
  const double rank = share * static_cast<double>(values.size() - 1);
  const auto below = static_cast<std::size_t>(rank);
  return std::lerp(values[below], values[std::min(below + 1, values.size() - 1)],
                   rank - static_cast<double>(below));
}

class LoadedCatalog {
 public:
  explicit LoadedCatalog(const std::function<Declarations(Terms&)>& declare)
      : theory_(compile(declare)), rewriter_(theory_) {}
  explicit LoadedCatalog(const std::string& text)
      : LoadedCatalog([&](Terms& terms) { return parse_catalog(terms, {text}); }) {}

  double rewrite_micros(Language language, const std::string& text, RewriteOptions options = {},
                        int rounds = 21) {
    options.xpath = language == Language::XPath;
    return best_of(rounds, [&] {
      Terms terms(&theory_->terms());
      const Term query = theory_->catalog().resolve(terms, parse_query(terms, language, {text}));
      Rewrite found;
      const double micros =
          micros_of([&] { found = rewriter_.rewrite(terms, query, options, Budget::unlimited()); });
      edits = found.edits.size();
      plan = print_query(found.plan, language);
      return micros;
    });
  }

  // Of the latest rewrite.
  std::size_t edits = 0;
  std::string plan;

 private:
  static std::shared_ptr<const Theory> compile(const std::function<Declarations(Terms&)>& declare) {
    auto terms = std::make_unique<Terms>();
    Declarations declarations = declare(*terms);
    return std::make_shared<const Theory>(
        std::make_shared<const Catalog>(std::move(terms), std::move(declarations)));
  }

  std::shared_ptr<const Theory> theory_;
  Rewriter rewriter_;
};

LoadedCatalog catalog_of(const std::string& corpus) {
  return LoadedCatalog(text_of_file(kProject / "corpora" / corpus / (corpus + ".catalog")));
}

struct Timing {
  std::string query;
  double micros;
  std::size_t edits;
  double pugixml_micros = 0;
  double plan_micros = 0;
};

void time_corpora(std::vector<Timing>& timings) {
  for (const std::string name : {"school", "schools", "bibliography", "mondial"}) {
    LoadedCatalog catalog = catalog_of(name);
    for (const fs::directory_entry& file : fs::directory_iterator(kProject / "corpora" / name / "queries")) {
      const Language language = language_named(file.path().extension().string().substr(1)).value();
      const double micros = catalog.rewrite_micros(language, text_of_file(file));
      timings.push_back({name + "/" + file.path().filename().string(), micros, catalog.edits});
    }
  }
}

void time_workload(std::vector<Timing>& timings, const std::string& name, const fs::path& file) {
  pugi::xml_document document;
  if (!document.load_file(file.c_str())) return fmt::print("Skipped {}: its document is absent.\n", name);
  LoadedCatalog catalog([&](Terms& terms) { return discover(terms, document); });
  std::istringstream lines(text_of_file(kProject / "tests" / "cases" / "xpath-workload.tsv"));
  for (std::string source, kind, query, rest;
       std::getline(lines, source, '\t') && std::getline(lines, kind, '\t') &&
       std::getline(lines, query, '\t') && std::getline(lines, rest);) {
    if (source != name) continue;
    const double micros = catalog.rewrite_micros(Language::XPath, query, {.target = Target::Pugixml});
    const auto time_of = [&](const std::string& text) {
      return best_of(5, [&] { return micros_of([&] { document.select_nodes(text.c_str()); }); });
    };
    timings.push_back({query, micros, catalog.edits, time_of(query), time_of(catalog.plan)});
  }
}

void print_first_rewrites(bool verbose) {
  std::vector<Timing> timings;
  time_corpora(timings);
  time_workload(timings, "xmark", kData / "xmark" / "auction.xml");
  time_workload(timings, "mondial", kData / "mondial" / "mondial-europe.xml");
  std::vector<double> all;
  std::vector<double> unchanged;
  std::vector<double> shares;
  for (const Timing& timing : timings) {
    if (verbose)
      fmt::print("{:.0f}\t{}\t{:.0f}\t{:.1f}\t{}\n", timing.micros, timing.edits, timing.pugixml_micros,
                 timing.plan_micros, timing.query);
    all.push_back(timing.micros);
    if (timing.edits == 0) unchanged.push_back(timing.micros);
    if (timing.pugixml_micros > 0) shares.push_back(100 * timing.micros / timing.pugixml_micros);
  }
  fmt::print(
      "| A first rewrite, over {} queries | |\n|---|---|\n| Median | {:.0f} µs |\n| 99th percentile | {:.0f} "
      "µs |\n| Slowest | {:.0f} µs |\n",
      all.size(), quantile(all, 0.5), quantile(all, 0.99), quantile(all, 1));
  if (!unchanged.empty())
    fmt::print("| Median of those that stay as they are | {:.0f} µs |\n", quantile(unchanged, 0.5));
  if (!shares.empty())
    fmt::print("| Median share of pugixml's time for the original | {:.0f}% |\n", quantile(shares, 0.5));
  fmt::print("\n");
}

/// Back and forth between courses and students, with a literal at the far end.
std::string chain_of(int variables) {
  std::string text = "select distinct v1.CName from Courses v1";
  for (int i = 2; i <= variables; ++i)
    text += fmt::format(", v{}.{} v{}", i - 1, i % 2 == 0 ? "Enrolled" : "Taking", i);
  return text + fmt::format(" where v{}.Name = \"x\"", variables);
}

void print_threads() {
  fmt::print("| Queries | Median | Slowest | Gain on two threads | Its least | Its most |\n");
  fmt::print("|---|---:|---:|---:|---:|---:|\n");
  const auto print_row = [](const std::string& name, Language language,
                            const std::vector<corpora::Join>& queries,
                            const RewriteOptions& two = {.threads = 2}) {
    std::vector<double> alone;
    std::vector<double> gains;
    for (const auto& [corpus, query] : queries) {
      LoadedCatalog catalog = catalog_of(corpus);
      const int rounds = queries.size() > 1 ? 15 : 101;
      alone.push_back(catalog.rewrite_micros(language, query, {.threads = 1}, rounds));
      gains.push_back(alone.back() / catalog.rewrite_micros(language, query, two, rounds));
    }
    fmt::print("| {} | {:.2f} ms | {:.2f} ms | {:.2f}x | {:.2f}x | {:.2f}x |\n", name,
               quantile(alone, 0.5) / 1000, quantile(alone, 1) / 1000, quantile(gains, 0.5),
               quantile(gains, 0), quantile(gains, 1));
  };
  print_row("A chain of 3 variables", Language::Oql, {{"school", chain_of(3)}});
  print_row("A chain of 12", Language::Oql, {{"school", chain_of(12)}});
  for (const bool stars : {false, true}) {
    std::vector<corpora::Join> joins;
    for (std::uint32_t seed = 0; seed < 45; ++seed)
      joins.push_back(corpora::random_join(8 + seed % 5, stars, seed));
    print_row(stars ? "45 such joins with stars" : "45 random joins of 8 to 12", Language::Oql, joins);
    print_row("The same, with a second thread from the start", Language::Oql, joins,
              {.threads = 2, .worth_a_thread = {}});
  }
  print_row("A recursive program", Language::Rules,
            {{"bibliography",
              text_of_file(kProject / "corpora" / "bibliography" / "queries" / "influence.rules")}});
  fmt::print("\n");
}

/// So many more databases like the school's, which its queries do not touch.
std::string other_databases(int count) {
  std::string text;
  for (int i = 0; i < count; ++i) {
    text += fmt::format(
        "A{0}.r{0} <= B{0}; B{0}.s{0} <= A{0}; at A{0} {{ r{0} <= ^s{0}; }} at B{0} {{ s{0} <= ^r{0}; }} key "
        "A{0} by k;\n",
        i);
  }
  return text;
}

void print_catalog_growth() {
  const std::string school = text_of_file(kProject / "corpora" / "school" / "school.catalog");
  fmt::print("| Constraints | Rewriting a join of three | Ratio |\n|---|---|---|\n");
  double smallest = 0;
  for (const int others : {0, 9, 99, 999}) {
    const double micros =
        LoadedCatalog(school + other_databases(others)).rewrite_micros(Language::Oql, chain_of(3), {}, 101);
    if (smallest == 0) smallest = micros;
    fmt::print("| {} | {:.0f} µs | {:.2f} |\n", 5 * (1 + others), micros, micros / smallest);
  }
  const fs::path docbook = "/usr/share/xml/docbook/schema/dtd/4.5/docbookx.dtd";
  if (!fs::exists(docbook)) return fmt::print("\nSkipped DocBook: its DTD is absent.\n");
  LoadedCatalog schema([&](Terms& terms) {
    return import_catalog(terms, {text_of_file(docbook), docbook}, {"book"});
  });
  fmt::print("\n| Under DocBook 4.5 | Rewriting | Edits |\n|---|---|---|\n");
  for (const char* query : {"//chapter[title]/title", "//sect1//para[emphasis]",
                            "//varlistentry[term]/listitem", "/book/preface//chapter"}) {
    const double micros = schema.rewrite_micros(Language::XPath, query);
    fmt::print("| `{}` | {:.0f} µs | {} |\n", query, micros, schema.edits);
  }
}

}  // namespace
}  // namespace equipath

int main(int count, char** arguments) {
  const std::vector<std::string> asked(arguments + 1, arguments + count);
  const auto wants = [&](const char* table) { return asked.empty() || std::ranges::count(asked, table) > 0; };
  if (wants("first")) equipath::print_first_rewrites(std::ranges::count(asked, "-v") > 0);
  if (wants("threads")) equipath::print_threads();
  if (wants("catalog")) equipath::print_catalog_growth();
}
