#pragma once

#include <string_view>

#include "model/terms.hpp"

namespace equipath {

/// The comparison that says the same with its sides swapped.
std::string_view mirrored(std::string_view op);

/// XPath's comparison of count(p) with a whole number, as tests for nodes: `count(p) > 0` is `p`, and, where
/// p is one step, `count(p) < 3` is `not(p[3])`. Null for any other term.
Term count_as_test(Terms& terms, Term comparison);

}  // namespace equipath
