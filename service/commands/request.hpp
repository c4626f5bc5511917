#pragma once

#include "service/commands/command.hpp"

namespace equipath::service {

/// What a request in JSON may draw on.
struct RequestScope {
  /// The catalog that a request names; the name is empty if it names none. Throws InputError.
  std::function<std::shared_ptr<const Knowledge>(std::string_view name)> named;
  /// The catalog that a request brings along.
  std::function<std::shared_ptr<const Knowledge>(std::string_view text, const LoadOptions&)> written;
  /// For the request as a whole, though it be a batch.
  std::chrono::microseconds most_time = std::chrono::hours(24 * 365);
  /// The threads of one search, where the scope rather than the caller decides.
  std::optional<unsigned> threads;
  /// Told of each rewrite, and whether its plan was cached.
  std::function<void(bool cached)> planned;
};

/// Answers in JSON, and reads no file. A body that is no JSON object is the command's one text. `defaults`
/// are fields that the body may overrule. Bad input gives an error reply.
Reply answer_request(const Command& command, std::string_view body, json::object defaults,
                     const RequestScope& scope);

}  // namespace equipath::service
