#include "service/engine/text.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <boost/json/object.hpp>
#include <boost/json/serialize.hpp>
#include <boost/json/value.hpp>
#include <cstdio>
#include <cstring>
#include <filesystem>
#include <memory>

#include "frontend/spelling.hpp"
#include "frontend/syntax/text.hpp"

namespace equipath::service {
namespace {

bool continues_character(char byte) { return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U; }

InputError file_error(std::string_view action, const std::string& file) {
  return {"file", fmt::format("cannot {} {}: {}", action, file, std::strerror(errno))};
}

/// The line, cut down to the part around the column, and a caret under it.
std::string caret_lines(const InputError& error) {
  if (error.source_line.empty() || error.where.column == 0) return "";
  constexpr std::size_t kAround = 70;
  const std::size_t first = error.where.column > kAround ? error.where.column - kAround : 1;
  std::string shown = first > 1 ? "  ..." : "  ";
  std::string margin(shown.size(), ' ');
  std::size_t column = 0;
  for (char byte : repair_utf8(error.source_line)) {
    const bool starts = !continues_character(byte);
    column += starts ? 1 : 0;
    if (column < first) continue;
    if (column > error.where.column + kAround) {
      shown += "...";
      break;
    }
    shown += byte != '\t' && static_cast<unsigned char>(byte) < ' ' ? ' ' : byte;
    if (starts && column < error.where.column) margin += byte == '\t' ? '\t' : ' ';
  }
  return shown + "\n" + margin + "^\n";
}

}  // namespace

void require_size(std::size_t bytes, std::size_t most, const std::string& file) {
  if (bytes > most)
    throw InputError("limit", fmt::format("the text is larger than the limit of {} MiB", most >> 20U),
                     {file});
}

std::string read_bytes(const std::string& file, std::size_t most) {
  std::error_code no_size;
  if (const auto size = std::filesystem::file_size(file, no_size); !no_size) require_size(size, most, file);
  const std::unique_ptr<FILE, int (*)(FILE*)> opened(file == "-" ? nullptr : std::fopen(file.c_str(), "rb"),
                                                     std::fclose);
  FILE* in = file == "-" ? stdin : opened.get();
  if (in == nullptr) throw file_error("read", file);
  std::string bytes;
  std::array<char, 1U << 14U> block;
  while (const std::size_t size = std::fread(block.data(), 1, block.size(), in)) {
    require_size(bytes.size() + size, most, file);
    bytes.append(block.data(), size);
  }
  if (std::ferror(in) != 0) throw file_error("read", file);
  return bytes;
}

std::string read_text(const std::string& file, std::size_t most) {
  return decode_text(read_bytes(file, most), file);
}

void write_file(const std::string& file, std::string_view bytes) {
  namespace fs = std::filesystem;
  std::error_code error;
  const fs::file_status status = fs::status(file, error);
  const std::string whole = fs::exists(status) ? fs::canonical(file, error).string() : file;
  const std::string draft = fmt::format("{}.{}.part", whole, getpid());
  // A device, a pipe, or a file in a folder that is not ours, can only be written in place.
  const bool replaceable =
      !fs::exists(status) || (fs::is_regular_file(status) && !error && access(file.c_str(), W_OK) == 0);
  FILE* out = replaceable ? std::fopen(draft.c_str(), "wbx") : nullptr;
  const bool drafted = out != nullptr;
  if (!drafted) out = std::fopen(file.c_str(), "wb");
  if (out == nullptr) throw file_error("write", file);
  if (drafted && fs::exists(status)) fs::permissions(draft, status.permissions(), error);

  const bool written = std::fwrite(bytes.data(), 1, bytes.size(), out) == bytes.size();
  if (std::fclose(out) == 0 && written && (!drafted || std::rename(draft.c_str(), whole.c_str()) == 0))
    return;
  const int cause = errno;
  if (drafted) fs::remove(draft, error);
  if (!drafted) fs::resize_file(file, 0, error);
  errno = cause;
  throw file_error("write", file);
}

std::string repair_utf8(std::string_view text) {
  std::string repaired(text);
  for (std::size_t at = utf8_prefix(text); at < text.size(); at += 1 + utf8_prefix(text.substr(at + 1))) {
    repaired[at] = '?';
  }
  return repaired;
}

std::string_view trim(std::string_view text) {
  const std::size_t first = text.find_first_not_of(" \t\r\n");
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(" \t\r\n") - first + 1);
}

std::string escape_html(std::string_view text) {
  std::string escaped;
  for (char byte : text) {
    switch (byte) {
      case '&': escaped += "&amp;"; break;
      case '<': escaped += "&lt;"; break;
      case '>': escaped += "&gt;"; break;
      case '"': escaped += "&quot;"; break;
      default: escaped += byte;
    }
  }
  return escaped;
}

std::string counted(std::size_t count, std::string_view noun) {
  if (count == 1) return fmt::format("1 {}", noun);
  if (noun.ends_with('y')) return fmt::format("{} {}ies", count, noun.substr(0, noun.size() - 1));
  return fmt::format("{} {}s", count, noun);
}

std::string duration_text(double micros) {
  if (micros < 1e3) return fmt::format("{:.0f} µs", micros);
  if (micros < 1e6) return fmt::format("{:.1f} ms", micros / 1e3);
  return fmt::format("{:.1f} s", micros / 1e6);
}

InputError unknown_name(std::string_view what, std::string_view word, const std::vector<std::string>& names) {
  const auto longer = std::ranges::find_if(
      names, [&](const auto& name) { return word.size() > 2 && name.starts_with(word); });
  const std::string_view nearest =
      longer != names.end() ? std::string_view(*longer)
                            : nearest_name(word, std::vector<std::string_view>(names.begin(), names.end()));
  const std::string hint = !nearest.empty() ? fmt::format("did you mean '{}'?", nearest)
                           : names.empty()  ? "there is none"
                                            : fmt::format("expected one of {}", fmt::join(names, ", "));
  return {"option", fmt::format("unknown {} '{}'; {}", what, word, hint)};
}

InputError error_at(std::string code, const std::string& message, std::string_view text, std::size_t offset,
                    std::string file) {
  const std::string_view before = text.substr(0, offset);
  const std::size_t start = before.rfind('\n') + 1;
  const std::string_view lead = before.substr(start);
  Location where{std::move(file), 1 + static_cast<std::size_t>(std::ranges::count(before, '\n')),
                 1 + lead.size() - std::ranges::count_if(lead, continues_character)};
  return {std::move(code), message, std::move(where),
          std::string(text.substr(start, text.find('\n', start) - start))};
}

std::string error_text(const InputError& error) {
  std::string place = error.where.file;
  for (std::size_t number : {error.where.line, error.where.column}) {
    if (number != 0) place += (place.empty() ? "" : ":") + std::to_string(number);
  }
  if (error.where.file.empty() && error.where.column != 0) {
    place = fmt::format("line {}, column {}", error.where.line, error.where.column);
  }
  return fmt::format("{}{}error: {}\n{}", place, place.empty() ? "" : ": ", error.what(), caret_lines(error));
}

std::string error_json(const InputError& error) {
  boost::json::object fields{{"code", error.code}, {"message", repair_utf8(error.what())}};
  if (!error.where.file.empty()) fields["file"] = repair_utf8(error.where.file);
  if (error.where.line != 0) fields["line"] = error.where.line;
  if (error.where.column != 0) fields["column"] = error.where.column;
  if (const std::string caret = caret_lines(error); !caret.empty()) fields["caret"] = caret;
  return "{\"error\":" + boost::json::serialize(fields) + "}";
}

}  // namespace equipath::service
