// Which saved plans hold under a new catalog. It asks other commands, cheapest first.

#include <fmt/format.h>

#include <algorithm>

#include "service/commands/changes.hpp"

namespace equipath::service {
namespace {

Status status_of(const Call& call, std::string_view name, json::object arguments, const Budget& budget) {
  const Command& command = *command_named(name);
  try {
    Call inner{command, accept_arguments(command, std::move(arguments)), call.knowledge};
    inner.most_time = std::max(budget.left(), std::chrono::microseconds(0));
    return run_command(inner).status;
  } catch (const InputError&) {
    return Status::BadInput;
  }
}

PlanFate fate_under_catalog(const Call& call, const SavedPlan& plan, const Budget& budget) {
  const json::value* certificate = plan.reply.if_contains("certificate");
  if (certificate != nullptr && status_of(call, "verify", {{"reply", plan.reply}}, budget) == Status::Done) {
    return {Verdict::Proved, "its proof replays under this catalog"};
  }
  // A schema's text is no constraint, so a plan that uses one never passes here.
  const auto lost = std::ranges::find_if(plan.uses, [&](const Fact& used) {
    return status_of(call, "implies", {{"constraint", used.text}}, budget.slice(budget.left() / 4)) !=
           Status::Done;
  });
  if (lost == plan.uses.end()) return {Verdict::Proved, "this catalog implies every fact that it uses"};

  const json::value* request = certificate != nullptr && certificate->is_object()
                                   ? certificate->get_object().if_contains("request")
                                   : nullptr;
  if (request == nullptr || !request->is_object() || !request->get_object().contains("query")) {
    return {Verdict::Unknown,
            fmt::format("it uses `{}`, and has no certificate to say what it was asked", lost->text)};
  }
  json::object question{{"left", request->at("query")}, {"right", plan.query}};
  for (const char* field : {"lang", "context", "namespaces"}) {
    if (const json::value* value = request->get_object().if_contains(field)) question[field] = *value;
  }
  const Status same = request->get_object().contains("to") ? Status::Unknown
                                                           : status_of(call, "equivalent", question, budget);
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
