#pragma once

#include <random>
#include <string>

namespace equipath::testing {

/// Writes random queries in the language of rules, over the labels a, b and c.
class RuleQueries {
 public:
  explicit RuleQueries(unsigned seed) : random_(seed) {}

  bool two_way = true;
  /// Whether there are wildcards, filters, values, classes, the root and individuals too.
  bool rich = false;

  std::string path(int size);
  /// A rule for q(x, y) with that many atoms.
  std::string conjunction(int atoms, int path_size);
  /// Recursive rules, perhaps mutual, non-linear, or with a predicate of three arguments.
  std::string datalog();
  int below(int limit) { return static_cast<int>(random_() % limit); }

 private:
  std::string letter();
  std::string one_of(std::initializer_list<const char*> choices);

  std::mt19937 random_;
};

}  // namespace equipath::testing
