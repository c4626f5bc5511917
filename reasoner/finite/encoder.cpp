#include "reasoner/finite/encoder.hpp"

#include <algorithm>

#include "model/labels.hpp"
#include "model/walk.hpp"

namespace equipath {

Encoder::Encoder(Terms& terms, Circuit& circuit, Sketch& sketch)
    : terms_(terms), core_(terms), circuit_(circuit), sketch_(sketch) {
  for (std::size_t node = 0; node < sketch.width(); ++node) node_terms_.push_back(witness(sketch.only(node)));
}

Term Encoder::witness(Signals nodes) {
  witnesses_.push_back(std::move(nodes));
  return terms_.make(Kind::Witness, std::to_string(witnesses_.size() - 1));
}

Term Encoder::with_witnesses(Term condition, Parts variables) {
  Substitution picks;
  for (Term variable : variables) picks.emplace_back(variable, witness(sketch_.pick()));
  return substitute(terms_, condition, picks);
}

void Encoder::require_with_witnesses(Term condition) {
  require_at(with_witnesses(condition, free_variables(condition)), sketch_.only(0));
}

void Encoder::require(Term condition) { circuit_.require(holds(condition, 0)); }

void Encoder::require_at(Term condition, const Signals& at) {
  if (condition.is(Kind::And)) {
    for (Term part : condition.parts()) require_at(part, at);
  } else if (condition.is(Kind::Some)) {
    require_at(with_witnesses(condition[1], condition[0].parts()), at);
  } else if (condition.is(Kind::Exists) && is_path(condition[0].kind())) {
    require_walk(condition[0], at, nullptr);
  } else if (condition.is(Kind::Atom)) {
    const Signals to = node_of(condition[2]);
    require_walk(condition[0], node_of(condition[1]), &to);
  } else if (condition.is(Kind::Not) && condition[0].is(Kind::Subset)) {
    const Signals end = sketch_.pick();
    require_walk(condition[0][0], at, &end);
    circuit_.require(-meet(image(condition[0][1], at), end));
  } else {
    for (std::size_t node = 0; node < at.size(); ++node) {
      if (at[node] != Circuit::kFalse) circuit_.require_any({-at[node], holds(condition, node)});
    }
  }
}

void Encoder::require_walk(Term path, Signals from, const Signals* to) {
  const std::vector<Term> steps = operands(path, Kind::Sequence);
  std::size_t moves = std::ranges::count_if(steps, [](Term step) { return !step.is(Kind::Test); });
  if (moves == 0 && to != nullptr) circuit_.require(meet(from, *to));
  for (Term step : steps) {
    if (step.is(Kind::Test)) {
      require_at(step[0], from);
      continue;
    }
    const Signals reached = image(step, from);
    from = --moves == 0 && to != nullptr ? *to : sketch_.pick();
    for (std::size_t node = 0; node < from.size(); ++node) circuit_.require_any({-from[node], reached[node]});
  }
}

void Encoder::require_fit(const Schema& schema) {
  std::vector<Signals> typed(schema.nodes.size(), sketch_.nothing());
  for (Signals& nodes : typed)
    std::generate_n(nodes.begin(), sketch_.nodes(), [&] { return circuit_.input(); });
  circuit_.require(typed.empty() ? Circuit::kFalse : typed[0][0]);
  for (std::size_t type = 0; type < typed.size(); ++type) {
    for (Term requirement : schema.nodes[type].requirements) {
      const Term condition = core_.condition(requirement);
      for (std::size_t node = 0; node < sketch_.nodes(); ++node)
        circuit_.require_any({-typed[type][node], holds(condition, node)});
    }
    std::vector<std::vector<std::uint32_t>> targets(sketch_.labels().size());
    for (const Schema::Edge& edge : schema.nodes[type].edges) {
      for (std::uint32_t label : sketch_.labels_of(edge.label)) targets[label].push_back(edge.target);
    }
    std::map<std::vector<std::uint32_t>, Sketch::Labels> alike;
    for (std::uint32_t label = 0; label < targets.size(); ++label) {
      circuit_.budget().poll();
      if (!is_reserved_label(sketch_.labels()[label])) alike[targets[label]].push_back(label);
    }
    for (const auto& [allowed, labels] : alike) {
      const Signals reached = sketch_.across(labels, typed[type], false);
      for (std::size_t node = 0; node < sketch_.nodes(); ++node) {
        Signals clause{-reached[node]};
        for (std::uint32_t target : allowed) clause.push_back(typed[target][node]);
        circuit_.require_any(clause);
      }
    }
  }
}

}  // namespace equipath
