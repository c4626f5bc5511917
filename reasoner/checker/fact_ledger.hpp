#pragma once

#include <optional>
#include <vector>

#include "model/facts.hpp"
#include "model/type_graph.hpp"
#include "reasoner/checker/checker.hpp"

namespace equipath {

/// The numbered facts of a chase proof, and how the step in hand may cite them. Throws Rejected if it may
/// not.
class FactLedger {
 protected:
  struct Known {
    Fact fact;
    bool in_scope = true;
    std::optional<TypeSet> types;  // of the fact's node, if a step on types concluded it
    std::size_t line = 0;          // in the proof for people
  };

  explicit FactLedger(Replay& replay) : replay_(replay), terms_(replay.terms) {}

  std::size_t premise_count() const { return step_->numbers[1]; }
  std::int32_t premise_number(std::size_t index) const;
  const Known& known(std::int32_t number) const;
  Fact premise(std::size_t index) const { return known(premise_number(index)).fact; }
  /// A negative number cites a path backwards.
  Fact directed_premise(std::size_t index);
  /// Whether a premise is this fact.
  bool says(std::size_t index, Term term, Term from, Term to = {}) const;
  /// Whether the equalities that the step cites join two nodes.
  bool same(Term one, Term other) const;

  static Term nominal(Term term);
  static Fact fact_at(const Proof& step, std::size_t index);
  /// The step's argument, if no witness from that number on has been mentioned.
  std::int32_t first_fresh(const Proof& step) const;
  void note_witnesses(const Proof& step);
  void learn(const Proof& step, const Fact& fact, const char* reason);

  Replay& replay_;
  Terms& terms_;
  std::vector<Known> known_;
  std::int64_t highest_witness_ = 0;
  std::size_t depth_ = 0;
  const Proof* step_ = nullptr;
  std::optional<TypeSet> typing_;  // what the step in hand concludes of its node

 private:
  void note_witnesses(Term term);
  ProofLine line_of(const Proof& step, const Fact& fact, const char* reason) const;
};

}  // namespace equipath
