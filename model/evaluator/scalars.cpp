// XPath 1.0's values, operators and functions, which OQL shares.

#include <cmath>

#include "model/evaluator/internals.hpp"
#include "model/evaluator/strings.hpp"
#include "model/labels.hpp"

namespace equipath {
namespace {

constexpr std::string_view kXmlNamespace = "http://www.w3.org/XML/1998/namespace";

/// Halves go up, and what rounds to zero keeps its sign.
double round_as_xpath(double number) {
  const double below = std::floor(number);
  return std::copysign(number - below >= 0.5 ? below + 1 : below, number);
}

std::string substring_of(std::string_view text, double first, double end) {
  std::string part;
  double position = 0;
  for (std::string_view character : characters(text)) {
    ++position;
    if (position >= first && position < end) part += character;
  }
  return part;
}

std::string normalize_space(std::string_view text) {
  std::string normal;
  for_each_token(text,
                 [&](std::string_view token) { normal.append(normal.empty() ? "" : " ").append(token); });
  return normal;
}

std::string translate_characters(std::string_view text, std::string_view from, std::string_view to) {
  const std::vector<std::string_view> sources = characters(from);
  const std::vector<std::string_view> targets = characters(to);
  std::string translated;
  for (std::string_view character : characters(text)) {
    const std::size_t index = std::ranges::find(sources, character) - sources.begin();
    if (index == sources.size()) {
      translated += character;
    } else if (index < targets.size()) {
      translated += targets[index];
    }
  }
  return translated;
}

std::string ascii_lower(std::string_view text) {
  return translate_characters(text, "ABCDEFGHIJKLMNOPQRSTUVWXYZ", "abcdefghijklmnopqrstuvwxyz");
}

bool is_in_language(const Graph& graph, NodeId node, std::string_view language) {
  const std::string label = "@{" + std::string(kXmlNamespace) + "}lang";
  for (; graph.xml() && node != Graph::kRoot && node < graph.size(); node = graph.edges_to(node)[0].node) {
    for (const Graph::Edge& edge : graph.edges_from(node)) {
      if (graph.label_name(edge.label) != label) continue;
      return ascii_lower(graph.value(edge.node).value_or("") + "-").starts_with(ascii_lower(language) + "-");
    }
  }
  return false;
}

/// For name(), local-name() and namespace-uri().
std::string name_of_node(const Graph& graph, NodeId node, std::string_view function) {
  if (!graph.xml()) cannot_evaluate(std::string(function) + "() on data that is not XML");
  const std::string_view label = label_into(graph, node);
  const ExpandedName name = expanded_name(label);
  if (function == "namespace-uri" || label.empty()) return std::string(name.uri);
  const bool as_written = function == "name" || label == kInstructionLabel;
  if (as_written && !graph.written_name(node).empty()) return std::string(graph.written_name(node));
  return (as_written && name.uri == kXmlNamespace ? "xml:" : "") + std::string(name.local);
}

}  // namespace

Evaluator::Value Evaluator::evaluate(Term expression, Focus at) {
  if (is_path(expression.kind())) return follow(expression, at);
  if (is_condition(expression.kind())) return holds(expression, at);
  budget_.poll();
  switch (expression.kind()) {
    case Kind::Text: return std::string(expression.name());
    case Kind::Number: return literal_number(expression.name());
    case Kind::Parameter: {
      const auto found = parameters_.find(expression.name());
      if (found == parameters_.end())
        cannot_evaluate("$" + std::string(expression.name()) + ": it has no value");
      return std::visit([](const auto& given) { return Value(given); }, found->second);
    }
    case Kind::Operator: return operate(expression, at);
    case Kind::Call: return call(expression, at);
    case Kind::Aggregate: return aggregate(expression, at);
    default: break;
  }
  if (!is_table(expression.kind()))
    cannot_evaluate("a " + std::string(kind_name(expression.kind())) + " here");
  NodeSet nodes;
  std::vector<Row> storage;
  for (const Row& row : shared_rows(expression, at, storage)) {
    if (row.size() != 1) cannot_evaluate("a query as a value unless it has exactly one column");
    if (row[0] != kUnbound) nodes.push_back(row[0]);
  }
  make_set(nodes);
  return nodes;
}

Evaluator::Value Evaluator::operate(Term operation, Focus at) {
  const std::string_view op = operation.name();
  const Value left = evaluate(operation[0], at);
  if (operation.arity() == 1) return -as_number(left);
  const Value right = evaluate(operation[1], at);
  if (op == "+") return as_number(left) + as_number(right);
  if (op == "-") return as_number(left) - as_number(right);
  if (op == "*") return as_number(left) * as_number(right);
  if (op == "div") return as_number(left) / as_number(right);
  if (op == "mod") return std::fmod(as_number(left), as_number(right));
  return compare(op, left, right, true);
}

Evaluator::Value Evaluator::call(Term function, Focus at) {
  const std::string_view name = function.name();
  const std::size_t given = function.arity();
  if (name == "opaque" && given == 1 && is_condition(function[0].kind())) return holds(function[0], at);
  const XPathFunction* known = xpath_function(name);
  if (known == nullptr || given < known->min_arguments || given > known->max_arguments) {
    cannot_evaluate("the unknown function " + std::string(name) + "() of " + std::to_string(given) +
                    " arguments");
  }
  // A missing argument is the context node.
  const auto value = [&](std::size_t i) { return i < given ? evaluate(function[i], at) : NodeSet{at.node}; };
  const auto string = [&](std::size_t i) { return as_text(value(i)); };
  const auto number = [&](std::size_t i) { return as_number(value(i)); };

  if (name == "last") return static_cast<double>(at.size);
  if (name == "position") return static_cast<double>(at.position);
  if (name == "boolean" || name == "not") return as_boolean(value(0)) == (name == "boolean");
  if (name == "true" || name == "false") return name == "true";
  if (name == "number") return number(0);
  if (name == "floor") return std::floor(number(0));
  if (name == "ceiling") return std::ceil(number(0));
  if (name == "round") return round_as_xpath(number(0));
  if (name == "string") return string(0);
  if (name == "string-length") return static_cast<double>(characters(string(0)).size());
  if (name == "normalize-space") return normalize_space(string(0));
  if (name == "translate") return translate_characters(string(0), string(1), string(2));
  if (name == "starts-with") return string(0).starts_with(string(1));
  if (name == "contains") return string(0).find(string(1)) != std::string::npos;
  if (name == "lang") return is_in_language(graph_, at.node, string(0));
  if (name == "concat") {
    std::string whole;
    for (std::size_t i = 0; i < given; ++i) whole += string(i);
    return whole;
  }
  if (name == "substring") {
    const double first = round_as_xpath(number(1));
    return substring_of(string(0), first, given == 3 ? first + round_as_xpath(number(2)) : HUGE_VAL);
  }
  if (name == "substring-before" || name == "substring-after") {
    const std::string whole = string(0);
    const std::string part = string(1);
    const std::size_t place = whole.find(part);
    if (place == std::string::npos) return std::string();
    return name == "substring-before" ? whole.substr(0, place) : whole.substr(place + part.size());
  }
  return name == "id" ? find_ids(value(0)) : call_on_nodes(name, as_nodes(value(0)));
}

Evaluator::Value Evaluator::call_on_nodes(std::string_view function, const NodeSet& nodes) {
  if (function == "count") return static_cast<double>(nodes.size());
  if (const auto found = namespace_nodes_.find(nodes.empty() ? kUnbound : nodes[0]);
      found != namespace_nodes_.end() && function != "sum") {
    return function == "namespace-uri" ? "" : found->second.prefix;
  }
  if (function != "sum") return nodes.empty() ? "" : name_of_node(graph_, nodes[0], function);
  double sum = 0;
  for (NodeId node : nodes) sum += text_to_number(text(node).value_or(""));
  return sum;
}

NodeSet Evaluator::find_ids(const Value& value) {
  if (!ids_) cannot_evaluate("id() without a DTD");
  NodeSet owners;
  const auto add = [&, &ids = *ids_](std::string_view id) {
    if (const auto found = ids.find(id); found != ids.end()) owners.push_back(found->second);
  };
  if (const auto* nodes = std::get_if<NodeSet>(&value)) {
    for (NodeId node : *nodes) for_each_token(text(node).value_or(""), add);
  } else {
    for_each_token(as_text(value), add);
  }
  make_set(owners);
  return owners;
}

NodeSet Evaluator::as_nodes(Value value) {
  if (auto* nodes = std::get_if<NodeSet>(&value)) return std::move(*nodes);
  cannot_evaluate("\"" + as_text(value) + "\" as a set of nodes");
}

bool Evaluator::as_boolean(const Value& value) {
  if (const auto* nodes = std::get_if<NodeSet>(&value)) return !nodes->empty();
  if (const auto* number = std::get_if<double>(&value)) return *number != 0 && !std::isnan(*number);
  if (const auto* string = std::get_if<std::string>(&value)) return !string->empty();
  return std::get<bool>(value);
}

double Evaluator::as_number(const Value& value) {
  if (const auto* number = std::get_if<double>(&value)) return *number;
  if (const auto* truth = std::get_if<bool>(&value)) return *truth ? 1 : 0;
  return text_to_number(as_text(value));
}

std::string Evaluator::as_text(const Value& value) {
  if (const auto* nodes = std::get_if<NodeSet>(&value)) {
    if (!nodes->empty() && !is_value_node(nodes->front()))
      return std::string(text(nodes->front()).value_or(""));
    // Value nodes have no document order, and their numbers depend on what was evaluated before.
    const auto first =
        std::ranges::min_element(*nodes, [&](NodeId a, NodeId b) { return cell(a) < cell(b); });
    return first == nodes->end() ? "" : std::string(text(*first).value_or(""));
  }
  if (const auto* number = std::get_if<double>(&value)) return number_to_text(*number);
  if (const auto* truth = std::get_if<bool>(&value)) return *truth ? "true" : "false";
  return std::get<std::string>(value);
}

}  // namespace equipath
