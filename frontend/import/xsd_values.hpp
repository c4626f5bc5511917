#pragma once

#include "frontend/import/xsd_documents.hpp"

// The parts of an XSD that can be read each by itself.

namespace equipath::xml {

/// The local name of the type that a built-in one is derived from; nothing if there is no such built-in type.
std::optional<std::string_view> builtin_base(std::string_view name);

/// Narrows a type by the facets of this `restriction`.
void add_facets(ValueType& type, XsdNode restriction);
/// Of `any` or `anyAttribute`.
Wildcard read_wildcard(XsdNode wildcard);
/// Its minOccurs and maxOccurs.
void read_occurs(Particle& particle, XsdNode node);
/// Of `key`, `keyref` or `unique`.
Identity read_identity(XsdNode node, std::uint32_t element);
/// The expanded name that an `element` or an `attribute` declares.
std::string declared_name(XsdNode declaration);

}  // namespace equipath::xml
