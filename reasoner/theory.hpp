#pragma once

#include <memory>

#include "model/catalog.hpp"

namespace equipath {

class ChaseRules;
class Congruence;
class WordRules;

/// A catalog compiled once for each of the reasoner's methods. Immutable, so threads may share it.
class Theory {
 public:
  explicit Theory(std::shared_ptr<const Catalog> catalog);
  ~Theory();

  const Catalog& catalog() const { return *catalog_; }
  /// The parent for each request's pool.
  const Terms& terms() const { return terms_; }
  const ChaseRules& chase_rules() const { return *chase_rules_; }
  const WordRules& word_rules() const { return *word_rules_; }
  /// Null unless a schema has record types.
  const Congruence* congruence() const { return congruence_.get(); }

 private:
  std::shared_ptr<const Catalog> catalog_;
  Terms terms_;
  std::unique_ptr<const ChaseRules> chase_rules_;
  std::unique_ptr<const WordRules> word_rules_;
  std::unique_ptr<const Congruence> congruence_;
};

}  // namespace equipath
