#include "model/core.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <cstdlib>
#include <string>

#include "model/labels.hpp"
#include "model/query.hpp"
#include "model/walk.hpp"
#include "model/xpath.hpp"

namespace equipath {
namespace {

bool is_literal_value(Term term) {
  return term.is(Kind::Text) || term.is(Kind::Number) || term.is(Kind::Parameter);
}

bool has_xpath_parts(Term term) {
  return term.contains(Kind::Step) || term.contains(Kind::Filter) || term.contains(Kind::Call) ||
         term.contains(Kind::Parameter);
}

/// The variable that a core path starts with, and the rest of it; or null.
std::pair<Term, Term> split_variable(Terms& terms, Term path) {
  if (path.is(Kind::Variable)) return {path, terms.self()};
  if (!path.is(Kind::Sequence) || !path[0].is(Kind::Variable)) return {};
  const Term rest = terms.sequence(path.parts().subspan(1));
  if (rest.contains(Kind::Variable)) return {};
  return {path[0], rest};
}

/// Quantifiers and membership are spelled as atoms that start at the root, so anywhere else they stay opaque.
Term away_from_root(Terms& terms, Term condition) {
  const bool assumes_root = (condition.contains(Kind::Same) && condition.contains(Kind::Variable)) ||
                            condition.contains(Kind::Bind) || condition.contains(Kind::In) ||
                            condition.contains(Kind::Answers) || condition.contains(Kind::Program);
  const bool is_opaque = condition.is(Kind::Call) && condition.name() == "opaque";
  return assumes_root && !is_opaque ? terms.make(Kind::Call, "opaque", {condition}) : condition;
}

Term first_step(Term path) { return path.is(Kind::Sequence) ? path[0] : path; }

}  // namespace

Term is_data_node(Terms& terms) { return terms.exists(terms.inverse(terms.make(Kind::Anywhere))); }

Term any_child(Terms& terms) {
  return terms.either({terms.make(Kind::AnyLabel), terms.label(kTextLabel), terms.label(kCommentLabel),
                       terms.label(kInstructionLabel)});
}

Term invert(Terms& terms, Term path) {
  switch (path.kind()) {
    case Kind::Self:
    case Kind::Nothing:
    case Kind::Test: return path;
    case Kind::Inverse: return path[0];
    case Kind::Sequence: {
      std::vector<Term> steps;
      for (std::size_t i = path.arity(); i-- > 0;) steps.push_back(invert(terms, path[i]));
      return terms.sequence(steps);
    }
    case Kind::Union:
    case Kind::Intersection:
    case Kind::Difference:
    case Kind::Star:
    case Kind::Plus: return map_parts(terms, path, [&](Term part) { return invert(terms, part); });
    default: return terms.inverse(path);
  }
}

Term negate(Terms& terms, Term condition) {
  switch (condition.kind()) {
    case Kind::True: return terms.truth(false);
    case Kind::False: return terms.truth(true);
    case Kind::Not: return condition[0];
    case Kind::And:
    case Kind::Or: {
      std::vector<Term> opposites;
      for (Term part : condition.parts()) opposites.push_back(negate(terms, part));
      return condition.is(Kind::And) ? terms.any_of(opposites) : terms.all_of(opposites);
    }
    case Kind::Exists:
      if (!is_path(condition[0].kind())) return terms.negation(condition);
      return terms.make(Kind::All, {condition[0], terms.truth(false)});
    case Kind::All:
      if (condition[1].is(Kind::False)) return terms.exists(condition[0]);
      return terms.exists(terms.sequence({condition[0], terms.test(negate(terms, condition[1]))}));
    default: return terms.negation(condition);
  }
}

/// A term notes its core form if that lives as long, so a link's definition is spelled once for all requests.
template <typename Spell>
Term Core::remembered(Term written, bool as_path, const Spell& spell) {
  const std::atomic_ref noted(written.node()->spelled[as_path ? 0 : 1]);
  if (const Term::Node* known = noted.load(std::memory_order_acquire)) return Term(known);
  TermMap<Term>& others = as_path ? paths_ : conditions_;
  if (const auto known = others.find(written); known != others.end()) return known->second;
  const Term core = spell();
  const bool in_same_pools = terms_.remake(written, written.parts()) == written;
  if (in_same_pools && core.node()->pool_level <= written.node()->pool_level) {
    noted.store(core.node(), std::memory_order_release);
  } else {
    others.emplace(written, core);
  }
  return core;
}

Term Core::path(Term written) {
  if (written.arity() == 0 && !written.is(Kind::Value)) return written;
  return remembered(written, true, [&] {
    return has_xpath_parts(written) && is_foreign(written) ? written : spell_path(written);
  });
}

Term Core::condition(Term written) {
  return remembered(written, false, [&] { return spell_condition(written); });
}

Term Core::spell_path(Term written) {
  switch (written.kind()) {
    case Kind::Inverse: return invert(terms_, path(written[0]));
    case Kind::Sequence: return spell_sequence(written);
    case Kind::Union:
    case Kind::Intersection:
    case Kind::Difference:
    case Kind::Star:
    case Kind::Plus:
    case Kind::Link: return map_parts(terms_, written, [&](Term part) { return path(part); });
    case Kind::Optional: return terms_.either({terms_.self(), path(written[0])});
    case Kind::Test: {
      const Term core = condition(away_from_root(terms_, written[0]));
      return core.is(Kind::True) ? terms_.self() : terms_.test(core);
    }
    case Kind::Value: return terms_.sequence({terms_.test(is_data_node(terms_)), terms_.make(Kind::TextOf)});
    case Kind::Ref:
    case Kind::Refs: return spell_reference(written);
    case Kind::Step: return spell_filtered(written, spell_axis(written));
    case Kind::Filter: return spell_filtered(written, path(written[0]));
    default: return written;
  }
}

Term Core::spell_sequence(Term sequence) {
  const auto goes_down = [](Term step) {
    if (!step.is(Kind::Step)) return false;
    const Axis axis = axis_of(step);
    return axis == Axis::Child || axis == Axis::Attribute || axis == Axis::Descendant;
  };
  std::vector<Term> steps;
  bool at_data = false;
  for (std::size_t i = 0; i < sequence.arity(); ++i) {
    const Term step = sequence[i];
    if (step.is(Kind::Value) && at_data) {
      steps.push_back(terms_.make(Kind::TextOf));
    } else if (step.is(Kind::Step) && step.arity() == 1 && step[0].is(Kind::Self) &&
               axis_of(step) == Axis::DescendantOrSelf && i + 1 < sequence.arity() &&
               goes_down(sequence[i + 1])) {
      // Only elements have anything below them.
      steps.push_back(terms_.star(terms_.make(Kind::AnyLabel)));
    } else {
      steps.push_back(path(step));
    }
    at_data = ends_at_data(steps.back(), at_data);
  }
  return terms_.sequence(steps);
}

Term Core::spell_reference(Term reference) {
  const Term text = terms_.make(reference.is(Kind::Ref) ? Kind::TextOf : Kind::Tokens);
  const Term to_owner = terms_.sequence({text, invert(terms_, text_of(path(reference[1])))});
  const Term extent = path(reference[0]);
  if (!reference[2].is(Kind::Root)) {
    return terms_.make(Kind::Intersection, {to_owner, terms_.sequence({path(reference[2]), extent})});
  }
  const Term at_root = terms_.test(terms_.make(Kind::Is, {terms_.root()}));
  return terms_.sequence(
      {to_owner, terms_.test(terms_.exists(terms_.sequence({invert(terms_, extent), at_root})))});
}

Term Core::spell_condition(Term written) {
  const auto spell_part = [&](Term part) { return condition(part); };
  switch (written.kind()) {
    case Kind::True:
    case Kind::False:
    case Kind::Class:
    case Kind::Is:
    case Kind::Derived: return written;
    case Kind::Not: return negate(terms_, condition(written[0]));
    case Kind::And:
    case Kind::Or: return map_parts(terms_, written, spell_part);
    case Kind::Least:
    case Kind::Greatest: return terms_.remake(written, {condition(away_from_root(terms_, written[0]))});
    case Kind::Exists:
      if (is_table(written[0].kind())) return spell_membership(written);
      return has_xpath_parts(written) ? spell_xpath_existence(written[0]) : exists(path(written[0]));
    case Kind::All:
      return terms_.remake(written, {path(written[0]), condition(away_from_root(terms_, written[1]))});
    case Kind::Loop: return terms_.exists(terms_.make(Kind::Intersection, {path(written[0]), terms_.self()}));
    case Kind::Count: return spell_count(written);
    case Kind::Compare: return spell_comparison(written);
    case Kind::Operator: return spell_xpath_comparison(written);
    case Kind::Same:
      if (is_foreign(written[0]) || is_foreign(written[1])) return written;
      return meet(path(written[0]), path(written[1]));
    case Kind::Subset: return terms_.remake(written, {path(written[0]), path(written[1])});
    case Kind::Key: return terms_.remake(written, {path(written[0]), text_of(path(written[1]))});
    case Kind::Atom: return terms_.atom(path(written[0]), written[1], written[2]);
    case Kind::Some: return terms_.remake(written, {written[0], condition(written[1])});
    case Kind::ExistsIn:
    case Kind::ForAllIn: return spell_quantifier(written);
    case Kind::In: return spell_membership(written);
    case Kind::Answers: {
      const Term core = spell_answers(written[0], written.parts().subspan(1));
      return core ? core : written;
    }
    default: return opaque(written);
  }
}

Term Core::spell_count(Term count) {
  const Term counted = path(count[0]);
  // Several labels count edges, and other paths count nodes: spelling must not turn one into the other.
  const auto same_kind = [](Term one, Term other) { return one.kind() == other.kind(); };
  const bool same_shape = first_step(counted) == first_step(count[0]) &&
                          std::ranges::equal(counted.parts(), count[0].parts(), same_kind);
  const Term first = first_step(counted);
  if (!same_shape && (first.is(Kind::Union) || (is_edge(first) && !first.is(Kind::Label)))) {
    return terms_.make(Kind::Call, "opaque", {count});
  }
  const auto at_most = [&](double most) {
    if (most < 0) return terms_.truth(false);
    if (most == 0) return negate(terms_, terms_.exists(counted));
    const auto digits = std::to_string(static_cast<std::uint64_t>(std::min(most, 1e18)));
    return terms_.make(Kind::Count, "<=", {counted, terms_.make(Kind::Number, digits)});
  };
  const double number = std::strtod(std::string(count[1].name()).c_str(), nullptr);
  const std::string_view op = count.name();
  const Term no_more = at_most(std::floor(number));
  const Term fewer = at_most(std::ceil(number) - 1);
  if (op == "<=") return no_more;
  if (op == "<") return fewer;
  if (op == ">") return negate(terms_, no_more);
  if (op == ">=") return negate(terms_, fewer);
  const Term exactly = terms_.all_of({negate(terms_, fewer), no_more});
  if (op == "=") return exactly;
  return op == "!=" ? negate(terms_, exactly) : terms_.make(Kind::Call, "opaque", {count});
}

Term Core::spell_comparison(Term comparison) {
  const bool left_is_path = !is_foreign(comparison[0]);
  const bool right_is_path = !is_foreign(comparison[1]);
  const bool equality = comparison.name() == "=";
  if (left_is_path && right_is_path) {
    return equality ? meet(text_of(path(comparison[0])), text_of(path(comparison[1]))) : comparison;
  }
  const Term other = comparison[left_is_path ? 1 : 0];
  if ((!left_is_path && !right_is_path) || !is_literal_value(other)) return comparison;

  const Term texts = text_of(path(comparison[left_is_path ? 0 : 1]));
  Term test = left_is_path ? terms_.remake(comparison, {terms_.self(), other})
                           : terms_.remake(comparison, {other, terms_.self()});
  if (equality && other.is(Kind::Text))
    test = terms_.make(Kind::Is, {terms_.make(Kind::ValueNode, other.name())});
  return exists(terms_.sequence({texts, terms_.test(test)}));
}

/// Conditions on variables become atoms, whose paths have no variable in them and so compile once.
Term Core::exists(Term path) {
  const auto [variable, rest] = split_variable(terms_, path);
  if (!variable) return terms_.exists(path);
  if (rest.is(Kind::Self)) return terms_.truth(true);
  return terms_.atom(rest.is(Kind::Test) ? rest : terms_.test(terms_.exists(rest)), variable, variable);
}

Term Core::meet(Term left, Term right) {
  const auto [from, there] = split_variable(terms_, left);
  const auto [to, back] = split_variable(terms_, right);
  if (from && to) return terms_.atom(terms_.sequence({there, invert(terms_, back)}), from, to);
  if (right.is(Kind::Variable) && !left.contains(Kind::Variable)) return reaches(left, right);
  if (left.is(Kind::Variable) && !right.contains(Kind::Variable)) return reaches(right, left);
  return terms_.exists(terms_.make(Kind::Intersection, {left, right}));
}

/// For conditions that are read at the root.
Term Core::reaches(Term path, Term node) {
  if (is_nominal(path.kind())) return terms_.atom(terms_.self(), path, node);
  if (path.is(Kind::Sequence) && is_nominal(path[0].kind())) {
    return terms_.atom(terms_.sequence(path.parts().subspan(1)), path[0], node);
  }
  return terms_.atom(path, terms_.root(), node);
}

Term Core::text_of(Term path) {
  const Term last = path.is(Kind::Sequence) ? path.parts().back() : path;
  if (last.is(Kind::TextOf) || last.is(Kind::Tokens)) return path;
  return terms_.sequence({path, terms_.make(Kind::TextOf)});
}

}  // namespace equipath
