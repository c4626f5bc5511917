#include "service/commands/changes.hpp"

#include <fmt/format.h>

#include "frontend/updates/updates.hpp"
#include "reasoner/updates/apply.hpp"
#include "service/engine/database.hpp"
#include "service/engine/prefixes.hpp"
#include "service/engine/text.hpp"

namespace equipath::service {
namespace {

std::string text_member(const json::value& object, std::string_view name) {
  return std::string(object.is_object() ? string_member(object.get_object(), name) : "");
}

json::array saved_replies(const Source& source) {
  const std::string_view text = trim(source.text);
  const std::size_t first_end = text.find('\n');
  const bool one_a_line = first_end != std::string_view::npos &&
                          trim(text.substr(0, first_end)).ends_with('}') &&
                          trim(text.substr(first_end)).starts_with('{');
  if (!one_a_line) {
    json::value whole = parse_json(source.text, source.file);
    if (whole.is_object() && whole.get_object().contains("results")) whole = json::value(whole.at("results"));
    return whole.is_array() ? std::move(whole.get_array()) : json::array(1, whole);
  }
  json::array replies;
  std::size_t line = 0;
  for (std::string_view rest = source.text; !rest.empty(); ++line) {
    const std::string_view own = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(rest.size(), own.size() + 1));
    try {
      if (!trim(own).empty()) replies.push_back(parse_json(own, source.file));
    } catch (InputError& error) {
      error.where.line += line;
      throw;
    }
  }
  return replies;
}

/// Nothing for a reply that is an error, since that has no plan.
std::optional<SavedPlan> saved_plan(json::value& reply, std::size_t number, const std::string& file) {
  if (reply.is_object() && reply.get_object().contains("error")) return std::nullopt;
  const json::value* uses = reply.is_object() ? reply.get_object().if_contains("uses") : nullptr;
  if (uses == nullptr || !uses->is_array() || text_member(reply, "query").empty()) {
    throw InputError("certificate",
                     fmt::format("reply {} has no 'query' and 'uses', as rewrite --json prints", number),
                     {file});
  }
  SavedPlan plan{{}, text_member(reply, "query"), {}};
  for (const json::value& use : uses->get_array())
    plan.uses.push_back({text_member(use, "name"), text_member(use, "text")});
  plan.reply = std::move(reply.get_object());
  return plan;
}

/// Why the plan may depend on an undeclared prefix, whichever of the catalog's facts it needs.
std::string possible_prefix_doubt(const Call& call, const SavedPlan& plan) {
  const json::object* request = plan.request();
  if (request == nullptr) return "";
  try {
    const Command& rewrite = *command_named("rewrite");
    const Call asked{rewrite, accept_arguments(rewrite, *request), call.knowledge};
    const PlanOptions options = asked.plan_options();
    const Catalog& catalog = call.knowledge->catalog();
    Terms terms(&catalog.terms());
    const ReadQuery query = read_query(catalog, terms, asked.source("query"), options.dialect);
    Dialect of_plan = options.dialect;
    of_plan.language = options.to.value_or(query.language);
    Uses uses = plan.uses.empty() ? Uses() : all_facts(catalog);
    uses.distinct_names = true;
    return prefix_doubt(catalog, query, read_query(catalog, terms, {plan.query, ""}, of_plan).term, uses);
  } catch (const InputError&) {
    return "";
  }
}

}  // namespace

const json::object* SavedPlan::request() const {
  const json::value* certificate = reply.if_contains("certificate");
  const json::value* asked = certificate != nullptr && certificate->is_object()
                                 ? certificate->get_object().if_contains("request")
                                 : nullptr;
  return asked != nullptr && asked->is_object() && asked->get_object().contains("query") ? asked->if_object()
                                                                                         : nullptr;
}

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

bool replays(const Call& call, const SavedPlan& plan, const Budget& budget) {
  return plan.request() != nullptr &&
         status_of(call, "verify", {{"reply", plan.reply}}, budget) == Status::Done;
}

