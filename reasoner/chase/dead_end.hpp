#pragma once

#include <memory>

#include "model/budget.hpp"
#include "model/term.hpp"

namespace equipath {
namespace chase {
class Context;
class Structure;
}  // namespace chase

/// All that a failed chase derived, in a case that it left open. A claim whose premise holds there and whose
/// goal does not would fail the same way, and one match shows that far sooner than its own chase. The case
/// may be no whole database, so this refutes nothing: it only spares a search its hopeless attempts.
class DeadEnd {
 public:
  DeadEnd(std::unique_ptr<chase::Context> context, chase::Structure structure);
  ~DeadEnd();

  /// For a claim in core form. Threads may ask at once. Throws OutOfBudget.
  bool stops(Term given, Term goal, Budget& budget);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace equipath
