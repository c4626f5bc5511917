#include "frontend/paths/grammar.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "frontend/paths/tokens.hpp"
#include "frontend/rules/rules.hpp"
#include "frontend/syntax/grammar.hpp"
#include "model/limits.hpp"

namespace equipath::syntax {
namespace rules_grammar {
namespace {

/// Whether `name(x, y)` is an edge or a rule's head is known only at the end, so rules are first kept as
/// read.
class ProgramBuilder {
 public:
  /// A name and terms.
  void head(const Match& match) {
    if (rules_.size() == limits::kOperands)
      match.in.fail(match.at, fmt::format("more rules than the limit of {}", limits::kOperands), "limit");
    const std::size_t arity = arities_.emplace(match[0].name(), match.size() - 1).first->second;
    check_arity(match.in, match.at, match[0].name(), arity, match.size() - 1);
    for (std::size_t i = 1; i < match.size(); ++i) {
      if (is_nominal(match[i].kind())) continue;
      match.in.fail(match.start_of(i), "expected a variable; a rule's answers are nodes", "query");
    }
    rules_.push_back({match.terms.make(Kind::Derived, match[0].name(), match.parts().subspan(1)), match.at});
  }

  /// A path and terms.
  void atom(const Match& match) {
    std::vector<Term> parts{match[0]};
    std::vector<Term> comparisons;
    for (const Term argument : match.parts().subspan(1)) {
      parts.push_back(is_nominal(argument.kind()) ? argument : fresh_variable(match));
      if (is_literal(argument.kind())) {
        comparisons.push_back(match.terms.make(Kind::Compare, "=", {parts.back(), argument}));
      }
    }
    add(match, match.terms.list(parts));
    for (const Term comparison : comparisons) add(match, comparison);
  }

  /// A side, an operator and a side.
  void comparison(const Match& match) {
    Terms& terms = match.terms;
    const std::string_view op = match[1].name();
    const auto bare = [&](std::size_t index) {
      if (match[index].is(Kind::AnyLabel)) match.in.expected(match.start_of(index), "a variable with a name");
      return match[index].is(Kind::List) ? match[index][0] : match[index];
    };
    const Term left = bare(0);
    const Term right = bare(2);
    const bool nodes = is_nominal(match[0].kind()) && is_nominal(match[2].kind());
    if (op == "is" && !nodes) match.in.fail(match.at, "'is' compares two nodes");
    if (nodes && (op == "=" || op == "is")) return add(match, terms.make(Kind::Same, {left, right}));
    if (!nodes || op != "!=") return add(match, terms.make(Kind::Compare, op, {left, right}));
    add(match,
        terms.atom(terms.make(Kind::Difference, {terms.make(Kind::Anywhere), terms.self()}), left, right));
  }

  Term program(const Reader& in) const {
    std::vector<Term> rules;
    for (const Written& rule : rules_) {
      std::vector<Term> parts{rule.term};
      for (const Written& item : rule.body) {
        parts.push_back(item.term.is(Kind::List) ? resolve_atom(in, item) : item.term);
      }
      for (const Term answer : rule.term.parts()) {
        const auto binds = [&](Term item) { return std::ranges::count(item.parts(), answer) > 0; };
        if (!answer.is(Kind::Variable) || std::any_of(parts.begin() + 1, parts.end(), binds)) continue;
        in.fail(rule.at, fmt::format("the head's variable '{}' is not in the body", answer.name()), "query");
      }
      rules.push_back(in.terms.make(Kind::Rule, parts));
    }
    return in.terms.make(Kind::Program, rules);
  }

 private:
  /// A rule's head with its body, or an item of that.
  struct Written {
    Term term;
    Cursor at;
    std::vector<Written> body;
  };

  static void check_arity(const Reader& in, Cursor at, std::string_view name, std::size_t arity,
                          std::size_t given) {
    if (arity == given) return;
    in.fail(at,
            fmt::format("expected {} term{} for '{}', found {}", arity, arity == 1 ? "" : "s", name, given),
            "query");
  }

