#pragma once

#include "model/budget.hpp"
#include "model/catalog.hpp"
#include "model/graph.hpp"
#include "model/update.hpp"

namespace equipath {

/// An update ready for a catalog: its links resolved, and each parameter renamed that would hide one of the
/// catalog's individuals. Throws InputError if it would change a link.
Update resolve_update(const Catalog& catalog, Terms& terms, Update update);

/// The database after an update, by the plain evaluator. The graph names the nodes of the parameters and of
/// all other individuals. Statements run in order, and each reads all of its subject before it changes
/// anything. Value nodes get no classes and no edges.
Graph apply_update(const Update& update, Graph graph, Budget& budget);

}  // namespace equipath
