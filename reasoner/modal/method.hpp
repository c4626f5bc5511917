#pragma once

#include "reasoner/method.hpp"
#include "reasoner/modal/engine.hpp"

namespace equipath {

/// The modal engine as a method for claims.
Search start_modal(const Question& question);
std::optional<Proof> prove_modal(const Question& question, Budget& budget);

namespace modal {

/// A catalog's constraints, then its schemas.
std::vector<Premise> premises_of(const Catalog& catalog);
/// A claim's proof, from a clash among the catalog's premises and, last, the one that the claim fails.
Proof proof_of(const Catalog& catalog, const std::vector<Premise>& premises, Clash clash);
/// Whether the plain evaluator finds that the graph fits; it does not if it cannot tell.
bool confirms(const Catalog& catalog, const Graph& graph, Budget& budget);

}  // namespace modal
}  // namespace equipath
