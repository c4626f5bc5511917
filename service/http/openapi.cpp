// The OpenAPI document: its requests come from the table of commands, and the rest from openapi.json.

#include <algorithm>

#include "service/http/routes.hpp"

namespace equipath::service {
namespace {

json::object schema_named(const std::string& name) { return {{"$ref", "#/components/schemas/" + name}}; }

json::object content_of(std::string_view type, json::object schema) {
  json::object content;
  content[type].emplace_object()["schema"] = std::move(schema);
  return content;
}

json::object field_schema(const Field& field) {
  json::object schema{{"type", "string"}, {"description", field.help}};
  switch (field.type) {
    case Field::Type::Document: schema["type"] = {"string", "object"}; break;
    case Field::Type::Flag: schema["type"] = "boolean"; break;
    case Field::Type::Number:
      schema["type"] = "integer";
      schema["minimum"] = 0;
      break;
    case Field::Type::Pairs:
      schema["type"] = "object";
      schema["additionalProperties"] = json::object{{"type", "string"}};
      break;
    default: break;
  }
  return schema;
}

json::object request_schema(const Command& command, bool batch) {
  const std::vector<Field> catalog_fields{
      {"catalog", "-", Field::Type::Word,
       "A catalog that the server loaded; it may be left out if there is one"},
      {"catalog_text", "-", Field::Type::Word, "A catalog, DTD, XSD or ODL text, which may include no file"},
      {"root", "-", Field::Type::Word, "With catalog_text, the schema's document element"},
      {"declared_only", "-", Field::Type::Flag,
       "With catalog_text, leaves out the facts that were only observed"},
  };
  json::object properties;
  json::array required;
  for (const Field& field : all_fields(command) + catalog_fields) {
    if (batch && field.positional()) continue;
    properties[field.name] = field_schema(field);
    if (field.positional()) required.emplace_back(field.name);
  }
  if (batch) {
    const json::object item{
        {"anyOf", json::array{json::object{{"type", "string"}}, request_schema(command, false)}}};
    properties["queries"] = json::object{{"type", "array"}, {"items", item}};
    required.emplace_back("queries");
  }
  return {{"type", "object"},
          {"properties", properties},
          {"required", required},
          {"additionalProperties", false}};
}

json::object responses_of(json::object content,
                          std::initializer_list<std::pair<const char*, const char*>> errors) {
  json::object responses;
  responses["200"] = json::object{{"description", "The answer"}, {"content", std::move(content)}};
  for (const auto& [status, meaning] : errors) {
    responses[status] = json::object{{"description", meaning},
                                     {"content", content_of("application/json", schema_named("Error"))}};
  }
  return responses;
}

json::object command_operation(const Command& command) {
  json::object request = request_schema(command, false);
  json::object reply = schema_named(command.pose != nullptr    ? "Verdict"
                                    : command.name == "verify" ? "Verification"
                                                               : "Object");
  if (command.name == "rewrite") {
    request = json::object{{"oneOf", json::array{request, request_schema(command, true)}}};
    reply = json::object{{"oneOf", json::array{schema_named("Rewrite"), schema_named("Batch")}}};
  }
  json::object content = content_of("application/json", std::move(request));
  if (std::ranges::count_if(command.fields, &Field::positional) == 1) {
    content["text/plain"].emplace_object()["schema"] = json::object{{"type", "string"}};
  }
  json::array parameters;
  parameters.push_back(
      json::object{{"name", "catalog"}, {"in", "query"}, {"schema", json::object{{"type", "string"}}}});
  for (const Field& field : all_fields(command)) {
    if (field.positional() || field.type == Field::Type::Pairs) continue;
    parameters.push_back(
        json::object{{"name", field.name}, {"in", "query"}, {"schema", field_schema(field)}});
  }
  return {{"operationId", command.name},
          {"summary", command.summary},
          {"parameters", std::move(parameters)},
          {"requestBody", json::object{{"content", std::move(content)}}},
          {"responses", responses_of(content_of("application/json", std::move(reply)),
                                     {{"400", "Bad input"},
                                      {"401", "The token is missing or wrong"},
                                      {"413", "The body is too large"},
                                      {"415", "The body is a multipart form"},
                                      {"503", "The server is busy"}})}};
}

}  // namespace

std::string openapi_document() {
  json::object paths;
  for (const Command& command : commands()) {
    if (!command.local_only)
      paths["/v1/" + std::string(command.name)].emplace_object()["post"] = command_operation(command);
  }
  const auto page = [&](const char* path, const char* id, const char* summary, const char* type,
                        const char* schema, bool open) {
    json::object content = content_of(type, schema_named(schema));
    json::object operation{{"operationId", id}, {"summary", summary}};
    operation["responses"] =
        open ? responses_of(content, {}) : responses_of(content, {{"401", "The token is missing or wrong"}});
    if (open) operation["security"] = json::array();
    paths[path].emplace_object()["get"] = std::move(operation);
  };
  page("/v1/catalogs", "catalogs", "Lists the catalogs", "application/json", "Catalogs", false);
  page("/metrics", "metrics", "Metrics for Prometheus", "text/plain", "Text", false);
  page("/healthz", "health", "Answers while the server is up", "application/json", "Object", true);
  page("/openapi.json", "openapi", "This document", "application/json", "Object", true);
  page("/", "playground", "The playground", "text/html", "Text", true);

  json::object document = parse_json(embedded_file("openapi.json").value()).as_object();
  document["info"].as_object()["version"] = EQUIPATH_VERSION;
  document["paths"] = std::move(paths);
  return json::serialize(document);
}

}  // namespace equipath::service
