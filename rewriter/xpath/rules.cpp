#include "rewriter/xpath/rules.hpp"

#include <algorithm>
#include <array>

namespace equipath::xpath {
namespace {

/// A rule may guess at each step, and each guess is as long as the path.
constexpr std::size_t kLongestGuessedPath = 200;

constexpr std::array kPathRules = {
    propose_empty_path,       propose_routes,          propose_descendant_axis,
    propose_fewer_predicates, propose_shorter_test,    propose_without_self_step,
    propose_id_step,          propose_hoisting,        propose_downward_steps,
    propose_earlier_filter,   propose_predicate_order, propose_first_node};
constexpr std::array kConditionRules = {propose_constant, propose_without_join, propose_test_for_count};

/// Finds the places where rules apply, with the types of the nodes there.
class SiteFinder {
 public:
  explicit SiteFinder(Scene& scene) : scene_(scene) {}

  void visit(Term term, const TypeSet& types, bool tested = false, bool neutral = true) {
    scene_.poll();
    if (term.is(Kind::Union)) {
      if (!is_foreign(term)) propose_fewer_branches(scene_, position_, term);
    } else if (is_path(term.kind())) {
      return visit_path(term, types, tested);
    } else if (!is_positional(term) && !term.is(Kind::True) && !term.is(Kind::False)) {
      const ConditionSite site{position_, term, types, neutral};
      for (const auto rule : kConditionRules) rule(scene_, site);
    }
    for (std::uint32_t i = 0; i < term.arity(); ++i) {
      visit_part(term, i, types, term.is(Kind::Exists));
    }
  }

 private:
  void visit_part(Term term, std::uint32_t part, const TypeSet& types, bool tested = false) {
    position_.push_back(part);
    visit(term[part], types, tested, !term.is(Kind::Or));
    position_.pop_back();
  }

  void visit_path(Term path, const TypeSet& context, bool tested) {
    // It may lead into another document, where `/` is another root.
    if (is_foreign(path) || path.arity() == 0) return;
    PathSite site{position_, path, steps_of(path), {context}};
    if (tested) site.test = Position(position_.begin(), position_.end() - 1);
    for (std::size_t i = 0; i < site.steps.size(); ++i) {
      scene_.poll();
      position_ = site.position_of(i);
      site.types.push_back(visit_step(site.steps[i], site.types.back()));
    }
    position_ = site.position;
    if (site.steps.size() > kLongestGuessedPath) return;
    for (const auto rule : kPathRules) {
      scene_.poll();
      rule(scene_, site);
    }
  }

  /// Returns the types after it.
  TypeSet visit_step(Term step, const TypeSet& before) {
    if (!step.is(Kind::Step) && !step.is(Kind::Filter)) {
      visit(step, before);
      return scene_.after(before, step);
    }
    if (step.is(Kind::Filter)) visit_part(step, 0, before);
    TypeSet types =
        scene_.after(before, step.is(Kind::Step) ? without_predicates(scene_.terms, step) : step[0]);
    for (std::uint32_t i = 1; i < step.arity() && !types.empty(); ++i) {
      visit_part(step, i, types);
      if (!is_positional(step[i])) types = scene_.types.where(types, scene_.core.condition(step[i]));
    }
    return types;
  }

  Scene& scene_;
  Position position_;
};

}  // namespace

Knowledge::Knowledge(const Catalog& catalog) : catalog(catalog), types(*catalog.types(true)), names(catalog) {
  const auto labels_of = [](Term term, std::unordered_set<Term>& labels) {
    for_each_subterm(term, [&](Term part) {
      if (part.is(Kind::Label)) labels.insert(part);
    });
  };
  for (TypeId type = 0; type < types.size(); ++type) {
    for (Term requirement : types[type].requirements) {
      if (!requirement.is(Kind::Count)) labels_of(requirement, demanded);
    }
  }
  for (Term constraint : catalog.core_constraints()) {
    if (constraint.contains(Kind::Key)) continue;
    labels_of(constraint, demanded);
    if (!constraint.contains(Kind::TextOf)) continue;
    has_references = true;
    if (constraint.contains(Kind::Inverse)) labels_of(constraint, links.emplace_back());
  }
}

Position PathSite::position_of(std::size_t step) const {
  Position below = position;
  if (path.is(Kind::Sequence)) below.push_back(step);
  return below;
}

void guess_edits(Scene& scene, const TypeSet& context) { SiteFinder(scene).visit(scene.query, context); }

}  // namespace equipath::xpath
