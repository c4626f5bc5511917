#include "frontend/paths/grammar.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "frontend/oql/oql.hpp"
#include "frontend/paths/builders.hpp"
#include "frontend/paths/keywords.hpp"
#include "frontend/paths/tokens.hpp"
#include "frontend/syntax/grammar.hpp"
#include "model/limits.hpp"

namespace equipath::syntax {
namespace oql_grammar {
namespace {

/// `name:` before a column, unless that is a declared prefix. Pushes the name.
bool take_field_name(Reader& in, Cursor& at) {
  const Cursor from = at;
  if (!take_name(in, at)) return false;
  const Term name = in.pop();
  const bool prefixed = at == from + name.name().size() && in.peek(at) == ':' &&
                        !leading_word(in.rest(at + 1)).empty() &&
                        (name.name() == "xml" || in.namespaces.contains(name.name()));
  if (prefixed || !in.take(at, ":")) {
    at = from;
    return false;
  }
  in.push(name, from);
  return true;
}

Term column_of(const Match& match, std::size_t expression, std::string_view alias) {
  const bool nested = match[expression].is(Kind::Struct);
  return match.terms.make(Kind::Column, alias, {nested ? match[expression] : value_at(match, expression)});
}
Term build_field(const Match& match) { return column_of(match, 1, match[0].name()); }
Term build_column(const Match& match) { return column_of(match, 0, match.size() > 1 ? match[1].name() : ""); }
Term build_struct(const Match& match) { return match.terms.make(Kind::Struct, match.parts()); }
Term build_list(const Match& match) { return match.terms.list(match.parts()); }
Term build_value(const Match& match) { return value_at(match, 0); }

/// How many values a row has; 0 for what has no rows.
std::size_t width_of(Term term) {
  if (term.is(Kind::Select) || term.is(Kind::QueryUnion) || term.is(Kind::Column)) return width_of(term[0]);
  if (!term.is(Kind::List) && !term.is(Kind::Struct)) return 1;
  std::size_t width = 0;
  for (const Term part : term.parts()) width += width_of(part);
  return width;
}

Term bind_of(const Match& match, std::size_t variable, std::size_t source) {
  const Term from = is_table(match[source].kind()) ? match[source] : path_at(match, source);
  if (width_of(from) != 1) {
    match.in.fail(match.start_of(source), "a variable can range only over a query of one column", "query");
  }
  return match.terms.make(Kind::Bind, {match.terms.variable(match[variable].name()), from});
}
Term build_bind_in(const Match& match) { return bind_of(match, 0, 1); }
Term build_bind(const Match& match) { return bind_of(match, 1, 0); }

Term build_binds(const Match& match) {
  if (match.size() > limits::kJoinAtoms) {
    match.in.fail(match.at, fmt::format("a join of more variables than the limit of {}", limits::kJoinAtoms),
                  "limit");
  }
  for (std::size_t i = 1; i < match.size(); ++i) {
    if (std::ranges::none_of(match.parts().first(i), [&](Term bind) { return bind[0] == match[i][0]; }))
      continue;
    match.in.fail(match.start_of(i), fmt::format("the variable '{}' is declared twice", match[i][0].name()),
                  "query");
  }
  return build_list(match);
}

Term build_sort_key(const Match& match) {
  return match.terms.make(Kind::SortKey, match.size() > 1 ? "desc" : "asc", {value_at(match, 0)});
}

/// What a key to sort or group by stands for, if it is a column's alias or number.
Term spell_out_key(const Match& match, Term key, Term columns, Term binds) {
  const auto named = [&](Term term) { return term.name() == key.name(); };
  for (std::size_t i = 0; i < columns.arity(); ++i) {
    const bool by_alias = key.is(kBareName) && named(columns[i]) &&
                          std::ranges::none_of(binds.parts(), [&](Term bind) { return named(bind[0]); });
    if (!by_alias && !(key.is(Kind::Number) && key.name() == std::to_string(i + 1))) continue;
    if (columns[i][0].is(Kind::Struct))
      match.in.fail(match.at, "a struct cannot be sorted or grouped by", "query");
    return columns[i][0].is(Kind::Number) ? match.terms.text("") : columns[i][0];
  }
  return key;
}

/// "distinct" or "", columns (none for `*`), binds, where, groups and sort keys.
Term build_select(const Match& match) {
  Terms& terms = match.terms;
  const Term binds = match[2];
  std::vector<Term> all;
  for (const Term bind : binds.parts()) all.push_back(terms.make(Kind::Column, {bind[0]}));
  const Term columns = match[1].arity() > 0 ? match[1] : terms.list(all);
  std::vector<Term> groups;
  std::vector<Term> order;
  for (const Term key : match[4].parts()) groups.push_back(spell_out_key(match, key, columns, binds));
  for (const Term key : match[5].parts()) {
    order.push_back(terms.remake(key, {spell_out_key(match, key[0], columns, binds)}));
  }
  return terms.make(Kind::Select, match[0].name(),
                    {columns, binds, match[3], terms.list(order), terms.list(groups)});
}

/// Queries with "all" or "" between them.
Term build_union(const Match& match) {
  if (match.size() == 1) return match[0];
  std::vector<Term> branches;
  for (std::size_t i = 0; i < match.size(); i += 2) {
    const Term branch = is_table(match[i].kind()) ? match[i] : path_at(match, i);
    if (width_of(branch) != width_of(match[0])) {
      match.in.fail(match.start_of(i),
                    fmt::format("the rows of this branch have {} values, and those of the first {}",
                                width_of(branch), width_of(match[0])),
                    "query");
    }
    branches.push_back(branch);
    if (i > 0 && (i + 1 == match.size() || match[i + 1] != match[i - 1])) {
      branches.assign(1, match.terms.make(Kind::QueryUnion, match[i - 1].name(), branches));
    }
  }
  return branches[0];
}

/// The function, "distinct" or "", and an argument unless that is `*`.
Term build_aggregate(const Match& match) {
  std::string name(match[0].name());
  if (!match[1].name().empty()) name += " distinct";
  if (match.size() > 2) return match.terms.make(Kind::Aggregate, name, {value_at(match, 2)});
  if (name != "count") match.in.fail(match.at, "only count takes '*'");
  return match.terms.make(Kind::Aggregate, name);
}

Term build_exists_in(const Match& match) { return match.terms.make(Kind::ExistsIn, match.parts()); }
Term build_for_all_in(const Match& match) { return match.terms.make(Kind::ForAllIn, match.parts()); }
Term build_exists(const Match& match) { return match.terms.exists(path_at(match, 0)); }
Term build_true(const Match& match) { return match.terms.truth(true); }

Term build_whole_query(const Match& match) {
  return is_condition(match[0].kind()) ? match[0] : value_at(match, 0);
}

bool refuse_other_clauses(Reader& in, Cursor& at) {
  for (const std::string_view word : {"having", "limit", "offset", "join", "intersect", "except"}) {
    if (in.at_keyword(at, word)) in.fail(at, fmt::format("this OQL has no '{}'", word), "unsupported");
  }
  return true;
}

template <typename Item>
constexpr auto commas(Item item, std::string_view what) {
  return must(item, what) % token(",");
}

const x3::rule<class Column> column = "column";
const x3::rule<class SelectRule> select = "select";

const auto name = scan(take_name);
const auto operand = scan(take_operand);
const auto condition = must(scan(take_condition), "a condition");
const auto distinct = (prefix_keyword("distinct") >> mark("distinct")) |
                      (keyword("distinct") >> &token("*") >> mark("distinct")) | mark("");
const auto by = keyword("by");

const auto column_def =
    build(build_field, scan(take_field_name) >> must(operand, "the field's value")) |
    build(build_column, !keyword("from") >> operand >> -(keyword("as") >> must(name, "the column's name")));
const auto new_variable =
    !(keyword("where") | keyword("union") | ((keyword("order") | keyword("group")) >> by)) >> name;
const auto bind =
    build(build_bind_in, name >> prefix_keyword("in") >> must(operand, "a path")) |
    build(build_bind, operand >> -prefix_keyword("as") >> must(new_variable, "a variable's name"));
const auto sort_key = build(build_sort_key, operand >> -(marked_keyword("desc") | keyword("asc")));

const auto select_def = build(
    build_select,
    (prefix_keyword("select") |
     (keyword("select") >> &((token("*") >> keyword("from")) | keyword("from") | end_of_text))) >>
        distinct >> build(build_list, token("*") | commas(column, "a column")) >>
        must(keyword("from"), "',' or 'from'") >> build(build_binds, commas(bind, "a path and a variable")) >>
        ((keyword("where") >> condition) | build(build_true, x3::eps)) >>
        build(build_list,
              -(keyword("group") >> must(by, "'by'") >> commas(build(build_value, operand), "a path"))) >>
        build(build_list, -(keyword("order") >> must(by, "'by'") >> commas(sort_key, "a path"))) >>
        scan(refuse_other_clauses));
const auto branch = select | scan(take_disjunction);
const auto query =
    build(build_union, branch >> *(keyword("union") >> ((prefix_keyword("all") >> mark("all")) | mark("")) >>
                                   must(branch, "a query after 'union'")));

const auto range = build(build_bind_in,
                         name >> keyword("in") >> must(scan(take_operand_before_colon), "a path")) >>
                   must(token(":"), "':' and a condition") >> nested(condition);
const auto quantifier =
    build(build_exists_in, prefix_keyword("exists") >> range) |
    build(build_for_all_in, ((keyword("for") >> keyword("all")) | prefix_keyword("forall")) >> range) |
    build(build_exists, prefix_keyword("exists") >> !token("(") >> nested(operand));

const auto call =
    build(build_aggregate,
          (marked_keyword("count") | marked_keyword("sum") | marked_keyword("min") | marked_keyword("max") |
           marked_keyword("avg")) >>
              brackets('(', distinct >> must(token("*") | scan(take_query), "a path or a query"), ')')) |
    build(build_struct, keyword("struct") >> brackets('(', commas(column, "a field"), ')'));

BOOST_SPIRIT_DEFINE(column, select)

}  // namespace
}  // namespace oql_grammar

bool take_query(Reader& in, Cursor& at) { return run(oql_grammar::query, in, at); }
bool take_quantifier(Reader& in, Cursor& at) { return run(oql_grammar::quantifier, in, at); }
bool take_oql_call(Reader& in, Cursor& at) { return run(oql_grammar::call, in, at); }

Term parse_oql(Terms& terms, const Source& source, const Namespaces& namespaces) {
  Reader in(terms, source, namespaces);
  in.in_oql = true;
  Cursor at = in.start();
  run(build(oql_grammar::build_whole_query, must(scan(take_query), "a query")) >> -token(";") >>
          must(end_of_text, "the end of the query"),
      in, at);
  return resolve_names(terms, in.pop());
}

}  // namespace equipath::syntax
