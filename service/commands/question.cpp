// Answers any command that poses claims.

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "service/commands/command.hpp"
#include "service/commands/proof_lines.hpp"
#include "service/engine/certificate.hpp"
#include "service/engine/database.hpp"
#include "service/engine/prefixes.hpp"
#include "service/engine/text.hpp"

namespace equipath::service {
namespace {

/// Each claim has a fair share of the time, and then what the others left. One refutation is enough.
std::vector<Decision> decide_parts(const Posed& posed, const Budget& budget) {
  const std::size_t count = posed.parts.size();
  std::vector<Decision> decisions(count);
  std::vector<bool> open(count, true);
  for (const std::size_t shares : {8 * count, count, std::size_t{1}}) {
    for (std::size_t i = 0; i < count; ++i) {
      if (!open[i]) continue;
      const bool alone = std::ranges::count(open, true) == 1;
      const Budget share = alone ? budget : budget.slice(budget.left() / static_cast<std::int64_t>(shares));
      const Theory& theory = posed.knowledge->theory();
      decisions[i] = posed.decide ? posed.decide(theory, *posed.terms, posed.parts[i].claim, share)
                                  : decide(theory, *posed.terms, posed.parts[i].claim, share);
      if (decisions[i].verdict == Verdict::Refuted) return decisions;
      open[i] = !alone && decisions[i].verdict == Verdict::Unknown && share.ended();
    }
  }
  return decisions;
}

/// The decisions of a question's claims, taken together.
struct Outcome {
  Verdict verdict = Verdict::Proved;
  std::string method;
  std::string reason;
  std::string statement;
  const Counterexample* database = nullptr;
  Evidence evidence;
  std::vector<Fact> uses;
  std::vector<std::string> steps;
};

Outcome combine(const Posed& posed, const std::vector<Decision>& decisions) {
  for (const Verdict verdict : {Verdict::Refuted, Verdict::Unknown}) {
    const auto found = std::ranges::find(decisions, verdict, &Decision::verdict);
    if (found == decisions.end()) continue;
    return {.verdict = verdict,
            .method = found->method,
            .reason = found->reason,
            .statement = posed.parts[found - decisions.begin()].failure,
            .database = found->counterexample ? &*found->counterexample : nullptr};
  }
  Outcome outcome{.statement = posed.statement};
  std::set<std::string> methods;
  Uses uses;
  for (const Decision& decision : decisions) {
    methods.insert(decision.method);
    uses.add(decision.uses);
    outcome.evidence.proofs.push_back(decision.proof);
  }
  outcome.method = fmt::format("{}", fmt::join(methods, ", "));
  if (std::string doubt = prefix_doubt(posed.knowledge->catalog(), posed.queries, uses); !doubt.empty())
    return {.verdict = Verdict::Unknown, .method = outcome.method, .reason = std::move(doubt)};
  outcome.uses = posed.knowledge->facts(uses);
  return outcome;
}

std::vector<std::string> proof_steps(const Posed& posed, const Evidence& evidence) {
  std::vector<ProofLine> lines;
  Budget budget = Budget::unlimited();  // it has been replayed once within the budget
  Replay replay{posed.knowledge->catalog(), *posed.terms, budget, {}, &lines};
  for (std::size_t i = 0; i < evidence.proofs.size(); ++i) {
    check_proof(replay, posed.parts[i].claim, evidence.proofs[i]);
  }
  return number_lines(lines, replay.catalog.declarations().namespaces);
}

std::string outcome_text(const Outcome& outcome, std::string_view verdict, std::string_view form) {
  if (outcome.verdict == Verdict::Unknown) return fmt::format("unknown: {}\n", outcome.reason);
  if (outcome.database != nullptr && form == "dot") return database_dot(*outcome.database);
  if (outcome.database != nullptr && form == "xml") {
    if (!outcome.database->graph.xml())
      throw InputError("option", "the data is not XML, so --show xml cannot be");
    return database_xml(outcome.database->graph) + "\n";
  }
  std::string text = fmt::format("{}: {}\nMethod: {}\n", verdict, outcome.statement, outcome.method);
  if (outcome.database != nullptr) text += "In this database:\n" + database_text(*outcome.database);
  if (!outcome.uses.empty()) text += "It rests on:\n" + facts_text(outcome.uses, "  ");
  for (const std::string& step : outcome.steps) text += step + "\n";
  return text;
}

json::object outcome_json(const Call& call, const Posed& posed, const Outcome& outcome,
                          std::string_view verdict) {
  json::object reply{{"verdict", verdict}, {"method", outcome.method}};
  for (const auto& member : posed.members) reply[member.key()] = member.value();
  reply["warnings"] = strings_json(posed.warnings);
  if (outcome.verdict == Verdict::Unknown) {
    reply["reason"] = outcome.reason;
    return reply;
  }
  reply["shows"] = outcome.statement;
  if (outcome.verdict == Verdict::Proved) reply["uses"] = facts_json(outcome.uses);
  if (!outcome.steps.empty()) reply["proof"] = strings_json(outcome.steps);
  if (outcome.database != nullptr) {
    json::object database = database_json(*outcome.database);
    if (call.text("show") == "dot") database["dot"] = database_dot(*outcome.database);
    reply[call.command.seeks_model ? "model" : "counterexample"] = std::move(database);
  }
  if (call.wants_certificate()) {
    json::object request = call.saved_request();
    if (const json::value* language = posed.members.if_contains("lang")) request["lang"] = *language;
    json::object certificate = certificate_json(call.command.name, std::move(request), outcome.evidence);
    // A schema is read according to its file's ending.
    json::object& files = certificate["files"].emplace_object();
    for (const auto& [field, file] : call.files) files[field] = repair_utf8(file);
    reply["certificate"] = std::move(certificate);
  }
  return reply;
}

}  // namespace

Reply answer_question(const Call& call) {
  const std::string_view form = call.text("show");
  if (!form.empty() && form != "text" && form != "dot" && form != "xml") {
    throw unknown_name("form", form, {"text", "dot", "xml"});
  }
  call.knowledge->theory();  // Compiling the catalog is part of loading it, not of the search.
  const auto start = Budget::Clock::now();
  const Budget budget = call.budget();
  const Posed posed = call.command.pose(call);
  const std::vector<Decision> decisions = decide_parts(posed, budget);
  const std::int64_t micros = micros_since(start);

  Outcome outcome = combine(posed, decisions);
  if (call.flag("explain")) outcome.steps = proof_steps(posed, outcome.evidence);
  const bool yes = (outcome.verdict == Verdict::Proved) != call.command.seeks_model;
  const Status status = outcome.verdict == Verdict::Unknown ? Status::Unknown
                        : yes                               ? Status::Done
                                                            : Status::Refuted;
  const std::string_view verdict = status == Status::Unknown ? "unknown" : yes ? "proved" : "refuted";
  if (call.for_people) return {status, outcome_text(outcome, verdict, form), posed.warnings};
  json::object reply = outcome_json(call, posed, outcome, verdict);
  reply["micros"] = micros;
  return {status, json::serialize(reply)};
}

}  // namespace equipath::service
