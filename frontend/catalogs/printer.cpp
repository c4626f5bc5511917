#include "frontend/paths/printer.hpp"

#include <algorithm>
#include <unordered_set>

#include "frontend/catalogs/catalogs.hpp"
#include "frontend/paths/tokens.hpp"
#include "frontend/syntax/text.hpp"

namespace equipath {
namespace {

using syntax::Printer;

/// The scope of a constraint, or null at the root.
Term scope_of(Term constraint) {
  return constraint.is(Kind::All) && !constraint[0].is(Kind::Self) ? constraint[0] : Term();
}

void print_opening(Printer& out, Term scope) {
  if (scope.is(Kind::Anywhere)) {
    out << "everywhere {";
  } else {
    (out << "at ").path(scope);
    out << " {";
  }
}

/// A statement that is no scope, without its semicolon.
void print_plain_statement(Printer& out, Term condition) {
  if (condition.is(Kind::Subset)) {
    out.joined(condition.parts(), " <= ", syntax::Binding::SetOperation);
  } else if (syntax::is_equation(condition)) {
    out.joined(condition[0].parts(), " == ", syntax::Binding::SetOperation);
  } else if (condition.is(Kind::Key)) {
    (out << "key ").joined(condition.parts(), " by ", syntax::Binding::SetOperation);
  } else {
    (out << "require ").condition(condition);
  }
}

void print_statement(Printer& out, Term condition) {
  const Term scope = scope_of(condition);
  if (!scope) return print_plain_statement(out, condition);
  print_opening(out, scope);
  print_plain_statement(out << " ", condition[1]);
  out << "; }";
}

void print_constraints(Printer& out, std::span<const Constraint> constraints, const std::string& indent) {
  while (!constraints.empty()) {
    const Term scope = scope_of(constraints[0].condition);
    std::size_t count = 1;
    while (scope && count < constraints.size() && scope_of(constraints[count].condition) == scope) ++count;
    out << indent;
    if (scope) print_opening(out, scope);
    for (const Constraint& one : constraints.first(count)) {
      if (scope) out << (count == 1 ? " " : "\n  " + indent);
      print_plain_statement(out, scope ? one.condition[1] : one.condition);
      if (!one.name.empty()) (out << " as ").name(one.name);
      out << ";";
    }
    if (scope) out << (count == 1 ? " " : "\n" + indent) << "}";
    out << "\n";
    constraints = constraints.subspan(count);
  }
}

/// The nodes' names, made different where a generator has repeated one.
std::vector<std::string> distinct_node_names(const Schema& schema) {
  std::unordered_set<std::string> taken;
  std::vector<std::string> names;
  for (const Schema::Node& node : schema.nodes) {
    std::string name = node.name;
    while (!taken.insert(name).second) name += "_" + std::to_string(names.size());
    names.push_back(syntax::spell_name(name));
  }
  return names;
}

void print_schema(Printer& out, const Schema& schema, const std::string& indent) {
  const std::vector<std::string> names = distinct_node_names(schema);
  out << indent << "schema {\n";
  for (std::size_t i = 0; i < names.size(); ++i) {
    const Schema::Node& node = schema.nodes[i];
    const bool one_line = node.edges.size() + node.requirements.size() <= 3;
    const std::string gap = one_line ? " " : "\n    " + indent;
    out << indent << "  node " << names[i] << " {";
    for (const Schema::Edge& edge : node.edges) {
      (out << gap).path(edge.label);
      out << " -> " << names[edge.target] << ";";
    }
    for (const Term requirement : node.requirements) {
      (out << gap << "require ").condition(requirement);
      out << ";";
    }
    out << (one_line ? " " : "\n  " + indent) << "}\n";
  }
  out << indent << "}\n";
}

void print_labels(Printer& out, const LabelTheory& theory) {
  if (theory.classes.empty() && theory.axioms.empty()) return;
  out << "labels {\n";
  for (const Term own : theory.classes) {
    (out << "  class ").name(own.name());
    out << ";\n";
  }
  for (const Term axiom : theory.axioms) {
    print_plain_statement(out << "  ", axiom);
    out << ";\n";
  }
  out << "}\n";
}

void print_header(Printer& out, const Declarations& catalog) {
  out << "version 1;\n";
  if (catalog.xml) out << (catalog.dtd_loaded ? "data xml with dtd loaded;\n" : "data xml;\n");
  for (const auto& [prefix, uri] : catalog.namespaces) {
    (out << "namespace ").name(prefix);
    out << " = " << syntax::quote(uri) << ";\n";
  }
  for (const auto& [prefix, uri] : catalog.spellings) {
    out << "spelling ";
    if (syntax::equal_ignoring_case(prefix, "default")) {
      out << syntax::quote(prefix, '`');
    } else {
      out.name(prefix.empty() ? "default" : prefix);
    }
    out << " = " << syntax::quote(uri) << ";\n";
  }
  for (const std::string& name : catalog.documents) out << "document " << syntax::quote(name) << ";\n";
  for (const std::string& name : catalog.collections) out << "collection " << syntax::quote(name) << ";\n";
  for (const Term path : catalog.id_attributes) {
    (out << "ids ").path(path);
    out << ";\n";
  }
  if (!catalog.links.empty()) out << "\n";
  for (const LinkDefinition& link : catalog.links) {
    const bool scoped = link.scope && !link.scope.is(Kind::Self);
    if (scoped) print_opening(out, link.scope);
    (out << (scoped ? " link " : "link ")).label(link.name);
    (out << " = ").path(link.path);
    out << (scoped ? "; }\n" : ";\n");
  }
}

void print_facts(Printer& out, const Declarations& catalog, bool observed) {
  const auto wanted = [&](const auto& fact) { return fact.observed == observed; };
  std::vector<Constraint> constraints;
  std::ranges::copy_if(catalog.constraints, std::back_inserter(constraints), wanted);
  if (constraints.empty() && std::ranges::none_of(catalog.schemas, wanted)) return;
  const std::string indent = observed ? "  " : "";
  out << (observed ? "\nobserved {\n" : "\n");
  for (const Schema& schema : catalog.schemas) {
    if (wanted(schema)) print_schema(out, schema, indent);
  }
  print_constraints(out, constraints, indent);
  if (observed) out << "}\n";
}

void print_statistics(Printer& out, const std::vector<Statistic>& statistics) {
  if (statistics.empty()) return;
  out << "\nstatistics {\n";
  for (const Statistic& one : statistics) {
    (out << "  ").path(one.path);
    out << ": " << std::to_string(one.nodes) << (one.nodes == 1 ? " node" : " nodes");
    if (one.values) out << ", " << std::to_string(*one.values) << (*one.values == 1 ? " value" : " values");
    out << ";\n";
  }
  out << "}\n";
}

}  // namespace

void syntax::print_block(Printer& out, Term condition) {
  print_plain_statement(out << "{ ", condition);
  out << "; }";
}

std::string print_constraint(Term constraint, const Namespaces& namespaces) {
  Printer out(namespaces, syntax::Dialect::Path);
  const bool several = constraint.is(Kind::And) && !syntax::is_equation(constraint) &&
                       (constraint.contains(Kind::Subset) || constraint.contains(Kind::Key));
  if (!several) print_statement(out, constraint);
  for (std::size_t i = 0; several && i < constraint.arity(); ++i) {
    if (i > 0) out << (scope_of(constraint[i - 1]) ? " " : "; ");
    print_statement(out, constraint[i]);
  }
  return out.take();
}

std::string print_catalog(const Declarations& catalog) {
  Printer out(catalog.namespaces, syntax::Dialect::Path);
  print_header(out, catalog);
  print_labels(out, catalog.labels);
  print_facts(out, catalog, false);
  print_facts(out, catalog, true);
  print_statistics(out, catalog.statistics);
  return out.take();
}

}  // namespace equipath
