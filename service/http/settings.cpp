#include "service/http/settings.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <filesystem>
#include <thread>

#include "service/engine/json.hpp"
#include "service/engine/text.hpp"

namespace equipath::service {
namespace {

constexpr std::int64_t kLastPort = 65535;

/// Reads the members of one table, and refuses any that nobody asked for.
class SettingsTable {
 public:
  SettingsTable(const toml::table& table, const std::string& file, std::string_view text)
      : table_(table), file_(file), text_(text) {}

  InputError error(const toml::source_region& at, const std::string& message) const {
    std::string_view rest = text_;
    for (std::size_t line = 1; line < at.begin.line; ++line) rest.remove_prefix(rest.find('\n') + 1);
    return {"option",
            message,
            {file_, at.begin.line, at.begin.column},
            std::string(rest.substr(0, rest.find('\n')))};
  }

  void read(const char* name, std::string& value) {
    if (const toml::node* node = take(name, toml::node_type::string, "a string")) value = **node->as_string();
  }

  void read(const char* name, bool& value) {
    if (const toml::node* node = take(name, toml::node_type::boolean, "true or false"))
      value = **node->as_boolean();
  }

  template <typename Number>
  void read(const char* name, Number& value, std::int64_t least, std::int64_t most = 1'000'000'000) {
    const std::string expected = fmt::format("a whole number from {} to {}", least, most);
    const toml::node* node = take(name, toml::node_type::integer, expected);
    if (node == nullptr) return;
    const std::int64_t number = **node->as_integer();
    if (number < least || number > most)
      throw error(node->source(), fmt::format("{} must be {}", name, expected));
    value = Number(number);
  }

  /// A file's name is relative to the settings.
  std::string beside(const std::string& name) const {
    return name.empty() ? name : (std::filesystem::path(file_).parent_path() / name).string();
  }

  void read_files(const char* name, std::vector<std::string>& files) {
    const toml::node* list = take(name, toml::node_type::array, "a list of strings");
    if (list == nullptr || list->as_array()->empty())
      throw error(table_.source(), "a catalog needs its files");
    for (const toml::node& item : *list->as_array()) {
      if (!item.is_string()) throw error(item.source(), "expected a file's name");
      files.push_back(beside(**item.as_string()));
    }
  }

  template <typename Read>
  void within(const std::string& name, const Read& read_table) {
    const toml::node* node = take(name, toml::node_type::table, "a table");
    if (node == nullptr) return;
    SettingsTable inner(*node->as_table(), file_, text_);
    read_table(inner);
    inner.finish();
  }

  std::vector<std::string> names() const {
    std::vector<std::string> names;
    for (const auto& [key, node] : table_) names.emplace_back(key.str());
    return names;
  }

  void finish() const {
    for (const auto& [key, node] : table_) {
      if (std::ranges::count(known_, key.str()) == 0) {
        throw error(key.source(), unknown_name("setting", key.str(), known_).what());
      }
    }
  }

 private:
  const toml::node* take(const std::string& name, toml::node_type type, std::string_view expected) {
    const toml::node* node = table_.get(known_.emplace_back(name));
    if (node != nullptr && node->type() != type)
      throw error(node->source(), fmt::format("{} must be {}", name, expected));
    return node;
  }

  const toml::table& table_;
  const std::string& file_;
  std::string_view text_;
  std::vector<std::string> known_;
};

/// toml++ recurses on each dot of a key, with no limit of its own.
void require_shallow_keys(std::string_view text, const std::string& file) {
  std::size_t dots = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    dots = text[at] == '\n' ? 0 : dots + (text[at] == '.' ? 1 : 0);
    if (dots > limits::kNesting)
      throw error_at("limit", fmt::format("a key has more parts than the limit of {}", limits::kNesting),
                     text, at, file);
  }
}

void read_settings_file(const std::string& file, Settings& settings, LoadOptions& load) {
  const std::string text = read_text(file);
  require_shallow_keys(text, file);
  toml::table parsed;
  SettingsTable top(parsed, file, text);
  try {
    parsed = toml::parse(text);
  } catch (const toml::parse_error& error) {
    throw top.error(error.source(), std::string(error.description()));
  }
  std::int64_t version = 1;
  std::string token_file;
  top.read("version", version, 1, 1);
  top.read("host", settings.host);
  top.read("port", settings.port, 0, kLastPort);
  top.read("log_requests", settings.log_requests);
  top.read("token", settings.token);
  top.read("token_file", token_file);
  if (!token_file.empty()) {
    settings.token = trim(read_text(top.beside(token_file)));
    if (settings.token.empty()) throw InputError("option", "the token is empty", {top.beside(token_file)});
  }
  top.within("tls", [&](SettingsTable& tls) {
    tls.read("certificate", settings.tls_certificate);
    tls.read("key", settings.tls_key);
    settings.tls_certificate = tls.beside(settings.tls_certificate);
    settings.tls_key = tls.beside(settings.tls_key);
  });
  top.within("limits", [&](SettingsTable& limits) {
    std::size_t cache_mib = load.cache_bytes >> 20U;
    limits.read("body_bytes", settings.max_body_bytes, 1);
    limits.read("memory_mib", settings.max_memory_mib, 1);
    limits.read("budget_ms", settings.max_budget, 1);
    limits.read("active_requests", settings.max_active, 0);
    limits.read("wait_ms", settings.max_wait, 0);
    limits.read("connections", settings.max_connections, 1);
    limits.read("idle_ms", settings.idle_time, 1);
    limits.read("transfer_ms", settings.transfer_time, 1);
    limits.read("cache_mib", cache_mib, 0);
    load.cache_bytes = cache_mib << 20U;
  });
  top.within("catalogs", [&](SettingsTable& catalogs) {
    for (const std::string& name : catalogs.names()) {
      catalogs.within(name, [&](SettingsTable& table) {
        CatalogFiles& catalog = settings.catalogs[name] = {.options = load};
        table.read_files("files", catalog.files);
        table.read("root", catalog.options.root);
        table.read("declared_only", catalog.options.declared_only);
      });
    }
  });
  top.finish();
}

}  // namespace

Settings read_settings(std::string_view options) {
  const json::object given = parse_json(options).as_object();
  Settings settings;
  LoadOptions load{.root = std::string(given.at("root").as_string()),
                   .declared_only = given.at("declared_only").as_bool()};
  if (const json::value* file = given.if_contains("config")) {
    read_settings_file(std::string(file->as_string()), settings, load);
  }
  if (const json::value* host = given.if_contains("host")) settings.host = host->as_string();
  if (const json::value* port = given.if_contains("port")) {
    if (port->as_int64() > kLastPort) throw InputError("option", "a port is a number from 0 to 65535");
    settings.port = static_cast<int>(port->as_int64());
  }
  // An empty host would mean every address.
  if (settings.host.empty()) throw InputError("option", "the host is empty");
  if (const char* token = std::getenv("EQUIPATH_TOKEN"); token != nullptr && *token != '\0')
    settings.token = token;
  for (const json::value& name : given.at("catalogs").as_array()) {
    const std::filesystem::path file(name.as_string().c_str());
    settings.catalogs.try_emplace(file.stem(), CatalogFiles{.options = load})
        .first->second.files.push_back(file);
  }
  if (settings.max_active == 0)
    settings.max_active = std::size_t{8} * std::max(2U, std::thread::hardware_concurrency());
  return settings;
}

}  // namespace equipath::service
