#include "frontend/syntax/grammar.hpp"

#include <algorithm>

#include "frontend/sparql/rdfs.hpp"
#include "frontend/sparql/sparql.hpp"
#include "frontend/sparql/tokens.hpp"
#include "model/limits.hpp"
#include "model/sparql.hpp"

namespace equipath::syntax::sparql {
namespace {

SparqlReader& reader_of(Reader& in) { return static_cast<SparqlReader&>(in); }

constexpr auto lexeme(bool (SparqlReader::*take)(Cursor&)) {
  return scan([=](Reader& in, Cursor& at) { return (reader_of(in).*take)(at); });
}

constexpr auto word(std::string_view lower) {
  return scan([=](Reader& in, Cursor& at) { return reader_of(in).take_word(at, lower); });
}

constexpr auto tokens_in(char opening) {
  return scan([=](Reader& in, Cursor& at) { return reader_of(in).take_bracketed(at, opening); });
}

Term pattern_of(const Match& match, std::string_view form, Parts parts) {
  return match.terms.make(Kind::Pattern, form, parts);
}

Parts without_last_blank(Parts tokens) {
  return !tokens.empty() && tokens.back().name() == " " ? tokens.first(tokens.size() - 1) : tokens;
}

template <Kind kKind>
Term build_kind(const Match& match) {
  return match.terms.make(kKind, match.parts());
}

Term build_tokens(const Match& match) { return match.terms.list(without_last_blank(match.parts())); }

/// A form, then its parts.
Term build_pattern(const Match& match) {
  return pattern_of(match, match[0].name(), without_last_blank(match.parts().subspan(1)));
}

Term build_label(const Match& match) {
  return match.terms.label(match.size() == 0 ? kRdfType : match[0].name());
}

Term build_repetition(const Match& match) {
  if (match.size() == 1) return match[0];
  const char sign = match[1].name()[0];
  return match.terms.make(sign == '*' ? Kind::Star : sign == '+' ? Kind::Plus : Kind::Optional, {match[0]});
}

Term build_negated_set(const Match& match) {
  std::vector<Term> forwards;
  std::vector<Term> backwards;
  for (Term member : match.parts()) {
    member.is(Kind::Inverse) ? backwards.push_back(member[0]) : forwards.push_back(member);
  }
  std::vector<Term> branches;
  if (!forwards.empty() || backwards.empty()) branches.push_back(other_label(match.terms, forwards));
  if (!backwards.empty()) branches.push_back(match.terms.inverse(other_label(match.terms, backwards)));
  return match.terms.either(branches);
}

/// A node is a term, or a List of its blank node and the triples that its brackets hold.
Term node_term(Term node, std::vector<Term>& triples) {
  if (!node.is(Kind::List)) return node;
  triples.insert(triples.end(), node.parts().begin() + 1, node.parts().end());
  return node[0];
}

/// Each property is a List of a verb and its objects.
void add_properties(const Match& match, Term subject, Parts properties, std::vector<Term>& triples) {
  for (Term property : properties) {
    for (Term object : property.parts().subspan(1)) {
      triples.push_back(
          pattern_of(match, "triple", {subject, property[0], object.is(Kind::List) ? object[0] : object}));
      node_term(object, triples);
    }
  }
}

Term build_blank_node(const Match& match) {
  std::vector<Term> parts{reader_of(match.in).fresh_blank_node()};
  add_properties(match, parts[0], match.parts(), parts);
  return parts.size() == 1 ? parts[0] : match.terms.list(parts);
}

Term build_collection(const Match& match) {
  SparqlReader& in = reader_of(match.in);
  const Term nil = in.iri(kRdfNamespace, "nil");
  if (match.size() == 0) return nil;
  const auto property = [&](std::string_view name, Term object) {
    return match.terms.list({match.terms.label(in.iri(kRdfNamespace, name).name()), object});
  };
  std::vector<Term> parts{in.fresh_blank_node()};
  Term cell = parts[0];
  for (std::size_t i = 0; i < match.size(); ++i) {
    const Term next = i + 1 == match.size() ? nil : in.fresh_blank_node();
    add_properties(match, std::exchange(cell, next), {property("first", match[i]), property("rest", next)},
                   parts);
  }
  return match.terms.list(parts);
}

Term build_triples(const Match& match) {
  if (match.size() == 1 && !match[0].is(Kind::List)) match.in.expected(match.end, "a predicate");
  std::vector<Term> triples;
  add_properties(match, node_term(match[0], triples), match.parts().subspan(1), triples);
  return match.terms.list(triples);
}

Term build_union(const Match& match) {
  match.in.check_length(match.at, match.size());
  return match.size() == 1 ? match[0] : pattern_of(match, "union", match.parts());
}

/// Gathers neighbouring plain parts into joins. A filter holds for its whole group, so it does not part them.
Term build_group(const Match& match) {
  std::vector<Term> parts;
  std::vector<Term> join;
  std::vector<Term> filters;
  const auto end_join = [&] {
    if (!join.empty()) parts.push_back(pattern_of(match, "join", std::exchange(join, {})));
    std::ranges::move(std::exchange(filters, {}), std::back_inserter(parts));
  };
  for (Term part : match.parts()) {
    if (part.is(Kind::List)) {
      join.insert(join.end(), part.parts().begin(), part.parts().end());
    } else if (is_plain_pattern(part)) {
      join.push_back(part);
    } else if (is_pattern(part, "filter")) {
      filters.push_back(part);
    } else {
      end_join();
      parts.push_back(part);
    }
    if (join.size() > limits::kJoinAtoms) {
      match.in.fail(match.at,
                    "a join of more triples than the limit of " + std::to_string(limits::kJoinAtoms),
                    "limit");
    }
  }
  end_join();
  match.in.check_length(match.at, parts.size());
  return pattern_of(match, "group", parts);
}

Term build_base(const Match& match) {
  reader_of(match.in).declare_base(match[0]);
  return {};
}

Term build_prefix(const Match& match) {
  reader_of(match.in).declare_prefix(match[0].name(), match[1]);
  return {};
}

/// The form, and Lists of tokens for the projection and the dataset, the group, and the modifiers.
Term build_query(const Match& match) {
  Terms& terms = match.terms;
  SparqlQuery query{match[0].name(), reader_of(match.in).prologue(), {}, match[3], match[1], match[2],
                    match[4]};
  std::vector<Term> columns;
  int depth = 0;
  for (Term token : query.projection.parts()) {
    if (token.is(Kind::Variable) && depth == 0) columns.push_back(token);
    if (token.is(Kind::Variable) && depth == 1) columns.back() = token;  // the last is the one after AS
    if (token == terms.text("(") && depth++ == 0) columns.push_back(terms.variable(" "));
    if (token == terms.text(")")) --depth;
  }
  if (query.selects_all()) {
    columns = query.in_scope();
  } else if (std::ranges::count(query.projection.parts(), terms.text("(")) == 0) {
    query.projection = terms.list({});
  }
  query.columns = terms.list(columns);
  return query.term(terms);
}

Term refuse_other_form(const Match& match) {
  match.in.fail(match.at, "only SELECT and ASK queries are supported", "unsupported");
}

// Each level of recursion is a function, so that the parsers' types stay small.
bool take_path(Reader& in, Cursor& at);
bool take_node(Reader& in, Cursor& at);
bool take_properties(Reader& in, Cursor& at);
bool take_group(Reader& in, Cursor& at);

const auto iri = lexeme(&SparqlReader::take_iri);
const auto variable = lexeme(&SparqlReader::take_variable);
const auto any_token = lexeme(&SparqlReader::take_token);

const auto label = build(build_label, iri | scan([](Reader& in, Cursor& at) {
                                        return in.peek(at) == 'a' && reader_of(in).take_word(at, "a");
                                      }));
const auto member = label | build(build_kind<Kind::Inverse>, token("^") >> must(label, "an IRI"));
const auto negated_set = build(
    build_negated_set,
    token("!") >>
        must(member | brackets('(', -(member >> *(token("|") >> must(member, "an IRI"))), ')'), "an IRI"));
/// `?x` is a variable and `+1` a number, not a repetition.
bool take_repetition(Reader& in, Cursor& at) {
  Cursor after = at;
  if (reader_of(in).take_variable(after)) in.pop();
  if (after != at || number_at(in.rest(at)).first != 0) return false;
  if (!in.take(after, "*") && !in.take(after, "+") && !in.take(after, "?")) return false;
  in.push(in.terms.text({at, 1}), at);
  at = after;
  return true;
}
const auto element =
    build(build_repetition, (label | negated_set | brackets('(', must(scan(take_path), "a path"), ')')) >>
                                -scan(take_repetition));
bool take_element(Reader& in, Cursor& at) { return run(element, in, at); }
const auto step =
    scan(take_element) | build(build_kind<Kind::Inverse>, token("^") >> must(scan(take_element), "a path"));
const auto steps = build(build_kind<Kind::Sequence>, step >> *(token("/") >> must(step, "a path")));
const auto path = build(build_kind<Kind::Union>, steps >> *(token("|") >> must(steps, "a path")));
bool take_path(Reader& in, Cursor& at) { return run(path, in, at); }

const auto node = variable | lexeme(&SparqlReader::take_blank_node) | iri |
                  lexeme(&SparqlReader::take_string) | lexeme(&SparqlReader::take_bare_literal) |
                  build(build_blank_node, brackets('[', scan(take_properties), ']')) |
                  build(build_collection, brackets('(', *scan(take_node), ')'));
bool take_node(Reader& in, Cursor& at) { return run(node, in, at); }

const auto object = must(scan(take_node), "an object");
const auto property =
    build(build_kind<Kind::List>, (variable | scan(take_path)) >> object >> *(token(",") >> object));
const auto properties = property >> *(token(";") >> -property);
bool take_properties(Reader& in, Cursor& at) { return run(properties, in, at); }
const auto triples = build(build_triples, scan(take_node) >> -scan(take_properties));

const auto group = must(scan(take_group), "'{'");
const auto arguments = must(tokens_in('('), "'('");
const auto block = must(tokens_in('{'), "'{'");
const auto constraint =
    tokens_in('(') | (&(word("not") | word("exists")) >> +any_token >> block) | (any_token >> arguments);
const auto anything = *(any_token | tokens_in('(') | tokens_in('{'));
const auto other_part = (word("filter") >> mark("filter") >> must(constraint, "a condition")) |
                        (word("optional") >> mark("optional") >> group) |
                        (word("minus") >> mark("minus") >> group) |
                        (&word("bind") >> mark("opaque") >> any_token >> arguments) |
                        (&(word("values") | word("graph") | word("service")) >> mark("opaque") >>
                         +(any_token | tokens_in('(')) >> block) |
                        (&word("select") >> mark("opaque") >> anything);
const auto part = (build(build_union, scan(take_group) >> *(word("union") >> group)) |
                   build(build_pattern, other_part)) >>
                  -token(".");
bool take_part(Reader& in, Cursor& at) { return run(part, in, at); }
const auto triples_block = triples >> *(token(".") >> triples) >> -token(".");
const auto group_body =
    build(build_group, brackets('{', -triples_block >> *(scan(take_part) >> -triples_block), '}'));
bool take_group(Reader& in, Cursor& at) { return run(group_body, in, at); }

const auto base = build(build_base, word("base") >> must(iri, "an IRI"));
const auto prefix =
    build(build_prefix, word("prefix") >> must(lexeme(&SparqlReader::take_prefix), "a prefix and ':'") >>
                            must(iri, "an IRI"));
const auto select = word("select") >> ((word("distinct") >> mark("select distinct")) |
                                       (word("reduced") >> mark("select reduced")) | mark("select"));
const auto projection = must((token("*") >> mark("*")) | +(variable | tokens_in('(')), "variables or '*'");
const auto head =
    (select >> build(build_tokens, projection)) |
    (word("ask") >> mark("ask") >> build(build_tokens, x3::eps)) |
    build(refuse_other_form, word("construct") | word("describe") | word("insert") | word("delete"));
const auto dataset = build(build_tokens, -(&word("from") >> +(!word("where") >> any_token)));
const auto modifier =
    word("group") | word("having") | word("order") | word("limit") | word("offset") | word("values");
const auto query =
    build(build_query, *(base | prefix) >> must(head, "SELECT or ASK") >> dataset >> -word("where") >>
                           group >> build(build_tokens, -(&modifier >> anything)) >>
                           must(end_of_text, "the end of the query"));

const auto dot = must(token("."), "'.'");
const auto turtle = *(base | prefix | (token("@") >> must(base | prefix, "prefix or base") >> dot) |
                      (triples >> dot)) >>
                    must(end_of_text, "a triple");

std::set<std::string_view> left_as_written(Term prologue, const Namespaces& namespaces) {
  std::set<std::string_view> prefixes;
  for (const Term entry : prologue.parts()) {
    if (is_pattern(entry, "known") && entry[1].name() == std::string(entry[0].name()) + ":" &&
        !namespaces.contains(entry[0].name()))
      prefixes.insert(entry[1].name());
  }
  return prefixes;
}

}  // namespace
}  // namespace equipath::syntax::sparql

