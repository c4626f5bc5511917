#include "reasoner/checker/modal/rewriting.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "model/core.hpp"
#include "model/labels.hpp"
#include "model/polling.hpp"
#include "model/walk.hpp"

namespace equipath::modal {
namespace {

/// For a path that leads to the same nodes from everywhere, by one jump and tests: what holds at its ends.
Term end_condition(Terms& terms, Term path, bool among_data) {
  const std::vector<Term> steps = operands(path, Kind::Sequence);
  if (steps.empty()) return {};
  std::vector<Term> conditions;
  if (is_nominal(steps[0].kind())) {
    conditions.push_back(terms.make(Kind::Is, {steps[0]}));
  } else if (!steps[0].is(Kind::Anywhere) || !among_data) {
    return {};
  }
  for (Term step : std::span(steps).subspan(1)) {
    if (!step.is(Kind::Test)) return {};
    conditions.push_back(step[0]);
  }
  return terms.all_of(conditions);
}

/// Replaces a fixpoint's variable, noting whether all its uses are positive.
class Unfolder {
 public:
  Unfolder(Terms& terms, std::string_view name, Term replacement)
      : terms_(terms), name_(name), replacement_(replacement) {}

  enum Sign : std::uint8_t { Positive, Negative, Mixed };

  Term run(Term term, Sign sign) {
    if (!term.contains(Kind::Class)) return term;
    if (term.is(Kind::Class)) {
      if (term.name() != name_) return term;
      monotone = monotone && sign == Positive;
      return replacement_;
    }
    const bool binds = term.is(Kind::Least) || term.is(Kind::Greatest);
    if (binds && term.name() == name_) return term;
    if (const auto known = done_[sign].find(term); known != done_[sign].end()) return known->second;
    std::size_t index = 0;
    const Term result =
        map_parts(terms_, term, [&](Term part) { return run(part, below(term, index++, sign)); });
    if (binds && result != term) passed.insert(term.name());
    return done_[sign][term] = result;
  }

  bool monotone = true;
  std::set<std::string_view> passed;  // the fixpoints under which something was replaced

 private:
  static Sign below(Term term, std::size_t index, Sign sign) {
    const Sign flipped = sign == Mixed ? Mixed : sign == Positive ? Negative : Positive;
    switch (term.kind()) {
      case Kind::Not: return flipped;
      case Kind::Count: return term.name() == "<=" ? flipped : Mixed;
      case Kind::All:
      case Kind::Subset: return index == 0 ? flipped : sign;
      case Kind::Difference: return index == 1 ? flipped : sign;
      case Kind::And:
      case Kind::Or:
      case Kind::Exists:
      case Kind::Test:
      case Kind::Sequence:
      case Kind::Union:
      case Kind::Intersection:
      case Kind::Star:
      case Kind::Plus:
      case Kind::Least:
      case Kind::Greatest: return sign;
      default: return Mixed;
    }
  }

