#pragma once

#include <string>
#include <string_view>
#include <vector>

// Texts as XPath 1.0 sees them. All are UTF-8.

namespace equipath {

constexpr bool is_blank(char c) { return c == ' ' || c == '\t' || c == '\n' || c == '\r'; }

/// Calls `visit` on each blank-separated token.
template <typename Visit>
void for_each_token(std::string_view text, const Visit& visit) {
  for (std::size_t start = 0, end = 0; start < text.size(); start = ++end) {
    while (end < text.size() && !is_blank(text[end])) ++end;
    if (end > start) visit(text.substr(start, end - start));
  }
}

std::vector<std::string_view> characters(std::string_view text);
/// NaN unless it is decimal digits, perhaps with a point, a minus and blanks around.
double text_to_number(std::string_view text);
/// The value of a Number term's digits, which may have an exponent.
double literal_number(std::string_view digits);
/// The shortest decimal that reads back the same, with no exponent.
std::string number_to_text(double number);
/// SQL's `like`: % stands for any text, and _ for one character.
bool is_like(std::string_view text, std::string_view pattern);
/// The order of `order by`, min and max: numbers by value, then all other texts by code point.
bool sorts_before(std::string_view left, std::string_view right);

}  // namespace equipath
