#pragma once

#include "frontend/paths/printer.hpp"
#include "frontend/syntax/reader.hpp"

namespace equipath::syntax {

Term parse_oql(Terms& terms, const Source& source, const Namespaces& namespaces);

// OQL's own forms, which the grammar of paths and conditions reaches by `scan`.

/// A select, a union, or any other expression.
bool take_query(Reader& in, Cursor& at);
/// `exists x in source: c` and `for all x in source: c`.
bool take_quantifier(Reader& in, Cursor& at);
/// An aggregate or a struct.
bool take_oql_call(Reader& in, Cursor& at);

/// Turns bare names into variables and labels, and gives `=` the meaning that it has between them.
Term resolve_names(Terms& terms, Term query);
/// Whether OQL's `=` or `!=` would ask of this Compare's sides if they are the same node.
bool reads_as_identity(Term comparison);

/// A query, a part of one, or an aggregate.
void print_oql_form(Printer& out, Term term);

}  // namespace equipath::syntax
