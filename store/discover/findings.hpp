#pragma once

#include "model/catalog.hpp"
#include "store/discover/shape.hpp"

// From what was found to the statements of a catalog. `known` may be null.

namespace equipath::discovery {

/// The schema, statistics and namespaces. Where a schema is known, only the requirements that it lacks.
void declare_structure(Terms& terms, const Shape& shape, const Catalog* known, Declarations& catalog);
/// Keys, references, links and inverses.
void declare_relations(Terms& terms, const Shape& shape, const Catalog* known, Declarations& catalog);

/// A label as a word of the catalog's language, with no namespace, @ or punctuation.
std::string as_identifier(std::string_view label);
/// `wanted`, with a number added if it is taken. It is taken from now on.
std::string unused_name(const std::string& wanted, std::set<std::string>& taken);
/// Adds an observed condition on each node of a scope, unless a known constraint is the very same.
void observe(Terms& terms, Term scope, Term condition, const Catalog* known, Declarations& catalog);

}  // namespace equipath::discovery
