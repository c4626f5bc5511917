// The evaluator's nodes, texts and variables, and its ways in.

#include "model/evaluator/evaluator.hpp"

#include <numeric>

#include "model/evaluator/internals.hpp"
#include "model/evaluator/strings.hpp"
#include "model/labels.hpp"
#include "model/query.hpp"

namespace equipath {

void cannot_evaluate(const std::string& what) { throw InputError("unsupported", "cannot evaluate " + what); }

ExpandedName expanded_name(std::string_view label) {
  if (is_reserved_label(label)) return {};
  if (is_attribute_label(label)) label.remove_prefix(1);
  const std::size_t close = label.rfind('}');
  if (!label.starts_with('{') || close == std::string_view::npos) return {"", label};
  return {label.substr(1, close - 1), label.substr(close + 1)};
}

void Evaluator::set_ids(const NodeSet& attributes) {
  if (!ids_) ids_.emplace();
  for (NodeId attribute : attributes) {
    if (is_value_node(attribute) || graph_.edges_to(attribute).empty()) continue;
    ids_->emplace(text(attribute).value_or(""), graph_.edges_to(attribute)[0].node);
  }
}

void Evaluator::set_ids(const Catalog& catalog) {
  if (!catalog.declarations().dtd_loaded) return;
  NodeSet attributes;
  for (Term path : catalog.declarations().id_attributes) {
    for (NodeId attribute : follow(path)) attributes.push_back(attribute);
  }
  make_set(attributes);
  set_ids(attributes);
}

Answer Evaluator::answer(Term query, NodeId context) {
  Answer answer;
  if (is_scalar(query.kind()) || is_condition(query.kind())) {
    const Value value = evaluate(query, context);
    answer.type = static_cast<XPathType>(value.index());
    if (answer.type != XPathType::NodeSet) {
      answer.rows = {{as_text(value)}};
      return answer;
    }
  }
  for (const Row& row : rows(query, context)) {
    std::vector<Cell>& cells = answer.rows.emplace_back();
    cells.reserve(row.size());
    for (NodeId node : row) cells.push_back(cell(node));
  }
  if (multiplicity(query) != Multiplicity::List && !std::is_sorted(answer.rows.begin(), answer.rows.end())) {
    std::sort(answer.rows.begin(), answer.rows.end());
  }
  return answer;
}

Evaluator::Binding* Evaluator::find_binding(Term variable) {
  for (auto binding = bindings_.rbegin(); binding != bindings_.rend(); ++binding) {
    if (binding->variable == variable) return &*binding;
  }
  return nullptr;
}

NodeId Evaluator::node_of(Term nominal) {
  if (nominal.is(Kind::Root)) return Graph::kRoot;
  if (nominal.is(Kind::ValueNode)) return value_node(nominal.name());
  if (nominal.is(Kind::Individual)) {
    const auto found = graph_.individuals().find(nominal.name());
    if (found != graph_.individuals().end()) return found->second;
    cannot_evaluate("$" + std::string(nominal.name()) + ": the data names no such individual");
  }
  if (const Binding* binding = find_binding(nominal)) return binding->node;
  cannot_evaluate("the variable " + std::string(nominal.name()) + ", which is not bound");
}

NodeId Evaluator::value_node(std::string_view text) {
  if (const auto found = value_nodes_.find(text); found != value_nodes_.end()) return found->second;
  const NodeId node = graph_.size() + texts_.size();
  value_nodes_.emplace(texts_.emplace_back(text), node);
  return node;
}

std::optional<std::string_view> Evaluator::text(NodeId node) {
  if (node == kUnbound) return std::nullopt;
  if (is_value_node(node)) return texts_[node - graph_.size()];
  if (const auto stored = graph_.stored_value(node); stored || !graph_.xml()) return stored;
  // An element with one text has that as its string-value, which saves a copy.
  const auto edges = graph_.edges_from(node);
  const auto label = [&](std::size_t index) { return graph_.label_name(edges[index].label); };
  const std::size_t count = edges.size();
  if (count > 0 && label(count - 1) == kTextLabel && (count == 1 || is_attribute_label(label(count - 2)))) {
    return graph_.stored_value(edges.back().node).value_or("");
  }
  return text(value_node(graph_.value(node).value_or("")));
}

Cell Evaluator::cell(NodeId node) {
  if (node == kUnbound) return {};
  return is_value_node(node) ? Cell(texts_[node - graph_.size()]) : Cell(node);
}

const NodeSet& Evaluator::data_nodes() {
  if (data_nodes_.empty()) {
    data_nodes_.resize(graph_.size());
    std::iota(data_nodes_.begin(), data_nodes_.end(), 0);
  }
  return data_nodes_;
}

/// The data nodes, and a value node for each of their texts and tokens and for each admitted constant.
const NodeSet& Evaluator::all_nodes() {
  if (all_nodes_.empty()) {
    NodeSet nodes = data_nodes();
    for (NodeId node : data_nodes()) {
      budget_.poll();
      const auto own = text(node);
      if (!own) continue;
      nodes.push_back(value_node(*own));
      for_each_token(*own, [&](std::string_view token) { nodes.push_back(value_node(token)); });
    }
    make_set(nodes);
    all_nodes_.push_back(std::move(nodes));
  }
  return all_nodes_.back();
}

void Evaluator::admit_constants(Term term) {
  if (!term.contains(Kind::ValueNode)) return;
  for (Term part : term.parts()) admit_constants(part);
  if (!term.is(Kind::ValueNode) || has_node(all_nodes(), node_of(term))) return;
  NodeSet& more = all_nodes_.emplace_back(all_nodes());
  more.push_back(node_of(term));
  make_set(more);
}

const std::vector<Term>& Evaluator::variables_of(Term term) {
  const auto [entry, is_new] = free_variables_.try_emplace(term);
  if (is_new) entry->second = free_variables(term);
  return entry->second;
}

Answer evaluate(const Graph& graph, Term query, NodeId context) {
  Budget budget = Budget::unlimited();
  return Evaluator(graph, budget).answer(query, context);
}

bool holds(const Graph& graph, Term condition) {
  Budget budget = Budget::unlimited();
  return Evaluator(graph, budget).holds(condition);
}

bool fits(const Graph& graph, const Catalog& catalog) {
  Budget budget = Budget::unlimited();
  return Evaluator(graph, budget).fits(catalog);
}

bool fits(const Graph& graph, const Schema& schema) {
  Budget budget = Budget::unlimited();
  return Evaluator(graph, budget).fits(schema);
}

}  // namespace equipath
