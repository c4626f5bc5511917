#include "frontend/paths/builders.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "frontend/paths/grammar.hpp"
#include "frontend/paths/tokens.hpp"
#include "frontend/syntax/text.hpp"
#include "model/comparisons.hpp"
#include "model/labels.hpp"

namespace equipath::syntax {
namespace {

[[noreturn]] void wrong_sort(const Match& match, std::size_t index, std::string_view wanted) {
  const Kind kind = match[index].kind();
  const char* found = is_path(kind)          ? "a path"
                      : is_condition(kind)   ? "a condition"
                      : is_literal(kind)     ? "a literal"
                      : is_table(kind)       ? "a query"
                      : kind == Kind::List   ? "a list"
                      : kind == Kind::Struct ? "a struct"
                                             : "a function's value";
  match.in.fail(match.start_of(index), fmt::format("expected {}, found {}", wanted, found));
}

Term constant_named(Terms& terms, std::string_view name) {
  struct Constant {
    std::string_view name;
    Kind kind;
    std::string_view label;
  };
  static constexpr auto kConstants = std::to_array<Constant>({
      {"value", Kind::Value},
      {"tokens", Kind::Tokens},
      {"anywhere", Kind::Anywhere},
      {"root", Kind::Root},
      {"nothing", Kind::Nothing},
      {"next", Kind::NextSibling},
      {"text", Kind::Label, kTextLabel},
      {"comment", Kind::Label, kCommentLabel},
      {"processing-instruction", Kind::Label, kInstructionLabel},
      {"true", Kind::True},
      {"false", Kind::False},
  });
  const auto* found = std::ranges::find(kConstants, name, &Constant::name);
  return found == kConstants.end() ? Term() : terms.make(found->kind, found->label);
}

Term literal_list(const Match& match, std::size_t first) {
  for (std::size_t i = first; i < match.size(); ++i) {
    if (!is_literal(match[i].kind())) wrong_sort(match, i, "a literal in this list");
  }
  return match.terms.list(match.parts().subspan(first));
}

bool is_counted(Term count, Term bound) {
  return count.is(Kind::Aggregate) && count.name() == "count" && count.arity() == 1 &&
         is_path(count[0].kind()) && bound.is(Kind::Number) && std::ranges::all_of(bound.name(), is_digit);
}

Term make_membership(const Match& match, std::size_t last) {
  Terms& terms = match.terms;
  const Term left = value_at(match, 0);
  const Term right = match[last];
  if (is_literal(right.kind())) return terms.make(Kind::In, {left, terms.list({right})});
  if (right.is(Kind::List) || is_table(right.kind())) return terms.make(Kind::In, {left, right});
  if (!is_path(left.kind())) return terms.make(Kind::Compare, "=", {left, path_at(match, last)});
  return terms.make(Kind::Same, {left, path_at(match, last)});
}

Term make_comparison(const Match& match, std::size_t last) {
  Terms& terms = match.terms;
  const std::string_view op = match[last - 1].name();
  if (op == "in") return make_membership(match, last);
  if (op == "is") {
    if (match[last].is(Kind::False)) return terms.negation(terms.exists(path_at(match, 0)));  // `is null`
    return terms.make(Kind::Same, {path_at(match, 0), path_at(match, last)});
  }
  const Term left = value_at(match, 0);
  const Term right = value_at(match, last);
  if (op != "like" && is_counted(left, right)) return terms.make(Kind::Count, op, {left[0], right});
  if (op != "like" && is_counted(right, left)) return terms.make(Kind::Count, mirrored(op), {right[0], left});
  return terms.make(Kind::Compare, op, {left, right});
}

/// Whether the term can only grow with the fixpoint's variable. Its own place counts in the ways given.
bool is_monotone(Term term, std::string_view variable, bool positive, bool negative) {
  if (!term.contains(Kind::Class) && !term.contains(kBareName)) return true;
  if (term.is(Kind::Is) && term[0].is(kBareName)) return term[0].name() != variable || !negative;
  if (term.is(Kind::Class)) return term.name() != variable || !negative;
  if ((term.is(Kind::Least) || term.is(Kind::Greatest)) && term.name() == variable) return true;
  for (std::size_t i = 0; i < term.arity(); ++i) {
    const bool count = term.is(Kind::Count);
    const bool both = count && term.name().ends_with('=') && term.name() != "<=" && term.name() != ">=";
    const bool flips = term.is(Kind::Not) || term.is(Kind::Key) || (count && term.name()[0] == '<') ||
                       (i == 0 && (term.is(Kind::All) || term.is(Kind::Subset))) ||
                       (i == 1 && term.is(Kind::Difference));
    if (!is_monotone(term[i], variable, both || (flips ? negative : positive),
                     both || (flips ? positive : negative))) {
      return false;
    }
  }
  return true;
}

}  // namespace

Term path_at(const Match& match, std::size_t index) {
  if (!is_path(match[index].kind())) wrong_sort(match, index, "a path");
  return match[index];
}

Term condition_at(const Match& match, std::size_t index) {
  const Term part = match[index];
  if (is_path(part.kind())) return match.terms.exists(part);
  if (!is_condition(part.kind()) && !part.is(Kind::Call)) wrong_sort(match, index, "a condition");
  return part;
}

Term value_at(const Match& match, std::size_t index) {
  const Kind kind = match[index].kind();
  if (!is_path(kind) && !is_scalar(kind) && !is_table(kind)) wrong_sort(match, index, "a path or a value");
  return match[index];
}

Term build_path(const Match& match) { return path_at(match, 0); }
Term build_condition(const Match& match) { return condition_at(match, 0); }

Term build_parentheses(const Match& match) {
  if (match.size() == 0) return match.terms.self();
  return match.size() == 1 ? match[0] : literal_list(match, 0);
}

Term build_filter(const Match& match) { return match.terms.test(condition_at(match, 0)); }

Term build_call(const Match& match) {
  Terms& terms = match.terms;
  const std::string name = lower_case(match[0].name());
  const auto need_arguments = [&](std::size_t count) {
    if (match.size() == count + 1) return;
    match.in.fail(match.at, fmt::format("{}() takes {}", name, count == 0 ? "no argument" : "one argument"));
  };
  if (const Term constant = constant_named(terms, name)) {
    need_arguments(0);
    return constant;
  }
  if (name == "loop" || name == "exists") {
    need_arguments(1);
    const bool query = name == "exists" && is_table(match[1].kind());
    return terms.make(name == "loop" ? Kind::Loop : Kind::Exists, {query ? match[1] : path_at(match, 1)});
  }
  if (name == "count") {
    need_arguments(1);
    return terms.make(Kind::Aggregate, name, {path_at(match, 1)});
  }
  if (!match.in.in_oql) {
    match.in.fail(match.at, fmt::format("there is no function {}(); expected value(), tokens(), anywhere(), "
                                        "ref(), refs(), count() or loop()",
                                        match[0].name()));
  }
  if (name == "set" || name == "list" || name == "bag") return literal_list(match, 1);
  std::vector<Term> arguments;
  for (std::size_t i = 1; i < match.size(); ++i) {
    arguments.push_back(is_condition(match[i].kind()) ? match[i] : value_at(match, i));
  }
  return terms.make(Kind::Call, name, arguments);
}

Term build_reference(const Match& match) {
  return match.terms.make(match[0].name() == "ref" ? Kind::Ref : Kind::Refs,
                          {match[1], match[2], match.size() > 3 ? match[3] : match.terms.root()});
}

Term build_variable(const Match& match) { return match.terms.variable(match[0].name()); }
Term build_inverse(const Match& match) { return match.terms.inverse(path_at(match, 0)); }

Term build_postfixes(const Match& match) {
  if (match.size() == 1) return match[0];

  std::vector<Term> steps{path_at(match, 0)};
  for (const Term postfix : match.parts().subspan(1)) {
    if (postfix.is(Kind::Test)) {
      steps.push_back(postfix);
      continue;
    }
    const Kind kind = postfix.name() == "*"   ? Kind::Star
                      : postfix.name() == "+" ? Kind::Plus
                                              : Kind::Optional;
    steps.assign(1, match.terms.make(kind, {match.terms.sequence(steps)}));
  }
  return match.terms.sequence(steps);
}

Term build_joined(const Match& match, Kind kind) {
  if (match.size() == 1) return match[0];
  std::vector<Term> parts;
  parts.reserve(match.size());
  for (std::size_t i = 0; i < match.size(); ++i)
    parts.push_back(is_path(kind) ? path_at(match, i) : condition_at(match, i));
  return match.terms.make(kind, parts);
}

Term build_set_operations(const Match& match) {
  if (match.size() == 1) return match[0];

  std::vector<Term> common{path_at(match, 0)};
  for (std::size_t i = 2; i < match.size(); i += 2) {
    if (match[i - 1].name() == "&") {
      common.push_back(path_at(match, i));
    } else {
      const Term left = match.terms.make(Kind::Intersection, common);
      common.assign(1, match.terms.make(Kind::Difference, {left, path_at(match, i)}));
    }
  }
  return match.terms.make(Kind::Intersection, common);
}

Term build_comparison(const Match& match) {
  if (match.size() == 1) return match[0];
  const Term comparison = make_comparison(match, match.size() - 1);
  if (match.size() == 3) return comparison;
  return comparison.is(Kind::Not) ? comparison[0] : match.terms.negation(comparison);
}

Term build_negation(const Match& match) { return match.terms.negation(condition_at(match, 0)); }

Term build_is(const Match& match) {
  const Term what = match[0];
  if (what.is(Kind::Label)) return match.terms.make(Kind::Class, what.name());
  if (!is_nominal(what.kind())) match.in.expected(match.start_of(0), "a class or an individual after 'is'");
  return match.terms.make(Kind::Is, {what});
}

Term build_universal(const Match& match) { return match.terms.make(Kind::All, match.parts()); }

Term build_fixpoint(const Match& match) {
  const std::string_view variable = match[1].name();
  if (!is_monotone(match[2], variable, true, false)) {
    match.in.fail(match.at,
                  fmt::format("this fixpoint may not exist: 'is {}' stands under a negation, in the "
                              "path of an 'all', or in an upper bound",
                              variable));
  }
  return match.terms.make(match[0].name() == "least" ? Kind::Least : Kind::Greatest, variable, {match[2]});
}

}  // namespace equipath::syntax
