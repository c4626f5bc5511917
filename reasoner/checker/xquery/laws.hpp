#pragma once

#include <vector>

#include "model/xquery_analysis.hpp"

// The changes to XQuery's clauses that the checker knows. It accepts such an edit only if one of these gives
// exactly the same term. Each returns null where its side conditions fail.

namespace equipath::xquery {

/// The operands of `and` in the `where` clauses behind a clause, as far as only `for`, `let` and `where`
/// come between; for a `some`, in its test.
std::vector<const Site*> later_conjuncts(const Site& clause);

/// The block without the conjuncts of its `where` clauses that are `true()`.
Term without_true(Terms& terms, const Site& block);

/// The conjuncts that use the variable of a `for`, if nothing else does and they use no later one.
/// Its own source if nothing uses it at all. Empty if it must stay.
std::vector<const Site*> sole_uses(const Site& clause);
/// The block without that clause, and with `test` in the place of those conjuncts. It is the same if the
/// variable has exactly one binding where `test` holds, and none elsewhere.
Term without_binding(Terms& terms, const Site& clause, Term test);

/// A loop whose nodes must have a key that equals a value from outside it, both compared as strings.
struct EqualityJoin {
  const Site* loop;  // a `for` or a filter
  const Site* source;
  const Site* comparison;
  const Site* key;
  const Site* probe;
};
std::vector<EqualityJoin> equality_joins(const Analysis& analysis);

/// How a map gathers the nodes that share a key. Combining is quicker, but quadratic in their number.
enum class Gathering : std::uint8_t { Grouped, Combined };

/// The query with a map from each key to its nodes, built outside the loops around the join.
Term with_lookup(Terms& terms, const Analysis& analysis, const EqualityJoin& join, Gathering gathering);
/// The query with an expression bound to a variable, outside the loops that it does not depend on.
Term with_lifted(Terms& terms, const Analysis& analysis, const Site& invariant);

}  // namespace equipath::xquery
