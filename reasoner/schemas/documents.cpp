#include "reasoner/schemas/documents.hpp"

#include <algorithm>
#include <unordered_set>

#include "model/core.hpp"
#include "model/labels.hpp"

namespace equipath {
namespace {

constexpr std::size_t kLargestUnravelling = 100000;

Term at_most_one(Terms& terms, Term path) {
  return terms.make(Kind::Count, "<=", {path, terms.make(Kind::Number, "1")});
}

Term one_element(Terms& terms) {
  const Term element = terms.make(Kind::AnyLabel);
  return terms.all_of({terms.exists(element), at_most_one(terms, element),
                       negate(terms, terms.exists(terms.make(Kind::AnyAttribute)))});
}

}  // namespace

Schema with_one_element(Terms& terms, Schema schema) {
  const auto copy = static_cast<std::uint32_t>(schema.nodes.size());
  for (Schema::Node& node : schema.nodes) {
    for (Schema::Edge& edge : node.edges) edge.target = edge.target == 0 ? copy : edge.target;
  }
  schema.nodes.push_back(schema.nodes[0]);
  schema.nodes[0].requirements.push_back(one_element(terms));
  return schema;
}

Term tree_with_one_element(Terms& terms) {
  const Term below = terms.make(Kind::All, {terms.make(Kind::AnyLabel), terms.make(Kind::Class, "X")});
  return terms.all_of({one_element(terms), terms.make(Kind::Least, "X", {below})});
}

modal::Premise document_premise(Terms& terms, const std::vector<modal::Premise>& premises) {
  const Term attribute = terms.make(Kind::AnyAttribute);
  const Term element = terms.make(Kind::AnyLabel);
  const Term childless = negate(terms, terms.exists(terms.either({element, attribute})));
  std::vector<Term> everywhere{terms.make(Kind::All, {attribute, childless})};
  std::unordered_set<Term> seen;
  const auto note = [&](const auto& again, Term term) -> void {
    if (!seen.insert(term).second) return;
    if (term.is(Kind::Label) && is_attribute_label(term.name()))
      everywhere.push_back(at_most_one(terms, term));
    for (Term part : term.parts()) again(again, part);
  };
  for (const modal::Premise& premise : premises) {
    if (premise.condition) note(note, premise.condition);
    for (std::size_t i = 0; premise.schema != nullptr && i < premise.schema->nodes.size(); ++i) {
      for (Term requirement : premise.schema->nodes[i].requirements) note(note, requirement);
    }
  }
  return {terms.all_of({tree_with_one_element(terms),
                        terms.make(Kind::All, {terms.make(Kind::Anywhere), terms.all_of(everywhere)})})};
}

std::optional<Graph> unravelled(const Graph& graph, Budget& budget) {
  struct Visit {
    NodeId parent;
    Graph::Edge edge;
  };
  Graph tree(true);
  std::vector<Visit> agenda;
  const auto enter = [&](NodeId node, NodeId copy) {
    for (const std::string& name : graph.classes(node)) tree.add_class(copy, name);
    for (const auto& [name, named] : graph.individuals()) {
      if (named == node) tree.name_individual(name, copy);
    }
    // The last comes off first, and attributes precede children.
    for (const bool attributes : {false, true}) {
      for (const Graph::Edge& edge : graph.edges_from(node)) {
        if (is_attribute_label(graph.label_name(edge.label)) == attributes) agenda.push_back({copy, edge});
      }
    }
  };
  for (enter(Graph::kRoot, Graph::kRoot); !agenda.empty();) {
    budget.poll();
    if (tree.size() > kLargestUnravelling) return std::nullopt;
    const Visit visit = agenda.back();
    agenda.pop_back();
    const std::string_view label = graph.label_name(visit.edge.label);
    const NodeId copy = tree.add_child(visit.parent, label);
    if (is_attribute_label(label) || is_reserved_label(label)) {
      tree.set_value(copy, "v" + std::to_string(copy));
    } else {
      enter(visit.edge.node, copy);
    }
  }
  return tree;
}

}  // namespace equipath
