// Between OQL, rules and paths. Rules are the middle form: a `select distinct` is a rule, and a rule whose
// atoms form a tree is a path, its side branches turned into filters.

#include <algorithm>
#include <unordered_set>

#include "frontend/frontend.hpp"
#include "frontend/paths/grammar.hpp"
#include "frontend/translate/translate.hpp"
#include "model/query.hpp"
#include "model/walk.hpp"

namespace equipath::translation {
namespace {

bool has_oql_forms(Term term) {
  return term.contains(Kind::Variable) || term.contains(Kind::Aggregate) || term.contains(Kind::Call);
}

bool ends_with_text(Term path) {
  const Term last = path.is(Kind::Sequence) ? path.parts().back() : path;
  return last.is(Kind::Value) || last.is(Kind::Tokens);
}

/// A rule's variable stands for a value only where value() or tokens() leads to it, not at the end of
/// `^root()`.
void check_ends(Term path, std::string_view language) {
  if (!ends_at_data(path, true, false) && path.contains(Kind::Inverse) && !ends_with_text(path)) {
    cannot_express(language, "a path that leads back to both nodes and values");
  }
}

class RuleMaker {
 public:
  RuleMaker(Terms& terms, Term select, std::string_view language)
      : terms_(terms), select_(select), language_(language) {
    for_each_subterm(select, [&](Term term) { used_.insert(term); });
  }

  Term rule() {
    const Select select = Select::of(select_);
    const std::vector<Term> columns = column_expressions(select_);
    const auto is_column = [&](Term bind) { return std::ranges::count(columns, bind[0]) > 0; };
    if (!select.order.empty() || select.aggregates_rows())
      cannot_express(language_, "'order by', groups or aggregates");
    if (!select.distinct && !std::ranges::all_of(select.binds, is_column)) {
      cannot_express(language_, "how often each row comes; write 'select distinct'");
    }
    body_.emplace_back();
    for (const Term bind : select.binds) reach(bind[1], bind[0]);
    for (const Term condition : operands(select.where, Kind::And)) require(condition);
    std::vector<Term> head;
    for (const Term column : columns) head.push_back(end_of(column));
    body_[0] = terms_.make(Kind::Derived, "q", head);
    return terms_.make(Kind::Rule, body_);
  }

 private:
  [[noreturn]] void refuse(Term term) const { cannot_express(language_, describe(term)); }

  /// The nominal that a path starts at, and the rest of it.
  std::pair<Term, Term> split(Term path) const {
    if (!is_path(path.kind())) refuse(path);
    const std::vector<Term> steps = operands(path, Kind::Sequence);
    const bool opened = !steps.empty() && steps[0].is(Kind::Variable);
    const Term rest = terms_.sequence(std::span(steps).subspan(opened ? 1 : 0));
    if (has_oql_forms(rest)) refuse(path);
    return {opened ? steps[0] : terms_.root(), rest};
  }

  void reach(Term path, Term end) {
    const auto [start, rest] = split(path);
    check_ends(rest, language_);
    body_.push_back(terms_.atom(rest, start, end));
  }

  Term end_of(Term path) {
    if (path.is(Kind::Variable)) return path;
    Term end;
    while (!end || used_.contains(end)) end = terms_.variable("v" + std::to_string(++count_));
    reach(path, end);
    return end;
  }

  /// A condition or an operand that is read at the root and has one variable, as read at that variable.
  Term local(Term term) const {
    if (syntax::is_literal(term.kind()) || term.is(Kind::List)) return term;
    if (is_path(term.kind())) {
      const auto [start, rest] = split(term);
      return start.is(Kind::Root) ? terms_.sequence({start, rest}) : rest;
    }
    switch (term.kind()) {
      case Kind::Count:
        // From a variable it counts nodes, and a union of labels or a wildcard would count edges.
        if (term[0].contains(Kind::Union) || term[0].contains(Kind::AnyLabel) ||
            term[0].contains(Kind::AnyAttribute))
          refuse(term);
        [[fallthrough]];
      case Kind::Not:
      case Kind::And:
      case Kind::Or:
      case Kind::Exists:
      case Kind::Compare:
      case Kind::Same:
      case Kind::In: return map_parts(terms_, term, [&](Term part) { return local(part); });
      case Kind::All:
        if (has_oql_forms(term[1])) refuse(term);
        return terms_.remake(term, {local(term[0]), term[1]});
      default: refuse(term);
    }
  }

