#include "reasoner/summaries/closure.hpp"

#include <algorithm>

namespace equipath::summaries {
namespace {

constexpr int kNoCall = -1;
constexpr std::uint32_t kMostEdges = 1U << 30;

}  // namespace

Closure::Closure(Problem problem, bool prune)
    : problem_(std::move(problem)),
      prune_(prune),
      callers_(problem_.predicates),
      poorest_(problem_.predicates) {
  for (int i = 0; i < std::ssize(problem_.productions); ++i) {
    if (problem_.productions[i].callees.empty()) propose(i, {kNoCall, kNoCall});
    for (int callee : problem_.productions[i].callees) {
      if (callers_[callee].empty() || callers_[callee].back() != i) callers_[callee].push_back(i);
    }
  }
}

void Closure::propose(int production, std::array<int, 2> calls) {
  const auto is_edge = [](const Fact& fact) { return fact.type == Fact::Type::Edge; };
  // Without pruning, a cycle of rules that add no edge would otherwise never let a larger expansion come.
  std::uint32_t edges =
      std::ranges::count_if(problem_.productions[production].facts, is_edge) + (prune_ ? 0 : 1);
  for (int call : calls) edges += call == kNoCall ? 0 : found_[call].expansion.edges;
  waiting_.push({production, calls, std::min(edges, kMostEdges)});
}

std::optional<Expansion> Closure::next_failure(std::size_t max_compositions, Budget& budget) {
  std::vector<const Summary*> calls;
  while (!waiting_.empty()) {
    budget.poll();
    const Expansion next = waiting_.top();
    const Production& production = problem_.productions[next.production];
    calls.clear();
    for (int call : next.calls) {
      if (call == kNoCall) continue;
      if (const std::optional<Summary>& summary = found_[call].summary) calls.push_back(&*summary);
    }
    std::optional<Summary> summary;
    if (calls.size() == production.callees.size()) {
      if (++compositions_ > max_compositions) throw TooLarge{};
      if (bytes_ + waiting_.size() * sizeof(Expansion) > kMaxBytesOfSummaries) throw TooLarge{};
      summary = compose(problem_, production, calls, budget);
    }
    const std::vector<int>& known = poorest_[production.predicate];
    for (std::size_t i = 0; prune_ && summary && i < known.size(); ++i) {
      if (i % 8 == 7) budget.poll();
      const std::optional<Summary>& other = found_[known[i]].summary;
      if (other && covers(*summary, *other)) summary.reset();
    }
    waiting_.pop();  // only now, since nothing below polls
    if (!summary) continue;
    if (production.predicate == Problem::kStart) return next;
    keep(next, std::move(*summary));
  }
  return std::nullopt;
}

void Closure::keep(const Expansion& expansion, Summary summary) {
  const int predicate = problem_.productions[expansion.production].predicate;
  std::erase_if(poorest_[predicate], [&](int index) {
    std::optional<Summary>& old = found_[index].summary;
    if (prune_ && old && covers(*old, summary)) old.reset();
    return !old;
  });
  const int index = static_cast<int>(found_.size());
  bytes_ += summary.bytes();  // never taken back, since the checker may need the replaced ones
  found_.push_back({expansion, std::move(summary)});
  poorest_[predicate].push_back(index);
  for (int caller : callers_[predicate]) {
    const std::vector<int>& callees = problem_.productions[caller].callees;
    if (callees.size() == 1) {
      propose(caller, {index, kNoCall});
      continue;
    }
    for (int other : poorest_[callees[1]]) {
      if (callees[0] == predicate) propose(caller, {index, other});
    }
    for (int other : poorest_[callees[0]]) {
      if (callees[1] == predicate && other != index) propose(caller, {other, index});
    }
  }
}

Proof Closure::proof(std::vector<Term> constraints, int depth) const {
  std::vector<bool> needed(found_.size());
  for (std::size_t i = found_.size(); i-- > 0;) {
    if (found_[i].summary) needed[i] = true;
    for (int call : found_[i].expansion.calls) {
      if (needed[i] && call != kNoCall) needed[call] = true;
    }
  }
  Proof expansions{"expansions", {}, {}, {}};
  Proof closed{"closed", {}, {}, {}};
  std::vector<std::int32_t> numbers(found_.size());
  std::int32_t count = 0;
  for (std::size_t i = 0; i < found_.size(); ++i) {
    if (!needed[i]) continue;
    numbers[i] = count++;
    expansions.numbers.push_back(found_[i].expansion.production);
    for (int call : found_[i].expansion.calls) {
      if (call != kNoCall) expansions.numbers.push_back(numbers[call]);
    }
    if (found_[i].summary) closed.numbers.push_back(numbers[i]);
  }
  return {"summaries", std::move(constraints), {depth}, {std::move(expansions), std::move(closed)}};
}

}  // namespace equipath::summaries
