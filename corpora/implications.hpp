#pragma once

#include <array>
#include <cstddef>
#include <random>
#include <string>
#include <string_view>

// Random implications between path constraints, as text.

namespace equipath::corpora {

struct Implication {
  std::string catalog;
  std::string goal;
};

constexpr std::array<std::string_view, 6> kPaperFamilies{"word",          "prefix-restricted", "beta",
                                                         "extended-beta", "conjunctive-beta",  "global"};

/// One of those families, or "regular-goal", "regular", "local-extent", "boolean" or "typed". `labels` has a
/// letter for each label. Most goals are implied, or would be with one label changed.
Implication random_implication(std::mt19937& random, std::string_view family,
                               std::string_view labels = "abc");

constexpr std::array<std::string_view, 6> kLargeShapes{"chain", "hierarchy", "random",
                                                       "dense", "records",   "random-records"};

/// A catalog of that many constraints, and a goal that it implies or one that it does not. The last two
/// shapes have a schema of model M.
Implication large_implication(std::string_view shape, std::size_t constraints, bool implied);

}  // namespace equipath::corpora
