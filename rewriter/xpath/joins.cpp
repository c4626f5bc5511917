// Rules for a join, `near = far`, between a path from the context node and a path from the root.

#include <algorithm>

#include "model/labels.hpp"
#include "rewriter/xpath/routes.hpp"
#include "rewriter/xpath/rules.hpp"

namespace equipath::xpath {
namespace {

constexpr std::size_t kMostInverses = 6;

bool is_equality(Term condition) { return condition.is(Kind::Operator) && condition.name() == "="; }

/// A condition that only compares `key` for equality with what is the same everywhere, with `other` in its
/// place. Null for any other.
Term with_key_replaced(Terms& terms, Term condition, Term key, Term other) {
  if (condition.is(Kind::Or)) {
    std::vector<Term> choices;
    for (Term choice : condition.parts()) {
      choices.push_back(with_key_replaced(terms, choice, key, other));
      if (!choices.back()) return {};
    }
    return terms.any_of(choices);
  }
  if (!is_equality(condition) || (condition[0] != key && condition[1] != key)) return {};
  const Term value = condition[condition[0] == key ? 1 : 0];
  return is_invariant(value) && !may_raise(condition) ? terms.remake(condition, {other, value}) : Term();
}

/// The attribute steps that id() might look up.
bool might_be_id(const Scene& scene, Term step) {
  if (!scene.ids || !is_step_on(step, Axis::Attribute) || step.arity() > 1) return false;
  return std::ranges::any_of(scene.knowledge.catalog.declarations().id_attributes, [&](Term path) {
    bool found = false;
    for_each_subterm(path, [&](Term part) { found = found || part == step[0]; });
    return found;
  });
}

Term id_path(Terms& terms, Term values, Term element, Parts predicates) {
  return terms.sequence(
      {terms.make(Kind::Call, "id", {values}), make_step(terms, Axis::Self, element[0], predicates)});
}

class JoinRules {
 public:
  JoinRules(Scene& scene, const ConditionSite& site, Term near, Term far)
      : scene_(scene), terms_(scene.terms), site_(site), near_(near), far_(far), steps_(steps_of(far)) {
    filtered_ = std::ranges::find_if(steps_, [](Term step) { return step.arity() > 1; }) - steps_.begin();
  }

  void propose() {
    by_extent();
    by_key(near_, "key-join", "each value of {} is a key, so the join needs no look-up: {}");
    by_locality();
    by_inverse();
    by_id();
  }

 private:
  void offer(Term condition, const char* rule, const char* why, Term subject) {
    scene_.propose(site_.position, condition, {rule, why, {subject, condition}}, Effect::Enabling);
  }

  /// A reference always finds its target: `personref/@person = //person/@id` is `personref/@person`.
  void by_extent() {
    if (!scene_.knowledge.has_references && filtered_ < steps_.size()) return;
    offer(reaches_some(terms_, near_), "extent-join",
          "{} has a match for every value, so it is enough to test {}", far_);
  }

  /// `r = //person[@id = "p"]/@id` is `r = "p"`.
  void by_key(Term subject, const char* rule, const char* why) {
    if (filtered_ == steps_.size() || steps_[filtered_].arity() != 2) return;
    const Term condition = steps_[filtered_][1];
    // The path to the key, whichever it is, is the side of the comparison that starts at the filtered node.
    const Term sample = condition.is(Kind::Or) ? condition[0] : condition;
    if (!is_equality(sample)) return;
    const Term key = sample[is_relative(sample[0]) ? 0 : 1];
    if (subject == near_ && key != join_steps(terms_, {Steps(steps_).subspan(filtered_ + 1)})) return;
    if (const Term direct = with_key_replaced(terms_, condition, key, subject))
      offer(direct, rule, why, subject == near_ ? near_ : far_);
  }

