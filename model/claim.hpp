#pragma once

#include <vector>

#include "model/terms.hpp"

namespace equipath {

/// The one kind of question that the reasoner answers: in every finite database that fits the catalog, and
/// for all nodes in the free variables, if `given` holds at the root then so does `goal`. Its links are
/// resolved, and it is otherwise as written.
struct Claim {
  Term given;
  Term goal;
  bool xml = false;  // the catalog says so, or a query is XPath

  /// The variables that stand for a row, in a containment.
  std::vector<Term> answer;
};

Claim implication(Terms& terms, Term constraint, bool xml);
/// Every row of `left` is one of `right`, both starting at the root, or at the same node of `context` if that
/// is given. Throws InputError if their rows differ in width, or one is a scalar.
Claim containment(Terms& terms, Term left, Term right, bool xml, Term context = {});

}  // namespace equipath
