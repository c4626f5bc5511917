#pragma once

#include "model/budget.hpp"
#include "rewriter/cost/document_shape.hpp"
#include "rewriter/cost/xpath_profile.hpp"

namespace equipath {

/// A deeper term would take too much stack: it costs as much as its text, and is not rewritten.
constexpr std::size_t kDeepestXPath = 200;

/// Plays a store's evaluation through on the shape of a document, and counts what it does.
/// `context` is a path from the root to where the query starts; null means any node.
Work xpath_work(const DocumentShape& shape, const XPathProfile& store, Term query, Term context,
                Budget& budget);

}  // namespace equipath
