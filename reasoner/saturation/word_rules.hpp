#pragma once

#include <boost/container/small_vector.hpp>
#include <boost/unordered/unordered_flat_map.hpp>
#include <cstdint>
#include <deque>
#include <vector>

#include "model/budget.hpp"
#include "model/catalog.hpp"
#include "model/inclusion.hpp"
#include "model/labels.hpp"

namespace equipath {

using PatternId = std::uint32_t;

/// Some paths and all that comes before a letter in them, as the states of one automaton. For words this is
/// their trie.
class Patterns {
 public:
  static constexpr PatternId kSelf = 0;
  static constexpr PatternId kNothing = 1;

  explicit Patterns(Terms& terms);
  /// Adds to a table that it leaves unchanged.
  explicit Patterns(const Patterns* base) : base_(base), first_(base->size()), wildcards_(base->wildcards_) {}

  /// After OutOfBudget the table is of no use.
  PatternId add(Terms& terms, Term path, Budget& budget);
  std::size_t size() const { return first_ + paths_.size(); }
  Term path(PatternId id) const { return id < first_ ? base_->path(id) : paths_[id - first_]; }
  /// Those that spell the empty word.
  std::vector<PatternId> initial() const;

  /// Visits each letter that may follow `from`, with the pattern that it leads to.
  template <typename Visit>
  void for_each_step(PatternId from, const Visit& visit) const {
    if (from < first_) base_->for_each_step(from, visit);
    if (const auto found = exits_.find(from); found != exits_.end()) {
      for (const auto& [letter, to] : found->second) visit(letter, to);
    }
  }
  /// Visits the letter itself, and each wildcard here that covers it.
  template <typename Visit>
  void for_each_reading(Term letter, const Visit& visit) const {
    visit(letter);
    for (Term wildcard : wildcards_) {
      if (wildcard != letter && covers(wildcard, letter)) visit(wildcard);
    }
  }
  /// Visits each pattern that includes `from.letter`.
  template <typename Visit>
  void step(PatternId from, Term letter, const Visit& visit) const {
    if (from < first_) base_->step(from, letter, visit);
    for_each_reading(letter, [&](Term edge) {
      const auto found = steps_.find({from, edge.node()});
      if (found == steps_.end()) return;
      for (PatternId to : found->second) visit(to);
    });
  }

 private:
  const PatternId* find(Term path) const;

  const Patterns* base_ = nullptr;
  PatternId first_ = 0;
  std::vector<Term> paths_;
  std::vector<PatternId> initial_;
  std::vector<Term> wildcards_;
  boost::unordered_flat_map<const Term::Node*, PatternId> ids_;
  boost::unordered_flat_map<std::pair<PatternId, const Term::Node*>,
                            boost::container::small_vector<PatternId, 2>>
      steps_;
  boost::unordered_flat_map<PatternId, boost::container::small_vector<std::pair<Term, PatternId>, 1>> exits_;
};

/// An inclusion whose right side is a word, or Nothing.
struct WordRule {
  Inclusion inclusion;
  Term constraint;
  std::int32_t index;  // among the constraint's inclusions
};

/// Rules that hold at one node, by their left sides.
class RuleSet {
 public:
  explicit RuleSet(Terms& terms) : patterns_(terms) {}

  void add(Terms& terms, const WordRule& rule, Budget& budget);
  const Patterns& patterns() const { return patterns_; }
  const std::vector<WordRule>& rules() const { return rules_; }
  std::span<const std::uint32_t> rules_from(PatternId left) const {
    return left < by_left_.size() ? by_left_[left] : std::span<const std::uint32_t>();
  }

 private:
  Patterns patterns_;
  std::vector<WordRule> rules_;
  std::vector<std::vector<std::uint32_t>> by_left_;
};

/// A catalog's word rules, by scope.
class WordRules {
 public:
  WordRules(Terms& terms, const Catalog& catalog);

  /// Null if there are none.
  const RuleSet* in_scope(Term scope) const;
  const std::vector<Term>& scopes() const { return scopes_; }

 private:
  std::vector<Term> scopes_;
  std::deque<RuleSet> sets_;
  boost::unordered_flat_map<const Term::Node*, RuleSet*> by_scope_;
};

/// A path's patterns take room and time cubic in how its stars nest, so a deeper one is left to other
/// methods.
inline bool nests_too_deeply(Term path) {
  constexpr std::size_t kDeepestPattern = 64;
  return path.node()->depth > kDeepestPattern && !is_word(path);
}

}  // namespace equipath
