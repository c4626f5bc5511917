#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "model/declarations.hpp"

// Help with mistyped names.

namespace equipath {

/// The known name that `name` is most likely a slip for, or "" if none is near.
std::string_view nearest_name(std::string_view name, std::span<const std::string_view> known);

/// "; did you mean 'x'?" to end a message, or "" if no name is near.
std::string spelling_hint(std::string_view name, std::span<const std::string_view> known);

/// Whether the catalog mentions this label, or has a link of this name.
bool knows_label(const Declarations& catalog, std::string_view label);

/// The labels that a catalog's closed schemas allow. A schema is closed if it has no wildcard; elements and
/// attributes count apart. Build it once for a catalog, which must outlive it.
class Vocabulary {
 public:
  explicit Vocabulary(const Declarations& catalog);

  /// A warning, with the nearest name, for each label in the term that a closed schema does not know.
  std::vector<std::string> warnings(Term term, const Namespaces& namespaces = {}) const;

 private:
  struct Known {
    std::vector<std::string_view> labels;  // sorted
    bool any_element = false;
    bool any_attribute = false;
  };

  std::vector<Known> schemas_;
};

}  // namespace equipath
