#include "reasoner/checker/summaries/summary.hpp"

#include <algorithm>
#include <bit>

namespace equipath::summaries {
namespace {

constexpr std::size_t kWordBits = 64;
/// With these, one composition stays within about 64 MiB.
constexpr std::size_t kMaxWordsOfRuns = std::size_t{1} << 21;
constexpr std::size_t kMaxWordsOfPieces = std::size_t{1} << 21;

Word bit_at(std::size_t index) { return Word{1} << (index % kWordBits); }
bool has_bit(const Word* row, std::size_t index) { return (row[index / kWordBits] & bit_at(index)) != 0; }
void set_bit(Word* row, std::size_t index) { row[index / kWordBits] |= bit_at(index); }

template <typename Visit>
void for_each_bit(const Word* row, std::size_t words, const Visit& visit) {
  for (std::size_t i = 0; i < words; ++i) {
    for (Word rest = row[i]; rest != 0; rest &= rest - 1) visit(i * kWordBits + std::countr_zero(rest));
  }
}

bool has_all(const Word* row, const Word* part, std::size_t words) {
  for (std::size_t i = 0; i < words; ++i) {
    if ((part[i] & ~row[i]) != 0) return false;
  }
  return true;
}

bool share_bit(const Word* a, const Word* b, std::size_t words) {
  for (std::size_t i = 0; i < words; ++i) {
    if ((a[i] & b[i]) != 0) return true;
  }
  return false;
}

/// Copies the first `bits` of a row into a cleared one.
void copy_prefix(const Word* row, std::size_t bits, Word* into) {
  std::copy_n(row, bits / kWordBits, into);
  if (bits % kWordBits != 0) into[bits / kWordBits] = row[bits / kWordBits] & (bit_at(bits) - 1);
}

/// Whether `rich` can stand in for `poor` in any match. Its further variables have no open end, so they need
/// nothing more.
bool stands_in(const Piece& rich, const Piece& poor, std::size_t words) {
  if (rich.pattern != poor.pattern || (poor.variables & ~rich.variables) != 0) return false;
  if ((rich.open & ~poor.open) != 0) return false;
  for (Word rest = rich.open; rest != 0; rest &= rest - 1) {
    const std::size_t at = std::countr_zero(rest) * words;
    if (!has_all(&rich.places[at], &poor.places[at], words)) return false;
  }
  return true;
}

/// One call of `compose`. Its nodes are numbered so that the visible ones come first.
class Composition {
 public:
  Composition(const Problem& problem, const Production& production, std::span<const Summary* const> calls,
              Budget& budget)
      : problem_(problem), production_(production), calls_(calls), budget_(budget), gluing_(problem) {}

  std::optional<Summary> run() {
    glue();
    if (gluing_.impossible()) return std::nullopt;
    number_nodes();
    result_.matched.resize(problem_.patterns.size());
    for (const Summary* call : calls_) {
      for (std::size_t i = 0; i < call->matched.size(); ++i) {
        if (call->matched[i]) result_.matched[i] = true;
      }
    }
    close_runs();
    for (std::size_t i = 0; i < problem_.patterns.size(); ++i) {
      if (!result_.matched[i]) result_.matched[i] = match(static_cast<int>(i));
    }
    for (const auto& branch : problem_.branches) {
      if (std::ranges::all_of(branch, [&](int i) -> bool { return result_.matched[i]; })) return std::nullopt;
    }
    keep_runs();
    return std::move(result_);
  }

 private:
  void glue() {
    gluing_.add_nodes(production_.variables);
    for (const Fact& fact : production_.facts) {
      gluing_.add(fact, 0);
      if (fact.type != Fact::Type::Call) continue;
      const Boundary& boundary = calls_[first_of_call_.size()]->boundary;
      const int first = first_of_call_.emplace_back(gluing_.add_nodes(boundary.size()));
      for (std::size_t i = 0; i < fact.arguments.size(); ++i) {
        gluing_.unite(fact.arguments[i], first + boundary.head[i]);
      }
      for (const auto& [constant, node] : boundary.constants) gluing_.set_constant(first + node, constant);
      for (int node = 0; node < boundary.size(); ++node) {
        gluing_.set_sort(first + node, boundary.sorts[node]);
        if (boundary.texts[node] != Gluing::kNone)
          gluing_.set_text(first + node, first + boundary.texts[node]);
      }
    }
  }

