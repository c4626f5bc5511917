#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "reasoner/checker/summaries/bit_rows.hpp"
#include "reasoner/checker/summaries/gluing.hpp"

// A summary is all that the goal can do inside one expansion of a predicate, as seen from the nodes that the
// rest of a database can touch. There are finitely many, and the summary of a production's expansion depends
// only on those of its calls. They are the states of the tree automaton in Calvanese, De Giacomo and Vardi's
// "Decidable Containment of Recursive Queries", made deterministic.
//
// A place is a node and a state of an automaton, numbered node * states + state.

namespace equipath::summaries {

/// What one search, or one check, may keep.
constexpr std::size_t kMaxBytesOfSummaries = std::size_t{192} << 20;

/// The nodes that stay visible: the head's, the constants met so far, and their texts.
struct Boundary {
  std::vector<int> head;
  std::vector<std::pair<int, int>> constants;  // a constant and its node
  std::vector<int> texts;                      // of each node
  std::vector<Sort> sorts;                     // of each node

  int size() const { return static_cast<int>(sorts.size()); }
  bool operator==(const Boundary&) const = default;
};

/// Some connected variables of a pattern, placed on nodes that are no longer visible. An end of an atom at
/// one of them is open until the whole atom is known to hold.
struct Piece {
  int pattern = 0;
  Word variables = 0;
  Word open = 0;
  /// For each open start, the places that its run reaches; for each open finish, those from which it accepts.
  std::vector<Word> places;
};

struct Summary {
  Boundary boundary;
  std::size_t row_words = 0;
  /// For each automaton, a row for each place with the places that it leads to. Empty once it is of no use.
  std::vector<std::vector<Word>> runs;
  std::vector<Piece> pieces;
  std::vector<bool> matched;  // of each pattern

  std::size_t bytes() const;
};

/// The summary of a production over summaries for its calls. There is none when the expansion is settled:
/// it already matches the goal, or no database contains it. Sets `names_clashed` if that is because two IRIs
/// or literals differ. Throws TooLarge.
std::optional<Summary> compose(const Problem& problem, const Production& production,
                               std::span<const Summary* const> calls, Budget& budget,
                               bool* names_clashed = nullptr);

/// Whether the goal matches around `rich` wherever it matches around `poor`.
bool covers(const Summary& rich, const Summary& poor);

}  // namespace equipath::summaries
