#pragma once

#include "model/budget.hpp"
#include "model/type_graph.hpp"

namespace equipath {

/// Whether `wide` has each word of `path` that the schema allows from a type in `start` to one in `end`.
/// False unless `path` only follows edges, forwards.
bool includes_typed_words(const TypeGraph& types, const TypeSet& start, Term path, const TypeSet& end,
                          Term wide, Budget& budget);

}  // namespace equipath
