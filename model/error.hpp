#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>
#include <utility>

namespace equipath {

/// A place in a user's text. Lines and columns count from 1, columns in characters; 0 means not known.
struct Location {
  std::string file;
  std::size_t line = 0;
  std::size_t column = 0;
};

/// Bad input. `code` is one of syntax, file, xml, catalog, query, option, limit, unsupported, certificate.
class InputError : public std::runtime_error {
 public:
  InputError(std::string code, const std::string& message, Location where = {}, std::string source_line = {})
      : runtime_error(message),
        code(std::move(code)),
        where(std::move(where)),
        source_line(std::move(source_line)) {}

  std::string code;
  Location where;
  std::string source_line;  // to draw the caret under
};

}  // namespace equipath
