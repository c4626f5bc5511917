#pragma once

#include <array>
#include <cstdint>
#include <string_view>

#include "rewriter/rewriter.hpp"

namespace equipath {

/// The units of work that a store's time is made of.
enum class Effort : std::uint8_t {
  Query,    // one for each query
  Term,     // a part of its text
  Path,     // a path is started
  Context,  // a step is started from a node
  Child,    // a child, an attribute, a sibling or an ancestor is looked at
  Scan,     // a descendant, or a node that follows, is looked at
  Rewind,   // a node before the context, for a store that finds those from the start
  Stream,   // a node is fed to a streaming pattern
  Keep,     // a node passes a node test
  Gather,   // a node joins a set that is too large for the processor's caches
  Test,     // a condition or a function is evaluated
  Value,    // a node gives its text to a string-value
  Pair,     // two values are compared
  Merge,    // two nodes are compared to find duplicates
  Sort,     // a node is put in document order
  Nest,     // a child is found below nodes that might, for all the store knows, lie within each other
  Unite,    // a node passes through a union
  Page,     // a page of a stored document is read
  Lookup,   // a node comes out of a value index
};

constexpr auto kEffortNames = std::to_array<std::string_view>(
    {"query", "term", "path", "context", "child", "scan", "rewind", "stream", "keep", "gather", "test",
     "value", "pair", "merge", "sort", "nest", "unite", "page", "lookup"});
static_assert(kEffortNames.size() == static_cast<std::size_t>(Effort::Lookup) + 1);

/// A number for each Effort.
struct Work {
  std::array<double, kEffortNames.size()> units{};

  double& operator[](Effort effort) { return units[static_cast<std::size_t>(effort)]; }
  void add(const Work& more, double times = 1) {
    for (std::size_t i = 0; i < units.size(); ++i) units[i] += more.units[i] * times;
  }
};

/// How a store evaluates XPath, from config/cost/<target>.toml, which explains each flag.
struct XPathProfile {
  bool fuses_filtered_descendants = false;
  bool streams_plain_paths = false;
  bool pipelines = false;
  bool stops_inside_conditions = false;
  bool lifts_paths = false;
  bool lifts_conditions = false;
  bool indexes_names = false;
  bool narrows_paths = false;
  bool indexes_values = false;
  bool rewinds = false;
  Work nanoseconds;
  /// The median factor between an estimate and a measurement.
  double typical_error = 1;

  double micros(const Work& work) const;
};

inline constexpr std::array kXPathStores = {Target::Pugixml, Target::Libxml2, Target::Saxon, Target::Basex};

/// Of one of those four. Any other target gets pugixml's, which is the plainest.
const XPathProfile& xpath_profile(Target store);

}  // namespace equipath
