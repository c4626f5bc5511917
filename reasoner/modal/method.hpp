#pragma once

#include "reasoner/checker/checker.hpp"
#include "reasoner/method.hpp"
#include "reasoner/modal/engine.hpp"

namespace equipath {

/// The modal engine as a method for claims.
Search start_modal(const Question& question);
std::optional<Proof> prove_modal(const Question& question, Budget& budget);

namespace modal {

/// A catalog's constraints, then its schemas.
std::vector<Premise> premises_of(const Catalog& catalog);
/// The catalog's part in a clash among premises that start with these.
Uses uses_of(const Catalog& catalog, const Clash& clash);
/// Whether the plain evaluator finds that the graph fits; it does not if it cannot tell.
bool confirms(const Catalog& catalog, const Graph& graph, Budget& budget);

}  // namespace modal
}  // namespace equipath
