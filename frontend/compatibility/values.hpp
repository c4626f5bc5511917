#pragma once

#include <string>
#include <vector>

#include "frontend/import/structure.hpp"

namespace equipath::xml {

/// Stands for an ID that no other attribute has.
inline const std::string kFreshId = "\x01";
/// The first such ID, and so what a reference refers to.
inline const std::string kFirstId = "id1";

/// With only its default, if that is fixed.
ValueType allowed_values(ValueType type, const std::optional<std::string>& default_value, bool fixed);
/// Whether every text of the old type evidently has the new one.
bool values_included(const ValueType& old, const ValueType& fresh);
/// A text that is likely to have the type.
std::string sample_value(const ValueType& type);
/// Texts that might have the old type and not the new.
std::vector<std::string> suspect_values(const ValueType& old, const ValueType& fresh);
/// For messages: its base, values and facets.
std::string describe_values(const ValueType& type);

}  // namespace equipath::xml
