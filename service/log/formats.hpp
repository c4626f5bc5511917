#pragma once

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <string_view>

#include "frontend/frontend.hpp"

namespace equipath::service {

enum class LogFormat : std::uint8_t { Any, Lines, JsonLines, Basex, Access };

/// Throws InputError for a name that is none; "" is Any.
LogFormat log_format_named(std::string_view name);
LogFormat guess_log_format(std::string_view line);

/// What a line of a log says.
struct LogEntry {
  enum class Type : std::uint8_t {
    Other,
    Query,
    Time,   // a run of the query that `session` names
    Close,  // that query will not run again
  };

  Type type = Type::Other;
  std::string_view query;
  std::optional<Language> language;
  std::optional<std::int64_t> micros;
  /// In a BaseX log, the client's address, with the query's number if it came through the API.
  std::string session;
};

/// Texts that had to be decoded go to `decoded`. Throws InputError if the line is bad or cut short.
LogEntry read_log_line(std::string_view line, LogFormat format, std::deque<std::string>& decoded);

}  // namespace equipath::service