  void require(Term condition) {
    const std::vector<Term> variables = free_variables(condition);
    const bool joins = condition.is(Kind::Same) || condition.is(Kind::Compare);
    if (condition.is(Kind::Same) && variables.size() > 1) {
      const bool left = condition[0].is(Kind::Variable);
      return reach(condition[left ? 1 : 0], end_of(condition[left ? 0 : 1]));
    }
    if (joins && (variables.size() > 1 ||
                  (condition[0].is(Kind::Variable) && syntax::is_literal(condition[1].kind())))) {
      const Term compared = map_parts(terms_, condition, [&](Term side) {
        return syntax::is_literal(side.kind()) ? side : end_of(side);
      });
      return body_.push_back(compared);
    }
    if (variables.size() > 1) refuse(condition);
    if (variables.empty() && has_oql_forms(condition)) refuse(condition);
    const Term at = variables.empty() ? terms_.root() : variables[0];
    body_.push_back(terms_.atom(terms_.test(variables.empty() ? condition : local(condition)), at, at));
  }

  Terms& terms_;
  Term select_;
  std::string_view language_;
  std::unordered_set<Term> used_;
  std::size_t count_ = 0;
  std::vector<Term> body_;  // after the head
};

/// The answer's rules, in a program that needs no others.
std::vector<Term> plain_rules(Term program, std::string_view language) {
  std::vector<Term> rules;
  for (const Term rule : program.parts()) {
    if (rule[0].name() != program[0][0].name()) continue;
    if (std::ranges::any_of(rule.parts().subspan(1), [](Term item) { return item.is(Kind::Derived); })) {
      cannot_express(language, "rules that use other rules");
    }
    rules.push_back(rule);
  }
  return rules;
}

class PathMaker {
 public:
  PathMaker(Terms& terms, Term rule, std::string_view language) : terms_(terms), language_(language) {
    if (rule[0].arity() != 1) cannot_express(language, "rows that have not exactly one column");
    if (!textual_variables(terms.make(Kind::Program, {rule}), rule).empty())
      cannot_express(language, "variables that stand for values");
    answer_ = rule[0][0];
    for (const Term item : rule.parts().subspan(1)) atoms_.push_back(as_atom(item));
  }

  Term path() {
    std::vector<Term> steps;
    // The answer is reached from the root if it can be, and what hangs together with neither must just exist.
    std::vector<Term> spine;
    std::unordered_set<Term> passed{answer_};
    const bool rooted = find_root(answer_, passed, spine);
    if (!rooted) steps.push_back(answer_.is(Kind::Variable) ? terms_.make(Kind::Anywhere) : answer_);
    std::vector<Term> nodes{rooted ? terms_.root() : answer_};
    for (const Term atom : spine) {
      atoms_.erase(std::ranges::find(atoms_, atom));
      nodes.push_back(other_end(atom, nodes.back()));
    }
    seen_.insert(nodes.begin(), nodes.end());
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      if (i > 0) steps.push_back(leaving(spine[i - 1], nodes[i - 1]));
      steps.push_back(filters_at(nodes[i]));
    }
    while (!atoms_.empty()) steps.insert(steps.begin(), terms_.test(take_unconnected()));
    return terms_.sequence(steps);
  }

