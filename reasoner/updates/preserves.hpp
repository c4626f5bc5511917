#pragma once

#include "model/update.hpp"
#include "reasoner/reasoner.hpp"

namespace equipath {

/// A database that fits the catalog, and no longer does after the update. The plain evaluator has confirmed
/// both.
struct Breach {
  Graph before;  // it names the parameters' nodes
  Graph after;
  std::optional<std::size_t> constraint;  // the first that is broken; if there is none, a schema is
};

struct Preservation {
  Verdict verdict = Verdict::Unknown;
  std::string method;
  std::string reason;  // why it is unknown
  std::optional<Breach> breach;
};

/// Do these facts hold after the update, for every database that fits the catalog and all parameters? The
/// update must be resolved, and `terms` is a child of the theory's pool.
Preservation preserves(const Theory& theory, Terms& terms, const Update& update, const Uses& facts,
                       Budget budget);

/// What a database that fits the catalog must also satisfy, with the parameters, to fit it after the update.
struct Precondition {
  std::vector<Term> links;  // those that the conditions use, each after the ones that it uses
  std::vector<Term> conditions;
  Term stand_in;  // if not null, the label that stands for every label that is not named
};

/// The weakest one. Throws InputError "unsupported" if it cannot be written down.
Precondition weakest_precondition(const Catalog& catalog, Terms& terms, const Update& update, Budget& budget);

}  // namespace equipath
