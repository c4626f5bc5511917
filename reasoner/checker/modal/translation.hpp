#pragma once

#include <memory>
#include <vector>

#include "model/budget.hpp"
#include "model/declarations.hpp"
#include "model/terms.hpp"
#include "reasoner/checker/modal/links.hpp"

namespace equipath::modal {

/// Something that holds of a database: a core condition on its root, or that it fits a schema, or does not.
struct Premise {
  Term condition;
  const Schema* schema = nullptr;
  bool fits = true;
};

/// Premises as formulas. Every finite database that satisfies the premises satisfies the rules. The converse
/// holds for the description logic ZOI, and for counting and alternation-free fixpoints over forward edges.
/// Whatever else a condition says becomes an atom that means nothing.
struct Translation {
  Formulas formulas;
  std::unique_ptr<Links> links;
  /// It holds at the root alone, and the premises are its rules or those of kTrue.
  Formula root = kTrue;
  /// The first condition that became a meaningless atom, if any did.
  Term opaque;
};

/// The same premises always give the same formulas, so proofs refer to them by number.
/// Throws InputError if they nest too deeply.
std::unique_ptr<Translation> translate(Terms& terms, const std::vector<Premise>& premises, Budget& budget);

}  // namespace equipath::modal