 private:
  Term as_atom(Term item) const {
    if (item.is(Kind::Atom)) return item;
    if (item.is(Kind::Same)) return terms_.atom(terms_.self(), item[0], item[1]);
    const std::size_t side = syntax::is_literal(item[0].kind()) ? 1 : 0;
    if (!syntax::is_literal(item[1 - side].kind()))
      cannot_express(language_, "a comparison between two variables");
    const Term at = syntax::is_literal(item[side].kind()) ? terms_.root() : item[side];
    return terms_.atom(
        terms_.test(map_parts(terms_, item, [&](Term part) { return part == at ? terms_.self() : part; })),
        at, at);
  }

  static Term other_end(Term atom, Term end) { return atom[1] == end ? atom[2] : atom[1]; }
  static bool touches(Term atom, Term node) { return atom[1] == node || atom[2] == node; }
  Term leaving(Term atom, Term node) const {
    return atom[1] == node || atom[0].is(Kind::Self) ? atom[0] : terms_.inverse(atom[0]);
  }

  /// Puts the atoms from the root to this node in `spine`.
  bool find_root(Term node, std::unordered_set<Term>& passed, std::vector<Term>& spine) const {
    if (!node.is(Kind::Variable)) return node.is(Kind::Root);
    for (const Term atom : atoms_) {
      if (!touches(atom, node) || !passed.insert(other_end(atom, node)).second) continue;
      if (!find_root(other_end(atom, node), passed, spine)) continue;
      spine.push_back(atom);
      return true;
    }
    return false;
  }

  /// Uses up the atoms that hang on this variable. A nominal is one node however it is reached, so an atom
  /// with one closes no cycle.
  Term filters_at(Term node) {
    std::vector<Term> filters;
    while (node.is(Kind::Variable)) {
      const auto next = std::ranges::find_if(atoms_, [&](Term atom) { return touches(atom, node); });
      if (next == atoms_.end()) break;
      const Term atom = *next;
      atoms_.erase(next);
      const Term end = other_end(atom, node);
      if (end == node) {
        filters.push_back(atom[0].is(Kind::Test) ? atom[0] : terms_.test(terms_.make(Kind::Loop, {atom[0]})));
      } else if (!end.is(Kind::Variable)) {
        filters.push_back(terms_.test(
            terms_.make(Kind::Same, {terms_.self(), terms_.sequence({end, leaving(atom, end)})})));
      } else if (seen_.insert(end).second) {
        filters.push_back(
            terms_.test(terms_.exists(terms_.sequence({leaving(atom, node), filters_at(end)}))));
      } else {
        cannot_express(language_, "a join with a cycle");
      }
    }
    return terms_.sequence(filters);
  }

  /// That the first atom left holds, with all that hangs on it.
  Term take_unconnected() {
    const Term atom = atoms_[0];
    const Term start = atom[atom[1].is(Kind::Variable) ? 2 : 1];
    if (start.is(Kind::Variable)) {
      seen_.insert(start);
      return terms_.exists(terms_.sequence({terms_.make(Kind::Anywhere), filters_at(start)}));
    }
    atoms_.erase(atoms_.begin());
    const Term end = other_end(atom, start);
    seen_.insert(end);
    const Term there = terms_.sequence(
        {start.is(Kind::Root) ? terms_.self() : start, leaving(atom, start), filters_at(end)});
    return end.is(Kind::Variable) ? terms_.exists(there) : terms_.make(Kind::Same, {there, end});
  }