  /// The paths of one or two steps from here that a constraint mentions together with the end of `far`.
  std::vector<Term> back_references() const {
    std::vector<Term> paths;
    const Term wanted = steps_.back()[0];
    const auto step_into = [&](TypeId type) {
      const Term edge = scene_.types[type].edge;
      return make_step(terms_, is_attribute_label(edge.name()) ? Axis::Attribute : Axis::Child, edge);
    };
    const auto is_leaf = [&](TypeId type) {
      const TypeSet& children = scene_.types[type].children;
      return !children.meets(scene_.types.elements()) && !children.meets(scene_.types.attributes());
    };
    for (const std::unordered_set<Term>& labels : scene_.knowledge.links) {
      scene_.budget.poll();
      if (!labels.contains(wanted) || !labels.contains(steps_of(near_).back()[0])) continue;
      const auto for_each_mentioned = [&](TypeId parent, const auto& visit) {
        scene_.types[parent].children.for_each([&](TypeId child) {
          const Term edge = scene_.types[child].edge;
          if (labels.contains(edge) && scene_.names.may_write(edge)) visit(child);
        });
      };
      const auto add = [&](Term path) {
        if (path != near_ && std::ranges::count(paths, path) == 0) paths.push_back(path);
      };
      site_.types.for_each([&](TypeId here) {
        for_each_mentioned(here, [&](TypeId child) {
          for_each_mentioned(child, [&](TypeId leaf) {
            if (is_leaf(leaf)) add(terms_.sequence({step_into(child), step_into(leaf)}));
          });
          if (is_leaf(child)) add(step_into(child));
        });
      });
      if (scene_.knowledge.catalog.declarations().schemas.empty()) guess_from_labels(labels, add);
    }
    // A symmetric reference, or one that goes by the same attribute, is the likeliest.
    std::ranges::stable_partition(paths, [&](Term path) { return steps_of(path).back() == steps_.back(); });
    paths.resize(std::min(paths.size(), kMostInverses));
    return paths;
  }

  /// Without a schema, any attribute of a constraint, on any of its elements.
  void guess_from_labels(const std::unordered_set<Term>& labels, const auto& add) const {
    std::vector<Term> sorted(labels.begin(), labels.end());
    std::erase_if(sorted, [&](Term label) { return !scene_.names.may_write(label); });
    std::ranges::sort(sorted, {}, &Term::name);
    for (Term attribute : sorted) {
      const Term last = make_step(terms_, Axis::Attribute, attribute);
      if (!is_attribute_label(attribute.name()) || last == steps_of(near_).back()) continue;
      add(last);
      for (Term element : sorted) {
        const Term first = make_step(terms_, Axis::Child, element);
        const bool on_far_path =
            std::ranges::count(Steps(steps_).first(steps_.size() - std::min<std::size_t>(steps_.size(), 2)),
                               element, [](Term step) { return step.arity() > 0 ? step[0] : step; }) > 0;
        if (!is_attribute_label(element.name()) && !on_far_path) add(terms_.sequence({first, last}));
      }
    }
  }

  /// Whoever refers to this node is referred to by it: `@code = //country/border/@country` is
  /// `border/@country`, and `@code = //country[@code = "D"]/border/@country` is `border/@country = "D"`.
  void by_inverse() {
    for (Term back : back_references()) {
      const char* why = "the references in {} have an inverse, which is nearer: {}";
      filtered_ == steps_.size() ? offer(terms_.exists(back), "inverse-join", why, far_)
                                 : by_key(back, "inverse-join", why);
    }
  }

  /// Whether every element with the name of that step is one that `far` meets there.
  bool meets_all_namesakes(std::size_t index) const {
    Pattern pattern;
    bool deep = false;
    for (Term step : Steps(steps_).subspan(1, index)) {
      if (!is_any_depth(step)) {
        if (!is_step_on(step, Axis::Child) && !is_step_on(step, Axis::Descendant)) return false;
        pattern.push_back({deep || is_step_on(step, Axis::Descendant), step[0]});
      }
      deep = is_any_depth(step);
    }
    if (pattern.size() > Routes::kMostMoves) return false;
    return Routes(scene_.types, scene_.types.only(TypeGraph::kRoot), pattern, scene_.types.any(),
                  scene_.budget)
        .can_become({{true, steps_[index][0]}});
  }

  /// Whether a step of `far` can be taken from elsewhere, with those after it.
  bool is_movable(std::size_t index) const {
    const Term step = steps_[index];
    if (index > filtered_ || !goes_down(step) || is_step_on(step, Axis::Attribute) ||
        !step[0].is(Kind::Label) || has_positions(step))
      return false;
    return !scene_.needs_guard(far_) || meets_all_namesakes(index);
  }

