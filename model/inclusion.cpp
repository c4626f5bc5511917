#include "model/inclusion.hpp"

#include <algorithm>

#include "model/walk.hpp"

namespace equipath {
namespace {

void collect_inclusions(Terms& terms, Term scope, Term condition, std::vector<Inclusion>& found) {
  if (condition.is(Kind::And)) {
    for (Term part : condition.parts()) collect_inclusions(terms, scope, part, found);
  } else if (condition.is(Kind::Subset)) {
    found.push_back({scope, condition[0], condition[1]});
  } else if (condition.is(Kind::All) && condition[1].is(Kind::False)) {
    found.push_back({scope, condition[0], terms.make(Kind::Nothing)});
  } else if (condition.is(Kind::All)) {
    collect_inclusions(terms, terms.sequence({scope, condition[0]}), condition[1], found);
  }
}

bool is_one_inclusion(Term condition) {
  return condition.is(Kind::Subset) ||
         (condition.is(Kind::All) && (condition[1].is(Kind::False) || is_one_inclusion(condition[1])));
}

/// Adds the last steps of `prefix.path` that lie in `path`.
void collect_last_steps(Terms& terms, Term prefix, Term path, std::vector<LastStep>& found) {
  switch (path.kind()) {
    case Kind::Self:
    case Kind::Nothing: return;
    case Kind::Union:
      for (Term part : path.parts()) collect_last_steps(terms, prefix, part, found);
      return;
    case Kind::Star:
    case Kind::Plus:
      return collect_last_steps(terms, terms.sequence({prefix, terms.star(path[0])}), path[0], found);
    case Kind::Sequence:
      for (std::size_t last = path.arity(); last-- > 0;) {
        const Term before = terms.sequence(path.parts().first(last));
        collect_last_steps(terms, prefix.is(Kind::Self) ? before : terms.sequence({prefix, before}),
                           path[last], found);
        if (!spells_empty_word(path[last])) return;
      }
      return;
    default: found.push_back({prefix, path});
  }
}

}  // namespace

std::vector<Inclusion> inclusions(Terms& terms, Term condition) {
  std::vector<Inclusion> found;
  collect_inclusions(terms, terms.self(), condition, found);
  return found;
}

std::optional<Inclusion> inclusion_to_show(Terms& terms, Term given, Term goal) {
  if (is_one_inclusion(goal)) return inclusions(terms, goal).front();
  if (!goal.is(Kind::Atom)) return std::nullopt;
  Term scope = goal[1].is(Kind::Root) ? terms.self() : Term();
  Term left;
  for (Term fact : operands(given, Kind::And)) {
    if (!fact.is(Kind::Atom)) continue;
    if (fact[1] == goal[1] && fact[2] == goal[2]) left = fact[0];
    if (!scope && fact[1].is(Kind::Root) && fact[2] == goal[1]) scope = fact[0];
  }
  return scope && left ? std::optional(Inclusion{scope, left, goal[0]}) : std::nullopt;
}

bool is_letter(Term path) {
  switch (path.kind()) {
    case Kind::Self:
    case Kind::Nothing:
    case Kind::Sequence:
    case Kind::Union:
    case Kind::Star:
    case Kind::Plus: return false;
    default: return true;
  }
}

bool is_word(Term path) {
  return path.is(Kind::Sequence) ? std::ranges::all_of(path.parts(), is_letter)
                                 : path.is(Kind::Self) || is_letter(path);
}

bool spells_empty_word(Term path) {
  switch (path.kind()) {
    case Kind::Self:
    case Kind::Star: return true;
    case Kind::Plus:
    case Kind::Sequence: return std::ranges::all_of(path.parts(), spells_empty_word);
    case Kind::Union: return std::ranges::any_of(path.parts(), spells_empty_word);
    default: return false;
  }
}

std::vector<LastStep> last_steps(Terms& terms, Term path) {
  std::vector<LastStep> found;
  collect_last_steps(terms, terms.self(), path, found);
  return found;
}

RootInclusion from_root(Terms& terms, const Inclusion& inclusion) {
  const Term there = terms.sequence({inclusion.scope, inclusion.left});
  const std::vector<Term> letters = operands(inclusion.right, Kind::Sequence);
  if (letters.empty() ||
      !std::ranges::all_of(letters, [](Term letter) { return letter.is(Kind::Inverse); })) {
    return {there, terms.sequence({inclusion.scope, inclusion.right}), false};
  }
  std::vector<Term> there_and_back{there};
  for (auto letter = letters.rbegin(); letter != letters.rend(); ++letter)
    there_and_back.push_back((*letter)[0]);
  return {inclusion.scope, terms.sequence(there_and_back), true};
}

}  // namespace equipath
