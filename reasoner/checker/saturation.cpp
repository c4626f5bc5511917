// Proofs by saturation. The parts are steps, which derive inclusions at any one node of the goal's scope:
//
//   constraint  see derivation.hpp. Its scope is the goal's, or it holds everywhere, or its one part is a
//               proof that the goal's scope lies within its own
//   rewrite     see derivation.hpp
//   commute     numbers (a line x <= ()): () <= x, if x leads somewhere whenever the goal's left side does
//   exclude     numbers (lines x <= () and x <= p): x leads nowhere, in a case where p misses the node
//
// Some step is the goal, or the last is one of these:
//
//   induction   terms (Lists of x, p, q...), numbers (lines): each node that x reaches, where x is the goal's
//               left side or comes before a letter of it, is reached by all the other paths of one such list
//   cases       terms (p), parts (steps given () <= p, steps given the opposite)

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "model/core.hpp"
#include "model/labels.hpp"
#include "model/polling.hpp"
#include "reasoner/checker/derivation.hpp"
#include "reasoner/checker/methods.hpp"

namespace equipath {
namespace {

class SaturationChecker {
 public:
  SaturationChecker(Replay& replay, const Inclusion& goal)
      : replay_(replay), goal_(goal), derivation_(replay) {}

  void check(const Proof& proof) {
    for (const Proof& step : proof.parts) {
      replay_.budget.poll();
      if (step.rule == "induction") return induction(step);
      if (step.rule == "cases") return cases(step);
      if (step.rule == "constraint") {
        constraint(step);
      } else if (step.rule == "rewrite") {
        derivation_.rewrite(step);
      } else if (step.rule == "commute") {
        commute(step);
      } else {
        require(step.rule == "exclude", "unknown step in a proof by saturation");
        exclude(step);
      }
    }
    require(derivation_.shows(goal_.left, goal_.right), "no step is the goal");
  }

 private:
  void constraint(const Proof& step) {
    const Inclusion stated = derivation_.stated(step);
    if (step.parts.size() == 1) {
      require(!goal_.scope.is(Kind::Self), "a proof about scopes may not nest");
      SaturationChecker(replay_, {replay_.terms.self(), goal_.scope, stated.scope}).check(step.parts[0]);
    } else {
      const bool everywhere = stated.scope.is(Kind::Anywhere) &&
                              std::ranges::all_of(operands(goal_.scope, Kind::Sequence), is_edge);
      require(stated.scope == goal_.scope || everywhere, "a constraint is used outside its scope");
    }
    std::vector<Term> name;
    if (replay_.lines != nullptr) {
      name = {replay_.terms.text(
          display_name(replay_.catalog.constraints()[*replay_.catalog.find_constraint(step.terms[0])]))};
    }
    derivation_.add(stated.left, stated.right, "by the constraint {}", name);
  }

  void commute(const Proof& step) {
    require(step.numbers.size() == 1, "malformed commutation");
    const Derivation::Line line = derivation_.line(step.numbers[0]);
    if (inhabited_.empty()) inhabit(goal_.left);
    for (; lines_inhabited_ < derivation_.lines().size(); ++lines_inhabited_) {
      const Derivation::Line& earlier = derivation_.lines()[lines_inhabited_];
      if (inhabited_.contains(earlier.left)) inhabit(earlier.right);
    }
    require(line.right.is(Kind::Self) && inhabited_.contains(line.left),
            "the inclusion cannot be turned round");
    derivation_.add(
        line.right, line.left,
        "from " + derivation_.cite(step.numbers) + ", since {} leads somewhere unless the goal is void",
        {line.left});
  }

  void inhabit(Term path) {
    const std::vector<Term> steps = operands(path, Kind::Sequence);
    for (std::size_t length = steps.size(); length > 0; --length) {
      poll_for(replay_.budget, length);
      if (!inhabited_.insert(replay_.terms.sequence(std::span(steps).first(length))).second) return;
    }
  }

  void exclude(const Proof& step) {
    require(step.numbers.size() == 2, "malformed exclusion");
    const Derivation::Line start = derivation_.line(step.numbers[0]);
    const Derivation::Line other = derivation_.line(step.numbers[1]);
    require(start.left == other.left && start.right.is(Kind::Self) &&
                std::ranges::find(excluded_, other.right) != excluded_.end(),
            "the case does not exclude this");
    derivation_.add(start.left, replay_.terms.make(Kind::Nothing),
                    "in this case, from " + derivation_.cite(step.numbers));
  }

