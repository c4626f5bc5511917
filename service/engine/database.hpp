#pragma once

#include <string>

#include "model/counterexample.hpp"
#include "service/engine/json.hpp"

// A counterexample or a model, in each form that a user can ask for.

namespace equipath::service {

json::object database_json(const Counterexample& database);
std::string database_text(const Counterexample& database);
std::string database_dot(const Counterexample& database);
/// The graph must be XML.
std::string database_xml(const Graph& graph);

/// Reads back what `database_json` wrote. Throws Rejected if it is malformed, or is no tree where `xml` is
/// set.
Graph read_database(const json::value& database, bool xml);

}  // namespace equipath::service
