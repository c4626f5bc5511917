#pragma once

#include "model/budget.hpp"
#include "model/type_graph.hpp"

namespace equipath {

/// Whether a core path only follows edges forwards, and has a wildcard or a star for a schema to spell out.
bool is_narrowable(Term path);

/// The words of a narrowable path that the schema allows from a type in `start` to one in `end`, as a
/// factored union. Where they recur or grow too many, a star over the path's letters stands for the rest, so
/// the result may have more words, but never fewer. Null if the schema says nothing of the start.
Term narrow(Terms& terms, const TypeGraph& types, const TypeSet& start, Term path, const TypeSet& end,
            Budget& budget);

}  // namespace equipath
