#pragma once

#include <span>

#include "frontend/import/structure.hpp"

// The stages from a schema file to a catalog.

namespace equipath::xml {

/// A DTD with its names expanded as a reader of documents expands them. An element that may stand in several
/// namespaces becomes several.
Structure expand_names(const Structure& dtd, bool dtd_loaded);

/// The types that an element of this type may really have.
std::vector<std::uint32_t> concrete_types(const Structure& structure, std::uint32_t type);

/// The graph schema for documents that start at one of `structure.roots`.
Schema make_schema(Terms& terms, const Structure& structure, bool dtd_loaded);
/// Adds what ID, IDREF, key, keyref and unique say, and warnings for what cannot be said.
void add_identities(Terms& terms, const Structure& structure, bool dtd_loaded, Declarations& catalog);

/// "uri" of "{uri}name", or "".
inline std::string_view uri_of(std::string_view name) {
  return name.starts_with('{') ? name.substr(1, name.rfind('}') - 1) : "";
}
inline std::string_view local_name(std::string_view name) { return name.substr(name.rfind('}') + 1); }
inline std::string in_namespace(std::string_view uri, std::string_view local) {
  return (uri.empty() ? "" : "{" + std::string(uri) + "}") + std::string(local);
}

}  // namespace equipath::xml

namespace equipath {

Declarations import_odl(Terms& terms, const Source& source);

}  // namespace equipath
