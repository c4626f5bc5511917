#pragma once

#include <span>
#include <vector>

#include "model/walk.hpp"
#include "model/xpath.hpp"

// Taking XPath's steps apart and putting them together.

namespace equipath::xpath {

using Steps = std::span<const Term>;

inline std::vector<Term> steps_of(Term path) {
  return path.is(Kind::Sequence) ? operands(path, Kind::Sequence) : std::vector{path};
}
inline Parts predicates_of(Term step) { return step.parts().subspan(1); }
inline bool is_step_on(Term term, Axis axis) { return term.is(Kind::Step) && axis_of(term) == axis; }
/// On the child, attribute, descendant, descendant-or-self or self axis.
inline bool goes_down(Term step) { return step.is(Kind::Step) && axis_of(step) <= Axis::Self; }
/// Made of steps alone, so that it starts at the context node.
bool is_relative(Term path);
bool has_positions(Term step);
std::size_t occurrences(Term part, Term whole);

/// The steps of all these runs, as one path; `.` if there are none.
Term join_steps(Terms& terms, std::initializer_list<Steps> runs);
Term on_axis(Terms& terms, Axis axis, Term step);
Term without_predicates(Terms& terms, Term step);
/// A Step or a Filter without that part.
Term without_predicate(Terms& terms, Term step, std::size_t part);
/// The path, with these predicates after those of its last step.
Term filtered(Terms& terms, Steps steps, Parts predicates);
/// The condition that a path leads somewhere, with its opening `self::node()[c]` as a plain `c`.
Term reaches_some(Terms& terms, Term path);

/// Whether BaseX or Saxon, which follow later XPath, might raise an error on it: they refuse a text that is
/// no number, and several nodes where a function takes one.
bool may_raise(Term term);

/// The term without what its own top level makes pointless, such as `[true()]`.
Term tidy(Terms& terms, Term term);

}  // namespace equipath::xpath
