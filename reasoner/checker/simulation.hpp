#pragma once

#include <functional>
#include <string>

#include "reasoner/checker/modal/refutation.hpp"

// Proofs about schemas that look at one node at a time (Calvanese, De Giacomo and Lenzerini, section 3.1).

namespace equipath {

using TypePair = std::pair<std::uint32_t, std::uint32_t>;

/// Gives the modal refutation of a small question on one node. The checker replays it.
using Refuter = std::function<std::vector<std::int32_t>(const std::vector<modal::Premise>&)>;

/// The conjuncts of a node's requirements, in core form.
std::vector<Term> core_requirements(Terms& terms, const Schema::Node& node);
/// The labels that these nodes name, and one for all other elements and one for all other attributes.
std::vector<Term> local_alphabet(Terms& terms, std::initializer_list<const Schema::Node*> nodes);

/// Returns if no database node can have any of the `dead` types. Each may lean on those before it.
void check_dead_types(Terms& terms, const Schema& schema, const std::vector<std::uint32_t>& dead,
                      const Refuter& refuter, Budget& budget);

/// Returns if every database that fits `old` fits `fresh`: the pairs hold the roots, and a node that has the
/// first type of a pair meets the second's requirements, and has only edges that lead to a pair again.
void check_simulation(Terms& terms, const Schema& old, const Schema& fresh,
                      const std::vector<std::uint32_t>& dead, const std::vector<TypePair>& pairs,
                      const Refuter& refuter, Budget& budget);

}  // namespace equipath
