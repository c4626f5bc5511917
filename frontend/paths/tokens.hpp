#pragma once

#include <string>
#include <string_view>

#include "frontend/syntax/reader.hpp"

// The tokens of paths, catalogs, OQL, rules and updates: how each is read, for `scan`, and how it is written.

namespace equipath::syntax {

/// OQL names its variables after it has used them, so a name without backquotes is read as a term of this
/// kind, which no text can otherwise make. It becomes a Variable or a Label once the whole query is known.
constexpr Kind kBareName = Kind::Witness;

/// The word that opens the text: a name, and any primes behind it.
std::string_view leading_word(std::string_view text);

/// A word or a text in backquotes. Pushes it as Text.
bool take_name(Reader& in, Cursor& at);
/// A label or a wildcard.
bool take_edge(Reader& in, Cursor& at);
/// A text in single or double quotes. Pushes Text.
bool take_string(Reader& in, Cursor& at);
bool take_number(Reader& in, Cursor& at);
/// `$name` is an Individual, and `$1` a Parameter.
bool take_dollar(Reader& in, Cursor& at);

/// Takes a keyword only if an operand follows, so that elsewhere the word is a label: `key a by b` but
/// `key <= a`, and `at [c] { }` but `at[c] <= a`.
bool take_prefix_keyword(Reader& in, Cursor& at, std::string_view word);

/// Whether a label with this name needs backquotes where an operand starts.
bool is_keyword(std::string_view word, bool in_oql);
std::string quote(std::string_view text, char mark = '"');
/// As `take_name` reads it.
std::string spell_name(std::string_view name);
std::string spell_label(std::string_view label, const Namespaces& namespaces);

}  // namespace equipath::syntax