namespace equipath {

Term parse_sparql(Terms& terms, const Source& source, const Namespaces& namespaces) {
  syntax::sparql::SparqlReader in(terms, source, namespaces);
  syntax::Cursor at = in.start();
  syntax::run(syntax::sparql::query, in, at);
  return in.pop();
}

std::set<std::string_view> undeclared_prefixes(Term query, const Namespaces& namespaces) {
  if (!query.is(Kind::Sparql)) return {};
  return syntax::sparql::left_as_written(SparqlQuery::of(query).prologue, namespaces);
}

Declarations import_rdfs(Terms& terms, const Source& source) {
  const Namespaces none;
  syntax::sparql::SparqlReader in(terms, source, none);
  syntax::Cursor at = in.start();
  syntax::run(syntax::sparql::turtle, in, at);
  std::set<std::string_view> undeclared = syntax::sparql::left_as_written(in.prologue(), none);
  Declarations catalog;
  const auto note_prefix = [&](Term iri) {
    const std::string_view prefix = iri.name().substr(1, iri.name().find(':'));
    if (prefix != ":" && undeclared.erase(prefix) > 0) catalog.open_prefixes.emplace_back(prefix);
  };
  for (std::size_t i = 0; i < in.height(); ++i) {
    for (Term triple : in.above(0)[i].parts()) {
      if (const Term fact = rdfs_fact(terms, triple[0], triple[1].name(), triple[2])) {
        catalog.constraints.push_back({fact, "", in.locate(in.start_of(i))});
        note_prefix(triple[0]);
        note_prefix(triple[2]);
      }
    }
  }
  if (catalog.constraints.empty()) {
    catalog.warnings.push_back(source.file + " has no subclass, subproperty, domain or range fact");
  }
  return catalog;
}

}  // namespace equipath
