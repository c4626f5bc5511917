#include "frontend/xpath/tokens.hpp"

#include <algorithm>

#include "frontend/syntax/text.hpp"
#include "frontend/xquery/reading.hpp"
#include "model/xquery.hpp"

namespace equipath::xquery {
namespace {

bool put_token(Reader& in, Cursor& at, Cursor end, Term term) {
  Reading::of(in).put({term, at, end});
  at = in.skip(end);
  return true;
}

/// With its prefix, or its URI in braces.
std::string_view name_at(const Reader& in, Cursor at) {
  const std::string_view rest = in.rest(at);
  const std::size_t brace = rest.starts_with("Q{") ? rest.find('}') : std::string_view::npos;
  if (brace == std::string_view::npos) return rest.substr(0, xpath::qname_size(rest));
  return rest.substr(0, brace + 1 + xpath::ncname_size(rest.substr(brace + 1)));
}

}  // namespace

Reading::Reading(Terms& terms, const Source& source, Namespaces& prefixes)
    : Reader(terms, source, prefixes, syntax::Comments::XQuery), prefixes(prefixes) {}

void Reading::put(const Written& written) {
  ends_.resize(height());
  ends_.push_back(written.to);
  push(written.term, written.from);
}

Written Reading::take_last() {
  const Cursor from = start_of(height() - 1);
  const Cursor to = ends_[height() - 1];
  return {pop(), from, to};
}

Written Reading::form(std::string_view name, Cursor from, Cursor to, std::span<const Written> parts) {
  std::string layout;
  std::vector<Term> inner;
  Cursor done = from;
  for (const Written& part : parts) {
    layout.append(done, part.from).append(1, kHole);
    inner.push_back(part.term);
    done = part.to;
  }
  return {make_form(terms, name, layout.append(done, to), inner), from, to};
}

void Reading::reduce(std::string_view name, Cursor from, Cursor next, std::size_t base) {
  std::vector<Written> parts(height() - base);
  for (std::size_t i = parts.size(); i-- > 0;) parts[i] = take_last();
  put(form(name, from, token_end(parts.empty() ? from : parts.back().to, next), parts));
}

void Reading::decline(Cursor at, const std::string& what) const { fail(at, what, "unsupported"); }

Cursor token_end(Cursor floor, Cursor next) {
  for (std::size_t open = 0; next > floor;) {
    const std::string_view before(floor, next);
    if (before.ends_with(":)")) {
      ++open;
      next -= 2;
    } else if (open > 0 && before.ends_with("(:")) {
      --open;
      next -= 2;
    } else if (open > 0 || static_cast<unsigned char>(next[-1]) <= ' ') {
      --next;
    } else {
      break;
    }
  }
  return next;
}

bool take_word(Reader& in, Cursor& at, std::string_view word) {
  return in.peek(at) == word[0] && name_at(in, at) == word && in.take(at, word);
}

bool take_qname(Reader& in, Cursor& at) {
  const std::string_view name = name_at(in, at);
  return !name.empty() && in.take(at, name);
}

bool take_balanced(Reader& in, Cursor& at) {
  if (in.peek(at) != '(') return false;
  const Cursor opening = at;
  for (std::size_t open = 0; open > 0 || at == opening;) {
    if (at == in.end()) in.close(at, opening, ')');
    if (read_string(in, at)) {
      in.pop();
      continue;
    }
    open = open + (*at == '(' ? 1 : 0) - (*at == ')' ? 1 : 0);
    at = in.skip(at + 1);
  }
  return true;
}

bool take_sequence_type(Reader& in, Cursor& at) {
  for (bool is_function = true; is_function;) {
    is_function = name_at(in, at) == "function";
    const bool named = take_qname(in, at);
    if (!take_balanced(in, at) && !named) return false;
    is_function = is_function && take_word(in, at, "as");
  }
  if (in.peek(at) == '?' || in.peek(at) == '*' || in.peek(at) == '+') at = in.skip(at + 1);
  return true;
}

bool read_name(Reader& in, Cursor& at) {
  const std::string_view name = name_at(in, at);
  return !name.empty() && put_token(in, at, name.end(), in.terms.text(name));
}

bool read_function(Reader& in, Cursor& at) {
  const std::string_view name = name_at(in, at);
  const char next = name.empty() ? '\0' : in.peek(in.skip(name.end()));
  if ((next != '(' && next != '#') ||
      xpath::is_one_of(
          name, {"node", "text", "comment", "processing-instruction", "element", "attribute", "document-node",
                 "namespace-node", "schema-element", "schema-attribute", "if"})) {
    return false;
  }
  if (next == '#' && (name.ends_with("position") || name.ends_with("last")))
    Reading::of(in).decline(at, "it refers to the position through a function item");
  Reading::of(in).called_functions.push_back(name);
  return read_name(in, at);
}

bool read_parameter(Reader& in, Cursor& at) {
  if (in.peek(at) != '$') return false;
  const std::string_view name = name_at(in, in.skip(at + 1));
  if (name.empty()) in.expected(at + 1, "a variable's name after '$'");
  if (name.data() != at + 1 || name.starts_with("Q{"))
    Reading::of(in).decline(at, "it spells a variable in a way that equipath does not follow");
  return put_token(in, at, name.end(), in.terms.make(Kind::Parameter, name));
}

bool read_string(Reader& in, Cursor& at) {
  const char quote = in.peek(at);
  if (quote != '"' && quote != '\'') return false;
  Cursor end = at;
  while (in.peek(end) == quote) {
    end = std::find(end + 1, in.end(), quote);
    if (end++ == in.end()) in.fail(at, "this string has no closing quote");
  }
  const std::string_view text(at + 1, end - 1);
  const Written inside{in.terms.text(text), at + 1, end - 1};
  Reading& reading = Reading::of(in);
  const bool plain = text.find_first_of(std::string{quote, '&', '\r'}) == std::string_view::npos;
  const Written string =
      plain ? reading.form("string", at, end, {&inside, 1}) : reading.form("escaped-string", at, end, {});
  return put_token(in, at, end, string.term);
}

bool read_numeral(Reader& in, Cursor& at) {
  const auto past_digits = [&](Cursor from) { return std::find_if_not(from, in.end(), syntax::is_digit); };
  if (!syntax::is_digit(in.peek(in.peek(at) == '.' ? at + 1 : at))) return false;
  Cursor end = past_digits(at);
  if (in.peek(end) == '.') end = past_digits(end + 1);
  if (in.peek(end) == 'e' || in.peek(end) == 'E') {
    const Cursor digits = end + (in.peek(end + 1) == '+' || in.peek(end + 1) == '-' ? 2 : 1);
    if (past_digits(digits) > digits)
      return put_token(in, at, past_digits(digits),
                       Reading::of(in).form("other", at, past_digits(digits), {}).term);
  }
  const Term number = in.terms.make(Kind::Number, std::string_view(at, end));
  return put_token(in, at, end, write_form(in.terms, "number", "{}", {number}));
}

std::string_view standard_namespace(std::string_view prefix) {
  if (prefix == "fn") return "http://www.w3.org/2005/xpath-functions";
  if (prefix == "xs") return "http://www.w3.org/2001/XMLSchema";
  if (prefix == "math") return "http://www.w3.org/2005/xpath-functions/math";
  if (prefix == "array") return "http://www.w3.org/2005/xpath-functions/array";
  if (prefix == "db") return "http://basex.org/modules/db";
  return prefix == "map" ? kMapNamespace : "";
}

void require_pure_functions(const Reading& in) {
  for (const std::string_view written : in.called_functions) {
    const std::string_view name = written.starts_with("fn:") ? written.substr(3) : written;
    const std::size_t colon = name.find_first_of(":{");
    const bool standard =
        colon == std::string_view::npos
            ? !xpath::is_one_of(name, {"put", "trace", "function-lookup", "load-xquery-module", "transform"})
            : !name.starts_with("db:") && !standard_namespace(name.substr(0, colon)).empty();
    if (!standard && !opens_documents(name) && !in.declared_functions.contains(written))
      in.decline(written.data(),
                 "it calls " + std::string(written) + "(), which may update or have other effects");
  }
}

std::string_view extension_at(const Reader& in, Cursor at) {
  const std::string_view rest = in.rest(at);
  const std::string_view word = name_at(in, at);
  std::string_view before(in.start(), token_end(in.start(), std::max(at, in.start())));
  before.remove_prefix(before.find_last_not_of("abcdefghijklmnopqrstuvwxyz-") + 1);
  if (xpath::is_one_of(word, {"update", "transform"}) ||
      xpath::is_one_of(before, {"insert", "delete", "replace", "rename", "copy", "updating", "invoke"})) {
    return "it updates";
  }
  if (before == "try") return "it catches errors, which a plan may no longer raise";
  if (word == "contains" || word == "score" || before == "score") return "it uses full-text search";
  if (before == "validate") return "it validates";
  if (rest.starts_with("#") || rest.starts_with("(#")) return "it has a pragma";
  if (rest.starts_with("`")) return "it has a string constructor";
  if (rest.starts_with("?") || rest.starts_with(">{") || rest.starts_with("!>") ||
      xpath::is_one_of(word, {"otherwise", "while", "member"}) || before == "non-deterministic") {
    return "it uses an extension of XQuery 3.1";
  }
  return {};
}

}  // namespace equipath::xquery
