#pragma once

#include "reasoner/reasoner.hpp"
#include "reasoner/schemas/readings.hpp"

namespace equipath {

struct Subsumption {
  Verdict verdict = Verdict::Unknown;
  std::string method;
  std::string reason;  // why it is unknown
  /// It fits the old catalog and not the new, as the plain evaluator has confirmed.
  std::optional<Graph> counterexample;
  LabelReading reading;                   // under which it does so, if there are classes of labels
  std::optional<std::size_t> constraint;  // of the new catalog, if that is what it breaks
};

/// Does every finite database that fits the old catalog fit the new one, under each reading of their classes
/// of labels (Calvanese, De Giacomo and Lenzerini, Definitions 8, 16 and 19)? `terms` is a child of the old
/// one's pool.
Subsumption subsumed(const Theory& old, Terms& terms, const Catalog& fresh, Budget budget);

/// Looks for a database that fits a catalog with classes of labels under some reading. `proved` says that
/// none does.
Subsumption find_reading(const Catalog& catalog, Terms& terms, Budget budget);

}  // namespace equipath
