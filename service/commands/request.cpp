#include "service/commands/request.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "frontend/import/files.hpp"
#include "service/engine/text.hpp"

namespace equipath::service {
namespace {

std::optional<json::value> take_member(json::object& object, std::string_view name, json::kind kind) {
  auto* const found = object.find(name);
  if (found == object.end()) return std::nullopt;
  json::value value = std::move(found->value());
  object.erase(found);
  if (value.is_null()) return std::nullopt;
  if (value.kind() == kind) return value;
  const char* expected = kind == json::kind::string  ? "a string"
                         : kind == json::kind::array ? "a list"
                                                     : "true or false";
  throw InputError("option", fmt::format("'{}' must be {}", name, expected));
}

/// Null if the request says nothing of its catalog.
std::shared_ptr<const Knowledge> take_catalog(json::object& request, const RequestScope& scope) {
  const auto name = take_member(request, "catalog", json::kind::string);
  const auto text = take_member(request, "catalog_text", json::kind::string);
  const auto root = take_member(request, "root", json::kind::string);
  const auto declared_only = take_member(request, "declared_only", json::kind::bool_);
  if (name && text) throw InputError("option", "give 'catalog' or 'catalog_text', not both");
  if (!text) {
    if (root || declared_only)
      throw InputError("option", "'root' and 'declared_only' go with 'catalog_text'");
    return name ? scope.named(name->get_string()) : nullptr;
  }
  return scope.written(xml::without_declaration(std::string(text->get_string())),
                       {.root = root ? std::string(root->get_string()) : "",
                        .declared_only = declared_only && declared_only->get_bool(),
                        .read_files = false});
}

json::object request_fields(const Command& command, std::string_view body, json::object fields) {
  if (body.starts_with("\xEF\xBB\xBF")) body.remove_prefix(3);
  if (trim(body).starts_with('{')) {
    json::object given = std::move(parse_json(body).as_object());
    // A saved reply may be sent just as it is.
    if (command.name != "verify" || given.contains("reply")) {
      if (fields.empty()) return given;
      for (auto& member : given) fields[member.key()] = std::move(member.value());
      return fields;
    }
  }
  const auto texts = std::ranges::count_if(command.fields, &Field::positional);
  if (texts == 1) {
    fields[std::ranges::find_if(command.fields, &Field::positional)->name] = body;
  } else if (!trim(body).empty()) {
    throw InputError("option", fmt::format("{} takes a JSON object", command.name));
  }
  return fields;
}

Reply answer_one(const Command& command, json::object fields, std::shared_ptr<const Knowledge> knowledge,
                 const RequestScope& scope, std::chrono::microseconds most_time) {
  Call call{command, accept_arguments(command, std::move(fields)),
            knowledge ? std::move(knowledge) : scope.named("")};
  call.most_time = most_time;
  if (scope.threads) call.arguments["threads"] = *scope.threads;
  Reply reply = run_command(call);
  if (scope.planned && command.name == "rewrite") scope.planned(reply.cached);
  return reply;
}

Reply answer_batch(const Command& command, const json::array& queries, const json::object& shared,
                   const std::shared_ptr<const Knowledge>& knowledge, const RequestScope& scope) {
  constexpr std::size_t kLargestBatch = 100'000;
  if (queries.size() > kLargestBatch) {
    throw InputError("limit", fmt::format("a batch may have {} queries at most", kLargestBatch));
  }
  if (shared.contains("query")) throw InputError("option", "give 'query' or 'queries', not both");
  const Budget whole(scope.most_time);
  Reply reply{.output = "{\"results\":["};
  for (const json::value& query : queries) {
    if (&query != queries.begin()) reply.output += ',';
    try {
      // Reading a query takes time too, so a batch may not go on for ever on budgets of nothing.
      if (whole.left() < -scope.most_time) throw InputError("limit", "the batch ran out of time");
      json::object fields = query.is_object() ? query.get_object() : json::object{{"query", query}};
      const auto own = take_catalog(fields, scope);
      for (const auto& member : shared) fields.emplace(member.key(), member.value());
      const auto left = std::max(whole.left(), std::chrono::microseconds(0));
      reply.output += answer_one(command, std::move(fields), own ? own : knowledge, scope, left).output;
    } catch (const InputError& error) {
      reply.output += error_json(error);
    }
  }
  reply.output += "]}";
  return reply;
}

}  // namespace

Reply answer_request(const Command& command, std::string_view body, json::object defaults,
                     const RequestScope& scope) {
  try {
    if (command.local_only) {
      throw InputError("option",
                       fmt::format("{} reads files, so only the command line has it", command.name));
    }
    json::object fields = request_fields(command, body, std::move(defaults));
    // It brings its own two catalogs.
    if (command.name == "subsumed" && !fields.contains("catalog")) fields.emplace("catalog_text", "");
    auto knowledge = take_catalog(fields, scope);
    if (command.name == "rewrite") {
      if (const auto queries = take_member(fields, "queries", json::kind::array)) {
        return answer_batch(command, queries->get_array(), fields, knowledge, scope);
      }
    }
    return answer_one(command, std::move(fields), std::move(knowledge), scope, scope.most_time);
  } catch (const InputError& error) {
    return {Status::BadInput, error_json(error)};
  }
}

}  // namespace equipath::service
