#pragma once

#include <optional>
#include <vector>

#include "model/terms.hpp"

// Core conditions read as inclusions between paths, and core paths read as regular expressions. A letter of
// those is any path but Self, Nothing, Sequence, Union, Star and Plus.

namespace equipath {

/// `at scope { left <= right; }`
struct Inclusion {
  Term scope;
  Term left;
  Term right;
};

/// The inclusions that a core condition on the root states, among whatever else.
std::vector<Inclusion> inclusions(Terms& terms, Term condition);
/// An inclusion that is enough for a claim, given in core form.
std::optional<Inclusion> inclusion_to_show(Terms& terms, Term given, Term goal);

bool is_letter(Term path);
/// Letters in a row, or none.
bool is_word(Term path);
bool spells_empty_word(Term path);

struct LastStep {
  Term before;
  Term letter;
};
/// A path is the union of each `before.letter`, and of `()` if it spells the empty word. Taking `before`
/// again and again gives only linearly many paths (Antimirov's partial derivatives, from the right).
std::vector<LastStep> last_steps(Terms& terms, Term path);

/// An inclusion as one between paths from the root. `at s { p <= q; }` gives s.p <= s.q. If q is a word of
/// inverse letters, `at s { p <= ^q; }` is backward and gives s <= s.p.q, but only where each node at s has a
/// p.
struct RootInclusion {
  Term left;
  Term right;
  bool backward;
};
RootInclusion from_root(Terms& terms, const Inclusion& inclusion);

}  // namespace equipath
