#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <vector>

#include "model/budget.hpp"

namespace equipath {

/// A Boolean signal; its negative is its opposite.
using Signal = std::int32_t;
using Signals = std::vector<Signal>;

/// A shared graph of and-gates over CaDiCaL. A gate becomes clauses only when a requirement reaches it, and
/// only in the direction that it needs.
class Circuit {
 public:
  static constexpr Signal kTrue = 1;
  static constexpr Signal kFalse = -1;
  /// Thrown when the circuit would take too much memory.
  struct TooLarge {};
  enum class Outcome : std::uint8_t { Satisfiable, Unsatisfiable, Open };

  Circuit();
  ~Circuit();

  /// The budget must last until the next call of this.
  void spend(Budget& budget) { budget_ = &budget; }
  Budget& budget() const { return *budget_; }

  Signal input();
  Signal all(Signals parts);
  Signal any(Signals parts);
  Signal both(Signal left, Signal right);
  Signal either(Signal left, Signal right) { return -both(-left, -right); }
  Signal at_most(std::size_t count, const Signals& parts);

  void require_any(const Signals& parts);
  void require(Signal signal) { require_any({signal}); }
  /// New inputs of which at most one is on.
  Signals choice(std::size_t count);

  /// Open after so many conflicts. Throws OutOfBudget, and may then be called again.
  Outcome solve(int conflicts);
  /// After Satisfiable, for an input or a constant.
  bool value(Signal signal) const;
  /// After Satisfiable: forbids this solution, and steers the next towards some other corner.
  void move_on();

 private:
  struct State;
  Signal gate(std::span<const Signal> sorted);
  int literal(Signal signal);

  std::unique_ptr<State> state_;
  Budget* budget_ = nullptr;
};

}  // namespace equipath
