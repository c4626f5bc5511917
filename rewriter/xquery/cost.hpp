#pragma once

#include "model/budget.hpp"
#include "reasoner/checker/xquery/laws.hpp"
#include "rewriter/cost/document_shape.hpp"
#include "rewriter/cost/xpath_profile.hpp"

namespace equipath::xquery {

/// A query's time on a store, in microseconds: each expression's, times how often it is evaluated.
double estimate_micros(const DocumentShape& shape, const XPathProfile& store, Terms& terms,
                       const Analysis& analysis, Budget& budget);

/// Whether a store that has a value index answers the join through it.
bool suits_value_index(const EqualityJoin& join);
/// Whether the statistics show that few nodes share a key.
bool has_few_repeats(const DocumentShape& shape, const EqualityJoin& join);

}  // namespace equipath::xquery