  int local(int glued) {
    if (glued == Gluing::kNone) return glued;
    int& number = numbers_[gluing_.find(glued)];
    if (number == Gluing::kNone) {
      number = static_cast<int>(nodes_.size());
      nodes_.push_back(glued);
    }
    return number;
  }

  void number_nodes() {
    numbers_.assign(gluing_.size(), Gluing::kNone);
    Boundary& boundary = result_.boundary;
    if (production_.predicate != Problem::kStart) {
      for (int variable : production_.head) boundary.head.push_back(local(variable));
      for (int constant = 0; constant < static_cast<int>(problem_.by_constant.size()); ++constant) {
        const int node = local(gluing_.constant(constant));
        if (node != Gluing::kNone) boundary.constants.emplace_back(constant, node);
      }
      while (boundary.sorts.size() < nodes_.size()) {  // a text may add a node
        const int glued = nodes_[boundary.sorts.size()];
        boundary.sorts.push_back(gluing_.sort(glued));
        boundary.texts.push_back(local(gluing_.text(glued)));
      }
    }
    for (int glued = 0; glued < gluing_.size(); ++glued) numbers_[glued] = local(glued);
    std::size_t most_states = 1;
    for (const Automaton& automaton : problem_.automata) {
      most_states = std::max(most_states, automaton.accepting.size());
    }
    words_ = nodes_.size() * most_states / kWordBits + 1;
    result_.row_words = boundary.size() * most_states / kWordBits + 1;
  }

  std::size_t states(int automaton) const { return problem_.automata[automaton].accepting.size(); }
  Word* row(int automaton, std::size_t place) { return &runs_[automaton][place * words_]; }
  /// A place of a call's summary, among our nodes.
  std::size_t lifted(std::size_t call, int automaton, std::size_t place) const {
    const std::size_t count = states(automaton);
    return numbers_[first_of_call_[call] + place / count] * count + place % count;
  }

  std::vector<bool> automata_in_use() const {
    std::vector<bool> used(problem_.automata.size());
    for (std::size_t i = 0; i < problem_.patterns.size(); ++i) {
      if (result_.matched[i]) continue;
      for (int automaton : problem_.patterns[i].automata) used[automaton] = true;
    }
    return used;
  }

  void allow(const std::vector<Passage>& passages, int from, int to) {
    if (from == Gluing::kNone || to == Gluing::kNone) return;
    for (const Passage& passage : passages) {
      if (runs_[passage.automaton].empty()) continue;
      const std::size_t count = states(passage.automaton);
      set_bit(row(passage.automaton, (passage.backwards ? to : from) * count + passage.from),
              (passage.backwards ? from : to) * count + passage.to);
    }
  }

  void close_runs() {
    const std::vector<bool> used = automata_in_use();
    runs_.resize(used.size());
    std::size_t total = 0;
    for (std::size_t i = 0; i < used.size(); ++i) {
      const std::size_t size = used[i] ? nodes_.size() * problem_.automata[i].states() * words_ : 0;
      total += size;
      if (total > kMaxWordsOfRuns) throw TooLarge{};
      runs_[i].resize(size);
    }
    for (const Fact& fact : production_.facts) {
      if (fact.type != Fact::Type::Edge) continue;
      allow(problem_.by_letter[fact.symbol], numbers_[fact.arguments[0]], numbers_[fact.arguments[1]]);
    }
    for (int node = 0; node < static_cast<int>(nodes_.size()); ++node) {
      allow(problem_.by_text, node, local(gluing_.text(nodes_[node])));
      if (gluing_.sort(nodes_[node]) == Sort::Data) allow(problem_.by_data, node, node);
    }
    for (int constant = 0; constant < static_cast<int>(problem_.by_constant.size()); ++constant) {
      const int node = local(gluing_.constant(constant));
      allow(problem_.by_constant[constant], node, node);
    }
    for (int automaton = 0; automaton < static_cast<int>(used.size()); ++automaton) {
      if (used[automaton]) close_runs_of(automaton);
    }
  }

