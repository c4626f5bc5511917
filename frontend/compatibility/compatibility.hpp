#pragma once

#include <functional>
#include <string>
#include <vector>

#include "frontend/import/structure.hpp"
#include "model/budget.hpp"
#include "model/graph.hpp"

namespace equipath::xml {

struct Incompatibility {
  std::string element;
  std::string message;
  Graph document;  // valid under the old schema, and not under the new
};

/// With no incompatibility and nothing undecided, every document that is valid under the old schema is valid
/// under the new.
struct Compatibility {
  std::vector<Incompatibility> incompatibilities;
  /// What may be one, though no document was found to show it.
  std::vector<std::string> undecided;
};

/// Compares two DTDs or two XSDs: order and counts of children, text, attributes and values. `root` names the
/// document element, or is empty for any. `tells_apart` asks a validator whether a document shows a
/// difference.
Compatibility compare_structures(Structure old, Structure fresh, const std::string& root,
                                 const std::function<bool(const Graph&)>& tells_apart, Budget& budget);

}  // namespace equipath::xml
