#pragma once

#include <memory>

#include "model/catalog.hpp"
#include "rewriter/rewriter.hpp"

namespace equipath {

class DocumentShape;

/// How long XPath takes on each store. Immutable, so threads may share it; the catalog must outlive it.
///
/// `context` is a path from the root to where the query starts; null means any node.
class XPathCost {
 public:
  explicit XPathCost(const Catalog& catalog);
  ~XPathCost();

  /// In microseconds. For Target::Any, the geometric mean over the four stores.
  double cost(Term query, Term context, Target target) const;
  /// Whether the gain is beyond the model's error. For Target::Any: on some store, and with a loss on none.
  bool clearly_better(Term plan, Term original, Term context, Target target) const;

  const DocumentShape& shape() const { return *shape_; }

 private:
  std::unique_ptr<const DocumentShape> shape_;
};

}  // namespace equipath
