#include "reasoner/checker/summaries/summary.hpp"

#include <algorithm>

#include "reasoner/checker/summaries/pieces.hpp"

namespace equipath::summaries {
namespace {

std::vector<bool> automata_in_use(const Problem& problem, const std::vector<bool>& matched) {
  std::vector<bool> used(problem.automata.size());
  for (std::size_t i = 0; i < problem.patterns.size(); ++i) {
    if (matched[i]) continue;
    for (int automaton : problem.patterns[i].automata) used[automaton] = true;
  }
  return used;
}

}  // namespace

std::size_t Summary::bytes() const {
  constexpr std::size_t kOverhead = 48;  // of a vector and its allocation
  std::size_t total = sizeof(Summary) + 6 * kOverhead + 24 * boundary.sorts.size();
  for (const auto& rows : runs) total += kOverhead + rows.size() * sizeof(Word);
  for (const Piece& piece : pieces) total += 2 * kOverhead + piece.places.size() * sizeof(Word);
  return total;
}

std::optional<Summary> compose(const Problem& problem, const Production& production,
                               std::span<const Summary* const> calls, Budget& budget, bool* names_clashed) {
  budget.poll();
  Runs runs(problem, production, calls, budget);
  if (names_clashed != nullptr && runs.names_clash()) *names_clashed = true;
  if (runs.impossible()) return std::nullopt;
  Summary result{runs.boundary(), runs.visible_words()};
  std::vector<bool>& matched = result.matched;
  matched.resize(problem.patterns.size());
  for (const Summary* call : calls) {
    for (std::size_t i = 0; i < matched.size(); ++i) matched[i] = matched[i] || call->matched[i];
  }
  runs.close(automata_in_use(problem, matched));
  for (int i = 0; i < std::ssize(matched); ++i)
    matched[i] = matched[i] || match_pattern(problem, i, calls, runs, result.pieces, budget);
  for (const auto& branch : problem.branches) {
    if (std::ranges::all_of(branch, [&](int i) -> bool { return matched[i]; })) return std::nullopt;
  }
  const std::vector<bool> used = automata_in_use(problem, matched);
  result.runs.resize(used.size());
  for (int automaton = 0; automaton < std::ssize(used); ++automaton) {
    if (used[automaton]) result.runs[automaton] = runs.visible_rows(automaton);
  }
  return result;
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
