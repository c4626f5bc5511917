#pragma once

#include <vector>

#include "model/budget.hpp"
#include "model/terms.hpp"

namespace equipath::summaries {

/// From any node, the label leads wherever the path does.
struct LabelInclusion {
  Term label;
  Term path;
};

/// Those that a constraint in core form states. Its scope becomes a test in the path.
std::vector<LabelInclusion> inclusions_of(Terms& terms, Term constraint);

/// A goal that is easier to match, and implies this one wherever the constraints hold. Throws TooLarge.
Term widen_goal(Terms& terms, Term goal, Parts constraints, int depth, Budget& budget);

}  // namespace equipath::summaries
