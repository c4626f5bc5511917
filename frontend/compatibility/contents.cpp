#include "frontend/compatibility/contents.hpp"

#include <algorithm>

namespace equipath::xml {
namespace {

/// Costs that are possible stay below kEndless.
Contents::Cost scaled_cost(Contents::Cost cost, std::uint64_t times) {
  if (times == 0) return 0;
  if (cost >= Contents::kEndless) return Contents::kEndless;
  return cost > Contents::kEndless / times ? Contents::kEndless - 1
                                           : std::min(cost * times, Contents::kEndless - 1);
}

Contents::Cost added_costs(Contents::Cost one, Contents::Cost other) {
  return std::max(one, other) >= Contents::kEndless ? Contents::kEndless
                                                    : std::min(one + other, Contents::kEndless - 1);
}

}  // namespace

Contents::Contents(std::function<Cost(Leaf)> cost_of, Budget& budget)
    : cost_of_(std::move(cost_of)), budget_(budget) {
  make(Form::Choice, {}, kEndless);
  make(Form::All, {}, 0);
}

Contents::Cost Contents::cost(const Particle& particle, const std::function<Cost(Leaf)>& cost_of) {
  if (particle.min == 0) return 0;
  if (particle.form == Particle::Form::Element || particle.form == Particle::Form::Wildcard) {
    return scaled_cost(cost_of({particle.form, particle.index}), particle.min);
  }
  const bool choice = particle.form == Particle::Form::Choice;
  Cost once = choice ? kEndless : 0;
  for (const Particle& part : particle.parts) {
    once = choice ? std::min(once, cost(part, cost_of)) : added_costs(once, cost(part, cost_of));
  }
  return scaled_cost(once, particle.min);
}

Contents::State Contents::make(Form form, std::vector<std::uint32_t> parts, Cost cost) {
  if (cost >= kEndless && !nodes_.empty()) return kNothing;
  const auto [place, fresh] = states_.try_emplace({form, parts}, nodes_.size());
  if (fresh) nodes_.push_back({form, std::move(parts), cost});
  return place->second;
}

Contents::State Contents::then(State first, State second) {
  if (first == kEnd || second == kEnd) return first == kEnd ? second : first;
  return make(Form::Then, {first, second}, added_costs(nodes_[first].cost, nodes_[second].cost));
}

Contents::State Contents::group(Form form, std::vector<State> parts) {
  std::erase(parts, form == Form::Choice ? kNothing : kEnd);
  if (parts.size() == 1) return parts[0];
  Cost total = form == Form::Choice ? kEndless : 0;
  for (State part : parts)
    total = form == Form::Choice ? std::min(total, nodes_[part].cost) : added_costs(total, nodes_[part].cost);
  return make(form, std::move(parts), total);
}

Contents::State Contents::repeat(State part, std::uint32_t min, std::uint32_t max) {
  if (may_end(part)) min = 0;
  if (max == 0 || part == kEnd || (part == kNothing && min == 0)) return kEnd;
  if (min == 1 && max == 1) return part;
  return make(Form::Repeat, {part, min, max}, scaled_cost(nodes_[part].cost, min));
}

Contents::State Contents::start(const Particle& particle) {
  std::vector<State> parts;
  for (const Particle& part : particle.parts) parts.push_back(start(part));
  State once = kEnd;
  switch (particle.form) {
    case Particle::Form::Choice: once = group(Form::Choice, parts); break;
    case Particle::Form::All: once = group(Form::All, parts); break;
    case Particle::Form::Sequence:
      for (auto part = parts.rbegin(); part != parts.rend(); ++part) once = then(*part, once);
      break;
    default:
      once = make(Form::Leaf, {static_cast<std::uint32_t>(particle.form), particle.index},
                  cost_of_({particle.form, particle.index}));
  }
  return repeat(once, particle.min, particle.max);
}

const std::vector<Contents::Step>& Contents::steps(State state) {
  Node& node = nodes_[state];
  if (node.steps) return *node.steps;
  std::vector<Step> found;
  const auto add = [&](State part, State after) {
    for (const Step& step : steps(part)) {
      budget_.poll();
      found.push_back({step.leaf, then(step.rest, after)});
    }
  };
  const std::vector<std::uint32_t>& parts = node.parts;
  switch (node.form) {
    case Form::Leaf: found.push_back({{static_cast<Particle::Form>(parts[0]), parts[1]}, kEnd}); break;
    case Form::Choice:
      for (State part : parts) add(part, kEnd);
      break;
    case Form::Repeat:
      add(parts[0],
          repeat(parts[0], std::max(parts[1], 1U) - 1, parts[2] == kUnbounded ? kUnbounded : parts[2] - 1));
      break;
    case Form::All:
      for (std::size_t i = 0; i < parts.size(); ++i) {
        // In a group, the repetitions of one member may stand apart.
        for (const Step& step : steps(parts[i])) {
          std::vector<State> others = parts;
          others[i] = step.rest;
          found.push_back({step.leaf, group(Form::All, std::move(others))});
        }
      }
      break;
    case Form::Then:
      // Sequences are long, so this loops where it could recurse.
      for (State rest = state; rest != kEnd;) {
        const bool more = nodes_[rest].form == Form::Then;
        const State first = more ? nodes_[rest].parts[0] : rest;
        rest = more ? nodes_[rest].parts[1] : kEnd;
        add(first, rest);
        if (!may_end(first)) break;
      }
  }
  return node.steps.emplace(std::move(found));
}

std::vector<Contents::Leaf> Contents::cheapest(State state) {
  std::vector<Leaf> leaves;
  constexpr std::size_t kLongest = 100000;
  while (state != kNothing && !may_end(state) && leaves.size() < kLongest) {
    const Step step = std::ranges::min(
        steps(state), {}, [&](const Step& own) { return cost_of_(own.leaf) + nodes_[own.rest].cost; });
    leaves.push_back(step.leaf);
    state = step.rest;
  }
  return leaves;
}

}  // namespace equipath::xml
