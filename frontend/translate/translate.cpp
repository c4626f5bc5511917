#include "frontend/translate/translate.hpp"

#include <fmt/core.h>

#include "frontend/frontend.hpp"

namespace equipath {

std::string translate_query(Terms& terms, Term query, Language from, Language to,
                            const Namespaces& namespaces) {
  // Stores give up on far less, and each level costs us stack.
  constexpr std::size_t kDeepestTranslation = 400;
  if (from == to) return print_query(query, to, namespaces);
  if ((from != Language::Oql && from != Language::Path && from != Language::Rules) ||
      to == Language::Sparql) {
    throw InputError(
        "unsupported",
        fmt::format("there is no translation from {} to {}; oql, path and rules translate to each other, "
                    "to xpath and to xquery",
                    language_name(from), language_name(to)));
  }
  if (query.node()->depth > kDeepestTranslation)
    throw InputError("limit", "this query nests too deeply to be translated");
  switch (to) {
    case Language::Oql: return print_query(translation::as_oql(terms, query), to, namespaces);
    case Language::Rules: return print_query(translation::as_rules(terms, query, "rules"), to, namespaces);
    case Language::Path: return print_query(translation::as_path(terms, query, "a path"), to, namespaces);
    case Language::XPath:
      return print_query(translation::as_xpath(terms, translation::as_path(terms, query, "XPath 1.0")), to,
                         namespaces);
    default: return translation::as_xquery(terms, query);
  }
}

}  // namespace equipath
