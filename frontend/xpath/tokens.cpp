#include "frontend/xpath/tokens.hpp"

#include <algorithm>
#include <initializer_list>

#include "frontend/syntax/text.hpp"

namespace equipath::xpath {
namespace {

/// The ASCII word that ends the text.
std::string_view closing_word(std::string_view text) {
  return text.substr(text.find_last_not_of("abcdefghijklmnopqrstuvwxyz-") + 1);
}

}  // namespace

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::find(words, word) != words.end();
}

Binding binding_of(std::string_view op) {
  if (op == "or") return Binding::Or;
  if (op == "and") return Binding::And;
  if (op == "=" || op == "!=") return Binding::Equality;
  if (op.starts_with('<') || op.starts_with('>')) return Binding::Order;
  return op == "+" || op == "-" ? Binding::Sum : Binding::Product;
}

std::size_t ncname_size(std::string_view text) { return syntax::name_size(text, /*dots=*/true); }

std::size_t qname_size(std::string_view text) {
  const std::size_t prefix = ncname_size(text);
  if (prefix == 0 || !text.substr(prefix).starts_with(':')) return prefix;
  const std::size_t local = ncname_size(text.substr(prefix + 1));
  return local == 0 ? prefix : prefix + 1 + local;
}

std::optional<std::string_view> later_construct(std::string_view text, std::string_view rest) {
  const std::size_t offset = text.size() - rest.size();
  const std::string_view before = text.substr(0, text.substr(0, offset).find_last_not_of(" \t\r\n") + 1);
  const std::string_view word = rest.substr(0, ncname_size(rest));
  const std::string_view previous = closing_word(before);
  const char next = rest.empty() ? '\0' : rest[0];
  const char last = before.empty() ? '\0' : before.back();
  const bool touching = before.size() == offset;

  if (rest.starts_with("(:") || (last == '(' && next == ':')) return "a comment";
  if (next == '$' && is_one_of(previous, {"for", "let"})) return "a 'for' or 'let' expression";
  if (next == '$' && is_one_of(previous, {"some", "every"})) return "a 'some' or 'every' expression";
  if (word == "then") return "an 'if' expression";
  if (is_one_of(word, {"eq", "ne", "lt", "le", "gt", "ge"})) return "a value comparison";
  if (word == "is" || (touching && next == last && (next == '<' || next == '>'))) return "a node comparison";
  if (is_one_of(word, {"union", "intersect", "except"})) return "'union', 'intersect' or 'except'";
  if (is_one_of(word, {"instance", "treat", "cast", "castable"})) return "an operator on types";
  if (word == "to") return "a range";
  if (word == "idiv") return "'idiv'";
  if (touching && last == '|' && next == '|') return "'||'";
  if (touching && last == '=' && next == '>') return "'=>'";
  if (next == '!') return "'!'";
  if (next == ',' || (last == '(' && next == ')')) return "a sequence";
  if (touching && last == '*' && next == ':') return "a wildcard for the prefix";
  if (touching && last == 'Q' && next == '{') return "a name with its URI in braces";
  if (next == '{' && is_one_of(previous, {"map", "array"})) return "a map or an array";
  if (touching && next == last && (next == '"' || next == '\'')) return "a doubled quote in a string";
  if (touching && syntax::is_digit(last) && (next == 'e' || next == 'E') && rest.size() > 1 &&
      (syntax::is_digit(rest[1]) || rest[1] == '-' || rest[1] == '+')) {
    return "a number with an exponent";
  }
  if (last == '.' && next == '[') return "a predicate on '.' or '..'";
  if (last == '/' && (next == '(' || next == '$' || next == '"' || next == '\'')) {
    return "an expression as a step";
  }
  return std::nullopt;
}

std::string too_new(std::string_view construct) {
  return std::string(construct) + " needs XPath 2.0 or later; only XPath 1.0 is supported";
}

}  // namespace equipath::xpath
