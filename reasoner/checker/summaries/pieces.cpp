#include "reasoner/checker/summaries/pieces.hpp"

#include "model/polling.hpp"

namespace equipath::summaries {
namespace {

/// 16 MiB.
constexpr std::size_t kMaxWordsOfPieces = std::size_t{1} << 21;

class PieceMatcher {
 public:
  PieceMatcher(const Problem& problem, int index, std::span<const Summary* const> calls, Runs& runs,
               Budget& budget)
      : index_(index),
        pattern_(problem.patterns[index]),
        calls_(calls),
        runs_(runs),
        words_(runs.words()),
        budget_(budget) {}

  bool match(std::vector<Piece>& kept) {
    if (pattern_.variables == 0) {
      const int automaton = pattern_.automata[0];
      const int from = runs_.node_of_constant(~pattern_.ends[0]);
      const int to = runs_.node_of_constant(~pattern_.ends[1]);
      return from != Gluing::kNone && to != Gluing::kNone &&
             runs_.accepts_at(automaton, runs_.row(automaton, from * runs_.states(automaton)), to);
    }
    const std::size_t scan = words_ * words_ * kWordBits;  // of one automaton's rows
    std::vector<Piece> parts;
    for (std::size_t call = 0; call < calls_.size(); ++call) {
      for (const Piece& inner : calls_[call]->pieces) {
        poll_for(budget_, scan);
        if (inner.pattern == index_) parts.push_back(continue_piece(call, inner));
      }
    }
    for (int node = runs_.boundary().size(); node < static_cast<int>(runs_.nodes()); ++node) {
      for (int variable = 0; variable < pattern_.variables; ++variable) {
        poll_for(budget_, scan);
        parts.push_back(place_variable(variable, node));
      }
    }
    for (Piece& part : parts) close_ends(part);

    std::vector<Piece> best;
    for (std::vector<Piece> todo = parts; !todo.empty();) {
      const Piece piece = std::move(todo.back());
      todo.pop_back();
      if (piece.open == 0) return true;
      if (!add_best(best, piece, words_)) continue;
      if ((best.size() + todo.size()) * piece.places.size() > kMaxWordsOfPieces) throw TooLarge{};
      const Word stranded = stranded_ends(piece);
      const Word ends = stranded != 0 ? bit_at(std::countr_zero(stranded)) : piece.open;
      for (const Piece& part : parts) {
        if (!joins(piece, ends, part)) continue;
        budget_.poll();
        todo.push_back(joined(piece, part));
        if (stands_in(todo.back(), piece, words_)) break;
      }
    }
    std::ranges::move(visible_pieces(best), std::back_inserter(kept));
    return false;
  }

 private:
  Piece blank_piece(Word variables, Word open) const {
    return {index_, variables, open, std::vector<Word>(pattern_.ends.size() * words_)};
  }

  Piece place_variable(int variable, int node) {
    Piece piece = blank_piece(bit_at(variable), 0);
    for (std::size_t end = 0; end < pattern_.ends.size(); ++end) {
      if (pattern_.ends[end] != variable) continue;
      piece.open |= bit_at(end);
      const int automaton = pattern_.automata[end / 2];
      Word* into = &piece.places[end * words_];
      if (end % 2 == 0) {
        std::copy_n(runs_.row(automaton, node * runs_.states(automaton)), words_, into);
        continue;
      }
      for (std::size_t place = 0; place < runs_.places(automaton); ++place) {
        if (runs_.accepts_at(automaton, runs_.row(automaton, place), node)) set_bit(into, place);
      }
    }
    return piece;
  }

  /// A piece of a call, with its runs continued among our nodes.
  Piece continue_piece(std::size_t call, const Piece& inner) {
    const std::size_t inner_words = calls_[call]->row_words;
    Piece piece = blank_piece(inner.variables, inner.open);
    for_each_bit(&inner.open, 1, [&](std::size_t end) {
      const int automaton = pattern_.automata[end / 2];
      Word* into = &piece.places[end * words_];
      for_each_bit(&inner.places[end * inner_words], inner_words, [&](std::size_t inner_place) {
        const std::size_t place = runs_.lifted(call, automaton, inner_place);
        set_bit(into, place);
        for (std::size_t i = 0; end % 2 == 0 && i < words_; ++i) into[i] |= runs_.row(automaton, place)[i];
      });
      for (std::size_t place = 0; end % 2 == 1 && place < runs_.places(automaton); ++place) {
        if (share_bit(runs_.row(automaton, place), into, words_)) set_bit(into, place);
      }
    });
    return piece;
  }

