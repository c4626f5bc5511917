#pragma once

#include "rewriter/cost/document_shape.hpp"
#include "rewriter/cost/xpath_profile.hpp"

namespace equipath {

/// Plays a store's evaluation through on the shape of a document, and counts what it does.
/// `context` is a path from the root to where the query starts; null means any node.
Work xpath_work(const DocumentShape& shape, const XPathProfile& store, Term query, Term context);

}  // namespace equipath
