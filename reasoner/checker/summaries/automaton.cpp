#include <algorithm>
#include <map>
#include <utility>

#include "model/polling.hpp"
#include "reasoner/checker/summaries/problem.hpp"

namespace equipath::summaries {
namespace {

constexpr std::size_t kMaxAutomatonMoves = 200'000;

/// Thompson's construction, from state 0 to state 1. A null letter is an empty move.
struct LooseAutomaton {
  const std::function<bool(Term)>& usable;
  Budget& budget;
  std::vector<std::vector<std::pair<Term, int>>> out{2};

  int add_state() {
    out.emplace_back();
    return static_cast<int>(out.size()) - 1;
  }

  void add(Term path, int from, int to) {
    budget.poll();
    switch (path.kind()) {
      case Kind::Nothing: return;
      case Kind::Self: out[from].emplace_back(Term(), to); return;
      case Kind::Union:
        for (Term branch : path.parts()) add(branch, from, to);
        return;
      case Kind::Sequence:
        for (std::size_t i = 0; i < path.arity(); ++i) {
          const int next = i + 1 == path.arity() ? to : add_state();
          add(path[i], std::exchange(from, next), next);
        }
        return;
      case Kind::Star:
      case Kind::Plus: {
        const int before = add_state();
        const int after = add_state();
        out[from].emplace_back(Term(), before);
        add(path[0], before, after);
        out[after].emplace_back(Term(), before);
        out[path.is(Kind::Star) ? before : after].emplace_back(Term(), to);
        return;
      }
      default:
        if (usable(path)) out[from].emplace_back(path, to);
    }
  }
};

/// Keeps the states that a letter leads to from the start, each with the moves of its empty closure.
Automaton without_empty_moves(const LooseAutomaton& loose, Budget& budget) {
  Automaton result;
  std::vector<int> order{0};
  std::vector<int> number(loose.out.size(), -1);
  std::vector<int> visited_for(loose.out.size(), -1);
  number[0] = 0;
  for (int state = 0; state < static_cast<int>(order.size()); ++state) {
    result.accepting.push_back(false);
    for (std::vector<int> todo{order[state]}; !todo.empty();) {
      const int at = todo.back();
      todo.pop_back();
      if (std::exchange(visited_for[at], state) == state) continue;
      budget.poll();
      if (at == 1) result.accepting[state] = true;
      for (const auto& [letter, to] : loose.out[at]) {
        if (!letter) {
          todo.push_back(to);
          continue;
        }
        if (number[to] < 0) {
          number[to] = static_cast<int>(order.size());
          order.push_back(to);
        }
        result.moves.push_back({state, letter, number[to]});
      }
    }
    if (result.moves.size() > kMaxAutomatonMoves) throw TooLarge{};
  }
  return result;
}

/// Merges states with the same moves, and drops those that have none and do not accept. Says if it did.
bool shrink(Automaton& automaton, Budget& budget) {
  using Moves = std::vector<std::pair<int, int>>;
  Symbols letters;
  std::vector<Moves> out(automaton.states());
  for (const auto& move : automaton.moves) {
    poll_for(budget, letters.terms.size());
    out[move.from].emplace_back(letters.number(move.letter), move.to);
  }

  std::map<std::pair<bool, Moves>, int> classes;
  std::vector<int> merged(automaton.states(), -1);
  std::vector<int> representatives;
  for (int state = 0; state < automaton.states(); ++state) {
    budget.poll();
    Moves& moves = out[state];
    std::sort(moves.begin(), moves.end());
    moves.erase(std::unique(moves.begin(), moves.end()), moves.end());
    if (state != 0 && moves.empty() && !automaton.accepting[state]) continue;
    const auto [entry, is_new] = classes.try_emplace({automaton.accepting[state], moves}, classes.size());
    merged[state] = entry->second;
    if (is_new) representatives.push_back(state);
  }

  Automaton smaller;
  for (int state : representatives) {
    smaller.accepting.push_back(automaton.accepting[state]);
    for (const auto& [letter, to] : out[state]) {
      if (merged[to] >= 0) smaller.moves.push_back({merged[state], letters.terms[letter], merged[to]});
    }
  }
  const bool shrank = smaller.states() < automaton.states();
  automaton = std::move(smaller);
  return shrank;
}

}  // namespace

int Symbols::number(Term term) {
  const auto found = std::find(terms.begin(), terms.end(), term);
  if (found != terms.end()) return static_cast<int>(found - terms.begin());
  terms.push_back(term);
  return static_cast<int>(terms.size()) - 1;
}

Automaton automaton_of(Term path, const std::function<bool(Term)>& usable, Budget& budget) {
  LooseAutomaton loose{usable, budget};
  loose.add(path, 0, 1);
  Automaton automaton = without_empty_moves(loose, budget);
  while (shrink(automaton, budget)) {
  }
  return automaton;
}

}  // namespace equipath::summaries
