#include "rewriter/cost/xpath_profile.hpp"

#include <toml++/toml.h>

#include <algorithm>
#include <numeric>

namespace equipath {
namespace {

// In the order of kXPathStores.
constexpr std::array<std::string_view, kXPathStores.size()> kProfileTexts = {
#include "generated/cost_profiles.inc"
};

XPathProfile read_profile(std::string_view text) {
  const toml::table file = toml::parse(text);
  const auto flag = [&](std::string_view name) { return file["behaviour"][name].value_or(false); };
  XPathProfile profile{.fuses_filtered_descendants = flag("fuses_filtered_descendants"),
                       .streams_plain_paths = flag("streams_plain_paths"),
                       .pipelines = flag("pipelines"),
                       .stops_inside_conditions = flag("stops_inside_conditions"),
                       .lifts_paths = flag("lifts_paths"),
                       .lifts_conditions = flag("lifts_conditions"),
                       .indexes_names = flag("indexes_names"),
                       .narrows_paths = flag("narrows_paths"),
                       .indexes_values = flag("indexes_values"),
                       .rewinds = flag("rewinds")};
  for (std::size_t i = 0; i < kEffortNames.size(); ++i) {
    profile.nanoseconds.units[i] = file["nanoseconds"][kEffortNames[i]].value_or(0.0);
  }
  profile.typical_error = file["fit"]["typical_error"].value_or(1.2);
  return profile;
}

}  // namespace

double XPathProfile::micros(const Work& work) const {
  return std::inner_product(work.units.begin(), work.units.end(), nanoseconds.units.begin(), 0.0) / 1000;
}

const XPathProfile& xpath_profile(Target store) {
  static const auto profiles = [] {
    std::array<XPathProfile, kXPathStores.size()> read;
    std::ranges::transform(kProfileTexts, read.begin(), read_profile);
    return read;
  }();
  const auto* found = std::ranges::find(kXPathStores, store);
  return profiles[found == kXPathStores.end() ? 0 : found - kXPathStores.begin()];
}

}  // namespace equipath
