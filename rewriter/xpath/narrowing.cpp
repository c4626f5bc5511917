// Rules that let the schema say where a path can lead.

#include <algorithm>

#include "model/labels.hpp"
#include "rewriter/xpath/routes.hpp"
#include "rewriter/xpath/rules.hpp"

namespace equipath::xpath {
namespace {

constexpr std::size_t kMostBranches = 3;

/// Steps `begin` to `end` of a path, which go straight down and have no predicate before the last.
struct Descent {
  std::size_t begin = 0;
  std::size_t end = 0;
  Pattern pattern;
};

/// The longest descent that starts there. Its pattern is empty if there is none.
Descent descent_at(Terms& terms, const PathSite& site, std::size_t begin) {
  Descent descent{begin, begin};
  bool deep = false;
  for (std::size_t i = begin; i < site.steps.size() && descent.pattern.size() < Routes::kMostMoves; ++i) {
    const Term step = site.steps[i];
    if (is_any_depth(step)) {
      deep = true;
      continue;
    }
    const bool attribute = is_step_on(step, Axis::Attribute);
    const bool descendant = is_step_on(step, Axis::Descendant) && !has_positions(step);
    if (!attribute && !descendant && !is_step_on(step, Axis::Child)) break;
    const bool vague = step[0].is(Kind::Call) || (attribute && step[0].is(Kind::Self));
    descent.pattern.push_back(
        {deep || descendant, !vague ? step[0] : terms.make(attribute ? Kind::AnyAttribute : Kind::Self)});
    descent.end = i + 1;
    deep = false;
    if (step.arity() > 1 || attribute || vague || step[0].is(Kind::Self) || is_reserved_label(step[0].name()))
      break;
  }
  return descent;
}

/// Proposes other ways to write one descent.
class Narrower {
 public:
  Narrower(Scene& scene, const PathSite& site, Descent descent, TypeSet useful)
      : scene_(scene),
        terms_(scene.terms),
        site_(site),
        descent_(std::move(descent)),
        last_(site.steps[descent_.end - 1]),
        routes_(scene.types, site.types[descent_.begin], descent_.pattern, std::move(useful), scene.budget) {}

  void propose() {
    const std::vector<Term> levels = routes_.shared_levels();
    if (levels.empty()) return;
    const std::vector<std::vector<Term>> lengths = routes_.levels_by_length(kMostBranches);
    if (lengths.size() == 1) offer(spelled_out(lengths[0]));
    // What it takes to merge and sort branches that turn upwards is beyond estimating.
    if (lengths.size() > 1 && std::ranges::all_of(site_.from(descent_.end), goes_down)) offer_union(lengths);

    // A test stops at its first node, so only statistics can tell whether skipping ahead pays for the steps.
    if (site_.test && is_relative(site_.path) && scene_.knowledge.catalog.declarations().statistics.empty())
      return;

    const Term test = last_test(routes_.last_edge());
    const bool needs_owner = has_positions(last_) || is_step_on(last_, Axis::Attribute);
    // From the last level but one, a child step does all that `//` would.
    for (std::size_t depth = levels.size() - (lengths.size() == 1 ? 1 : 0); depth-- > 0;) {
      // A last `*` rules nothing out, and makes many descents of one.
      if (depth > 1 && !is_writable(levels[depth - 1])) continue;
      const auto below_levels = [&](const Pattern& rest) {
        Pattern pattern;
        for (std::size_t i = 0; i < depth; ++i) pattern.push_back({false, element_test(levels[i])});
        pattern.insert(pattern.end(), rest.begin(), rest.end());
        return pattern;
      };
      const bool jumps =
          needs_owner && depth + 1 < levels.size()
              ? offer(below_levels({{true, element_test(routes_.edge_before_last())}, {false, test}}))
              : offer(below_levels({{true, test}}));
      // Where the steps on the way matter, they stay.
      if (!jumps && depth > 0 && descent_.pattern[0].deep) offer(below_levels(descent_.pattern));
    }
  }

 private:
  bool is_writable(Term edge) const { return edge && edge.is(Kind::Label) && scene_.names.may_write(edge); }
  Term element_test(Term edge) const { return is_writable(edge) ? edge : terms_.make(Kind::AnyLabel); }
  Term last_test(Term edge) const {
    const bool wildcard = last_[0].is(Kind::AnyLabel) || last_[0].is(Kind::AnyAttribute);
    return wildcard && !has_positions(last_) && is_writable(edge) ? edge : descent_.pattern.back().test;
  }

  Pattern spelled_out(const std::vector<Term>& levels) const {
    Pattern pattern;
    for (Term edge : levels) pattern.push_back({false, element_test(edge)});
    pattern.back().test = last_test(levels.back());
    return pattern;
  }

