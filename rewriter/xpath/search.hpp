#pragma once

#include <functional>
#include <memory>
#include <optional>

#include "rewriter/cost/xpath_cost.hpp"
#include "rewriter/rewriter.hpp"

namespace equipath {

namespace xpath {
struct Knowledge;
}

/// Improves an XPath query one proved edit at a time. Immutable, so threads may share it.
class XPathSearch {
 public:
  /// Fills in the proofs of an edit to a query, has them checked, and returns what they use. Nothing if it
  /// finds no proof.
  using Prove = std::function<std::optional<Uses>(const Setting&, Term query, Edit&, Budget&)>;

  /// The catalog must outlive it.
  explicit XPathSearch(const Catalog& catalog);
  ~XPathSearch();

  Rewrite rewrite(Terms& terms, Term query, const RewriteOptions& options, Budget budget,
                  const Prove& prove) const;

 private:
  std::unique_ptr<const xpath::Knowledge> knowledge_;
  XPathCost cost_;
};

}  // namespace equipath
