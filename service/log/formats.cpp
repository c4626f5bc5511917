#include "service/log/formats.hpp"

#include <algorithm>
#include <array>
#include <boost/json/monotonic_resource.hpp>
#include <boost/json/parse.hpp>
#include <charconv>
#include <cmath>

#include "service/engine/json.hpp"
#include "service/engine/text.hpp"

namespace equipath::service {
namespace {

/// Removes and returns what comes before the separator, or all of it.
std::string_view take_until(std::string_view& text, char separator) {
  const std::size_t end = std::min(text.find(separator), text.size());
  const std::string_view head = text.substr(0, end);
  text.remove_prefix(std::min(end + 1, text.size()));
  return head;
}

std::optional<std::int64_t> micros_of_millis(double millis) {
  constexpr double kLongest = 1e9;
  return millis >= 0 && millis < kLongest ? std::optional(std::llround(millis * 1000)) : std::nullopt;
}

/// Of the number of milliseconds that opens the text.
std::optional<std::int64_t> micros_of_text(std::string_view text) {
  double millis = -1;
  std::from_chars(text.data(), text.data() + text.size(), millis);
  return micros_of_millis(millis);
}

std::string percent_decoded(std::string_view text) {
  std::string decoded;
  decoded.reserve(text.size());
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != '%') {
      decoded += text[at] == '+' ? ' ' : text[at];
      continue;
    }
    unsigned char byte = 0;
    const char* digits = text.data() + at + 1;
    if (at + 2 >= text.size() || std::from_chars(digits, digits + 2, byte, 16).ptr != digits + 2) {
      throw InputError("syntax", "expected two hexadecimal digits after % in the URL");
    }
    decoded += static_cast<char>(byte);
    at += 2;
  }
  return decoded;
}

LogEntry read_url(std::string_view url, std::deque<std::string>& decoded) {
  constexpr std::array<std::string_view, 6> kNames{"query", "_query", "xpath", "xquery", "sparql", "q"};
  LogEntry entry;
  const auto* best = kNames.end();
  std::string_view encoded;
  for (take_until(url, '?'); !url.empty();) {
    std::string_view value = take_until(url, '&');
    const auto* name = std::ranges::find(kNames, take_until(value, '='));
    if (name >= best) continue;
    best = name;
    encoded = value;
  }
  if (best == kNames.end()) return entry;
  return {.type = LogEntry::Type::Query,
          .query = decoded.emplace_back(percent_decoded(encoded)),
          .language = language_named(*best)};
}

LogEntry read_access_line(std::string_view line, std::deque<std::string>& decoded) {
  take_until(line, '"');
  if (line.find('"') == std::string_view::npos) throw InputError("syntax", "the request is cut short");
  take_until(line, ' ');
  return read_url(line.substr(0, line.find_first_of(" \"")), decoded);
}

LogEntry read_json_line(std::string_view line, std::deque<std::string>& decoded) {
  std::array<unsigned char, 2048> space;
  json::monotonic_resource memory(space.data(), space.size());
  json::error_code error;
  json::value value = json::parse(line, error, &memory);
  if (error) value = parse_json(line);  // for the place of the error
  const json::object* object = value.if_object();
  const json::value* query = object != nullptr ? object->if_contains("query") : &value;
  if (query == nullptr || !query->is_string())
    throw InputError("syntax", "expected an object with a \"query\"");
  LogEntry entry{.type = LogEntry::Type::Query, .query = decoded.emplace_back(query->get_string())};
  if (object == nullptr) return entry;
  if (const json::value* name = object->if_contains("lang"); name != nullptr && name->is_string()) {
    entry.language = language_named(name->get_string());
    if (!entry.language) throw InputError("unsupported", "unknown language " + json::serialize(*name));
  }
  for (const char* name : {"ms", "duration_ms"}) {
    const json::value* time = object->if_contains(name);
    if (time != nullptr && time->is_number()) entry.micros = micros_of_millis(time->to_number<double>());
    if (time != nullptr && time->is_string()) entry.micros = micros_of_text(time->get_string());
  }
  return entry;
}

