#include "reasoner/checker/summaries/runs.hpp"

#include "model/polling.hpp"

namespace equipath::summaries {
namespace {

/// 16 MiB.
constexpr std::size_t kMaxWordsOfRuns = std::size_t{1} << 21;
constexpr std::size_t kWordsClearedAtOnce = std::size_t{1} << 14;

}  // namespace

Runs::Runs(const Problem& problem, const Production& production, std::span<const Summary* const> calls,
           Budget& budget)
    : problem_(problem), production_(production), calls_(calls), budget_(budget), gluing_(problem) {
  glue();
  if (!impossible()) number_nodes();
}

void Runs::glue() {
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
      if (boundary.texts[node] != Gluing::kNone) gluing_.set_text(first + node, first + boundary.texts[node]);
    }
  }
}

int Runs::local(int glued) {
  if (glued == Gluing::kNone) return glued;
  int& number = numbers_[gluing_.find(glued)];
  if (number == Gluing::kNone) {
    number = static_cast<int>(nodes_.size());
    nodes_.push_back(glued);
  }
  return number;
}

void Runs::number_nodes() {
  numbers_.assign(gluing_.size(), Gluing::kNone);
  if (production_.predicate != Problem::kStart) {
    for (int variable : production_.head) boundary_.head.push_back(local(variable));
    for (int constant = 0; constant < static_cast<int>(problem_.by_constant.size()); ++constant) {
      const int node = local(gluing_.constant(constant));
      if (node != Gluing::kNone) boundary_.constants.emplace_back(constant, node);
    }
    while (boundary_.sorts.size() < nodes_.size()) {  // a text may add a node
      const int glued = nodes_[boundary_.sorts.size()];
      boundary_.sorts.push_back(gluing_.sort(glued));
      boundary_.texts.push_back(local(gluing_.text(glued)));
    }
  }
  for (int glued = 0; glued < gluing_.size(); ++glued) numbers_[glued] = local(glued);
  std::size_t most_states = 1;
  for (const Automaton& automaton : problem_.automata) {
    most_states = std::max(most_states, automaton.accepting.size());
  }
  words_ = nodes_.size() * most_states / kWordBits + 1;
  visible_words_ = boundary_.size() * most_states / kWordBits + 1;
}

void Runs::allow(const std::vector<Passage>& passages, int from, int to) {
  if (from == Gluing::kNone || to == Gluing::kNone) return;
  for (const Passage& passage : passages) {
    if (rows_[passage.automaton].empty()) continue;
    const std::size_t count = states(passage.automaton);
    set_bit(row(passage.automaton, (passage.backwards ? to : from) * count + passage.from),
            (passage.backwards ? from : to) * count + passage.to);
  }
}

void Runs::close(const std::vector<bool>& used) {
  rows_.resize(used.size());
  std::size_t total = 0;
  for (std::size_t i = 0; i < used.size(); ++i) {
    const std::size_t size = used[i] ? nodes_.size() * problem_.automata[i].states() * words_ : 0;
    total += size;
    if (total > kMaxWordsOfRuns) throw TooLarge{};
    rows_[i].reserve(size);
    while (rows_[i].size() < size) {
      if (!rows_[i].empty()) poll_for(budget_, kWordsClearedAtOnce);
      rows_[i].resize(std::min(size, rows_[i].size() + kWordsClearedAtOnce));
    }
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

void Runs::close_runs_of(int automaton) {
  for (std::size_t call = 0; call < calls_.size(); ++call) {
    const std::size_t words = calls_[call]->row_words;
    const std::vector<Word>& runs = calls_[call]->runs[automaton];
    std::vector<std::size_t> ours(runs.size() / words);
    for (std::size_t place = 0; place < ours.size(); ++place) ours[place] = lifted(call, automaton, place);
    for (std::size_t place = 0; place < ours.size(); ++place) {
      if (words > 2) poll_for(budget_, words * kWordBits);
      Word* into = row(automaton, ours[place]);
      // A run that stays where it is comes back at the end, and would make every row take part until then.
      for_each_bit(&runs[place * words], words, [&](std::size_t to) {
        if (to != place) set_bit(into, ours[to]);
      });
    }
  }
  const std::size_t count = places(automaton);
  // Warshall's closure, over the few places that a run can leave, and through those that it can also enter.
  std::vector<Word*> leaving;
  std::vector<Word> entered(words_);
  const auto is_empty = [&](const Word* places) {
    return std::all_of(places, places + words_, [](Word word) { return word == 0; });
  };
  poll_for(budget_, count * words_);
  for (std::size_t place = 0; place < count; ++place) {
    Word* onward = row(automaton, place);
    if (!is_empty(onward)) leaving.push_back(onward);
    for (std::size_t i = 0; i < words_; ++i) entered[i] |= onward[i];
  }
  for_each_bit(entered.data(), words_, [&](std::size_t via) {
    const Word* onward = row(automaton, via);
    if (is_empty(onward)) return;
    poll_for(budget_, leaving.size() * words_);
    for (Word* from : leaving) {
      if (!has_bit(from, via)) continue;
      for (std::size_t i = 0; i < words_; ++i) from[i] |= onward[i];
    }
  });
  for (std::size_t place = 0; place < count; ++place) set_bit(row(automaton, place), place);
}

bool Runs::accepts_at(int automaton, const Word* places, int node) const {
  const std::vector<bool>& accepting = problem_.automata[automaton].accepting;
  for (std::size_t state = 0; state < accepting.size(); ++state) {
    if (accepting[state] && has_bit(places, node * accepting.size() + state)) return true;
  }
  return false;
}

std::vector<Word> Runs::visible_rows(int automaton) {
  const std::size_t count = visible_places(automaton);
  std::vector<Word> rows(count * visible_words_);
  for (std::size_t place = 0; place < count; ++place)
    copy_prefix(row(automaton, place), count, &rows[place * visible_words_]);
  return rows;
}

}  // namespace equipath::summaries
