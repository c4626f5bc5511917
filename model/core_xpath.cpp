// XPath's steps and comparisons in core form.

#include <algorithm>

#include "model/comparisons.hpp"
#include "model/core.hpp"
#include "model/labels.hpp"
#include "model/walk.hpp"
#include "model/xpath.hpp"

namespace equipath {
namespace {

bool is_xpath_literal(Term term) {
  if (term.is(Kind::Operator)) return term.arity() == 1 && term[0].is(Kind::Number);
  return term.is(Kind::Text) || term.is(Kind::Number);
}

/// The label or wildcard that leads to all that a node test can match.
Term edge_of_test(Terms& terms, Term test, Axis axis) {
  if (!test.is(Kind::Call)) return test;
  if (test.name() == "processing-instruction") return terms.label(kInstructionLabel);
  return terms.make(axis == Axis::Attribute ? Kind::AnyAttribute : Kind::AnyLabel);
}

}  // namespace

/// The nodes on a step's axis that pass its node test.
Term Core::spell_axis(Term step) {
  const Axis axis = axis_of(step);
  const bool any_node = step[0].is(Kind::Self);
  const Term edge = edge_of_test(terms_, step[0], axis);
  const auto named = [&] {
    return any_node ? terms_.self() : terms_.test(terms_.exists(terms_.inverse(edge)));
  };
  const auto down = [&] { return any_node ? any_child(terms_) : edge; };
  const auto below = [&] { return terms_.star(terms_.make(Kind::AnyLabel)); };
  const auto up = [&] {
    return invert(terms_, terms_.either({any_child(terms_), terms_.make(Kind::AnyAttribute)}));
  };
  const auto above = [&] { return terms_.sequence({up(), invert(terms_, below())}); };
  const auto later = [&] { return terms_.make(Kind::Plus, {terms_.make(Kind::NextSibling)}); };
  const auto bare = [&] { return make_step(terms_, axis, step[0]); };

  Term nodes;
  switch (axis) {
    case Axis::Child: nodes = down(); break;
    case Axis::Attribute:
      nodes = any_node ? terms_.make(Kind::AnyAttribute) : edge;
      if (nodes.is(Kind::Label) && is_reserved_label(nodes.name())) nodes = terms_.make(Kind::Nothing);
      break;
    case Axis::Descendant: nodes = terms_.sequence({below(), down()}); break;
    case Axis::DescendantOrSelf: nodes = terms_.either({named(), terms_.sequence({below(), down()})}); break;
    case Axis::Self: nodes = named(); break;
    case Axis::Parent: nodes = terms_.sequence({up(), named()}); break;
    case Axis::Ancestor: nodes = terms_.sequence({above(), named()}); break;
    case Axis::AncestorOrSelf:
      nodes = terms_.sequence({terms_.either({terms_.self(), above()}), named()});
      break;
    case Axis::FollowingSibling: nodes = terms_.sequence({later(), named()}); break;
    case Axis::PrecedingSibling: nodes = terms_.sequence({invert(terms_, later()), named()}); break;
    case Axis::Following:
    case Axis::Preceding:
      // Stores disagree about these from an attribute, so only their bound is known.
      return terms_.make(Kind::Intersection, {bare(), terms_.sequence({terms_.root(), below(), down()})});
    case Axis::Namespace: return bare();
  }
  if (!step[0].is(Kind::Call)) return nodes;
  return terms_.make(Kind::Intersection, {bare(), nodes});
}

/// A Step or a Filter over its `candidates`. Up to its last positional predicate it is opaque.
Term Core::spell_filtered(Term written, Term candidates) {
  std::size_t opaque_parts = 0;
  for (std::size_t i = 1; i < written.arity(); ++i) {
    if (is_positional(written[i])) opaque_parts = i + 1;
  }
  std::vector<Term> steps{candidates};
  for (std::size_t i = 1; i < written.arity(); ++i) {
    if (!is_positional(written[i])) steps.push_back(path(terms_.test(written[i])));
    if (i + 1 == opaque_parts) {
      std::vector<Term> parts(written.parts().begin(), written.parts().begin() + opaque_parts);
      std::erase(parts, terms_.truth(true));
      const Term chosen = terms_.remake(written, parts);
      steps = {terms_.make(Kind::Intersection, {chosen, terms_.sequence(steps)})};
    }
  }
  return terms_.sequence(steps);
}

Term Core::spell_xpath_existence(Term written) {
  if (is_foreign(written)) return opaque(terms_.make(Kind::Call, "boolean", {written}));
  // Where there is any node there is a first one, and a last.
  std::vector<Term> steps = operands(written, Kind::Sequence);
  if (!steps.empty() && (steps.back().is(Kind::Step) || steps.back().is(Kind::Filter))) {
    const Term last = steps.back();
    const Term predicate = last.parts().back();
    const bool picks_one = (predicate.is(Kind::Number) && predicate.name() == "1") ||
                           (predicate.is(Kind::Call) && predicate.name() == "last");
    if (last.arity() > 1 && picks_one) {
      const bool bare_filter = last.is(Kind::Filter) && last.arity() == 2;
      steps.back() = bare_filter ? last[0] : terms_.remake(last, last.parts().first(last.arity() - 1));
    }
  }
  return exists(path(terms_.sequence(steps)));
}

Term Core::spell_xpath_comparison(Term comparison) {
  if (comparison.arity() != 2 || xpath_type(comparison) != XPathType::Boolean) return opaque(comparison);
  const auto is_nodes = [](Term side) { return xpath_type(side) == XPathType::NodeSet && !is_foreign(side); };
  Term left = comparison[0];
  Term right = comparison[1];
  std::string_view op = comparison.name();
  if (is_xpath_literal(left)) {
    std::swap(left, right);
    op = mirrored(op);
  }
  if (is_nodes(left) && is_nodes(right) && op == "=") return meet(text_of(path(left)), text_of(path(right)));
  if (is_nodes(left) && is_xpath_literal(right)) {
    const Term test = op == "=" && right.is(Kind::Text)
                          ? terms_.make(Kind::Is, {terms_.make(Kind::ValueNode, right.name())})
                          : terms_.make(Kind::Operator, op, {terms_.self(), right});
    return exists(terms_.sequence({text_of(path(left)), terms_.test(test)}));
  }
  if (const Term test = count_as_test(terms_, comparison); test && is_nodes(left[0])) return condition(test);
  return opaque(comparison);
}

/// A condition that is the same at every node is read at the root, where all its occurrences meet.
Term Core::opaque(Term written) {
  if (!written.contains(Kind::Root) && !written.contains(Kind::Parameter)) return written;
  if (written.contains(Kind::Variable) || !is_invariant(written)) return written;
  return terms_.exists(terms_.sequence({terms_.root(), terms_.test(written)}));
}

}  // namespace equipath
