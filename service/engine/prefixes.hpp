#pragma once

#include <string>
#include <vector>

#include "reasoner/checker/checker.hpp"
#include "service/engine/reading.hpp"

namespace equipath::service {

/// A name whose prefix nobody declared stays as written, so a proof takes it for the name that is spelled
/// alike and for no other. The store may know better. Says why a proof about these queries, from these
/// facts, may therefore not hold there; empty if it holds whatever the prefixes mean.
std::string prefix_doubt(const Catalog& catalog, const std::vector<ReadQuery>& queries, const Uses& uses);
/// The same for the proof of a plan.
std::string prefix_doubt(const Catalog& catalog, const ReadQuery& query, Term plan, const Uses& uses);

}  // namespace equipath::service
