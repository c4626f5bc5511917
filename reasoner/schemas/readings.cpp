#include "reasoner/schemas/readings.hpp"

#include <algorithm>

#include "model/label_theory.hpp"
#include "model/labels.hpp"
#include "model/walk.hpp"

namespace equipath {
namespace {

constexpr std::string_view kEncodedEdge = "edge";
/// No name that a user writes starts with this.
constexpr char kMarkSign = '\0';

}  // namespace

Term ReadingEncoding::mark(std::string_view what, std::string_view name) const {
  return terms_.make(Kind::Class, kMarkSign + std::string(what) + " " + std::string(name));
}

/// The condition on an edge's end that the formula admits its label.
Term ReadingEncoding::at_end(Term formula) {
  if (formula.is(Kind::AnyAttribute)) return mark("attribute");
  if (formula.is(Kind::AnyLabel)) return terms_.negation(mark("attribute"));
  if (formula.is(Kind::Label)) {
    if (mentions_class(theory_, formula)) return mark("class", formula.name());
    if (std::ranges::count(named_, formula) == 0) named_.push_back(formula);
    return mark("label", formula.name());
  }
  std::vector<Term> parts;
  for (Term part : formula.parts()) parts.push_back(at_end(part));
  if (formula.is(Kind::Difference)) parts[1] = terms_.negation(parts[1]);
  return formula.is(Kind::Union) || formula.is(Kind::Nothing) ? terms_.any_of(parts) : terms_.all_of(parts);
}

Term ReadingEncoding::encode_core(Term term) {
  const auto of_edges = [&](Term path) {
    return is_label_formula(path) &&
           (mentions_class(theory_, path) || std::ranges::all_of(operands(path, Kind::Union), is_edge));
  };
  if (of_edges(term)) return terms_.sequence({terms_.label(kEncodedEdge), terms_.test(at_end(term))});
  constexpr Kind kForward[] = {Kind::True,   Kind::False,   Kind::Not,      Kind::And,   Kind::Or,
                               Kind::Exists, Kind::All,     Kind::Class,    Kind::Least, Kind::Greatest,
                               Kind::Self,   Kind::Nothing, Kind::Sequence, Kind::Union, Kind::Star,
                               Kind::Plus,   Kind::Test,    Kind::Number};
  bool forward = std::ranges::count(kForward, term.kind()) > 0;
  if (term.is(Kind::Count)) {
    const std::vector<Term> steps = operands(term[0], Kind::Sequence);
    forward = !steps.empty() && of_edges(steps[0]) &&
              std::all_of(steps.begin() + 1, steps.end(), [](Term step) { return step.is(Kind::Test); });
  }
  if (!forward) {
    throw InputError("unsupported",
                     "with classes of labels, a condition may only follow and count edges forwards");
  }
  return map_parts(terms_, term, [&](Term part) { return encode_core(part); });
}

Term ReadingEncoding::encode(Term condition) { return encode_core(core_.condition(condition)); }

/// Each edge of the schema becomes a type: its target's, with the edge's formula as one more requirement.
Schema ReadingEncoding::encode(const Schema& schema) {
  Schema encoded;
  std::vector<std::pair<std::uint32_t, Term>> origins{{0, terms_.truth(true)}};
  std::vector<std::vector<Schema::Edge>> edges;
  for (const Schema::Node& node : schema.nodes) {
    edges.emplace_back();
    for (const Schema::Edge& edge : node.edges) {
      const std::pair origin(edge.target, at_end(edge.label));
      const auto index = static_cast<std::uint32_t>(std::ranges::find(origins, origin) - origins.begin());
      if (index == origins.size()) origins.push_back(origin);
      edges.back().push_back({terms_.label(kEncodedEdge), index});
    }
  }
  for (const auto& [type, entered] : origins) {
    const Schema::Node& node = schema.nodes[type];
    encoded.nodes.push_back({node.name, edges[type], {entered, encode(terms_.all_of(node.requirements))}});
  }
  return encoded;
}

modal::Premise ReadingEncoding::axioms() {
  const auto implies = [&](Term one, Term other) { return terms_.any_of({terms_.negation(one), other}); };
  const auto everywhere = [&](Term condition) {
    return terms_.make(Kind::All, {terms_.make(Kind::Anywhere), condition});
  };
  std::vector<Term> at_each;
  std::vector<Term> at_root;
  for (Term axiom : theory_.axioms) at_each.push_back(implies(at_end(axiom[0]), at_end(axiom[1])));
  for (Term own : theory_.classes)
    at_each.push_back(implies(at_end(own), terms_.negation(mark("attribute"))));
  for (std::size_t i = 0; i < named_.size(); ++i) {
    const Term is = at_end(named_[i]);
    // A ladder keeps the labels apart.
    const Term later = mark("after", named_[i].name());
    const Term reached = i == 0 ? terms_.truth(true) : mark("after", named_[i - 1].name());
    const Term attribute =
        is_attribute_label(named_[i].name()) ? mark("attribute") : terms_.negation(mark("attribute"));
    at_each.push_back(implies(is, terms_.all_of({reached, terms_.negation(later), attribute})));
    at_each.push_back(implies(later, reached));
    // A label is in the same classes wherever it stands.
    for (Term own : theory_.classes) {
      at_root.push_back(terms_.any_of(
          {everywhere(implies(is, at_end(own))), everywhere(implies(is, terms_.negation(at_end(own))))}));
    }
  }
  at_root.push_back(everywhere(terms_.all_of(at_each)));
  return {terms_.all_of(at_root)};
}

bool ReadingEncoding::admits(const LabelReading::value_type& label, Term formula) const {
  return admits_with(theory_, formula, label.first,
                     [&](Term own) { return label.second.contains(std::string(own.name())); });
}

std::optional<std::pair<Graph, LabelReading>> ReadingEncoding::decode(const Graph& model) const {
  Graph graph;
  LabelReading reading;
  std::map<std::pair<bool, std::set<std::string>>, std::string> invented;
  while (graph.size() < model.size()) graph.add_node();
  for (NodeId node = 0; node < model.size(); ++node) {
    const auto marked = [&](Term own) { return std::ranges::count(model.classes(node), own.name()) > 0; };
    for (const std::string& name : model.classes(node)) {
      if (!name.starts_with(kMarkSign)) graph.add_class(node, name);
    }
    if (model.edges_to(node).empty()) continue;
    std::set<std::string> classes;
    for (Term own : theory_.classes) {
      if (marked(mark("class", own.name()))) classes.emplace(own.name());
    }
    const auto named =
        std::ranges::find_if(named_, [&](Term own) { return marked(mark("label", own.name())); });
    std::string label = named != named_.end() ? std::string(named->name()) : "";
    if (label.empty()) {
      const bool attribute = marked(mark("attribute"));
      std::string& name = invented[{attribute, classes}];
      if (name.empty()) {
        name = (attribute ? "@label" : "label") + std::to_string(invented.size());
        while (std::ranges::count(named_, name, &Term::name) +
                   std::ranges::count(theory_.classes, name, &Term::name) >
               0)
          name += "_";
      }
      label = name;
    }
    if (reading.emplace(label, classes).first->second != classes) return std::nullopt;
    for (const Graph::Edge& edge : model.edges_to(node)) graph.add_edge(edge.node, label, node);
  }
  for (const auto& label : reading) {
    for (Term axiom : theory_.axioms) {
      if (admits(label, axiom[0]) && !admits(label, axiom[1])) return std::nullopt;
    }
  }
  return std::pair(std::move(graph), std::move(reading));
}

Term ReadingEncoding::under(const LabelReading& reading, Term term, bool always) {
  if (!always && !mentions_class(theory_, term)) return term;
  if (!always && !is_label_formula(term))
    return map_parts(terms_, term, [&](Term part) { return under(reading, part, false); });
  std::vector<Term> labels;
  for (const auto& label : reading) {
    if (admits(label, term)) labels.push_back(terms_.label(label.first));
  }
  return terms_.either(labels);
}

Schema ReadingEncoding::under(const LabelReading& reading, Schema schema) {
  for (Schema::Node& node : schema.nodes) {
    for (Schema::Edge& edge : node.edges) edge.label = under(reading, edge.label, true);
    for (Term& requirement : node.requirements) requirement = under(reading, requirement, false);
  }
  return schema;
}

}  // namespace equipath