  /// `descendant::a` means `//a`, and some stores run it faster.
  std::vector<Term> steps_for(const Pattern& pattern, bool abbreviated) const {
    std::vector<Term> steps;
    for (const Move& move : pattern) {
      const bool last = &move == &pattern.back();
      const bool attribute = last && is_step_on(last_, Axis::Attribute);
      const bool slashes = move.deep && (abbreviated || attribute || (last && has_positions(last_)));
      if (slashes && steps.empty() && descent_.begin == 0)
        steps.push_back(make_step(terms_, Axis::Self, terms_.self()));
      if (slashes) steps.push_back(make_step(terms_, Axis::DescendantOrSelf, terms_.self()));
      const Axis axis = attribute ? Axis::Attribute : move.deep && !slashes ? Axis::Descendant : Axis::Child;
      steps.push_back(last ? make_step(terms_, axis, move.test.is(Kind::Label) ? move.test : last_[0],
                                       predicates_of(last_))
                           : make_step(terms_, axis, move.test));
    }
    return steps;
  }

  Term path_with(Steps steps) const {
    const bool after_dot =
        descent_.begin == 1 && is_bare_step(site_.steps[0], Axis::Self) && !is_any_depth(steps[0]);
    return join_steps(terms_, {site_.first(after_dot ? 0 : descent_.begin), steps, site_.from(descent_.end)});
  }

  void propose_path(Term path) {
    if (path != site_.path)
      scene_.propose(site_.position, path,
                     {"narrow", "the schema lets {} lead only where {} does", {site_.path, path}},
                     Effect::Rerouting);
  }

  bool offer(const Pattern& pattern) {
    if (pattern.size() > Routes::kMostMoves || !routes_.can_become(pattern)) return false;
    propose_path(path_with(steps_for(pattern, true)));
    if (std::ranges::any_of(pattern, &Move::deep)) propose_path(path_with(steps_for(pattern, false)));
    return true;
  }

  void offer_union(const std::vector<std::vector<Term>>& lengths) {
    std::vector<Term> branches;
    for (const std::vector<Term>& levels : lengths) {
      const Pattern pattern = spelled_out(levels);
      // A wildcard could take a condition to nodes that it did not meet.
      if (scene_.needs_guard(last_) &&
          std::ranges::count(pattern, terms_.make(Kind::AnyLabel), &Move::test) > 0)
        return;
      branches.push_back(path_with(steps_for(pattern, true)));
    }
    propose_path(terms_.either(branches));
  }

  Scene& scene_;
  Terms& terms_;
  const PathSite& site_;
  Descent descent_;
  Term last_;
  Routes routes_;
};

}  // namespace

/// A path that the schema does not allow is empty: `//person//bidder` is `/..`.
void propose_empty_path(Scene& scene, const PathSite& site) {
  if (!site.types.back().empty()) return;
  scene.propose(site.position, scene.terms.make(Kind::Nothing),
                {"empty", "{} can lead nowhere", {site.path}});
}

/// `//` and `*` become the steps that they can stand for, or the other way round if the store prefers that:
/// `//open_auction//increase` is `/site/open_auctions/open_auction/bidder/increase`, and
/// `/site/open_auctions/descendant::increase`. A new path reaches no node that the old one did not.
void propose_routes(Scene& scene, const PathSite& site) {
  if (site.types.back().empty() || scene.knowledge.catalog.declarations().schemas.empty()) return;
  for (std::size_t begin = 0; begin < site.steps.size();) {
    Descent descent = descent_at(scene.terms, site, begin);
    begin = std::max(begin + 1, descent.end);
    const auto is_exact = [](const Move& move) { return !move.deep && move.test.is(Kind::Label); };
    if (descent.pattern.size() <= 1 && std::ranges::all_of(descent.pattern, is_exact)) continue;
    const Term rest = scene.core.path(scene.terms.sequence(site.from(descent.end)));
    TypeSet useful = site.types[descent.end] & scene.types.before(site.types.back(), rest);
    Narrower(scene, site, std::move(descent), std::move(useful)).propose();
  }
}

/// `//a[c]` is `/descendant::a[c]`, unless c depends on positions.
void propose_descendant_axis(Scene& scene, const PathSite& site) {
  for (std::size_t i = 0; i + 1 < site.steps.size(); ++i) {
    const Term next = site.steps[i + 1];
    if (!is_any_depth(site.steps[i]) || !is_step_on(next, Axis::Child) || has_positions(next)) continue;
    const Term step = on_axis(scene.terms, Axis::Descendant, next);
    const std::size_t kept = i == 1 && is_bare_step(site.steps[0], Axis::Self) ? 0 : i;
    scene.propose(
        site.position, join_steps(scene.terms, {site.first(kept), {{step}}, site.from(i + 2)}),
        {"descendant-axis", "{} goes straight to its nodes, without listing all others first", {step}},
        Effect::Respelling);
  }
}

}  // namespace equipath::xpath
