#pragma once

#include <boost/container/small_vector.hpp>
#include <cstdint>
#include <deque>
#include <vector>

#include "model/facts.hpp"
#include "model/proof.hpp"
#include "model/term_map.hpp"
#include "model/type_graph.hpp"

namespace equipath::chase {

using Node = std::int32_t;
using FactId = std::int32_t;
using StepId = std::int32_t;
constexpr std::int32_t kNone = -1;
constexpr Node kRootNode = 0;

/// Facts that a step cites. The complement of a number cites that fact backwards.
using Premises = boost::container::small_vector<FactId, 6>;

/// All that one chase has derived on any of its branches, and why. It only grows.
class Record {
 public:
  struct Entry {
    Term term;
    Node from;
    Node to;  // kNone for a condition
    StepId step;
    std::int32_t types = kNone;  // of a typing
  };
  /// The steps from an assumption to a contradiction.
  struct Block {
    StepId first;
    FactId contradiction;
  };
  /// Rules and their arguments are those of reasoner/checker/chase_check.cpp.
  struct Step {
    const char* rule;
    std::int32_t argument = 0;
    Premises premises;
    std::vector<Term> extras;
    std::vector<Block> blocks;
    std::vector<FactId> equalities;
  };
  /// A premise that cites nothing.
  static constexpr FactId kAbsent = INT32_MIN;

  explicit Record(Terms& terms);

  Node node(Term nominal);
  bool knows(Term nominal) const { return nodes_.contains(nominal); }
  Term name(Node node) const { return names_[node]; }
  const Entry& operator[](FactId fact) const { return facts_[fact]; }
  Fact named(FactId fact) const;
  StepId next_step() const { return static_cast<StepId>(steps_.size()); }

  void add_step(Step step) { steps_.push_back(std::move(step)); }
  /// A conclusion of the latest step.
  FactId add_fact(Term term, Node from, Node to);
  void set_types(FactId typing, TypeSet types) {
    facts_[typing].types = static_cast<std::int32_t>(types_.size());
    types_.push_back(std::move(types));
  }
  const TypeSet& types(FactId typing) const { return types_[facts_[typing].types]; }

  bool depends(FactId fact, StepId on) const;
  /// Only the steps that the contradiction needs.
  Proof proof(FactId contradiction) const;

  std::int32_t next_witness = 1;

 private:
  class Writer;
  std::vector<bool> needed(FactId fact, StepId from_step) const;

  Terms& terms_;
  std::vector<Term> names_;
  TermMap<Node> nodes_;
  std::vector<Entry> facts_;
  std::vector<Step> steps_;
  std::deque<TypeSet> types_;
};

constexpr FactId undirected(FactId cited) { return cited < 0 ? ~cited : cited; }

}  // namespace equipath::chase
