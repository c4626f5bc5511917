#include "frontend/translate/translate.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "frontend/frontend.hpp"
#include "model/limits.hpp"

namespace equipath {
namespace {

bool repeats(Term term) { return term.is(Kind::Star) || term.is(Kind::Plus) || term.is(Kind::Optional); }

/// Whether it has more than `room` levels of the kinds that take most stack to translate. Links and stars in
/// a row can stack up more of them than brackets may.
bool nests_beyond(Term term, std::size_t room) {
  if (term.node()->depth <= room) return false;
  const bool counts = term.is(Kind::Test) || term.is(Kind::All) || term.is(Kind::Ref) ||
                      term.is(Kind::Refs) || (repeats(term) && repeats(term[0]));
  if (counts && room == 0) return true;
  return std::ranges::any_of(term.parts(),
                             [&](Term part) { return nests_beyond(part, room - (counts ? 1 : 0)); });
}

}  // namespace

std::string translate_query(Terms& terms, Term query, Language from, Language to,
                            const Namespaces& namespaces) {
  if (from == to) return print_query(query, to, namespaces);
  if ((from != Language::Oql && from != Language::Path && from != Language::Rules) ||
      to == Language::Sparql) {
    throw InputError(
        "unsupported",
        fmt::format("there is no translation from {} to {}; oql, path and rules translate to each other, "
                    "to xpath and to xquery",
                    language_name(from), language_name(to)));
  }
  if (nests_beyond(query, limits::kNesting)) {
    throw InputError("limit", fmt::format("to be translated, a query may nest no deeper than the limit of {}",
                                          limits::kNesting));
  }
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
