#include <algorithm>
#include <utility>

#include "frontend/paths/tokens.hpp"
#include "frontend/rules/rules.hpp"
#include "frontend/syntax/text.hpp"
#include "model/labels.hpp"

namespace equipath::syntax {
namespace {

void print_rule_term(Printer& out, Term term) {
  if (term.is(Kind::Root)) {
    out << "root";
  } else if (term.is(Kind::Variable)) {
    out << (equal_ignoring_case(term.name(), "root") ? quote(term.name(), '`') : spell_name(term.name()));
  } else {
    out.path(term);
  }
}

void print_arguments(Printer& out, Parts terms) {
  out << "(";
  for (std::size_t i = 0; i < terms.size(); ++i) print_rule_term(out << (i > 0 ? ", " : ""), terms[i]);
  out << ")";
}

void print_sides(Printer& out, Parts sides, std::string_view op, std::string_view suffix = "") {
  print_rule_term(out, sides[0]);
  print_rule_term(out << suffix << " " << op << " ", sides[1]);
  out << suffix;
}

void print_atom(Printer& out, Term atom, Parts rules) {
  const auto is_head = [&](Term named) {
    return std::ranges::any_of(rules, [&](Term rule) { return rule[0].name() == named.name(); });
  };
  const Term path = atom[0];
  const auto ends = atom.parts().subspan(1);
  if (is_elsewhere(path)) return print_sides(out, ends, "!=");
  if (path.is(Kind::Test) && path[0].is(Kind::Class) && ends[0] == ends[1] && !is_head(path[0]) &&
      !is_reserved_label(path[0].name())) {
    out.label(path[0].name());
    return print_arguments(out, ends.first(1));
  }
  const bool bare =
      (is_edge(path) || path.is(Kind::Link)) && !is_reserved_label(path.name()) && !is_head(path);
  (out << (bare ? "" : "(")).path(path);
  print_arguments(out << (bare ? "" : ")"), ends);
}

void print_item(Printer& out, Term item, Parts rules) {
  switch (item.kind()) {
    case Kind::Atom: return print_atom(out, item, rules);
    case Kind::Derived: return print_arguments(out << spell_name(item.name()), item.parts());
    case Kind::Same: return print_sides(out, item.parts(), "=");
    case Kind::Compare: {
      const bool outright = is_nominal(item[0].kind()) && is_nominal(item[1].kind()) &&
                            (item.name() == "=" || item.name() == "!=");
      return print_sides(out, item.parts(), item.name(), outright ? ".value()" : "");
    }
    default: out.condition(item);
  }
}

void print_rule(Printer& out, Term rule, Parts rules) {
  print_item(out, rule[0], rules);
  const auto body = rule.parts().subspan(1);
  std::string_view separator = " :- ";
  for (const Term item : body) print_item(out << std::exchange(separator, ", "), item, rules);
  // The parser takes a variable that is only in the head for a slip, so say outright that it is free.
  for (const Term answer : rule[0].parts()) {
    const auto binds = [&](Term item) { return std::ranges::count(item.parts(), answer) > 0; };
    if (!answer.is(Kind::Variable) || std::ranges::any_of(body, binds)) continue;
    print_sides(out << std::exchange(separator, ", "), {answer, answer}, "=");
  }
  out << ".";
}

}  // namespace

void print_rules(Printer& out, Term rules) {
  if (rules.is(Kind::Rule)) return print_rule(out, rules, {rules});
  for (std::size_t i = 0; i < rules.arity(); ++i)
    print_rule(out << (i > 0 ? " " : ""), rules[i], rules.parts());
}

}  // namespace equipath::syntax
