#include "model/xpath.hpp"

#include <algorithm>
#include <array>

namespace equipath {
namespace {

constexpr std::array<std::string_view, 13> kAxes = {
    "child",     "descendant", "descendant-or-self", "attribute",         "self",
    "parent",    "ancestor",   "ancestor-or-self",   "following-sibling", "preceding-sibling",
    "following", "preceding",  "namespace"};

using enum XPathType;
constexpr std::size_t kMany = SIZE_MAX;
constexpr std::array<XPathFunction, 27> kFunctions = {{
    {"last", Number, 0, 0},
    {"position", Number, 0, 0},
    {"count", Number, 1, 1},
    {"id", NodeSet, 1, 1},
    {"local-name", String, 0, 1},
    {"namespace-uri", String, 0, 1},
    {"name", String, 0, 1},
    {"string", String, 0, 1},
    {"concat", String, 2, kMany},
    {"starts-with", Boolean, 2, 2},
    {"contains", Boolean, 2, 2},
    {"substring-before", String, 2, 2},
    {"substring-after", String, 2, 2},
    {"substring", String, 2, 3},
    {"string-length", Number, 0, 1},
    {"normalize-space", String, 0, 1},
    {"translate", String, 3, 3},
    {"boolean", Boolean, 1, 1},
    {"not", Boolean, 1, 1},
    {"true", Boolean, 0, 0},
    {"false", Boolean, 0, 0},
    {"lang", Boolean, 1, 1},
    {"number", Number, 0, 1},
    {"sum", Number, 1, 1},
    {"floor", Number, 1, 1},
    {"ceiling", Number, 1, 1},
    {"round", Number, 1, 1},
}};

bool is_arithmetic(std::string_view op) {
  return op == "+" || op == "-" || op == "*" || op == "div" || op == "mod";
}

}  // namespace

std::string_view axis_name(Axis axis) { return kAxes[static_cast<std::size_t>(axis)]; }

std::optional<Axis> axis_named(std::string_view name) {
  const auto* found = std::find(kAxes.begin(), kAxes.end(), name);
  if (found == kAxes.end()) return std::nullopt;
  return static_cast<Axis>(found - kAxes.begin());
}

Axis axis_of(Term step) { return axis_named(step.name()).value(); }

Term make_step(Terms& terms, Axis axis, Term test, Parts predicates) {
  std::vector<Term> parts{test};
  parts.insert(parts.end(), predicates.begin(), predicates.end());
  return terms.make(Kind::Step, axis_name(axis), parts);
}

bool is_bare_step(Term term, Axis axis) {
  return term.is(Kind::Step) && term.arity() == 1 && term[0].is(Kind::Self) && axis_of(term) == axis;
}

const XPathFunction* xpath_function(std::string_view name) {
  const auto* found = std::ranges::find(kFunctions, name, &XPathFunction::name);
  return found == kFunctions.end() ? nullptr : found;
}

XPathType xpath_type(Term expression) {
  if (is_path(expression.kind())) return NodeSet;
  if (is_condition(expression.kind())) return Boolean;
  switch (expression.kind()) {
    case Kind::Text: return String;
    case Kind::Number: return Number;
    case Kind::Operator: return is_arithmetic(expression.name()) ? Number : Boolean;
    case Kind::Call: {
      const XPathFunction* function = xpath_function(expression.name());
      return function != nullptr ? function->result : Unknown;
    }
    default: return Unknown;
  }
}

bool reads_position(Term expression) {
  if (!expression.contains(Kind::Call) || expression.is(Kind::Step)) return false;
  if (expression.is(Kind::Filter)) return reads_position(expression[0]);
  if (expression.is(Kind::Call)) {
    const std::string_view name = expression.name();
    if (name == "position" || name == "last" || xpath_function(name) == nullptr) return true;
  }
  return std::ranges::any_of(expression.parts(), reads_position);
}

bool is_positional(Term predicate) { return xpath_type(predicate) != Boolean || reads_position(predicate); }

bool is_foreign(Term path) {
  switch (path.kind()) {
    case Kind::Step: return axis_of(path) == Axis::Namespace;
    case Kind::Filter: return is_foreign(path[0]);
    case Kind::Sequence:
    case Kind::Union: return std::ranges::any_of(path.parts(), is_foreign);
    case Kind::Call: return path.name() != "id";
    default: return !is_path(path.kind());
  }
}

bool is_invariant(Term expression) {
  switch (expression.kind()) {
    case Kind::Root:
    case Kind::Nothing:
    case Kind::Text:
    case Kind::Number:
    case Kind::Parameter:
    case Kind::True:
    case Kind::False: return true;
    case Kind::Sequence:
    case Kind::Filter: return is_invariant(expression[0]);
    case Kind::Call:
      // Without arguments a function reads the context node, and lang() always does.
      if (xpath_function(expression.name()) == nullptr || expression.arity() == 0) return false;
      return expression.name() != "lang" && std::ranges::all_of(expression.parts(), is_invariant);
    case Kind::Union:
    case Kind::Operator:
    case Kind::Not:
    case Kind::And:
    case Kind::Or:
    case Kind::Exists: return std::ranges::all_of(expression.parts(), is_invariant);
    default: return false;
  }
}

}  // namespace equipath
