#include "service/engine/reading.hpp"

#include "frontend/sparql/sparql.hpp"
#include "model/labels.hpp"
#include "model/type_graph.hpp"
#include "service/engine/text.hpp"

namespace equipath::service {
namespace {

/// Without the default namespace, if some elements are in none: then a plain name could mean either.
Namespaces spelled_prefixes(const Catalog& catalog) {
  Namespaces prefixes = catalog.declarations().spellings;
  const TypeGraph& types = *catalog.types(true);
  for (TypeId type = 0; type < types.size() && prefixes.contains(""); ++type) {
    const Term edge = types[type].edge;
    if (edge && !edge.is(Kind::AnyAttribute) && !is_attribute_label(edge.name()) &&
        !is_reserved_label(edge.name()) && !has_namespace(edge.name()))
      prefixes.erase("");
  }
  return prefixes;
}

}  // namespace

void require_readable(const Source& source) {
  require_size(source.text.size(), limits::kQueryBytes, source.file);
  const std::size_t valid = utf8_prefix(source.text);
  if (valid < source.text.size()) throw error_at("syntax", "expected UTF-8", source.text, valid, source.file);
}

Namespaces all_namespaces(const Catalog& catalog, const Namespaces& callers) {
  Namespaces all = callers;
  all.insert(catalog.declarations().namespaces.begin(), catalog.declarations().namespaces.end());
  return all;
}

bool is_path_text(const Source& source, const Namespaces& namespaces) {
  try {
    Terms terms;
    parse_query(terms, Language::Path, source, namespaces);
    return true;
  } catch (const InputError&) {
    return false;
  }
}

ReadQuery read_query(const Catalog& catalog, Terms& terms, const Source& source, const Dialect& dialect) {
  require_readable(source);
  ReadQuery query;
  const Namespaces all = all_namespaces(catalog, dialect.namespaces);
  query.language = dialect.language ? *dialect.language
                   : dialect.prefers_path && is_path_text(source, all)
                       ? Language::Path
                       : detect_language(source, catalog.declarations());
  // The store that runs XPath or SPARQL knows the caller's prefixes, and not the catalog's.
  query.namespaces = query.xpath() || query.language == Language::Sparql ? dialect.namespaces : all;
  query.by_spelling = query.xpath() && dialect.by_spelling;
  if (query.by_spelling) query.namespaces.merge(spelled_prefixes(catalog));
  query.term = catalog.resolve(terms, parse_query(terms, query.language, source, query.namespaces));
  if (!dialect.context.empty()) {
    const Source context{dialect.context, "context"};
    require_readable(context);
    const Language language = dialect.context.starts_with('/') ? Language::XPath : Language::Path;
    query.context = catalog.resolve(terms, parse_query(terms, language, context, all));
    if (!is_path(query.context.kind())) throw InputError("option", "the context must be a path");
  }
  return query;
}

bool reads_as(const Catalog& catalog, Terms& terms, std::string_view text, const ReadQuery& like, Term term) {
  try {
    const Term read = catalog.resolve(terms, parse_query(terms, like.language, {text, ""}, like.namespaces));
    return like.language == Language::Sparql ? same_sparql(read, term) : read == term;
  } catch (const InputError&) {
    return false;
  }
}

std::string show_term(Term term, const ReadQuery& query) {
  try {
    return print_query(term, query.language, query.namespaces);
  } catch (const InputError&) {
    return describe(term, query.namespaces);
  }
}

std::string fill_in(std::string_view text, const std::vector<Term>& terms,
                    const std::function<std::string(Term)>& show) {
  std::string filled;
  for (Term term : terms) {
    const std::size_t gap = text.find("{}");
    if (gap == std::string_view::npos) break;
    filled.append(text.substr(0, gap)).append(show(term));
    text.remove_prefix(gap + 2);
  }
  return filled.append(text);
}

}  // namespace equipath::service
