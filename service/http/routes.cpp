#include "service/http/routes.hpp"

#include <algorithm>

#include "service/engine/text.hpp"
#include "service/http/memory.hpp"

namespace equipath::service {
namespace {

HttpReply playground_page(std::string_view file, std::string_view type) {
  return {
      .body = std::string(embedded_file(file).value()),
      .type = type,
      .headers = {{"Content-Security-Policy", "default-src 'self'; img-src data:; frame-ancestors 'none'"},
                  {"X-Content-Type-Options", "nosniff"}}};
}

/// A URL has only texts, so each is read as its field's type asks.
json::object url_fields(const Command& command, const std::multimap<std::string, std::string>& parameters) {
  json::object fields;
  if (parameters.empty()) return fields;
  const std::vector<Field> known = all_fields(command);
  for (const auto& [name, text] : parameters) {
    const auto field = std::ranges::find(known, name, &Field::name);
    const bool typed =
        field != known.end() && field->type != Field::Type::Text && field->type != Field::Type::Word;
    require_readable({text, name});
    fields[name] = typed ? parse_json(text, name) : json::value(text);
  }
  return fields;
}

}  // namespace

HttpReply http_error(int status, std::string code, const std::string& message) {
  return {status, error_json(InputError(std::move(code), message))};
}

Routes::Routes(const Settings& settings, Catalogs& catalogs, Metrics& metrics, EventLog& log)
    : settings_(settings), metrics_(metrics) {
  scope_.named = [&](std::string_view name) { return catalogs.named(name); };
  scope_.written = [&](std::string_view text, const LoadOptions& options) {
    return catalogs.written(text, options);
  };
  scope_.most_time = settings.max_budget;
  scope_.threads = 1;  // requests run side by side instead
  scope_.planned = [&](bool cached) { ++(cached ? metrics.cache_hits : metrics.cache_misses); };

  for (const Command& command : commands()) {
    if (!command.local_only) table_["/v1/" + std::string(command.name)].command = &command;
  }
  table_["/v1/catalogs"].page = [&] { return HttpReply{.body = catalogs.to_json()}; };
  table_["/metrics"].page = [&] {
    return HttpReply{.body = metrics.to_text(catalogs.cache_bytes(), log.dropped()),
                     .type = "text/plain; version=0.0.4; charset=utf-8"};
  };
  table_["/healthz"] = {.page = [] { return HttpReply{.body = R"({"status":"ok"})"}; }, .open = true};
  table_["/openapi.json"] = {.page = [] { return HttpReply{.body = openapi_document()}; }, .open = true};
  table_["/"] = {.page = [] { return playground_page("index.html", "text/html; charset=utf-8"); },
                 .open = true};
  for (const std::string_view file :
       {"style.css", "main.js", "examples.js", "diff.js", "graph.js", "dom.js", "changes.js"}) {
    const char* type = file.ends_with(".css") ? "text/css; charset=utf-8" : "text/javascript; charset=utf-8";
    table_["/" + std::string(file)] = {.page = [=] { return playground_page(file, type); }, .open = true};
  }
}

HttpReply Routes::answer(const Command& command, std::string_view body,
                         const std::multimap<std::string, std::string>& parameters) {
  if (!take_turn()) {
    HttpReply busy = http_error(503, "overload", "the server is busy; try again");
    busy.headers.emplace_back("Retry-After", "1");
    return busy;
  }
  HttpReply reply;
  try {
    const MemoryLimit limit(settings_.max_memory_mib << 20U);
    Reply answered = answer_request(command, body, url_fields(command, parameters), scope_);
    reply = {answered.status == Status::BadInput ? 400 : 200, std::move(answered.output)};
  } catch (const InputError& error) {
    reply = {400, error_json(error)};
  } catch (const std::exception& error) {
    reply = http_error(500, "internal", error.what());
  } catch (...) {
    reply = http_error(500, "internal", "the request failed");
  }
  end_turn();
  if (!MemoryLimit::reached()) return reply;
  return http_error(
      400, "limit",
      "the request needs more memory than the limit of " + std::to_string(settings_.max_memory_mib) + " MiB");
}

bool Routes::take_turn() {
  std::unique_lock lock(mutex_);
  const auto free = [&] { return active_ < settings_.max_active; };
  if (!free() && !turn_ended_.wait_for(lock, settings_.max_wait, free)) return false;
  ++active_;
  return true;
}

void Routes::end_turn() {
  const std::lock_guard lock(mutex_);
  --active_;
  turn_ended_.notify_one();
}

}  // namespace equipath::service
