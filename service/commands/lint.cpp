#include "reasoner/lint.hpp"

#include <fmt/format.h>

#include "service/commands/command.hpp"
#include "service/engine/text.hpp"

namespace equipath::service {
namespace {

/// A finding in words.
struct Remark {
  std::string_view kind;
  std::string message;
};

Remark remark_on(const Catalog& catalog, const Finding& finding) {
  const Namespaces& namespaces = catalog.declarations().namespaces;
  if (finding.sort == Finding::Sort::Unsatisfiable) return {"unsatisfiable", "no database fits the catalog"};
  if (finding.sort == Finding::Sort::EmptyPath) {
    return {"empty", fmt::format("`{}` never leads anywhere", describe(finding.path, namespaces))};
  }
  const bool alone = finding.causes.constraints.empty() && !finding.causes.schema;
  return {"redundant",
          fmt::format("`{}` {}",
                      print_constraint(catalog.constraints()[finding.constraint].condition, namespaces),
                      alone ? "holds in every database" : "follows from the rest")};
}

Reply lint_catalog(const Call& call) {
  const auto start = Budget::Clock::now();
  const Knowledge& knowledge = *call.knowledge;
  Terms terms(&knowledge.theory().terms());
  const CheckUp result = check_up(knowledge.theory(), terms, call.budget());
  const Status status = !result.findings.empty() ? Status::Refuted
                        : result.undecided > 0   ? Status::Unknown
                                                 : Status::Done;

  std::string text;
  json::array findings;
  for (const Finding& finding : result.findings) {
    const Remark remark = remark_on(knowledge.catalog(), finding);
    const std::vector<Fact> causes = knowledge.facts(finding.causes);
    if (finding.where.line != 0) text += fmt::format("{}:{}: ", finding.where.file, finding.where.line);
    text += fmt::format("{}: {}{}\n{}", remark.kind, remark.message, causes.empty() ? "" : ", because of",
                        facts_text(causes, "  "));
    json::object entry{{"kind", remark.kind},
                       {"message", remark.message},
                       {"file", repair_utf8(finding.where.file)},
                       {"line", finding.where.line},
                       {"causes", facts_json(causes)}};
    if (finding.sort == Finding::Sort::Redundant) {
      entry["constraint"] = repair_utf8(display_name(knowledge.catalog().constraints()[finding.constraint]));
    }
    if (finding.path) entry["path"] = describe(finding.path, knowledge.catalog().declarations().namespaces);
    findings.push_back(std::move(entry));
  }
  if (!call.for_people) {
    return {status, json::serialize(json::object{{"findings", std::move(findings)},
                                                 {"questions", result.questions},
                                                 {"undecided", result.undecided},
                                                 {"micros", micros_since(start)}})};
  }
  text += fmt::format("{} from {}", counted(result.findings.size(), "finding"),
                      counted(result.questions, "question"));
  if (result.undecided > 0)
    text += fmt::format("; {} stayed open, and a larger --budget may settle some", result.undecided);
  return {status, text + "\n"};
}

}  // namespace

Command lint_command() {
  return {
      .name = "lint",
      .summary = "Finds redundant constraints, paths that must be empty, and catalogs that nothing fits",
      .examples = "  equipath lint --catalog school.catalog",
      .run = lint_catalog,
  };
}

}  // namespace equipath::service
