#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "frontend/syntax/text.hpp"
#include "model/error.hpp"
#include "model/limits.hpp"

namespace equipath::service {

/// Throws InputError if a text of this size is past the limit.
void require_size(std::size_t bytes, std::size_t most, const std::string& file);
/// A file's bytes; `-` is standard input.
std::string read_bytes(const std::string& file, std::size_t most = limits::kCatalogBytes);
/// A text file as UTF-8, however it was saved.
std::string read_text(const std::string& file, std::size_t most = limits::kCatalogBytes);
/// If it fails, it leaves no part of these bytes in the file.
void write_file(const std::string& file, std::string_view bytes);

/// With a question mark for each byte that is not UTF-8.
std::string repair_utf8(std::string_view text);
std::string_view trim(std::string_view text);
std::string escape_html(std::string_view text);
/// "1 step", "2 steps".
std::string counted(std::size_t count, std::string_view noun);
/// "85 µs", "1.2 ms", "3.4 s".
std::string duration_text(double micros);

/// "unknown WHAT 'word'", with the nearest name or else all of them.
InputError unknown_name(std::string_view what, std::string_view word, const std::vector<std::string>& names);

/// An error at a byte of a text.
InputError error_at(std::string code, const std::string& message, std::string_view text, std::size_t offset,
                    std::string file);
/// For people: the place, the message, and a caret under the line.
std::string error_text(const InputError& error);
std::string error_json(const InputError& error);

}  // namespace equipath::service
