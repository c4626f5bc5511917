#pragma once

#include <optional>
#include <set>
#include <string>
#include <unordered_map>

#include "model/budget.hpp"
#include "model/terms.hpp"

// Equivalences between core terms, which bring more of them into the modal logic.

namespace equipath::modal {

/// Anywhere, the root or an individual.
bool is_data_jump(Term path);
/// Whether a condition evidently has this truth at every value node.
bool at_values_is(bool truth, Term condition);

/// What a path's shape says about it. Shared parts are looked at once.
class PathShapes {
 public:
  explicit PathShapes(Terms& terms) : terms_(terms) {}

  /// How many links it may take, if that is one at most: it is then *simple*.
  std::optional<std::size_t> links(Term path);
  /// How many letters it has when written out, not counting those in tests; saturating.
  std::size_t branches(Term path);
  /// Whether it may lead from a data node to a value node.
  bool leaves_data(Term path);

 private:
  Terms& terms_;
  std::unordered_map<Term, std::optional<std::size_t>> links_;
  std::unordered_map<Term, std::size_t> branches_;
  std::unordered_map<Term, bool> leaving_;
};

/// A condition that is read at this nominal's node, with its path inclusions turned into conditions
/// (Calvanese, Ortiz and Šimkus, theorem 16): `p <= q` says that from each end of p, q leads back here.
Term located(Terms& terms, Term condition, Term nominal);

/// An intersection or a difference as a filter, if one side only says where it starts or ends. Otherwise
/// null.
Term as_filter(Terms& terms, Term path, PathShapes& shapes);

/// A fixpoint's body, with the fixpoint for its variable. Null if the body is not evidently monotone.
Term unfolded(Terms& terms, Term fixpoint);

/// A condition on the root without those quantifiers over variables that can go: the existential ones get
/// free variables whose names are not yet `taken`, and the universal ones of tree shape become paths.
Term without_quantifiers(Terms& terms, Term condition, std::set<std::string>& taken, Budget& budget);

}  // namespace equipath::modal
