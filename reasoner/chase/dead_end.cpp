#include "reasoner/chase/dead_end.hpp"

#include <algorithm>
#include <mutex>

#include "reasoner/chase/matcher.hpp"

namespace equipath {
namespace {

constexpr std::size_t kWorkToMatch = 4000;

/// Only a denial of its opposite shows these, so not finding one says nothing.
bool speaks_of_absence(Term goal) {
  using enum Kind;
  return std::ranges::any_of(std::array{Not, All, Count, Subset, Key, Difference, Least, Greatest, Program},
                             [&](Kind kind) { return goal.contains(kind); });
}

}  // namespace

struct DeadEnd::State {
  /// What is known of one goal here.
  struct Goal {
    std::vector<Term> variables;
    bool can_judge = false;
  };

  const Goal& read(Term goal) {
    const auto [known, is_new] = goals.try_emplace(goal);
    if (!is_new || speaks_of_absence(goal) || !context->has_in_focus(goal)) return known->second;
    std::vector<Term> variables = free_variables(goal);
    const bool are_here =
        std::ranges::all_of(variables, [&](Term variable) { return context->record.knows(variable); });
    return known->second = {std::move(variables), are_here};
  }

  bool holds(Term condition) {
    if (const auto known = matched.find(condition); known != matched.end()) return known->second;
    context->bounds.work = context->spent() + kWorkToMatch;
    const bool found = chase::Matcher(structure).holds(condition, chase::kRootNode);
    return matched[condition] = found;
  }

  std::unique_ptr<chase::Context> context;
  chase::Structure structure;
  std::mutex mutex;
  TermMap<Goal> goals;
  TermMap<bool> matched;
};

DeadEnd::DeadEnd(std::unique_ptr<chase::Context> context, chase::Structure structure)
    : state_(new State{std::move(context), std::move(structure)}) {}

DeadEnd::~DeadEnd() = default;

bool DeadEnd::stops(Term given, Term goal, Budget& budget) {
  const std::lock_guard lock(state_->mutex);
  state_->context->budget = budget;
  const State::Goal& asked = state_->read(goal);
  if (!asked.can_judge) return false;
  std::vector<Term> own = free_variables(given);
  std::erase_if(own, [&](Term variable) { return std::ranges::count(asked.variables, variable) > 0; });
  Terms& terms = state_->context->terms;
  try {
    return state_->holds(terms.make(Kind::Some, {terms.list(own), given})) && !state_->holds(goal);
  } catch (const chase::OutOfWork&) {
    return false;
  }
}

}  // namespace equipath
