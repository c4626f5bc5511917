#include "rewriter/cost/xpath_cost.hpp"

#include <cmath>

#include "rewriter/cost/xpath_work.hpp"

namespace equipath {
namespace {

// Bounds on a plan's share of the original's time.
constexpr double kClearXPathGain = 0.8;
constexpr double kNoXPathLoss = 1.05;

}  // namespace

XPathCost::XPathCost(const Catalog& catalog) : shape_(std::make_unique<DocumentShape>(catalog)) {}

XPathCost::~XPathCost() = default;

double XPathCost::cost(Term query, Term context, Target target) const {
  if (target != Target::Any) {
    const XPathProfile& store = xpath_profile(target);
    return std::min(store.micros(xpath_work(*shape_, store, query, context)), 1e60);
  }
  double product = 1;
  for (Target store : kXPathStores) product *= cost(query, context, store);
  return std::pow(product, 1.0 / kXPathStores.size());
}

bool XPathCost::clearly_better(Term plan, Term original, Term context, Target target) const {
  bool gains = false;
  for (Target store : target == Target::Any ? std::span<const Target>(kXPathStores) : std::span(&target, 1)) {
    const double share = cost(plan, context, store) / cost(original, context, store);
    if (share > kNoXPathLoss) return false;
    gains = gains || share < kClearXPathGain;
  }
  return gains;
}

}  // namespace equipath
