#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "service/engine/json.hpp"
#include "service/engine/plan_cache.hpp"

namespace equipath::service {

/// The queries of a log that differ only in their literals.
struct LogShape {
  std::string shape;
  Language language{};
  /// The first of them, and what became of it.
  std::string example;
  LiteralMask parameters = 0;
  std::string plan;
  bool changed = false;
  double cost_before = 0;
  double cost_after = 0;

  std::uint64_t count = 0;
  std::int64_t micros = 0;  // all that the log gives for their runs
};

struct LogProblem {
  std::string file;
  std::uint64_t line = 0;
  std::string message;
};

/// What a log holds, in bounded memory. The summaries of its parts add up to that of the whole.
class LogSummary {
 public:
  /// The reference lasts until `trim`.
  LogShape& count(const QueryPlan& plan);
  LogShape* find(const CachedPlan& plan);
  void add_problem(LogProblem problem);
  void add_lines(const std::string& file, std::uint64_t lines);
  /// Forgets the lightest shapes if there are too many.
  void trim();

  json::object to_json() const;
  /// Adds the summary of a part that comes after those so far. Throws InputError if it is none.
  void merge(const json::value& part, const std::string& file);

  std::vector<LogShape> shapes() const;
  const std::vector<LogProblem>& first_problems() const { return problems_; }
  std::uint64_t problems() const { return problem_count_; }
  std::uint64_t queries() const { return queries_; }
  std::uint64_t lines() const;

 private:
  const std::string& key(Language language, std::string_view shape);

  std::unordered_map<std::string, LogShape> shapes_;
  std::size_t bytes_ = 0;
  std::string key_;
  std::vector<LogProblem> problems_;
  std::uint64_t problem_count_ = 0;
  std::uint64_t queries_ = 0;
  std::map<std::string, std::uint64_t> lines_;
};

}  // namespace equipath::service
