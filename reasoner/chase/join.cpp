// Maps a conjunctive condition into a structure, by backtracking along atoms that have a known end. A dead
// end is remembered by the variables that still matter, so a tree of atoms takes polynomial time.

#include <algorithm>

#include "reasoner/chase/matcher.hpp"

namespace equipath::chase {

/// The conjuncts of a Some, in the order in which to match them.
struct JoinPlan {
  struct Conjunct {
    Term term;
    bool is_edge;
    boost::container::small_vector<int, 2> variables;  // kNone for another nominal
  };
  /// Binds a variable, to the far end of the conjunct if `follows` and else to any node; or checks the
  /// conjunct.
  struct Level {
    Conjunct conjunct;
    int binds;
    bool follows;
  };

  JoinPlan(Context& context, Term some)
      : variables(some[0].parts()), bound_at(variables.size(), kNone), last_used(variables.size()) {
    std::vector<Conjunct> rest;
    for (Term conjunct : operands(some[1], Kind::And)) rest.push_back(indexed(conjunct));
    while (!rest.empty()) {
      context.spend(1 + rest.size() / 4);
      const auto next =
          std::ranges::min_element(rest, {}, [&](const Conjunct& conjunct) { return rank(conjunct); });
      const auto open =
          std::ranges::find_if(next->variables, [&](int variable) { return is_open(variable); });
      const Level level{*next, open == next->variables.end() ? kNone : *open, rank(*next) < kGuess};
      if (level.binds != kNone) bound_at[level.binds] = static_cast<int>(levels.size());
      for (int variable : next->variables) {
        if (variable != kNone) last_used[variable] = static_cast<int>(levels.size());
      }
      levels.push_back(level);
      if (level.follows) rest.erase(next);
    }
  }

  std::span<const Term> variables;
  std::vector<int> bound_at;
  std::vector<int> last_used;
  std::vector<Level> levels;

 private:
  static constexpr int kGuess = 3;

  Conjunct indexed(Term conjunct) const {
    const auto index_of = [&](Term nominal) {
      const auto found = std::ranges::find(variables, nominal);
      return found == variables.end() ? kNone : static_cast<int>(found - variables.begin());
    };
    if (conjunct.is(Kind::Atom) && !conjunct[0].contains(Kind::Variable)) {
      return {conjunct, true, {index_of(conjunct[1]), index_of(conjunct[2])}};
    }
    Conjunct result{conjunct, false, {}};
    for (Term variable : free_variables(conjunct)) result.variables.push_back(index_of(variable));
    return result;
  }

  bool is_open(int variable) const { return variable != kNone && bound_at[variable] == kNone; }

  /// Checks first, then steps from a variable, steps from the root, and guesses last.
  int rank(const Conjunct& conjunct) const {
    const auto open =
        std::ranges::count_if(conjunct.variables, [&](int variable) { return is_open(variable); });
    if (open == 0) return 0;
    if (!conjunct.is_edge || open == 2) return kGuess;
    return conjunct.term[1].is(Kind::Root) ? 2 : 1;
  }
};

class Matcher::Join {
 public:
  Join(Matcher& matcher, const JoinPlan& plan, Node node)
      : matcher_(matcher), plan_(plan), nodes_(plan.variables.size(), kRootNode), node_(node) {}

  bool solve(int depth = 0) {
    if (static_cast<std::size_t>(depth) == plan_.levels.size()) return true;
    const auto& [conjunct, variable, follows] = plan_.levels[depth];
    if (variable == kNone) return check(conjunct) && solve(depth + 1);
    if (!tried_.insert(situation(depth)).second) return false;
    const auto leads_on = [&, index = variable](Node node) {
      nodes_[index] = node;
      return solve(depth + 1);
    };
    if (!follows) return std::ranges::any_of(matcher_.structure_.nodes(), leads_on);
    const bool backwards = conjunct.variables[0] == variable;
    const Trail trail =
        matcher_.follow(conjunct.term[0], end_of(conjunct, backwards ? 1 : 0), kNone, backwards);
    return std::ranges::any_of(trail.ends, leads_on, &Trail::End::node);
  }

  Substitution names() const {
    Substitution names;
    for (std::size_t i = 0; i < nodes_.size(); ++i)
      names.emplace_back(plan_.variables[i], matcher_.context_.record.name(nodes_[i]));
    return names;
  }

 private:
  /// A hash will do: a collision only loses a match.
  std::uint64_t situation(int depth) const {
    matcher_.context_.spend(1 + nodes_.size() / 16);
    std::uint64_t hash = depth;
    for (std::size_t i = 0; i < nodes_.size(); ++i) {
      if (plan_.bound_at[i] < depth && plan_.last_used[i] >= depth)
        hash = (hash * 0x9E3779B97F4A7C15ULL) ^ (nodes_[i] + 1ULL) << 20;
    }
    return hash;
  }

  Node end_of(const JoinPlan::Conjunct& edge, std::size_t side) const {
    return edge.variables[side] == kNone ? matcher_.structure_.node(edge.term[1 + side])
                                         : nodes_[edge.variables[side]];
  }

  bool check(const JoinPlan::Conjunct& conjunct) {
    if (!conjunct.is_edge)
      return matcher_.holds(substitute(matcher_.context_.terms, conjunct.term, names()), node_);
    const Node from = end_of(conjunct, 0);
    return matcher_.leads(conjunct.term[0], from, end_of(conjunct, 1));
  }

  Matcher& matcher_;
  const JoinPlan& plan_;
  std::vector<Node> nodes_;
  Node node_;
  boost::unordered_flat_set<std::uint64_t> tried_;
};

std::optional<Substitution> Matcher::solve(Term some, Node node) {
  std::shared_ptr<const JoinPlan>& plan = context_.join_plans[some];
  if (!plan) plan = std::make_shared<const JoinPlan>(context_, some);
  Join join(*this, *plan, node);
  if (!join.solve()) return std::nullopt;
  return join.names();
}

}  // namespace equipath::chase
