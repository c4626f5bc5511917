#pragma once

#include "reasoner/checker/summaries/summary.hpp"

namespace equipath::summaries {

/// The nodes of a production glued to those of its calls, and where the goal's automata can run among them.
/// The nodes are numbered so that the visible ones come first.
class Runs {
 public:
  Runs(const Problem& problem, const Production& production, std::span<const Summary* const> calls,
       Budget& budget);

  /// No database has such nodes, and nothing below may be asked.
  bool impossible() const { return gluing_.impossible(); }
  bool names_clash() const { return gluing_.names_clash(); }
  /// Finds all runs of these automata. Throws TooLarge.
  void close(const std::vector<bool>& used);

  const Boundary& boundary() const { return boundary_; }
  std::size_t nodes() const { return nodes_.size(); }
  /// Gluing::kNone if it has not been met.
  int node_of_constant(int constant) { return local(gluing_.constant(constant)); }
  std::size_t states(int automaton) const { return problem_.automata[automaton].accepting.size(); }
  std::size_t places(int automaton) const { return nodes() * states(automaton); }
  std::size_t visible_places(int automaton) const { return boundary_.size() * states(automaton); }
  /// The length of a row of places, and of one of visible places.
  std::size_t words() const { return words_; }
  std::size_t visible_words() const { return visible_words_; }

  /// The places that this one leads to.
  Word* row(int automaton, std::size_t place) { return &rows_[automaton][place * words_]; }
  /// The same for each visible place, among the visible ones.
  std::vector<Word> visible_rows(int automaton);
  /// A place of a call's summary, among our nodes.
  std::size_t lifted(std::size_t call, int automaton, std::size_t place) const {
    const std::size_t count = states(automaton);
    return numbers_[first_of_call_[call] + place / count] * count + place % count;
  }
  /// Whether a row of places has an accepting state at that node.
  bool accepts_at(int automaton, const Word* places, int node) const;

 private:
  void glue();
  int local(int glued);
  void number_nodes();
  void allow(const std::vector<Passage>& passages, int from, int to);
  void close_runs_of(int automaton);

  const Problem& problem_;
  const Production& production_;
  std::span<const Summary* const> calls_;
  Budget& budget_;
  Gluing gluing_;
  std::vector<int> first_of_call_;  // among the glued nodes
  std::vector<int> numbers_;        // of each glued node
  std::vector<int> nodes_;          // a glued node for each number
  Boundary boundary_;
  std::size_t words_ = 0;
  std::size_t visible_words_ = 0;
  std::vector<std::vector<Word>> rows_;  // of each automaton
};

}  // namespace equipath::summaries
