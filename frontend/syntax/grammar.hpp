#pragma once

// The headers below need this one and do not include it.
#include <boost/spirit/home/x3/support/traits/tuple_traits.hpp>

#include <boost/spirit/home/x3/auxiliary/eps.hpp>
#include <boost/spirit/home/x3/nonterminal/rule.hpp>
#include <boost/spirit/home/x3/operator.hpp>

#include "frontend/syntax/reader.hpp"

// The Spirit X3 parts that all our grammars share. Include this only in a grammar's own source file.
//
// Rules have no attributes. A token that carries something pushes a term on the Reader's stack, and `build`
// replaces the terms that its subject pushed by one:
//
//   const auto filter = build(make_filter, brackets('[', must(condition, "a condition"), ']'));
//
// A grammar commits with `must` as soon as it knows what it reads, so errors are exact and time is linear.
// Where a sequence may fail after it has pushed, outside any `build`, wrap it in `attempt`.

namespace equipath::syntax {

namespace x3 = boost::spirit::x3;

/// An X3 parser from a function of the cursor and X3's context.
template <typename Parse>
struct Piece : x3::parser<Piece<Parse>> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;

  constexpr explicit Piece(Parse parse) : parse_(parse) {}

  template <typename Context, typename RuleContext, typename Attribute>
  bool parse(Cursor& at, const Cursor&, const Context& context, RuleContext&, Attribute&) const {
    return parse_(x3::get<Reader>(context), at, context);
  }

 private:
  Parse parse_;
};

template <typename Parser, typename Context>
bool parse_with(const Parser& parser, Reader& in, Cursor& at, const Context& context) {
  return parser.parse(at, in.end(), context, x3::unused, x3::unused);
}

/// Runs a grammar at the cursor.
template <typename Parser>
bool run(const Parser& parser, Reader& in, Cursor& at) {
  return parse_with(parser, in, at, x3::make_context<Reader>(in));
}

/// Likewise, with the object whose members the grammar gives to `build`.
template <typename Parser, typename State>
bool run(const Parser& parser, Reader& in, Cursor& at, State& state) {
  const auto reader = x3::make_context<Reader>(in);
  return parse_with(parser, in, at, x3::make_context<State>(state, reader));
}

/// A token or another file's grammar, as `bool(Reader&, Cursor&)`. If it fails it must change nothing.
template <typename Scan>
constexpr auto scan(Scan function) {
  return Piece([=](Reader& in, Cursor& at, const auto&) { return function(in, at); });
}

constexpr auto token(std::string_view symbol) {
  return scan([=](Reader& in, Cursor& at) { return in.take(at, symbol); });
}

/// A whole word, given in lower case and written in any.
constexpr auto keyword(std::string_view word) {
  return scan([=](Reader& in, Cursor& at) { return in.take_keyword(at, word); });
}

inline constexpr auto end_of_text = scan([](Reader& in, Cursor& at) { return at == in.end(); });

/// Matches nothing, and pushes Text(name): a way to tell a builder which alternative it has.
constexpr auto mark(std::string_view name) {
  return scan([=](Reader& in, Cursor& at) {
    in.push(in.terms.text(name), at);
    return true;
  });
}

constexpr auto marked_keyword(std::string_view word) { return keyword(word) >> mark(word); }

/// Where `subject` does not match, throws "expected <what>, found ...".
template <typename Subject>
constexpr auto must(Subject subject, std::string_view what) {
  return Piece([=](Reader& in, Cursor& at, const auto& context) {
    if (!parse_with(subject, in, at, context)) in.expected(at, what);
    return true;
  });
}

/// Leaves the stack as it was if `subject` fails.
template <typename Subject>
constexpr auto attempt(Subject subject) {
  return Piece([=](Reader& in, Cursor& at, const auto& context) {
    const std::size_t height = in.height();
    if (parse_with(subject, in, at, context)) return true;
    in.truncate(height);
    return false;
  });
}

template <typename Context>
void reduce(const Match& match, Term (*builder)(const Match&), const Context&) {
  reduce(match, builder);
}

template <typename State, typename Context>
void reduce(const Match& match, void (State::*action)(const Match&), const Context& context) {
  (x3::get<State>(context).*action)(match);
  match.in.truncate(match.base);
}

/// `builder` is a function `Term(const Match&)`, or a member `void(const Match&)` of the state given to
/// `run`.
template <typename Builder, typename Subject>
constexpr auto build(Builder builder, Subject subject) {
  return Piece([=](Reader& in, Cursor& at, const auto& context) {
    const Cursor from = at;
    const std::size_t height = in.height();
    if (!parse_with(subject, in, at, context)) {
      in.truncate(height);
      return false;
    }
    reduce(Match{in, in.terms, from, at, height}, builder, context);
    return true;
  });
}

/// Counts as one level of nesting. Every recursion of a grammar must pass through this or `brackets`.
template <typename Subject>
constexpr auto nested(Subject subject) {
  return Piece([=](Reader& in, Cursor& at, const auto& context) {
    in.enter(at);
    const bool matched = parse_with(subject, in, at, context);
    in.leave();
    return matched;
  });
}

/// Commits at the opening bracket, and names it if the closing one is missing.
template <typename Subject>
constexpr auto brackets(char opening, Subject subject, char closing) {
  return Piece([=](Reader& in, Cursor& at, const auto& context) {
    if (in.peek(at) != opening) return false;
    const Cursor from = at;
    in.enter(from);
    at = in.skip(at + 1);
    parse_with(subject, in, at, context);
    in.close(at, from, closing);
    in.leave();
    return true;
  });
}

/// Items between braces, which must come. `what` names an item.
template <typename Item>
constexpr auto braced(Item item, std::string_view what) {
  return must(brackets('{', *(!token("}") >> !end_of_text >> must(item, what)), '}'), "'{'");
}

}  // namespace equipath::syntax
