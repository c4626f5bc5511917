#include "frontend/syntax/text.hpp"

#include <iconv.h>

#include <algorithm>
#include <cstdint>

#include "model/error.hpp"

namespace equipath {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kUtf8Mark = "\xEF\xBB\xBF";

char lower_letter(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

bool is_utf8(std::string_view bytes) { return utf8_prefix(bytes) == bytes.size(); }

/// Without a mark, UTF-16 shows by the zero beside its first character, which is ASCII in all our languages.
const char* wide_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE\0\0"sv)) return "UTF-32LE";
  if (bytes.starts_with("\0\0\xFE\xFF"sv)) return "UTF-32BE";
  if (bytes.starts_with("\xFF\xFE")) return "UTF-16LE";
  if (bytes.starts_with("\xFE\xFF")) return "UTF-16BE";
  if (bytes.size() < 2 || (bytes[0] == 0) == (bytes[1] == 0)) return nullptr;
  return bytes[0] == 0 ? "UTF-16BE" : "UTF-16LE";
}

}  // namespace

std::size_t utf8_prefix(std::string_view text) {
  std::size_t at = 0;
  while (at < text.size()) {
    const bool ascii = static_cast<unsigned char>(text[at]) < 0x80;
    const std::size_t size = ascii ? 1 : syntax::first_character(text.substr(at)).size;
    if (size == 0) break;
    at += size;
  }
  return at;
}

std::string convert_to_utf8(std::string_view bytes, const char* encoding, const std::string& file) {
  std::string input(bytes);
  std::string output(3 * bytes.size(), '\0');
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw InputError("file", std::string("this system cannot read ") + encoding + "; save the text as UTF-8",
                     {file});
  }
  char* from = input.data();
  char* to = output.data();
  std::size_t unread = input.size();
  std::size_t room = output.size();
  iconv(converter, &from, &unread, &to, &room);
  iconv_close(converter);
  output.resize(output.size() - room);
  if (unread != 0) {
    const auto line = static_cast<std::size_t>(std::ranges::count(output, '\n')) + 1;
    throw InputError("file", std::string("the text is neither UTF-8 nor ") + encoding + "; save it as UTF-8",
                     {file, line});
  }
  return output;
}

std::string decode_text(std::string_view bytes, const std::string& file) {
  const char* encoding = wide_encoding(bytes);
  if (encoding == nullptr && !is_utf8(bytes)) {
    if (bytes.starts_with(kUtf8Mark))
      throw InputError("file", "the text is marked as UTF-8 but is not", {file});
    encoding = "WINDOWS-1252";
  }
  std::string text = encoding != nullptr ? convert_to_utf8(bytes, encoding, file) : std::string(bytes);
  // What comes out must decode as itself, since a text may pass through here twice.
  std::size_t marks = 0;
  while (std::string_view(text).substr(marks).starts_with(kUtf8Mark)) marks += kUtf8Mark.size();
  text.erase(0, marks);
  if (wide_encoding(text) != nullptr)
    throw InputError("file", "the text opens with NUL characters; save it as UTF-8", {file});
  return text;
}

namespace syntax {

bool is_plain_utf8(std::string_view bytes) {
  return wide_encoding(bytes) == nullptr && !bytes.starts_with(kUtf8Mark) && is_utf8(bytes);
}

Character first_character(std::string_view text) {
  if (text.empty()) return {};
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  const std::size_t size = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || text.size() < size) return {};
  char32_t code = lead & (0x7FU >> size);
  for (const char next : text.substr(1, size - 1)) {
    if ((next & 0xC0) != 0x80) return {};
    code = code << 6 | (next & 0x3F);
  }
  const char32_t least = size == 4 ? 0x10000 : size == 3 ? 0x800 : 0x80;
  if (code < least || code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF)) return {};
  return {code, size};
}

void append_character(std::string& text, char32_t code) {
  const int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text += static_cast<char>((more == 0 ? 0 : 0xFF80 >> more) | code >> (6 * more));
  for (int i = more - 1; i >= 0; --i) text += static_cast<char>(0x80 | (code >> (6 * i) & 0x3F));
}

bool is_wide_blank(char32_t code) {
  return code == 0xA0 || (code >= 0x2000 && code <= 0x200B) || code == 0x202F || code == 0x3000 ||
         code == 0xFEFF;
}

bool is_name_start(char32_t code) {
  const auto in = [code](char32_t first, char32_t last) { return code >= first && code <= last; };
  if (code < 0x80) return in('a', 'z') || in('A', 'Z') || code == '_';
  return (in(0xC0, 0x2FF) && code != 0xD7 && code != 0xF7) || (in(0x370, 0x1FFF) && code != 0x37E) ||
         in(0x200C, 0x200D) || in(0x2070, 0x218F) || in(0x2C00, 0x2FEF) || in(0x3001, 0xD7FF) ||
         in(0xF900, 0xFDCF) || (in(0xFDF0, 0xFFFD) && code != 0xFEFF) || in(0x10000, 0xEFFFF);
}

bool is_name_part(char32_t code) {
  return is_name_start(code) || (code >= '0' && code <= '9') || code == '-' || code == 0xB7 ||
         (code >= 0x300 && code <= 0x36F) || code == 0x203F || code == 0x2040;
}

std::size_t name_size(std::string_view text, bool dots) {
  Character next = first_character(text);
  if (!is_name_start(next.code)) return 0;
  std::size_t size = 0;
  while (is_name_part(next.code) || (dots && next.code == '.')) {
    size += next.size;
    next = first_character(text.substr(size));
  }
  return size;
}

std::string lower_case(std::string_view text) {
  std::string lower(text);
  std::ranges::transform(lower, lower.begin(), lower_letter);
  return lower;
}

bool equal_ignoring_case(std::string_view text, std::string_view lower) {
  return std::ranges::equal(text, lower, {}, lower_letter);
}

}  // namespace syntax
}  // namespace equipath
