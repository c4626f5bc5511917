// The product of a path's automaton with the type graph, trimmed and read back as a tree of words.

#include "reasoner/automata/narrowing.hpp"

#include <algorithm>
#include <utility>

#include "model/automaton.hpp"
#include "model/labels.hpp"
#include "model/polling.hpp"
#include "model/walk.hpp"

namespace equipath {
namespace {

constexpr std::size_t kMostSpelledPrefixes = 200;
constexpr std::size_t kLargestSpelling = 100;

bool follows_edges_only(Term path) {
  switch (path.kind()) {
    case Kind::Self: return true;
    case Kind::Sequence:
    case Kind::Union:
    case Kind::Star:
    case Kind::Plus: return std::ranges::all_of(path.parts(), follows_edges_only);
    default: return is_edge(path);
  }
}

class Narrowing {
 public:
  Narrowing(Terms& terms, const TypeGraph& types, Term path, Budget& budget)
      : terms_(terms), types_(types), automaton_(path), budget_(budget) {}

  Term run(const TypeSet& start, const TypeSet& end) {
    Place first = nowhere();
    first[Automaton::kStart] = start;
    const Place reachable = spread(first, false);
    if (!types_.xml() &&
        std::ranges::any_of(reachable, [](const TypeSet& set) { return set.has(TypeGraph::kUnknown); })) {
      return {};
    }
    trim(reachable, types_.xml() ? reachable[Automaton::kEnd] & end : reachable[Automaton::kEnd]);
    first[Automaton::kStart] &= live_[Automaton::kStart];
    return spell(first);
  }

 private:
  /// For each state of the automaton, the types that it can be at.
  using Place = std::vector<TypeSet>;

  Place nowhere() const { return {automaton_.size(), types_.none()}; }

  /// Adds all that moves lead to, or only empty ones.
  Place spread(Place place, bool only_empty) {
    Place fresh = place;
    for (bool grew = true; grew;) {
      grew = false;
      for (Automaton::State state = 0; state < automaton_.size(); ++state) {
        if (fresh[state].empty()) continue;
        const TypeSet from = std::exchange(fresh[state], types_.none());
        for (const Automaton::Move& move : automaton_.moves(state)) {
          poll_for(budget_, types_.step_work());
          if (move.letter && only_empty) continue;
          TypeSet next = move.letter ? types_.after(from, move.letter) : from;
          if (!live_.empty()) next &= live_[move.to];
          next -= place[move.to];
          grew = grew || !next.empty();
          place[move.to] |= next;
          fresh[move.to] |= next;
        }
      }
    }
    return place;
  }

  void trim(const Place& reachable, const TypeSet& end) {
    live_ = nowhere();
    live_[Automaton::kEnd] = end;
    for (Place fresh = live_; !std::ranges::all_of(fresh, &TypeSet::empty);) {
      const Place last = std::exchange(fresh, nowhere());
      for (auto state = static_cast<Automaton::State>(automaton_.size()); state-- > 0;) {
        for (const Automaton::Move& move : automaton_.moves(state)) {
          poll_for(budget_, types_.step_work());
          TypeSet before = last[move.to];
          before |= fresh[move.to];
          if (move.letter) before = types_.parents_of(before &= types_.entered_by(move.letter));
          before &= reachable[state];
          if (move.letter && !before.empty() && std::ranges::count(letters_, move.letter) == 0) {
            letters_.push_back(move.letter);
          }
          fresh[state] |= before -= live_[state];
          live_[state] |= before;
        }
      }
    }
  }

  std::vector<std::pair<Term, Place>> successors(const Place& place) {
    std::vector<std::pair<Term, Place>> next;
    for (Automaton::State state = 0; state < automaton_.size(); ++state) {
      for (const Automaton::Move& move : automaton_.moves(state)) {
        if (!move.letter) continue;
        (types_.after(place[state], move.letter) & live_[move.to]).for_each([&](TypeId type) {
          const Term letter = types_[type].edge.is(Kind::Label) ? types_[type].edge : move.letter;
          auto found = std::ranges::find(next, letter, &std::pair<Term, Place>::first);
          if (found == next.end()) found = next.insert(found, {letter, nowhere()});
          found->second[move.to].add(type);
        });
      }
    }
    return next;
  }

  /// Whether the automaton can come back to one of these types in the same state.
  bool recurs(const Place& place) {
    Place later = nowhere();
    for (Automaton::State state = 0; state < automaton_.size(); ++state) {
      for (const Automaton::Move& move : automaton_.moves(state)) {
        if (move.letter) later[move.to] |= types_.after(place[state], move.letter) & live_[move.to];
      }
    }
    later = spread(std::move(later), false);
    for (std::size_t state = 0; state < place.size(); ++state) {
      if (place[state].meets(later[state])) return true;
    }
    return false;
  }

  Term spell(const Place& entered) {
    const auto rest = [&] { return terms_.star(terms_.either(letters_)); };
    const Place place = spread(entered, true);
    if (++prefixes_ > kMostSpelledPrefixes || recurs(place)) return rest();

    std::vector<std::pair<Term, std::vector<Term>>> letters_by_rest;
    for (const auto& [letter, next] : successors(place)) {
      const Term after = spell(next);
      if (prefixes_ > kMostSpelledPrefixes && !letters_by_rest.empty()) return rest();
      auto group = std::ranges::find(letters_by_rest, after, &std::pair<Term, std::vector<Term>>::first);
      if (group == letters_by_rest.end()) group = letters_by_rest.insert(group, {after, {}});
      group->second.push_back(letter);
    }
    std::vector<Term> branches;
    if (!place[Automaton::kEnd].empty()) branches.push_back(terms_.self());
    for (const auto& [after, letters] : letters_by_rest)
      branches.push_back(terms_.sequence({terms_.either(letters), after}));
    const Term spelled = terms_.either(branches);
    return spelled.size() > kLargestSpelling && branches.size() > 1 ? rest() : spelled;
  }

  Terms& terms_;
  const TypeGraph& types_;
  Automaton automaton_;
  Budget& budget_;
  Place live_;
  std::vector<Term> letters_;
  std::size_t prefixes_ = 0;
};

}  // namespace

bool is_narrowable(Term path) {
  return (path.contains(Kind::AnyLabel) || path.contains(Kind::AnyAttribute) || path.contains(Kind::Star) ||
          path.contains(Kind::Plus)) &&
         follows_edges_only(path);
}

Term narrow(Terms& terms, const TypeGraph& types, const TypeSet& start, Term path, const TypeSet& end,
            Budget& budget) {
  return Narrowing(terms, types, path, budget).run(start, end);
}

}  // namespace equipath
