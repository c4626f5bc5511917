// The library as a program uses it: a cached shape, and equipath::XmlDocument beside plain pugixml on
// XPathMark.

#include <fmt/core.h>

#include <algorithm>
#include <fstream>

#include "bench/timing.hpp"
#include "equipath/pugixml.hpp"

namespace equipath::bench {
namespace {

constexpr double kLongMicros = 1000;

void print_cached_shape(const Engine& engine) {
  constexpr int kQueries = 2000;
  std::vector<std::string> queries;
  queries.reserve(kQueries);
  for (int i = 0; i < kQueries; ++i) queries.push_back(fmt::format("//person[@id = 'person{}']/name", i));
  const Options options{.lang = "xpath", .target = "pugixml"};
  const double micros = best_of(11, [&] {
    return micros_of([&] {
      for (const std::string& query : queries) engine.rewrite(query, options);
    });
  });
  fmt::print("A cached shape, with a new literal each time: {:.1f} µs\n\n", micros / kQueries);
}

void print_xpathmark(XmlDocument& document) {
  const pugi::xml_document& plain = document;
  fmt::print("| Query | pugixml | Drop-in, first run | Later runs |\n|---|---:|---:|---:|\n");
  std::ifstream lines(kData / "xmark" / "xpathmark.tsv");
  double worst_first = 0;
  double worst_later = 0;
  for (std::string name, query; std::getline(lines, name, '\t') && std::getline(lines, query);) {
    const auto run_plain = [&] { return micros_of([&] { plain.select_nodes(query.c_str()); }); };
    const auto run_ours = [&] { return micros_of([&] { document.select_nodes(query.c_str()); }); };
    double theirs = 0;
    try {
      theirs = run_plain();
    } catch (const pugi::xpath_exception&) {
      continue;
    }
    if (theirs < kLongMicros) continue;
    double first = 1e18;
    double later = 1e18;
    for (int rounds = theirs > 100 * kLongMicros ? 7 : 41; rounds > 0; --rounds) {
      // A new engine has no plans. Its catalog is loaded and compiled before the clock starts.
      document.use(Engine::from_document(document));
      document.plan("//*");
      run_plain();
      first = std::min(first, run_ours());
      theirs = std::min(theirs, run_plain());
      later = std::min(later, run_ours());
    }
    if (theirs < kLongMicros) continue;
    fmt::print("| {} | {:.1f} ms | {:.2f} | {:.2f} |\n", name, theirs / 1000, first / theirs, later / theirs);
    worst_first = std::max(worst_first, first / theirs);
    worst_later = std::max(worst_later, later / theirs);
  }
  fmt::print("| Worst | | {:.2f} | {:.2f} |\n", worst_first, worst_later);
}

}  // namespace
}  // namespace equipath::bench

int main() {
  using namespace equipath;
  XmlDocument document;
  if (!document.load_file((bench::kData / "xmark" / "auction.xml").c_str())) {
    fmt::print("Skipped: XMark's document is absent.\n");
    return 0;
  }
  bench::print_cached_shape(Engine::from_document(document));
  bench::print_xpathmark(document);
}
