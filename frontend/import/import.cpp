#include "frontend/import/import.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "frontend/import/files.hpp"
#include "frontend/paths/tokens.hpp"
#include "frontend/sparql/sparql.hpp"
#include "frontend/spelling.hpp"
#include "frontend/syntax/text.hpp"

namespace equipath {
namespace xml {
namespace {

Format markup_format(std::string_view text) {
  for (;;) {
    text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
    if (!text.starts_with("<!--") && !text.starts_with("<?")) break;
    const std::string_view closing = text[1] == '!' ? "-->" : "?>";
    const std::size_t end = text.find(closing);
    if (end == std::string_view::npos) return Format::Dtd;
    text.remove_prefix(end + closing.size());
  }
  if (text.starts_with("<!DOCTYPE")) return Format::Xsd;
  if (text.starts_with("<!")) return Format::Dtd;
  // A catalog may open with an <iri>, which has no blank.
  const std::string_view tag = text.substr(0, text.find('>'));
  return text.starts_with('<') && tag.find("xmlns") != std::string_view::npos &&
                 tag.find_first_of(" \t\n") != std::string_view::npos
             ? Format::Xsd
             : Format::Catalog;
}

bool opens_odl(const Source& source) {
  Terms terms;
  const Namespaces none;
  const syntax::Reader in(terms, source, none, syntax::Comments::HashAndC);
  for (const std::string_view word : {"interface", "class", "module", "struct", "typedef", "enum"}) {
    syntax::Cursor at = in.start();
    if (in.take_keyword(at, word) && syntax::name_size(in.rest(at)) > 0) return true;
  }
  return false;
}

void keep_root(Structure& structure, const std::string& root) {
  const std::size_t colon = root.starts_with('{') ? std::string::npos : root.find(':');
  const std::string_view local = std::string_view(root).substr(colon + 1);
  std::vector<std::uint32_t> kept;
  std::vector<std::string_view> names;
  for (const std::uint32_t element : structure.roots) {
    const std::string& name = structure.elements[element].name;
    names.push_back(local_name(name));
    if (name == root || names.back() == local) kept.push_back(element);
  }
  if (kept.empty()) {
    throw InputError(
        "option",
        fmt::format("--root: the schema declares no element '{}'{}", root, spelling_hint(root, names)),
        {structure.file});
  }
  structure.roots = std::move(kept);
}

/// The likely document elements: among those with the fewest parents, the ones that hold most others.
std::vector<std::string_view> likely_roots(const Structure& structure) {
  std::vector<std::vector<std::uint32_t>> children(structure.elements.size());
  std::vector<std::size_t> parents(structure.elements.size());
  for (std::size_t element = 0; element < children.size(); ++element) {
    for_each_leaf(structure.types[structure.elements[element].type].children, [&](const Particle& leaf) {
      if (leaf.form != Particle::Form::Element || leaf.index == element) return;
      children[element].push_back(leaf.index);
      ++parents[leaf.index];
    });
  }
  std::vector<std::uint32_t> candidates = structure.roots;
  std::ranges::stable_sort(candidates, {}, [&](std::uint32_t element) { return parents[element]; });
  candidates.resize(std::min<std::size_t>(candidates.size(), 64));
  std::vector<std::size_t> held(children.size());
  for (const std::uint32_t candidate : candidates) {
    std::vector<bool> seen(children.size());
    for (std::vector<std::uint32_t> todo{candidate}; !todo.empty(); ++held[candidate]) {
      const std::uint32_t element = todo.back();
      todo.pop_back();
      for (const std::uint32_t child : children[element]) {
        if (!seen[child]) todo.push_back(child);
        seen[child] = true;
      }
    }
  }
  std::ranges::stable_sort(candidates, std::greater(), [&](std::uint32_t element) { return held[element]; });
  std::vector<std::string_view> names;
  for (const std::uint32_t candidate : candidates) {
    if (names.size() == 2 || 100 * held[candidate] < 95 * held[candidates[0]]) break;
    names.push_back(local_name(structure.elements[candidate].name));
  }
  return names;
}

Declarations import_structure(Terms& terms, Structure structure, const ImportOptions& options) {
  Declarations catalog;
  if (!options.root.empty()) {
    keep_root(structure, options.root);
  } else if (structure.roots.size() > 1) {
    catalog.warnings.push_back(
        fmt::format("any declared element may be the document element; naming it, likely with --root {}, "
                    "allows better plans",
                    fmt::join(likely_roots(structure), " or --root ")));
  }
  for (const Type& type : structure.types) {
    if (type.content != Type::Content::Undeclared) continue;
    catalog.warnings.push_back(
        fmt::format("the element '{}' is never declared, so it may hold anything", type.name));
  }
  if (structure.is_dtd) structure = expand_names(structure, options.dtd_loaded);
  catalog.xml = true;
  catalog.namespaces = structure.namespaces;
  catalog.spellings = structure.spellings;
  catalog.warnings.insert(catalog.warnings.end(), structure.warnings.begin(), structure.warnings.end());
  catalog.schemas.push_back(make_schema(terms, structure, options.dtd_loaded));
  add_identities(terms, structure, options.dtd_loaded, catalog);
  return catalog;
}

}  // namespace

Format catalog_format(const Source& source) {
  const std::string ending = syntax::lower_case(std::filesystem::path(source.file).extension().string());
  if (ending == ".dtd") return Format::Dtd;
  if (ending == ".xsd") return Format::Xsd;
  if (ending == ".odl") return Format::Odl;
  if (ending == ".ttl" || ending == ".nt") return Format::Rdfs;
  const std::string text = decode_markup(source);
  const Format format = markup_format(text);
  return format == Format::Catalog && opens_odl({text, source.file}) ? Format::Odl : format;
}

}  // namespace xml

Declarations import_catalog(Terms& terms, const Source& source, const ImportOptions& options) {
  switch (xml::catalog_format(source)) {
    case xml::Format::Dtd:
      return xml::import_structure(terms, xml::read_dtd(source, options.read_files), options);
    case xml::Format::Xsd:
      return xml::import_structure(terms, xml::read_xsd(source, options.read_files), options);
    case xml::Format::Odl: return import_odl(terms, source);
    case xml::Format::Rdfs: return import_rdfs(terms, source);
    default: return parse_catalog(terms, source);
  }
}

}  // namespace equipath
