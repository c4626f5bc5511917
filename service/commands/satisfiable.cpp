#include "reasoner/modal/satisfiable.hpp"

#include "reasoner/schemas/subsumption.hpp"
#include "service/commands/changes.hpp"

namespace equipath::service {
namespace {

Posed pose_satisfiable(const Call& call) {
  Posed posed(call.knowledge);
  posed.parts.push_back(
      {nothing_fits(*posed.terms, call.knowledge->catalog()), "a database fits the catalog"});
  posed.statement = "no database fits the catalog";
  posed.decide = [](const Theory& theory, Terms& terms, const Claim&, Budget budget) {
    return decide_nothing_fits(theory, terms, budget);
  };
  return posed;
}

Reply run_satisfiable(const Call& call) {
  const Catalog& catalog = call.knowledge->catalog();
  if (catalog.declarations().labels.classes.empty()) return answer_question(call);
  const auto start = Budget::Clock::now();
  Terms terms(&catalog.terms());
  const Subsumption none = find_reading(catalog, terms, call.budget());
  if (none.verdict == Verdict::Unknown)
    return VerdictReport(Verdict::Unknown, "", none.reason).reply(call, start);
  if (!none.counterexample) {
    return VerdictReport(Verdict::Refuted, none.method,
                         "no database fits the catalog, whatever classes its labels are in")
        .reply(call, start);
  }
  VerdictReport report(Verdict::Proved, none.method, "a database fits the catalog");
  report.add_database("model", "In this database", *none.counterexample);
  report.add_reading(none.reading);
  return report.reply(call, start);
}

}  // namespace

Command satisfiable_command() {
  return {
      .name = "satisfiable",
      .summary = "Asks whether any database fits the catalog",
      .examples = "  equipath satisfiable --catalog university.catalog",
      .fields = question_fields(),
      .run = run_satisfiable,
      .pose = pose_satisfiable,
      .seeks_model = true,
  };
}

}  // namespace equipath::service
