// Reads the goal as a union of conjunctions of path atoms. What it cannot express it leaves out, which only
// makes the goal harder to match.

#include <algorithm>

#include "model/core.hpp"
#include "model/polling.hpp"
#include "model/walk.hpp"
#include "reasoner/checker/summaries/problem.hpp"
#include "reasoner/checker/summaries/regular_part.hpp"

namespace equipath::summaries {
namespace {

constexpr std::size_t kMaxGoalAtoms = 50'000;
constexpr std::size_t kMaxCases = 12;

class GoalReader {
 public:
  using Branches = std::vector<std::vector<Goal::Atom>>;

  GoalReader(Terms& terms, Term given, int depth, Problem& problem, Budget& budget)
      : terms_(terms), given_(given), depth_(depth), problem_(problem), budget_(budget) {}

  Goal read(Term goal) {
    goal_.branches = holds(goal, node(terms_.root()));
    for (std::size_t i = 0; i < goal_.cases.size(); ++i) {  // reading one may add another
      if (i == kMaxCases) throw TooLarge{};
      const Term condition = goal_.cases[i];
      const GoalNode at = variables_++;
      either(goal_.branches,
             both(atom(terms_.test(terms_.negation(condition)), at, at), holds(condition, at)));
    }
    return std::move(goal_);
  }

 private:
  static Branches atom(Term path, GoalNode from, GoalNode to) { return {{{path, from, to}}}; }

  static std::size_t count_atoms(const Branches& branches) {
    std::size_t count = branches.size();
    for (const auto& branch : branches) count += branch.size();
    return count;
  }

  void either(Branches& into, Branches more) {
    poll_for(budget_, into.size());
    std::ranges::move(more, std::back_inserter(into));
    if (count_atoms(into) > kMaxGoalAtoms) throw TooLarge{};
  }

  Branches both(const Branches& left, const Branches& right) {
    if (count_atoms(left) * right.size() + count_atoms(right) * left.size() > kMaxGoalAtoms) throw TooLarge{};
    Branches product;
    for (const auto& first : left) {
      for (const auto& second : right) {
        poll_for(budget_, first.size());
        auto& branch = product.emplace_back(first);
        branch.insert(branch.end(), second.begin(), second.end());
      }
    }
    return product;
  }

  std::optional<GoalNode> bound(Term nominal) const {
    for (auto entry = scope_.rbegin(); entry != scope_.rend(); ++entry) {
      if (entry->first == nominal) return entry->second;
    }
    return std::nullopt;
  }

  GoalNode node(Term nominal) {
    const auto variable = bound(nominal);
    return variable ? *variable : ~problem_.constants.number(nominal);
  }

  /// Whether it means the same wherever it stands.
  bool closed(Term term) const {
    return !term.contains(Kind::Variable) || std::ranges::none_of(free_variables(term), [&](Term variable) {
      return bound(variable).has_value();
    });
  }

  bool is_reachability(Term condition) const {
    return condition.is(Kind::Exists) && is_path(condition[0].kind()) && condition != data_;
  }

  Branches holds(Term condition, GoalNode at) {
    if (is_reachability(condition)) return leads(condition[0], at, variables_++);
    Branches result;
    if (condition == data_) return atom(terms_.test(condition), at, at);
    switch (condition.kind()) {
      case Kind::True:
      case Kind::And:
        result.emplace_back();
        for (Term part : condition.parts()) result = both(result, holds(part, at));
        return result;
      case Kind::False:
      case Kind::Or:
        for (Term part : condition.parts()) either(result, holds(part, at));
        return result;
      case Kind::Is: return atom(terms_.self(), at, node(condition[0]));
      case Kind::Atom: {
        const GoalNode from = node(condition[1]);
        return leads(condition[0], from, node(condition[2]));
      }
      case Kind::Some:
        for (Term variable : condition[0].parts()) scope_.emplace_back(variable, variables_++);
        result = holds(condition[1], at);
        scope_.resize(scope_.size() - condition[0].arity());
        return result;
      case Kind::Answers:
        if (condition[0].is(Kind::Program))
          result = holds(regular_answers(terms_, condition, depth_, budget_), at);
        break;
      default: break;
    }
    if (closed(condition)) either(result, atom(terms_.test(condition), at, at));
    return result;
  }

