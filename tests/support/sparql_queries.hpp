#pragma once

#include <random>
#include <string>

#include "model/graph.hpp"

namespace equipath::testing {

/// Writes random SPARQL patterns over the properties :a and :b and the resources :c and :d, and graphs for
/// them.
class SparqlQueries {
 public:
  static constexpr const char* kPrologue = "PREFIX : <urn:x:> ";

  explicit SparqlQueries(unsigned seed) : random_(seed) {}

  std::string path(int size);
  /// Triples and unions over the variables ?x, ?y and ?z.
  std::string pattern(int triples, int path_size);
  /// It often lacks :c or :d.
  Graph graph();
  int below(int limit) { return static_cast<int>(random_() % limit); }

 private:
  std::string one_of(std::initializer_list<const char*> choices);

  std::mt19937 random_;
};

}  // namespace equipath::testing
