#include "service/engine/planner.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/xquery.hpp"
#include "service/engine/json.hpp"
#include "service/engine/prefixes.hpp"
#include "service/engine/text.hpp"

namespace equipath::service {
namespace {

std::optional<std::string> faithful_text(const Catalog& catalog, Terms& terms, const ReadQuery& query,
                                         Term plan) {
  try {
    std::string text = print_query(plan, query.language, query.namespaces);
    if (reads_as(catalog, terms, text, query, plan)) return text;
  } catch (const InputError&) {
    // The language cannot say this plan.
  }
  return std::nullopt;
}

void give_up(Planning& planning, std::string warning) {
  Rewrite& rewrite = planning.rewrite;
  rewrite = {.plan = planning.query.term,
             .cost_before = rewrite.cost_before,
             .cost_after = rewrite.cost_before,
             .setting = rewrite.setting,
             .out_of_budget = rewrite.out_of_budget};
  planning.report.warnings.push_back(std::move(warning));
}

/// Whole where that loses little, since an estimate has no use for fifteen digits.
json::value cost_json(double cost) {
  constexpr double kLargest = 1e18;
  if (cost < 100 && cost != std::round(cost)) return std::round(cost * 100) / 100;
  if (cost < kLargest) return static_cast<std::int64_t>(std::llround(cost));
  return std::isfinite(cost) ? cost : std::numeric_limits<double>::max();
}

std::string cost_text(double cost) {
  return cost < 100 || cost > 1e15 ? fmt::format("{:.3g}", cost) : fmt::format("{:.0f}", cost);
}

std::string indented(std::string_view text) {
  std::string lines = "  ";
  for (char byte : trim(text)) lines += byte == '\n' ? "\n  " : std::string(1, byte);
  return lines + "\n";
}

}  // namespace

RewriteOptions rewrite_options(const ReadQuery& query, const PlanOptions& options) {
  return {.xpath = query.xpath(),
          .context = query.context,
          .namespaces = query.namespaces,
          .target = options.target,
          .threads = options.threads};
}

Planning plan_query(const Knowledge& knowledge, Terms& terms, const Source& source,
                    const PlanOptions& options) {
  const Rewriter& rewriter = knowledge.rewriter();
  const Budget budget(options.budget);
  Planning planning{.query = read_query(knowledge.catalog(), terms, source, options.dialect)};
  const ReadQuery& query = planning.query;
  Rewrite& rewrite = planning.rewrite;
  PlanReport& report = planning.report;
  report.language = query.language;
  if (options.to != query.language) report.to = options.to;
  report.warnings = knowledge.label_warnings(query.term, query.namespaces);
  if (const std::string_view reason = xquery::unread_reason(query.term); !reason.empty())
    report.warnings.push_back(fmt::format("the query is left as it is, since {}", reason));
  rewrite = rewriter.rewrite(terms, query.term, rewrite_options(query, options), budget);
  if (const std::string doubt = prefix_doubt(knowledge.catalog(), query, rewrite.plan, rewrite.uses);
      !doubt.empty())
    give_up(planning, "the query is left as it is, since " + doubt);

  report.query = source.text;
  if (report.to) {
    const auto translate = [&] {
      return translate_query(terms, rewrite.plan, query.language, *report.to, query.namespaces);
    };
    try {
      report.query = translate();
    } catch (const InputError& error) {
      if (rewrite.plan == query.term) throw;
      give_up(planning, fmt::format("a cheaper plan could not be translated: {}", error.what()));
      report.query = translate();
    }
  } else if (rewrite.plan != query.term) {
    if (auto text = faithful_text(knowledge.catalog(), terms, query, rewrite.plan)) {
      report.query = std::move(*text);
    } else {
      give_up(planning, fmt::format("a cheaper plan cannot be written in {}", language_name(query.language)));
    }
  }
  report.changed = rewrite.plan != query.term;
  report.cost_before = rewrite.cost_before;
  report.cost_after = rewrite.cost_after;
  report.uses = knowledge.facts(rewrite.uses);
  report.steps = report_steps(knowledge, query, rewrite.steps);
  report.out_of_budget = rewrite.out_of_budget;
  return planning;
}

std::vector<PlanReport::Step> report_steps(const Knowledge& knowledge, const ReadQuery& query,
                                           const std::vector<RewriteStep>& steps) {
  std::vector<PlanReport::Step> reported;
  const auto show = [&](Term term) { return "`" + show_term(term, query) + "`"; };
  for (const RewriteStep& step : steps) {
    reported.push_back({step.rule, fill_in(step.why, step.terms, show), knowledge.facts(step.uses)});
  }
  return reported;
}

std::string report_members(const PlanReport& report) {
  json::array steps;
  for (const PlanReport::Step& step : report.steps) {
    json::array names;
    for (const Fact& fact : step.uses) names.emplace_back(fact.name);
    steps.push_back(json::object{{"rule", step.rule}, {"why", step.why}, {"uses", std::move(names)}});
  }
  json::object members{{"changed", report.changed}, {"lang", language_name(report.language)}};
  if (report.to) members["to"] = language_name(*report.to);
  members["cost"] = {{"before", cost_json(report.cost_before)}, {"after", cost_json(report.cost_after)}};
  members["uses"] = facts_json(report.uses);
  members["steps"] = std::move(steps);
  members["warnings"] = strings_json(report.warnings);
  members["stopped"] = report.out_of_budget ? "budget" : "done";
  std::string text = json::serialize(members);
  text.front() = ',';
  text.pop_back();
  return text;
}

std::string facts_text(const std::vector<Fact>& facts, std::string_view indent) {
  std::string text;
  for (const Fact& fact : facts) {
    text += fmt::format("{}{}  ({}{})\n", indent, fact.text, fact.name, fact.observed ? ", observed" : "");
  }
  return text;
}

std::string explain(const PlanReport& report, std::string_view original) {
  std::string text =
      fmt::format("Query, read as {}:\n{}", language_name(report.language), indented(original));
  if (report.changed || report.to) text += "Plan:\n" + indented(report.query);
  if (!report.changed) text += "No cheaper plan was proved to give the same answer.\n";
  if (report.changed) text += "Why the answer is the same:\n";
  for (std::size_t i = 0; i < report.steps.size(); ++i) {
    const PlanReport::Step& step = report.steps[i];
    text += fmt::format("  {}. {} [{}]\n", i + 1, step.why, step.rule);
    text += step.uses.empty() ? "     This holds in any data.\n"
                              : "     Allowed by:\n" + facts_text(step.uses, "       ");
  }
  if (report.changed) {
    text += fmt::format("Estimated cost: {} before, {} after.\n", cost_text(report.cost_before),
                        cost_text(report.cost_after));
  }
  if (std::ranges::any_of(report.uses, &Fact::observed)) {
    text += "Observed facts hold in the data that was seen. --declared-only plans without them.\n";
  }
  if (report.out_of_budget) text += "The search ran out of time; a larger --budget may find more.\n";
  return text;
}

}  // namespace equipath::service