  Terms& terms_;
  std::string_view name_;
  Term replacement_;
  std::unordered_map<Term, Term> done_[3];
};

bool mentions(Term term, Term variable) {
  return occurs(variable, term) && std::ranges::count(free_variables(term), variable) != 0;
}

/// Removes a variable that one atom ties to another nominal, and of which the other conjuncts speak alone.
bool roll_up(Terms& terms, Term variable, std::vector<Term>& conjuncts) {
  std::vector<Term> rest;
  std::vector<Term> own;
  Term tie;
  Term anchor;
  for (Term conjunct : conjuncts) {
    if (!mentions(conjunct, variable)) {
      rest.push_back(conjunct);
    } else if (conjunct.is(Kind::Atom) && !mentions(conjunct[0], variable) && conjunct[1] != conjunct[2]) {
      const bool forward = conjunct[2] == variable;
      const Term other = conjunct[forward ? 1 : 2];
      if (!other.is(Kind::Variable) && tie) {
        const Term away = forward ? invert(terms, conjunct[0]) : conjunct[0];
        own.push_back(
            terms.test(terms.exists(terms.sequence({away, terms.test(terms.make(Kind::Is, {other}))}))));
        continue;
      }
      if (tie) return false;
      anchor = other;
      tie = forward ? conjunct[0] : invert(terms, conjunct[0]);
    } else if (conjunct.is(Kind::Atom) && conjunct[0].is(Kind::Test) && !mentions(conjunct[0], variable)) {
      own.push_back(conjunct[0]);
    } else {
      return false;
    }
  }
  if (!tie) return false;
  own.insert(own.begin(), tie);
  rest.push_back(terms.atom(terms.test(terms.exists(terms.sequence(own))), anchor, anchor));
  conjuncts = std::move(rest);
  return true;
}

/// Some as a path, or null.
Term rolled_up(Terms& terms, Term some, Budget& budget) {
  std::vector<Term> variables(some[0].parts().begin(), some[0].parts().end());
  std::vector<Term> conjuncts = operands(some[1], Kind::And);
  // Ties to variables come first, so that those to constants can become tests.
  std::stable_partition(conjuncts.begin(), conjuncts.end(), [](Term conjunct) {
    return conjunct.is(Kind::Atom) && conjunct[1].is(Kind::Variable) && conjunct[2].is(Kind::Variable);
  });
  // A variable that could not go is tried again only once a conjunct about it has changed.
  std::unordered_set<Term> stuck;
  const auto goes = [&](Term variable) {
    budget.poll();
    if (!stuck.insert(variable).second) return false;
    poll_for(budget, some.size());
    if (!roll_up(terms, variable, conjuncts)) return false;
    for (Term neighbour : free_variables(conjuncts.back())) stuck.erase(neighbour);
    return true;
  };
  while (!variables.empty()) {
    if (std::erase_if(variables, goes) == 0) return {};
  }
  return terms.all_of(conjuncts);
}

}  // namespace

bool is_data_jump(Term path) {
  return path.is(Kind::Anywhere) || path.is(Kind::Root) || path.is(Kind::Individual);
}

bool at_values_is(bool truth, Term condition) {
  switch (condition.kind()) {
    case Kind::True: return truth;
    case Kind::False:
    case Kind::Class: return !truth;
    case Kind::Is: return !truth && is_data_jump(condition[0]);
    case Kind::Not: return at_values_is(!truth, condition[0]);
    case Kind::And:
      return !truth && std::ranges::any_of(condition.parts(), [](Term part) {
        return !part.is(Kind::Not) && at_values_is(false, part);
      });
    case Kind::Exists:
    case Kind::All: {
      const Term first = condition[0].is(Kind::Sequence) ? condition[0][0] : condition[0];
      const Term letter = first.is(Kind::Inverse) ? first[0] : first;
      const bool stuck = is_edge(letter) || (letter != first && is_data_jump(letter)) ||
                         (first.is(Kind::Test) && at_values_is(false, first[0]));
      return stuck && truth == condition.is(Kind::All);
    }
    default: return false;
  }
}

std::optional<std::size_t> PathShapes::links(Term path) {
  const Term letter = path.is(Kind::Inverse) ? path[0] : path;
  if (is_edge(letter) || is_data_jump(letter)) return 1;
  if (letter != path) return letter.is(Kind::Link) ? links(letter) : std::nullopt;
  switch (path.kind()) {
    case Kind::Self:
    case Kind::Nothing:
    case Kind::Test: return 0;
    case Kind::Sequence:
    case Kind::Union:
    case Kind::Intersection:
    case Kind::Difference:
    case Kind::Link: break;
    default: return std::nullopt;
  }
  if (const auto known = links_.find(path); known != links_.end()) return known->second;
  std::size_t total = 0;
  for (Term part : path.parts()) {
    const std::size_t own = links(part).value_or(2);
    total = path.is(Kind::Sequence) ? total + own : std::max(total, own);
    if (total > 1) return links_[path] = std::nullopt;
  }
  return links_[path] = total;
}

std::size_t PathShapes::branches(Term path) {
  if (path.is(Kind::Test)) return 0;
  if (path.arity() == 0) return 1;
  if (const auto known = branches_.find(path); known != branches_.end()) return known->second;
  std::size_t total = 0;
  for (Term part : path.parts()) total = std::min<std::size_t>(total + branches(part), UINT32_MAX);
  return branches_[path] = total;
}

bool PathShapes::leaves_data(Term path) {
  if (is_edge(path) || is_data_jump(path)) return false;
  if (const auto known = leaving_.find(path); known != leaving_.end()) return known->second;
  const auto leaves = [&](Term part) { return leaves_data(part); };
  bool result = false;
  switch (path.kind()) {
    case Kind::Self:
    case Kind::Nothing:
    case Kind::Test: break;
    case Kind::Inverse:
      result = path[0].is(Kind::Link) ? leaves(invert(terms_, path[0][0])) : !is_edge(path[0]);
      break;
    case Kind::Intersection: result = std::ranges::all_of(path.parts(), leaves); break;
    case Kind::Union: result = std::ranges::any_of(path.parts(), leaves); break;
    case Kind::Difference:
    case Kind::Star:
    case Kind::Plus:
    case Kind::Link: result = leaves(path[0]); break;
    case Kind::Sequence:
      for (Term step : path.parts()) {
        const bool back =
            is_edge(step) || is_data_jump(step) || (step.is(Kind::Test) && at_values_is(false, step[0]));
        result = !back && (result || leaves(step));
      }
      break;
    default: result = true;
  }
  return leaving_[path] = result;
}

Term located(Terms& terms, Term condition, Term nominal) {
  if (!condition.contains(Kind::Subset)) return condition;
  if (condition.is(Kind::Subset)) {
    const Term back =
        terms.sequence({invert(terms, condition[1]), terms.test(terms.make(Kind::Is, {nominal}))});
    return terms.make(Kind::All, {condition[0], terms.exists(back)});
  }
  if (!condition.is(Kind::And) && !condition.is(Kind::Or) && !condition.is(Kind::Not)) return condition;
  return map_parts(terms, condition, [&](Term part) { return located(terms, part, nominal); });
}

Term as_filter(Terms& terms, Term path, PathShapes& shapes) {
  const bool subtracts = path.is(Kind::Difference);
  for (std::size_t side = subtracts ? 1 : 0; side < path.arity(); ++side) {
    std::vector<Term> others(path.parts().begin(), path.parts().end());
    others.erase(others.begin() + static_cast<std::ptrdiff_t>(side));
    const Term kept = terms.make(Kind::Intersection, others);
    if (const Term ends = end_condition(terms, path[side], !shapes.leaves_data(kept))) {
      return terms.sequence({kept, terms.test(subtracts ? terms.negation(ends) : ends)});
    }
    if (path[side].is(Kind::Inverse) && is_nominal(path[side][0].kind())) {
      const Term starts = terms.make(Kind::Is, {path[side][0]});
      return terms.sequence({terms.test(subtracts ? terms.negation(starts) : starts), kept});
    }
  }
  return {};
}

Term unfolded(Terms& terms, Term fixpoint) {
  Unfolder unfolder(terms, fixpoint.name(), fixpoint);
  const Term body = unfolder.run(fixpoint[0], Unfolder::Positive);
  const bool captures = std::ranges::any_of(unfolder.passed, [&](std::string_view name) {
    return Unfolder(terms, name, terms.truth(false)).run(fixpoint, Unfolder::Mixed) != fixpoint;
  });
  return unfolder.monotone && !captures ? body : Term{};
}

Term without_quantifiers(Terms& terms, Term condition, std::set<std::string>& taken, Budget& budget) {
  if (!condition.contains(Kind::Some)) return condition;
  if (condition.is(Kind::And) || condition.is(Kind::Or)) {
    return map_parts(terms, condition,
                     [&](Term part) { return without_quantifiers(terms, part, taken, budget); });
  }
  if (condition.is(Kind::Not) && condition[0].is(Kind::Some)) {
    const Term path = rolled_up(terms, condition[0], budget);
    return path ? terms.negation(path) : condition;
  }
  if (!condition.is(Kind::Some)) return condition;
  Substitution fresh;
  for (Term variable : condition[0].parts()) {
    std::string name(variable.name());
    while (!taken.insert(name).second) name += "'";
    fresh.emplace_back(variable, terms.variable(name));
  }
  return without_quantifiers(terms, substitute(terms, condition[1], fresh), taken, budget);
}

}  // namespace equipath::modal
