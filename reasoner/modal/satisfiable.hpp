#pragma once

#include "reasoner/reasoner.hpp"

namespace equipath {

struct Satisfiability {
  Verdict verdict = Verdict::Unknown;
  std::string method;
  std::string reason;          // why it is unknown
  std::optional<Graph> model;  // if proved; the plain evaluator has confirmed it
  Uses clash;                  // if refuted: facts that cannot hold together, by a proof that was checked
};

/// Does any finite database fit the catalog? `terms` is a child of the theory's pool.
Satisfiability satisfiable(const Theory& theory, Terms& terms, Budget budget);

}  // namespace equipath
