#pragma once

#include <vector>

#include "rewriter/language_rules.hpp"

namespace equipath::regular {

/// A label that a catalog says is equal to a path.
struct View {
  Term label;
  Term definition;
  /// Otherwise it holds at the root, or in a scope.
  bool everywhere;
};

std::vector<View> views_of(const Catalog& catalog);

/// What surrounds a path, as far as that makes a guess worth proving.
struct Surroundings {
  /// Nothing else looks at that end, so it need only exist.
  bool loose_start = false;
  bool loose_end = false;
  /// Something outside the path, a constraint or another atom, may make any part of it needless.
  bool constrained = false;
};

/// Guesses at simpler paths for a written one, with positions inside it.
std::vector<Proposal> path_variants(Terms& terms, Term path, Surroundings surroundings,
                                    const std::vector<View>& views, Budget& budget);

/// Whether the path has a word whose letters all might be among these.
bool has_word_over(Term path, const std::vector<Term>& letters);

}  // namespace equipath::regular