  void close_runs_of(int automaton) {
    for (std::size_t call = 0; call < calls_.size(); ++call) {
      const std::size_t words = calls_[call]->row_words;
      const std::vector<Word>& runs = calls_[call]->runs[automaton];
      for (std::size_t place = 0; place * words < runs.size(); ++place) {
        Word* into = row(automaton, lifted(call, automaton, place));
        for_each_bit(&runs[place * words], words,
                     [&](std::size_t to) { set_bit(into, lifted(call, automaton, to)); });
      }
    }
    const std::size_t places = nodes_.size() * states(automaton);
    for (std::size_t via = 0; via < places; ++via) {
      if (via % 16 == 0 || words_ > 2) budget_.poll();
      Word* onward = row(automaton, via);
      if (std::any_of(onward, onward + words_, [](Word word) { return word != 0; })) {
        for (Word* from = row(automaton, 0); from != row(automaton, 0) + places * words_; from += words_) {
          if (!has_bit(from, via)) continue;
          for (std::size_t i = 0; i < words_; ++i) from[i] |= onward[i];
        }
      }
      set_bit(onward, via);
    }
  }

  void keep_runs() {
    const std::vector<bool> used = automata_in_use();
    result_.runs.resize(used.size());
    for (int automaton = 0; automaton < static_cast<int>(used.size()); ++automaton) {
      const std::size_t places = used[automaton] ? result_.boundary.size() * states(automaton) : 0;
      result_.runs[automaton].resize(places * result_.row_words);
      for (std::size_t place = 0; place < places; ++place) {
        copy_prefix(row(automaton, place), places, &result_.runs[automaton][place * result_.row_words]);
      }
    }
  }

  /// Whether a row of places has an accepting state at that node.
  bool accepts_at(int automaton, const Word* places, int node) const {
    const std::vector<bool>& accepting = problem_.automata[automaton].accepting;
    for (std::size_t state = 0; state < accepting.size(); ++state) {
      if (accepting[state] && has_bit(places, node * accepting.size() + state)) return true;
    }
    return false;
  }

  Piece blank_piece(int pattern, Word variables, Word open) const {
    return {pattern, variables, open, std::vector<Word>(problem_.patterns[pattern].ends.size() * words_)};
  }

  Piece place_variable(int index, int variable, int node) {
    const Pattern& pattern = problem_.patterns[index];
    Piece piece = blank_piece(index, bit_at(variable), 0);
    for (std::size_t end = 0; end < pattern.ends.size(); ++end) {
      if (pattern.ends[end] != variable) continue;
      piece.open |= bit_at(end);
      const int automaton = pattern.automata[end / 2];
      Word* into = &piece.places[end * words_];
      if (end % 2 == 0) {
        std::copy_n(row(automaton, node * states(automaton)), words_, into);
        continue;
      }
      for (std::size_t place = 0; place < nodes_.size() * states(automaton); ++place) {
        if (accepts_at(automaton, row(automaton, place), node)) set_bit(into, place);
      }
    }
    return piece;
  }

  /// A piece of a call, with its runs continued among our nodes.
  Piece continue_piece(std::size_t call, const Piece& inner) {
    const Pattern& pattern = problem_.patterns[inner.pattern];
    const std::size_t inner_words = calls_[call]->row_words;
    Piece piece = blank_piece(inner.pattern, inner.variables, inner.open);
    for_each_bit(&inner.open, 1, [&](std::size_t end) {
      const int automaton = pattern.automata[end / 2];
      Word* into = &piece.places[end * words_];
      for_each_bit(&inner.places[end * inner_words], inner_words, [&](std::size_t inner_place) {
        const std::size_t place = lifted(call, automaton, inner_place);
        set_bit(into, place);
        for (std::size_t i = 0; end % 2 == 0 && i < words_; ++i) into[i] |= row(automaton, place)[i];
      });
      for (std::size_t place = 0; end % 2 == 1 && place < nodes_.size() * states(automaton); ++place) {
        if (share_bit(row(automaton, place), into, words_)) set_bit(into, place);
      }
    });
    return piece;
  }

