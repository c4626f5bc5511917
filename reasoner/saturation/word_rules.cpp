#include "reasoner/saturation/word_rules.hpp"

#include <algorithm>

#include "model/polling.hpp"

namespace equipath {

Patterns::Patterns(Terms& terms) {
  for (Term path : {terms.self(), terms.make(Kind::Nothing)}) {
    ids_.emplace(path.node(), size());
    paths_.push_back(path);
  }
  initial_.push_back(kSelf);
}

const PatternId* Patterns::find(Term path) const {
  if (const auto found = ids_.find(path.node()); found != ids_.end()) return &found->second;
  return base_ != nullptr ? base_->find(path) : nullptr;
}

PatternId Patterns::add(Terms& terms, Term path, Budget& budget) {
  const auto number = [&](Term pattern) -> PatternId {
    if (const PatternId* known = find(pattern)) return *known;
    ids_.emplace(pattern.node(), size());
    paths_.push_back(pattern);
    return size() - 1;
  };
  PatternId next = size();
  const PatternId id = number(path);
  for (; next < size(); ++next) {
    poll_for(budget, this->path(next).size());
    if (spells_empty_word(this->path(next))) initial_.push_back(next);
    for (const LastStep& last : last_steps(terms, this->path(next))) {
      const PatternId before = number(last.before);
      steps_[{before, last.letter.node()}].push_back(next);
      exits_[before].emplace_back(last.letter, next);
      if (is_edge(last.letter) && !last.letter.is(Kind::Label) &&
          std::ranges::count(wildcards_, last.letter) == 0) {
        wildcards_.push_back(last.letter);
      }
    }
  }
  return id;
}

std::vector<PatternId> Patterns::initial() const {
  std::vector<PatternId> all = base_ != nullptr ? base_->initial() : std::vector<PatternId>();
  all.insert(all.end(), initial_.begin(), initial_.end());
  return all;
}

void RuleSet::add(Terms& terms, const WordRule& rule, Budget& budget) {
  const PatternId left = patterns_.add(terms, rule.inclusion.left, budget);
  by_left_.resize(patterns_.size());
  by_left_[left].push_back(rules_.size());
  rules_.push_back(rule);
}

WordRules::WordRules(Terms& terms, const Catalog& catalog) {
  Budget budget = Budget::unlimited();
  for (Term constraint : catalog.core_constraints()) {
    std::int32_t index = -1;
    for (const Inclusion& inclusion : inclusions(terms, constraint)) {
      ++index;
      if (!is_word(inclusion.right) && !inclusion.right.is(Kind::Nothing)) continue;
      if (nests_too_deeply(inclusion.left)) continue;
      RuleSet*& set = by_scope_[inclusion.scope.node()];
      if (set == nullptr) {
        set = &sets_.emplace_back(terms);
        scopes_.push_back(inclusion.scope);
      }
      set->add(terms, {inclusion, constraint, index}, budget);
    }
  }
}

const RuleSet* WordRules::in_scope(Term scope) const {
  const auto found = by_scope_.find(scope.node());
  return found == by_scope_.end() ? nullptr : found->second;
}

}  // namespace equipath
