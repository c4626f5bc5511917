#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "model/declarations.hpp"
#include "model/terms.hpp"

// Text to terms and back. Parsers throw InputError with the line, the column and what was expected. They
// leave links as plain labels, and printers write a Link as its name. Parsing what was printed gives the same
// term.

namespace equipath {

enum class Language : std::uint8_t { Oql, Path, Rules, XPath, XQuery, Sparql };

std::string_view language_name(Language language);
std::optional<Language> language_named(std::string_view name);

/// A user's text, in UTF-8, and where it came from.
struct Source {
  std::string_view text;
  std::string file;
};

/// Which language a query is in. Throws InputError if only `--lang` can tell.
Language detect_language(const Source& source, const Declarations& catalog);

Term parse_query(Terms& terms, Language language, const Source& source, const Namespaces& namespaces = {});
/// Prints a query that was read as `language`, or any path or condition inside one.
std::string print_query(Term query, Language language, const Namespaces& namespaces = {});
/// Prints a query, its links resolved, in another language. Throws InputError if that cannot express it.
std::string translate_query(Terms& terms, Term query, Language from, Language to,
                            const Namespaces& namespaces = {});

Declarations parse_catalog(Terms& terms, const Source& source);
std::string print_catalog(const Declarations& catalog);

/// One or more statements of a catalog, or a Boolean combination of blocks of them, as one condition on the
/// root.
Term parse_constraint(Terms& terms, const Source& source, const Namespaces& namespaces = {});
/// On one line, without a final semicolon: `Students.Taking <= Courses`, `at Students { Taking <= ^Enrolled;
/// }`.
std::string print_constraint(Term constraint, const Namespaces& namespaces = {});

/// Any term at all, core terms too, in the path language as far as that goes: for proofs and messages.
std::string describe(Term term, const Namespaces& namespaces = {});

struct ImportOptions {
  std::string root;         // the document element; empty if it is not known
  bool dtd_loaded = false;  // another catalog says `with dtd loaded`
  bool read_files = true;   // false for text from a request, which may not include any file
};

/// A catalog, a DTD, an XSD or ODL: by the ending of `source.file`, or by the text if that says nothing.
/// Here the text is the file's bytes, in any encoding that it marks.
Declarations import_catalog(Terms& terms, const Source& source, const ImportOptions& options = {});

}  // namespace equipath
