#include "frontend/paths/grammar.hpp"

#include <utility>

#include "frontend/catalogs/catalogs.hpp"
#include "frontend/oql/oql.hpp"
#include "frontend/paths/builders.hpp"
#include "frontend/paths/keywords.hpp"
#include "frontend/paths/tokens.hpp"
#include "frontend/syntax/grammar.hpp"

namespace equipath::syntax {
namespace paths_grammar {
namespace {

/// A word with a parenthesis behind it. Pushes it as Text.
bool take_function_name(Reader& in, Cursor& at) {
  const std::string_view word = leading_word(in.rest(at));
  return !word.empty() && in.peek(in.skip(at + word.size())) == '(' && take_name(in, at);
}

/// `true` and `false` are labels where a path goes on behind them.
bool take_truth(Reader& in, Cursor& at) {
  Cursor next = at;
  const bool value = in.take_keyword(next, "true");
  if (!value && !in.take_keyword(next, "false")) return false;
  if (std::string_view(".|&\\*+?[(=!<>'").find(in.peek(next)) != std::string_view::npos) return false;
  in.push(in.terms.truth(value), std::exchange(at, next));
  return true;
}

/// Data has no Booleans, so `flag = true` compares with the text.
Term build_truth_text(const Match& match) {
  return match.terms.text(match[0].is(Kind::True) ? "true" : "false");
}
Term build_null(const Match& match) { return match.terms.truth(false); }

constexpr auto sign(std::string_view symbol) { return token(symbol) >> mark(symbol); }

const auto in_oql = scan([](Reader& in, Cursor&) { return in.in_oql; });
const auto path = must(scan(take_path), "a path");
const auto condition = must(scan(take_condition), "a condition");
const auto expression = must(scan(take_expression), "a path or a condition");

const x3::rule<class Primary> primary = "primary";
const x3::rule<class Inverted> inverted = "inverted";
const x3::rule<class Step> step = "step";
const x3::rule<class Operand> operand = "operand";
const x3::rule<class Negated> negated = "negated";
const x3::rule<class Disjunction> disjunction = "disjunction";

const auto listed = -(scan(take_expression) >> *(token(",") >> expression));
const auto parentheses = build(build_parentheses, brackets('(', listed, ')'));
const auto filter = build(build_filter, brackets('[', must(disjunction, "a condition"), ']'));
const auto reference =
    build(build_reference, (marked_keyword("refs") | marked_keyword("ref")) >>
                               brackets('(',
                                        path >> must(keyword("by"), "'by' and the path to a key") >> path >>
                                            -(keyword("from") >> path),
                                        ')'));
const auto variable =
    build(build_variable, keyword("var") >> brackets('(', must(scan(take_name), "a variable"), ')'));
const auto call = build(build_call, scan(take_function_name) >> brackets('(', listed, ')'));

const auto primary_def = parentheses | filter | reference | variable | (in_oql >> scan(take_oql_call)) |
                         call | scan(take_edge) | scan(take_dollar) | scan(take_string) | scan(take_number);
const auto inverted_def =
    build(build_inverse, token("^") >> nested(must(inverted, "a path after '^'"))) | primary;
const auto postfixes = *(sign("*") | sign("+") | sign("?") | filter);
const auto step_def = build(build_postfixes, inverted >> postfixes);
const auto steps = build(build_all<Kind::Sequence>, step >> *(token(".") >> must(step, "a step after '.'")));
const auto branches =
    build(build_all<Kind::Union>, steps >> *(token("|") >> must(steps, "a path after '|'")));
const auto operand_def =
    build(build_set_operations, branches >> *((sign("&") | sign("\\")) >> must(branches, "a path")));

const auto right_side = must(build(build_truth_text, scan(take_truth)) | operand, "a path or a literal");
const auto null = in_oql >> build(build_null, keyword("null") | keyword("nil"));
const auto identity = keyword("is") >> -(prefix_keyword("not") >> mark("not")) >> mark("is") >>
                      (null | right_side);
const auto relation =
    attempt(-marked_keyword("not") >> (marked_keyword("in") | scan(take_comparator))) >> right_side;
const auto comparison = build(build_comparison, operand >> -(identity | relation));

const auto body = must(token(":"), "':' and a condition") >> nested(condition);
const auto negated_def =
    build(build_negation, prefix_keyword("not") >> nested(must(negated, "a condition after 'not'"))) |
    build(build_is, prefix_keyword("is") >> must(primary, "a class or an individual after 'is'")) |
    build(build_universal, prefix_keyword("all") >> must(scan(take_path_before_colon), "a path") >> body) |
    build(build_fixpoint,
          ((prefix_keyword("least") >> mark("least")) | (prefix_keyword("greatest") >> mark("greatest"))) >>
              must(scan(take_name), "the fixpoint's name") >> body) |
    (in_oql >> scan(take_quantifier)) | scan(take_truth) | scan(take_block) | comparison;
const auto conjunction =
    build(build_all<Kind::And>, negated >> *(keyword("and") >> must(negated, "a condition after 'and'")));
const auto disjunction_def = build(
    build_all<Kind::Or>, conjunction >> *(keyword("or") >> must(conjunction, "a condition after 'or'")));

// In a rule, `ref(x, y)` is an atom over the label ref.
const auto atom_path =
    build(build_postfixes,
          (build(build_inverse, token("^") >> must(parentheses | scan(take_edge), "a path after '^'")) |
           parentheses | filter | scan(take_edge)) >>
              postfixes);

BOOST_SPIRIT_DEFINE(primary, inverted, step, operand, negated, disjunction)

bool before_colon(bool (*take)(Reader&, Cursor&), Reader& in, Cursor& at) {
  const std::size_t outer = std::exchange(in.colon_depth, in.depth());
  const bool matched = take(in, at);
  in.colon_depth = outer;
  return matched;
}

}  // namespace
}  // namespace paths_grammar

bool take_operand(Reader& in, Cursor& at) { return run(paths_grammar::operand, in, at); }
bool take_path(Reader& in, Cursor& at) { return run(build(build_path, paths_grammar::operand), in, at); }
bool take_atom_path(Reader& in, Cursor& at) {
  return run(build(build_path, paths_grammar::atom_path), in, at);
}

bool take_condition(Reader& in, Cursor& at) {
  return run(build(build_condition, paths_grammar::disjunction), in, at);
}

bool take_disjunction(Reader& in, Cursor& at) { return run(paths_grammar::disjunction, in, at); }
bool take_expression(Reader& in, Cursor& at) {
  return in.in_oql ? take_query(in, at) : take_disjunction(in, at);
}

bool take_path_before_colon(Reader& in, Cursor& at) { return paths_grammar::before_colon(take_path, in, at); }
bool take_operand_before_colon(Reader& in, Cursor& at) {
  return paths_grammar::before_colon(take_operand, in, at);
}

bool take_comparator(Reader& in, Cursor& at) {
  const Cursor from = at;
  for (const std::string_view op : {"==", "=", "!=", "<>", "<=", ">=", "<", ">", "like"}) {
    if (op == "like" ? in.take_keyword(at, op) : in.take(at, op)) {
      in.push(in.terms.text(op == "==" ? "=" : op == "<>" ? "!=" : op), from);
      return true;
    }
  }
  return false;
}

Term parse_path(Terms& terms, const Source& source, const Namespaces& namespaces) {
  Reader in(terms, source, namespaces);
  Cursor at = in.start();
  run(paths_grammar::path >> must(end_of_text, "an operator or the end of the path"), in, at);
  return in.pop();
}

}  // namespace equipath::syntax
