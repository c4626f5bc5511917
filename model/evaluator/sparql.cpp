// Sections 18.4 and 18.5 of SPARQL 1.1 Query, word for word: bottom-up, over bags of solutions.

#include "model/evaluator/sparql.hpp"

#include <algorithm>
#include <set>

#include "model/evaluator/internals.hpp"
#include "model/labels.hpp"
#include "model/sparql.hpp"

namespace equipath {
namespace {

class SparqlEvaluation {
 public:
  /// A solution has a node, or kUnbound, for each variable of the query.
  using Solutions = std::vector<Row>;

  SparqlEvaluation(Evaluator& evaluator, Term query)
      : evaluator_(evaluator), graph_(evaluator.graph()), variables_(sparql_variables(query)) {
    for (NodeId node = 0; node < graph_.size(); ++node) {
      for (const Graph::Edge& edge : graph_.edges_from(node)) {
        const std::string_view label = graph_.label_name(edge.label);
        if (is_attribute_label(label) || is_reserved_label(label)) continue;
        triples_.push_back({node, label, edge.node});
        nodes_.insert({node, edge.node});
      }
    }
  }

  std::size_t index_of(Term variable) const {
    return std::ranges::find(variables_, variable) - variables_.begin();
  }

  Solutions solve(Term pattern) {
    if (is_pattern(pattern, "triple")) return match(pattern);
    Solutions solutions;
    if (is_pattern(pattern, "union")) {
      for (Term branch : pattern.parts()) std::ranges::move(solve(branch), std::back_inserter(solutions));
      return solutions;
    }
    if (!is_pattern(pattern, "group") && !is_pattern(pattern, "join"))
      cannot_evaluate("an opaque part of SPARQL");
    solutions.emplace_back(variables_.size(), kUnbound);
    for (Term part : pattern.parts()) {
      const bool wraps = is_pattern(part, "optional") || is_pattern(part, "minus");
      solutions = combine(solutions, solve(wraps ? part[0] : part), part.name());
    }
    return solutions;
  }

 private:
  struct Triple {
    NodeId subject;
    std::string_view label;
    NodeId object;
  };
  using Pairs = std::vector<std::pair<NodeId, NodeId>>;

  NodeId named(std::string_view name) {
    const auto found = graph_.individuals().find(name);
    return found == graph_.individuals().end() ? evaluator_.value_node(name) : found->second;
  }

  static bool agrees(NodeId wanted, NodeId node) { return wanted == kUnbound || wanted == node; }

  /// An end is a constant's node, or kUnbound for a variable.
  Pairs pairs(Term path, NodeId from, NodeId to) {
    evaluator_.budget().poll();
    Pairs found;
    switch (path.kind()) {
      case Kind::Inverse:
        for (const auto& [end, start] : pairs(path[0], to, from)) found.emplace_back(start, end);
        return found;
      case Kind::Union:
        for (Term branch : path.parts())
          std::ranges::move(pairs(branch, from, to), std::back_inserter(found));
        return found;
      case Kind::Sequence:
        found = pairs(path[0], from, kUnbound);
        for (std::size_t i = 1; i < path.arity(); ++i) {
          const Pairs next = pairs(path[i], kUnbound, i + 1 == path.arity() ? to : kUnbound);
          for (const auto& [start, middle] : std::exchange(found, {})) {
            for (const auto& [onward, end] : next) {
              evaluator_.budget().poll();
              if (onward == middle) found.emplace_back(start, end);
            }
          }
        }
        return found;
      case Kind::Star:
      case Kind::Plus:
      case Kind::Optional: return repeated(path, from, to);
      default: break;
    }
    for (const Triple& triple : triples_) {
      if (!agrees(from, triple.subject) || !agrees(to, triple.object)) continue;
      if (follows(path, triple.label) || follows_other_label(path, triple.label)) {
        found.emplace_back(triple.subject, triple.object);
      }
    }
    return found;
  }

