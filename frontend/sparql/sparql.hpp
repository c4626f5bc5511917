#pragma once

#include <set>
#include <string>

#include "frontend/frontend.hpp"

namespace equipath {

/// SELECT and ASK of SPARQL 1.1. A prefix that neither the query nor `namespaces` declares stays as written,
/// for stores that know it.
Term parse_sparql(Terms& terms, const Source& source, const Namespaces& namespaces = {});
/// The prefixes that stayed as written in a query, each with its colon. None if it is not SPARQL.
std::set<std::string_view> undeclared_prefixes(Term query, const Namespaces& namespaces);
/// A query, or a pattern, path or term of one.
std::string print_sparql(Term term);

/// The subclass, subproperty, domain and range facts of a Turtle or N-Triples file, as a catalog.
Declarations import_rdfs(Terms& terms, const Source& source);
/// Printing may part two tokens by a blank, or need a prefix no more. Neither changes the query.
bool same_sparql(Term one, Term other);

}  // namespace equipath
