#include "rewriter/cost/xpath_cost.hpp"

#include <algorithm>
#include <cmath>

#include "rewriter/cost/xpath_work.hpp"

namespace equipath {
namespace {

// A plan does not lose if it takes at most this share of the original's time, and this much more.
constexpr double kNoXPathLoss = 1.05;
constexpr double kUnnoticedMicros = 5;

constexpr double kLongestTime = 1e60;

}  // namespace

XPathCost::XPathCost(const Catalog& catalog) : shape_(std::make_unique<DocumentShape>(catalog)) {}

XPathCost::~XPathCost() = default;

XPathTimes XPathCost::times(Term query, Term context, Target target, Budget& budget) const {
  XPathTimes times;
  for (const Target store :
       target == Target::Any ? std::span<const Target>(kXPathStores) : std::span(&target, 1)) {
    const XPathProfile& profile = xpath_profile(store);
    times.micros.push_back(
        std::fmin(profile.micros(xpath_work(*shape_, profile, query, context, budget)), kLongestTime));
    // Both estimates may be off.
    times.clear_shares.push_back(1 / (profile.typical_error * profile.typical_error));
  }
  return times;
}

double XPathTimes::overall() const {
  double product = 1;
  for (const double time : micros) product *= time;
  return micros.size() == 1 ? product : std::pow(product, 1.0 / micros.size());
}

bool XPathTimes::loses_somewhere(const XPathTimes& original) const {
  return !std::ranges::equal(micros, original.micros, [](double ours, double theirs) {
    return ours <= theirs * kNoXPathLoss + kUnnoticedMicros;
  });
}

bool XPathTimes::clearly_better(const XPathTimes& original) const {
  bool gains = false;
  for (std::size_t i = 0; i < micros.size(); ++i)
    gains = gains || micros[i] < original.micros[i] * clear_shares[i];
  return gains && !loses_somewhere(original);
}

}  // namespace equipath
