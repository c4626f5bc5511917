#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "model/term.hpp"
#include "model/walk.hpp"

namespace equipath {

/// A proof of a claim, or a step of one. All methods share this shape, so there is one way to store a proof.
/// At the top, `rule` names the method, and that method's file in reasoner/checker/ says what the rest means.
struct Proof {
  std::string rule;
  std::vector<Term> terms;
  std::vector<std::int32_t> numbers;
  std::vector<Proof> parts;
};

/// Where a query runs.
struct Setting {
  bool xml = false;
  /// For XPath, a path from the root to the nodes where the query may start. Null means the root.
  Term context;
  /// The store's id() follows the catalog's DTD.
  bool ids = false;
};

/// One step from a query towards its plan, with a proof for each claim that the checker derives from it.
struct Edit {
  Position position;
  Term replacement;
  std::vector<Proof> proofs;
};

}  // namespace equipath
