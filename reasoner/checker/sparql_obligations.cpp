#include "reasoner/checker/sparql_obligations.hpp"

#include <algorithm>

#include "model/sparql.hpp"

namespace equipath {
namespace {

bool repeats(Term path) { return path.is(Kind::Star) || path.is(Kind::Plus) || path.is(Kind::Optional); }

/// Both ways, for the solutions of two joins cut down to these variables.
std::vector<Claim> same_solutions(Terms& terms, bool xml, const std::vector<Term>& variables, Term old_join,
                                  Term new_join) {
  const auto query = [&](Term join) {
    const Term none = terms.list({});
    const Term where = terms.make(Kind::Pattern, "group", {join});
    return SparqlQuery{"select distinct", none, terms.list(variables), where, none, none, none}.term(terms);
  };
  return {containment(terms, query(new_join), query(old_join), xml),
          containment(terms, query(old_join), query(new_join), xml)};
}

std::vector<Claim> path_obligations(Terms& terms, bool xml, Term old_path, Term new_path,
                                    bool in_repetition) {
  require(is_sparql_path(old_path) && is_sparql_path(new_path), "an edit must put a path for a path");
  require(in_repetition || (matches_once(old_path) && matches_once(new_path)),
          "an edit may change how often a path matches");
  for (const auto& [from, to] : {std::pair(true, false), std::pair(false, true), std::pair(true, true)}) {
    require(matches_absent_term(old_path, from, to) == matches_absent_term(new_path, from, to),
            "an edit changes whether a path matches a term that the data lacks");
  }
  const std::vector<Term> ends{terms.variable("from"), terms.variable("to")};
  const auto join = [&](Term path) {
    return terms.make(Kind::Pattern, "join", {terms.make(Kind::Pattern, "triple", {ends[0], path, ends[1]})});
  };
  return same_solutions(terms, xml, ends, join(old_path), join(new_path));
}

/// A solution's count is the product of its counts in these parts.
std::vector<Term> repeating_parts(Term join) {
  std::vector<Term> parts;
  for (Term part : join.parts()) {
    if (!is_pattern(part, "triple") || !matches_once(part[1])) parts.push_back(part);
  }
  return parts;
}

/// Those that each solution binds, whichever branches it takes.
std::vector<Term> variables_of_triples(Terms& terms, Term join) {
  std::vector<Term> triples(join.parts().begin(), join.parts().end());
  std::erase_if(triples, [](Term part) { return !is_pattern(part, "triple"); });
  return sparql_variables(terms.list(triples));
}

std::vector<Claim> join_obligations(Terms& terms, bool xml, Term query,
                                    std::span<const std::uint32_t> position, Term new_join) {
  const Term old_join = subterm_at(query, position);
  require(is_pattern(new_join, "join") && is_plain_pattern(old_join) && is_plain_pattern(new_join),
          "an edit must put a join for a join");
  std::vector<Term> variables = sparql_variables(old_join);
  require(sparql_variables(terms.list({old_join, new_join})) == variables, "an edit brings in a variable");
  const SparqlQuery before = SparqlQuery::of(query);
  // Only without opaque parts do we know just what `*` selects, and can write it out.
  require(!before.selects_all() || (is_plain_pattern(before.where) && before.modifiers.arity() == 0) ||
              SparqlQuery::of(replace_at(terms, query, position, new_join)).in_scope() == before.in_scope(),
          "an edit changes the order of the columns");

  if (!before.ignores_duplicates()) {
    require(std::ranges::is_permutation(repeating_parts(old_join), repeating_parts(new_join)) &&
                std::ranges::is_permutation(variables_of_triples(terms, old_join),
                                            variables_of_triples(terms, new_join)),
            "an edit may change how often a row comes");
  } else if (!has_sparql_word(before.where, {"service"})) {  // which may read variables that it does not name
    const std::vector<Term> outside =
        sparql_variables(replace_at(terms, query, position, terms.remake(old_join, {})));
    std::erase_if(variables, [&](Term variable) { return std::ranges::count(outside, variable) == 0; });
  }
  return same_solutions(terms, xml, variables, old_join, new_join);
}

}  // namespace

bool matches_once(Term predicate) {
  if (predicate.is(Kind::Inverse)) return matches_once(predicate[0]);
  return predicate.is(Kind::Label) || predicate.is(Kind::Variable) || repeats(predicate);
}

std::vector<Claim> sparql_obligations(Terms& terms, bool xml, Term query,
                                      std::span<const std::uint32_t> position, Term replacement) {
  require(!position.empty() && position[0] == SparqlQuery::kWhere, "an edit is outside the query's pattern");
  Term part = query;
  bool in_repetition = false;
  for (const std::uint32_t index : position) {
    const bool is_opaque = is_pattern(part, "filter") || is_pattern(part, "opaque") || is_other_label(part);
    require(index < part.arity() && !is_opaque && (index == 1 || !is_pattern(part, "triple")),
            "an edit is where none is allowed");
    in_repetition = in_repetition || repeats(part);
    part = part[index];
  }
  if (is_pattern(part, "join")) return join_obligations(terms, xml, query, position, replacement);
  return path_obligations(terms, xml, part, replacement, in_repetition);
}

}  // namespace equipath
