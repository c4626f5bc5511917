// What XQuery's operators and functions give, as far as rewriting needs to know.

#include <algorithm>

#include "model/comparisons.hpp"
#include "model/xpath.hpp"
#include "model/xquery_analysis.hpp"

namespace equipath::xquery {
namespace {

bool is_named(std::string_view name, std::initializer_list<std::string_view> names) {
  return std::ranges::find(names, name) != names.end();
}

bool is_spelled(const Nodes& nodes) { return nodes && nodes.described && nodes.exact; }

bool is_count(const Site& site) { return function_of(site.form) == "count" && site.parts.size() == 2; }

/// A side of a comparison as an XPath term, with its document.
Statement compared_side(Terms& terms, const Site& side) {
  if (is_form(side.form, {"string", "number"})) return {side.form[0], {}};
  const Nodes& nodes = (is_count(side) ? side[1] : side).value.nodes;
  if (!is_spelled(nodes)) return {};
  return {is_count(side) ? terms.make(Kind::Call, "count", {nodes.path}) : nodes.path, nodes.origin};
}

Statement truth_of_comparison(Terms& terms, const Site& site, bool plain_collation) {
  const Statement left = compared_side(terms, site[0]);
  const Statement right = compared_side(terms, site[1]);
  const Term origin = left.origin ? left.origin : right.origin;
  if (!left.condition || !right.condition || !origin || (right.origin && right.origin != origin)) return {};
  const bool two_paths = is_path(left.condition.kind()) && is_path(right.condition.kind());
  std::string_view op = site.form.name();
  if (op == "is")
    return {two_paths ? terms.make(Kind::Same, {left.condition, right.condition}) : Term(), origin};
  // Where a value comparison raises no error, it has the truth of the general one.
  op = op == "eq" ? "=" : op == "ne" ? "!=" : op;
  const Term comparison = terms.make(Kind::Operator, op, {left.condition, right.condition});
  if (is_count(site[0]) || is_count(site[1])) return {count_as_test(terms, comparison), origin};
  const bool has_text = left.condition.is(Kind::Text) || right.condition.is(Kind::Text);
  if (!plain_collation || (two_paths && op != "=") || (has_text && op != "=" && op != "!=")) return {};
  return {comparison, origin};
}

Value value_of_comparison(Terms& terms, const Site& site, bool plain_collation) {
  const auto is_numeric = [](const Site& side) { return is_count(side) || is_form(side.form, "number"); };
  const Value& left = site[0].value;
  const Value& right = site[1].value;
  const bool general = !is_form(site.form, {"eq", "ne", "is"});
  const bool comparable = (left.textual && right.textual) || (is_numeric(site[0]) && is_numeric(site[1]));
  return {.truth = truth_of_comparison(terms, site, plain_collation),
          .single = true,
          .infallible = general && comparable && left.infallible && right.infallible};
}

Value value_of_connective(Terms& terms, const Site& site) {
  const Kind connective = is_form(site.form, "and") ? Kind::And : Kind::Or;
  Value value{.truth = {terms.truth(connective == Kind::And), {}}, .single = true, .infallible = true};
  for (const Site* part : site.parts) {
    value.truth = connect(terms, connective, value.truth, part->value.truth);
    value.infallible = value.infallible && has_safe_truth(*part);
  }
  return value;
}

Value value_of_union(Terms& terms, const Site& site) {
  Value value{.nodes = site[0].value.nodes, .textual = true, .infallible = true};
  std::vector<Term> paths;
  std::vector<Term> ranges;
  for (const Site* part : site.parts) {
    const Nodes& nodes = part->value.nodes;
    if (!nodes || nodes.origin != value.nodes.origin || nodes.scattered != value.nodes.scattered) return {};
    paths.push_back(nodes.path);
    ranges.push_back(nodes.range);
    value.nodes.exact = value.nodes.exact && nodes.exact;
    value.infallible = value.infallible && part->value.infallible;
  }
  value.nodes.path = terms.either(paths);
  value.nodes.range = terms.either(ranges);
  value.nodes.ordered = true;
  return value;
}

Value value_of_test(Terms& terms, std::string_view function, const Site& argument) {
  const bool of_items = function == "exists" || function == "empty";
  Statement truth = of_items && !argument.value.nodes ? Statement() : argument.value.truth;
  if (truth.condition && (function == "not" || function == "empty"))
    truth.condition = terms.negation(truth.condition);
  return {.truth = truth,
          .single = true,
          .infallible = of_items ? argument.value.infallible : has_safe_truth(argument)};
}

/// `map:merge(for ... return map:entry(key, nodes))`.
Value value_of_index(const Site& entries) {
  if (!is_form(entries.form, "flwor")) return {};
  const Site& entry = entries.last()[0];
  if (function_of(entry.form) != "map:entry" || entry.parts.size() != 3) return {};
  return {.entries = some_of(entry[2].value.nodes)};
}

Value value_of_lookup(const Site& map, const Site& key) {
  if (!map.value.entries) return {};
  return {
      .nodes = map.value.entries,
      .textual = true,
      .infallible = is_form(map.form, "path") && function_of(key.form) == "string" && key.value.infallible};
}

Value value_of_call(Terms& terms, const Site& site) {
  const std::string_view function = function_of(site.form);
  const std::size_t arguments = site.parts.size() - 1;
  if (arguments == 0 && is_named(function, {"true", "false"}))
    return {.truth = {terms.truth(function == "true"), {}}, .single = true, .infallible = true};
  const Value first = arguments > 0 ? site[1].value : site.reads != nullptr ? site.reads->value : Value();
  const bool one_text = first.infallible && first.textual && first.single;
  if (function == "map:merge" && arguments > 0) return value_of_index(site[1]);
  if (function == "map:get" && arguments == 2) return value_of_lookup(site[1], site[2]);
  if (arguments == 1) {
    if (is_named(function, {"not", "boolean", "exists", "empty"}))
      return value_of_test(terms, function, site[1]);
    if (function == "count") return {.single = true, .infallible = first.infallible};
    if (is_named(function, {"data", "distinct-values"}))
      return {
          .textual = first.textual, .single = first.single, .infallible = first.infallible && first.textual};
  }
  if (is_named(function,
               {"exactly-one", "zero-or-one", "one-or-more", "head", "tail", "reverse", "subsequence"}))
    return {.nodes = some_of(arguments > 0 ? first.nodes : Nodes()), .textual = first.textual};
  if (function == "tokenize") {
    const bool at_blanks = arguments == 1 || (arguments == 2 && is_form(site[2].form, "string") &&
                                              is_named(site[2].form[0].name(), {" ", "\\s", "\\s+"}));
    return {.textual = true, .infallible = one_text && at_blanks};
  }
  if (is_named(function, {"string", "normalize-space", "lower-case", "upper-case", "xs:string"}))
    return {.textual = true, .single = true, .infallible = one_text && arguments <= 1};
  return {.textual = is_named(function, {"concat", "substring", "substring-before", "substring-after", "name",
                                         "local-name", "string-join", "translate", "replace"})};
}

bool is_infallible_xpath(Term term) {
  if (!term.contains(Kind::Operator) && !term.contains(Kind::Call)) return true;
  const auto is_text = [](Term side) { return is_path(side.kind()) || side.is(Kind::Text); };
  const auto is_number = [](Term side) { return xpath_type(side) == XPathType::Number; };
  if (term.is(Kind::Operator) &&
      (xpath_type(term) != XPathType::Boolean ||
       !(std::ranges::all_of(term.parts(), is_text) || std::ranges::all_of(term.parts(), is_number)))) {
    return false;
  }
  if (term.is(Kind::Call) && !is_named(term.name(), {"count", "position", "last", "namespace"})) return false;
  return std::ranges::all_of(term.parts(), is_infallible_xpath);
}

}  // namespace

Value value_of_operation(Terms& terms, const Site& site, bool plain_collation) {
  const Term form = site.form;
  if (is_form(form, "call")) return value_of_call(terms, site);
  if (is_form(form, {"string", "escaped-string"}))
    return {.textual = true, .single = true, .infallible = true};
  if (is_form(form, "number")) return {.single = true, .infallible = true};
  if (is_form(form, "parentheses")) return site.parts.empty() ? Value() : site[0].value;
  if (is_form(form, {"and", "or"})) return value_of_connective(terms, site);
  if (is_form(form, "|")) return value_of_union(terms, site);
  if (is_form(form, {"=", "!=", "<", "<=", ">", ">=", "eq", "ne", "is"}))
    return value_of_comparison(terms, site, plain_collation);
  if (is_form(form, "apply") && site.parts.size() == 2) return value_of_lookup(site[0], site[1]);
  return {};
}

bool has_safe_truth(const Site& site) {
  const Value& value = site.value;
  if (!value.infallible || value.nodes || !value.single) return value.infallible && value.nodes;
  // One item may be a date or a map, which is neither true nor false.
  if (value.textual || is_condition_form(site.form) || is_form(site.form, "number") || is_count(site))
    return true;
  if (is_form(site.form, "parentheses")) return has_safe_truth(site[0]);
  return is_form(site.form, "path") && site.reads != nullptr && site.reads->role == Scope::Role::Let &&
         site.reads->source != nullptr && has_safe_truth(*site.reads->source);
}

bool are_infallible(Parts steps) { return std::ranges::all_of(steps, is_infallible_xpath); }

Nodes some_of(Nodes nodes) {
  if (!nodes) return nodes;
  nodes.path = nodes.range;
  nodes.scattered = nodes.scattered || nodes.origin.is(Kind::Variable);
  nodes.exact = nodes.ordered = false;
  return nodes;
}

Term read_at(Terms& terms, Term term, Term variable) {
  if (term == variable) return make_step(terms, Axis::Self, terms.self());
  if (term.is(Kind::Some) || term.is(Kind::Same)) return {};
  if (!occurs(variable, term)) return term;
  if (term.is(Kind::Step)) return {};
  const bool opens = term.is(Kind::Sequence) && term[0] == variable;
  std::vector<Term> parts;
  for (Term part : term.parts().subspan(opens ? 1 : 0)) {
    parts.push_back(read_at(terms, part, variable));
    if (!parts.back()) return {};
  }
  return terms.remake(term, parts);
}

Term with_predicate(Terms& terms, Term path, Term predicate) {
  if (predicate.is(Kind::True)) return path;
  std::vector<Term> steps = operands(path, Kind::Sequence);
  if (steps.empty() || !steps.back().is(Kind::Step))
    steps.push_back(make_step(terms, Axis::Self, terms.self()));
  std::vector<Term> parts(steps.back().parts().begin(), steps.back().parts().end());
  parts.push_back(predicate);
  steps.back() = terms.remake(steps.back(), parts);
  return terms.sequence(steps);
}

Statement connect(Terms& terms, Kind connective, const Statement& left, const Statement& right) {
  if (!left.condition || !right.condition || (left.origin && right.origin && left.origin != right.origin))
    return {};
  return {terms.make(connective, {left.condition, right.condition}),
          left.origin ? left.origin : right.origin};
}

}  // namespace equipath::xquery
