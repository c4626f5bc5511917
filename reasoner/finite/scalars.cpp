// What the core leaves opaque: comparisons, XPath's functions and positions. The encoder lists the literals
// that each argument can come to, and has the evaluator work out each combination.

#include <algorithm>

#include "model/evaluator/evaluator.hpp"
#include "reasoner/finite/encoder.hpp"

namespace equipath {
namespace {

bool is_reverse_axis(Axis axis) {
  return axis == Axis::Ancestor || axis == Axis::AncestorOrSelf || axis == Axis::Preceding ||
         axis == Axis::PrecedingSibling;
}

/// Whether a function's result depends on nothing but its arguments, as strings, numbers or truths.
bool is_pure_function(std::string_view name) {
  return xpath_function(name) != nullptr && name.find("name") == std::string_view::npos && name != "id" &&
         name != "lang" && name != "sum" && name != "position" && name != "last";
}

/// Replaces position() or last() in a predicate, outside the paths in it.
Term with_call(Terms& terms, Term predicate, std::string_view function, Term number) {
  if (predicate.is(Kind::Call) && predicate.name() == function) return number;
  if (is_path(predicate.kind())) return predicate;
  return map_parts(terms, predicate, [&](Term part) { return with_call(terms, part, function, number); });
}

}  // namespace

Signal Encoder::opaque(Term condition, std::size_t at) {
  const Outcomes closed =
      is_scalar(condition.kind()) || condition.is(Kind::Compare) ? applications(condition, at) : Outcomes();
  if (!closed) return circuit_.input();
  const Graph empty;
  Signals ways;
  for (const auto& [literals, when] : *closed) {
    const auto [known, added] = constants_.try_emplace(literals);
    try {
      if (added)
        known->second =
            Evaluator(empty, circuit_.budget()).holds(literals) ? Circuit::kTrue : Circuit::kFalse;
    } catch (const InputError&) {
      known->second = circuit_.input();
    }
    ways.push_back(circuit_.both(when, known->second));
  }
  return circuit_.any(std::move(ways));
}

/// The term over each choice of literals for its parts.
Encoder::Outcomes Encoder::applications(Term term, std::size_t at) {
  constexpr std::size_t kMostChoices = 2000;
  if (term.is(Kind::Call) && term.arity() == 0 && is_pure_function(term.name()))
    term = terms_.remake(term, {terms_.self()});
  if (!term.is(Kind::Compare) && !term.is(Kind::Operator) &&
      !(term.is(Kind::Call) && is_pure_function(term.name())))
    return {};
  const bool compares =
      term.is(Kind::Compare) || (term.is(Kind::Operator) && xpath_type(term) == XPathType::Boolean);
  std::vector<std::pair<std::vector<Term>, Signal>> choices{{{}, Circuit::kTrue}};
  for (Term part : term.parts()) {
    const Outcomes options = outcomes(part, at, compares);
    if (!options || choices.size() * options->size() > kMostChoices) return {};
    for (const auto& [earlier, so_far] : std::exchange(choices, {})) {
      for (const auto& [literal, when] : *options) {
        if (when == Circuit::kFalse) continue;
        choices.emplace_back(earlier, circuit_.both(so_far, when));
        choices.back().first.push_back(literal);
      }
    }
  }
  Outcomes closed(std::in_place);
  for (const auto& [literals, when] : choices) closed->emplace_back(terms_.remake(term, literals), when);
  return closed;
}

/// A path comes to `each_value` that it leads to, or else to the first, or "".
Encoder::Outcomes Encoder::outcomes(Term term, std::size_t at, bool each_value) {
  using List = Outcomes::value_type;
  if (term.is(Kind::Text) || term.is(Kind::Number)) return List{{term, Circuit::kTrue}};
  if (is_condition(term.kind())) {
    const Signal truth = holds(core_.condition(term), at);
    return List{{terms_.truth(true), truth}, {terms_.truth(false), -truth}};
  }
  if (term.is(Kind::Call) && term.name() == "count" && term.arity() == 1)
    return counts(row(core_.path(term[0]), at), 0);
  if (!is_path(term.kind())) return applications(term, at);

  Signals nodes = row(core_.path(term), at);
  List found;
  if (!each_value) {
    Signal earlier = Circuit::kFalse;
    for (Signal& node : nodes)
      node = circuit_.both(node, -std::exchange(earlier, circuit_.either(earlier, node)));
    found.emplace_back(terms_.text(""), -earlier);
  }
  const Signals values = image(terms_.make(Kind::TextOf), nodes);
  for (std::size_t text = 0; text < sketch_.texts().size(); ++text)
    found.emplace_back(terms_.text(sketch_.texts()[text]), values[sketch_.nodes() + text]);
  return found;
}

/// How many are on, plus `more`.
Encoder::Outcomes Encoder::counts(Signals signals, std::size_t more) {
  std::erase(signals, Circuit::kFalse);
  Outcomes found(std::in_place);
  Signal fewer = Circuit::kFalse;
  for (std::size_t count = 0; count <= signals.size(); ++count) {
    const Signal no_more = circuit_.at_most(count, signals);
    found->emplace_back(terms_.make(Kind::Number, std::to_string(count + more)),
                        circuit_.both(no_more, -std::exchange(fewer, no_more)));
  }
  return found;
}

/// An XPath step or filter with its predicates. Nodes are numbered in document order, so positions can be
/// counted.
Signals Encoder::by_position(Term step, std::size_t from) {
  Term predicate = step.parts().back();
  if (xpath_type(predicate) == XPathType::Number)
    predicate = terms_.make(Kind::Operator, "=", {terms_.make(Kind::Call, "position"), predicate});
  const Term rest = step.is(Kind::Filter) && step.arity() == 2
                        ? step[0]
                        : terms_.remake(step, step.parts().first(step.arity() - 1));
  const Signals candidates = row(core_.path(rest), from);
  const bool reverse = step.is(Kind::Step) && is_reverse_axis(axis_of(step));
  const auto numbered = [&](Term condition, std::string_view function, const Signals& counted,
                            std::size_t more) {
    if (with_call(terms_, condition, function, terms_.self()) == condition)
      return Outcomes::value_type{{condition, Circuit::kTrue}};
    Outcomes::value_type cases = *counts(counted, more);
    for (auto& [term, when] : cases) term = with_call(terms_, condition, function, term);
    return cases;
  };
  Signals to = sketch_.nothing();
  for (std::size_t node = 0; node < sketch_.nodes(); ++node) {
    if (candidates[node] == Circuit::kFalse) continue;
    const Signals before = reverse ? Signals(candidates.begin() + node + 1, candidates.end())
                                   : Signals(candidates.begin(), candidates.begin() + node);
    Signals ways;
    for (const auto& [placed, when_there] : numbered(predicate, "position", before, 1)) {
      for (const auto& [sized, when_so_many] : numbered(placed, "last", candidates, 0)) {
        ways.push_back(circuit_.all({when_there, when_so_many, holds(core_.condition(sized), node)}));
      }
    }
    to[node] = circuit_.both(candidates[node], circuit_.any(std::move(ways)));
  }
  return to;
}

}  // namespace equipath
