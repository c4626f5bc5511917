#include "reasoner/summaries/summaries.hpp"

#include <algorithm>
#include <memory>
#include <unordered_set>

#include "model/walk.hpp"
#include "reasoner/checker/summaries/inclusions.hpp"
#include "reasoner/summaries/database.hpp"

namespace equipath {
namespace summaries {
namespace {

constexpr std::size_t kCompositionsForProof = 1500;
constexpr std::uint32_t kLargestClaimForProof = 2000;
constexpr int kUnfoldingForProof = 2;
/// When the smallest failing expansion is no counterexample, so many more are tried.
constexpr std::size_t kFailuresToTry = 400;
constexpr std::size_t kCompositionsToTry = 50'000;

/// Whether some part of the goal is a query that could match.
bool asks_for_match(Term goal) {
  if (goal.is(Kind::And)) return std::ranges::all_of(goal.parts(), asks_for_match);
  if (goal.is(Kind::Or)) return std::ranges::any_of(goal.parts(), asks_for_match);
  return goal.is(Kind::Atom) || goal.is(Kind::Some) || goal.is(Kind::Exists) || goal.is(Kind::Answers) ||
         goal.is(Kind::True) || goal.is(Kind::False);
}

/// Whether it could take more than one mapping of the goal into what is given, which the chase would find.
bool needs_summaries(const Question& question) {
  const auto either_has = [&](Kind kind) {
    return question.given.contains(kind) || question.goal.contains(kind);
  };
  if (either_has(Kind::Program) || either_has(Kind::LabelVariable)) return true;
  if (question.claim.given.contains(Kind::Sparql) && either_has(Kind::Call)) return true;
  return !question.claim.xml && std::ranges::any_of(std::array{Kind::Star, Kind::Plus, Kind::Union, Kind::Or},
                                                    [&](Kind kind) { return question.given.contains(kind); });
}

/// The constraints that widen a label of the goal, or a label of those in turn.
std::vector<Term> widening_constraints(const Question& question, Budget& budget) {
  std::unordered_set<Term> labels;
  const auto add_labels = [&](Term term) {
    for_each_subterm(term, [&](Term part) {
      if (part.is(Kind::Label)) labels.insert(part);
    });
  };
  add_labels(question.goal);
  std::vector<Term> chosen;
  for (std::size_t before = SIZE_MAX; std::exchange(before, labels.size()) != labels.size();) {
    chosen.clear();
    for (Term constraint : question.theory.catalog().core_constraints()) {
      budget.poll();
      for (const LabelInclusion& inclusion : inclusions_of(question.terms, constraint)) {
        if (!labels.contains(inclusion.label)) continue;
        add_labels(inclusion.path);
        if (chosen.empty() || chosen.back() != constraint) chosen.push_back(constraint);
      }
    }
  }
  return chosen;
}

/// Goes through stages, each of which looks for a proof and tries its smallest failure as a counterexample.
/// Later ones use the catalog and unfold further. One instead tries the small expansions one by one.
class SummarySearch {
 public:
  explicit SummarySearch(const Question& question) : question_(question), stages_{{}} {
    const bool in_program = question.goal.contains(Kind::Program);
    const bool widens = !question.claim.xml && !question.theory.catalog().constraints().empty();
    for (int depth = 1; depth <= kMaxUnfolding; ++depth) {
      if (in_program) stages_.push_back({depth, false});
      if (widens) stages_.push_back({depth - 1, true});
      if (depth == kUnfoldingForProof && !question.claim.xml) stages_.push_back({0, false, false});
    }
  }

  Attempt resume(Budget& budget) {
    Attempt attempt;
    while (!stages_.empty() && !attempt.proof && !attempt.counterexample && !attempt.again) {
      try {
        step(attempt, budget);
      } catch (const TooLarge&) {
        too_large_ = too_large_ || failures_ == 0;
        end_stage();
      } catch (const OutOfBudget&) {
        if (budget.left().count() > 0) throw;
        attempt.again = true;
      }
    }
    attempt.bound = reason();
    return attempt;
  }

 private:
  struct Stage {
    int depth = 0;
    bool widens = false;
    bool proving = true;
  };

  void end_stage() {
    stages_.pop_front();
    closure_.reset();
  }

  void step(Attempt& attempt, Budget& budget) {
    const auto [depth, widens, proving] = stages_.front();
    if (!closure_) {
      constraints_ = widens ? widening_constraints(question_, budget) : std::vector<Term>();
      if (widens && constraints_.empty()) return end_stage();
      closure_.emplace(pose(question_.terms, question_.given, question_.goal, constraints_, depth, budget),
                       proving);
    }
    summaries::Closure& closure = *closure_;
    if (!failure_) failure_ = closure.next_failure(proving ? SIZE_MAX : kCompositionsToTry, budget);
    if (!failure_) {
      if (proving) attempt.proof = closure.proof(constraints_, depth);
      return end_stage();
    }
    const Term claim = question_.terms.list({question_.claim.given, question_.claim.goal});
    if (std::optional<Graph> graph = database_of(closure, *failure_, claim, budget)) {
      attempt.counterexample =
          confirm(question_.theory.catalog(), question_.claim, std::move(*graph), budget);
    }
    failure_.reset();
    if (++failures_ >= kFailuresToTry || proving) end_stage();
  }

  std::string reason() const {
    if (too_large_)
      return "the question passes its limits, such as " + std::to_string(kMaxBytesOfSummaries >> 20) + " MiB";
    if (failures_ == 0) return "its summaries were not closed in time";
    if (question_.goal.contains(Kind::Program))
      return "induction did not prove it, and no small expansion refutes it";
    return "it does not follow from the regular parts of the queries and the catalog";
  }

  const Question& question_;
  std::deque<Stage> stages_;
  std::vector<Term> constraints_;
  std::optional<summaries::Closure> closure_;
  std::optional<Expansion> failure_;
  std::size_t failures_ = 0;
  bool too_large_ = false;
};

}  // namespace
}  // namespace summaries

bool is_regular_containment(const Question& question) {
  using enum Kind;
  const auto occurs = [&](Kind kind) {
    return question.given.contains(kind) || question.goal.contains(kind);
  };
  const Declarations& catalog = question.theory.catalog().declarations();
  return !question.claim.xml && catalog.constraints.empty() && catalog.schemas.empty() &&
         std::ranges::none_of(std::array{Not, All, Count, Subset, Key, Least, Greatest, Difference,
                                         Intersection, Tokens, Compare, Call, Select, Pattern},
                              occurs);
}

Search start_summaries(const Question& question) {
  if (!summaries::asks_for_match(question.goal)) return {};
  return [search = std::make_shared<summaries::SummarySearch>(question)](Budget& budget) {
    return search->resume(budget);
  };
}

std::optional<Proof> prove_by_summaries(const Question& question, Budget& budget) {
  using namespace summaries;
  if (!asks_for_match(question.goal) || !needs_summaries(question)) return std::nullopt;
  if (std::max(question.given.size(), question.goal.size()) > kLargestClaimForProof) return std::nullopt;
  try {
    const int deepest = question.goal.contains(Kind::Program) ? kUnfoldingForProof : 0;
    for (int depth = 0; depth <= deepest; ++depth) {
      summaries::Closure closure(pose(question.terms, question.given, question.goal, {}, depth, budget),
                                 true);
      if (!closure.next_failure(kCompositionsForProof, budget)) return closure.proof({}, depth);
    }
  } catch (const TooLarge&) {
    return std::nullopt;
  }
  return std::nullopt;
}

}  // namespace equipath