  /// Closes the ends whose runs meet each other, or the constant at the atom's other end.
  void close_ends(Piece& piece) {
    const Word open = piece.open;
    for_each_bit(&open, 1, [&](std::size_t end) {
      const std::size_t other = end ^ 1U;
      const Word* places = &piece.places[end * words_];
      bool holds = false;
      if (pattern_.ends[other] >= 0) {
        holds = (open & bit_at(other)) != 0 && share_bit(places, &piece.places[other * words_], words_);
      } else if (const int node = runs_.node_of_constant(~pattern_.ends[other]); node != Gluing::kNone) {
        const int automaton = pattern_.automata[end / 2];
        holds = end % 2 == 0 ? runs_.accepts_at(automaton, places, node)
                             : has_bit(places, node * runs_.states(automaton));
      }
      if (holds) piece.open &= ~bit_at(end);
    });
  }

  /// The open ends whose runs touch no visible node: they close now or never.
  Word stranded_ends(const Piece& piece) const {
    Word stranded = 0;
    for_each_bit(&piece.open, 1, [&](std::size_t end) {
      const Word* places = &piece.places[end * words_];
      const Word* word = std::find_if(places, places + words_, [](Word bits) { return bits != 0; });
      const std::size_t visible = runs_.visible_places(pattern_.automata[end / 2]);
      if (word == places + words_ || (word - places) * kWordBits + std::countr_zero(*word) >= visible) {
        stranded |= bit_at(end);
      }
    });
    return stranded;
  }

  /// Whether the pieces have no variable in common, and together close one of these ends of `piece`.
  bool joins(const Piece& piece, Word ends, const Piece& other) const {
    if ((piece.variables & other.variables) != 0) return false;
    for (; ends != 0; ends &= ends - 1) {
      const std::size_t end = std::countr_zero(ends);
      if ((other.open & bit_at(end ^ 1U)) != 0 &&
          share_bit(&piece.places[end * words_], &other.places[(end ^ 1U) * words_], words_)) {
        return true;
      }
    }
    return false;
  }

  Piece joined(Piece piece, const Piece& other) {
    piece.variables |= other.variables;
    piece.open |= other.open;
    for (std::size_t i = 0; i < piece.places.size(); ++i) piece.places[i] |= other.places[i];
    close_ends(piece);
    return piece;
  }

  /// Adds a piece to those that none of the others stands in for. Says whether it was one of them.
  bool add_best(std::vector<Piece>& best, const Piece& piece, std::size_t words) {
    for (std::size_t i = 0; i < best.size(); ++i) {
      if (i % 64 == 0) budget_.poll();
      if (stands_in(best[i], piece, words)) return false;
    }
    std::erase_if(best, [&](const Piece& old) { return stands_in(piece, old, words); });
    best.push_back(piece);
    return true;
  }

  std::vector<Piece> visible_pieces(const std::vector<Piece>& pieces) {
    std::vector<Piece> kept;
    const std::size_t words = runs_.visible_words();
    for (const Piece& piece : pieces) {
      if (stranded_ends(piece) != 0) continue;
      Piece seen{piece.pattern, piece.variables, piece.open, std::vector<Word>(pattern_.ends.size() * words)};
      for_each_bit(&piece.open, 1, [&](std::size_t end) {
        copy_prefix(&piece.places[end * words_], runs_.visible_places(pattern_.automata[end / 2]),
                    &seen.places[end * words]);
      });
      add_best(kept, seen, words);
    }
    return kept;
  }

  int index_;
  const Pattern& pattern_;
  std::span<const Summary* const> calls_;
  Runs& runs_;
  std::size_t words_;
  Budget& budget_;
};

}  // namespace

bool match_pattern(const Problem& problem, int pattern, std::span<const Summary* const> calls, Runs& runs,
                   std::vector<Piece>& kept, Budget& budget) {
  return PieceMatcher(problem, pattern, calls, runs, budget).match(kept);
}

bool stands_in(const Piece& rich, const Piece& poor, std::size_t words) {
  if (rich.pattern != poor.pattern || (poor.variables & ~rich.variables) != 0) return false;
  if ((rich.open & ~poor.open) != 0) return false;
  for (Word rest = rich.open; rest != 0; rest &= rest - 1) {
    const std::size_t at = std::countr_zero(rest) * words;
    if (!has_all(&rich.places[at], &poor.places[at], words)) return false;
  }
  return true;
}

}  // namespace equipath::summaries
