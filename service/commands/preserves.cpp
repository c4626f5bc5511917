// preserves, and the plans that an update puts at risk.

#include <fmt/format.h>

#include <algorithm>

#include "frontend/updates/updates.hpp"
#include "service/commands/changes.hpp"

namespace equipath::service {
namespace {

Fact broken_fact(const Knowledge& knowledge, const Breach& breach) {
  return knowledge.facts(breach.constraint ? Uses{{*breach.constraint}} : Uses{.schema = true}).front();
}

void add_breach(VerdictReport& report, const Call& call, Terms& terms, const Update& update,
                const Breach& breach) {
  const Fact fact = broken_fact(*call.knowledge, breach);
  report.members["broken"] = facts_json({fact})[0];
  report.text += fmt::format("Broken: {}  ({})\n", fact.text, fact.name);
  const Update written =
      parse_update(terms, call.source("update"), call.knowledge->catalog().declarations().namespaces);
  json::object parameters;
  for (std::size_t i = 0; i < update.parameters.size(); ++i) {
    const std::string node =
        fmt::format("n{}", breach.before.individuals().find(update.parameters[i].name())->second);
    parameters[written.parameters[i].name()] = node;
    report.text += fmt::format("With ${} = {}\n", written.parameters[i].name(), node);
  }
  report.members["parameters"] = std::move(parameters);
  report.add_database("counterexample", "Before", breach.before);
  report.add_database("after", "After", breach.after);
}

/// As statements to add to the catalog.
std::string precondition_text(const Catalog& catalog, Terms& terms, const Update& update, Budget budget) {
  const Precondition precondition = weakest_precondition(catalog, terms, update, budget);
  const Namespaces& namespaces = catalog.declarations().namespaces;
  std::string text;
  if (precondition.stand_in && !precondition.conditions.empty()) {
    text += fmt::format("# {0} and @{0} stand for all labels that are not named.\n",
                        precondition.stand_in.name());
  }
  for (Term link : precondition.links) {
    text += fmt::format("link {} = {};\n", describe(link, namespaces), describe(link[0], namespaces));
  }
  for (Term condition : precondition.conditions) {
    const std::string statement = print_constraint(condition, namespaces);
    text += statement + (condition.is(Kind::All) ? "\n" : ";\n");
  }
  return text.empty() ? "require true;\n" : text;
}

Reply run_preserves(const Call& call) {
  const auto start = Budget::Clock::now();
  const Theory& theory = call.knowledge->theory();
  Terms terms(&theory.terms());
  const Update update = read_update(call, terms);
  const Preservation result = preserves(theory, terms, update, all_facts(theory.catalog()), call.budget());
  const std::string name = update.name.empty() ? "the update" : update.name;
  VerdictReport report(result.verdict, result.method,
                       result.breach                       ? name + " can break the catalog"
                       : result.verdict == Verdict::Proved ? "the catalog always holds after " + name
                                                           : result.reason);
  if (result.breach) add_breach(report, call, terms, update, *result.breach);
  if (call.flag("precondition")) {
    try {
      const std::string text = precondition_text(theory.catalog(), terms, update, call.budget());
      report.members["precondition"] = text;
      report.text += "It is safe just where this holds before it:\n" + text;
    } catch (const InputError& error) {
      report.warnings.push_back(fmt::format("the precondition cannot be written: {}", error.what()));
    }
  }
  return report.reply(call, start);
}

Reply run_at_risk(const Call& call) {
  const Theory& theory = call.knowledge->theory();
  Terms terms(&theory.terms());
  const Update update = read_update(call, terms);
  const Uses all = all_facts(theory.catalog());
  const std::vector<Fact> facts = call.knowledge->facts(all);
  std::map<std::string, PlanFate> fates;  // by the text of a fact

  const auto fate_of = [&](const Fact& used, const Budget& budget) -> PlanFate {
    const auto index =
        static_cast<std::size_t>(std::ranges::find(facts, used.text, &Fact::text) - facts.begin());
    if (index == facts.size()) return {Verdict::Unknown, fmt::format("the catalog lacks `{}`", used.text)};
    const Uses one = index < all.constraints.size() ? Uses{{index}} : Uses{.schema = true};
    const Preservation result = preserves(theory, terms, update, one, budget);
    if (result.verdict == Verdict::Unknown) return {Verdict::Unknown, result.reason};
    return {result.verdict, fmt::format("the update can break `{}` ({})", used.text, facts[index].name)};
  };
  return judge_plans(
      call, {"safe", "at risk", "undecided"}, [&](const SavedPlan& plan, const Budget& budget) {
        PlanFate fate{Verdict::Proved, "the update keeps every fact that it uses"};
        for (const Fact& used : plan.uses) {
          const Budget share = budget.slice(budget.left() / static_cast<int>(plan.uses.size()));
          if (!fates.contains(used.text)) fates[used.text] = fate_of(used, share);
          if (fates[used.text].verdict != Verdict::Proved) fate = fates[used.text];
          if (fate.verdict == Verdict::Refuted) break;
        }
        return fate;
      });
}

}  // namespace

Command preserves_command() {
  return {
      .name = "preserves",
      .summary = "Asks whether the catalog still holds after an update, always",
      .examples =
          "  equipath preserves --catalog university.catalog --files remove_course.update\n"
          "  equipath preserves --catalog graph.catalog --precondition 'add ^Taking to Enrolled'",
      .fields = {kUpdateField,
                 {"precondition", "--precondition", Field::Type::Flag,
                  "Also gives the weakest condition under which the update is safe"}},
      .run = run_preserves,
  };
}

Command at_risk_command() {
  return {
      .name = "at-risk",
      .summary = "Says which saved plans lean on a fact that an update can break",
      .examples = "  equipath at-risk --catalog graph.catalog --files take.update plans.jsonl",
      .fields = {kUpdateField, kPlansField},
      .run = run_at_risk,
  };
}

}  // namespace equipath::service
