#pragma once

#include <optional>
#include <string>

#include "frontend/frontend.hpp"
#include "model/catalog.hpp"

namespace equipath::service {

/// What a caller says about how to read a query.
struct Dialect {
  std::optional<Language> language;
  /// Where a relative query starts: a path from the root, or XPath if it opens with a slash.
  std::string context;
  Namespaces namespaces;
  /// XPath names things as the documents spell them, as it does on pugixml, which binds no prefixes.
  bool by_spelling = false;
  /// Text that is both XPath and a path is a path.
  bool prefers_path = false;
};

/// A query with its links resolved.
struct ReadQuery {
  Term term;
  Language language;
  /// The prefixes that it was read with, and that its plan may use.
  Namespaces namespaces;
  Term context;  // null if none was given
  bool by_spelling = false;

  bool xpath() const { return language == Language::XPath || language == Language::XQuery; }
};

/// Throws InputError if it is too large for a query, or at the first byte that is not UTF-8.
void require_readable(const Source& source);
/// The catalog's prefixes, with the caller's on top.
Namespaces all_namespaces(const Catalog& catalog, const Namespaces& callers);

bool is_path_text(const Source& source, const Namespaces& namespaces);
ReadQuery read_query(const Catalog& catalog, Terms& terms, const Source& source, const Dialect& dialect);
/// Whether the text, read just as `like` was, is that term.
bool reads_as(const Catalog& catalog, Terms& terms, std::string_view text, const ReadQuery& like, Term term);
/// A part of a query or of a proof, in the query's language where that can say it.
std::string show_term(Term term, const ReadQuery& query);
/// Puts each term in the place of the next {}.
std::string fill_in(std::string_view text, const std::vector<Term>& terms,
                    const std::function<std::string(Term)>& show);

}  // namespace equipath::service
