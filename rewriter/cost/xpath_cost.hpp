#pragma once

#include <boost/container/static_vector.hpp>
#include <memory>

#include "model/catalog.hpp"
#include "rewriter/rewriter.hpp"

namespace equipath {

class DocumentShape;

/// A query's time on each store that a target stands for, in microseconds.
struct XPathTimes {
  boost::container::static_vector<double, 4> micros;
  /// For each, the share of it that a plan must stay under for its gain to be beyond doubt.
  boost::container::static_vector<double, 4> clear_shares;

  /// The geometric mean.
  double overall() const;
  bool loses_somewhere(const XPathTimes& original) const;
  /// Whether the gain is beyond the model's error on some store, with a loss on none.
  bool clearly_better(const XPathTimes& original) const;
};

/// How long XPath takes on each store. Immutable, so threads may share it; the catalog must outlive it.
///
/// `context` is a path from the root to where the query starts; null means any node.
class XPathCost {
 public:
  explicit XPathCost(const Catalog& catalog);
  ~XPathCost();

  XPathTimes times(Term query, Term context, Target target, Budget& budget) const;

 private:
  std::unique_ptr<const DocumentShape> shape_;
};

}  // namespace equipath