  /// Closes the ends whose runs meet each other, or the constant at the atom's other end.
  void close_ends(Piece& piece) {
    const Pattern& pattern = problem_.patterns[piece.pattern];
    const Word open = piece.open;
    for_each_bit(&open, 1, [&](std::size_t end) {
      const std::size_t other = end ^ 1U;
      const Word* places = &piece.places[end * words_];
      bool holds = false;
      if (pattern.ends[other] >= 0) {
        holds = (open & bit_at(other)) != 0 && share_bit(places, &piece.places[other * words_], words_);
      } else if (const int node = local(gluing_.constant(~pattern.ends[other])); node != Gluing::kNone) {
        const int automaton = pattern.automata[end / 2];
        holds =
            end % 2 == 0 ? accepts_at(automaton, places, node) : has_bit(places, node * states(automaton));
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
      const std::size_t visible =
          result_.boundary.size() * states(problem_.patterns[piece.pattern].automata[end / 2]);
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

  /// Says whether the pattern now matches; if not, keeps the pieces that may yet become a match.
  bool match(int index) {
    const Pattern& pattern = problem_.patterns[index];
    if (pattern.variables == 0) {
      const int automaton = pattern.automata[0];
      const int from = local(gluing_.constant(~pattern.ends[0]));
      const int to = local(gluing_.constant(~pattern.ends[1]));
      return from != Gluing::kNone && to != Gluing::kNone &&
             accepts_at(automaton, row(automaton, from * states(automaton)), to);
    }
    std::vector<Piece> parts;
    for (std::size_t call = 0; call < calls_.size(); ++call) {
      for (const Piece& inner : calls_[call]->pieces) {
        budget_.poll();
        if (inner.pattern == index) parts.push_back(continue_piece(call, inner));
      }
    }
    for (int node = result_.boundary.size(); node < static_cast<int>(nodes_.size()); ++node) {
      for (int variable = 0; variable < pattern.variables; ++variable) {
        budget_.poll();
        parts.push_back(place_variable(index, variable, node));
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
    keep_pieces(best);
    return false;
  }

  void keep_pieces(const std::vector<Piece>& pieces) {
    std::vector<Piece> kept;
    const std::size_t words = result_.row_words;
    for (const Piece& piece : pieces) {
      if (stranded_ends(piece) != 0) continue;
      const Pattern& pattern = problem_.patterns[piece.pattern];
      Piece seen{piece.pattern, piece.variables, piece.open, std::vector<Word>(pattern.ends.size() * words)};
      for_each_bit(&piece.open, 1, [&](std::size_t end) {
        copy_prefix(&piece.places[end * words_], result_.boundary.size() * states(pattern.automata[end / 2]),
                    &seen.places[end * words]);
      });
      add_best(kept, seen, words);
    }
    std::ranges::move(kept, std::back_inserter(result_.pieces));
  }

  const Problem& problem_;
  const Production& production_;
  std::span<const Summary* const> calls_;
  Budget& budget_;
  Gluing gluing_;
  std::vector<int> first_of_call_;  // among the glued nodes
  std::vector<int> numbers_;        // of each glued node
  std::vector<int> nodes_;          // a glued node for each number
  std::size_t words_ = 0;
  std::vector<std::vector<Word>> runs_;
  Summary result_;
};

}  // namespace

std::size_t Summary::bytes() const {
  constexpr std::size_t kOverhead = 48;  // of a vector and its allocation
  std::size_t total = sizeof(Summary) + 6 * kOverhead + 24 * boundary.sorts.size();
  for (const auto& rows : runs) total += kOverhead + rows.size() * sizeof(Word);
  for (const Piece& piece : pieces) total += 2 * kOverhead + piece.places.size() * sizeof(Word);
  return total;
}

std::optional<Summary> compose(const Problem& problem, const Production& production,
                               std::span<const Summary* const> calls, Budget& budget) {
  budget.poll();
  return Composition(problem, production, calls, budget).run();
}

bool covers(const Summary& rich, const Summary& poor) {
  if (rich.boundary != poor.boundary) return false;
  for (std::size_t i = 0; i < poor.matched.size(); ++i) {
    if (poor.matched[i] && !rich.matched[i]) return false;
  }
  for (std::size_t i = 0; i < rich.runs.size(); ++i) {
    if (!has_all(rich.runs[i].data(), poor.runs[i].data(), rich.runs[i].size())) return false;
  }
  return std::ranges::all_of(poor.pieces, [&](const Piece& piece) {
    return rich.matched[piece.pattern] || std::ranges::any_of(rich.pieces, [&](const Piece& own) {
             return stands_in(own, piece, rich.row_words);
           });
  });
}

}  // namespace equipath::summaries
