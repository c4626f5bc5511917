#include "model/label_formula.hpp"

#include "model/facts.hpp"
#include "model/labels.hpp"

namespace equipath {

bool is_label_formula(Term path) {
  if (is_edge(path)) return !is_reserved_label(path.name());
  return (path.is(Kind::Union) || path.is(Kind::Intersection) || path.is(Kind::Difference)) &&
         std::ranges::all_of(path.parts(), is_label_formula);
}

bool admits(Term formula, std::string_view label) {
  return formula_holds(formula, [&](Term edge) { return follows(edge, label); });
}

Term counted_edges(Term path) {
  const std::span<const Term> steps =
      path.is(Kind::Sequence) ? path.parts() : std::span<const Term>(&path, 1);
  const bool filtered = std::ranges::all_of(steps.subspan(1), [](Term step) { return step.is(Kind::Test); });
  return filtered && is_edge_set(steps[0]) ? steps[0] : Term();
}

}  // namespace equipath
