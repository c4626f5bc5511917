#include "reasoner/updates/apply.hpp"

#include <algorithm>
#include <set>
#include <unordered_set>

#include "model/evaluator/evaluator.hpp"
#include "model/polling.hpp"
#include "model/walk.hpp"

namespace equipath {
namespace {

using Statements = std::vector<Update::Statement>;

template <typename Visit>
void for_each_statement(Statements& statements, const Visit& visit) {
  for (Update::Statement& statement : statements) {
    visit(statement);
    for_each_statement(statement.then, visit);
    for_each_statement(statement.otherwise, visit);
  }
}

void collect_individuals(Term term, std::unordered_set<Term>& seen) {
  if (!term.contains(Kind::Individual) || !seen.insert(term).second) return;
  for (Term part : term.parts()) collect_individuals(part, seen);
}

Term with_individual(Terms& terms, Term term, Term old, Term fresh) {
  if (term == old || !term.contains(Kind::Individual)) return term == old ? fresh : term;
  return map_parts(terms, term, [&](Term part) { return with_individual(terms, part, old, fresh); });
}

/// Graphs only grow, so a change makes a new one.
Graph changed(const Update::Statement& change, const Graph& before, Budget& budget) {
  Evaluator evaluator(before, budget);
  const bool adds = change.action == Update::Action::Add;
  const bool of_class = change.target.is(Kind::Class);
  const std::string_view name = change.target.name();
  Graph after;
  while (after.size() < before.size()) after.add_node();
  for (const auto& [individual, node] : before.individuals()) after.name_individual(individual, node);
  for (NodeId node = 0; node < before.size(); ++node) {
    poll_for(budget, before.edges_from(node).size());
    if (const auto value = before.value(node)) after.set_value(node, *value);
    const bool chosen = of_class && evaluator.holds(change.subject, node);
    for (const std::string& own : before.classes(node)) {
      if (!chosen || own != name) after.add_class(node, own);
    }
    if (chosen && adds) after.add_class(node, name);

    const NodeSet ends = of_class ? NodeSet{} : evaluator.follow(change.subject, node);
    for (const Graph::Edge& edge : before.edges_from(node)) {
      const std::string_view label = before.label_name(edge.label);
      if (label != name || !std::ranges::binary_search(ends, edge.node))
        after.add_edge(node, label, edge.node);
    }
    for (NodeId end : ends) {
      if (adds && !evaluator.is_value_node(end)) after.add_edge(node, name, end);
    }
  }
  return after;
}

void run_statements(const Statements& statements, Graph& graph, Budget& budget) {
  for (const Update::Statement& statement : statements) {
    if (statement.action != Update::Action::If) {
      graph = changed(statement, graph, budget);
      continue;
    }
    const bool holds = Evaluator(graph, budget).holds(statement.subject);
    run_statements(holds ? statement.then : statement.otherwise, graph, budget);
  }
}

}  // namespace

Update resolve_update(const Catalog& catalog, Terms& terms, Update update) {
  std::unordered_set<Term> of_catalog;
  for (const Constraint& constraint : catalog.constraints())
    collect_individuals(constraint.condition, of_catalog);
  for (const LinkDefinition& link : catalog.declarations().links) collect_individuals(link.path, of_catalog);
  for (const Schema& schema : catalog.declarations().schemas) {
    for (const Schema::Node& node : schema.nodes) {
      for (Term requirement : node.requirements) collect_individuals(requirement, of_catalog);
    }
  }
  std::unordered_set<Term> taken = of_catalog;
  taken.insert(update.parameters.begin(), update.parameters.end());
  for_each_statement(update.statements,
                     [&](Update::Statement& own) { collect_individuals(own.subject, taken); });

  for (Term& parameter : update.parameters) {
    if (!of_catalog.contains(parameter)) continue;
    const Term hiding = parameter;
    while (!taken.insert(parameter).second)
      parameter = terms.make(Kind::Individual, std::string(parameter.name()) + "_");
    for_each_statement(update.statements, [&](Update::Statement& own) {
      own.subject = with_individual(terms, own.subject, hiding, parameter);
    });
  }
  for_each_statement(update.statements, [&](Update::Statement& own) {
    own.subject = catalog.resolve(terms, own.subject);
    if (own.target && catalog.resolve(terms, own.target) != own.target) {
      throw InputError("query", "'" + std::string(own.target.name()) +
                                    "' is a link, not a stored label, so an update cannot change it");
    }
  });
  return update;
}

Graph apply_update(const Update& update, Graph graph, Budget& budget) {
  run_statements(update.statements, graph, budget);
  return graph;
}

}  // namespace equipath