  Pairs repeated(Term path, NodeId from, NodeId to) {
    const bool backwards = from == kUnbound && to != kUnbound;
    const NodeId constant = backwards ? to : from;
    Pairs found;
    for (const NodeId start : constant == kUnbound ? nodes_ : std::set<NodeId>{constant}) {
      std::set<NodeId> reached;
      if (!path.is(Kind::Plus)) reached.insert(start);
      for (std::vector<NodeId> todo{start}; !todo.empty();) {
        const NodeId at = todo.back();
        todo.pop_back();
        for (const auto& [first, second] :
             backwards ? pairs(path[0], kUnbound, at) : pairs(path[0], at, kUnbound)) {
          const NodeId next = backwards ? first : second;
          if (reached.insert(next).second && !path.is(Kind::Optional)) todo.push_back(next);
        }
      }
      for (const NodeId end : reached) {
        if (backwards || agrees(to, end))
          found.emplace_back(backwards ? end : start, backwards ? start : end);
      }
    }
    return found;
  }

  Solutions match(Term pattern) {
    const auto end = [&](Term term) { return term.is(Kind::Variable) ? kUnbound : named(term.name()); };
    Solutions solutions;
    const auto add = [&](std::array<NodeId, 3> nodes) {
      Row row(variables_.size(), kUnbound);
      for (std::size_t i = 0; i < nodes.size(); ++i) {
        if (!pattern[i].is(Kind::Variable)) continue;
        if (!agrees(std::exchange(row[index_of(pattern[i])], nodes[i]), nodes[i])) return;
      }
      solutions.push_back(std::move(row));
    };
    const NodeId from = end(pattern[0]);
    const NodeId to = end(pattern[2]);
    if (!pattern[1].is(Kind::Variable)) {
      for (const auto& [subject, object] : pairs(pattern[1], from, to)) add({subject, kUnbound, object});
      return solutions;
    }
    for (const auto& [subject, label, object] : triples_) {
      if (agrees(from, subject) && agrees(to, object)) add({subject, named(label), object});
    }
    return solutions;
  }

  /// A join, unless `form` is "optional" or "minus".
  Solutions combine(const Solutions& left, const Solutions& right, std::string_view form) {
    Solutions combined;
    for (const Row& row : left) {
      bool met = false;
      for (const Row& other : right) {
        evaluator_.budget().poll();
        Row merged = row;
        bool compatible = true;
        bool shares = false;
        for (std::size_t i = 0; i < row.size() && compatible; ++i) {
          if (other[i] == kUnbound) continue;
          shares = shares || row[i] != kUnbound;
          compatible = agrees(std::exchange(merged[i], other[i]), other[i]);
        }
        met = met || (compatible && (shares || form != "minus"));
        if (compatible && form != "minus") combined.push_back(std::move(merged));
      }
      if (!met && (form == "optional" || form == "minus")) combined.push_back(row);
    }
    return combined;
  }

  Evaluator& evaluator_;
  const Graph& graph_;
  std::vector<Term> variables_;
  std::vector<Triple> triples_;
  std::set<NodeId> nodes_;
};

}  // namespace

std::vector<Row> sparql_rows(Evaluator& evaluator, Term query) {
  const SparqlQuery parts = SparqlQuery::of(query);
  if ((parts.projection.arity() != 0 && !parts.selects_all()) ||
      parts.dataset.arity() + parts.modifiers.arity() != 0) {
    cannot_evaluate("an opaque part of SPARQL");
  }
  SparqlEvaluation evaluation(evaluator, query);
  std::vector<Row> rows;
  for (const Row& solution : evaluation.solve(parts.where)) {
    Row& row = rows.emplace_back();
    for (Term column : parts.columns.parts()) {
      const NodeId node = solution[evaluation.index_of(column)];
      row.push_back(node == kUnbound ? evaluator.value_node(kUnboundText) : node);
    }
  }
  if (parts.form == "ask" || parts.form == "select distinct") make_set(rows);
  return rows;
}

}  // namespace equipath
