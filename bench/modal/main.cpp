// Satisfiability of the LWB formulas for modal K, against Konclude, and of the PDL counters.
//
// Usage: modal [--alone] [--seconds N] [FAMILY...]
// Each formula runs in a process of its own with a limit on its CPU time. A family's formulas grow, so each
// side stops at its first time-out in it.

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <fstream>
#include <functional>
#include <iterator>

#include "bench/modal/formulas.hpp"
#include "reasoner/modal/satisfiable.hpp"

namespace equipath::bench {
namespace {

namespace fs = std::filesystem;

constexpr int kNotInstalled = 127;

struct Run {
  int status;  // -1 if it was stopped
  double seconds;
};

Run run_limited(int seconds, const std::function<int()>& work) {
  std::fflush(stdout);
  const pid_t child = fork();
  if (child == 0) {
    const rlimit limit{static_cast<rlim_t>(seconds), static_cast<rlim_t>(seconds)};
    setrlimit(RLIMIT_CPU, &limit);
    alarm(60 * seconds);  // in case it hangs idle
    _exit(work());
  }
  int status = 0;
  rusage usage{};
  wait4(child, &status, 0, &usage);
  const auto in_seconds = [](timeval time) { return time.tv_sec + time.tv_usec / 1e6; };
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1,
          in_seconds(usage.ru_utime) + in_seconds(usage.ru_stime)};
}

struct Family {
  fs::path file;
  bool negated;      // its formulas are to be proved, not satisfied
  Verdict expected;  // of the claim that there is no model

  Term condition(Terms& terms, const std::string& line) const {
    const Term formula = read_formula(terms, line);
    return negated ? terms.negation(formula) : formula;
  }
};

std::pair<Verdict, double> ask_equipath(const Family& family, const std::string& line, int seconds) {
  const Run run = run_limited(seconds, [&] {
    auto pool = std::make_unique<Terms>();
    Declarations declarations;
    declarations.constraints.push_back({family.condition(*pool, line)});
    const Theory theory(std::make_shared<Catalog>(std::move(pool), std::move(declarations)));
    Terms terms(&theory.terms());
    return static_cast<int>(decide_nothing_fits(theory, terms, Budget::unlimited()).verdict);
  });
  return {run.status < 0 ? Verdict::Unknown : static_cast<Verdict>(run.status), run.seconds};
}

std::pair<Verdict, double> ask_konclude(const Family& family, const std::string& line, int seconds) {
  const std::string stem = fs::temp_directory_path() / fmt::format("equipath-modal-{}", getpid());
  const std::string input = stem + ".ofn";
  const std::string output = stem + ".out";
  Terms terms;
  std::ofstream(input) << as_ontology(family.condition(terms, line));
  const Run run = run_limited(seconds, [&] {
    dup2(open("/dev/null", O_WRONLY), STDOUT_FILENO);
    execlp("Konclude", "Konclude", "satisfiability", "-w", "2", "-i", input.c_str(), "-x", "urn:k#Goal", "-o",
           output.c_str(), nullptr);
    return kNotInstalled;
  });
  if (run.status == kNotInstalled) throw std::runtime_error("Konclude is not installed; use --alone");
  std::string answer;
  std::ifstream(output) >> answer;
  fs::remove(input);
  fs::remove(output);
  return {answer == "true"    ? Verdict::Refuted
          : answer == "false" ? Verdict::Proved
                              : Verdict::Unknown,
          run.seconds};
}

struct Score {
  int solved = 0;
  int wrong = 0;
  double seconds = 0;  // on those solved

  void add(const Score& more) {
    solved += more.solved;
    wrong += more.wrong;
    seconds += more.seconds;
  }
  std::string text() const { return fmt::format("{:4} solved, {} wrong, {:6.2f} s", solved, wrong, seconds); }
};

Score score(const Family& family, int seconds, decltype(ask_equipath) ask) {
  Score total;
  for (const std::string& line : formula_lines(family.file)) {
    const auto [verdict, spent] = ask(family, line, seconds);
    if (verdict == Verdict::Unknown) break;
    total.add(verdict == family.expected ? Score{1, 0, spent} : Score{0, 1, 0});
  }
  return total;
}

int run_families(std::vector<std::string> arguments) {
  const bool alone = std::erase(arguments, "--alone") > 0;
  int seconds = 5;
  if (const auto option = std::ranges::find(arguments, "--seconds"); arguments.end() - option >= 2) {
    seconds = std::stoi(option[1]);
    arguments.erase(option, option + 2);
  }
  const fs::path data = fs::path(EQUIPATH_SOURCE_DIR) / "../shared/data";
  if (!fs::exists(data / "lwb-k")) {
    fmt::print("skipped: {} is absent\n", (data / "lwb-k").string());
    return 0;
  }
  std::vector<Family> families;
  for (const fs::directory_entry& entry : fs::directory_iterator(data / "lwb-k")) {
    const fs::path& file = entry.path();
    families.push_back(
        {file, true, file.stem().string().ends_with("_p") ? Verdict::Proved : Verdict::Refuted});
  }
  std::ranges::sort(families, {}, &Family::file);
  families.push_back({data / "pdl/formulae_exp_sat.txt", false, Verdict::Refuted});
  families.push_back({data / "pdl/formulae_exp_unsat.txt", false, Verdict::Proved});

  Score ours;
  Score theirs;
  int wrong = 0;
  for (const Family& family : families) {
    const std::string name = family.file.stem();
    if (!arguments.empty() && std::ranges::count(arguments, name) == 0) continue;
    const Score own = score(family, seconds, ask_equipath);
    wrong += own.wrong;
    fmt::print("{:20} equipath {}", name, own.text());
    if (family.negated) ours.add(own);
    if (family.negated && !alone) {
      const Score peer = score(family, seconds, ask_konclude);
      theirs.add(peer);
      fmt::print("   Konclude {}", peer.text());
    }
    fmt::print("\n");
  }
  fmt::print("{:20} equipath {}{}\n", "all of LWB", ours.text(), alone ? "" : "   Konclude " + theirs.text());
  return wrong == 0 ? 0 : 1;
}

}  // namespace
}  // namespace equipath::bench

int main(int count, char** arguments) {
  try {
    return equipath::bench::run_families({arguments + 1, arguments + count});
  } catch (const std::exception& error) {
    fmt::print(stderr, "{}\n", error.what());
    return 2;
  }
}
