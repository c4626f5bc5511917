#pragma once

#include <cstddef>
#include <string>
#include <string_view>

// Characters and encodings.

namespace equipath {

/// A file's bytes as UTF-8 without a byte-order mark. They may be UTF-8, UTF-16, UTF-32 with its mark, or
/// failing those windows-1252. Throws InputError if they are none of these.
std::string decode_text(std::string_view bytes, const std::string& file = {});
/// From an encoding that iconv knows.
std::string convert_to_utf8(std::string_view bytes, const char* encoding, const std::string& file);

/// How many bytes at the start of the text are well-formed UTF-8.
std::size_t utf8_prefix(std::string_view text);

/// The prefix `xml` always means this.
constexpr std::string_view kXmlUri = "http://www.w3.org/XML/1998/namespace";

namespace syntax {

/// Whether `decode_text` would return these bytes as they are.
bool is_plain_utf8(std::string_view bytes);

struct Character {
  char32_t code = 0;
  std::size_t size = 0;  // in bytes; 0 at the end of the text, or if it is not UTF-8
};
Character first_character(std::string_view text);
void append_character(std::string& text, char32_t code);

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
/// Blanks beyond ASCII that come with pasted text, such as the no-break space.
bool is_wide_blank(char32_t code);
/// As in XML, without the colon.
bool is_name_start(char32_t code);
/// As in XML, without the colon and the dot.
bool is_name_part(char32_t code);
/// The size of the name that opens the text, or 0. With `dots` it is XML's NCName.
std::size_t name_size(std::string_view text, bool dots = false);

/// ASCII letters alone change case.
std::string lower_case(std::string_view text);
bool equal_ignoring_case(std::string_view text, std::string_view lower);

}  // namespace syntax
}  // namespace equipath
