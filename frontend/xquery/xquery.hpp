#pragma once

#include <string>

#include "frontend/frontend.hpp"

// XQuery 3.1 to the terms of model/xquery.hpp, and back.

namespace equipath {

/// A query that updates, or that has anything whose effects are not known, is kept whole with the reason.
/// Throws InputError if the text is no XQuery.
Term parse_xquery(Terms& terms, const Source& source, const Namespaces& namespaces = {});

/// Prints a query, a part of one, or an XPath term.
std::string print_xquery(Term term, const Namespaces& namespaces = {});

}  // namespace equipath
