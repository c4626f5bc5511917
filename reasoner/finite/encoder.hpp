#pragma once

#include <deque>
#include <unordered_map>

#include "model/core.hpp"
#include "reasoner/finite/sketch.hpp"

namespace equipath {

/// The meaning of core terms on a sketch, as signals. What it cannot see into may come out either way, so the
/// evaluator has the last word on each solution.
class Encoder {
 public:
  Encoder(Terms& terms, Circuit& circuit, Sketch& sketch);

  /// Requires a core condition at the root, for some nodes in its free variables. It picks a node for each
  /// that the condition says there is, which lets the sketch break symmetries.
  void require_with_witnesses(Term condition);
  void require(Term condition);
  void require_fit(const Schema& schema);

 private:
  /// A predicate's rows at one stage, by their nodes as the digits of a number.
  using Table = Signals;
  /// The terms over literals alone that something may come to, and when. Nothing if they cannot be listed.
  using Outcomes = std::optional<std::vector<std::pair<Term, Signal>>>;

  // paths.cpp
  Signals image(Term path, const Signals& from, bool backwards = false);
  const Signals& row(Term path, std::size_t from);
  Signals spell_row(Term path, std::size_t from);
  Signals through_rows(Term path, const Signals& from, bool backwards);
  Signals closure(Term path, Signals reached, bool backwards);
  Signals to_values(Term path, std::size_t from);
  Signals node_of(Term nominal);
  Signal meet(const Signals& left, const Signals& right);
  Signals unite(Signals left, const Signals& right);

  // conditions.cpp
  Signal holds(Term condition, std::size_t at);
  Signal spell(Term condition, std::size_t at);
  Signal at_most(Term count, std::size_t at);
  Signal is_key(Term key, std::size_t at);
  Signal some(Term quantified);
  Signal in_fixpoint(Term fixpoint, std::size_t at);
  Signal in_table(const Table& table, std::span<const Term> nodes);
  const Table& derive(Term program);

  // scalars.cpp
  Signal opaque(Term condition, std::size_t at);
  Outcomes applications(Term term, std::size_t at);
  Outcomes outcomes(Term term, std::size_t at, bool each_value);
  Outcomes counts(Signals signals, std::size_t more);
  Signals by_position(Term step, std::size_t from);

  // encoder.cpp
  Term witness(Signals nodes);
  Term with_witnesses(Term condition, Parts variables);
  void require_at(Term condition, const Signals& at);
  void require_walk(Term path, Signals from, const Signals* to);

  Terms& terms_;
  Core core_;
  Circuit& circuit_;
  Sketch& sketch_;
  /// What each Witness stands for: first each node, then picked nodes and the stages of fixpoints.
  std::deque<Signals> witnesses_;
  std::vector<Term> node_terms_;
  std::unordered_map<Term, std::vector<Signals>> rows_;
  std::unordered_map<Term, Signals> conditions_;
  std::unordered_map<Term, Signals> starts_;
  std::unordered_map<Term, Signal> constants_;
  std::unordered_map<Term, Table> programs_;
  std::unordered_map<std::string_view, Table> stages_;
};

}  // namespace equipath
