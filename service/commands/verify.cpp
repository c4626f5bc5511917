// Replays a saved reply. It trusts nothing in it: the texts are parsed again, and the claims made again.

#include <fmt/format.h>

#include "service/commands/command.hpp"
#include "service/commands/proof_lines.hpp"
#include "service/engine/certificate.hpp"
#include "service/engine/database.hpp"
#include "service/engine/prefixes.hpp"
#include "service/engine/text.hpp"

namespace equipath::service {
namespace {

struct Verified {
  std::string statement;
  std::vector<std::string> steps;
  std::vector<Fact> uses;
};

void require_no_doubt(std::string doubt) {
  if (!doubt.empty()) throw Rejected{std::move(doubt)};
}

/// All that a proof may assume of where the query runs.
Setting weakest_setting(const Catalog& catalog, Terms& terms, const ReadQuery& query, Target target) {
  if (!query.xpath()) return {.xml = catalog.xml()};
  const bool honours_ids = target == Target::Libxml2 || target == Target::Saxon;
  return {.xml = true,
          .context = query.context ? query.context : terms.make(Kind::Anywhere),
          .ids = honours_ids && catalog.declarations().dtd_loaded};
}

Verified verify_rewrite(const Call& asked, const json::object& reply, const json::object& certificate,
                        Budget& budget) {
  const Catalog& catalog = asked.knowledge->catalog();
  Terms terms(&catalog.terms());
  const PlanOptions options = asked.plan_options();
  const ReadQuery query = read_query(catalog, terms, asked.source("query"), options.dialect);
  const Setting setting = weakest_setting(catalog, terms, query, options.target);
  std::vector<ProofLine> lines;
  Replay replay{catalog, terms, budget, {}, &lines};
  const Term plan = check_edits(replay, setting, query.term, read_evidence(terms, certificate).edits);
  require_no_doubt(prefix_doubt(catalog, query, plan, replay.uses));

  const std::string_view text = string_member(reply, "query");
  // A certificate could otherwise bring links of its own, which print as plain labels.
  if (options.to && options.to != query.language) {
    require(reads_as(catalog, terms, print_query(plan, query.language, query.namespaces), query, plan),
            "the plan does not read back as itself");
  }
  const bool is_plan =
      options.to && options.to != query.language
          ? text == translate_query(terms, plan, query.language, *options.to, query.namespaces)
          : reads_as(catalog, terms, text, query, plan);
  require(is_plan, "the reply's query is not the plan that its certificate proves");
  const json::value* changed = reply.if_contains("changed");
  require(changed == nullptr || *changed == (plan != query.term),
          "the reply is wrong about whether the query changed");
  std::string statement =
      fmt::format("`{}` has the same answer as `{}`", trim(text), trim(asked.text("query")));
  if (query.context) statement += ", starting at " + options.dialect.context;
  return {statement, number_lines(lines, all_namespaces(catalog, query.namespaces)),
          asked.knowledge->facts(replay.uses)};
}

Verified verify_verdict(const Call& asked, const json::object& reply, const json::object& certificate,
                        Budget& budget) {
  const Posed posed = asked.command.pose(asked);
  const Catalog& catalog = posed.knowledge->catalog();
  const std::string_view verdict = string_member(reply, "verdict");
  require(verdict == "proved" || verdict == "refuted", "the reply's verdict is neither proved nor refuted");

  if ((verdict == "refuted") != asked.command.seeks_model) {
    const json::value* database = reply.if_contains(asked.command.seeks_model ? "model" : "counterexample");
    require(database != nullptr, "the reply has no database to bear out its verdict");
    for (const auto& [claim, failure] : posed.parts) {
      if (confirm(catalog, claim, read_database(*database, claim.xml), budget)) {
        return {failure,
                {"1. The reply's database fits the catalog.", "2. Evaluation there confirms the verdict."}};
      }
    }
    throw Rejected{"the reply's database does not fit the catalog, or does not bear out the verdict"};
  }

  const std::vector<Proof> proofs = read_evidence(*posed.terms, certificate).proofs;
  require(proofs.size() == posed.parts.size(), "the certificate does not have one proof for each claim");
  std::vector<ProofLine> lines;
  Replay replay{catalog, *posed.terms, budget, {}, &lines};
  for (std::size_t i = 0; i < proofs.size(); ++i) check_proof(replay, posed.parts[i].claim, proofs[i]);
  require_no_doubt(prefix_doubt(catalog, posed.queries, replay.uses));
  return {posed.statement, number_lines(lines, catalog.declarations().namespaces),
          posed.knowledge->facts(replay.uses)};
}

Verified verify_certificate(const Call& call, const json::object& reply, const json::object& certificate) {
  const Command* command = command_named(string_member(certificate, "command"));
  const json::value* request = certificate.if_contains("request");
  if (command == nullptr || (command->pose == nullptr && command->name != "rewrite") || request == nullptr ||
      !request->is_object()) {
    throw Rejected{"the certificate does not say what was asked"};
  }
  try {
    Call asked{*command, accept_arguments(*command, request->get_object()), call.knowledge};
    asked.local = call.local;
    if (const json::value* files = certificate.if_contains("files"); files != nullptr && files->is_object()) {
      for (const auto& file : files->get_object()) {
        asked.files.emplace(file.key(), string_member(files->get_object(), file.key()));
      }
    }
    Budget budget = call.budget();
    return (command->pose != nullptr ? verify_verdict : verify_rewrite)(asked, reply, certificate, budget);
  } catch (const InputError& error) {
    throw Rejected{error.what()};
  }
}

/// The likeliest cause of a rejection is a fact that has since left the catalog.
std::string missing_facts(const Knowledge& knowledge, const json::object& reply) {
  const json::value* uses = reply.if_contains("uses");
  if (uses == nullptr || !uses->is_array()) return "";
  const std::vector<Fact> facts = knowledge.facts(all_facts(knowledge.catalog()));
  std::vector<std::string_view> missing;
  for (const json::value& use : uses->get_array()) {
    const std::string_view text = use.is_object() ? string_member(use.get_object(), "text") : "";
    if (!text.empty() && std::ranges::count(facts, text, &Fact::text) == 0) missing.push_back(text);
  }
  return missing.empty() ? "" : fmt::format("; the catalog lacks `{}`", fmt::join(missing, "`, `"));
}

Reply verify_reply(const Call& call) {
  const Source source = call.source("reply");
  const json::value saved = parse_json(source.text, source.file);
  const json::value* certificate =
      saved.is_object() ? saved.get_object().if_contains("certificate") : nullptr;
  if (certificate == nullptr || !certificate->is_object()) {
    throw InputError("certificate", "expected a reply with a certificate, as --json prints", {source.file});
  }
  const json::value* version = certificate->get_object().if_contains("version");
  if (version != nullptr && version->is_int64() && version->get_int64() > kCertificateVersion) {
    throw InputError("certificate", "the certificate is from a later version of equipath", {source.file});
  }
  try {
    require(version != nullptr && *version == kCertificateVersion, "the certificate has no known version");
    const auto [statement, steps, uses] =
        verify_certificate(call, saved.get_object(), certificate->get_object());
    if (!call.for_people) {
      return {.output = json::serialize(json::object{{"verdict", "proved"},
                                                     {"verified", true},
                                                     {"shows", statement},
                                                     {"uses", facts_json(uses)},
                                                     {"proof", strings_json(steps)}})};
    }
    std::string text;
    for (const std::string& step : steps) text += step + "\n";
    if (!uses.empty()) text += "It rests on:\n" + facts_text(uses, "  ");
    return {.output = text + "verified: " + statement + "\n"};
  } catch (const Rejected& rejected) {
    const std::string reason = rejected.reason + missing_facts(*call.knowledge, saved.get_object());
    if (call.for_people) return {Status::Refuted, "rejected: " + reason + "\n"};
    return {Status::Refuted,
            json::serialize(json::object{{"verdict", "refuted"}, {"verified", false}, {"reason", reason}})};
  }
}

}  // namespace

Command verify_command() {
  return {
      .name = "verify",
      .summary = "Replays the proof in a saved reply against the catalog given now",
      .examples = R"(  equipath rewrite --catalog school.catalog --json --files query.oql > reply.json
  equipath verify --catalog school.catalog reply.json)",
      .fields = {{"reply", "FILE", Field::Type::Document, "A reply with its certificate"}},
      .run = verify_reply,
  };
}

}  // namespace equipath::service
