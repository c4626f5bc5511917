#include <fmt/core.h>

#include <algorithm>

#include "frontend/frontend.hpp"
#include "frontend/paths/tokens.hpp"
#include "frontend/spelling.hpp"
#include "frontend/syntax/text.hpp"
#include "model/walk.hpp"

// Most languages show by their first words or by a sign of their own. Only XPath and paths need parsing.

namespace equipath {
namespace {

using syntax::Cursor;
using syntax::Reader;

/// What stands outside quotes, IRIs and comments.
struct Signs {
  bool select = false;    // a `select` that opens a query
  bool from = false;      //
  bool brace = false;     //
  bool variable = false;  // ?x
  bool rule = false;      // `) :-`
  bool flwor = false;     // `for $x` and the like
  bool document = false;  // `doc(` and the like
  bool axis = false;      // `/`, `::` or `..`
};

bool opens_select(Reader& in, Cursor at) {
  if (syntax::take_prefix_keyword(in, at, "select")) return true;
  if (!in.take_keyword(at, "select")) return false;
  if (in.take(at, "*")) return in.at_keyword(at, "from") || in.at_keyword(at, "where") || in.peek(at) == '{';
  return in.peek(at) == '?' && syntax::name_size(in.rest(at + 1)) > 0;
}

void note_word(Reader& in, Cursor at, char before, Signs& signs) {
  if (before == '\0' || before == '(') signs.select = signs.select || opens_select(in, at);
  signs.from = signs.from || in.at_keyword(at, "from");
  for (const std::string_view call : {"doc(", "collection(", "db:open(", "db:get("})
    signs.document = signs.document || in.rest(at).starts_with(call);
  for (const std::string_view word : {"for", "let", "some", "every"}) {
    Cursor next = at;
    signs.flwor = signs.flwor || (in.take_keyword(next, word) && in.peek(next) == '$');
  }
}

/// Past the quoted text or the IRI there; else past one byte.
Cursor past_token(const Reader& in, Cursor at) {
  const std::string_view rest = in.rest(at);
  if (*at == '<') {
    const std::size_t last = rest.find_first_of("<> \t\r\n\"", 1);
    if (last != std::string_view::npos && rest[last] == '>') return at + last + 1;
  } else if (*at == '"' || *at == '\'' || *at == '`') {
    const std::size_t last = rest.find(*at, 1);
    return last == std::string_view::npos ? in.end() : at + last + 1;
  }
  return at + 1;
}

Signs signs_of(Reader& in) {
  Signs signs;
  char before = '\0';
  for (Cursor at = in.start(); at < in.end(); at = in.skip(at)) {
    const std::string_view rest = in.rest(at);
    const std::string_view word = syntax::leading_word(rest);
    if (!word.empty()) note_word(in, at, before, signs);
    signs.brace = signs.brace || *at == '{';
    signs.variable = signs.variable || ((*at == '?' || *at == '$') && syntax::name_size(rest.substr(1)) > 0);
    signs.rule = signs.rule || (before == ')' && rest.starts_with(":-"));
    signs.axis = signs.axis || *at == '/' || rest.starts_with("::") || rest.starts_with("..");
    before = *at;
    at = word.empty() ? past_token(in, at) : at + word.size();
  }
  return signs;
}

bool opens_sparql(const Reader& in) {
  Cursor at = in.start();
  if (in.take_keyword(at, "prefix")) {
    return in.peek(at + syntax::name_size(in.rest(at), true)) == ':' && !in.rest(at).starts_with("::");
  }
  if (in.take_keyword(at, "base")) return in.peek(at) == '<' && past_token(in, at) > at + 1;
  if (in.take_keyword(at, "select")) {
    if (!in.take_keyword(at, "distinct")) in.take_keyword(at, "reduced");
    return in.peek(at) == '?' && syntax::name_size(in.rest(at + 1)) > 0;
  }
  if (!in.take_keyword(at, "ask") && !in.take_keyword(at, "construct") && !in.take_keyword(at, "describe"))
    return false;
  return in.peek(at) == '{' || in.at_keyword(at, "where") || in.at_keyword(at, "from") ||
         (in.peek(at) == '?' && syntax::name_size(in.rest(at + 1)) > 0);
}

bool opens_xquery(const Reader& in) {
  Cursor at = in.start();
  if (in.rest(at).starts_with("(:")) return true;
  if (in.peek(at) == '<')
    return in.rest(at).find("</") != std::string_view::npos || in.rest(at).ends_with("/>");
  if (in.take_keyword(at, "xquery")) return in.at_keyword(at, "version");
  if (!in.take_keyword(at, "declare") && !in.take_keyword(at, "import")) return false;
  return syntax::name_size(in.rest(at)) > 0 && in.rest(at).find(';') != std::string_view::npos;
}

/// The query, or how far the parser came.
struct Reading {
  Term query;
  std::pair<std::size_t, std::size_t> reached;
};

Reading try_reading(Terms& terms, Language language, const Source& source, const Namespaces& namespaces) {
  try {
    return {parse_query(terms, language, source, namespaces)};
  } catch (const InputError& error) {
    return {{}, {error.where.line, error.where.column}};
  }
}

bool describes_a_graph(const Declarations& catalog) {
  return !catalog.xml && !(catalog.constraints.empty() && catalog.links.empty() && catalog.schemas.empty() &&
                           catalog.statistics.empty());
}

void refuse_dotted_names(const Reader& in, Term xpath, const Declarations& catalog) {
  for_each_subterm(xpath, [&](Term term) {
    if (!term.is(Kind::Label) && !term.is(Kind::Call) && !term.is(Kind::Parameter)) return;
    const std::string_view name = term.name().substr(term.name().rfind('}') + 1);
    if (name.find('.') == std::string_view::npos || knows_label(catalog, term.name())) return;
    const std::size_t offset = in.rest(in.start()).find(name);
    in.fail(
        in.start() + (offset == std::string_view::npos ? 0 : offset),
        fmt::format("'{}' is several steps in a path but one name in XPath; say which with --lang path or "
                    "--lang xpath",
                    name),
        "query");
  });
}

}  // namespace

Language detect_language(const Source& source, const Declarations& catalog) {
  Terms terms;
  Reader in(terms, source, catalog.namespaces);
  if (opens_sparql(in)) return Language::Sparql;
  if (opens_xquery(in)) return Language::XQuery;
  const Signs signs = signs_of(in);
  if (signs.select) return signs.brace && (signs.variable || !signs.from) ? Language::Sparql : Language::Oql;
  if (signs.rule) return Language::Rules;
  const bool names_documents = !catalog.documents.empty() || !catalog.collections.empty();
  if (signs.flwor || (signs.document && names_documents)) return Language::XQuery;
  if (signs.axis) return Language::XPath;

  const Reading path = try_reading(terms, Language::Path, source, catalog.namespaces);
  if (path.query && describes_a_graph(catalog)) return Language::Path;
  const Reading xpath = try_reading(terms, Language::XPath, source, catalog.namespaces);
  if (path.query && xpath.query) refuse_dotted_names(in, xpath.query, catalog);
  if (path.query || xpath.query) return xpath.query ? Language::XPath : Language::Path;
  // Neither reads it, so leave the complaint to the one that came further.
  if (path.reached == xpath.reached) return describes_a_graph(catalog) ? Language::Path : Language::XPath;
  return path.reached > xpath.reached ? Language::Path : Language::XPath;
}

}  // namespace equipath
