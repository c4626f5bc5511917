// How containment scales.
//
//   containment              time and memory from 2 to 20 atoms, for several families of true containments
//   containment CASES.jsonl  times over a file of cases, such as tests/cases/containment.jsonl
//
// Times are CPU time for parsing, deciding and checking. Memory is the peak of a process that does only that.

#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <boost/json/parse.hpp>
#include <ctime>
#include <fstream>
#include <map>

#include "frontend/frontend.hpp"
#include "model/core.hpp"
#include "reasoner/reasoner.hpp"
#include "reasoner/summaries/summaries.hpp"

namespace {

using namespace equipath;
using Queries = std::pair<std::string, std::string>;

constexpr std::chrono::seconds kBudget{10};

double cpu_micros() {
  timespec now{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &now);
  return static_cast<double>(now.tv_sec) * 1e6 + static_cast<double>(now.tv_nsec) / 1e3;
}

std::string verdict_of(const Theory& theory, const Queries& queries, bool summaries_alone) {
  Terms terms(&theory.terms());
  const Term left = parse_query(terms, Language::Rules, {queries.first});
  const Claim claim = containment(terms, left, parse_query(terms, Language::Rules, {queries.second}), false);
  Budget budget(kBudget);
  if (!summaries_alone) {
    const Verdict verdict = decide(theory, terms, claim, budget).verdict;
    return verdict == Verdict::Proved ? "proved" : verdict == Verdict::Refuted ? "refuted" : "unknown";
  }
  Core core(terms);
  const Question question{theory, terms, claim, core.condition(claim.given), core.condition(claim.goal)};
  const Attempt attempt = start_summaries(question)(budget);
  if (!attempt.proof) return attempt.counterexample ? "refuted" : "unknown";
  try {
    Replay replay{theory.catalog(), terms, budget, {}};
    check_proof(replay, claim, *attempt.proof);
    return "proved";
  } catch (const OutOfBudget&) {
    return "unknown";
  }
}

/// A rule for q(v0, v1) whose atoms have these paths, and ends given by `ends`.
template <typename Ends>
std::string rule_of(int atoms, const std::string& path, const Ends& ends) {
  std::string text = "q(v0, v1) :- ";
  for (int i = 0; i < atoms; ++i) {
    const auto [from, to] = ends(i);
    text += fmt::format("({})(v{}, v{}){}", fmt::format(fmt::runtime(path), i), from, to,
                        i + 1 == atoms ? "." : ", ");
  }
  return text;
}

std::string repeated(const std::string& text, int times) {
  return times == 0 ? "" : text + repeated(text, times - 1);
}

Queries chain(int atoms) {
  const auto ends = [&](int i) { return std::pair(i == 0 ? 0 : i + 1, i + 1 == atoms ? 1 : i + 2); };
  return {rule_of(atoms, "a+.b+", ends), rule_of(atoms, "a*.a.b.b*", ends)};
}

Queries star(int atoms) {
  const auto ends = [](int i) { return std::pair(i < 2 ? i : 2, i < 2 ? 2 : i + 1); };
  return {rule_of(atoms, "(a{}|b)+", ends), rule_of(atoms, "(a{0}|b).(a{0}|b)*", ends)};
}

/// Each variable is joined to the two before it, so that no atom folds into another.
std::pair<int, int> strip_ends(int i) { return {(i + 1) / 2 + 1, i == 0 ? 0 : (i + 1) / 2 - i % 2}; }
Queries strip(int atoms) {
  return {rule_of(atoms, "a{}+", strip_ends), rule_of(atoms, "a{0}.(a{0}.a{0})* | (a{0}.a{0})+", strip_ends)};
}
Queries uniform_strip(int atoms) {
  return {rule_of(atoms, "a+", strip_ends), rule_of(atoms, "a.(a.a)* | (a.a)+", strip_ends)};
}

Queries datalog(int atoms) {
  std::string rules = "q(x, y) :- a(x, y). q(v0, y) :- ";
  for (int i = 0; i + 1 < atoms; ++i)
    rules += fmt::format("{}(v{}, v{}), ", i % 2 == 0 ? "q" : "b", i, i + 1);
  return {rules + fmt::format("q(v{}, y).", atoms - 1), "q(x, y) :- (a.(b?.a)*)(x, y)."};
}

Queries long_path(int size) {
  return {"q(x, y) :- (" + repeated("a+.^b.", size) + "a)(x, y).",
          "q(x, y) :- (" + repeated("(a.^a)*.a+.^b.", size) + "a)(x, y)."};
}

/// The nth letter from the end: any deterministic automaton has 2^n states.
Queries nth_from_end(int size) {
  const std::string tail = repeated(".(a|b)", size);
  return {"q(x, y) :- ((a|b)+" + tail + ")(x, y).",
          "q(x, y) :- ((a|b)*.a" + tail + " | (a|b)*.b" + tail + ")(x, y)."};
}

/// Prints a cell from a process of its own, and says whether the question was decided.
bool measure(const Theory& theory, const Queries& queries, bool summaries_alone) {
  std::fflush(stdout);
  if (fork() == 0) {
    const auto started = std::chrono::steady_clock::now();
    const double before = cpu_micros();
    const std::string verdict = verdict_of(theory, queries, summaries_alone);
    const double spent = (cpu_micros() - before) / 1e3;
    const std::chrono::duration<double> wall = std::chrono::steady_clock::now() - started;
    rusage usage{};
    getrusage(RUSAGE_SELF, &usage);
    const std::string time = verdict == "proved" ? fmt::format("{:.1f} ms", spent)
                                                 : fmt::format("{} after {:.2f} s ({:.1f} s of CPU)", verdict,
                                                               wall.count(), spent / 1e3);
    fmt::print(" {}, {} MiB |", time, usage.ru_maxrss / 1024);
    std::fflush(stdout);
    _exit(verdict == "proved" ? 0 : 1);
  }
  int status = 0;
  wait(&status);
  return status == 0;
}

void show_growth(const Theory& theory) {
  const std::pair<const char*, Queries (*)(int)> families[] = {{"chain", chain},
                                                               {"star", star},
                                                               {"strip", strip},
                                                               {"strip of one label", uniform_strip},
                                                               {"datalog", datalog},
                                                               {"long path", long_path},
                                                               {"nth from the end", nth_from_end}};
  for (const bool summaries_alone : {false, true}) {
    fmt::print("\n| {} | 2 | 4 | 8 | 12 | 16 | 20 |\n|---|---|---|---|---|---|---|\n",
               summaries_alone ? "Summaries alone" : "All methods");
    for (const auto& [name, family] : families) {
      fmt::print("| {} |", name);
      for (const int size : {2, 4, 8, 12, 16, 20}) {
        if (!measure(theory, family(size), summaries_alone)) break;
      }
      fmt::print("\n");
    }
  }
}

void show_cases(const Theory& theory, std::ifstream cases) {
  std::map<std::string, std::vector<double>> times;
  std::map<std::string, int> verdicts;
  for (std::string line; std::getline(cases, line);) {
    const boost::json::object one = boost::json::parse(line).as_object();
    const auto field = [&](const char* name) { return std::string(one.at(name).as_string()); };
    const double before = cpu_micros();
    const std::string verdict = verdict_of(theory, {field("left"), field("right")}, false);
    times["all"].push_back(times[field("family")].emplace_back(cpu_micros() - before));
    ++verdicts[one.at("expect").is_string() && field("expect") != verdict ? "wrong" : verdict];
    if (verdict == "unknown" || times["all"].back() > 1e5)
      fmt::print("{} in {:.0f} us: {}\n", verdict, times["all"].back(), line);
  }
  for (auto& [family, micros] : times) {
    std::ranges::sort(micros);
    fmt::print("{:8} {:5} cases: median {:.0f} us, slowest {:.0f} us\n", family, micros.size(),
               micros[micros.size() / 2], micros.back());
  }
  for (const auto& [verdict, count] : verdicts) fmt::print("{} {}\n", count, verdict);
}

}  // namespace

int main(int count, char** arguments) {
  const Theory theory(std::make_shared<Catalog>(std::make_unique<Terms>(), Declarations()));
  count > 1 ? show_cases(theory, std::ifstream(arguments[1])) : show_growth(theory);
}
