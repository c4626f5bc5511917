// A log's findings for people: as text, and as one HTML page.

#include <fmt/format.h>

#include <algorithm>

#include "service/engine/text.hpp"
#include "service/log/findings.hpp"

namespace equipath::service {
namespace {

constexpr std::string_view kReportHead = R"(<!doctype html>
<html lang="en"><meta charset="utf-8"><meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>equipath: query log</title>
<style>
body { font: 15px/1.5 system-ui, sans-serif; color: #1c2430; max-width: 62rem; margin: 2rem auto; padding: 0 1rem; }
h2 { margin-top: 2rem; font-size: 1.15rem; }
code { font: 13px/1.5 ui-monospace, monospace; white-space: pre-wrap; overflow-wrap: anywhere; }
li { margin: .7rem 0; }
svg { width: 100%; font-size: 12px; } svg .query { font-family: ui-monospace, monospace; } rect { fill: #2563a8; }
.plan { color: #11693a; } .note { color: #5b6675; } .wrong { color: #b3261e; font-weight: 600; }
</style>
<h1>Query log</h1>
)";

/// On one line, without control characters, which a terminal would obey.
std::string one_line(std::string_view text, std::size_t most = 2000) {
  std::string line(trim(text));
  std::ranges::replace_if(
      line, [](unsigned char byte) { return byte < ' '; }, ' ');
  return line.size() <= most ? line
                             : line.substr(0, utf8_prefix(std::string_view(line).substr(0, most))) + "...";
}

std::string log_overview(const LogSummary& summary, const LogFindings& findings) {
  std::string text =
      fmt::format("{} of {} in {}; cheaper plans for {} of {}.", counted(summary.queries(), "query"),
                  counted(findings.shapes, "shape"), counted(summary.lines(), "line"),
                  counted(findings.improved_queries, "query"), counted(findings.improved_shapes, "shape"));
  if (summary.problems() != 0)
    text += fmt::format(" {} could not be read.", counted(summary.problems(), "line"));
  if (findings.forgotten_queries != 0) {
    text += fmt::format(" Left out as too rare: {}.", counted(findings.forgotten_queries, "query"));
  }
  return text;
}

std::string saving_text(const LogFindings::Ranked& ranked) {
  const double saved = ranked.time_saved();
  if (saved < 0) return "loses " + duration_text(-saved);
  return saved > 0 ? "saves " + duration_text(saved)
                   : fmt::format("saves a cost of {:.3g}", ranked.cost_saved());
}

std::string ranked_facts(const LogFindings::Ranked& ranked) {
  const LogShape& shape = ranked.shape;
  std::string text = counted(shape.count, "query");
  if (shape.micros > 0) text += " in " + duration_text(static_cast<double>(shape.micros));
  text += "; " + saving_text(ranked);
  if (!ranked.measured) text += " by estimate";
  if (!ranked.unmeasured.empty()) text += "; not measured: " + one_line(ranked.unmeasured);
  if (const auto& run = ranked.measured) {
    text += fmt::format("; measured {} before and {} after; {}", duration_text(run->micros_before),
                        duration_text(run->micros_after),
                        run->same ? "the same " + counted(run->rows, "row") : "THE ANSWERS DIFFER");
  }
  return text;
}

std::string savings_chart(const std::vector<LogFindings::Ranked>& ranked) {
  constexpr std::size_t kRowHeight = 24;
  constexpr double kLongestBar = 380;
  const bool timed = ranked.front().time_saved() > 0;
  const auto saving = [&](const auto& one) {
    return std::max(0.0, timed ? one.time_saved() : one.cost_saved());
  };
  double most = 0;
  for (const auto& one : ranked) most = std::max(most, saving(one));
  std::string chart =
      fmt::format("<svg viewBox=\"0 0 990 {}\" role=\"img\" aria-label=\"Savings by shape\">\n",
                  kRowHeight * ranked.size());
  for (std::size_t i = 0; i < ranked.size(); ++i) {
    const double width = 1 + (most > 0 ? kLongestBar * saving(ranked[i]) / most : 0);
    chart += fmt::format(
        "<g transform='translate(0 {})'><text class='query' y='15'>{}. {}</text>"
        "<rect x='440' y='3' height='16' rx='2' width='{:.0f}'/><text x='{:.0f}' y='15'>{}</text></g>\n",
        kRowHeight * i, i + 1, escape_html(one_line(ranked[i].shape.shape, 52)), width, 446 + width,
        saving_text(ranked[i]));
  }
  return chart + "</svg>\n";
}

}  // namespace

std::string findings_text(const LogSummary& summary, const LogFindings& findings) {
  std::string text = log_overview(summary, findings) + "\n";
  if (!findings.ranked.empty()) text += "\nShapes with most to gain:\n";
  for (std::size_t i = 0; i < findings.ranked.size(); ++i) {
    const LogShape& shape = findings.ranked[i].shape;
    text +=
        fmt::format("{:3}. {}\n     {}\n", i + 1, one_line(shape.shape), ranked_facts(findings.ranked[i]));
    if (shape.example != shape.shape) text += "     example: " + one_line(shape.example) + "\n";
    text += "     plan:    " + one_line(shape.plan) + "\n";
  }
  if (!findings.empty.empty()) text += "\nQueries that can never return anything:\n";
  for (const LogShape& shape : findings.empty) {
    text += fmt::format("  {}  ({} of this shape)\n", one_line(shape.example), shape.count);
  }
  if (!findings.equivalent.empty()) text += "\nShapes that are equivalent:\n";
  for (const auto& group : findings.equivalent) {
    for (const LogShape& shape : group) {
      text += fmt::format("  {} {}  ({})\n", &shape == group.data() ? ' ' : '=', one_line(shape.shape),
                          shape.count);
    }
  }
  if (summary.problems() != 0) text += "\nThe first lines that could not be read:\n";
  for (const auto& [file, line, message] : summary.first_problems()) {
    text += fmt::format("  {}:{}: {}\n", file, line, one_line(message));
  }
  return text;
}

std::string findings_html(const LogSummary& summary, const LogFindings& findings) {
  const auto code = [](std::string_view text) { return "<code>" + escape_html(one_line(text)) + "</code>"; };
  std::string page = fmt::format("{}<p>{}</p>\n", kReportHead, log_overview(summary, findings));
  const auto section = [&](std::string_view title, std::string_view lead, const auto& items,
                           const auto& item_html) {
    if (items.empty()) return;
    page += fmt::format("<h2>{}</h2>\n{}<ol>\n", title, lead);
    for (const auto& item : items) page += "<li>" + item_html(item) + "</li>\n";
    page += "</ol>\n";
  };
  section("Shapes with most to gain", findings.ranked.empty() ? "" : savings_chart(findings.ranked),
          findings.ranked, [&](const LogFindings::Ranked& ranked) {
            return fmt::format(R"({}<br><span class="plan">{}</span><br><span class="{}">{}</span>)",
                               code(ranked.shape.example), code(ranked.shape.plan),
                               ranked.measured && !ranked.measured->same ? "wrong" : "note",
                               escape_html(ranked_facts(ranked)));
          });
  const auto with_count = [&](std::string_view text, const LogShape& shape) {
    return fmt::format("{} <span class=\"note\">{}</span>", code(text), counted(shape.count, "query"));
  };
  section("Queries that can never return anything", "", findings.empty,
          [&](const LogShape& shape) { return with_count(shape.example, shape); });
  section("Shapes that are equivalent", "", findings.equivalent, [&](const std::vector<LogShape>& group) {
    std::string lines;
    for (const LogShape& shape : group) lines += with_count(shape.shape, shape) + "<br>";
    return lines;
  });
  section("The first lines that could not be read", "", summary.first_problems(),
          [](const LogProblem& problem) {
            return escape_html(
                repair_utf8(fmt::format("{}:{}: {}", problem.file, problem.line, problem.message)));
          });
  return page + "</html>\n";
}

}  // namespace equipath::service
