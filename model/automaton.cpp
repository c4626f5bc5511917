#include "model/automaton.hpp"

#include <algorithm>

#include "model/labels.hpp"
#include "model/polling.hpp"

namespace equipath {
namespace {

/// Adds a set to an antichain, unless a smaller one is there already.
bool add_minimal(std::vector<Automaton::States>& sets, const Automaton::States& states, Budget& budget) {
  poll_for(budget, 8 * sets.size());
  if (std::ranges::any_of(sets, [&](const auto& known) { return std::ranges::includes(states, known); }))
    return false;
  std::erase_if(sets, [&](const auto& known) { return std::ranges::includes(known, states); });
  sets.push_back(states);
  return true;
}

}  // namespace

Automaton::Automaton(Term path, bool backwards) {
  State states = 2;
  build(path, backwards, kStart, kEnd, states);
  const Moves built = moves_;
  first_move_.resize(states + 1);
  for (const Move& move : built) ++first_move_[move.from];
  for (State state = 1; state <= states; ++state) first_move_[state] += first_move_[state - 1];
  for (std::size_t i = built.size(); i-- > 0;) moves_[--first_move_[built[i].from]] = built[i];
}

// No move enters `from` or leaves `to`, so that alternatives and loops can share their ends.
void Automaton::build(Term path, bool backwards, State from, State to, State& states) {
  const auto skip = [&](State source, State target) {
    moves_.push_back({Term(), false, false, source, target});
  };
  switch (path.kind()) {
    case Kind::Nothing: return;
    case Kind::Self: return skip(from, to);
    case Kind::Inverse: return build(path[0], !backwards, from, to, states);
    case Kind::Test: return moves_.push_back({path[0], true, false, from, to});
    case Kind::Union:
      for (Term branch : path.parts()) build(branch, backwards, from, to, states);
      return;
    case Kind::Sequence:
      for (std::size_t i = 0; i < path.arity(); ++i) {
        const State next = i + 1 == path.arity() ? to : states++;
        build(path[backwards ? path.arity() - 1 - i : i], backwards, from, next, states);
        from = next;
      }
      return;
    case Kind::Star:
    case Kind::Plus: {
      const State before = states++;
      const State after = path.is(Kind::Star) ? before : states++;
      skip(from, before);
      build(path[0], backwards, before, after, states);
      if (after != before) skip(after, before);
      return skip(after, to);
    }
    case Kind::Link: build(path[0], backwards, from, to, states); [[fallthrough]];
    default: moves_.push_back({path, false, backwards, from, to});
  }
}

Automaton::States Automaton::closure(States states) const {
  std::ranges::sort(states);
  states.erase(std::unique(states.begin(), states.end()), states.end());
  for (std::size_t i = 0; i < states.size(); ++i) {
    for (const Move& move : moves(states[i])) {
      if (!move.letter && std::ranges::find(states, move.to) == states.end()) states.push_back(move.to);
    }
  }
  std::ranges::sort(states);
  return states;
}

Automaton::States Automaton::step(const States& from, Term letter, bool backwards) const {
  States reached;
  for (State state : from) {
    for (const Move& move : moves(state)) {
      if (move.letter && !move.test && move.backwards == backwards && covers(move.letter, letter)) {
        reached.push_back(move.to);
      }
    }
  }
  return closure(std::move(reached));
}

Automaton::States Automaton::pass(const States& from, Term condition) const {
  States reached = from;
  for (std::size_t i = 0; i < reached.size(); ++i) {
    for (const Move& move : moves(reached[i])) {
      const bool open = !move.letter || (move.test && move.letter == condition);
      if (open && std::ranges::find(reached, move.to) == reached.end()) reached.push_back(move.to);
    }
  }
  std::ranges::sort(reached);
  return reached;
}

std::vector<Automaton::States> Automaton::read(std::vector<States> from, Term path, bool backwards,
                                               Budget& budget) const {
  std::vector<States> reached;
  switch (path.kind()) {
    case Kind::Nothing: break;
    case Kind::Self: return from;
    case Kind::Inverse: return read(std::move(from), path[0], !backwards, budget);
    case Kind::Sequence:
      for (std::size_t i = 0; i < path.arity(); ++i) {
        from = read(std::move(from), path[backwards ? path.arity() - 1 - i : i], backwards, budget);
      }
      return from;
    case Kind::Union:
      for (Term branch : path.parts()) {
        for (const States& states : read(from, branch, backwards, budget))
          add_minimal(reached, states, budget);
      }
      break;
    case Kind::Star:
    case Kind::Plus:
      if (path.is(Kind::Star)) reached = from;
      while (!from.empty()) {
        from = read(std::move(from), path[0], backwards, budget);
        std::erase_if(from, [&](const States& states) { return !add_minimal(reached, states, budget); });
      }
      break;
    default:
      for (const States& states : from) {
        add_minimal(reached, path.is(Kind::Test) ? pass(states, path[0]) : step(states, path, backwards),
                    budget);
      }
  }
  return reached;
}

}  // namespace equipath