  Terms& terms_;
  std::string_view language_;
  Term answer_;
  std::vector<Term> atoms_;  // not yet used
  std::unordered_set<Term> seen_;
};

Term rule_as_select(Terms& terms, Term rule) {
  if (rule[0].arity() == 0) cannot_express("OQL", "rows without columns");
  Select select{true};
  std::vector<Term> conditions;
  std::vector<Term> items(rule.parts().begin() + 1, rule.parts().end());
  std::unordered_set<Term> bound;
  const auto known = [&](Term term) { return !term.is(Kind::Variable) || bound.contains(term); };
  const auto from = [&](Term start, Term path) {
    return start.is(Kind::Root) && !path.is(Kind::Self) ? path : terms.sequence({start, path});
  };
  const auto bind = [&](Term variable, Term source) {
    bound.insert(variable);
    select.binds.push_back(terms.make(Kind::Bind, {variable, source}));
  };
  for (Term& item : items) {
    if (item.is(Kind::Same)) item = terms.atom(terms.self(), item[0], item[1]);
  }
  const std::vector<Term> textual = textual_variables(terms.make(Kind::Program, {rule}), rule);
  const std::vector<Term> variables = free_variables(rule);
  while (bound.size() < variables.size()) {
    auto next = std::ranges::find_if(
        items, [&](Term item) { return item.is(Kind::Atom) && known(item[1]) && !known(item[2]); });
    if (next == items.end())
      next = std::ranges::find_if(
          items, [&](Term item) { return item.is(Kind::Atom) && known(item[1]) != known(item[2]); });
    if (next != items.end()) {
      const Term atom = *next;
      items.erase(next);
      const bool forwards = known(atom[1]);
      bind(atom[forwards ? 2 : 1],
           from(atom[forwards ? 1 : 2],
                forwards || atom[0].is(Kind::Self) ? atom[0] : terms.inverse(atom[0])));
      continue;
    }
    const auto free = std::ranges::find_if(variables, [&](Term variable) {
      return !known(variable) && std::ranges::count(textual, variable) == 0;
    });
    if (free == variables.end()) cannot_express("OQL", "a variable over all values");
    bind(*free, terms.make(Kind::Anywhere));
  }
  if (variables.empty()) bind(terms.variable("x"), terms.root());
  for (const Term item : items) {
    conditions.push_back(item.is(Kind::Atom) ? terms.make(Kind::Same, {item[2], from(item[1], item[0])})
                                             : item);
  }
  for (const Term answer : rule[0].parts()) select.columns.push_back(terms.make(Kind::Column, {answer}));
  select.where = terms.all_of(conditions);
  return select.term(terms);
}

}  // namespace

Term as_rules(Terms& terms, Term query, std::string_view language) {
  if (query.is(Kind::Program)) return query;
  if (query.is(Kind::Select)) return terms.make(Kind::Program, {RuleMaker(terms, query, language).rule()});
  if (is_path(query.kind()) && !has_oql_forms(query)) {
    check_ends(query, language);
    const Term x = terms.variable("x");
    return terms.make(
        Kind::Program,
        {terms.make(Kind::Rule, {terms.make(Kind::Derived, "q", {x}), terms.atom(query, terms.root(), x)})});
  }
  if (!query.is(Kind::QueryUnion)) cannot_express(language, describe(query));
  if (multiplicity(query) != Multiplicity::Set) cannot_express(language, "a union that keeps duplicates");
  std::vector<Term> rules;
  for (const Term branch : query.parts()) {
    const Term program = as_rules(terms, branch, language);
    rules.insert(rules.end(), program.parts().begin(), program.parts().end());
  }
  return terms.make(Kind::Program, rules);
}

Term as_path(Terms& terms, Term query, std::string_view language) {
  if (is_path(query.kind()) && !has_oql_forms(query)) return query;
  std::vector<Term> branches;
  for (const Term rule : plain_rules(as_rules(terms, query, language), language))
    branches.push_back(PathMaker(terms, rule, language).path());
  return terms.either(branches);
}

Term as_oql(Terms& terms, Term query) {
  std::vector<Term> branches;
  for (const Term rule : plain_rules(as_rules(terms, query, "OQL"), "OQL"))
    branches.push_back(rule_as_select(terms, rule));
  return branches.size() == 1 ? branches[0] : terms.make(Kind::QueryUnion, branches);
}

}  // namespace equipath::translation
