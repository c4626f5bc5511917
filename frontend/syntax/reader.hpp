#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "frontend/frontend.hpp"
#include "model/limits.hpp"

namespace equipath::syntax {

/// A place in a Reader's text. Every token takes the blanks behind it, so a cursor rests on the next token.
using Cursor = const char*;

enum class Comments : std::uint8_t { None, Hash, HashAndC, XQuery };

/// What a grammar works on: the text, the terms read so far, and the way to report a fault.
class Reader {
 public:
  /// Decodes the text if it is not plain UTF-8.
  Reader(Terms& terms, const Source& source, const Namespaces& namespaces,
         Comments comments = Comments::Hash);
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;

  /// The first token.
  Cursor start() const { return skip(text_.data()); }
  Cursor end() const { return text_.data() + text_.size(); }
  std::string_view rest(Cursor at) const { return {at, end()}; }
  /// The byte there, or 0 at the end.
  char peek(Cursor at) const { return at < end() ? *at : '\0'; }
  /// Past blanks and comments.
  Cursor skip(Cursor at) const;

  bool take(Cursor& at, std::string_view symbol) const {
    if (peek(at) != symbol[0] || !rest(at).starts_with(symbol)) return false;
    at = skip(at + symbol.size());
    return true;
  }
  /// Takes a whole word, given in lower case and written in any.
  bool take_keyword(Cursor& at, std::string_view word) const {
    return (peek(at) | 0x20) == (word[0] | 0x20) && take_word(at, word);
  }
  bool at_keyword(Cursor at, std::string_view word) const { return take_keyword(at, word); }

  Location locate(Cursor at) const;
  [[noreturn]] void fail(Cursor at, const std::string& message, const char* code = "syntax") const;
  /// Says what was expected and what stands there instead, naming curly quotes and the like.
  [[noreturn]] void expected(Cursor at, std::string_view what) const;
  /// Takes the bracket that closes the one at `opening`, or fails.
  void close(Cursor& at, Cursor opening, char bracket) const;

  /// Count one level of nesting, and fail past the limit.
  void enter(Cursor at);
  void leave() { --depth_; }
  /// Fails past the limit on the steps of a path, and on the operands of one operator.
  void check_length(Cursor at, std::size_t parts, std::size_t most = limits::kOperands) const;

  /// The stack of terms that have been read and not yet built into a larger one.
  void push(Term term, Cursor from) {
    stack_.push_back(term);
    starts_.push_back(from);
  }
  Term pop();
  std::size_t height() const { return stack_.size(); }
  void truncate(std::size_t height) {
    stack_.resize(height);
    starts_.resize(height);
  }
  std::span<const Term> above(std::size_t height) const { return std::span(stack_).subspan(height); }
  Cursor start_of(std::size_t index) const { return starts_[index]; }

  Terms& terms;
  const Namespaces& namespaces;
  /// Paths and conditions are part of an OQL query, so they have its forms too.
  bool in_oql = false;
  /// The level at which a colon is awaited, as in `all p:c`, so that it makes no prefix.
  std::size_t colon_depth = SIZE_MAX;
  std::size_t depth() const { return depth_; }
  /// The first use of each prefix that `namespaces` lacks.
  std::vector<std::string_view> unknown_prefixes;

 private:
  bool take_word(Cursor& at, std::string_view word) const;
  std::string line_around(Cursor at) const;

  std::string decoded_;
  std::string_view text_;
  std::string file_;
  Comments comments_;
  std::size_t depth_ = 0;
  std::vector<Term> stack_;
  std::vector<Cursor> starts_;
  // A catalog locates each statement in turn, so counting goes on from the last place.
  mutable Cursor located_;
  mutable std::size_t line_ = 1;
  mutable std::size_t column_ = 1;
};

/// What a piece of grammar has matched: where, and the terms that it pushed.
struct Match {
  Reader& in;
  Terms& terms;
  Cursor at;
  Cursor end;  // the next token
  std::size_t base;

  std::span<const Term> parts() const { return in.above(base); }
  std::size_t size() const { return in.height() - base; }
  Term operator[](std::size_t index) const { return parts()[index]; }
  Cursor start_of(std::size_t index) const { return in.start_of(base + index); }
};

/// Replaces what `match` pushed by what `builder` makes of it: one term, or none if that is null.
void reduce(const Match& match, Term (*builder)(const Match&));

}  // namespace equipath::syntax
