// Rules that drop what the catalog, or the rest of the query, already implies.

#include <algorithm>

#include "rewriter/xpath/rules.hpp"

namespace equipath::xpath {
namespace {

constexpr std::size_t kMostComparedBranches = 12;

/// Whether anything could vouch for it. Failed proofs take time, and this spares most of them.
bool might_be_implied(const Scene& scene, Term term, Term whole) {
  scene.poll();
  const auto part_might = [&](Term part) { return might_be_implied(scene, part, whole); };
  const auto occurs_elsewhere = [&] { return occurrences(term, scene.query) > occurrences(term, whole); };
  switch (term.kind()) {
    case Kind::Label: return scene.knowledge.demanded.contains(term) || occurs_elsewhere();
    case Kind::Text:
    case Kind::Number:
      return occurs_elsewhere() ||
             std::ranges::any_of(scene.knowledge.catalog.constraints(), [&](const Constraint& fact) {
               return fact.condition.contains(term.kind()) && occurrences(term, fact.condition) > 0;
             });
    case Kind::Step: return axis_of(term) >= Axis::Self || std::ranges::all_of(term.parts(), part_might);
    case Kind::Sequence: return part_might(term.parts().back());
    case Kind::Call: return term.name() == "count" || occurs_elsewhere();
    case Kind::Not: return true;
    case Kind::Or:
    case Kind::Union: return term.contains(Kind::Not) || std::ranges::any_of(term.parts(), part_might);
    case Kind::Operator:
      return (term[0].is(Kind::Call) && term[0].name() == "count") ||
             std::ranges::all_of(term.parts(), part_might);
    default: return std::ranges::all_of(term.parts(), part_might);
  }
}

/// Whether it could contradict itself, or what stands around it.
bool might_be_impossible(const Scene& scene, Term condition) {
  if (condition.contains(Kind::Not)) return true;
  if (condition.is(Kind::Exists)) return scene.query.contains(Kind::Not);
  return condition.is(Kind::Operator) && is_path(condition[0].kind()) &&
         occurrences(condition[0], scene.query) > 1;
}

/// `p[c]/q | p[d]/q` as `p[c or d]/q`, or null.
Term merge_branches(Terms& terms, Term left, Term right) {
  std::vector<Term> ours = steps_of(left);
  const std::vector<Term> theirs = steps_of(right);
  const auto [mine, yours] = std::ranges::mismatch(ours, theirs);
  if (ours.size() != theirs.size() || mine == ours.end() || !std::equal(mine + 1, ours.end(), yours + 1))
    return {};
  if (!mine->is(Kind::Step) || !yours->is(Kind::Step) || has_positions(*mine) || has_positions(*yours))
    return {};
  if (without_predicates(terms, *mine) != without_predicates(terms, *yours)) return {};
  const Term either = terms.any_of({terms.all_of(predicates_of(*mine)), terms.all_of(predicates_of(*yours))});
  *mine = tidy(terms, terms.remake(*mine, {(*mine)[0], tidy(terms, either)}));
  return terms.sequence(ours);
}

}  // namespace

/// A condition that always holds where it stands, or never does, is a constant: in `item[location]`, if each
/// item must have a location.
void propose_constant(Scene& scene, const ConditionSite& site) {
  const Term condition = site.condition;
  const bool excluded = scene.types.where(site.types, scene.core.condition(condition)).empty();
  if (excluded || might_be_impossible(scene, condition)) {
    scene.propose(site.position, scene.terms.truth(false),
                  {"impossible-condition", "{} never holds here", {condition}});
  }
  if (!excluded && might_be_implied(scene, condition, condition)) {
    scene.propose(site.position, scene.terms.truth(true),
                  {"implied-condition", "{} always holds here", {condition}});
  }
  if (!condition.is(Kind::And) && !condition.is(Kind::Or)) return;
  if (condition.arity() > kMostComparedBranches) return;
  // An operand that the others imply, in `and`, or that implies the others, in `or`.
  for (std::size_t i = 0; i < condition.arity(); ++i) {
    const Term later = scene.terms.remake(condition, condition.parts().subspan(i + 1));
    const Term rest =
        scene.terms.remake(condition, {scene.terms.remake(condition, condition.parts().first(i)), later});
    const Term implied = condition.is(Kind::And) ? condition[i] : rest;
    if (scene.needs_guard(later) || !might_be_implied(scene, implied, implied)) continue;
    scene.propose(site.position, rest, {"implied-condition", "{} adds nothing to {}", {condition[i], rest}});
  }
}

/// A predicate goes if what comes after it implies it: `person[profile][profile/age]`, `a[b]/b`. It stays if
/// it may be guarding what comes after it.
void propose_fewer_predicates(Scene& scene, const PathSite& site) {
  Terms& terms = scene.terms;
  for (std::size_t i = 0; i < site.steps.size(); ++i) {
    const Term step = site.steps[i];
    if (!step.is(Kind::Step)) continue;
    for (std::size_t part = 1; part < step.arity(); ++part) {
      scene.poll();
      const Parts later = step.parts().subspan(part + 1);
      if (!step[part].is(Kind::Exists) && occurrences(step[part], site.path) == 1) continue;
      if ((later.empty() && i + 1 == site.steps.size()) ||
          std::ranges::any_of(step.parts().subspan(part), is_positional))
        continue;
      if (scene.needs_guard(terms.list(later)) || scene.needs_guard(terms.list(site.from(i + 1)))) continue;
      const Term shorter = without_predicate(terms, step, part);
      const Term path = join_steps(terms, {site.first(i), {{shorter}}, site.from(i + 1)});
      // What follows has to pass through the nodes that the predicate asks for.
      const Term onwards = terms.list({terms.list(later), terms.list(site.from(i + 1))});
      const Term asked = step[part].is(Kind::Exists) ? steps_of(step[part][0])[0] : Term();
      const bool overlaps = !asked || !is_step_on(asked, Axis::Child) || !asked[0].is(Kind::Label) ||
                            occurrences(asked[0], onwards) > 0 ||
                            occurrences(terms.make(Kind::AnyLabel), onwards) > 0 ||
                            occurrences(terms.self(), onwards) > 0;
      if (overlaps)
        scene.propose(site.position, path,
                      {"implied-condition", "the rest of the path implies {}", {step[part]}});
    }
  }
}

/// A test need not take a last step that cannot fail: `[watches/watch/@open_auction]` is `[watches/watch]`.
void propose_shorter_test(Scene& scene, const PathSite& site) {
  const Term last = site.steps.back();
  if (!site.test || site.steps.size() < 2 || last.arity() > 1 || !scene.knowledge.demanded.contains(last[0]))
    return;
  Steps kept = site.first(site.steps.size() - 1);
  if (is_any_depth(kept.back())) kept = kept.first(kept.size() - 1);
  scene.propose(*site.test, reaches_some(scene.terms, join_steps(scene.terms, {kept})),
                {"implied-step", "the step {} cannot fail here", {last}});
}

/// `self::a` goes where there can only be an `a`, and `*[self::a]` is `a`.
void propose_without_self_step(Scene& scene, const PathSite& site) {
  Terms& terms = scene.terms;
  for (std::size_t i = 0; i < site.steps.size(); ++i) {
    const Term step = site.steps[i];
    if (!step.is(Kind::Step)) continue;
    const Term test = step.arity() > 1 && step[1].is(Kind::Exists) ? step[1][0] : step;
    if (step[0].is(Kind::AnyLabel) && test != step && is_step_on(test, Axis::Self) && test.arity() == 1 &&
        test[0].is(Kind::Label)) {
      const Term named = make_step(terms, axis_of(step), test[0], step.parts().subspan(2));
      scene.propose(site.position_of(i), named, {"implied-step", "{} can go by the name", {step}});
    }
    if (!is_step_on(step, Axis::Self) || has_positions(step)) continue;
    const Term bare = without_predicates(terms, step);
    if (scene.after(site.types[i], bare) != site.types[i]) continue;
    const RewriteStep why{"implied-step", "the step {} stays where it is", {bare}};
    const Term path =
        join_steps(terms, {{{filtered(terms, site.first(i), predicates_of(step))}}, site.from(i + 1)});
    if (i > 0 && site.steps[i - 1].is(Kind::Step)) scene.propose(site.position, path, why);
    if (i == 0 && site.test) scene.propose(*site.test, reaches_some(terms, path), why);
  }
}

/// A branch goes if the others contain it, and branches that differ in one step's predicates become one.
void propose_fewer_branches(Scene& scene, const Position& position, Term alternatives) {
  if (alternatives.arity() > kMostComparedBranches) return;
  Terms& terms = scene.terms;
  const auto last_test = [](Term path) {
    const Term last = steps_of(path).back();
    return last.is(Kind::Step) && last[0].is(Kind::Label) ? last[0] : Term();
  };
  for (std::size_t i = 0; i < alternatives.arity(); ++i) {
    const Term branch = alternatives[i];
    std::vector<Term> others(alternatives.parts().begin(), alternatives.parts().end());
    others.erase(others.begin() + i);
    if (std::ranges::any_of(others, [&](Term other) {
          return !last_test(other) || !last_test(branch) || last_test(other) == last_test(branch);
        })) {
      scene.propose(position, terms.either(others),
                    {"contained-branch", "the other branches find all that {} does", {branch}});
    }
    for (std::size_t j = i; j < others.size(); ++j) {
      const Term merged = merge_branches(terms, branch, others[j]);
      if (!merged) continue;
      std::vector<Term> fewer = others;
      fewer[j] = merged;
      scene.propose(position, terms.either(fewer),
                    {"merge-branches", "{} walks the path of two branches once", {merged}});
    }
  }
}

}  // namespace equipath::xpath
