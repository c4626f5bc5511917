#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "model/declarations.hpp"
#include "model/terms.hpp"

namespace equipath {

class TypeGraph;

/// What is known about the data, with its links resolved. Immutable, so threads may share it.
class Catalog {
 public:
  /// Takes over the pool that the declarations were made in. Throws InputError for a link that is defined
  /// twice, through itself, or with the name of a label that a schema stores.
  Catalog(std::unique_ptr<Terms> terms, Declarations declarations);
  ~Catalog();

  /// The parent for the pools of those who use this catalog.
  const Terms& terms() const;
  /// As given, but with each label that names a link turned into that Link.
  const Declarations& declarations() const;
  bool xml() const { return declarations().xml; }
  const std::vector<Constraint>& constraints() const { return declarations().constraints; }

  /// Turns the labels that name links into Links. XPath's steps name stored labels, and stay as they are.
  Term resolve(Terms& terms, Term term) const;

  /// The core form (see core.hpp) of each constraint.
  const std::vector<Term>& core_constraints() const;
  /// The constraint that has this core form, a declared one if there is a choice.
  std::optional<std::size_t> find_constraint(Term core) const;

  /// What the schemas allow, for XML data or for any graph. Null for a graph without a schema.
  const TypeGraph* types(bool xml) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace equipath
