#include "model/claim.hpp"

#include <fmt/core.h>

#include "model/error.hpp"
#include "model/query.hpp"
#include "model/sparql.hpp"
#include "model/walk.hpp"

namespace equipath {

Claim implication(Terms& terms, Term constraint, bool xml) {
  return {terms.truth(true), constraint, xml, {}};
}

Claim containment(Terms& terms, Term left, Term right, bool xml, Term context) {
  std::tie(left, right) = align_columns(terms, left, right);
  const std::optional<std::size_t> width = row_width(left);
  if (!width || !row_width(right)) {
    throw InputError("query", "a query that gives one number or string has no rows to compare");
  }
  if (width != row_width(right)) {
    throw InputError("query", fmt::format("the first query's rows have {} values, but the second's have {}",
                                          *width, row_width(right).value_or(0)));
  }
  Claim claim{{}, {}, xml, {}};
  for (std::size_t i = 1; i <= *width; ++i) {
    claim.answer.push_back(unused_variable(terms, fmt::format("answer{}", i), {left, right}));
  }
  const Term start = context ? unused_variable(terms, "context", {left, right}) : terms.root();
  const auto has_row = [&](Term query) {
    if (is_condition(query.kind())) return context ? terms.atom(terms.test(query), start, start) : query;
    if (is_path(query.kind()) && context) return terms.atom(query, start, claim.answer[0]);
    std::vector<Term> parts{query};
    parts.insert(parts.end(), claim.answer.begin(), claim.answer.end());
    return terms.make(Kind::Answers, parts);
  };
  claim.given = has_row(left);
  claim.goal = has_row(right);
  if (context) claim.given = terms.all_of({terms.atom(context, terms.root(), start), claim.given});
  return claim;
}

}  // namespace equipath
