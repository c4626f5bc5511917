#pragma once

#include <memory>

#include "model/catalog.hpp"

namespace equipath {

class ChaseRules;

/// A catalog compiled once for each of the reasoner's methods. Immutable, so threads may share it.
class Theory {
 public:
  explicit Theory(std::shared_ptr<const Catalog> catalog);
  ~Theory();

  const Catalog& catalog() const { return *catalog_; }
  /// The parent for each request's pool.
  const Terms& terms() const { return terms_; }
  const ChaseRules& chase_rules() const { return *chase_rules_; }

 private:
  std::shared_ptr<const Catalog> catalog_;
  Terms terms_;
  std::unique_ptr<const ChaseRules> chase_rules_;
};

}  // namespace equipath
