#include "frontend/frontend.hpp"

#include <algorithm>
#include <array>

#include "frontend/oql/oql.hpp"
#include "frontend/paths/grammar.hpp"
#include "frontend/rules/rules.hpp"
#include "frontend/sparql/sparql.hpp"
#include "frontend/syntax/text.hpp"
#include "frontend/xpath/xpath.hpp"
#include "frontend/xquery/xquery.hpp"

namespace equipath {
namespace {

// In the order of Language.
constexpr auto kLanguageNames =
    std::to_array<std::string_view>({"oql", "path", "rules", "xpath", "xquery", "sparql"});

std::string print_in_dialect(Term term, syntax::Dialect dialect, const Namespaces& namespaces) {
  syntax::Printer out(namespaces, dialect);
  out.term(term);
  return out.take();
}

}  // namespace

std::string_view language_name(Language language) {
  return kLanguageNames[static_cast<std::size_t>(language)];
}

std::optional<Language> language_named(std::string_view name) {
  const auto* found = std::ranges::find(kLanguageNames, syntax::lower_case(name));
  if (found == kLanguageNames.end()) return std::nullopt;
  return static_cast<Language>(found - kLanguageNames.begin());
}

Term parse_query(Terms& terms, Language language, const Source& source, const Namespaces& namespaces) {
  switch (language) {
    case Language::Oql: return syntax::parse_oql(terms, source, namespaces);
    case Language::Path: return syntax::parse_path(terms, source, namespaces);
    case Language::Rules: return syntax::parse_rules(terms, source, namespaces);
    case Language::XPath: return parse_xpath(terms, source, namespaces);
    case Language::XQuery: return parse_xquery(terms, source, namespaces);
    default: return parse_sparql(terms, source, namespaces);
  }
}

std::string print_query(Term query, Language language, const Namespaces& namespaces) {
  switch (language) {
    case Language::Oql: return print_in_dialect(query, syntax::Dialect::Oql, namespaces);
    case Language::Path:
    case Language::Rules: return print_in_dialect(query, syntax::Dialect::Path, namespaces);
    case Language::XPath: return print_xpath(query, namespaces);
    case Language::XQuery: return print_xquery(query, namespaces);
    default: return print_sparql(query);
  }
}

std::string describe(Term term, const Namespaces& namespaces) {
  if (term.is(Kind::Sparql) || term.is(Kind::Pattern)) return print_sparql(term);
  return print_in_dialect(term, syntax::Dialect::Description, namespaces);
}

}  // namespace equipath
