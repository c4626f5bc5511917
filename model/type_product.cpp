// Builds a TypeGraph: the product of the schemas, with each node split by the label that leads into it.

#include <algorithm>
#include <map>

#include "model/core.hpp"
#include "model/labels.hpp"
#include "model/type_graph.hpp"
#include "model/walk.hpp"

namespace equipath {
namespace {

/// Sets of types take quadratic room. Past this, schemas are left out, which only weakens what is known.
constexpr std::size_t kMostTypes = 16384;

/// Whether a label formula may, or must, admit `edge`; a wildcard stands for a label that is mentioned
/// nowhere.
bool lets_in(Term formula, Term edge, bool must) {
  const auto part_lets_in = [&](Term part) { return lets_in(part, edge, must); };
  switch (formula.kind()) {
    case Kind::Label:
    case Kind::AnyLabel:
    case Kind::AnyAttribute: return covers(formula, edge);
    case Kind::Nothing: return false;
    case Kind::Union: return std::ranges::any_of(formula.parts(), part_lets_in);
    case Kind::Intersection: return std::ranges::all_of(formula.parts(), part_lets_in);
    case Kind::Difference: return part_lets_in(formula[0]) && !lets_in(formula[1], edge, !must);
    default: return !must;
  }
}

class SchemaProduct {
 public:
  /// A node of each schema.
  using Nodes = std::vector<std::uint32_t>;
  struct Member {
    Term edge;
    std::size_t tuple;
  };
  struct Tuple {
    Nodes nodes;
    std::vector<TypeId> children;
  };

  SchemaProduct(Terms& terms, std::vector<const Schema*> schemas)
      : terms_(terms), schemas_(std::move(schemas)) {
    const std::size_t top = tuple_of(Nodes(schemas_.size(), 0));
    members = {{Term(), top}, {Term(), top}};
    for (std::size_t tuple = 0; tuple < tuples.size() && fits(); ++tuple) expand(tuple);
  }

  bool fits() const { return members.size() <= kMostTypes; }

  std::vector<Term> requirements(const Tuple& tuple, Core& core) const {
    std::vector<Term> all;
    TermSet seen;
    for (std::size_t i = 0; i < schemas_.size(); ++i) {
      for (Term written : schemas_[i]->nodes[tuple.nodes[i]].requirements) {
        for (Term part : operands(core.condition(written), Kind::And)) {
          if (seen.insert(part).second) all.push_back(part);
        }
      }
    }
    return all;
  }

  std::vector<Member> members;  // by TypeId
  std::vector<Tuple> tuples;

 private:
  /// The edges of one schema's node.
  struct Choices {
    TermMap<std::vector<const Schema::Edge*>> by_label;
    std::vector<const Schema::Edge*> others;
  };

  std::size_t tuple_of(const Nodes& nodes) {
    const auto [found, is_new] = tuple_ids_.try_emplace(nodes, tuples.size());
    if (is_new) tuples.push_back({nodes, {}});
    return found->second;
  }

  void expand(std::size_t tuple) {
    const Nodes nodes = tuples[tuple].nodes;
    std::vector<Term> edges;
    TermSet seen;
    std::vector<Choices> choices(nodes.size());
    for (std::size_t i = 0; i < nodes.size(); ++i) {
      for (const Schema::Edge& edge : schemas_[i]->nodes[nodes[i]].edges) {
        (edge.label.is(Kind::Label) ? choices[i].by_label[edge.label] : choices[i].others).push_back(&edge);
        for_each_subterm(edge.label, [&](Term part) {
          if (part.is(Kind::Label) && !is_reserved_label(part.name()) && seen.insert(part).second)
            edges.push_back(part);
        });
      }
    }
    edges.push_back(terms_.make(Kind::AnyLabel));
    edges.push_back(terms_.make(Kind::AnyAttribute));
    Nodes targets;
    for (Term edge : edges) choose_targets(tuple, choices, edge, targets);
  }

