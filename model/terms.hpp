#pragma once

#include <initializer_list>
#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "model/term.hpp"

namespace equipath {

/// The parts of a term to be made: a braced list, a vector or a span. Only for use as a parameter.
class Parts : public std::span<const Term> {
 public:
  Parts() = default;
  Parts(std::initializer_list<Term> parts) : span(parts.begin(), parts.size()) {}
  Parts(const std::vector<Term>& parts) : span(parts) {}
  Parts(std::span<const Term> parts) : span(parts) {}
};

/// A pool of terms. A catalog has one, and each request has its own on top of it, so that nothing grows for
/// ever. Threads may share a pool; a parent must outlive its children and make no term while it has any.
class Terms {
 public:
  explicit Terms(const Terms* parent = nullptr);
  ~Terms();
  Terms(const Terms&) = delete;
  Terms& operator=(const Terms&) = delete;

  /// Sequence, Union, Intersection, And and Or are flattened, lose their unit (Self, Nothing, True, False),
  /// and collapse when fewer than two parts remain. Nothing else is simplified.
  /// Throws InputError if the parts do not suit the kind, or nest too deeply.
  Term make(Kind kind, std::string_view name, Parts parts = {});
  Term make(Kind kind, Parts parts = {}) { return make(kind, "", parts); }
  /// The same kind and name over other parts.
  Term remake(Term term, Parts parts) { return make(term.kind(), term.name(), parts); }

  Term label(std::string_view name) { return make(Kind::Label, name); }
  Term variable(std::string_view name) { return make(Kind::Variable, name); }
  Term text(std::string_view text) { return make(Kind::Text, text); }
  Term root() { return make(Kind::Root); }
  Term self() { return make(Kind::Self); }
  Term truth(bool value) { return make(value ? Kind::True : Kind::False); }
  Term sequence(Parts paths) { return make(Kind::Sequence, paths); }
  Term either(Parts paths) { return make(Kind::Union, paths); }
  Term inverse(Term path) { return make(Kind::Inverse, {path}); }
  Term star(Term path) { return make(Kind::Star, {path}); }
  Term test(Term condition) { return make(Kind::Test, {condition}); }
  Term exists(Term path) { return make(Kind::Exists, {path}); }
  Term negation(Term condition) { return make(Kind::Not, {condition}); }
  Term all_of(Parts conditions) { return make(Kind::And, conditions); }
  Term any_of(Parts conditions) { return make(Kind::Or, conditions); }
  Term atom(Term path, Term from, Term to) { return make(Kind::Atom, {path, from, to}); }
  Term list(Parts terms) { return make(Kind::List, terms); }

 private:
  struct Table;
  Term intern(Kind kind, std::string_view name, Parts parts);

  const Terms* parent_;
  std::uint8_t level_;
  std::unique_ptr<Table> table_;
};

}  // namespace equipath
