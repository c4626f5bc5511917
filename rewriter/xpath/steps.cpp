#include "rewriter/xpath/steps.hpp"

#include <algorithm>

namespace equipath::xpath {
namespace {

bool has_part(Term term, Kind kind) {
  return std::ranges::any_of(term.parts(), [&](Term part) { return part.is(kind); });
}

bool comparison_may_raise(Term comparison) {
  const auto is_text = [](XPathType type) { return type == XPathType::NodeSet || type == XPathType::String; };
  const XPathType left = xpath_type(comparison[0]);
  const XPathType right = xpath_type(comparison[1]);
  return !(is_text(left) && is_text(right)) && (left != right || left == XPathType::Unknown);
}

bool call_may_raise(Term call) {
  if (xpath_function(call.name()) == nullptr)
    return call.name() != "namespace" && call.name() != "processing-instruction";
  if (call.name() == "count" || call.name() == "boolean") return false;
  if (call.name() == "sum" || call.name() == "floor" || call.name() == "ceiling" || call.name() == "round" ||
      call.name() == "substring")
    return true;
  return !std::ranges::all_of(call.parts(), [](Term argument) {
    const bool one_node = is_bare_step(argument, Axis::Self) ||
                          (is_step_on(argument, Axis::Attribute) && argument[0].is(Kind::Label));
    return one_node || xpath_type(argument) == XPathType::String;
  });
}

Term tidy_predicates(Terms& terms, Term step) {
  if (has_part(step, Kind::False) || step[0].is(Kind::Nothing)) return terms.make(Kind::Nothing);
  if (!has_part(step, Kind::True)) return step;
  std::vector<Term> parts(step.parts().begin(), step.parts().end());
  std::erase(parts, terms.truth(true));
  return step.is(Kind::Filter) && parts.size() == 1 ? parts[0] : terms.remake(step, parts);
}

}  // namespace

bool is_relative(Term path) { return (path.is(Kind::Sequence) ? path[0] : path).is(Kind::Step); }

bool has_positions(Term step) { return std::ranges::any_of(predicates_of(step), is_positional); }

std::size_t occurrences(Term part, Term whole) {
  std::size_t count = 0;
  for_each_subterm(whole, [&](Term term) { count += term == part ? 1 : 0; });
  return count;
}

Term join_steps(Terms& terms, std::initializer_list<Steps> runs) {
  std::vector<Term> steps;
  for (const Steps run : runs) steps.insert(steps.end(), run.begin(), run.end());
  return steps.empty() ? make_step(terms, Axis::Self, terms.self()) : terms.sequence(steps);
}

Term on_axis(Terms& terms, Axis axis, Term step) {
  return make_step(terms, axis, step[0], predicates_of(step));
}

Term without_predicates(Terms& terms, Term step) { return terms.remake(step, {step[0]}); }

Term without_predicate(Terms& terms, Term step, std::size_t part) {
  std::vector<Term> parts(step.parts().begin(), step.parts().end());
  parts.erase(parts.begin() + part);
  return step.is(Kind::Filter) && parts.size() == 1 ? parts[0] : terms.remake(step, parts);
}

Term filtered(Terms& terms, Steps steps, Parts predicates) {
  const bool on_step = !steps.empty() && steps.back().is(Kind::Step);
  const Term last = on_step ? steps.back() : make_step(terms, Axis::Self, terms.self());
  std::vector<Term> parts(last.parts().begin(), last.parts().end());
  for (Term predicate : predicates) {
    if (!predicate.is(Kind::True)) parts.push_back(predicate);
  }
  return join_steps(terms, {steps.first(steps.size() - (on_step ? 1 : 0)), {{terms.remake(last, parts)}}});
}

Term reaches_some(Terms& terms, Term path) {
  const std::vector<Term> steps = steps_of(path);
  if (!is_step_on(steps[0], Axis::Self) || !steps[0][0].is(Kind::Self) || has_positions(steps[0]))
    return terms.exists(path);
  const Term rest =
      steps.size() == 1 ? terms.truth(true) : reaches_some(terms, terms.sequence(Steps(steps).subspan(1)));
  return terms.all_of({terms.all_of(predicates_of(steps[0])), rest});
}

bool may_raise(Term term) {
  if (!term.contains(Kind::Operator) && !term.contains(Kind::Call)) return false;
  if (term.is(Kind::Call) && call_may_raise(term)) return true;
  if (term.is(Kind::Operator)) {
    const auto is_number = [](Term operand) { return xpath_type(operand) == XPathType::Number; };
    const bool arithmetic = is_number(term);
    if (arithmetic
            ? term.name() == "div" || term.name() == "mod" || !std::ranges::all_of(term.parts(), is_number)
            : comparison_may_raise(term)) {
      return true;
    }
  }
  return std::ranges::any_of(term.parts(), may_raise);
}

Term tidy(Terms& terms, Term term) {
  switch (term.kind()) {
    case Kind::Step:
    case Kind::Filter: return tidy_predicates(terms, term);
    case Kind::Sequence: {
      const auto is_empty = [](Term step) {
        return step.is(Kind::Nothing) || (step.is(Kind::Step) && has_part(step, Kind::False));
      };
      return std::ranges::any_of(term.parts(), is_empty) ? terms.make(Kind::Nothing) : term;
    }
    case Kind::Exists: return term[0].is(Kind::Nothing) ? terms.truth(false) : term;
    case Kind::And: return has_part(term, Kind::False) ? terms.truth(false) : term;
    case Kind::Or: return has_part(term, Kind::True) ? terms.truth(true) : term;
    case Kind::Not:
      if (term[0].is(Kind::True) || term[0].is(Kind::False)) return terms.truth(term[0].is(Kind::False));
      return term[0].is(Kind::Not) ? term[0][0] : term;
    default: return term;
  }
}

}  // namespace equipath::xpath
