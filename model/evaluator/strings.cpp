#include "model/evaluator/strings.hpp"

#include <array>
#include <charconv>
#include <cmath>
#include <limits>

namespace equipath {
namespace {

double read_number(std::string_view text, std::chars_format format) {
  constexpr double kNotANumber = std::numeric_limits<double>::quiet_NaN();
  double number = kNotANumber;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number, format);
  if (end != text.data() + text.size()) return kNotANumber;
  if (error != std::errc::result_out_of_range) return number;
  const bool tiny = text.find_first_of("123456789") > text.find('.') || text.find('-', 1) != text.npos;
  return std::copysign(tiny ? 0 : std::numeric_limits<double>::infinity(), text[0] == '-' ? -1 : 1);
}

}  // namespace

std::vector<std::string_view> characters(std::string_view text) {
  std::vector<std::string_view> each;
  for (std::size_t start = 0, end = 1; start < text.size(); start = end++) {
    while (end < text.size() && (static_cast<unsigned char>(text[end]) & 0xC0U) == 0x80U) ++end;
    each.push_back(text.substr(start, end - start));
  }
  return each;
}

double text_to_number(std::string_view text) {
  while (!text.empty() && is_blank(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_blank(text.back())) text.remove_suffix(1);
  const bool decimal = text.find_first_not_of("-.0123456789") == std::string_view::npos;
  return read_number(decimal ? text : "", std::chars_format::fixed);
}

double literal_number(std::string_view digits) { return read_number(digits, std::chars_format::general); }

std::string number_to_text(double number) {
  if (std::isnan(number)) return "NaN";
  if (std::isinf(number)) return number < 0 ? "-Infinity" : "Infinity";
  if (number == 0) return "0";
  std::array<char, 400> digits{};  // the longest is the smallest subnormal, at 327
  return {digits.data(), std::to_chars(digits.begin(), digits.end(), number, std::chars_format::fixed).ptr};
}

bool is_like(std::string_view text, std::string_view pattern) {
  const std::vector<std::string_view> letters = characters(text);
  // Whether the pattern so far matches the first i letters.
  std::vector<bool> matches(letters.size() + 1);
  matches[0] = true;
  for (std::string_view wanted : characters(pattern)) {
    std::vector<bool> next(matches.size());
    next[0] = wanted == "%" && matches[0];
    for (std::size_t i = 1; i < next.size(); ++i) {
      next[i] = wanted == "%" ? matches[i] || next[i - 1]
                              : matches[i - 1] && (wanted == "_" || wanted == letters[i - 1]);
    }
    matches = std::move(next);
  }
  return matches.back();
}

bool sorts_before(std::string_view left, std::string_view right) {
  const double a = text_to_number(left);
  const double b = text_to_number(right);
  if (std::isnan(a) != std::isnan(b)) return std::isnan(b);
  return std::isnan(a) || a == b ? left < right : a < b;
}

}  // namespace equipath