  /// The match is this node, or lies above or below it: `@country = //country[c]/@code` is
  /// `ancestor::country[c]`, and `@code = //province/@country` is `descendant::province/@country`.
  void by_locality() {
    const char* why = "a match in {} can only be close by: {}";
    for (std::size_t i = 1; i < steps_.size(); ++i) {
      if (!is_movable(i)) continue;
      const Term bare = without_predicates(terms_, steps_[i]);
      const Steps rest = Steps(steps_).subspan(i + 1);
      for (const Axis axis : {Axis::Self, Axis::Ancestor, Axis::Descendant}) {
        const TypeSet reached = scene_.after(site_.types, on_axis(terms_, axis, bare));
        if (reached.empty() || (axis == Axis::Ancestor && i + 2 < steps_.size() && i < filtered_)) continue;
        const bool stays = axis == Axis::Self && reached == site_.types;
        const Term step = stays ? make_step(terms_, axis, terms_.self(), predicates_of(steps_[i]))
                                : on_axis(terms_, axis, steps_[i]);
        const Term local = join_steps(terms_, {{{step}}, rest});
        if (axis == Axis::Ancestor) {
          offer(terms_.exists(step), "local-join", why, far_);
          offer(terms_.all_of({terms_.exists(step), reaches_some(terms_, near_)}), "local-join", why, far_);
        } else {
          offer(reaches_some(terms_, local), "local-join", why, far_);
        }
        const Term compared = stays && step.arity() == 1 ? join_steps(terms_, {rest}) : local;
        offer(terms_.remake(site_.condition, {near_, compared}), "local-join", why, far_);
      }
    }
  }

  /// `@person = //person[c]/@id` is `id(@person)/self::person[c]`.
  void by_id() {
    const std::size_t owner = steps_.size() - 2;
    if (steps_.size() < 3 || !might_be_id(scene_, steps_.back()) || !is_movable(owner)) return;
    offer(terms_.exists(id_path(terms_, near_, steps_[owner], predicates_of(steps_[owner]))), "id-join",
          "the store has an index for {}: {}", far_);
  }

  Scene& scene_;
  Terms& terms_;
  const ConditionSite& site_;
  Term near_;
  Term far_;
  std::vector<Term> steps_;
  std::size_t filtered_ = 0;  // the first of them that has a predicate
};

}  // namespace

void propose_without_join(Scene& scene, const ConditionSite& site) {
  if (!is_equality(site.condition)) return;
  for (const std::size_t side : {0, 1}) {
    const Term near = site.condition[side];
    const Term far = site.condition[1 - side];
    if (!is_relative(near) || is_foreign(near) || is_foreign(far) || !is_invariant(far)) continue;
    if (far.is(Kind::Sequence) && far[0].is(Kind::Root)) {
      JoinRules(scene, site, near, far).propose();
    } else if (far.is(Kind::Union)) {
      scene.propose(
          site.position, reaches_some(scene.terms, near),
          {"extent-join", "{} has a match for every value, so it is enough to test {}", {far, near}},
          Effect::Enabling);
    }
  }
}

/// `//person[@id = v]` is `id(v)/self::person`, where v is the same everywhere.
void propose_id_step(Scene& scene, const PathSite& site) {
  if (!scene.ids || !site.steps[0].is(Kind::Root)) return;
  const auto step = std::ranges::find_if(site.steps, [](Term one) { return one.arity() > 1; });
  if (step == site.steps.end() || has_positions(*step) || !is_equality((*step)[1])) return;
  for (const std::size_t side : {0, 1}) {
    const Term values = (*step)[1][1 - side];
    if (!might_be_id(scene, (*step)[1][side]) || !is_invariant(values) || may_raise(values) ||
        xpath_type(values) == XPathType::Unknown)
      continue;
    const Term found = id_path(scene.terms, values, *step, step->parts().subspan(2));
    scene.propose(site.position,
                  join_steps(scene.terms, {{{found}}, site.from(step - site.steps.begin() + 1)}),
                  {"id-join", "the store has an index for {}: {}", {(*step)[1][side], found}});
  }
}

}  // namespace equipath::xpath
