#include "frontend/syntax/reader.hpp"

#include <fmt/core.h>

#include "frontend/syntax/text.hpp"

namespace equipath::syntax {
namespace {

bool ends_line(char c) { return c == '\n' || c == '\r'; }

/// Lists of literals and of tokens are not among these, since nothing reasons about them.
bool has_operands(Term term) {
  switch (term.kind()) {
    case Kind::Sequence:
    case Kind::Union:
    case Kind::Intersection:
    case Kind::Step:
    case Kind::Filter:
    case Kind::QueryUnion: return true;
    default: return false;
  }
}

std::string found_instead(std::string_view rest) {
  if (rest.empty()) return "but the text ends";
  const Character next = first_character(rest);
  const std::string_view shown = rest.substr(0, next.size);
  if ((next.code >= 0x2018 && next.code <= 0x201F) || next.code == 0xAB || next.code == 0xBB) {
    return fmt::format("found the curly quote {}; write a straight one, \" or '", shown);
  }
  if ((next.code >= 0x2010 && next.code <= 0x2015) || next.code == 0x2212) {
    return fmt::format("found the dash {}; write a plain -", shown);
  }
  if (next.code < 0x20 || (next.code >= 0x7F && next.code < 0xA0)) {
    return fmt::format("found the control character U+{:04X}", static_cast<unsigned>(next.code));
  }
  const std::size_t word = name_size(rest);
  return fmt::format("found '{}'", word > 0 && word <= 40 ? rest.substr(0, word) : shown);
}

}  // namespace

Reader::Reader(Terms& terms, const Source& source, const Namespaces& namespaces, Comments comments)
    : terms(terms), namespaces(namespaces), text_(source.text), file_(source.file), comments_(comments) {
  if (text_.empty() || !is_plain_utf8(text_)) text_ = decoded_ = decode_text(text_, file_);
  located_ = text_.data();
  stack_.reserve(32);
  starts_.reserve(32);
}

Cursor Reader::skip(Cursor at) const {
  while (at < end()) {
    if (*at == ' ' || (*at >= '\t' && *at <= '\r')) {
      ++at;
    } else if ((*at == '#' && (comments_ == Comments::Hash || comments_ == Comments::HashAndC)) ||
               (comments_ == Comments::HashAndC && rest(at).starts_with("//"))) {
      while (at < end() && !ends_line(*at)) ++at;
    } else if (comments_ == Comments::HashAndC && rest(at).starts_with("/*")) {
      const std::size_t closing = rest(at).find("*/", 2);
      if (closing == std::string_view::npos) fail(at, "expected '*/' to close this comment");
      at += closing + 2;
    } else if (comments_ == Comments::XQuery && rest(at).starts_with("(:")) {
      const Cursor opening = at;
      for (std::size_t open = 0; open > 0 || at == opening;) {
        if (at == end()) fail(opening, "expected ':)' to close this comment");
        const bool opens = rest(at).starts_with("(:");
        const bool closes = rest(at).starts_with(":)");
        open = open + (opens ? 1 : 0) - (closes ? 1 : 0);
        at += opens || closes ? 2 : 1;
      }
    } else if ((*at & 0x80) != 0 && is_wide_blank(first_character(rest(at)).code)) {
      at += first_character(rest(at)).size;
    } else {
      break;
    }
  }
  return at;
}

bool Reader::take_word(Cursor& at, std::string_view word) const {
  if (!equal_ignoring_case(rest(at).substr(0, word.size()), word)) return false;
  if (is_name_part(first_character(rest(at + word.size())).code)) return false;
  at = skip(at + word.size());
  return true;
}

Location Reader::locate(Cursor at) const {
  if (at < located_) {
    located_ = text_.data();
    line_ = column_ = 1;
  }
  for (; located_ < at; ++located_) {
    if (*located_ == '\n' || (*located_ == '\r' && peek(located_ + 1) != '\n')) {
      ++line_;
      column_ = 1;
    } else if ((*located_ & 0xC0) != 0x80) {
      ++column_;
    }
  }
  return {file_, line_, column_};
}

std::string Reader::line_around(Cursor at) const {
  Cursor first = at;
  while (first > text_.data() && !ends_line(first[-1])) --first;
  while (at < end() && !ends_line(*at)) ++at;
  return {first, at};
}

void Reader::fail(Cursor at, const std::string& message, const char* code) const {
  // What is missing at the end is missing behind the last word, not on an empty line below it.
  if (at == end()) at = text_.data() + (text_.find_last_not_of(" \t\r\n") + 1);
  throw InputError(code, message, locate(at), line_around(at));
}

void Reader::expected(Cursor at, std::string_view what) const {
  fail(at, fmt::format("expected {}, {}", what, found_instead(rest(at))));
}

void Reader::close(Cursor& at, Cursor opening, char bracket) const {
  if (take(at, {&bracket, 1})) return;
  const Location opened = locate(opening);
  const std::string line = opened.line == locate(at).line ? "" : fmt::format("line {}, ", opened.line);
  expected(at, fmt::format("'{}' to close the '{}' at {}column {}", bracket, *opening, line, opened.column));
}

void Reader::enter(Cursor at) {
  if (++depth_ > limits::kNesting) {
    fail(at, fmt::format("nesting is deeper than the limit of {}", limits::kNesting), "limit");
  }
}

void Reader::check_length(Cursor at, std::size_t parts, std::size_t most) const {
  if (parts > most) fail(at, fmt::format("more steps or operands than the limit of {}", most), "limit");
}

Term Reader::pop() {
  const Term top = stack_.back();
  truncate(height() - 1);
  return top;
}

void reduce(const Match& match, Term (*builder)(const Match&)) {
  Term built;
  try {
    built = builder(match);
  } catch (const InputError& error) {
    // The pool of terms refuses without knowing where.
    if (error.where.line != 0) throw;
    match.in.fail(match.at, error.what(), error.code.c_str());
  }
  if (built && (built.is(Kind::And) || built.is(Kind::Or))) {
    match.in.check_length(match.at, built.arity(), limits::kConditions);
    // XPath builds an `or` and its `and`s at once.
    for (const Term part : built.parts()) {
      if (part.is(Kind::And)) match.in.check_length(match.at, part.arity(), limits::kConditions);
    }
  } else if (built && has_operands(built)) {
    match.in.check_length(match.at, built.arity());
  }
  match.in.truncate(match.base);
  if (built) match.in.push(built, match.at);
}

}  // namespace equipath::syntax
