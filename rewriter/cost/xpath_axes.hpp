#pragma once

#include <optional>

#include "model/xpath.hpp"
#include "rewriter/cost/document_shape.hpp"

// Where XPath's axes lead in the shape of a document, whatever the store.

namespace equipath {

struct AxisWalk {
  double visits = 0;             // nodes on the axis, summed over the contexts
  DocumentShape::Nodes matches;  // those of them that pass the test
};

AxisWalk walk_axis(const DocumentShape& shape, const DocumentShape::Nodes& from, Axis axis, Term test);
DocumentShape::Nodes without_duplicates(const DocumentShape& shape, DocumentShape::Nodes nodes);

/// The children looked at on the way down to `targets`, if they all lie at one depth.
std::optional<double> visits_by_levels(const DocumentShape& shape, const DocumentShape::Nodes& from,
                                       const DocumentShape::Nodes& targets);

/// One typical node at a path from the root, or anywhere if that is null.
DocumentShape::Nodes context_node(const DocumentShape& shape, Term context);
/// What a variable or an unknown function might hold.
DocumentShape::Nodes unknown_nodes(const DocumentShape& shape);
/// One node of the kind that id() finds, and that relative queries tend to start at.
DocumentShape::Nodes typical_record(const DocumentShape& shape);

}  // namespace equipath
