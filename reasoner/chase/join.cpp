// Maps a conjunctive condition into a structure, by backtracking along atoms that have a known end.

#include <algorithm>

#include "reasoner/chase/matcher.hpp"

namespace equipath::chase {

class Matcher::Join {
 public:
  Join(Matcher& matcher, Term some, Node node)
      : matcher_(matcher), variables_(some[0].parts()), nodes_(variables_.size(), kNone), node_(node) {
    for (Term conjunct : operands(some[1], Kind::And)) {
      Conjunct indexed{conjunct, conjunct.is(Kind::Atom) && !conjunct[0].contains(Kind::Variable), {}};
      if (indexed.is_edge) {
        indexed.variables = {index_of(conjunct[1]), index_of(conjunct[2])};
      } else {
        for (Term variable : free_variables(conjunct)) indexed.variables.push_back(index_of(variable));
      }
      conjuncts_.push_back(std::move(indexed));
    }
  }

  bool solve(std::size_t done = 0) {
    if (done == conjuncts_.size()) return true;
    matcher_.context_.spend(1 + conjuncts_.size() / 8);
    const auto rest = conjuncts_.begin() + static_cast<std::ptrdiff_t>(done);
    std::iter_swap(rest,
                   std::min_element(rest, conjuncts_.end(), [&](const Conjunct& one, const Conjunct& other) {
                     return rank(one) < rank(other);
                   }));
    const Conjunct conjunct = *rest;
    const auto open =
        std::ranges::find_if(conjunct.variables, [&](int variable) { return is_open(variable); });
    if (open == conjunct.variables.end()) return check(conjunct) && solve(done + 1);

    const bool follows_edge =
        conjunct.is_edge && !(is_open(conjunct.variables[0]) && is_open(conjunct.variables[1]));
    for (Node node : follows_edge ? ends(conjunct) : matcher_.structure_.nodes()) {
      nodes_[*open] = node;
      if (solve(follows_edge ? done + 1 : done)) return true;
    }
    nodes_[*open] = kNone;
    return false;
  }

  Substitution names() const {
    Substitution names;
    for (std::size_t i = 0; i < variables_.size(); ++i) {
      names.emplace_back(variables_[i],
                         matcher_.context_.record.name(nodes_[i] == kNone ? kRootNode : nodes_[i]));
    }
    return names;
  }

 private:
  struct Conjunct {
    Term term;
    bool is_edge;
    boost::container::small_vector<int, 2> variables;  // kNone for another nominal
  };

  int index_of(Term nominal) const {
    const auto found = std::ranges::find(variables_, nominal);
    return found == variables_.end() ? kNone : static_cast<int>(found - variables_.begin());
  }
  bool is_open(int variable) const { return variable != kNone && nodes_[variable] == kNone; }

  /// Checks first, then steps from a variable, steps from the root, and guesses last.
  int rank(const Conjunct& conjunct) const {
    const auto open =
        std::ranges::count_if(conjunct.variables, [&](int variable) { return is_open(variable); });
    if (open == 0) return 0;
    if (!conjunct.is_edge || open == 2) return 3;
    return conjunct.term[1].is(Kind::Root) ? 2 : 1;
  }

  Node end_of(const Conjunct& edge, std::size_t side) const {
    return edge.variables[side] == kNone ? matcher_.structure_.node(edge.term[1 + side])
                                         : nodes_[edge.variables[side]];
  }

  std::vector<Node> ends(const Conjunct& edge) {
    const bool backwards = is_open(edge.variables[0]);
    const Node start = end_of(edge, backwards ? 1 : 0);
    std::vector<Node> nodes;
    for (const Trail::End& end : matcher_.follow(edge.term[0], start, kNone, backwards).ends)
      nodes.push_back(end.node);
    return nodes;
  }

  bool check(const Conjunct& conjunct) {
    if (!conjunct.is_edge)
      return matcher_.holds(substitute(matcher_.context_.terms, conjunct.term, names()), node_);
    const Node from = end_of(conjunct, 0);
    return matcher_.leads(conjunct.term[0], from, end_of(conjunct, 1));
  }

  Matcher& matcher_;
  std::span<const Term> variables_;
  std::vector<Node> nodes_;
  Node node_;
  std::vector<Conjunct> conjuncts_;
};

std::optional<Substitution> Matcher::solve(Term some, Node node) {
  Join join(*this, some, node);
  if (!join.solve()) return std::nullopt;
  return join.names();
}

}  // namespace equipath::chase
