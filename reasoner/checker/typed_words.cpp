#include "reasoner/checker/typed_words.hpp"

#include <algorithm>
#include <map>

#include "model/automaton.hpp"
#include "model/labels.hpp"
#include "model/polling.hpp"

namespace equipath {

bool includes_typed_words(const TypeGraph& types, const TypeSet& start, Term path, const TypeSet& end,
                          Term wide, Budget& budget) {
  const Automaton words(path);
  const Automaton allowed(wide);
  using Place = std::pair<Automaton::State, Automaton::States>;
  std::map<Place, TypeSet> seen;
  std::vector<std::pair<Place, TypeSet>> pending;
  const auto reach = [&](Place place, TypeSet fresh) {
    if (fresh.empty()) return;
    TypeSet& known = seen.try_emplace(place, types.none()).first->second;
    if ((fresh -= known).empty()) return;
    known |= fresh;
    pending.emplace_back(std::move(place), std::move(fresh));
  };

  reach({Automaton::kStart, allowed.closure({Automaton::kStart})}, start);
  while (!pending.empty()) {
    poll_for(budget, types.step_work());
    const auto [place, here] = std::move(pending.back());
    pending.pop_back();
    const auto& [state, states] = place;
    // Outside XML, the end's known types need not be those that this path gives it.
    const bool may_end = state == Automaton::kEnd && (!types.xml() || here.meets(end));
    if (may_end && !std::ranges::binary_search(states, Automaton::kEnd)) return false;
    for (const Automaton::Move& move : words.moves(state)) {
      if (!move.letter) {
        reach({move.to, states}, here);
        continue;
      }
      if (move.test || move.backwards || !is_edge(move.letter)) return false;
      const TypeSet next = types.after(here, move.letter);
      TypeSet unnamed = next;
      for (Automaton::State other : states) {
        for (const Automaton::Move& named : allowed.moves(other)) {
          if (!named.letter || !named.letter.is(Kind::Label) || !covers(move.letter, named.letter)) continue;
          TypeSet entered = types.none();
          (unnamed & types.entered_by(named.letter)).for_each([&](TypeId type) {
            if (types[type].edge == named.letter) entered.add(type);
          });
          unnamed -= entered;
          if (!entered.empty()) reach({move.to, allowed.step(states, named.letter, false)}, entered);
        }
      }
      reach({move.to, allowed.step(states, move.letter, false)}, unnamed);
    }
  }
  return true;
}

}  // namespace equipath
