#pragma once

#include "reasoner/schemas/local.hpp"

namespace equipath {

/// The greatest simulation between two schemas, among the pairs of types that the roots lead to: the function
/// `subs` of Calvanese, De Giacomo and Lenzerini. Its yes holds, but its no only suggests a counterexample.
class Simulation {
 public:
  Simulation(Terms& terms, LocalSchema& old, const Schema& fresh, Budget& budget);

  bool holds() const { return !old_.alive(0) || !pairs_[0].failure; }
  /// If it holds.
  std::vector<TypePair> relation() const;
  /// If it does not: a database that follows the reasons why, to be confirmed.
  Graph suspect();

 private:
  /// The edges of a node that has a pair's first type and seems not to have its second.
  struct Failure {
    LocalSchema::Edges edges;
    std::optional<std::size_t> below;  // the pair in which the first edge's end fails in turn
  };
  struct Pair {
    TypePair types;
    std::optional<Failure> failure;
    std::vector<std::size_t> answers;  // the needs that it may answer
  };
  /// An edge of the first type, which some pair must answer.
  struct Need {
    std::size_t pair;
    Schema::Edge edge;
    std::size_t answers;
  };

  std::size_t pair_of(TypePair types);
  void examine(std::size_t index);
  void leave_unanswered(const Need& need, std::optional<std::size_t> below);
  void fail(std::size_t index, Failure failure);
  std::vector<Term> alphabet_of(TypePair types) const;

  Terms& terms_;
  LocalSchema& old_;
  const Schema& fresh_;
  Budget& budget_;
  std::vector<std::vector<Term>> requirements_;  // of each new type
  std::vector<Pair> pairs_;
  std::map<TypePair, std::size_t> indexes_;
  std::vector<Need> needs_;
  std::vector<std::size_t> failed_;
};

}  // namespace equipath
