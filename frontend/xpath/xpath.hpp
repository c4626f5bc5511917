#pragma once

#include <string>

#include "frontend/frontend.hpp"

// XPath 1.0 to the terms of model/xpath.hpp, and back. If the empty prefix is bound, it gives the namespace
// of elements that are written without one.

namespace equipath {

/// Throws InputError, with the code "unsupported" if the text is XPath 2.0 or later.
Term parse_xpath(Terms& terms, const Source& source, const Namespaces& namespaces = {});

/// Prints XPath 1.0 in its abbreviated form. Throws InputError for a term that it cannot express.
std::string print_xpath(Term expression, const Namespaces& namespaces = {});

}  // namespace equipath