/// Time, address, user, type, message and duration, between tabs.
LogEntry read_basex_line(std::string_view line, std::deque<std::string>& decoded) {
  constexpr std::size_t kCutNear = 990;  // BaseX keeps 1,000 bytes of a message
  if (std::ranges::count(line, '\t') < 4) throw InputError("syntax", "the line is cut short");
  take_until(line, '\t');
  LogEntry entry{.session = std::string(take_until(line, '\t'))};
  take_until(line, '\t');
  const std::string_view type = take_until(line, '\t');
  std::string_view message = take_until(line, '\t');
  const bool cut = (message.size() >= kCutNear && message.ends_with("...")) || !line.ends_with(" ms");
  const std::string_view verb = take_until(message, ' ');
  const std::size_t bracket = verb.ends_with(']') ? verb.find('[') : std::string_view::npos;

  if (type == "REQUEST" && (verb == "[GET]" || verb == "[POST]")) {
    LogEntry web = read_url(message, decoded);
    web.session = std::move(entry.session);
    if (web.type == LogEntry::Type::Other) web.type = LogEntry::Type::Close;
    return web;
  }
  if (bracket != std::string_view::npos) entry.session += verb.substr(bracket);
  const std::string_view call = verb.substr(0, bracket);
  if ((type == "REQUEST" && call == "XQUERY") || (type == "OK" && verb.starts_with("QUERY["))) {
    if (cut) throw InputError("limit", "the query is cut short in the log");
    entry.type = LogEntry::Type::Query;
    entry.query = message;
  } else if (bracket != std::string_view::npos && call != "EXEC" && call != "RESULTS" && call != "FULL") {
    entry.type = call == "CLOSE" ? LogEntry::Type::Close : LogEntry::Type::Other;
  } else if (type == "OK" || type == "200") {
    entry.type = LogEntry::Type::Time;
    entry.micros = micros_of_text(line);
  } else if (bracket == std::string_view::npos) {
    entry.type = LogEntry::Type::Close;
  }
  return entry;
}

}  // namespace

LogFormat log_format_named(std::string_view name) {
  const std::vector<std::string> names{"lines", "jsonl", "basex", "access"};
  if (name.empty()) return LogFormat::Any;
  const auto found = std::ranges::find(names, name);
  if (found == names.end()) throw unknown_name("format", name, names);
  return static_cast<LogFormat>(1 + (found - names.begin()));
}

LogFormat guess_log_format(std::string_view line) {
  if (line.starts_with('{')) return LogFormat::JsonLines;
  if (line.size() > 12 && line[2] == ':' && line[5] == ':' && line[8] == '.' && line[12] == '\t') {
    return LogFormat::Basex;
  }
  // host ident user [10/Oct/2026:13:55:36 +0000] "GET ...
  constexpr std::size_t kDateSize = 27;
  const std::size_t end = line.find("] \"");
  const bool dated = end != std::string_view::npos && end > kDateSize && line[end - kDateSize] == '[' &&
                     line[end - kDateSize + 3] == '/';
  return dated ? LogFormat::Access : LogFormat::Lines;
}

LogEntry read_log_line(std::string_view line, LogFormat format, std::deque<std::string>& decoded) {
  const std::string_view content = trim(line);
  if (content.empty() || content.starts_with('#')) return {};
  switch (format == LogFormat::Any ? guess_log_format(content) : format) {
    case LogFormat::JsonLines: return read_json_line(line, decoded);
    case LogFormat::Basex: return read_basex_line(line, decoded);
    case LogFormat::Access: return read_access_line(line, decoded);
    default: return {.type = LogEntry::Type::Query, .query = line};
  }
}

}  // namespace equipath::service
