#include "model/counterexample.hpp"

#include "model/evaluator/evaluator.hpp"
#include "model/sparql.hpp"

namespace equipath {
namespace {

/// Any node will do for an individual that the search had no reason to place.
void name_missing_individuals(Graph& graph, Term term) {
  if (term.is(Kind::Individual) && !graph.individuals().contains(term.name())) {
    graph.name_individual(term.name(), is_rdf_term(term) && !graph.xml() ? graph.add_node() : Graph::kRoot);
  }
  if (!term.contains(Kind::Individual)) return;
  for (Term part : term.parts()) name_missing_individuals(graph, part);
}

bool keeps_rdf_terms_apart(const Graph& graph) {
  std::vector<bool> named(graph.size());
  for (const auto& [name, node] : graph.individuals()) {
    if (!is_rdf_name(name)) continue;
    if (named[node]) return false;
    named[node] = true;
  }
  return true;
}

std::optional<std::vector<Counterexample::Node>> failing_row(Evaluator& evaluator, const Claim& claim) {
  std::vector<Term> variables = claim.answer;
  for (Term side : {claim.given, claim.goal}) {
    for (Term variable : free_variables(side)) {
      if (std::ranges::count(variables, variable) == 0) variables.push_back(variable);
    }
  }
  std::vector<Counterexample::Node> row;
  const bool fails = evaluator.solve(variables, operands(claim.given, Kind::And), [&] {
    if (evaluator.holds(claim.goal)) return false;
    for (Term variable : claim.answer) {
      const NodeId node = evaluator.node_of(variable);
      if (node == kUnbound || evaluator.is_value_node(node)) {
        row.push_back({std::nullopt, std::string(evaluator.text(node).value_or(""))});
      } else {
        row.push_back({node, ""});
      }
    }
    return true;
  });
  return fails ? std::optional(std::move(row)) : std::nullopt;
}

}  // namespace

std::optional<Counterexample> confirm(const Catalog& catalog, const Claim& claim, Graph graph,
                                      Budget& budget) {
  if (claim.xml && !is_document(graph)) return std::nullopt;
  name_missing_individuals(graph, claim.given);
  name_missing_individuals(graph, claim.goal);
  for (const Constraint& constraint : catalog.constraints())
    name_missing_individuals(graph, constraint.condition);
  for (const Schema& schema : catalog.declarations().schemas) {
    for (const Schema::Node& node : schema.nodes) {
      for (Term requirement : node.requirements) name_missing_individuals(graph, requirement);
    }
  }
  if (!keeps_rdf_terms_apart(graph)) return std::nullopt;
  try {
    Evaluator evaluator(graph, budget);
    if (!evaluator.fits(catalog)) return std::nullopt;
    auto row = failing_row(evaluator, claim);
    if (!row) return std::nullopt;
    return Counterexample{std::move(graph), std::move(*row)};
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace equipath
