// Which saved plans hold under a new catalog. It asks other commands, cheapest first.

#include <fmt/format.h>

#include <algorithm>

#include "service/commands/changes.hpp"

namespace equipath::service {
namespace {

PlanFate fate_under_catalog(const Call& call, const SavedPlan& plan, const Budget& budget) {
  if (replays(call, plan, budget)) return {Verdict::Proved, "its proof replays under this catalog"};
  // A schema's text is no constraint, so a plan that uses one never passes here.
  const auto lost = std::ranges::find_if(plan.uses, [&](const Fact& used) {
    return status_of(call, "implies", {{"constraint", used.text}}, budget.slice(budget.left() / 4)) !=
           Status::Done;
  });
  if (lost == plan.uses.end()) return {Verdict::Proved, "this catalog implies every fact that it uses"};

  const json::object* request = plan.request();
  if (request == nullptr) {
    return {Verdict::Unknown,
            fmt::format("it uses `{}`, and has no certificate to say what it was asked", lost->text)};
  }
  json::object question{{"left", request->at("query")}, {"right", plan.query}};
  for (const char* field : {"lang", "context", "namespaces"}) {
    if (const json::value* value = request->if_contains(field)) question[field] = *value;
  }
  const Status same =
      request->contains("to") ? Status::Unknown : status_of(call, "equivalent", question, budget);
  if (same == Status::Refuted)
    return {Verdict::Refuted, "on some database that fits this catalog its answer differs"};
  // `equivalent` compares sets, and other languages also show order and duplicates.
  const json::value* language = plan.reply.if_contains("lang");
  if (same == Status::Done && language != nullptr &&
      (*language == "path" || *language == "rules" || *language == "xpath")) {
    return {Verdict::Proved, "it is proved equivalent again"};
  }
  return {Verdict::Unknown, fmt::format("its proof used `{}`; rewrite the query again", lost->text)};
}

}  // namespace

Command still_valid_command() {
  return {
      .name = "still-valid",
      .summary = "Says which saved plans hold under the catalog given now",
      .examples = "  equipath still-valid --catalog new.catalog plans.jsonl",
      .fields = {kPlansField},
      .run =
          [](const Call& call) {
            return judge_plans(call, {"valid", "broken", "undecided"},
                               [&](const SavedPlan& plan, const Budget& budget) {
                                 return fate_under_catalog(call, plan, budget);
                               });
          },
  };
}

}  // namespace equipath::service
