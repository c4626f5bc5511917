#include "reasoner/chase/context.hpp"

#include <algorithm>

#include "model/core.hpp"
#include "model/labels.hpp"
#include "reasoner/chase/rules.hpp"

namespace equipath::chase {
namespace {

constexpr std::size_t kMostLabelsInFocus = 64;
constexpr int kGenerationsForWildcards = 2;

/// Whether a test in the term has a wildcard that leads down, and so could be met by any required edge.
bool tests_wildcard(Term term, bool in_test) {
  if (term.is(Kind::Inverse) || !(term.contains(Kind::AnyLabel) || term.contains(Kind::AnyAttribute)))
    return false;
  if (is_edge(term)) return in_test;
  in_test = in_test || term.is(Kind::Exists) || term.is(Kind::Some);
  return std::ranges::any_of(term.parts(), [&](Term part) { return tests_wildcard(part, in_test); });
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
  const auto [found, is_new] = automata_[backwards ? 1 : 0].try_emplace(path, path, backwards);
  if (is_new) spend(found->second.size());
  return found->second;
}

const Automaton::States& Context::crossing(const Automaton& automaton, Automaton::State state, Term path,
                                           bool backwards) {
  const std::tuple key(&automaton, state, path.node(), backwards);
  if (const auto known = crossings_.find(key); known != crossings_.end()) return known->second;
  spend(path.size());
  const std::vector<Automaton::States> outcomes =
      automaton.read({automaton.closure({state})}, path, backwards, budget);
  Automaton::States common = outcomes.empty() ? Automaton::States() : outcomes[0];
  for (const Automaton::States& states : outcomes) {
    std::erase_if(common, [&](Automaton::State one) { return !std::ranges::binary_search(states, one); });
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
  wildcard_in_focus_ = wildcard_in_focus_ || tests_wildcard(term, false);
}

bool Context::helps(Term condition, int generation) const {
  if (!bounds.focused || (wildcard_in_focus_ && generation <= kGenerationsForWildcards)) return true;
  bool in_focus = !condition.contains(Kind::Label) && !condition.contains(Kind::AnyLabel);
  for_each_label(condition, [&](Term label) { in_focus = in_focus || focus_.contains(label); });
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
