// Takes a failing constraint apart, down to the elements that a person has to look at.

#include <fmt/core.h>

#include "model/evaluator/sets.hpp"
#include "store/check/inspection.hpp"

namespace equipath {
namespace {

void unfold_steps(Term path, std::vector<Term>& steps) {
  if (!path.is(Kind::Sequence) && !path.is(Kind::Link)) return steps.push_back(path);
  for (Term part : path.parts()) unfold_steps(part, steps);
}

bool leaves_by_text(Term step) {
  return step.is(Kind::Ref) || step.is(Kind::Refs) || step.is(Kind::Value) || step.is(Kind::Tokens);
}

bool leads_away(Term step) {
  return step.contains(Kind::Inverse) || step.is(Kind::Anywhere) || is_nominal(step.kind());
}

class ConditionCheck {
 public:
  explicit ConditionCheck(Inspection& inspection)
      : inspection_(inspection), evaluator_(inspection.evaluator()) {}

  /// `place` is the node, or for a value node the last data node on the way to it.
  void check(Term condition, NodeId node, NodeId place) {
    switch (condition.kind()) {
      case Kind::And:
        for (Term part : condition.parts()) check(part, node, place);
        return;
      case Kind::All: {
        const NodeSet ends = evaluator_.follow(condition[0], node);
        if (ends.empty() || !evaluator_.is_value_node(ends.back())) {
          for (NodeId end : ends) check(condition[1], end, end);
        } else {
          for (const auto& [source, end] : trace(condition[0], node, place)) check(condition[1], end, source);
        }
        return;
      }
      case Kind::Subset: return check_subset(condition, node, place);
      case Kind::Key: return check_key(condition, node);
      default:
        if (!evaluator_.holds(condition, node))
          inspection_.report(place, [&] { return failure(condition, node); });
    }
  }

 private:
  std::string failure(Term condition, NodeId node) {
    const std::string subject = inspection_.describe(node);
    if (condition.is(Kind::Exists))
      return fmt::format("{} has no {}", subject, inspection_.describe(condition[0]));
    std::string message = fmt::format("{} does not satisfy {}", subject, inspection_.describe(condition));
    if (!condition.is(Kind::Count)) return message;
    return fmt::format("{}: it has {}", message, evaluator_.follow(condition[0], node).size());
  }

  void check_subset(Term subset, NodeId node, NodeId place) {
    NodeSet missing = evaluator_.follow(subset[0], node);
    if (missing.empty()) return;
    const NodeSet& allowed = reach(subset[1], node);
    std::erase_if(missing, [&](NodeId end) { return has_node(allowed, end); });
    if (missing.empty()) return;
    for (const auto& [source, end] : trace(subset[0], node, place)) {
      if (!has_node(missing, end)) continue;
      inspection_.report(source, [&, from = source, to = end] {
        const bool elsewhere = to != from && !evaluator_.is_value_node(to);
        return fmt::format("from {}, {} leads to {}{}, but {} does not", inspection_.describe(node),
                           inspection_.describe(subset[0]), inspection_.describe(to),
                           elsewhere ? fmt::format(" on line {}", inspection_.line(to)) : "",
                           inspection_.describe(subset[1]));
      });
    }
  }

  void check_key(Term key, NodeId node) {
    std::unordered_map<std::string_view, NodeId> owners;
    for (NodeId owner : evaluator_.follow(key[0], node)) {
      for (NodeId end : evaluator_.follow(key[1], owner)) {
        const auto text = evaluator_.text(end);
        const NodeId first = text ? owners.emplace(*text, owner).first->second : owner;
        if (first == owner) continue;
        inspection_.report(owner, [&] {
          return fmt::format("{} shares the {} {} with line {}", inspection_.describe(owner),
                             inspection_.describe(key[1]),
                             inspection_.describe(evaluator_.value_node(evaluator_.text(end).value_or(""))),
                             evaluator_.is_value_node(first) ? 1 : inspection_.line(first));
        });
      }
    }
  }

  /// Where a path leads. One that first goes up gives the same for many nodes in a row, and is not followed
  /// down again for each.
  const NodeSet& reach(Term path, NodeId node) {
    const std::vector<Term> steps = operands(path, Kind::Sequence);
    auto step = steps.begin();
    NodeSet nodes{node};
    for (; step != steps.end() && leads_away(*step); ++step) nodes = evaluator_.follow_each(*step, nodes);
    auto& [from, to] = last_reached_[path];
    if (from != nodes) {
      from = nodes;
      for (; step != steps.end(); ++step) nodes = evaluator_.follow_each(*step, nodes);
      to = std::move(nodes);
    }
    return to;
  }

  /// Each end of a path, after the place that is to blame for it: the last text that was followed on the way,
  /// or else the end itself.
  std::vector<std::pair<NodeId, NodeId>> trace(Term path, NodeId node, NodeId place) {
    std::vector<Term> steps;
    unfold_steps(path, steps);
    std::vector<std::pair<NodeId, NodeId>> ways{{place, node}};
    bool by_text = false;
    for (Term step : steps) {
      by_text = by_text || leaves_by_text(step);
      if (leaves_by_text(step)) {
        for (auto& [source, at] : ways) source = evaluator_.is_value_node(at) ? source : at;
      }
      std::vector<std::pair<NodeId, NodeId>> longer;
      for (const auto& [source, at] : ways) {
        for (NodeId end : evaluator_.follow(step, at)) {
          longer.emplace_back(by_text || evaluator_.is_value_node(end) ? source : end, end);
        }
      }
      ways = std::move(longer);
      // One place for each node is enough on the way, and keeps this linear.
      if (!leaves_by_text(step) || step != steps.back()) keep_one_way_each(ways);
    }
    make_set(ways);
    return ways;
  }

  static void keep_one_way_each(std::vector<std::pair<NodeId, NodeId>>& ways) {
    std::ranges::stable_sort(ways, {}, &std::pair<NodeId, NodeId>::second);
    const auto same_end = [](const auto& a, const auto& b) { return a.second == b.second; };
    ways.erase(std::unique(ways.begin(), ways.end(), same_end), ways.end());
  }

  Inspection& inspection_;
  Evaluator& evaluator_;
  std::unordered_map<Term, std::pair<NodeSet, NodeSet>> last_reached_;
};

}  // namespace

void check_condition(Inspection& inspection, Term condition, NodeId node) {
  ConditionCheck(inspection).check(condition, node, node);
}

}  // namespace equipath
