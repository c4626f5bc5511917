// The two queries of Buneman, Fan and Weinstein's school on 100,000 students, and the rewrite of one into the
// other. Usage: school [STUDENTS].

#include <fmt/core.h>

#include <algorithm>
#include <fstream>
#include <iterator>

#include "corpora/corpora.hpp"
#include "frontend/frontend.hpp"
#include "rewriter/rewriter.hpp"
#include "store/store.hpp"

namespace equipath {
namespace {

std::string school_file(const std::string& name) {
  std::ifstream file(std::string(EQUIPATH_SOURCE_DIR) + "/corpora/school/" + name);
  return {std::istreambuf_iterator<char>(file), {}};
}

double median_millis(int rounds, const std::function<std::chrono::nanoseconds()>& timed) {
  std::vector<std::chrono::nanoseconds> times(rounds);
  std::ranges::generate(times, timed);
  std::ranges::sort(times);
  return std::chrono::duration<double, std::milli>(times[times.size() / 2]).count();
}

int compare_school_queries(std::size_t students) {
  auto pool = std::make_unique<Terms>();
  Declarations declarations = parse_catalog(*pool, {school_file("school.catalog")});
  const auto catalog = std::make_shared<const Catalog>(std::move(pool), std::move(declarations));
  const auto theory = std::make_shared<const Theory>(catalog);
  const Rewriter rewriter(theory);
  const auto read = [&](Terms& terms, const std::string& name) {
    return catalog->resolve(terms, parse_query(terms, Language::Oql, {school_file("queries/" + name)}));
  };

  const double rewriting = median_millis(201, [&] {
    Terms fresh(&theory->terms());
    const Term query = read(fresh, "q1.oql");
    const auto start = Budget::Clock::now();
    rewriter.rewrite(fresh, query, {}, Budget::unlimited());
    return Budget::Clock::now() - start;
  });

  Terms terms(&theory->terms());
  const Term first = read(terms, "q1.oql");
  const Document document = parse_document(corpora::school(students));
  const std::pair<const char*, Term> queries[] = {
      {"Q1", first},
      {"Q2", read(terms, "q2.oql")},
      {"The plan for Q1", rewriter.rewrite(terms, first, {}, Budget::unlimited()).plan}};
  const Answer expected = run(document, first).answer;
  bool same = true;
  double slowest = 0;
  fmt::print("{} students, {} rows\n\n| Query | Time | Gain |\n|---|---|---|\n", students,
             expected.rows.size());
  for (const auto& [name, query] : queries) {
    const double millis = median_millis(5, [&, term = query] {
      const RunResult result = run(document, term);
      same = same && result.answer == expected;
      return result.time;
    });
    if (slowest == 0) slowest = millis;
    fmt::print("| {} | {:.2f} ms | {:.0f}x |\n", name, millis, slowest / millis);
  }
  fmt::print("\nRewriting Q1, with no cache and its proof checked: {:.2f} ms\n", rewriting);
  if (!same) fmt::print("THE ANSWERS DIFFER\n");
  return same ? 0 : 1;
}

}  // namespace
}  // namespace equipath

int main(int count, char** arguments) {
  return equipath::compare_school_queries(count > 1 ? std::stoul(arguments[1]) : 100000);
}