  void choose_targets(std::size_t tuple, std::vector<Choices>& choices, Term edge, Nodes& targets) {
    if (targets.size() == choices.size()) {
      const std::size_t target = tuple_of(targets);
      const auto [found, is_new] = member_ids_.try_emplace({edge.node(), target}, members.size());
      if (is_new) members.push_back({edge, target});
      tuples[tuple].children.push_back(found->second);
      return;
    }
    std::vector<const Schema::Edge*> candidates = choices[targets.size()].others;
    std::ranges::copy(choices[targets.size()].by_label[edge], std::back_inserter(candidates));
    std::ranges::sort(candidates);  // as they were declared
    for (const Schema::Edge* choice : candidates) {
      if (!fits() || !lets_in(choice->label, edge, false)) continue;
      targets.push_back(choice->target);
      choose_targets(tuple, choices, edge, targets);
      targets.pop_back();
    }
  }

  Terms& terms_;
  std::vector<const Schema*> schemas_;
  std::map<Nodes, std::size_t> tuple_ids_;
  std::map<std::pair<const Term::Node*, std::size_t>, TypeId> member_ids_;
};

SchemaProduct largest_product(Terms& terms, std::span<const Schema> schemas) {
  std::vector<const Schema*> chosen;
  for (const Schema& schema : schemas) {
    if (!schema.nodes.empty()) chosen.push_back(&schema);
  }
  for (;; chosen.pop_back()) {
    SchemaProduct product(terms, chosen);
    if (product.fits()) return product;
  }
}

bool enters_attribute(Term edge) {
  return edge && (edge.is(Kind::AnyAttribute) || is_attribute_label(edge.name()));
}

}  // namespace

TypeGraph::TypeGraph(Terms& terms, std::span<const Schema> schemas, bool xml) : xml_(xml) {
  const SchemaProduct product = largest_product(terms, schemas);
  const auto reserved = {kTextLabel, kCommentLabel, kInstructionLabel};
  const std::size_t declared = product.members.size();
  types_.resize(declared + (xml ? reserved.size() : 0));
  for (Type& type : types_) type.children = type.parents = none();

  Core core(terms);
  for (TypeId id = 0; id < declared; ++id) {
    if (id == kUnknown) continue;
    Type& type = types_[id];
    const SchemaProduct::Tuple& tuple = product.tuples[product.members[id].tuple];
    type.edge = product.members[id].edge;
    type.requirements = product.requirements(tuple, core);
    if (xml && enters_attribute(type.edge)) continue;
    for (TypeId child : tuple.children) {
      if (!xml || id != kRoot || !enters_attribute(product.members[child].edge)) type.children.add(child);
    }
    // Even text at the top: stores differ on the blanks around the document element.
    for (TypeId child = declared; child < size(); ++child) type.children.add(child);
  }
  if (xml) {
    TypeId id = declared;
    for (std::string_view label : reserved) types_[id++].edge = terms.label(label);
    const Term element = terms.make(Kind::AnyLabel);
    types_[kRoot].requirements.push_back(terms.exists(element));
    types_[kRoot].requirements.push_back(
        terms.make(Kind::Count, "<=", {element, terms.make(Kind::Number, "1")}));
  }
  index();
}

void TypeGraph::index() {
  any_ = data_ = elements_ = attributes_ = open_elements_ = open_attributes_ = none();
  for (TypeId id = 0; id < size(); ++id) {
    types_[id].children.for_each([&](TypeId child) { types_[child].parents.add(id); });
    if (xml_ != (id == kUnknown)) data_.add(id);
    if (xml_ || id == kUnknown) any_.add(id);
    const Term edge = types_[id].edge;
    if (!edge) continue;
    if (edge.is(Kind::Label)) by_label_.try_emplace(edge, none()).first->second.add(id);
    if (edge.is(Kind::AnyLabel)) open_elements_.add(id);
    if (edge.is(Kind::AnyAttribute)) open_attributes_.add(id);
    if (!is_reserved_label(edge.name())) (enters_attribute(edge) ? attributes_ : elements_).add(id);
  }
}

}  // namespace equipath
