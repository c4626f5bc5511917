#include "model/query.hpp"

#include <algorithm>
#include <map>
#include <set>

#include "model/sparql.hpp"
#include "model/walk.hpp"

namespace equipath {
namespace {

bool has_aggregate(Term expression) {
  if (is_table(expression.kind()) || !expression.contains(Kind::Aggregate)) return false;
  if (expression.is(Kind::Aggregate)) return expression.arity() == 0 || !is_table(expression[0].kind());
  return std::ranges::any_of(expression.parts(), has_aggregate);
}

bool counts_rows(Term expression) {
  if (is_table(expression.kind()) || !expression.contains(Kind::Aggregate)) return false;
  return (expression.is(Kind::Aggregate) && expression.arity() == 0) ||
         std::ranges::any_of(expression.parts(), counts_rows);
}

void spread_columns(Term columns, std::vector<Term>& expressions) {
  for (Term column : columns.parts()) {
    if (column[0].is(Kind::Struct)) {
      spread_columns(column[0], expressions);
    } else {
      expressions.push_back(column[0]);
    }
  }
}

/// Whether a path may end at a value node. `unsure` answers for nominals and for what is not understood.
template <typename Unsure>
bool may_end_at_value(Term path, bool from_value, bool backwards, const Unsure& unsure) {
  const auto ends = [&](Term part) { return may_end_at_value(part, from_value, backwards, unsure); };
  switch (path.kind()) {
    case Kind::Label:
    case Kind::AnyLabel:
    case Kind::AnyAttribute:
    case Kind::LabelVariable:
    case Kind::NextSibling:
    case Kind::Nothing: return false;
    case Kind::Self:
    case Kind::Test: return from_value;
    case Kind::Value:
    case Kind::Tokens: return !backwards;
    case Kind::TextOf: return true;
    case Kind::Inverse: return may_end_at_value(path[0], from_value, !backwards, unsure);
    case Kind::Link:
    case Kind::Difference: return ends(path[0]);
    case Kind::Union: return std::ranges::any_of(path.parts(), ends);
    case Kind::Intersection: return std::ranges::all_of(path.parts(), ends);
    case Kind::Optional:
    case Kind::Star: return from_value || ends(path[0]);
    case Kind::Plus: return ends(path[0]);
    case Kind::Sequence:
      for (std::size_t i = 0; i < path.arity(); ++i) {
        from_value = ends(path[backwards ? path.arity() - 1 - i : i]);
      }
      return from_value;
    case Kind::Root:
    case Kind::Individual:
    case Kind::Anywhere: return backwards && unsure(path);
    case Kind::Ref:
    case Kind::Refs: return backwards ? unsure(path) : may_end_at_value(path[0], false, false, unsure);
    default: return unsure(path);
  }
}

using TextualColumns = std::set<std::pair<std::string_view, std::size_t>>;

std::vector<Term> textual_in_rule(Term rule, const TextualColumns& columns) {
  std::vector<Term> textual;
  const auto is_textual = [&](Term term) { return std::ranges::find(textual, term) != textual.end(); };
  const auto mark = [&](Term term, bool may_be_value) {
    if (may_be_value && term.is(Kind::Variable) && !is_textual(term)) textual.push_back(term);
  };
  for (std::size_t known = SIZE_MAX; known != textual.size();) {
    known = textual.size();
    for (Term atom : rule.parts().subspan(1)) {
      if (atom.is(Kind::Atom)) {
        mark(atom[2], may_end_at_value(atom[0], is_textual(atom[1]), false, is_textual));
        mark(atom[1], may_end_at_value(atom[0], is_textual(atom[2]), true, is_textual));
      } else if (atom.is(Kind::Same)) {
        mark(atom[0], may_end_at_value(atom[1], false, false, is_textual));
        mark(atom[1], may_end_at_value(atom[0], false, false, is_textual));
      } else if (atom.is(Kind::Derived)) {
        for (std::size_t i = 0; i < atom.arity(); ++i) mark(atom[i], columns.contains({atom.name(), i}));
      }
    }
  }
  return textual;
}

}  // namespace

Multiplicity multiplicity(Term query) {
  if (query.is(Kind::Select)) {
    if (query[3].arity() > 0) return Multiplicity::List;
    return query.name() == "distinct" ? Multiplicity::Set : Multiplicity::Bag;
  }
  if (query.is(Kind::QueryUnion)) {
    const auto is_set = [](Term branch) { return multiplicity(branch) == Multiplicity::Set; };
    return query.name().empty() && std::ranges::all_of(query.parts(), is_set) ? Multiplicity::Set
                                                                              : Multiplicity::Bag;
  }
  if (!query.is(Kind::Sparql)) return Multiplicity::Set;
  const SparqlQuery sparql = SparqlQuery::of(query);
  if (sparql.modifiers.arity() != 0) return Multiplicity::List;
  return sparql.form == "ask" || sparql.form == "select distinct" ? Multiplicity::Set : Multiplicity::Bag;
}

Select Select::of(Term select) {
  const auto items = [&](std::size_t index) { return operands(select[index], Kind::List); };
  return {select.name() == "distinct", items(0), items(1), select[2], items(3), items(4)};
}

Term Select::term(Terms& terms) const {
  return terms.make(Kind::Select, distinct ? "distinct" : "",
                    {terms.list(columns), terms.list(binds), where, terms.list(order), terms.list(groups)});
}

bool Select::aggregates_rows() const {
  return !groups.empty() || std::ranges::any_of(columns, counts_rows) ||
         (!columns.empty() && std::ranges::all_of(columns, has_aggregate));
}

std::vector<Term> column_expressions(Term select) {
  std::vector<Term> expressions;
  spread_columns(select[0], expressions);
  return expressions;
}

std::optional<std::size_t> row_width(Term query) {
  if (is_path(query.kind())) return 1;
  if (is_condition(query.kind())) return 0;
  switch (query.kind()) {
    case Kind::Select: return column_expressions(query).size();
    case Kind::QueryUnion: return row_width(query[0]);
    case Kind::Program: return query[0][0].arity();
    case Kind::Sparql: return SparqlQuery::of(query).columns.arity();
    default: return std::nullopt;
  }
}

bool is_recursive(Term program) {
  // Peels off the predicates that use only peeled ones; the answer's is left exactly if it needs a cycle.
  std::map<std::string_view, std::size_t> waiting;
  std::multimap<std::string_view, std::string_view> users;
  for (Term rule : program.parts()) {
    waiting.try_emplace(rule[0].name(), 0);
    for (Term atom : rule.parts().subspan(1)) {
      if (!atom.is(Kind::Derived)) continue;
      waiting.try_emplace(atom.name(), 0);
      ++waiting[rule[0].name()];
      users.emplace(atom.name(), rule[0].name());
    }
  }
  std::vector<std::string_view> peeled;
  for (const auto& [name, count] : waiting) {
    if (count == 0) peeled.push_back(name);
  }
  for (std::size_t i = 0; i < peeled.size(); ++i) {
    for (auto [user, end] = users.equal_range(peeled[i]); user != end; ++user) {
      if (--waiting[user->second] == 0) peeled.push_back(user->second);
    }
  }
  return waiting[program[0][0].name()] > 0;
}

bool ends_at_data(Term path, bool from_data, bool backwards) {
  return !may_end_at_value(path, !from_data, backwards, [](Term) { return true; });
}

std::vector<Term> textual_variables(Term program, Term rule) {
  if (!program.contains(Kind::Value) && !program.contains(Kind::Tokens) && !rule.contains(Kind::Value) &&
      !rule.contains(Kind::Tokens)) {
    return {};
  }
  TextualColumns columns;
  for (std::size_t known = SIZE_MAX; known != columns.size();) {
    known = columns.size();
    for (Term other : program.parts()) {
      for (Term variable : textual_in_rule(other, columns)) {
        for (std::size_t i = 0; i < other[0].arity(); ++i) {
          if (other[0][i] == variable) columns.emplace(other[0].name(), i);
        }
      }
    }
  }
  return textual_in_rule(rule, columns);
}

}  // namespace equipath