  /// Whether an automaton reads it with no loss, or it is a repetition, which nothing else can read.
  bool walkable(Term path) const {
    switch (path.kind()) {
      case Kind::Sequence:
      case Kind::Union:
      case Kind::Inverse: return std::ranges::all_of(path.parts(), [&](Term part) { return walkable(part); });
      case Kind::Test: return path[0] == data_ || path[0].is(Kind::Class);
      case Kind::Intersection:
      case Kind::Anywhere:
      case Kind::LabelVariable: return false;
      default: return !is_nominal(path.kind());
    }
  }

  Branches leads(Term path, GoalNode from, GoalNode to) {
    if (walkable(path)) return atom(letters_of(path), from, to);
    Branches result;
    switch (path.kind()) {
      case Kind::Sequence: return leads_in_turn(path, from, to);
      case Kind::Union:
        for (Term branch : path.parts()) either(result, leads(branch, from, to));
        return result;
      case Kind::Intersection:
        result.emplace_back();
        for (Term part : path.parts()) result = both(result, leads(part, from, to));
        return result;
      case Kind::Inverse: return leads(path[0], to, from);
      case Kind::Test: return both(atom(terms_.self(), from, to), holds(path[0], from));
      case Kind::Anywhere: return holds(data_, to);
      case Kind::LabelVariable: return leads_by_variable(node(path[0]), from, to);
      default: return atom(terms_.self(), node(path), to);
    }
  }

  Branches leads_in_turn(Term sequence, GoalNode from, GoalNode to) {
    Branches result(1);
    const auto steps = sequence.parts();
    for (std::size_t first = 0, last = 0; first < steps.size(); first = last) {
      while (last < steps.size() && walkable(steps[last])) ++last;
      last = std::max(last, first + 1);
      const GoalNode next = last == steps.size() ? to : variables_++;
      result = both(result, leads(terms_.sequence(steps.subspan(first, last - first)), from, next));
      from = next;
    }
    return result;
  }

  /// An edge of an expansion has one of the labels that `given` names, so each is a branch.
  Branches leads_by_variable(GoalNode label, GoalNode from, GoalNode to) {
    Symbols edges;
    for_each_subterm(given_, [&](Term part) {
      if (part.is(Kind::Label) || part.is(Kind::LabelVariable)) edges.number(part);
    });
    Branches result;
    for (Term edge : edges.terms) {
      const Term name = edge.is(Kind::Label) ? terms_.make(Kind::Individual, edge.name()) : edge[0];
      either(result,
             both(atom(edge, from, to), atom(terms_.self(), label, ~problem_.constants.number(name))));
    }
    return result;
  }

  Term letters_of(Term path) {
    budget_.poll();
    switch (path.kind()) {
      case Kind::Sequence:
      case Kind::Union:
      case Kind::Star:
      case Kind::Plus: return map_parts(terms_, path, [&](Term part) { return letters_of(part); });
      case Kind::Test: return letters_of_test(path[0]);
      default: break;
    }
    for_each_subterm(path, [&](Term part) {
      if (part.is(Kind::Label) && path.contains(Kind::Call)) goal_.excluded.push_back(part);
    });
    return closed(path) ? path : terms_.make(Kind::Nothing);
  }

  Term letters_of_test(Term condition) {
    const bool all = condition.is(Kind::And) || condition.is(Kind::True);
    if (condition != data_ && (all || condition.is(Kind::Or) || condition.is(Kind::False))) {
      std::vector<Term> tests;
      for (Term part : condition.parts()) tests.push_back(letters_of_test(part));
      return all ? terms_.sequence(tests) : terms_.either(tests);
    }
    if (!closed(condition)) return terms_.make(Kind::Nothing);
    if (condition.is(Kind::Is)) problem_.constants.number(condition[0]);
    if (is_reachability(condition) && std::ranges::count(goal_.cases, condition) == 0) {
      goal_.cases.push_back(condition);
    }
    return terms_.test(condition);
  }

  Terms& terms_;
  Term given_;
  int depth_;
  Problem& problem_;
  Budget& budget_;
  Term data_ = is_data_node(terms_);
  std::vector<std::pair<Term, GoalNode>> scope_;
  GoalNode variables_ = 0;
  Goal goal_;
};

}  // namespace

Goal read_goal(Terms& terms, Term given, Term goal, int depth, Problem& problem, Budget& budget) {
  return GoalReader(terms, given, depth, problem, budget).read(goal);
}

}  // namespace equipath::summaries
