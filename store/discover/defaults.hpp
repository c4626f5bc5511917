#pragma once

// What a DTD's defaults would change in documents that were surveyed without them.

#include "store/discover/shape.hpp"
#include "store/store.hpp"

namespace equipath::discovery {

/// Unsettles each attribute that some of its elements would get by default.
void doubt_defaulted_values(Shape& shape, const std::vector<AttributeDefault>& defaults);

/// Whether a default for `xmlns` or `xmlns:prefix` could put a name into another namespace.
bool defaults_change_names(const Survey& survey, const std::vector<AttributeDefault>& defaults);

}  // namespace equipath::discovery
