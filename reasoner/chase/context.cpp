#include "reasoner/chase/context.hpp"

#include <algorithm>

#include "model/core.hpp"
#include "model/labels.hpp"
#include "reasoner/chase/rules.hpp"

namespace equipath::chase {
namespace {

constexpr std::size_t kMostLabelsInFocus = 64;
constexpr int kGenerationsForWildcards = 2;

bool is_wild(Term step) { return step.contains(Kind::AnyLabel) || step.contains(Kind::AnyAttribute); }

/// Calls `visit` for each wildcard in a test that leads down, and so could be met by a required edge: with
/// the label that must come after it, or with null.
template <typename Visit>
void for_each_tested_wildcard(Term term, bool in_test, const Visit& visit) {
  if (term.is(Kind::Inverse) || !is_wild(term)) return;
  if (is_edge(term) && in_test) return visit(Term());
  in_test = in_test || term.is(Kind::Exists) || term.is(Kind::Some);
  for (std::size_t i = 0; i < term.arity(); ++i) {
    const bool plain = is_edge(term[i].is(Kind::Star) ? term[i][0] : term[i]);
    const bool named = term.is(Kind::Sequence) && i + 1 < term.arity() && term[i + 1].is(Kind::Label);
    if (in_test && plain && named && is_wild(term[i])) {
      visit(term[i + 1]);
    } else {
      for_each_tested_wildcard(term[i], in_test, visit);
    }
  }
}

}  // namespace

Context::Context(const Theory& theory, Terms& terms, bool xml, Bounds bounds, Budget& budget)
    : rules(theory.chase_rules()),
      terms(terms),
      xml(xml || theory.catalog().xml()),
      types(theory.catalog().types(xml)),
      bounds(bounds),
      budget(budget),
      record(terms),
      self(terms.self()),
      text_of(terms.make(Kind::TextOf)),
      is_data(is_data_node(terms)),
      truth(terms.truth(true)),
      falsehood(terms.truth(false)) {}

const Automaton& Context::automaton(Term path, bool backwards) {
  std::unique_ptr<const Automaton>& known = automata_[backwards ? 1 : 0][path];
  if (known) return *known;
  known = std::make_unique<const Automaton>(path, backwards);
  spend(known->size());
  return *known;
}

const Automaton::States& Context::crossing(const Automaton& automaton, Automaton::State state, Term path,
                                           bool backwards) {
  const Crossing key(&automaton, state, path.node(), backwards);
  if (const auto known = crossings_.find(key); known != crossings_.end()) return known->second;
  spend(path.size());
  const std::vector<Automaton::States> outcomes =
      automaton.read({automaton.closure({state})}, path, backwards, budget);
  Automaton::States common = outcomes.empty() ? Automaton::States() : outcomes[0];
  for (const Automaton::States& states : outcomes) {
    const auto lacks = [&](Automaton::State one) { return !std::ranges::binary_search(states, one); };
    common.erase(std::remove_if(common.begin(), common.end(), lacks), common.end());
  }
  return crossings_[key] = std::move(common);
}

void Context::focus_on(Term term) {
  std::vector<Term> labels;
  for_each_label(term, [&](Term label) {
    if (focus_.insert(label).second) labels.push_back(label);
  });
  for (std::size_t i = 0; i < labels.size(); ++i) {
    for (Term source : rules.sources_of(labels[i])) {
      if (labels.size() >= kMostLabelsInFocus) break;
      if (focus_.insert(source).second) labels.push_back(source);
    }
  }
  for_each_tested_wildcard(term, false, [&](Term next) {
    if (!next || types == nullptr) {
      wildcard_in_focus_ = true;
      return;
    }
    if (!ways_to_focus_) ways_to_focus_ = types->none();
    for (TypeSet above = types->entered_by(next); !above.empty(); *ways_to_focus_ |= above)
      above = types->parents_of(above) -= *ways_to_focus_;
  });
}

bool Context::has_in_focus(Term term) const {
  bool all = true;
  for_each_label(term, [&](Term label) { all = all && focus_.contains(label); });
  for_each_tested_wildcard(term, false, [&](Term /*next*/) { all = all && wildcard_in_focus_; });
  return all;
}

bool Context::helps(Term condition, int generation) const {
  const bool early = generation <= kGenerationsForWildcards;
  if (!bounds.focused || (wildcard_in_focus_ && early)) return true;
  const bool wild = condition.contains(Kind::AnyLabel);
  bool in_focus = wild ? early && ways_to_focus_ : !condition.contains(Kind::Label);
  for_each_label(condition, [&](Term label) {
    in_focus = in_focus || focus_.contains(label) ||
               (early && ways_to_focus_ && types->entered_by(label).meets(*ways_to_focus_));
  });
  return in_focus;
}

Context::Marks::Marks(Context& context)
    : context_(context),
      stamps_(context.searches_ < context.stamps_.size() ? context.stamps_[context.searches_]
                                                         : context.stamps_.emplace_back()),
      stamp_(++context.last_stamp_) {
  ++context.searches_;
}

}  // namespace equipath::chase
