#include "reasoner/finite/circuit.hpp"

#include <algorithm>
#include <array>
#include <boost/container_hash/hash.hpp>
#include <boost/unordered/unordered_flat_map.hpp>
#include <cadical.hpp>
#include <random>

namespace equipath {
namespace {

/// With the solver's clauses, a few hundred megabytes.
constexpr std::size_t kMostWires = 3'000'000;

class BudgetTerminator : public CaDiCaL::Terminator {
 public:
  explicit BudgetTerminator(Budget& budget) : budget_(budget) {}

  bool terminate() override {
    try {
      // The solver asks too seldom to leave the reading of the clock to a later poll.
      budget_.poll();
      return budget_.ended();
    } catch (const OutOfBudget&) {
      return true;
    }
  }

 private:
  Budget& budget_;
};

}  // namespace

struct Circuit::State {
  struct Gate {
    std::uint32_t first = 0;  // in `wires`
    std::uint32_t count = 0;  // none for an input
    int variable = 0;
    std::array<bool, 2> defined{};  // for being off, and on
  };

  std::span<const Signal> parts(Signal signal) const {
    const Gate& gate = gates[std::abs(signal)];
    return std::span(wires).subspan(gate.first, gate.count);
  }

  std::vector<Gate> gates{2};
  Signals wires;
  Signals inputs;
  boost::unordered_flat_map<std::size_t, Signal> by_hash;
  Signals undefined;
  std::vector<int> clause;
  int variables = 0;
  std::minstd_rand random;
  CaDiCaL::Solver solver;
};

Circuit::Circuit() : state_(std::make_unique<State>()) {
  state_->solver.set("quiet", 1);
  // Few edges make a small counterexample.
  state_->solver.set("phase", 0);
  state_->solver.set("lucky", 0);
  state_->solver.set("terminateint", 0);
}

Circuit::~Circuit() = default;

Signal Circuit::input() {
  state_->inputs.push_back(state_->gates.size());
  state_->gates.emplace_back();
  return state_->inputs.back();
}

Signal Circuit::gate(std::span<const Signal> sorted) {
  budget_->poll();
  State& state = *state_;
  Signal& known = state.by_hash[boost::hash_range(sorted.begin(), sorted.end())];
  if (known != 0 && std::ranges::equal(state.parts(known), sorted)) return known;
  if (state.wires.size() > kMostWires) throw TooLarge{};
  known = state.gates.size();
  state.gates.push_back(
      {static_cast<std::uint32_t>(state.wires.size()), static_cast<std::uint32_t>(sorted.size())});
  state.wires.insert(state.wires.end(), sorted.begin(), sorted.end());
  return known;
}

Signal Circuit::both(Signal left, Signal right) {
  if (left == kFalse || right == kFalse || left == -right) return kFalse;
  if (left == kTrue || left == right) return right;
  if (right == kTrue) return left;
  return gate(std::array{std::min(left, right), std::max(left, right)});
}

Signal Circuit::all(Signals parts) {
  budget_->poll();
  std::erase(parts, kTrue);
  if (std::ranges::count(parts, kFalse) != 0) return kFalse;
  std::ranges::sort(parts);
  parts.erase(std::unique(parts.begin(), parts.end()), parts.end());
  if (parts.size() < 2) return parts.empty() ? kTrue : parts[0];
  return gate(parts);
}

Signal Circuit::any(Signals parts) {
  for (Signal& part : parts) part = -part;
  return -all(std::move(parts));
}

Signal Circuit::at_most(std::size_t count, const Signals& parts) {
  if (count >= parts.size()) return kTrue;
  Signals more_than(count + 1, kFalse);
  for (Signal part : parts) {
    budget_->poll();
    for (std::size_t i = count + 1; i-- > 0;)
      more_than[i] = either(more_than[i], both(part, i == 0 ? kTrue : more_than[i - 1]));
  }
  return -more_than[count];
}

Signals Circuit::choice(std::size_t count) {
  Signals options(count);
  Signal earlier = kFalse;
  for (Signal& option : options) {
    option = input();
    require_any({-earlier, -option});
    earlier = either(earlier, option);
  }
  return options;
}

int Circuit::literal(Signal signal) {
  State::Gate& gate = state_->gates[std::abs(signal)];
  if (gate.variable == 0) gate.variable = ++state_->variables;
  if (gate.count != 0 && !std::exchange(gate.defined[signal > 0 ? 1 : 0], true))
    state_->undefined.push_back(signal);
  return signal > 0 ? gate.variable : -gate.variable;
}

void Circuit::require_any(const Signals& parts) {
  budget_->poll();
  if (std::ranges::count(parts, kTrue) != 0) return;
  State& state = *state_;
  for (Signal part : parts) {
    if (part != kFalse) state.solver.add(literal(part));
  }
  state.solver.add(0);
  while (!state.undefined.empty()) {
    budget_->poll();
    const Signal signal = state.undefined.back();
    state.undefined.pop_back();
    const int self = literal(signal);
    if (signal < 0) state.solver.add(-self);
    for (Signal part : state.parts(signal)) {
      if (signal > 0) state.solver.add(-self);
      state.solver.add(literal(signal > 0 ? part : -part));
      if (signal > 0) state.solver.add(0);
    }
    if (signal < 0) state.solver.add(0);
  }
}

Circuit::Outcome Circuit::solve(int conflicts) {
  BudgetTerminator terminator(*budget_);
  state_->solver.connect_terminator(&terminator);
  state_->solver.limit("conflicts", conflicts);
  const int result = state_->solver.solve();
  state_->solver.disconnect_terminator();
  if (result == 0 && budget_->ended()) throw OutOfBudget{};
  if (result == 0) return Outcome::Open;
  return result == 10 ? Outcome::Satisfiable : Outcome::Unsatisfiable;
}

bool Circuit::value(Signal signal) const {
  const int variable = state_->gates[std::abs(signal)].variable;
  const bool on = std::abs(signal) == kTrue || (variable != 0 && state_->solver.val(variable) > 0);
  return on == (signal > 0);
}

void Circuit::move_on() {
  Signals changes;
  for (Signal input : state_->inputs) changes.push_back(value(input) ? -input : input);
  require_any(changes);
  const unsigned one_in = 2U << state_->random() % 4;
  for (Signal input : state_->inputs)
    state_->solver.phase(literal(state_->random() % one_in == 0 ? input : -input));
}

}  // namespace equipath
