// Rewrites the patterns of WDBench within the default budget, and counts those that improve.
//
//   wdbench FOLDER [--plans]

#include <fmt/core.h>

#include <algorithm>
#include <ctime>
#include <filesystem>
#include <fstream>
#include <map>

#include "frontend/frontend.hpp"
#include "rewriter/rewriter.hpp"

namespace {

using namespace equipath;

void rewrite_all(const std::filesystem::path& folder, const std::string& head, bool show_plans) {
  const auto theory =
      std::make_shared<Theory>(std::make_shared<Catalog>(std::make_unique<Terms>(), Declarations()));
  const Rewriter rewriter(theory);
  std::vector<double> micros;
  std::map<std::string, int> rules;
  int improved = 0;
  int stopped = 0;
  for (const char* file : {"paths.txt", "c2rpqs.txt"}) {
    std::ifstream lines(folder / file);
    for (std::string line; std::getline(lines, line);) {
      const std::string text = head + " WHERE { " + line.substr(line.find(',') + 1) + " }";
      const std::clock_t before = std::clock();
      Terms terms(&theory->terms());
      const Term query = parse_query(terms, Language::Sparql, {text});
      RewriteOptions options;
      options.threads = 1;
      const Rewrite rewrite = rewriter.rewrite(terms, query, options, Budget(std::chrono::milliseconds(100)));
      const std::string plan = print_query(rewrite.plan, Language::Sparql);
      micros.push_back(static_cast<double>(std::clock() - before) * 1e6 / CLOCKS_PER_SEC);
      improved += rewrite.plan != query ? 1 : 0;
      stopped += rewrite.out_of_budget ? 1 : 0;
      for (const RewriteStep& step : rewrite.steps) ++rules[step.rule];
      if (show_plans && rewrite.plan != query) fmt::print("  {}\n> {}\n", text, plan);
    }
  }
  if (micros.empty()) return fmt::print("skipped: {} has no patterns\n", folder.string());
  std::ranges::sort(micros);
  fmt::print("{}: {} of {} improve, {} reach the budget; CPU time: median {:.0f} us, slowest {:.0f} us\n",
             head, improved, micros.size(), stopped, micros[micros.size() / 2], micros.back());
  for (const auto& [rule, count] : rules) fmt::print("  {} {}\n", count, rule);
}

}  // namespace

int main(int count, char** arguments) {
  for (const char* head : {"SELECT *", "SELECT DISTINCT *", "SELECT DISTINCT ?x1", "ASK"}) {
    rewrite_all(count > 1 ? arguments[1] : EQUIPATH_SOURCE_DIR "/../shared/data/wdbench", head, count > 2);
  }
}
