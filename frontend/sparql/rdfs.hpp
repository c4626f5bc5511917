#pragma once

#include <string>

#include "model/terms.hpp"

namespace equipath {

/// The IRI, in brackets, of a name such as subClassOf.
std::string rdfs_property(std::string_view name);

/// The constraint that a triple of RDF Schema puts on the data, or null if it is no subclass, subproperty,
/// domain or range fact about two IRIs.
Term rdfs_fact(Terms& terms, Term subject, std::string_view predicate, Term object);

}  // namespace equipath
