// When conditions hold.

#include <cmath>
#include <unordered_set>

#include "model/evaluator/internals.hpp"
#include "model/evaluator/strings.hpp"
#include "model/polling.hpp"

namespace equipath {
namespace {

template <typename T>
bool relates(std::string_view op, const T& left, const T& right) {
  if (op == "=") return left == right;
  if (op == "!=") return left != right;
  if (op == "<") return left < right;
  if (op == "<=") return left <= right;
  if (op == ">") return left > right;
  if (op == ">=") return left >= right;
  cannot_evaluate("the operator " + std::string(op));
}

bool may_reach_value_nodes(Term term) {
  return term.contains(Kind::Value) || term.contains(Kind::Tokens) || term.contains(Kind::TextOf) ||
         term.contains(Kind::ValueNode) || term.contains(Kind::Variable) || term.contains(Kind::Witness);
}

}  // namespace

/// Where many paths meet at a node, a deeply nested condition would be read there once for each.
bool Evaluator::holds(Term condition, Focus at) {
  constexpr std::size_t kDeep = 12;
  const bool remembered = condition.node()->depth >= kDeep &&
                          (condition.is(Kind::All) || condition.is(Kind::Exists)) && fixpoints_.size() == 1 &&
                          !graph_.xml() && !may_reach_value_nodes(condition) &&
                          !condition.contains(Kind::Parameter) && !condition.contains(Kind::Aggregate) &&
                          !condition.contains(Kind::Derived) && !is_value_node(at.node);
  if (!remembered) return holds_afresh(condition, at);
  std::unordered_map<NodeId, bool>& known = deep_conditions_[condition];
  if (const auto found = known.find(at.node); found != known.end()) return found->second;
  const bool truth = holds_afresh(condition, at);
  return known[at.node] = truth;
}

bool Evaluator::holds_afresh(Term condition, Focus at) {
  budget_.poll();
  const auto holds_here = [&](Term part) { return holds(part, at); };
  switch (condition.kind()) {
    case Kind::True: return true;
    case Kind::False: return false;
    case Kind::Not: return !holds(condition[0], at);
    case Kind::And: return std::ranges::all_of(condition.parts(), holds_here);
    case Kind::Or: return std::ranges::any_of(condition.parts(), holds_here);
    case Kind::Exists: {
      if (!is_table(condition[0].kind())) return !follow(condition[0], at).empty();
      std::vector<Row> storage;
      return !shared_rows(condition[0], at, storage).empty();
    }
    case Kind::All:
      return std::ranges::all_of(follow(condition[0], at),
                                 [&](NodeId end) { return holds(condition[1], end); });
    case Kind::Class: return in_class(condition.name(), at.node);
    case Kind::Is: return node_of(condition[0]) == at.node;
    case Kind::Loop: return has_node(follow(condition[0], at), at.node);
    case Kind::Count:
      return relates<double>(condition.name(), count(condition[0], at), literal_number(condition[1].name()));
    case Kind::Least:
    case Kind::Greatest: return in_fixpoint(condition, at.node);
    case Kind::Compare:
      return compare(condition.name(), evaluate(condition[0], at), evaluate(condition[1], at), false);
    case Kind::Same:
    case Kind::Subset: {
      const NodeSet left = follow(condition[0], at);
      const NodeSet right = left.empty() ? left : follow(condition[1], at);
      const auto on_right = [&](NodeId node) { return has_node(right, node); };
      return condition.is(Kind::Same) ? std::ranges::any_of(left, on_right)
                                      : std::ranges::all_of(left, on_right);
    }
    case Kind::Key: return is_key(condition, at);
    case Kind::Atom: {
      const NodeId from = node_of(condition[1]);
      return from != kUnbound && has_node(follow(condition[0], from), node_of(condition[2]));
    }
    case Kind::Some: {
      const ScopedValue context(context_, at.node);
      return solve(condition[0].parts(), operands(condition[1], Kind::And), [] { return true; });
    }
    case Kind::ExistsIn:
    case Kind::ForAllIn: return quantify(condition, at);
    case Kind::In: return is_member(condition, at);
    case Kind::Derived:
    case Kind::Answers: {
      Row row;
      for (Term nominal : condition.parts().subspan(condition.is(Kind::Answers) ? 1 : 0)) {
        row.push_back(node_of(nominal));
      }
      std::vector<Row> storage;
      const std::span<const Row> candidates = candidate_rows(condition, row, at, storage);
      return std::ranges::find(candidates, row) != candidates.end();
    }
    default: return as_boolean(evaluate(condition, at));
  }
}

std::size_t Evaluator::count(Term path, Focus from) {
  const Term labels = counted_edges(path);
  if (!labels || is_value_node(from.node)) return follow(path, from).size();
  const std::span<const Term> filters = path.is(Kind::Sequence) ? path.parts().subspan(1) : Parts();
  poll_for(budget_, graph_.edges_from(from.node).size() * labels.size());
  return std::ranges::count_if(graph_.edges_from(from.node), [&](Graph::Edge edge) {
    return admits(labels, graph_.label_name(edge.label)) &&
           std::ranges::all_of(filters, [&](Term test) { return holds(test[0], edge.node); });
  });
}

bool Evaluator::in_class(std::string_view name, NodeId node) {
  for (std::size_t level = fixpoints_.size(); level-- > 1;) {
    const Fixpoint& fixpoint = fixpoints_[level];
    if (fixpoint.name == name) return node < fixpoint.members.size() && fixpoint.members[node];
  }
  return !is_value_node(node) && std::ranges::count(graph_.classes(node), name) != 0;
}

/// Starts from no node or from all, and lets each join or leave until none does. The body is monotone.
bool Evaluator::in_fixpoint(Term fixpoint, NodeId node) {
  auto& known = fixpoints_.back().inner;
  const bool reusable = !is_value_node(node) && !fixpoint.contains(Kind::Variable);
  if (const auto found = known.find(fixpoint); reusable && found != known.end()) return found->second[node];

  admit_constants(fixpoint);
  NodeSet domain = may_reach_value_nodes(fixpoint) ? all_nodes() : data_nodes();
  domain.push_back(node);
  make_set(domain);
  const bool start = fixpoint.is(Kind::Greatest);
  Fixpoint& open = fixpoints_.emplace_back(Fixpoint{fixpoint.name(), std::vector(domain.back() + 1, start)});
  try {
    for (bool changed = true; std::exchange(changed, false);) {
      open.inner.clear();
      // Going each way in turn lets a change travel all the way up or down a tree in one round.
      std::ranges::reverse(domain);
      for (NodeId candidate : domain) {
        if (open.members[candidate] != start || holds(fixpoint[0], candidate) == start) continue;
        open.members[candidate] = !start;
        changed = true;
      }
    }
  } catch (...) {
    fixpoints_.pop_back();
    throw;
  }
  const std::vector<bool>& members = known[fixpoint] = std::move(open.members);
  fixpoints_.pop_back();
  return members[node];
}

bool Evaluator::is_key(Term key, Focus at) {
  std::unordered_map<std::string_view, NodeId> owners;
  for (NodeId node : follow(key[0], at)) {
    for (NodeId end : follow(key[1], node)) {
      const auto own = text(end);
      if (own && owners.emplace(*own, node).first->second != node) return false;
    }
  }
  return true;
}

bool Evaluator::is_member(Term membership, Focus at) {
  const Value left = evaluate(membership[0], at);
  if (membership[1].is(Kind::List)) {
    return std::ranges::any_of(membership[1].parts(), [&](Term literal) {
      return compare("=", left, evaluate(literal, at), false);
    });
  }
  std::vector<Row> storage;
  const auto* nodes = std::get_if<NodeSet>(&left);
  return std::ranges::any_of(shared_rows(membership[1], at, storage), [&](const Row& row) {
    if (row.size() != 1) cannot_evaluate("`in` with a query that has not exactly one column");
    if (nodes != nullptr) return has_node(*nodes, row[0]);
    return compare("=", left, row, false);
  });
}

bool Evaluator::quantify(Term quantifier, Focus at) {
  const bool decisive = quantifier.is(Kind::ExistsIn);
  for (NodeId node : bound_nodes(quantifier[0], at)) {
    const Scope scope(*this);
    bind(quantifier[0][0], node);
    if (holds(quantifier[1], at) == decisive) return decisive;
  }
  return !decisive;
}

/// Whether some value on the left and some on the right are related. Outside XPath, two texts always compare
/// as texts, and what is not a number fails even `!=` with one.
bool Evaluator::compare(std::string_view op, const Value& left, const Value& right, bool xpath) {
  const auto either_is = [&]<typename T>(T /*type*/) {
    return std::holds_alternative<T>(left) || std::holds_alternative<T>(right);
  };
  const bool equality = op == "=" || op == "!=";
  if (xpath && either_is(bool{}) && (equality || either_is(NodeSet{}))) {
    return relates(op, as_boolean(left), as_boolean(right));
  }
  const auto any_text = [&](const Value& value, const auto& test) {
    const auto* nodes = std::get_if<NodeSet>(&value);
    if (nodes == nullptr) return test(as_text(value));
    return std::ranges::any_of(*nodes, [&](NodeId node) {
      budget_.poll();
      const auto own = text(node);
      return own && test(*own);
    });
  };
  if (op == "like" || !(either_is(double{}) || (xpath && !equality))) {
    return any_text(left, [&](std::string_view a) {
      return any_text(right,
                      [&](std::string_view b) { return op == "like" ? is_like(a, b) : relates(op, a, b); });
    });
  }
  const auto any_number = [&](const Value& value, const auto& test) {
    const auto checked = [&](double number) { return (xpath || !std::isnan(number)) && test(number); };
    if (!std::holds_alternative<NodeSet>(value)) return checked(as_number(value));
    return any_text(value, [&](std::string_view own) { return checked(text_to_number(own)); });
  };
  return any_number(left,
                    [&](double a) { return any_number(right, [&](double b) { return relates(op, a, b); }); });
}

}  // namespace equipath
