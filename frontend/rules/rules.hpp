#pragma once

#include "frontend/paths/printer.hpp"
#include "frontend/syntax/reader.hpp"

namespace equipath::syntax {

Term parse_rules(Terms& terms, const Source& source, const Namespaces& namespaces);
/// A Program or one Rule.
void print_rules(Printer& out, Term rules);

/// The path of the atom `x != y`: `anywhere() \ ()`.
inline bool is_elsewhere(Term path) {
  return path.is(Kind::Difference) && path[0].is(Kind::Anywhere) && path[1].is(Kind::Self);
}

}  // namespace equipath::syntax
