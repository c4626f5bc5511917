#pragma once

#include <string>

#include "model/error.hpp"
#include "model/labels.hpp"
#include "model/terms.hpp"

// A query of OQL, paths or rules in another language. Each function throws InputError if that cannot say it.

namespace equipath::translation {

[[noreturn]] inline void cannot_express(std::string_view language, std::string_view what) {
  throw InputError("unsupported", std::string(language) + " cannot express " + std::string(what));
}

inline bool is_attribute_edge(Term edge) {
  return edge.is(Kind::AnyAttribute) || is_attribute_label(edge.name());
}

/// A Program.
Term as_rules(Terms& terms, Term query, std::string_view language);
/// A path from the root.
Term as_path(Terms& terms, Term query, std::string_view language);
/// A Select, or a union of them.
Term as_oql(Terms& terms, Term query);

/// A path from the root as a term of XPath 1.0, with its links spelled out.
Term as_xpath(Terms& terms, Term path);
/// XQuery 3.1 for a store whose context item is the document.
std::string as_xquery(Terms& terms, Term query);

}  // namespace equipath::translation