  void cases(const Proof& step) const {
    require(step.terms.size() == 1 && is_path(step.terms[0].kind()) && step.parts.size() == 2,
            "malformed cases");
    SaturationChecker returns = *this;
    returns.derivation_.add(replay_.terms.self(), step.terms[0], "as a first case");
    returns.check(step.parts[0]);
    SaturationChecker misses = *this;
    misses.derivation_.say("In the other case, {} does not lead back to where it starts", step.terms);
    misses.excluded_.push_back(step.terms[0]);
    misses.check(step.parts[1]);
  }

  void induction(const Proof& step) {
    std::unordered_map<Term, std::vector<std::span<const Term>>> invariant;
    for (Term list : step.terms) {
      require(list.is(Kind::List) && list.arity() > 0 &&
                  std::ranges::all_of(list.parts(), [](Term path) { return is_path(path.kind()); }),
              "malformed invariant");
      const std::span<const Term> paths = list.parts().subspan(1);
      require(list[0] != goal_.left || std::ranges::find(paths, goal_.right) != paths.end(),
              "the invariant does not give the goal");
      invariant[list[0]].push_back(paths);
    }
    std::unordered_map<Term, std::vector<Term>> narrower;
    for (std::int32_t number : step.numbers)
      narrower[derivation_.line(number).right].push_back(derivation_.line(number).left);

    // `reaches` says which paths evidently reach the node at hand.
    const auto require_invariant = [&](Term at, const auto& reaches) {
      const auto follows = [&](Term path) {
        replay_.budget.poll();
        return reaches(path) || std::ranges::any_of(narrower[path], reaches);
      };
      if (follows(replay_.terms.make(Kind::Nothing))) return;
      if (follows(replay_.terms.self()) && std::ranges::any_of(excluded_, follows)) return;
      require(
          std::ranges::any_of(invariant[at], [&](auto paths) { return std::ranges::all_of(paths, follows); }),
          "the invariant is not kept");
    };
    std::vector<Term> todo{goal_.left};
    std::unordered_set<Term> seen{goal_.left};
    for (std::size_t next = 0; next < todo.size(); ++next) {
      const Term at = todo[next];
      poll_for(replay_.budget, at.size());
      if (spells_empty_word(at)) require_invariant(at, spells_empty_word);
      for (const LastStep& last : last_steps(replay_.terms, at)) {
        if (seen.insert(last.before).second) todo.push_back(last.before);
        for (std::span<const Term> known : invariant[last.before]) {
          require_invariant(at, [&](Term path) {
            return std::ranges::any_of(last_steps(replay_.terms, path), [&](const LastStep& way) {
              return covers(way.letter, last.letter) && std::ranges::find(known, way.before) != known.end();
            });
          });
        }
      }
    }
    if (replay_.lines != nullptr) explain_induction(step, todo, invariant);
  }

  void explain_induction(const Proof& step, const std::vector<Term>& stages,
                         std::unordered_map<Term, std::vector<std::span<const Term>>>& invariant) {
    derivation_.say("The following hold together, by induction on the length of a walk" +
                    (step.numbers.empty() ? "" : " and " + derivation_.cite(step.numbers)));
    for (auto stage = stages.rbegin(); stage != stages.rend(); ++stage) {
      std::vector<Term> ways;
      for (std::span<const Term> paths : invariant[*stage]) {
        if (!paths.empty()) ways.push_back(replay_.terms.make(Kind::Intersection, paths));
      }
      if (ways.size() < invariant[*stage].size() || (ways.size() == 1 && ways[0] == *stage)) continue;
      replay_.lines->push_back({1, "{} <= {}", {*stage, replay_.terms.either(ways)}});
    }
    derivation_.say("So {} <= {}", {goal_.left, goal_.right});
  }

  Replay& replay_;
  Inclusion goal_;
  Derivation derivation_;
  std::vector<Term> excluded_;
  std::unordered_set<Term> inhabited_;
  std::size_t lines_inhabited_ = 0;
};

}  // namespace

void check_saturation(Replay& replay, const Claim& claim, const Proof& proof) {
  Core core(replay.terms);
  const std::optional<Inclusion> goal =
      inclusion_to_show(replay.terms, core.condition(claim.given), core.condition(claim.goal));
  require(goal.has_value(), "the claim is not an inclusion");
  if (replay.lines != nullptr && !goal->scope.is(Kind::Self)) {
    replay.lines->push_back({0, "Take any node at {}, and read all paths from there", {goal->scope}});
  }
  SaturationChecker(replay, *goal).check(proof);
}

}  // namespace equipath
