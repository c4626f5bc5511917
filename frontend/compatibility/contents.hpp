#pragma once

#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <optional>
#include <vector>

#include "frontend/import/structure.hpp"
#include "model/budget.hpp"

namespace equipath::xml {

/// Content models as automata whose states are what may still follow (Antimirov's partial derivatives).
/// Counts and all-groups unfold only as far as they are walked.
class Contents {
 public:
  using State = std::uint32_t;
  using Cost = std::uint64_t;
  /// An Element or a Wildcard particle, without its count.
  struct Leaf {
    Particle::Form form;
    std::uint32_t index;
  };
  struct Step {
    Leaf leaf;
    State rest;
  };
  static constexpr State kNothing = 0;  // no children match, not even none
  static constexpr State kEnd = 1;
  static constexpr Cost kEndless = Cost{1} << 40U;

  /// A leaf that costs kEndless can never stand. Others cost at least 1.
  Contents(std::function<Cost(Leaf)> cost_of, Budget& budget);

  State start(const Particle& particle);
  bool may_end(State state) const { return nodes_[state].cost == 0; }
  /// None leads to kNothing.
  const std::vector<Step>& steps(State state);
  /// The cheapest children that finish from there.
  std::vector<Leaf> cheapest(State state);

  /// The cost of a particle's cheapest children.
  static Cost cost(const Particle& particle, const std::function<Cost(Leaf)>& cost_of);

 private:
  enum class Form : std::uint8_t { Leaf, Then, Choice, All, Repeat };
  struct Node {
    Form form;
    std::vector<std::uint32_t> parts;  // states; then a Repeat's bounds. A Leaf has its form and index
    Cost cost;
    std::optional<std::vector<Step>> steps;
  };

  State make(Form form, std::vector<std::uint32_t> parts, Cost cost);
  State then(State first, State second);
  State group(Form form, std::vector<State> parts);
  State repeat(State part, std::uint32_t min, std::uint32_t max);

  std::function<Cost(Leaf)> cost_of_;
  Budget& budget_;
  std::deque<Node> nodes_;
  std::map<std::pair<Form, std::vector<std::uint32_t>>, State> states_;
};

}  // namespace equipath::xml
