#pragma once

#include "frontend/paths/printer.hpp"
#include "frontend/syntax/reader.hpp"

// Statements where a condition stands.

namespace equipath::syntax {

/// `{ statements }`, for `scan`. Pushes the condition that they all hold.
bool take_block(Reader& in, Cursor& at);
void print_block(Printer& out, Term condition);

/// Whether it is `p == q`: both inclusions.
inline bool is_equation(Term term) {
  return term.is(Kind::And) && term.arity() == 2 && term[0].is(Kind::Subset) && term[1].is(Kind::Subset) &&
         term[0][0] == term[1][1] && term[0][1] == term[1][0];
}

}  // namespace equipath::syntax
