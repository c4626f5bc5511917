// Conditions and scalars in XQuery. A text that is no number must fail a numeric comparison, not raise an
// error.

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "frontend/translate/xquery.hpp"
#include "model/walk.hpp"
#include "model/xpath.hpp"

namespace equipath::translation {

std::string XQueryWriter::overlap(const Code& left, const Code& right) {
  if (left.sort != right.sort) return "false()";
  if (left.sort != Sort::Nodes) return fmt::format("{} = {}", left.text, right.text);
  return fmt::format("{} {} {}", left.text, left.single && right.single ? "is" : "intersect", right.text);
}

std::string XQueryWriter::comparison(std::string_view op, const Code& left, const Code& right) {
  const auto either_is = [&](Sort sort) { return left.sort == sort || right.sort == sort; };
  const auto as_texts = [&](const Code& side) {
    return side.sort <= Sort::Texts ? side.text : prolog_.call(Helper::Text, side.text);
  };
  const auto as_numbers = [&](const Code& side) {
    return side.sort == Sort::Number ? side.text : prolog_.call(Helper::Number, side.text);
  };
  if (op == "like") {
    return fmt::format("(some $item in {}, {} in {} satisfies {})", as_texts(left), "$part", as_texts(right),
                       prolog_.call(Helper::Like, "string($item), string($part)"));
  }
  const auto by_number = [&] { return fmt::format("{} {} {}", as_numbers(left), op, as_numbers(right)); };
  if (either_is(Sort::Number)) return by_number();
  std::string by_text = fmt::format("{} {} {}", as_texts(left), op, as_texts(right));
  if (!either_is(Sort::Dynamic)) return by_text;
  std::vector<std::string> numeric;
  for (const Code& side : {left, right}) {
    if (side.sort == Sort::Dynamic) numeric.push_back(side.text + " instance of xs:numeric");
  }
  return fmt::format("(if ({}) then {} else {})", fmt::join(numeric, " or "), by_number(), by_text);
}

std::string XQueryWriter::quantified(const Code& at, Term quantifier) {
  const Code source = range(at, quantifier[0][1]);
  const Scope scope(*this);
  const Code variable = declare(quantifier[0][0], source.sort);
  return fmt::format("({} {} in {} satisfies {})", quantifier.is(Kind::ExistsIn) ? "some" : "every",
                     variable.text, source.text, condition(at, quantifier[1]));
}

std::string XQueryWriter::fixpoint(const Code& at, Term term) {
  if (at.sort != Sort::Nodes || term.contains(Kind::Value) || term.contains(Kind::Tokens)) refuse(term);
  const Scope scope(*this);
  detached_ = true;
  const std::string arguments = arguments_for(term);
  const std::string name = prolog_.fresh_name("fixpoint");
  const std::string members = declare(terms_.make(Kind::Class, term.name()), Sort::Nodes).text;
  prolog_.function(
      name, members + arguments,
      fmt::format("let $new := {0}\n  return if (count($new) = count({1})) then $new else local:{2}($new{3})",
                  filter(all_nodes(), term[0]), members, name, arguments));
  const std::string reached =
      fmt::format("local:{}({}{})", name, term.is(Kind::Least) ? "()" : all_nodes().text, arguments);
  return overlap(at, {arguments.empty() ? prolog_.variable("members", reached) : reached});
}

std::string XQueryWriter::condition(const Code& at, Term term) {
  switch (term.kind()) {
    case Kind::True: return "true()";
    case Kind::False: return "false()";
    case Kind::Not: return fmt::format("not({})", condition(at, term[0]));
    case Kind::And:
    case Kind::Or: {
      std::vector<std::string> parts;
      for (const Term part : term.parts()) parts.push_back(condition(at, part));
      return fmt::format("({})", fmt::join(parts, term.is(Kind::And) ? " and " : " or "));
    }
    case Kind::Exists: return fmt::format("exists({})", table(at, term[0]).text);
    case Kind::All: return fmt::format("empty({})", filter(follow(at, term[0]), terms_.negation(term[1])));
    case Kind::Class:
      return find(term) == nullptr ? "false()" : overlap(at, *find(term));  // XML has no classes
    case Kind::Is:
    case Kind::Loop: return overlap(at, follow(at, term[0]));
    case Kind::Count:
      return fmt::format("count({}) {} {}", follow(at, term[0]).text, term.name(), term[1].name());
    case Kind::Least:
    case Kind::Greatest: return fixpoint(at, term);
    case Kind::Compare: return comparison(term.name(), value(at, term[0]), value(at, term[1]));
    case Kind::Same: return overlap(follow(at, term[0]), follow(at, term[1]));
    case Kind::Subset:
      return fmt::format("empty({})", follow(at, terms_.make(Kind::Difference, term.parts())).text);
    case Kind::Key: {
      const Code owners = follow(at, term[0]);
      const Code owner{fresh("owner"), owners.sort, true};
      return fmt::format(
          "(let $part := (for {} in {} return distinct-values({} ! string())) return count($part) = "
          "count(distinct-values($part)))",
          owner.text, owners.text, follow(owner, term[1]).text);
    }
    case Kind::ExistsIn:
    case Kind::ForAllIn: return quantified(at, term);
    case Kind::In: {
      const Code left = value(at, term[0]);
      if (!term[1].is(Kind::List)) {
        return is_path(term[0].kind()) || is_table(term[0].kind())
                   ? overlap(left, value(at, term[1]))
                   : comparison("=", left, value(at, term[1]));
      }
      std::vector<Term> choices;
      for (const Term literal : term[1].parts())
        choices.push_back(terms_.make(Kind::Compare, "=", {term[0], literal}));
      return condition(at, terms_.any_of(choices));
    }
    case Kind::Call: {
      const Code result = call(at, term);
      return xpath_type(term) == XPathType::Boolean ? result.text + " = \"true\""
                                                    : fmt::format("boolean({})", result.text);
    }
    default: refuse(term);
  }
}

Code XQueryWriter::call(const Code& at, Term term) {
  static constexpr auto kOnTexts = std::to_array<std::string_view>(
      {"string", "concat", "contains", "starts-with", "string-length", "normalize-space", "substring-before",
       "substring-after", "translate"});
  const XPathFunction* function = xpath_function(term.name());
  if (std::ranges::count(kOnTexts, term.name()) == 0 ||
      term.arity() < std::max<std::size_t>(function->min_arguments, 1) ||
      term.arity() > function->max_arguments) {
    refuse(term);
  }
  std::vector<std::string> arguments;
  for (const Term argument : term.parts()) {
    const Code items = value(at, argument);
    if (items.sort == Sort::Texts && !items.single) refuse(term);  // values have no first
    arguments.push_back(fmt::format("string({})", items.sort <= Sort::Texts
                                                      ? "head(" + items.text + ")"
                                                      : prolog_.call(Helper::Text, items.text)));
  }
  const std::string called = fmt::format("{}({})", term.name(), fmt::join(arguments, ", "));
  if (function->result == XPathType::Number) return {called, Sort::Number, true};
  return {function->result == XPathType::Boolean ? "string(" + called + ")" : called, Sort::Texts, true};
}

Code XQueryWriter::aggregate(Term term, const Table& all) {
  const Table items = term.name().ends_with(" distinct") ? distinct(all) : all;
  const std::string_view function = term.name().substr(0, term.name().find(' '));
  if (function == "count") return {fmt::format("count({})", items.text), Sort::Number, true};
  if (items.columns.size() != 1) refuse(term);
  // Sorted, so that rounding does not depend on the store.
  const std::string sorted = prolog_.call(Helper::Sorted, items.text);
  if (function == "min" || function == "max") {
    return {prolog_.call(Helper::Typed, sorted + (function == "min" ? "[1]" : "[last()]")), Sort::Dynamic};
  }
  return {fmt::format("{}({})", function, prolog_.call(Helper::Number, sorted)), Sort::Number,
          function == "sum"};
}

Code XQueryWriter::value(const Code& at, Term term) {
  if (is_path(term.kind())) return follow(at, term);
  switch (term.kind()) {
    case Kind::Text: return {xquery_string(term.name()), Sort::Texts, true};
    case Kind::Number: return {fmt::format("({}e0)", term.name()), Sort::Number, true};
    case Kind::Parameter: return {prolog_.parameter(term.name()), Sort::Dynamic, true};
    case Kind::Call: return call(at, term);
    case Kind::Aggregate:
      return term.arity() == 0 ? Code{"1", Sort::Number, true} : aggregate(term, table(at, term[0]));
    default: break;
  }
  if (!is_table(term.kind())) refuse(term);
  const Table rows = table(at, term);
  if (rows.columns.size() != 1) refuse(term);
  return {fmt::format(fmt::runtime(rows.columns[0] == Sort::Nodes ? "({})/." : "distinct-values(({}))"),
                      rows.text),
          rows.columns[0]};
}

}  // namespace equipath::translation