  void add(const Match& match, Term item) {
    if (rules_.back().body.size() == limits::kJoinAtoms) {
      match.in.fail(match.at, fmt::format("a join of more atoms than the limit of {}", limits::kJoinAtoms),
                    "limit");
    }
    rules_.back().body.push_back({item, match.at});
  }

  /// Named by more underscores than stand together anywhere in the text.
  Term fresh_variable(const Match& match) {
    if (fresh_ == 0) {
      const std::string_view text = match.in.rest(match.in.start());
      std::size_t run = 0;
      for (const char c : text) {
        run = c == '_' ? run + 1 : 0;
        if (run > 0 && run >= stem_.size()) stem_ += '_';
      }
    }
    return match.terms.variable(stem_ + std::to_string(++fresh_));
  }

  Term resolve_atom(const Reader& in, const Written& atom) const {
    Terms& terms = in.terms;
    const Term path = atom.term[0];
    const auto arguments = atom.term.parts().subspan(1);
    const bool named = path.is(Kind::Label) && *atom.at != '(';
    if (const auto head = arities_.find(path.name()); named && head != arities_.end()) {
      check_arity(in, atom.at, path.name(), head->second, arguments.size());
      return terms.make(Kind::Derived, path.name(), arguments);
    }
    if (arguments.size() == 2) return terms.atom(path, arguments[0], arguments[1]);
    if (arguments.size() == 1 && (named || path.is(Kind::Test))) {
      return terms.atom(named ? terms.test(terms.make(Kind::Class, path.name())) : path, arguments[0],
                        arguments[0]);
    }
    in.fail(atom.at,
            named ? fmt::format("no rule defines '{}'; expected two terms for a label, or one for a class",
                                path.name())
                  : "expected two terms after a path",
            "query");
  }

  std::vector<Written> rules_;
  std::map<std::string_view, std::size_t> arities_;
  std::string stem_ = "_";
  std::size_t fresh_ = 0;
};

/// A variable, `root`, or `_` as AnyLabel.
Term build_named_term(const Match& match) {
  if (*match.at != '`' && match[0].name() == "_") return match.terms.make(Kind::AnyLabel);
  if (match[0].name().size() == 4 && match.in.at_keyword(match.at, "root")) return match.terms.root();
  return match.terms.variable(match[0].name());
}

/// A term, in a List if `.value()` follows.
Term build_side(const Match& match) {
  return match.size() == 1 || match[0].is(Kind::AnyLabel) ? match[0] : match.terms.list({match[0]});
}

const auto term =
    build(build_named_term, scan(take_name)) | scan(take_dollar) | scan(take_string) | scan(take_number);
const auto arguments =
    must(brackets('(', -(term >> *(token(",") >> must(term, "a variable"))), ')'), "'(' and terms");
const auto value = token(".") >> keyword("value") >> token("(") >> token(")") >> !token(":-");
const auto side = build(build_side, term >> -(value >> mark("value")));
const auto comparison =
    build(&ProgramBuilder::comparison, side >> (scan(take_comparator) | (keyword("is") >> mark("is"))) >>
                                           must(side, "a variable or a literal"));
const auto atom = build(&ProgramBuilder::atom, scan(take_atom_path) >> arguments);
const auto nothing = keyword("true") >> &(token(".") | token(",") | end_of_text);
const auto body = must(comparison | nothing | atom, "an atom or a comparison") % token(",");
const auto rule = build(&ProgramBuilder::head, scan(take_name) >> arguments) >>
                  ((token(":-") >> body >> must(token(".") | end_of_text, "',' or '.'")) |
                   must(token("."), "':-'"));
const auto program = must(rule, "a rule") >> *rule >> must(end_of_text, "a rule");

}  // namespace
}  // namespace rules_grammar

Term parse_rules(Terms& terms, const Source& source, const Namespaces& namespaces) {
  Reader in(terms, source, namespaces);
  Cursor at = in.start();
  rules_grammar::ProgramBuilder builder;
  run(rules_grammar::program, in, at, builder);
  return builder.program(in);
}

}  // namespace equipath::syntax
