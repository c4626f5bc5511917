// Rules that move a condition, or turn a step into one, so that less is visited.

#include <algorithm>

#include "rewriter/xpath/rules.hpp"

namespace equipath::xpath {
namespace {

/// Calls `visit(index, condition, step_without)` for each conjunct of each predicate that no positional one
/// follows. `step_without(with_later)` is the step without that conjunct, and perhaps without those after it.
void for_each_conjunct(Terms& terms, const PathSite& site, const auto& visit) {
  constexpr std::size_t kMostConjuncts = 12;
  for (std::size_t i = 0; i < site.steps.size(); ++i) {
    const Term step = site.steps[i];
    if (!step.is(Kind::Step) || step.arity() > kMostConjuncts) continue;
    for (std::size_t part = step.arity(); part-- > 1 && !is_positional(step[part]);) {
      const std::vector<Term> conjuncts = operands(step[part], Kind::And);
      for (std::size_t k = 0; k < conjuncts.size() && conjuncts.size() <= kMostConjuncts; ++k) {
        visit(i, conjuncts[k], [&, part, k](bool with_later) {
          std::vector<Term> parts(step.parts().begin(),
                                  with_later ? step.parts().end() : step.parts().begin() + part + 1);
          parts[part] =
              terms.all_of({terms.all_of(Steps(conjuncts).first(k)),
                            with_later ? terms.all_of(Steps(conjuncts).subspan(k + 1)) : terms.truth(true)});
          return tidy(terms, terms.remake(step, parts));
        });
      }
    }
  }
}

/// The path with a condition moved from step `from` to the end of its first `to` steps. If it may raise an
/// error, it goes behind a test that it would have been reached.
Term with_condition_moved(Scene& scene, const PathSite& site, std::size_t from, std::size_t to,
                          Term condition, const auto& step_without) {
  Terms& terms = scene.terms;
  const Steps between = site.from(to).first(from - to);
  const Term guard = scene.needs_guard(condition)
                         ? terms.exists(join_steps(terms, {between, {{step_without(false)}}}))
                         : terms.truth(true);
  return join_steps(terms, {{{filtered(terms, site.first(to), {guard, condition})}},
                            between,
                            {{step_without(true)}},
                            site.from(from + 1)});
}

/// A condition on a node's parent, as that parent would put it. Null if it is about more than the parent.
Term seen_from_parent(Terms& terms, Term condition) {
  if (condition.is(Kind::Not) || condition.is(Kind::And) || condition.is(Kind::Or)) {
    std::vector<Term> parts;
    for (Term part : condition.parts()) {
      parts.push_back(seen_from_parent(terms, part));
      if (!parts.back()) return {};
    }
    return terms.remake(condition, parts);
  }
  const bool compares = condition.is(Kind::Operator) && condition.arity() == 2 && is_invariant(condition[1]);
  if (!compares && !condition.is(Kind::Exists)) return {};
  const std::vector<Term> steps = steps_of(condition[0]);
  if (!is_step_on(steps[0], Axis::Parent) || has_positions(steps[0])) return {};
  const Term self = on_axis(terms, Axis::Self, steps[0]);
  const Steps rest = Steps(steps).subspan(1);
  const Term path =
      is_bare_step(self, Axis::Self) ? join_steps(terms, {rest}) : join_steps(terms, {{{self}}, rest});
  return compares ? terms.remake(condition, {path, condition[1]}) : reaches_some(terms, path);
}

/// A test that starts with `ancestor::a[c]`, as a condition on that `a`.
Term seen_from_ancestor(Terms& terms, Term condition) {
  std::vector<Term> steps = steps_of(condition[0]);
  if (condition.is(Kind::Operator) && steps[0].arity() == 1) {
    return terms.remake(condition, {join_steps(terms, {Steps(steps).subspan(1)}), condition[1]});
  }
  steps[0] = make_step(terms, Axis::Self, terms.self(), predicates_of(steps[0]));
  return condition.is(Kind::Operator) ? terms.remake(condition, {terms.sequence(steps), condition[1]})
                                      : reaches_some(terms, terms.sequence(steps));
}

bool is_named_ancestor_test(Term condition) {
  const bool compares = condition.is(Kind::Operator) && condition.arity() == 2 && is_invariant(condition[1]);
  if (!compares && !condition.is(Kind::Exists)) return false;
  const Term first = steps_of(condition[0])[0];
  return (is_step_on(first, Axis::Ancestor) || is_step_on(first, Axis::Parent)) && first[0].is(Kind::Label) &&
         !has_positions(first);
}

}  // namespace

/// A condition that is the same at every node is tested once, near the start:
/// `/site/people/person[//price > 600]` is `/site[//price > 600]/people/person`.
void propose_hoisting(Scene& scene, const PathSite& site) {
  Terms& terms = scene.terms;
  const std::size_t start = site.steps[0].is(Kind::Root) ? 1 : 0;
  for_each_conjunct(terms, site, [&](std::size_t i, Term condition, const auto& step_without) {
    if (!is_invariant(condition) || !site.steps[start].is(Kind::Step) ||
        (i == start && is_step_on(site.steps[i], Axis::Self)))
      return;
    const RewriteStep why{"hoist", "{} is the same at every node, so it is tested once", {condition}};
    for (std::size_t to = i + 1; to-- > start;) {
      if (to == start || !is_any_depth(site.steps[to - 1])) {
        scene.propose(site.position, with_condition_moved(scene, site, i, to, condition, step_without), why);
      }
    }
    if (site.test && start == 0 && !scene.needs_guard(site.path)) {
      const Term rest = join_steps(terms, {site.first(i), {{step_without(true)}}, site.from(i + 1)});
      scene.propose(*site.test, terms.all_of({condition, terms.exists(rest)}), why, Effect::Enabling);
    }
  });
}

/// Going down and up again is a filter: `person/profile/age/ancestor::person` is `person[profile/age]`.
void propose_downward_steps(Scene& scene, const PathSite& site) {
  Terms& terms = scene.terms;
  for (std::size_t i = 1; i < site.steps.size(); ++i) {
    const Term up = site.steps[i];
    const bool parent = is_step_on(up, Axis::Parent);
    if ((!parent && !is_step_on(up, Axis::Ancestor)) || has_positions(up) || site.types[i + 1].empty())
      continue;
    const auto offer = [&](Steps before, Steps below) {
      const Term stop = filtered(terms, before, {terms.exists(join_steps(terms, {below}))});
      const Term path =
          join_steps(terms, {{{filtered(terms, steps_of(stop), predicates_of(up))}}, site.from(i + 1)});
      scene.propose(site.position, path,
                    {"upward-to-filter", "a filter on the way down does the work of {}", {up}},
                    Effect::Enabling);
    };
    const TypeSet landing = scene.after(site.types[i], without_predicates(terms, up));
    for (std::size_t turn = i; turn-- > 0 && goes_down(site.steps[turn]);) {
      const Steps below = site.from(turn).first(i - turn);
      const bool slashes = turn > 0 && is_any_depth(site.steps[turn - 1]);
      const bool descendant =
          is_step_on(site.steps[turn], Axis::Descendant) && !has_positions(site.steps[turn]);
      if (slashes || descendant) {
        // The nodes on the way down have no step of their own yet.
        const Term test =
            !up[0].is(Kind::Self) || landing.has(TypeGraph::kRoot) ? up[0] : terms.make(Kind::AnyLabel);
        const std::size_t start = slashes ? turn - 1 : turn;
        const Axis axis = !test.is(Kind::Self) && !site.types[start].meets(landing) ? Axis::Descendant
                                                                                    : Axis::DescendantOrSelf;
        const Term way = join_steps(terms, {site.first(start), {{make_step(terms, axis, test)}}});
        std::vector<Term> rest(site.steps.begin() + (parent ? turn : start), site.steps.begin() + i);
        if (parent && descendant) rest[0] = on_axis(terms, Axis::Child, rest[0]);
        offer(steps_of(way), rest);
      }
      if (turn > 0 && !slashes && site.steps[turn - 1].is(Kind::Step) &&
          (up[0] == site.steps[turn - 1][0] || !up[0].is(Kind::Label))) {
        if (parent || up[0].is(Kind::Label)) offer(site.first(turn), below);
      }
      if (parent) break;
    }
  }
}

/// A condition on a parent or an ancestor is tested there, on the way down: `*/item[parent::asia]` is
/// `*[self::asia]/item`, and `//city[ancestor::country[c]]` is `//country[c]//city`.
void propose_earlier_filter(Scene& scene, const PathSite& site) {
  Terms& terms = scene.terms;
  for_each_conjunct(terms, site, [&](std::size_t i, Term condition, const auto& step_without) {
    const Term step = site.steps[i];
    if (i == 0 || !goes_down(step)) return;
    const RewriteStep why{"earlier-filter", "{} is tested on the way down", {condition}};
    const bool child = is_step_on(step, Axis::Child) || is_step_on(step, Axis::Attribute);
    if (const Term above =
            child && !is_any_depth(site.steps[i - 1]) ? seen_from_parent(terms, condition) : Term()) {
      return scene.propose(site.position, with_condition_moved(scene, site, i, i, above, step_without), why,
                           Effect::Enabling);
    }
    if (!is_named_ancestor_test(condition)) return;
    const Term up = steps_of(condition[0])[0];
    const Term above = seen_from_ancestor(terms, condition);
    for (std::size_t to = i; to > 0 && site.steps[to - 1].is(Kind::Step); --to) {
      if (site.steps[to - 1][0] != up[0]) continue;
      return scene.propose(site.position, with_condition_moved(scene, site, i, to, above, step_without), why,
                           Effect::Enabling);
    }
    // The ancestor has no step of its own yet.
    const bool slashes = is_any_depth(site.steps[i - 1]);
    if (!slashes && !is_step_on(step, Axis::Descendant)) return;
    const Axis axis = is_step_on(up, Axis::Parent) ? Axis::Child : Axis::Descendant;
    if (has_positions(step) || is_step_on(step, Axis::Attribute)) return;
    const Term guard = scene.needs_guard(above) ? terms.exists(on_axis(terms, axis, step_without(false)))
                                                : terms.truth(true);
    const Term ancestor = tidy(terms, make_step(terms, Axis::Descendant, up[0], {guard, above}));
    scene.propose(site.position,
                  join_steps(terms, {site.first(slashes ? i - 1 : i),
                                     {{ancestor, on_axis(terms, axis, step_without(true))}},
                                     site.from(i + 1)}),
                  why, Effect::Enabling);
  });
}

/// A cheap and selective condition goes first, unless it may need the others as guards.
void propose_predicate_order(Scene& scene, const PathSite& site) {
  Terms& terms = scene.terms;
  for_each_conjunct(terms, site, [&](std::size_t i, Term condition, const auto& step_without) {
    if (has_positions(site.steps[i]) || step_without(false).arity() == 1 || scene.needs_guard(condition))
      return;
    const Term rest = step_without(true);
    std::vector<Term> parts{rest[0], condition};
    parts.insert(parts.end(), rest.parts().begin() + 1, rest.parts().end());
    scene.propose(site.position_of(i), terms.remake(rest, parts),
                  {"reorder", "{} rules out the most for the least work", {condition}}, Effect::Respelling);
  });
}

}  // namespace equipath::xpath
