// How fast and how completely `implies` decides, in process. Times are CPU time.
//
//   implication cases                     the shipped cases
//   implication random COUNT [FAMILY...]  fresh cases of each family, with 1 s for each
//   implication growth                    catalogs of 100 to 10,000 constraints, each in a process of its own

#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <boost/json.hpp>
#include <ctime>
#include <fstream>
#include <map>

#include "corpora/implications.hpp"
#include "frontend/frontend.hpp"
#include "reasoner/reasoner.hpp"

namespace equipath {
namespace {

double cpu_micros() {
  timespec now{};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) * 1e6 + static_cast<double>(now.tv_nsec) / 1e3;
}

struct Timing {
  std::string verdict;
  std::string method;
  double loading;   // parsing and compiling the catalog
  double deciding;  // parsing the goal, deciding, and checking or shrinking
};

Timing time_implication(const corpora::Implication& question, std::chrono::seconds limit) {
  const double start = cpu_micros();
  auto pool = std::make_unique<Terms>();
  Declarations declarations = parse_catalog(*pool, {question.catalog});
  const Theory theory(std::make_shared<const Catalog>(std::move(pool), std::move(declarations)));
  const double loaded = cpu_micros();
  Terms terms(&theory.terms());
  const Decision decision = decide(
      theory, terms, implication(terms, parse_constraint(terms, {question.goal}), false), Budget(limit));
  const char* verdict = decision.verdict == Verdict::Proved    ? "proved"
                        : decision.verdict == Verdict::Refuted ? "refuted"
                                                               : "unknown";
  return {verdict, decision.method, loaded - start, cpu_micros() - loaded};
}

class Tally {
 public:
  void add(const std::string& family, const corpora::Implication& question,
           const std::string& expected = "") {
    const Timing timing = time_implication(question, std::chrono::seconds(1));
    if (timing.verdict == "unknown" || (!expected.empty() && timing.verdict != expected) ||
        timing.deciding > 2e5) {
      fmt::print("{} in {:.0f} ms: {} |= {}\n", timing.verdict, timing.deciding / 1e3, question.catalog,
                 question.goal);
    }
    wrong_ += !expected.empty() && timing.verdict != expected ? 1 : 0;
    ++methods_[timing.verdict + " " + timing.method];
    for (const std::string& row : {family, std::string("~all")}) families_[row].push_back(timing);
  }

  int report() {
    fmt::print("{:18} {:>6} {:>7} {:>7} {:>7} {:>9} {:>9} {:>9} {:>9}\n", "family", "cases", "proved",
               "refuted", "unknown", "load us", "median us", "99% us", "max us");
    for (auto& [family, timings] : families_) {
      const auto count = [&timings = timings](const char* verdict) {
        return std::ranges::count(timings, verdict, &Timing::verdict);
      };
      std::ranges::sort(timings, {}, &Timing::loading);
      const double loading = timings[timings.size() / 2].loading;
      std::ranges::sort(timings, {}, &Timing::deciding);
      fmt::print("{:18} {:6} {:7} {:7} {:7} {:9.0f} {:9.0f} {:9.0f} {:9.0f}\n", family, timings.size(),
                 count("proved"), count("refuted"), count("unknown"), loading,
                 timings[timings.size() / 2].deciding, timings[timings.size() * 99 / 100].deciding,
                 timings.back().deciding);
    }
    for (const auto& [method, count] : methods_) fmt::print("{:6} {}\n", count, method);
    return wrong_ == 0 ? 0 : 1;
  }

 private:
  std::map<std::string, std::vector<Timing>> families_;
  std::map<std::string, int> methods_;
  int wrong_ = 0;
};

int shipped_cases() {
  Tally tally;
  std::ifstream file(EQUIPATH_SOURCE_DIR "/tests/cases/implication.jsonl");
  for (std::string line; std::getline(file, line);) {
    const boost::json::value one = boost::json::parse(line);
    const auto field = [&](const char* name) { return std::string(one.at(name).as_string()); };
    tally.add(field("family"), {field("catalog"), field("goal")}, field("expect"));
  }
  return tally.report();
}

int fresh_cases(int count, std::vector<std::string> families) {
  if (families.empty()) families.assign(corpora::kPaperFamilies.begin(), corpora::kPaperFamilies.end());
  Tally tally;
  for (const std::string& family : families) {
    std::mt19937 random(count);
    for (int made = 0; made < count; ++made) tally.add(family, corpora::random_implication(random, family));
  }
  return tally.report();
}

int growth() {
  fmt::print("{:15} {:>11} {:8} {:13} {:>8} {:>9} {:>6}\n", "shape", "constraints", "verdict", "method",
             "load ms", "decide ms", "MB");
  for (std::string_view shape : corpora::kLargeShapes) {
    for (bool implied : {true, false}) {
      for (std::size_t size : {100, 1000, 10000}) {
        std::fflush(stdout);
        if (fork() != 0) {
          wait(nullptr);
          continue;
        }
        const Timing timing =
            time_implication(corpora::large_implication(shape, size, implied), std::chrono::seconds(30));
        rusage usage{};
        getrusage(RUSAGE_SELF, &usage);
        fmt::print("{:15} {:11} {:8} {:13} {:8.1f} {:9.1f} {:6}\n", shape, size, timing.verdict,
                   timing.method, timing.loading / 1e3, timing.deciding / 1e3, usage.ru_maxrss / 1024);
        return 0;
      }
    }
  }
  return 0;
}

}  // namespace
}  // namespace equipath

int main(int count, char** words) {
  const std::vector<std::string> arguments(words + 1, words + count);
  if (arguments == std::vector<std::string>{"cases"}) return equipath::shipped_cases();
  if (arguments == std::vector<std::string>{"growth"}) return equipath::growth();
  if (arguments.size() >= 2 && arguments[0] == "random") {
    return equipath::fresh_cases(std::atoi(arguments[1].c_str()), {arguments.begin() + 2, arguments.end()});
  }
  fmt::print(stderr, "usage: implication cases | random COUNT [FAMILY...] | growth\n");
  return 2;
}
