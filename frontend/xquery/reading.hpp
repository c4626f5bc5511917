#pragma once

#include <set>

#include "frontend/syntax/reader.hpp"

// What the files of XQuery's parser share.

namespace equipath::xquery {

using syntax::Cursor;
using syntax::Reader;

/// A term, and the text that it was read from.
struct Written {
  Term term;
  Cursor from = nullptr;
  Cursor to = nullptr;
};

/// A Reader that also knows where each term on its stack ends.
class Reading : public Reader {
 public:
  /// `prefixes` must outlive it, and gains what the prolog declares.
  Reading(Terms& terms, const Source& source, Namespaces& prefixes);
  static Reading& of(Reader& in) { return static_cast<Reading&>(in); }

  void put(const Written& written);
  Written take_last();
  /// The form with that text, and holes where its parts are.
  Written form(std::string_view name, Cursor from, Cursor to, std::span<const Written> parts);
  /// Replaces the terms above `base` by a form whose last token is the one before `next`.
  void reduce(std::string_view name, Cursor from, Cursor next, std::size_t base);
  /// Gives up on a query that may well be right.
  [[noreturn]] void decline(Cursor at, const std::string& what) const;

  Namespaces& prefixes;
  std::set<std::string_view> declared_functions;
  std::vector<std::string_view> called_functions;

 private:
  std::vector<Cursor> ends_;
};

/// Where the last token before `next` ends, but not before `floor`.
Cursor token_end(Cursor floor, Cursor next);

// tokens.cpp. Those that `read` push a term, and those that `take` do not.
bool take_word(Reader& in, Cursor& at, std::string_view word);
bool take_qname(Reader& in, Cursor& at);
bool take_sequence_type(Reader& in, Cursor& at);
bool take_balanced(Reader& in, Cursor& at);
/// As Text.
bool read_name(Reader& in, Cursor& at);
/// The name of a function that is called or referred to, as Text.
bool read_function(Reader& in, Cursor& at);
bool read_parameter(Reader& in, Cursor& at);
bool read_string(Reader& in, Cursor& at);
bool read_numeral(Reader& in, Cursor& at);
/// The namespace that XQuery or BaseX gives the prefix of a function that we know; empty for any other.
std::string_view standard_namespace(std::string_view prefix);
/// Declines the query if one of the functions that it calls may do more than return a value.
void require_pure_functions(const Reading& in);
/// Names the extension of XQuery that explains why it stops making sense at `at`; empty if none does.
std::string_view extension_at(const Reader& in, Cursor at);

// grammar.cpp
/// Its caller counts the level of nesting.
bool read_expression(Reader& in, Cursor& at);
bool read_primary(Reader& in, Cursor& at);
/// Arguments in parentheses, each pushed.
bool read_arguments(Reader& in, Cursor& at);
/// `?key`, with a term pushed if the key is computed.
bool read_lookup(Reader& in, Cursor& at);

// paths.cpp
bool read_path(Reader& in, Cursor& at);

// constructors.cpp
bool read_direct_constructor(Reader& in, Cursor& at);

}  // namespace equipath::xquery
