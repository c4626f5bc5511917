#pragma once

#include <chrono>
#include <string>
#include <vector>

#include "service/engine/knowledge.hpp"
#include "service/engine/reading.hpp"

namespace equipath::service {

struct PlanOptions {
  Dialect dialect;
  std::optional<Language> to;
  Target target = Target::Any;
  unsigned threads = 0;
  std::chrono::microseconds budget = std::chrono::milliseconds(100);
};

/// A rewrite as its caller is told of it.
struct PlanReport {
  struct Step {
    std::string rule;
    std::string why;
    std::vector<Fact> uses;
  };

  std::string query;  // the plan
  bool changed = false;
  Language language{};
  std::optional<Language> to;
  double cost_before = 0;
  double cost_after = 0;
  std::vector<Fact> uses;
  std::vector<Step> steps;
  std::vector<std::string> warnings;
  bool out_of_budget = false;
};

/// A rewrite with its terms, which live in the pool that it was made in.
struct Planning {
  ReadQuery query;
  Rewrite rewrite;
  PlanReport report;
};

RewriteOptions rewrite_options(const ReadQuery& query, const PlanOptions& options);
/// The plan's text reads back as the term that was proved; otherwise the plan is the query itself.
Planning plan_query(const Knowledge& knowledge, Terms& terms, const Source& source,
                    const PlanOptions& options);
/// What the steps of a rewrite are to people.
std::vector<PlanReport::Step> report_steps(const Knowledge& knowledge, const ReadQuery& query,
                                           const std::vector<RewriteStep>& steps);

/// The members of a rewrite's reply that follow "query" and come before "micros", each after a comma.
std::string report_members(const PlanReport& report);
/// What changed and what allowed it, in plain words.
std::string explain(const PlanReport& report, std::string_view original);
/// One to a line, indented.
std::string facts_text(const std::vector<Fact>& facts, std::string_view indent);

}  // namespace equipath::service
