#pragma once

#include <deque>
#include <functional>
#include <optional>
#include <tuple>

#include "model/automaton.hpp"
#include "model/budget.hpp"
#include "reasoner/chase/record.hpp"
#include "reasoner/theory.hpp"

namespace equipath::chase {

/// How far a chase goes.
struct Bounds {
  int generations;   // how many constraints in a row may each add nodes
  int splits;        // how many cases may nest
  std::size_t work;  // in steps of matching
  bool focused;      // adds no required edge that the goal cannot see, so an open branch is no model
};

/// Thrown when the work is used up.
struct OutOfWork {};

struct JoinPlan;

/// What the branches of one chase share.
class Context {
 public:
  Context(const Theory& theory, Terms& terms, bool xml, Bounds bounds, Budget& budget);

  void spend(std::size_t work = 1) {
    if (work_ += work; work_ > bounds.work) throw OutOfWork{};
    if (work_ >= next_poll_) {
      next_poll_ = work_ + kWorkPerPoll;
      budget.get().poll();
    }
  }
  std::size_t spent() const { return work_; }

  const Automaton& automaton(Term path, bool backwards);
  /// The states that an automaton can reach from `state` whichever word of `path` it reads.
  /// They stay valid until the next call.
  const Automaton::States& crossing(const Automaton& automaton, Automaton::State state, Term path,
                                    bool backwards);

  /// Makes the labels of a term, and those that can give them, what a focused chase looks for.
  void focus_on(Term term);
  /// Whether focusing on a term would change nothing.
  bool has_in_focus(Term term) const;
  /// Whether a condition that asks for new nodes could help with what is in focus.
  bool helps(Term condition, int generation) const;

  /// Marks for one search of a product, which nested searches leave alone.
  class Marks {
   public:
    explicit Marks(Context& context);
    ~Marks() { --context_.searches_; }
    Marks(const Marks&) = delete;
    Marks& operator=(const Marks&) = delete;
    bool first_visit(std::size_t place) {
      if (place >= kMostStamps) return far_.insert(place).second;
      if (place >= stamps_.size()) stamps_.resize(2 * place + 64);
      return std::exchange(stamps_[place], stamp_) != stamp_;
    }

   private:
    Context& context_;
    std::vector<std::uint32_t>& stamps_;
    std::uint32_t stamp_;
    // A long path on a large structure has far more places than it visits.
    static constexpr std::size_t kMostStamps = std::size_t{1} << 17;
    boost::unordered_flat_set<std::size_t> far_;
  };

  const ChaseRules& rules;
  Terms& terms;
  const bool xml;
  const TypeGraph* const types;
  Bounds bounds;
  std::reference_wrapper<Budget> budget;
  Record record;
  const Term self;
  const Term text_of;
  const Term is_data;
  const Term truth;
  const Term falsehood;
  TermMap<std::shared_ptr<const JoinPlan>> join_plans;
  /// Something was left undone for a bound, so an open branch may yet close.
  bool cut_short = false;

 private:
  static constexpr std::size_t kWorkPerPoll = 16;

  std::size_t work_ = 0;
  std::size_t next_poll_ = 0;
  using Crossing = std::tuple<const Automaton*, Automaton::State, const Term::Node*, bool>;
  TermMap<std::unique_ptr<const Automaton>> automata_[2];
  boost::unordered_flat_map<Crossing, Automaton::States> crossings_;
  TermSet focus_;
  bool wildcard_in_focus_ = false;
  std::optional<TypeSet> ways_to_focus_;  // the types above a label that the focus seeks below a wildcard
  std::deque<std::vector<std::uint32_t>> stamps_;
  std::size_t searches_ = 0;
  std::uint32_t last_stamp_ = 0;
};

}  // namespace equipath::chase
