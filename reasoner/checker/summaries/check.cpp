// A proof by summaries has the constraints that it uses as its terms, the depth of unfolding as its number,
// and two parts.
//
// "expansions" names summaries by expansions that have them: a production, then for each of its calls an
// earlier expansion. "closed" lists some of those, none of the start. The checker composes every production
// over every choice among the listed ones, and each result must be settled or cover a listed one. By
// induction on expansions so does every summary, and hence every expansion of the start is settled.

#include <algorithm>
#include <deque>

#include "model/core.hpp"
#include "reasoner/checker/methods.hpp"
#include "reasoner/checker/summaries/summary.hpp"

namespace equipath {
namespace summaries {
namespace {

struct NamedSummary {
  int predicate;
  Summary summary;
};

std::deque<NamedSummary> name_summaries(const Problem& problem, std::span<const std::int32_t> numbers,
                                        Budget& budget) {
  std::deque<NamedSummary> named;
  std::size_t bytes = 0;
  const auto next_below = [&](std::size_t limit) {
    require(!numbers.empty() && static_cast<std::size_t>(numbers[0]) < limit, "an expansion is malformed");
    return std::exchange(numbers, numbers.subspan(1))[0];
  };
  while (!numbers.empty()) {
    const Production& production = problem.productions[next_below(problem.productions.size())];
    std::vector<const Summary*> calls;
    for (int callee : production.callees) {
      const NamedSummary& call = named[next_below(named.size())];
      require(call.predicate == callee, "an expansion calls another predicate than its production");
      calls.push_back(&call.summary);
    }
    std::optional<Summary> summary = compose(problem, production, calls, budget);
    if (!summary) throw Rejected{"a settled expansion has no summary"};
    bytes += summary->bytes();
    if (bytes > kMaxBytesOfSummaries) throw TooLarge{};
    named.push_back({production.predicate, std::move(*summary)});
  }
  return named;
}

void check_closed(const Problem& problem, const std::vector<std::vector<const Summary*>>& listed,
                  const Production& production, std::vector<const Summary*>& calls, Replay& replay) {
  if (calls.size() < production.callees.size()) {
    for (const Summary* call : listed[production.callees[calls.size()]]) {
      calls.push_back(call);
      check_closed(problem, listed, production, calls, replay);
      calls.pop_back();
    }
    return;
  }
  const std::optional<Summary> summary =
      compose(problem, production, calls, replay.budget, &replay.uses.distinct_names);
  const auto is_covered = [&](const Summary* poor) {
    replay.budget.poll();
    return covers(*summary, *poor);
  };
  require(!summary || std::ranges::any_of(listed[production.predicate], is_covered),
          "the summaries are not closed under the rules");
}

void check_problem(Replay& replay, const Problem& problem, const Proof& proof) {
  const std::deque<NamedSummary> named = name_summaries(problem, proof.parts[0].numbers, replay.budget);
  std::vector<std::vector<const Summary*>> listed(problem.predicates);
  for (const std::int32_t index : proof.parts[1].numbers) {
    require(static_cast<std::size_t>(index) < named.size(), "a listed summary has no expansion");
    listed[named[index].predicate].push_back(&named[index].summary);
  }
  require(listed[Problem::kStart].empty(), "an expansion does not match the goal");
  std::vector<const Summary*> calls;
  for (const Production& production : problem.productions) {
    check_closed(problem, listed, production, calls, replay);
  }
  if (replay.lines == nullptr) return;
  replay.lines->push_back({0,
                           "The goal matches in every expansion of what is given, by induction: " +
                               std::to_string(proof.parts[1].numbers.size()) +
                               " summaries are closed under its " +
                               std::to_string(problem.productions.size()) + " rules.",
                           {}});
}

}  // namespace
}  // namespace summaries

void check_summaries(Replay& replay, const Claim& claim, const Proof& proof) {
  require(proof.numbers.size() == 1 && proof.parts.size() == 2, "a proof by summaries is malformed");
  const int depth = proof.numbers[0];
  require(depth >= 0 && depth <= summaries::kMaxUnfolding, "a program is unfolded too often");
  for (Term constraint : proof.terms) {
    const std::optional<std::size_t> index = replay.catalog.find_constraint(constraint);
    if (!index) throw Rejected{"the proof uses a constraint that the catalog lacks"};
    replay.uses.constraints.insert(*index);
  }
  try {
    Core core(replay.terms);
    const Term given = core.condition(claim.given);
    summaries::check_problem(
        replay,
        summaries::pose(replay.terms, given, core.condition(claim.goal), proof.terms, depth, replay.budget),
        proof);
  } catch (const summaries::TooLarge&) {
    throw Rejected{"the claim is too large for summaries"};
  }
}

}  // namespace equipath
