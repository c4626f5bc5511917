#include "reasoner/chase/chase.hpp"

#include <algorithm>
#include <string>

#include "model/core.hpp"
#include "reasoner/chase/branch.hpp"
#include "reasoner/chase/invariants.hpp"
#include "reasoner/chase/reading.hpp"
#include "reasoner/finite/finite.hpp"

namespace equipath {
namespace chase {
namespace {

/// Outside the definitions of its links.
bool has_own_wildcard(Term path) {
  return path.is(Kind::AnyLabel) || (path.contains(Kind::AnyLabel) && !path.is(Kind::Link) &&
                                     std::ranges::any_of(path.parts(), has_own_wildcard));
}

/// The search over cases. It stops at the first that stays open.
class Refutation {
 public:
  Refutation(const Question& question, Bounds bounds, Budget& budget)
      : question_(question),
        owned_(
            std::make_unique<Context>(question.theory, question.terms, question.claim.xml, bounds, budget)) {}

  ChaseOutcome run() {
    Terms& terms = context_.terms;
    ChaseOutcome outcome;
    try {
      context_.focus_on(question_.goal);
      if (question_.given.contains(Kind::All) || question_.given.contains(Kind::Not))
        context_.focus_on(question_.given);
      Branch branch(context_);
      const Term denial = negate(terms, question_.goal);
      const Fact assumptions[] = {{denial, terms.root(), {}}, {question_.given, terms.root(), {}}};
      const FactId first = branch.assume(assumptions);
      if (denial.is(Kind::Or)) branch.watch(question_.goal, first);
      const FactId contradiction = refute(branch, 0);
      if (contradiction != kNone) outcome.proof = context_.record.proof(contradiction);
    } catch (const OutOfWork&) {
      context_.cut_short = true;
    }
    outcome.open_branch = std::move(open_branch_);
    outcome.cut_short = context_.cut_short;
    if (!outcome.proof && dead_end_)
      outcome.dead_end = std::make_unique<DeadEnd>(std::move(owned_), std::move(*dead_end_));
    return outcome;
  }

 private:
  /// How one case ended. It is `conditional` if the contradiction needs the case's assumption.
  struct Case {
    Record::Block block;
    bool conditional;
    bool closed() const { return block.contradiction != kNone; }
  };

  FactId refute(Branch& branch, int depth) {
    for (;;) {
      if (const FactId contradiction = branch.saturate(); contradiction != kNone) return contradiction;
      const std::optional<Branch::Choice> choice = next_choice(branch);
      const std::optional<Fact> cut = choice ? std::nullopt : next_cut(branch);
      if (!choice && !cut) {
        if (context_.bounds.focused && !inducting_) dead_end_ = std::move(branch.structure());
        return stays_open(branch);
      }
      if (depth >= context_.bounds.splits) {
        context_.cut_short = true;
        return stays_open(branch);
      }
      if (cut) {
        const Fact denial{negate(context_.terms, cut->term), cut->from, {}};
        return split(branch, {"cut", 0, {}, {cut->term}}, {denial, *cut}, 0, depth);
      }
      const Fact fact = context_.record.named(choice->fact);
      const bool at_end = fact.to && branch.structure()[context_.record[choice->fact].to].parent != kNone;
      const std::vector<Fact> choices = alternatives(context_.terms, fact, at_end);
      Record::Step step{"cases", at_end ? 1 : 0, {choice->fact}};
      if (!fact.to || !fact.term.is(Kind::Star) || choice->inducted) {
        return split(branch, std::move(step), choices, choice->generation, depth);
      }
      // Induction is only worth trying once the empty word has closed.
      const Case empty = argue(branch, {&choices[0], 1}, choice->generation, depth);
      if (!empty.closed() || !empty.conditional) return empty.block.contradiction;
      if (context_.bounds.focused && !has_own_wildcard(fact.term)) {
        // Most guesses about a star are wrong, and three rounds of it show that sooner than failed
        // inductions.
        const Term step = fact.term[0];
        const Fact thrice{context_.terms.sequence({step, step, step}), fact.from, fact.to};
        const Case sample = argue(branch, {&thrice, 1}, choice->generation, depth);
        if (!sample.closed() || !sample.conditional) return sample.block.contradiction;
      }
      if (const FactId contradiction = induct(branch, *choice, depth); contradiction != kNone)
        return contradiction;
      branch.choices().push_back({choice->fact, choice->generation, true});
    }
  }

  Case argue(const Branch& branch, std::span<const Fact> assumptions, int generation, int depth) {
    Branch inner = branch;
    context_.spend(4 + inner.structure().node_count());
    const StepId first = context_.record.next_step();
    inner.assume(assumptions, generation);
    const FactId contradiction = refute(inner, depth + 1);
    return {{first, contradiction}, contradiction != kNone && context_.record.depends(contradiction, first)};
  }

  FactId split(Branch& branch, Record::Step step, const std::vector<Fact>& choices, int generation,
               int depth) {
    for (const Fact& choice : choices) {
      const Case outcome = argue(branch, {&choice, 1}, generation, depth);
      if (!outcome.closed() || !outcome.conditional) return outcome.block.contradiction;
      step.blocks.push_back(outcome.block);
    }
    const Node node = context_.record.node(choices[0].from);
    return branch.structure().conclude(std::move(step), context_.falsehood, node, kNone);
  }

