#pragma once

#include "model/graph.hpp"
#include "reasoner/chase/structure.hpp"

namespace equipath::chase {

/// The plainest database with a structure's edges, classes and texts; in XML, of the part below the root.
Graph read_graph(const Structure& structure);

}  // namespace equipath::chase
