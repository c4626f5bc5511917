// What it is to be an answer of an OQL query or a program, in core form. Null stands for "cannot be spelled".

#include <algorithm>
#include <string>

#include "model/core.hpp"
#include "model/query.hpp"
#include "model/sparql.hpp"
#include "model/walk.hpp"
#include "model/xpath.hpp"

namespace equipath {
namespace {

/// Unfolding a program can double its size with each predicate.
constexpr std::size_t kLargestUnfolding = 20000;
constexpr std::size_t kMostUnfoldedRules = 500;

Term quantified(Terms& terms, const std::vector<Term>& variables, Term body) {
  return variables.empty() ? body : terms.make(Kind::Some, {terms.list(variables), body});
}

std::vector<Term> unused_variables(Terms& terms, std::size_t count, Term taken) {
  std::vector<Term> variables;
  for (std::size_t i = 1; i <= count; ++i) {
    variables.push_back(unused_variable(terms, "row" + std::to_string(i), {taken}));
  }
  return variables;
}

Substitution paired(const std::vector<Term>& variables, Parts row) {
  Substitution pairs;
  for (std::size_t i = 0; i < row.size(); ++i) pairs.emplace_back(variables[i], row[i]);
  return pairs;
}

}  // namespace

Term Core::spell_bind(Term bind) { return spell_answers(bind[1], {bind[0]}); }

Term Core::spell_quantifier(Term written) {
  Term variable = written[0][0];
  Term body = written[1];
  if (occurs(variable, written[0][1])) {
    variable = unused_variable(terms_, variable.name(), {written});
    body = substitute(terms_, body, {{written[0][0], variable}});
  }
  const Term range = spell_answers(written[0][1], {variable});
  if (!range) return written;
  if (written.is(Kind::ExistsIn))
    return quantified(terms_, {variable}, terms_.all_of({range, condition(body)}));
  return negate(terms_,
                quantified(terms_, {variable}, terms_.all_of({range, negate(terms_, condition(body))})));
}

/// OQL's `a in ...`, and `exists` of a query.
Term Core::spell_membership(Term membership) {
  const Term source = membership.parts().back();
  if (membership.is(Kind::In) && source.is(Kind::List)) {
    std::vector<Term> choices;
    for (Term literal : source.parts()) {
      choices.push_back(condition(terms_.make(Kind::Compare, "=", {membership[0], literal})));
    }
    return terms_.any_of(choices);
  }
  const std::vector<Term> row = unused_variables(terms_, row_width(source).value_or(0), membership);
  Term body = spell_answers(source, row);
  if (body && membership.is(Kind::In)) {
    body = row.size() == 1 && !is_foreign(membership[0])
               ? terms_.all_of({reaches(path(membership[0]), row[0]), body})
               : Term();
  }
  if (body) return quantified(terms_, row, body);
  return membership.is(Kind::In) ? membership : terms_.make(Kind::Call, "opaque", {membership});
}

Term Core::spell_answers(Term query, Parts row) {
  if (row_width(query) != row.size()) return {};
  if (is_path(query.kind())) return is_foreign(query) ? Term() : reaches(path(query), row[0]);
  if (is_condition(query.kind())) return condition(query);
  if (query.is(Kind::Select)) return spell_select(query, row);
  if (query.is(Kind::Sparql)) return sparql_answers(terms_, query, row);
  if (query.is(Kind::Program)) {
    if (query.arity() > kMostUnfoldedRules || is_recursive(query)) return {};
    return spell_predicate(query, query[0][0].name(), row);
  }
  if (!query.is(Kind::QueryUnion)) return {};
  std::vector<Term> branches;
  for (Term branch : query.parts()) {
    branches.push_back(spell_answers(branch, row));
    if (!branches.back()) return {};
  }
  return terms_.any_of(branches);
}

Term Core::select_body(Term select) {
  std::vector<Term> taken = free_variables(select);
  std::vector<Term> conjuncts;
  for (Term bind : select[1].parts()) {
    if (std::ranges::find(taken, bind[0]) != taken.end()) return {};
    taken.push_back(bind[0]);
    conjuncts.push_back(spell_bind(bind));
    if (!conjuncts.back()) return {};
  }
  conjuncts.push_back(condition(select[2]));
  return terms_.all_of(conjuncts);
}

Term Core::spell_select(Term select, Parts row) {
  const Term body = select_body(select);
  if (!body || Select::of(select).aggregates_rows()) return {};
  const std::vector<Term> columns = column_expressions(select);
  const std::vector<Term> values = unused_variables(terms_, row.size(), select);
  std::vector<Term> conjuncts{body};
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (is_foreign(columns[i])) return {};
    conjuncts.push_back(reaches(path(columns[i]), values[i]));
  }
  std::vector<Term> variables;
  for (Term bind : select[1].parts()) variables.push_back(bind[0]);
  return substitute(terms_, quantified(terms_, variables, terms_.all_of(conjuncts)), paired(values, row));
}

Term Core::rule_body(Term program, Term rule) {
  std::vector<Term> conjuncts;
  std::vector<Term> settled = textual_variables(program, rule);
  for (Term atom : rule.parts().subspan(1)) {
    conjuncts.push_back(condition(atom));
    if (!atom.is(Kind::Atom)) continue;
    if (ends_at_data(atom[0], atom[1].is(Kind::Root))) settled.push_back(atom[2]);
    if (ends_at_data(atom[0], atom[2].is(Kind::Root), true)) settled.push_back(atom[1]);
  }
  for (Term variable : free_variables(rule)) {
    if (std::ranges::find(settled, variable) != settled.end()) continue;
    conjuncts.push_back(terms_.atom(terms_.test(is_data_node(terms_)), variable, variable));
  }
  return terms_.all_of(conjuncts);
}

Term Core::spell_predicate(Term program, std::string_view predicate, Parts row) {
  const std::vector<Term> values = unused_variables(terms_, row.size(), program);
  // Kept by program and predicate, so that each is unfolded once however often it is used.
  const Term key = terms_.list({program, terms_.make(Kind::Derived, predicate, values)});
  auto known = conditions_.find(key);
  if (known == conditions_.end()) {
    std::vector<Term> branches;
    for (Term rule : program.parts()) {
      if (rule[0].name() != predicate) continue;
      if (rule[0].arity() != row.size()) return {};
      std::vector<Term> conjuncts;
      for (Term atom : operands(rule_body(program, rule), Kind::And)) {
        conjuncts.push_back(atom.is(Kind::Derived) ? spell_predicate(program, atom.name(), atom.parts())
                                                   : atom);
        if (!conjuncts.back()) return {};
      }
      std::vector<Term> inner = free_variables(rule);
      Substitution head;
      for (std::size_t i = 0; i < row.size(); ++i) {
        if (std::erase(inner, rule[0][i]) > 0) {
          head.emplace_back(rule[0][i], values[i]);
        } else {
          conjuncts.push_back(terms_.atom(terms_.self(), rule[0][i], values[i]));
        }
      }
      branches.push_back(quantified(terms_, inner, substitute(terms_, terms_.all_of(conjuncts), head)));
    }
    const Term unfolded = terms_.any_of(branches);
    if (unfolded.size() > kLargestUnfolding) return {};
    known = conditions_.emplace(key, unfolded).first;
  }
  return substitute(terms_, known->second, paired(values, row));
}

}  // namespace equipath
