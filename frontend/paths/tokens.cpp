#include "frontend/paths/tokens.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "frontend/syntax/text.hpp"
#include "model/labels.hpp"

namespace equipath::syntax {
namespace {

constexpr std::string_view kEscapeLetters = "nrt\\\"'`";
constexpr std::string_view kEscapedCharacters = "\n\r\t\\\"'`";

/// The size of the `<iri>` that opens the text, or 0.
std::size_t iri_size(std::string_view text) {
  if (!text.starts_with('<') || text.starts_with("<=")) return 0;
  const auto* last = std::find_if(text.begin() + 1, text.end(), [](char c) {
    return static_cast<unsigned char>(c) <= ' ' || c == '<' || c == '>' || c == '"';
  });
  return last != text.end() && *last == '>' && last > text.begin() + 1 ? last - text.begin() + 1 : 0;
}

/// Reads the escape at a backslash. One that means nothing stays as it is, as in "C:\data".
void read_escape(const Reader& in, Cursor& at, std::string& text) {
  const char letter = in.peek(at + 1);
  if (const std::size_t known = kEscapeLetters.find(letter); known != std::string_view::npos) {
    text += kEscapedCharacters[known];
    at += 2;
    return;
  }
  unsigned code = 0;
  if (letter == 'u' && in.end() - at >= 6 && std::from_chars(at + 2, at + 6, code, 16).ptr == at + 6) {
    if (code >= 0xD800 && code <= 0xDFFF) in.fail(at, "half of a surrogate pair; write the character itself");
    append_character(text, code);
    at += 6;
    return;
  }
  text += *at++;
}

std::string read_quoted(const Reader& in, Cursor& at) {
  const Cursor opening = at++;
  std::string text;
  while (at < in.end()) {
    if (*at == '\\') {
      read_escape(in, at, text);
    } else if (*at == '\r' && in.peek(at + 1) == '\n') {
      ++at;
    } else if (*at == *opening && in.peek(++at) != *opening) {
      at = in.skip(at);
      return text;
    } else {
      text += *at++;
    }
  }
  const bool curly = text.find("”") != std::string::npos || text.find("’") != std::string::npos;
  in.fail(opening, fmt::format("expected a closing {} for this quote{}", *opening,
                               curly ? "; a curly quote does not close it" : ""));
}

/// Reads `name` or `prefix:name`, and gives the label.
std::string read_qualified(Reader& in, Cursor& at) {
  const std::string_view word = leading_word(in.rest(at));
  const Cursor colon = at + word.size();
  const std::string_view local = in.peek(colon) == ':' ? leading_word(in.rest(colon + 1)) : "";
  const auto declared = local.empty() ? in.namespaces.end() : in.namespaces.find(word);
  const bool known = declared != in.namespaces.end() || word == "xml";
  if (local.empty() || (!known && in.colon_depth == in.depth())) {
    at = in.skip(colon);
    return std::string(word);
  }
  at = in.skip(local.data() + local.size());
  if (!known) {
    if (std::ranges::find(in.unknown_prefixes, word) == in.unknown_prefixes.end()) {
      in.unknown_prefixes.push_back(word);
    }
    return fmt::format("{}:{}", word, local);
  }
  const std::string_view uri = declared == in.namespaces.end() ? kXmlUri : declared->second;
  return uri.empty() ? std::string(local) : fmt::format("{{{}}}{}", uri, local);
}

bool is_word(std::string_view text) { return !text.empty() && text != "_" && leading_word(text) == text; }

template <std::size_t Size>
bool among(std::string_view word, const std::array<std::string_view, Size>& words) {
  return std::ranges::any_of(words, [&](std::string_view one) { return equal_ignoring_case(word, one); });
}

constexpr auto kJoiningWords = std::to_array<std::string_view>({"and", "or", "by", "as"});

bool starts_operand(const Reader& in, Cursor at) {
  const std::string_view word = leading_word(in.rest(at));
  if (!word.empty()) return !among(word, kJoiningWords) && !(in.in_oql && equal_ignoring_case(word, "from"));
  const char first = in.peek(at);
  return std::string_view("([{^@`$\"'").find(first) != std::string_view::npos || is_digit(first) ||
         (first == '-' && is_digit(in.peek(at + 1))) || iri_size(in.rest(at)) > 0;
}

}  // namespace

std::string_view leading_word(std::string_view text) {
  std::size_t size = name_size(text);
  if (size > 0 && text.substr(size - 1).starts_with("->")) --size;
  while (size > 0 && size < text.size() && text[size] == '\'') ++size;
  return text.substr(0, size);
}

bool take_name(Reader& in, Cursor& at) {
  const Cursor from = at;
  if (in.peek(at) == '`') {
    in.push(in.terms.text(read_quoted(in, at)), from);
    return true;
  }
  const std::string_view word = leading_word(in.rest(at));
  if (word.empty()) return false;
  in.push(in.terms.text(word), from);
  at = in.skip(at + word.size());
  return true;
}

bool take_edge(Reader& in, Cursor& at) {
  const Cursor from = at;
  const bool attribute = in.peek(at) == '@';
  Cursor name = attribute ? at + 1 : at;
  const std::string_view word = leading_word(in.rest(name));
  Kind kind = Kind::Label;
  std::string label;
  if (word == "_") {
    kind = attribute ? Kind::AnyAttribute : Kind::AnyLabel;
    at = in.skip(name + 1);
  } else if (!word.empty() || in.peek(name) == '`') {
    label = word.empty() ? read_quoted(in, name) : read_qualified(in, name);
    if (attribute) label.insert(0, 1, '@');
    if (label.empty()) in.fail(from, "a label cannot be empty");
    if (in.in_oql && label == word) kind = kBareName;
    at = name;
  } else if (attribute) {
    in.expected(name, "an attribute's name or '_' after '@'");
  } else if (const std::size_t size = iri_size(in.rest(at))) {
    label.assign(at, size);
    at = in.skip(at + size);
  } else {
    return false;
  }
  in.push(in.terms.make(kind, label), from);
  return true;
}

bool take_string(Reader& in, Cursor& at) {
  if (in.peek(at) != '"' && in.peek(at) != '\'') return false;
  const Cursor from = at;
  in.push(in.terms.text(read_quoted(in, at)), from);
  return true;
}

bool take_number(Reader& in, Cursor& at) {
  Cursor last = in.peek(at) == '-' ? at + 1 : at;
  if (!is_digit(in.peek(last))) return false;
  while (is_digit(in.peek(last))) ++last;
  if (in.peek(last) == '.' && is_digit(in.peek(last + 1))) ++last;
  while (is_digit(in.peek(last))) ++last;
  if (name_size(in.rest(last)) > 0) {
    in.fail(at, "expected a number in plain digits; a label that starts with a digit needs backquotes");
  }
  in.push(in.terms.make(Kind::Number, std::string_view(at, last)), at);
  at = in.skip(last);
  return true;
}

bool take_dollar(Reader& in, Cursor& at) {
  if (in.peek(at) != '$') return false;
  const Cursor from = at++;
  while (is_digit(in.peek(at))) ++at;
  if (at > from + 1) {
    in.push(in.terms.make(Kind::Parameter, std::string_view(from + 1, at)), from);
    at = in.skip(at);
    return true;
  }
  if (!take_name(in, at)) in.expected(at, "a name or a number after '$'");
  in.push(in.terms.make(Kind::Individual, in.pop().name()), from);
  return true;
}

bool take_prefix_keyword(Reader& in, Cursor& at, std::string_view word) {
  Cursor next = at;
  if (!in.take_keyword(next, word)) return false;
  // No word can follow a label that opens a statement, so there even `by` is an operand.
  const bool opens_statement = !is_keyword(word, true);
  if (!starts_operand(in, next) && !(opens_statement && name_size(in.rest(next)) > 0)) return false;
  const bool touches = next == at + word.size();
  if (touches && (*next == '\'' || (*next == '[' && word != "not"))) return false;
  at = next;
  return true;
}

bool is_keyword(std::string_view word, bool in_oql) {
  static constexpr auto kOfConditions =
      std::to_array<std::string_view>({"not", "true", "false", "is", "all", "least", "greatest"});
  static constexpr auto kOfOql = std::to_array<std::string_view>(
      {"select", "distinct", "from", "where", "union", "exists", "for", "forall", "in", "null", "nil"});
  word = word.substr(0, word.find('\''));
  return among(word, kJoiningWords) || among(word, kOfConditions) || (in_oql && among(word, kOfOql));
}

std::string quote(std::string_view text, char mark) {
  std::string quoted(1, mark);
  for (const char c : text) {
    if (c == mark || c == '\\' || c == '\n' || c == '\r' || c == '\t') {
      quoted += {'\\', kEscapeLetters[kEscapedCharacters.find(c)]};
    } else if (static_cast<unsigned char>(c) < ' ' || c == '\x7F') {
      quoted += fmt::format("\\u{:04X}", static_cast<int>(c));
    } else {
      quoted += c;
    }
  }
  return quoted += mark;
}

std::string spell_name(std::string_view name) { return is_word(name) ? std::string(name) : quote(name, '`'); }

std::string spell_label(std::string_view label, const Namespaces& namespaces) {
  if (is_reserved_label(label)) {
    return label == kTextLabel ? "text()" : label == kCommentLabel ? "comment()" : "processing-instruction()";
  }
  const std::string_view sign = label.substr(0, is_attribute_label(label) ? 1 : 0);
  const std::string_view name = label.substr(sign.size());
  if (is_word(name) || (!label.empty() && iri_size(label) == label.size())) return std::string(label);
  const std::size_t brace = name.rfind('}');
  if (has_namespace(label) && brace != std::string_view::npos && brace > 1 &&
      is_word(name.substr(brace + 1))) {
    const std::string_view uri = name.substr(1, brace - 1);
    const std::string_view local = name.substr(brace + 1);
    for (const auto& [prefix, known] : namespaces) {
      if (known == uri && is_word(prefix)) return fmt::format("{}{}:{}", sign, prefix, local);
    }
    if (uri == kXmlUri && !namespaces.contains("xml")) return fmt::format("{}xml:{}", sign, local);
  }
  return quote(label, '`');
}

}  // namespace equipath::syntax
