#pragma once

#include "frontend/syntax/reader.hpp"

// What XPath's grammar calls: tokens, which push a term, and builders, which make one of those pushed.

namespace equipath::xpath {

using syntax::Cursor;
using syntax::Match;
using syntax::Reader;

bool read_literal(Reader& in, Cursor& at);
bool read_number(Reader& in, Cursor& at);
bool read_variable(Reader& in, Cursor& at);
/// `.` or `..`, as a Step.
bool read_dots(Reader& in, Cursor& at);
/// `//`, as a Step.
bool read_double_slash(Reader& in, Cursor& at);
/// Pushes Root before a slash, and leaves the slash.
bool read_root(Reader& in, Cursor& at);
/// An axis and a node test, as a Step without predicates.
bool read_axis_and_test(Reader& in, Cursor& at);
/// The name before a call's parenthesis, as Text.
bool read_function_name(Reader& in, Cursor& at);
/// Any but `|`, as Text.
bool read_binary_operator(Reader& in, Cursor& at);

Term build_operators(const Match& operands_between_operators);
Term build_negation(const Match& signs_and_operand);
Term build_union(const Match& paths);
Term build_path(const Match& steps);
Term build_step(const Match& step_and_predicates);
Term build_filter(const Match& primary_and_predicates);
Term build_predicate(const Match& expression);
Term build_call(const Match& name_and_arguments);

}  // namespace equipath::xpath
