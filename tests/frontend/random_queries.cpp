#include "tests/frontend/random_queries.hpp"

#include <algorithm>

#include "model/query.hpp"

namespace equipath::testing {

Term RandomQueries::literal() {
  if (words_.open && below(5) == 0) return terms_.make(Kind::Parameter, "1");
  return below(2) == 0 ? terms_.text(one_of(words_.texts))
                       : terms_.make(Kind::Number, one_of({"2", "-4.5", "2001"}));
}

Term RandomQueries::path(int depth) {
  const auto inner = [&] { return path(depth - 1); };
  switch (depth <= 0 ? below(4) : below(19)) {
    case 0:
      return terms_.make(
          one_of({Kind::AnyLabel, Kind::AnyLabel, Kind::AnyAttribute, Kind::Self, Kind::NextSibling}));
    case 4:
    case 5:
    case 6:
    case 7: return terms_.sequence({inner(), inner()});
    case 8:
    case 9: return terms_.either({inner(), inner()});
    case 10: return terms_.make(one_of({Kind::Intersection, Kind::Difference}), {inner(), inner()});
    case 11:
    case 12: return terms_.inverse(inner());
    case 13:
    case 14: return terms_.make(one_of({Kind::Star, Kind::Plus, Kind::Optional}), {inner()});
    case 15:
    case 16: return terms_.sequence({inner(), terms_.test(condition(depth - 1))});
    case 17:
      return terms_.make(
          one_of({Kind::Ref, Kind::Refs}),
          {terms_.sequence({terms_.star(terms_.make(Kind::AnyLabel)), inner()}), inner(), terms_.root()});
    case 18:
      if (words_.open && below(2) == 0) return terms_.make(Kind::Individual, one_of(words_.names));
      return terms_.make(one_of({Kind::Value, Kind::Tokens, Kind::Anywhere, Kind::Root, Kind::Nothing}));
    default: return terms_.label(one_of(words_.labels));
  }
}

Term RandomQueries::operand(int depth) {
  if (scope_.empty() || below(5) == 0) return path(depth);
  return terms_.sequence({one_of(scope_), below(4) == 0 ? terms_.self() : path(depth)});
}

Term RandomQueries::comparison(int depth) {
  const auto side = [&] {
    // OQL drops a final value() here, since it says nothing.
    Term made = operand(depth);
    while (made.is(Kind::Sequence) && made.parts().back().is(Kind::Value)) made = operand(depth);
    return made;
  };
  return terms_.make(Kind::Compare, one_of({"=", "=", "!=", "<", ">=", "like"}),
                     {side(), below(3) == 0 ? side() : literal()});
}

Term RandomQueries::condition(int depth) {
  const auto inner = [&] { return condition(depth - 1); };
  switch (depth <= 0 ? below(4) : below(scope_.empty() ? 14 : 16)) {
    case 0:
    case 1: return terms_.exists(operand(depth));
    case 2: return comparison(depth - 1);
    case 3:
      return terms_.make(Kind::Count, one_of({"<=", "=", ">"}), {operand(0), terms_.make(Kind::Number, "1")});
    case 4:
    case 5: return terms_.negation(inner());
    case 6: return terms_.all_of({inner(), inner()});
    case 7: return terms_.any_of({inner(), inner()});
    case 8: return terms_.make(Kind::All, {operand(depth - 1), inner()});
    case 9:
      return terms_.make(one_of({Kind::Same, Kind::Same, Kind::Subset, Kind::Key}),
                         {operand(depth - 1), operand(depth - 1)});
    case 10: return terms_.make(Kind::Loop, {path(depth - 1)});
    case 11:
      return below(3) == 0 ? terms_.truth(below(2) == 0) : terms_.make(Kind::Class, one_of(words_.names));
    case 12: return terms_.make(Kind::In, {operand(depth - 1), terms_.list({literal(), literal()})});
    case 13: {
      const Term again =
          terms_.exists(terms_.sequence({path(0), terms_.test(terms_.make(Kind::Class, "X"))}));
      return terms_.make(one_of({Kind::Least, Kind::Greatest}), "X", {terms_.any_of({inner(), again})});
    }
    case 14: return terms_.make(Kind::In, {operand(depth - 1), select(depth - 1, 1)});
    default: {
      const Term quantified =
          terms_.make(one_of({Kind::ExistsIn, Kind::ForAllIn}), {bind(depth - 1), inner()});
      scope_.pop_back();
      return quantified;
    }
  }
}

Term RandomQueries::bind(int depth) {
  const Term source = scope_.empty()
                          ? terms_.sequence({terms_.star(terms_.make(Kind::AnyLabel)), path(depth)})
                      : depth > 0 && below(6) == 0 ? select(depth - 1, 1)
                                                   : operand(depth);
  std::string name = one_of(words_.names);
  while (std::ranges::count(scope_, terms_.variable(name)) > 0) name += "'";
  scope_.push_back(terms_.variable(name));
  return terms_.make(Kind::Bind, {scope_.back(), source});
}

Term RandomQueries::select(int depth, std::size_t width) {
  const std::size_t outer = scope_.size();
  Select made{below(3) > 0};
  for (std::size_t count = 1 + below(2); count > 0; --count) made.binds.push_back(bind(std::min(depth, 1)));
  made.where = below(3) == 0 ? terms_.truth(true) : condition(depth);
  for (std::size_t i = 0; i < width; ++i) {
    Term column = operand(0);
    if (below(8) == 0)
      column = terms_.make(Kind::Aggregate, one_of({"count", "count distinct", "sum", "min"}), {column});
    if (below(8) == 0)
      column = terms_.make(Kind::Struct, {terms_.make(Kind::Column, one_of(words_.names), {column})});
    made.columns.push_back(terms_.make(Kind::Column, below(5) == 0 ? one_of(words_.names) : "", {column}));
  }
  const auto key = [&] { return terms_.sequence({scope_.back(), path(0)}); };
  if (below(8) == 0) made.groups.push_back(key());
  if (below(6) == 0) made.order.push_back(terms_.make(Kind::SortKey, one_of({"asc", "desc"}), {key()}));
  scope_.resize(outer);
  return made.term(terms_);
}

Term RandomQueries::program() {
  const std::string answer = one_of(words_.names);
  const std::size_t width = 1 + below(2);
  std::vector<Term> rules;
  for (std::size_t count = 1 + below(2); count > 0; --count) {
    std::vector<Term> nodes{terms_.root()};
    std::vector<Term> parts(1);
    for (std::size_t atoms = 1 + below(3); atoms > 0; --atoms) {
      const Term from = one_of(nodes);
      nodes.push_back(terms_.variable(one_of(words_.names)));
      const Term way = from.is(Kind::Root)
                           ? terms_.sequence({terms_.star(terms_.make(Kind::AnyLabel)), path(0)})
                           : path(1);
      parts.push_back(below(5) == 0 ? terms_.atom(terms_.inverse(way), nodes.back(), from)
                                    : terms_.atom(way, from, nodes.back()));
    }
    const auto row = [&] {
      std::vector<Term> terms;
      while (terms.size() < width) terms.push_back(nodes[1 + below(nodes.size() - 1)]);
      return terms_.make(Kind::Derived, answer, terms);
    };
    if (below(3) == 0)
      parts.push_back(terms_.make(Kind::Compare, one_of({"=", "!=", "<"}),
                                  {nodes.back(), below(2) == 0 ? literal() : one_of(nodes)}));
    if (below(8) == 0) parts.push_back(terms_.make(Kind::Same, {nodes.back(), one_of(nodes)}));
    if (!rules.empty() && below(2) == 0) parts.push_back(row());
    parts[0] = row();
    rules.push_back(terms_.make(Kind::Rule, parts));
  }
  return terms_.make(Kind::Program, rules);
}

Term RandomQueries::query(Language language) {
  if (language == Language::Rules) return program();
  if (language == Language::Path)
    return terms_.sequence(
        {below(4) == 0 ? terms_.self() : terms_.star(terms_.make(Kind::AnyLabel)), path(3)});
  const std::size_t width = 1 + below(2);
  return below(6) > 0
             ? select(2, width)
             : terms_.make(Kind::QueryUnion, one_of({"", "all"}), {select(1, width), select(1, width)});
}

}  // namespace equipath::testing