  /// Adds what induction shows of a star's ends. Returns a contradiction if it meets one.
  FactId induct(Branch& branch, const Branch::Choice& star, int depth) {
    if (inducting_) return kNone;
    Terms& terms = context_.terms;
    Record& record = context_.record;
    for (const Invariant& invariant : guess_invariants(branch, star.fact)) {
      const Fact repeated = record.named(star.fact);
      const Term step = invariant.backwards ? invert(terms, repeated.term[0]) : repeated.term[0];
      const Node start = invariant.backwards ? record[star.fact].to : record[star.fact].from;
      const Node end = invariant.backwards ? record[star.fact].from : record[star.fact].to;
      Matcher matcher(branch.structure());
      if (matcher.leads(invariant.path, invariant.origin, end)) continue;
      const FactId base = matcher.derive(invariant.path, invariant.origin, start);
      const Term origin = record.named(base).from;
      const std::int32_t fresh = std::exchange(record.next_witness, record.next_witness + 2);
      const Term before = witness(terms, fresh);
      const Term after = witness(terms, fresh + 1);
      const Fact assumptions[] = {{invariant.path, origin, before},
                                  {step, before, after},
                                  {terms.negation(terms.atom(invariant.path, origin, after)), origin, {}}};
      Branch apart = branch;
      apart.choices().clear();
      inducting_ = true;
      const Case outcome = argue(apart, assumptions, star.generation, depth);
      inducting_ = false;
      if (!outcome.closed()) continue;
      if (!outcome.conditional) return outcome.block.contradiction;
      branch.add(
          branch.structure().conclude(
              {"induct", fresh, {invariant.backwards ? ~star.fact : star.fact, base}, {}, {outcome.block}},
              invariant.path, invariant.origin, end),
          star.generation);
      if (const FactId contradiction = branch.saturate(); contradiction != kNone) return contradiction;
    }
    return kNone;
  }

  /// Takes the oldest choice that the rest of the branch has not already made.
  std::optional<Branch::Choice> next_choice(Branch& branch) {
    std::vector<Branch::Choice>& choices = branch.choices();
    Matcher matcher(branch.structure(), nullptr, true);
    while (!choices.empty()) {
      const auto next = std::ranges::min_element(choices, {}, &Branch::Choice::generation);
      const Branch::Choice choice = *next;
      choices.erase(next);
      const Record::Entry fact = context_.record[choice.fact];
      if (!(fact.to == kNone ? matcher.holds(fact.term, fact.from)
                             : matcher.leads(fact.term, fact.from, fact.to))) {
        return choice;
      }
    }
    return std::nullopt;
  }

  std::optional<Fact> next_cut(Branch& branch) {
    std::vector<std::pair<Term, Node>>& wished = branch.wished_cases();
    Structure& structure = branch.structure();
    while (!wished.empty()) {
      const auto [condition, node] = wished.front();
      std::erase(wished, std::pair(condition, node));
      if (structure.look_up(condition, node, kNone) == kNone &&
          !Matcher(structure).holds(negate(context_.terms, condition), node)) {
        return Fact{condition, context_.record.name(node), {}};
      }
    }
    return std::nullopt;
  }

  FactId stays_open(Branch& branch) {
    if (!context_.bounds.focused && !inducting_) open_branch_ = read_graph(branch.structure());
    return kNone;
  }

  const Question& question_;
  std::unique_ptr<Context> owned_;  // until a dead end takes it
  Context& context_ = *owned_;
  bool inducting_ = false;
  std::optional<Structure> dead_end_;
  std::optional<Graph> open_branch_;
};

/// Past this the record would need gigabytes.
constexpr int kGreatestEffort = 11;

}  // namespace
}  // namespace chase

ChaseOutcome run_chase(const Question& question, int effort, Budget& budget) {
  const std::size_t size = question.given.size() + question.goal.size();
  const chase::Bounds bounds{
      1 + effort + effort * effort / 4, 6 + 4 * effort + static_cast<int>(std::min<std::size_t>(size, 200)),
      (std::size_t{8000} << std::min(effort, chase::kGreatestEffort)) + 400 * size, false};
  return chase::Refutation(question, bounds, budget).run();
}

ProofAttempt prove_by_chase(const Question& question, Budget& budget) {
  const std::size_t size = question.given.size() + question.goal.size();
  ChaseOutcome outcome = chase::Refutation(question, {4, 12, 12000 + 300 * size, true}, budget).run();
  return {std::move(outcome.proof), std::move(outcome.dead_end)};
}

Search start_chase(const Question& question) {
  return [&question, effort = -1](Budget& budget) mutable {
    Attempt attempt;
    // Under a large schema only the focused chase gets anywhere.
    if (effort < 0 && !question.theory.catalog().declarations().schemas.empty()) {
      attempt.proof = prove_by_chase(question, budget).proof;
      if (attempt.proof) return attempt;
    }
    effort = std::max(effort, 0);
    ChaseOutcome outcome = run_chase(question, effort, budget);
    attempt.proof = std::move(outcome.proof);
    if (!attempt.proof && outcome.open_branch) {
      attempt.counterexample = fold(question, *outcome.open_branch, budget);
    }
    attempt.bound = outcome.cut_short ? "it stopped at depth " + std::to_string(effort + 1)
                                      : "it ended without a database that shows the difference";
    attempt.again = outcome.cut_short && ++effort <= chase::kGreatestEffort;
    return attempt;
  };
}

}  // namespace equipath
