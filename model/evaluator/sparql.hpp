#pragma once

#include "model/evaluator/evaluator.hpp"

namespace equipath {

/// The rows of a SPARQL query, as often as the standard counts them. An RDF term that the graph does not name
/// is the value node of its name, which has no edge. Of the opaque parts it knows OPTIONAL and MINUS alone.
std::vector<Row> sparql_rows(Evaluator& evaluator, Term query);

}  // namespace equipath
