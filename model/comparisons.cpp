#include "model/comparisons.hpp"

#include <charconv>
#include <string>

#include "model/xpath.hpp"

namespace equipath {

std::string_view mirrored(std::string_view op) {
  if (op == "<") return ">";
  if (op == ">") return "<";
  if (op == "<=") return ">=";
  return op == ">=" ? "<=" : op;
}

Term count_as_test(Terms& terms, Term comparison) {
  if (!comparison.is(Kind::Operator) || comparison.arity() != 2 ||
      xpath_type(comparison) != XPathType::Boolean)
    return {};
  const bool swapped = comparison[0].is(Kind::Number);
  const Term count = comparison[swapped ? 1 : 0];
  const Term number = comparison[swapped ? 0 : 1];
  if (!count.is(Kind::Call) || count.name() != "count" || count.arity() != 1 || !number.is(Kind::Number))
    return {};
  std::uint16_t bound = 0;
  const auto [end, error] = std::from_chars(number.name().begin(), number.name().end(), bound);
  if (error != std::errc() || end != number.name().end()) return {};

  const Term path = count[0];
  bool expressible = true;
  const auto at_least = [&](std::size_t nodes) {
    if (nodes <= 1) return nodes == 0 ? terms.truth(true) : terms.exists(path);
    expressible = path.is(Kind::Step);
    std::vector<Term> parts(path.parts().begin(), path.parts().end());
    parts.push_back(terms.make(Kind::Number, std::to_string(nodes)));
    return expressible ? terms.exists(terms.remake(path, parts)) : terms.truth(true);
  };
  const std::string_view op = swapped ? mirrored(comparison.name()) : comparison.name();
  const bool equality = op == "=" || op == "!=";
  const Term enough = at_least(bound + (op == ">" || op == "<=" || (equality && bound == 0) ? 1 : 0));
  Term test = op.starts_with('>') ? enough : terms.negation(enough);
  if (equality && bound > 0) test = terms.all_of({enough, terms.negation(at_least(bound + 1))});
  if (op == "!=") test = bound == 0 ? enough : terms.negation(test);
  return expressible ? test : Term();
}

}  // namespace equipath
