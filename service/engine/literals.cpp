#include "service/engine/literals.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "frontend/syntax/text.hpp"
#include "service/engine/text.hpp"

namespace equipath::service {
namespace {

// Stand-ins are these digits, two more for the literal's index, and a 7.
constexpr std::string_view kStandInDigits = "7315902";

constexpr auto kWordBytes = [] {
  std::array<bool, 256> table{};
  for (std::size_t byte = 0; byte < table.size(); ++byte) {
    table[byte] = byte >= 0x80 || (byte >= '0' && byte <= '9') || (byte >= 'a' && byte <= 'z') ||
                  (byte >= 'A' && byte <= 'Z') || byte == '_' || byte == '$' || byte == '.';
  }
  return table;
}();
bool is_word_byte(char byte) { return kWordBytes[static_cast<unsigned char>(byte)]; }

/// Whether it needs no escape in any language or in JSON. Blank texts mean more than others do in XPath.
bool is_plain_text(std::string_view text) {
  const bool escapes = std::ranges::any_of(text, [](unsigned char byte) {
    return byte < ' ' || byte == 0x7F || byte == '"' || byte == '\'' || byte == '\\' || byte == '&' ||
           byte == '{' || byte == '}';
  });
  return !escapes && !trim(text).empty() && utf8_prefix(text) == text.size();
}

/// Digits with at most one point among them, and few enough that a double tells any two values apart.
bool is_plain_number(std::string_view word) {
  constexpr std::size_t kMostDigits = 15;
  if (word.size() > kMostDigits || !syntax::is_digit(word.front()) || !syntax::is_digit(word.back())) {
    return false;
  }
  const auto others = std::ssize(word) - std::ranges::count_if(word, syntax::is_digit);
  return others == 0 || (others == 1 && word.find('.') != std::string_view::npos);
}

double literal_value(std::string_view digits) {
  double value = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), value);
  return value;
}

bool same_literal(const Literal& a, const Literal& b) {
  return a.number == b.number &&
         (a.text == b.text || (a.number && literal_value(a.text) == literal_value(b.text)));
}

bool compares_with_value(Term term) {
  if (term.arity() != 2 || !(is_path(term[0].kind()) || is_path(term[1].kind()))) return false;
  return term.is(Kind::Compare) ||
         (term.is(Kind::Operator) && term.name().find_first_of("=<>") != std::string_view::npos);
}

/// Calls `visit` with each text and number, and whether it is compared with a value.
template <typename Visit>
void for_each_literal(Term term, bool compared, const Visit& visit) {
  if (term.is(Kind::Text) || term.is(Kind::ValueNode) || term.is(Kind::Number)) visit(term, compared);
  const bool compares = compares_with_value(term);
  for (Term part : term.parts()) for_each_literal(part, compares, visit);
}

}  // namespace

Literals scan_literals(std::string_view query) {
  constexpr std::size_t kMostLiterals = 64;
  Literals literals;
  const auto add = [&](Literal literal) {
    literal.first = static_cast<std::uint8_t>(
        std::ranges::find_if(literals, [&](const Literal& other) { return same_literal(literal, other); }) -
        literals.begin());
    literals.push_back(literal);
  };
  for (std::size_t at = 0; at < query.size() && literals.size() < kMostLiterals;) {
    const char byte = query[at];
    const std::size_t start = at++;
    if (is_word_byte(byte)) {
      // OQL's names may end in primes.
      while (at < query.size() && (is_word_byte(query[at]) || query[at] == '\'')) ++at;
      const std::string_view word = query.substr(start, at - start);
      if (is_plain_number(word)) add({word, true});
    } else if (byte == '"' || byte == '\'') {
      const std::size_t end = query.find(byte, at);
      if (end == std::string_view::npos) break;
      const std::string_view inside = query.substr(at, end - at);
      if (is_plain_text(inside)) add({inside, false});
      at = end + 1;
    }
  }
  return literals;
}

std::string stand_in(const Literal& literal) {
  const std::string digits = std::string(kStandInDigits) + std::to_string(10 + literal.first) + "7";
  return literal.number ? digits : "v" + digits;
}

std::string with_stand_ins(std::string_view query, const Literals& literals, LiteralMask gaps) {
  std::string text;
  replace_literals(text, query, literals, gaps, [&](const Literal& literal) { text += stand_in(literal); });
  return text;
}

void LiteralSet::add(Term term) {
  for_each_literal(term, false, [&](Term literal, bool compared) {
    if (!literal.is(Kind::Number)) {
      texts_.emplace(literal.name());
    } else if (compared) {
      numbers_.insert(literal_value(literal.name()));
    }
  });
}

bool LiteralSet::has(const Literal& literal) const {
  if (!literal.number) return texts_.contains(literal.text);
  return !numbers_.empty() && numbers_.contains(literal_value(literal.text));
}

LiteralMask parameter_like(Term query, const Literals& literals) {
  LiteralMask seen = 0;
  LiteralMask structural = 0;
  for_each_literal(query, false, [&](Term term, bool compared) {
    const Literal parsed{term.name(), term.is(Kind::Number)};
    for (std::size_t i = 0; i < literals.size(); ++i) {
      if (!same_literal(literals[i], parsed)) continue;
      const bool free = literals[i].text == parsed.text && (compared || !parsed.number);
      (free ? seen : structural) |= LiteralMask{1} << i;
    }
  });
  return seen & ~structural;
}

Template::Template(std::string_view text, const Literals& literals, LiteralMask mask) {
  for (std::size_t at = 0; mask != 0 && (at = text.find(kStandInDigits, at)) != std::string_view::npos;) {
    const std::size_t digits = at++;
    for (std::size_t i = 0; i < literals.size(); ++i) {
      const std::size_t start = literals[i].number ? digits : digits - 1;
      const std::string mark = stand_in(literals[i]);
      if (!has_literal(mask, i) || start > digits || !text.substr(start).starts_with(mark)) continue;
      text_ += text.substr(0, start);
      gaps_.push_back({text_.size(), i});
      text.remove_prefix(start + mark.size());
      at = 0;
      break;
    }
  }
  text_ += text;
}

void Template::append_to(std::string& out, const Literals& literals) const {
  std::size_t from = 0;
  for (const Gap& gap : gaps_) {
    out.append(text_, from, gap.at - from).append(literals[gap.literal].text);
    from = gap.at;
  }
  out.append(text_, from);
}

}  // namespace equipath::service
