// Rules that find out whether there is a node without finding them all.

#include "model/comparisons.hpp"
#include "rewriter/xpath/rules.hpp"

namespace equipath::xpath {

/// As a test, `following::a` is `following::a[1]`.
void propose_first_node(Scene& scene, const PathSite& site) {
  Terms& terms = scene.terms;
  const Term last = site.steps.back();
  if (!site.test || !last.is(Kind::Step) || has_positions(last) || axis_of(last) == Axis::Attribute) return;
  const Term first = filtered(terms, site.steps, {terms.make(Kind::Number, "1")});
  scene.propose(*site.test, terms.exists(first), {"first-node", "one node of {} is enough", {site.path}},
                Effect::Respelling);
}

/// `count(p) > 0` is `p`, and `count(following::a) < 3` is `not(following::a[3])`.
void propose_test_for_count(Scene& scene, const ConditionSite& site) {
  if (const Term test = count_as_test(scene.terms, site.condition)) {
    scene.propose(site.position, test, {"count-to-test", "{} need not count them all", {site.condition}},
                  Effect::Respelling);
  }
}

}  // namespace equipath::xpath
