#pragma once

#include "frontend/syntax/reader.hpp"

// Paths and conditions, for the grammars that contain them. Each `take_` is for `scan`, and pushes one term.

namespace equipath::syntax {

Term parse_path(Terms& terms, const Source& source, const Namespaces& namespaces);

bool take_path(Reader& in, Cursor& at);
/// A path before a colon, which then makes no prefix unless one is declared.
bool take_path_before_colon(Reader& in, Cursor& at);
/// A label or a path in parentheses, with any `^` before it and any repetitions and filters behind.
bool take_atom_path(Reader& in, Cursor& at);
bool take_condition(Reader& in, Cursor& at);

/// Anything that needs no parentheses beside a comparison: a path, a literal, a call.
bool take_operand(Reader& in, Cursor& at);
/// Likewise before a colon.
bool take_operand_before_colon(Reader& in, Cursor& at);
/// An operand or a condition.
bool take_disjunction(Reader& in, Cursor& at);
/// Likewise, and in OQL also a query.
bool take_expression(Reader& in, Cursor& at);
/// One of = != < <= > >= like, pushed as Text.
bool take_comparator(Reader& in, Cursor& at);

/// A part of a match as a path, as a condition, or as something with values. Each fails if it is none.
Term path_at(const Match& match, std::size_t index);
Term condition_at(const Match& match, std::size_t index);
Term value_at(const Match& match, std::size_t index);

constexpr bool is_literal(Kind kind) { return kind >= Kind::Text && kind <= Kind::Parameter; }

}  // namespace equipath::syntax
