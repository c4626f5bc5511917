#pragma once

#include <optional>
#include <vector>

#include "model/graph.hpp"
#include "reasoner/checker/modal/translation.hpp"

// What the methods on graphs need in order to find XML documents.

namespace equipath {

/// A schema that the same documents fit, and whose root has one element.
Schema with_one_element(Terms& terms, Schema schema);

/// The condition on the root that it has one element, and that every path of elements from it ends.
Term tree_with_one_element(Terms& terms);

/// What holds of every document, as far as it concerns the labels of these premises.
modal::Premise document_premise(Terms& terms, const std::vector<modal::Premise>& premises);

/// The tree that a graph unravels to from its root. Nothing if that is endless or huge.
std::optional<Graph> unravelled(const Graph& graph, Budget& budget);

}  // namespace equipath
