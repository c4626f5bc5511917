#include <fmt/format.h>

#include "service/commands/command.hpp"
#include "service/engine/certificate.hpp"
#include "service/engine/plan_cache.hpp"

namespace equipath::service {
namespace {

Reply rewrite_from_cache(const Call& call) {
  const auto start = Budget::Clock::now();
  const QueryPlan plan = call.knowledge->plans().plan(call.source("query"), call.plan_options());
  Reply reply{.cached = plan.cached};
  plan.append_json(reply.output, micros_since(start));
  return reply;
}

Reply rewrite_query(const Call& call) {
  if (!call.for_people && !call.wants_certificate() && !call.flag("explain")) return rewrite_from_cache(call);
  const Source source = call.source("query");
  call.knowledge->rewriter();  // compiling the catalog is no part of the time reported
  const auto start = Budget::Clock::now();
  Terms terms(&call.knowledge->theory().terms());
  const auto [query, rewrite, report] = plan_query(*call.knowledge, terms, source, call.plan_options());
  const std::int64_t micros = micros_since(start);

  if (call.for_people) {
    std::string output = call.flag("explain") ? explain(report, source.text) : report.query;
    if (!output.ends_with('\n')) output += '\n';
    return {.output = std::move(output), .warnings = report.warnings};
  }
  std::string output = "{\"query\":" + json_string(report.query) + report_members(report);
  if (call.flag("explain")) output += ",\"explanation\":" + json_string(explain(report, source.text));
  if (call.wants_certificate()) {
    json::object request = call.saved_request();
    request["lang"] = language_name(query.language);
    output += ",\"certificate\":" + json::serialize(certificate_json("rewrite", request, {rewrite.edits}));
  }
  return {.output = output + fmt::format(",\"cached\":false,\"micros\":{}}}", micros)};
}

}  // namespace

Command rewrite_command() {
  return {
      .name = "rewrite",
      .summary = "Prints the cheapest plan that is proved to give the query's answer",
      .examples = R"(  equipath rewrite --catalog auction.dtd --root site --explain '//person[profile]/name'
  equipath rewrite --catalog school.catalog --json --files query.oql > reply.json)",
      .fields = std::vector<Field>{{"query", "QUERY", Field::Type::Text, "The query"},
                                   {"explain", "--explain", Field::Type::Flag,
                                    "Says what changed, and which facts allowed it"}} +
                plan_fields(),
      .run = rewrite_query,
      .default_time = std::chrono::milliseconds(100),
  };
}

}  // namespace equipath::service
