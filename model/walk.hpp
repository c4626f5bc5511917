#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "model/terms.hpp"

namespace equipath {

/// The way down to a subterm, as indexes of parts.
using Position = std::vector<std::uint32_t>;
using Substitution = std::vector<std::pair<Term, Term>>;

/// Calls `visit` on the term and on all below it, parents first.
template <typename Visit>
void for_each_subterm(Term term, const Visit& visit) {
  visit(term);
  for (Term part : term.parts()) for_each_subterm(part, visit);
}

/// The same term with `change` applied to each of its parts.
template <typename Change>
Term map_parts(Terms& terms, Term term, const Change& change) {
  std::vector<Term> parts;
  parts.reserve(term.arity());
  bool changed = false;
  for (Term part : term.parts()) {
    parts.push_back(change(part));
    changed = changed || parts.back() != part;
  }
  return changed ? terms.remake(term, parts) : term;
}

/// The parts of a term of that flattened kind, or the term alone: the steps of a path, the conjuncts of a
/// condition. Self has no steps, True no conjuncts, and so on.
std::vector<Term> operands(Term term, Kind kind);

/// The subterm there, or null if there is none.
Term subterm_at(Term term, std::span<const std::uint32_t> position);
Term replace_at(Terms& terms, Term term, std::span<const std::uint32_t> position, Term replacement);

/// The variables that no Some, Bind or Program within the term binds, in order of appearance.
std::vector<Term> free_variables(Term term);
/// Replaces free variables by nominals, renaming bound variables that would capture one.
Term substitute(Terms& terms, Term term, const Substitution& substitution);

bool occurs(Term wanted, Term term);
/// A variable named `stem`, with primes if need be, that occurs in none of `taken`.
Term unused_variable(Terms& terms, std::string_view stem, Parts taken);

/// The same term in another pool.
Term copy_term(Terms& terms, Term term);

/// The number of terms in it, with a link as one.
std::size_t written_size(Term term);

}  // namespace equipath
