// Rules that find out whether there is a node without finding them all.

#include "rewriter/xpath/rules.hpp"

namespace equipath::xpath {

/// As a test, `following::a` is `following::a[1]`.
void propose_first_node(Scene& scene, const PathSite& site) {
  Terms& terms = scene.terms;
  const Term last = site.steps.back();
  if (!site.tested || !last.is(Kind::Step) || has_positions(last) || site.position.empty()) return;
  const Position outer(site.position.begin(), site.position.end() - 1);
  if (!subterm_at(scene.query, outer).is(Kind::Exists) || axis_of(last) == Axis::Attribute) return;
  const Term first = filtered(terms, site.steps, {terms.make(Kind::Number, "1")});
  scene.propose(outer, terms.exists(first), {"first-node", "one node of {} is enough", {site.path}},
                Effect::Respelling);
}

/// `count(p) > 0` is `p`, and `count(p) = 0` is `not(p)`.
void propose_test_for_count(Scene& scene, const ConditionSite& site) {
  Terms& terms = scene.terms;
  const Term comparison = site.condition;
  if (!comparison.is(Kind::Operator)) return;
  for (const std::size_t side : {0, 1}) {
    const Term count = comparison[side];
    if (!count.is(Kind::Call) || count.name() != "count" || !comparison[1 - side].is(Kind::Number)) continue;
    const Term some = terms.exists(count[0]);
    for (Term test : {some, terms.negation(some)}) {
      if (scene.core.condition(test) != scene.core.condition(comparison)) continue;
      scene.propose(site.position, test,
                    {"count-to-test", "{} only asks whether there is a node", {comparison}},
                    Effect::Respelling);
    }
  }
}

}  // namespace equipath::xpath
