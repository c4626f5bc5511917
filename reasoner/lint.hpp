#pragma once

#include <cstdint>
#include <vector>

#include "reasoner/checker/checker.hpp"
#include "reasoner/theory.hpp"

namespace equipath {

/// Something in a catalog that its author is unlikely to mean. Each has been proved.
struct Finding {
  enum class Sort : std::uint8_t { Unsatisfiable, EmptyPath, Redundant };

  Sort sort;
  std::size_t constraint = 0;  // the redundant one
  Term path;                   // the empty one, from the root
  Location where;              // of either
  /// Facts that are enough to cause it. None of them could be spared within the budget.
  Uses causes;
};

struct CheckUp {
  std::vector<Finding> findings;
  std::size_t questions = 0;
  /// Those that the budget left open.
  std::size_t undecided = 0;
};

/// If nothing fits the catalog, that is the only finding. The redundant constraints can all go together, as
/// none is among the causes of another. `terms` is a child of the theory's pool.
CheckUp check_up(const Theory& theory, Terms& terms, Budget budget);

}  // namespace equipath
