#include "frontend/paths/grammar.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "frontend/catalogs/builder.hpp"
#include "frontend/catalogs/catalogs.hpp"
#include "frontend/paths/keywords.hpp"
#include "frontend/paths/tokens.hpp"
#include "frontend/sparql/rdfs.hpp"
#include "frontend/syntax/grammar.hpp"

namespace equipath {
namespace syntax::catalog_grammar {
namespace {

using Builder = CatalogBuilder;

Term build_inclusion(const Match& match) {
  const Term forth = match.terms.make(Kind::Subset, {match[0], match[match.size() - 1]});
  if (match.size() == 2) return forth;
  return match.terms.all_of({forth, match.terms.make(Kind::Subset, {forth[1], forth[0]})});
}

Term build_key(const Match& match) { return match.terms.make(Kind::Key, match.parts()); }

/// Two IRIs, as labels, around the name of an RDFS property.
Term build_rdfs(const Match& match) {
  const auto individual = [&](Term label) { return match.terms.make(Kind::Individual, label.name()); };
  const Term fact =
      rdfs_fact(match.terms, individual(match[0]), rdfs_property(match[1].name()), individual(match[2]));
  if (!fact) match.in.fail(match.at, "expected <iri> subClassOf, subPropertyOf, domain or range <iri>");
  return fact;
}

constexpr auto before_brace(std::string_view word) { return keyword(word) >> &token("{"); }

const auto path = must(scan(take_path), "a path");
const auto condition = must(scan(take_condition), "a condition");
const auto name = scan(take_name);
const auto number = must(scan(take_number), "a number");
const auto equals = must(token("="), "'='");
// The last statement of a block or a text needs no semicolon.
const auto semicolon = must(+token(";") | &token("}") | end_of_text, "';'");
const auto given_name = must(name | scan(take_string), "a name");

const x3::rule<class Statement> statement = "statement";

const auto block = braced(statement, "a statement or '}'");

const auto inclusion =
    build(build_inclusion,
          scan(take_path) >> must(token("<=") | (token("==") >> mark("==")), "'<=' or '=='") >> path);
const auto key = build(
    build_key, prefix_keyword("key") >> path >> must(keyword("by"), "'by' and the path to the key") >> path);
const auto iri = must(scan(take_edge), "an IRI");
const auto rdfs = build(
    build_rdfs, keyword("rdfs") >> &token("<") >> !token("<=") >> iri >> must(name, "a property") >> iri);
const auto constraint =
    build(&Builder::constraint, ((prefix_keyword("require") >> condition) | key | rdfs | inclusion) >>
                                    -(keyword("as") >> given_name));
const auto scope = build(&Builder::open_scope, (prefix_keyword("at") >> path) | before_brace("everywhere")) >>
                   block >> build(&Builder::close_scope, -(prefix_keyword("as") >> given_name));
const auto observed = build(&Builder::open_observed, before_brace("observed")) >> block >>
                      build(&Builder::close_observed, x3::eps);

const auto member = (build(&Builder::requirement, prefix_keyword("require") >> condition) |
                     build(&Builder::edge, scan(take_path) >> must(token("->"), "'->' and a node's name") >>
                                               must(name, "a node's name"))) >>
                    semicolon;
const auto node = build(&Builder::node, keyword("node") >> must(name, "the node's name")) >>
                  braced(member, "an edge, 'require' or '}'") >> *token(";");
const auto schema = build(&Builder::open_schema, before_brace("schema")) >> braced(node, "'node' or '}'") >>
                    build(&Builder::close_schema, x3::eps);

const auto label_fact =
    (build(&Builder::label_classes, prefix_keyword("class") >> must(name, "a class's name") % token(",")) |
     build(&Builder::disjoint_labels, prefix_keyword("disjoint") >> path % token(",")) |
     build(&Builder::label_axiom, inclusion)) >>
    semicolon;
const auto labels = build(&Builder::open_labels, before_brace("labels")) >>
                    braced(label_fact, "'class', 'disjoint', an inclusion or '}'");

const auto statistic =
    build(&Builder::statistic,
          scan(take_path) >> must(token(":"), "':' and a count") >> number >>
              must(keyword("nodes") | keyword("node"), "'nodes'") >>
              -(token(",") >> number >> must(keyword("values") | keyword("value"), "'values'"))) >>
    semicolon;
const auto statistics = before_brace("statistics") >> braced(statistic, "a path or '}'");

const auto source = (keyword("document") | keyword("collection")) >> (token("\"") | token("'"));
const auto declaration =
    build(&Builder::link,
          prefix_keyword("link") >> must(scan(take_edge), "the link's name") >> equals >> path) |
    build(&Builder::version, prefix_keyword("version") >> number) |
    build(&Builder::ids, prefix_keyword("ids") >> path) |
    build(&Builder::source,
          &source >> (marked_keyword("document") | marked_keyword("collection")) >> scan(take_string)) |
    build(&Builder::xml, prefix_keyword("data") >> must(keyword("xml"), "'xml'") >>
                             -(keyword("with") >> must(keyword("dtd") >> keyword("loaded"), "'dtd loaded'") >>
                               mark("loaded"))) |
    build(&Builder::prefix, ((prefix_keyword("namespace") >> mark("namespace")) |
                             (prefix_keyword("spelling") >> mark("spelling"))) >>
                                must(name, "a prefix") >> equals >>
                                must(scan(take_string), "a URI in quotes"));

const auto statement_def = ((scope | observed | schema | labels | statistics) >> *token(";")) |
                           ((declaration | constraint) >> semicolon);

BOOST_SPIRIT_DEFINE(statement)

const auto statements = *statement >> must(end_of_text, "a statement");

/// Whether a `{` comes first but for `not` and parentheses.
bool opens_with_block(const Reader& in, Cursor at) {
  while (in.take(at, "(") || in.take_keyword(at, "not")) continue;
  return in.peek(at) == '{';
}

/// Reads a catalog with these prefixes. Nothing if it declares one after using it: `known` then has them all.
std::optional<Declarations> read_catalog(Terms& terms, const Source& source, Namespaces& known) {
  Builder builder(false);
  Namespaces& declared = builder.declarations.namespaces;
  declared = known;
  Reader in(terms, source, declared);
  Cursor at = in.start();
  run(statements, in, at, builder);
  for (const std::string_view unknown : in.unknown_prefixes) {
    if (declared.contains(unknown)) {
      known = declared;
      return std::nullopt;
    }
    const Location where = in.locate(unknown.data());
    builder.declarations.warnings.push_back(
        fmt::format("{}:{}: this file declares no prefix '{}', so it stays in the label as written",
                    where.file.empty() ? "catalog" : where.file, where.line, unknown));
  }
  return std::move(builder.declarations);
}

}  // namespace
}  // namespace syntax::catalog_grammar

bool syntax::take_block(Reader& in, Cursor& at) {
  if (in.peek(at) != '{') return false;
  const Cursor from = at;
  const auto builder = std::make_unique<CatalogBuilder>(true);  // off the stack, since blocks nest
  run(catalog_grammar::block, in, at, *builder);
  in.push(builder->conjunction(in.terms), from);
  return true;
}

Declarations parse_catalog(Terms& terms, const Source& source) {
  Namespaces known;
  for (;;) {
    if (auto read = syntax::catalog_grammar::read_catalog(terms, source, known)) return std::move(*read);
  }
}

Term parse_constraint(Terms& terms, const Source& source, const Namespaces& namespaces) {
  using namespace syntax;
  Reader in(terms, source, namespaces);
  Cursor at = in.start();
  if (at == in.end()) in.expected(at, "a constraint");
  if (catalog_grammar::opens_with_block(in, at)) {
    run(catalog_grammar::condition >> -token(";") >> must(end_of_text, "'and', 'or' or the end"), in, at);
    return in.pop();
  }
  CatalogBuilder builder(true);
  run(catalog_grammar::statements, in, at, builder);
  return builder.conjunction(terms);
}

}  // namespace equipath