Update read_update(const Call& call, Terms& terms) {
  const Catalog& catalog = call.knowledge->catalog();
  const Source source = call.source("update");
  require_readable(source);
  return resolve_update(catalog, terms, parse_update(terms, source, catalog.declarations().namespaces));
}

VerdictReport::VerdictReport(Verdict verdict, const std::string& method, const std::string& sentence)
    : verdict(verdict) {
  const bool known = verdict != Verdict::Unknown;
  const char* word = !known ? "unknown" : verdict == Verdict::Proved ? "proved" : "refuted";
  members = {{"verdict", word}, {"method", method}, {known ? "shows" : "reason", sentence}};
  text = fmt::format("{}: {}\n", word, sentence);
  if (known && !method.empty()) text += fmt::format("Method: {}\n", method);
}

void VerdictReport::add_database(std::string_view member, std::string_view heading, const Graph& graph) {
  const Counterexample database{graph, {}};
  members[member] = database_json(database);
  text += fmt::format("{}:\n{}", heading, database_text(database));
}

void VerdictReport::add_reading(const LabelReading& reading) {
  json::object labels;
  for (const auto& [label, classes] : reading) {
    labels[label] = strings_json({classes.begin(), classes.end()});
    text += classes.empty() ? fmt::format("The label {} is in no class\n", label)
                            : fmt::format("The label {} is in {}\n", label, fmt::join(classes, ", "));
  }
  if (!labels.empty()) members["labels"] = std::move(labels);
}

Reply VerdictReport::reply(const Call& call, Budget::Clock::time_point start) {
  const Status status = verdict == Verdict::Proved    ? Status::Done
                        : verdict == Verdict::Refuted ? Status::Refuted
                                                      : Status::Unknown;
  if (call.for_people) return {status, text, warnings};
  members["warnings"] = strings_json(warnings);
  members["micros"] = micros_since(start);
  return {status, json::serialize(members)};
}

Reply judge_plans(const Call& call, const std::array<const char*, 3>& words,
                  const std::function<PlanFate(const SavedPlan&, Budget)>& judge) {
  const auto start = Budget::Clock::now();
  const Budget budget = call.budget();
  const Source source = call.source("plans");
  json::array replies = saved_replies(source);
  json::array rows;
  std::string lines;
  std::array<std::size_t, 3> counts{};
  for (std::size_t i = 0; i < replies.size(); ++i) {
    const std::optional<SavedPlan> plan = saved_plan(replies[i], i + 1, source.file);
    if (!plan) continue;
    // Most plans take no time, so each may have a good part of what is left.
    const Budget share =
        budget.slice(budget.left() / static_cast<int>(std::min<std::size_t>(replies.size() - i, 4)));
    PlanFate fate = plan->uses.empty() ? PlanFate{Verdict::Proved, "it uses no fact"} : judge(*plan, share);
    if (fate.verdict == Verdict::Proved) {
      const std::string doubt = possible_prefix_doubt(call, *plan);
      if (!doubt.empty() && !replays(call, *plan, share)) fate = {Verdict::Unknown, doubt};
    }
    const auto index = static_cast<std::size_t>(fate.verdict);
    ++counts[index];
    rows.push_back(
        json::object{{"number", i + 1}, {"query", plan->query}, {"status", words[index]}, {"why", fate.why}});
    lines += fmt::format("{}. {}: {}\n   {}\n", i + 1, words[index], plan->query, fate.why);
  }
  const Verdict verdict = counts[1] > 0   ? Verdict::Refuted
                          : counts[2] > 0 ? Verdict::Unknown
                                          : Verdict::Proved;
  VerdictReport report(verdict, "",
                       fmt::format("of {}, {} {}, {} {} and {} {}", counted(rows.size(), "plan"), counts[0],
                                   words[0], counts[1], words[1], counts[2], words[2]));
  report.members["plans"] = std::move(rows);
  report.text += lines;
  return report.reply(call, start);
}

}  // namespace equipath::service
