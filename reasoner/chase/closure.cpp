#include "reasoner/chase/closure.hpp"

#include <algorithm>

#include "model/core.hpp"
#include "reasoner/chase/branch.hpp"

namespace equipath {

struct Closure::State {
  State(const Theory& theory, Terms& terms, bool xml, std::size_t work, Budget& budget)
      : context(theory, terms, xml, {3, 0, work, true}, budget), branch(context), core(terms) {}

  chase::Context context;
  chase::Branch branch;
  Core core;
  bool contradictory = false;
};

Closure::Closure(const Theory& theory, Terms& terms, Term given, bool xml, Budget& budget, Term focus)
    : state_(std::make_unique<State>(theory, terms, xml, SIZE_MAX, budget)) {
  chase::Context& context = state_->context;
  const Fact assumption{state_->core.condition(given), terms.root(), {}};
  context.focus_on(assumption.term);
  if (focus) context.focus_on(focus);
  context.bounds.work = context.spent() + 8000 + 200 * std::size_t{assumption.term.size()};
  try {
    state_->branch.assume({&assumption, 1});
    state_->contradictory = state_->branch.saturate() != chase::kNone;
  } catch (const chase::OutOfWork&) {
    // What has been derived so far still holds.
  }
  context.bounds.work = SIZE_MAX;
}

Closure::~Closure() = default;

bool Closure::contradictory() const { return state_->contradictory; }

Closure::Node Closure::node(Term nominal) { return state_->branch.structure().node(nominal); }

Term Closure::literal(Node node) {
  const chase::Node constant = state_->branch.structure()[node].constant;
  if (constant == chase::kNone) return {};
  const Term name = state_->context.record.name(constant);
  return name.is(Kind::ValueNode) ? state_->context.terms.text(name.name()) : Term();
}

std::vector<Closure::Edge> Closure::edges(Node node) {
  const chase::Structure& structure = state_->branch.structure();
  std::vector<Edge> edges;
  structure.for_each_edge(node, [&](chase::Structure::Incidence edge) {
    if (edge.cited < 0) return;
    const Edge found{edge.term, structure.find(edge.other)};
    const auto is_found = [&](const Edge& known) {
      return known.letter == found.letter && known.end == found.end;
    };
    const bool is_letter =
        found.letter.is(Kind::Label) || found.letter.is(Kind::Link) || found.letter.is(Kind::TextOf);
    if (is_letter && std::ranges::none_of(edges, is_found)) edges.push_back(found);
  });
  std::ranges::reverse(edges);
  const auto is_link = [](const Edge& edge) { return edge.letter.is(Kind::Link); };
  if (!std::ranges::is_partitioned(edges, is_link)) std::ranges::stable_partition(edges, is_link);
  return edges;
}

std::vector<Closure::Node> Closure::follow(Term path, Node from) {
  std::vector<Node> ends;
  for (const auto& end :
       chase::Matcher(state_->branch.structure()).follow(state_->core.path(path), from).ends) {
    ends.push_back(end.node);
  }
  return ends;
}

bool Closure::holds(Term condition, Node node) {
  return chase::Matcher(state_->branch.structure()).holds(state_->core.condition(condition), node);
}

}  // namespace equipath
