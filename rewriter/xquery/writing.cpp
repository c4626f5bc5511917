#include "rewriter/xquery/writing.hpp"

#include <algorithm>

#include "model/xpath.hpp"

namespace equipath::xquery {
namespace {

/// The shortest way to name a document's root.
Term head_for_root(Terms& terms, const Scope* scope, Term origin) {
  const Scope* focus = binding_of(scope, terms.self());
  if (focus != nullptr && focus->value.nodes.origin == origin) return terms.root();
  for (const Scope* one = scope; one != nullptr; one = one->outer) {
    const Nodes& nodes = one->value.nodes;
    if (nodes.origin == origin && nodes.exact && nodes.path.is(Kind::Root) &&
        binding_of(scope, one->name) == one)
      return one->name;
  }
  return origin.is(Kind::Call) ? origin : Term();
}

}  // namespace

FormWriter::FormWriter(Terms& terms, const Scope* scope, Term origin, Term start)
    : terms_(terms), start_(start), root_(head_for_root(terms, scope, origin)) {}

Term FormWriter::joined(std::string_view form, std::vector<Term> parts) const {
  if (std::ranges::count(parts, Term()) > 0) return {};
  std::vector<std::string> gaps(parts.size() + 1, " " + std::string(form) + " ");
  gaps.front() = gaps.back() = "";
  return make_form(terms_, form, gaps, parts);
}

Term FormWriter::nodes(Term path) const {
  if (path.is(Kind::Nothing)) return write_form(terms_, "parentheses", "()", {});
  if (path.is(Kind::Union)) {
    std::vector<Term> branches;
    for (Term branch : path.parts()) branches.push_back(nodes(branch));
    const Term all = joined("|", std::move(branches));
    return all ? parenthesized(terms_, all) : all;
  }
  auto [head, steps] = split_path(path);
  if (!std::ranges::all_of(steps,
                           [](Term step) { return step.is(Kind::Step) && !step.contains(Kind::Variable); }))
    return {};
  if (head && head.is(Kind::Union)) {
    const Term first = is_any_depth(steps[0]) ? Term() : nodes(head);
    return first ? write_form(terms_, "/", "{}/{}", {first, path_form(terms_, terms_.sequence(steps))})
                 : first;
  }
  if (head && (!head.is(Kind::Root) || steps.empty())) return {};
  const Term opening = head ? root_ : start_;
  if (!opening) return {};
  if (!opening.is(Kind::Self) && is_bare_step(steps[0], Axis::Self)) steps.erase(steps.begin());
  return path_form(terms_, terms_.sequence({opening, terms_.sequence(steps)}));
}

Term FormWriter::operand(Term side) const {
  if (side.is(Kind::Text)) return string_form(terms_, side.name());
  if (side.is(Kind::Number)) return write_form(terms_, "number", "{}", {side});
  return is_path(side.kind()) ? nodes(side) : Term();
}

Term FormWriter::condition(Term condition) const {
  const auto call = [&](std::string_view function, Term argument) {
    return argument ? call_form(terms_, function, {argument}) : argument;
  };
  std::vector<Term> parts;
  switch (condition.kind()) {
    case Kind::True: return call_form(terms_, "true", {});
    case Kind::False: return call_form(terms_, "false", {});
    case Kind::Exists: return call("exists", nodes(condition[0]));
    case Kind::Not:
      if (condition[0].is(Kind::Exists)) return call("empty", nodes(condition[0][0]));
      return call("not", this->condition(condition[0]));
    case Kind::And:
    case Kind::Or: {
      for (Term part : condition.parts()) parts.push_back(this->condition(part));
      const Term all = joined(condition.is(Kind::And) ? "and" : "or", std::move(parts));
      return all ? parenthesized(terms_, all) : all;
    }
    case Kind::Operator:
      if (xpath_type(condition) != XPathType::Boolean) return {};
      return joined(condition.name(), {operand(condition[0]), operand(condition[1])});
    default: return {};
  }
}

const Scope* visible_loop(const Scope* scope, Term variable) {
  for (const Scope* one = scope; one != nullptr; one = one->outer) {
    if (one->role == Scope::Role::Loop && one->value.nodes.path == variable)
      return binding_of(scope, one->name) == one ? one : nullptr;
  }
  return nullptr;
}

}  // namespace equipath::xquery
