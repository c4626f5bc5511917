#include "model/terms.hpp"

#include <catch2/catch.hpp>

#include "model/core.hpp"
#include "model/error.hpp"
#include "model/walk.hpp"

namespace equipath {

TEST_CASE("a request's pool shares the terms of its catalog's") {
  Terms catalog;
  const Term known = catalog.sequence({catalog.label("a"), catalog.label("b")});
  Terms request(&catalog);
  CHECK(request.sequence({request.label("a"), request.label("b")}) == known);
  CHECK(request.sequence({request.label("a"), request.label("c")}) != known);
}

TEST_CASE("a term keeps no core form from a pool that ends before its own") {
  Terms catalog;
  const Term optional = catalog.make(Kind::Optional, {catalog.label("a")});
  for (const Terms* parent : std::initializer_list<const Terms*>{nullptr, &catalog, &catalog}) {
    Terms request(parent);
    CHECK(Core(request).path(optional) == request.either({request.self(), optional[0]}));
  }
}

TEST_CASE("sequences are flat and have no empty step") {
  Terms terms;
  const Term a = terms.label("a");
  CHECK(terms.sequence({terms.sequence({a, a}), terms.self(), a}) == terms.sequence({a, a, a}));
  CHECK(terms.sequence({terms.self(), a}) == a);
  CHECK(terms.sequence({}) == terms.self());
}

TEST_CASE("malformed and bottomless terms are refused") {
  Terms terms;
  Term path = terms.label("a");
  CHECK_THROWS_AS(terms.make(Kind::Star, {path, path}), InputError);
  CHECK_THROWS_AS(terms.atom(path, path, path), InputError);
  const auto nest = [&] {
    for (int level = 0; level < 200000; ++level) path = terms.star(path);
  };
  CHECK_THROWS_AS(nest(), InputError);
}

TEST_CASE("substitution captures no variable") {
  Terms terms;
  const Term x = terms.variable("x");
  const Term y = terms.variable("y");
  const Term some = terms.make(Kind::Some, {terms.list({y}), terms.atom(terms.label("a"), x, y)});
  CHECK(free_variables(some) == std::vector<Term>{x});
  CHECK(free_variables(substitute(terms, some, {{x, y}})) == std::vector<Term>{y});
  CHECK(substitute(terms, some, {{y, x}}) == some);
}

}  // namespace equipath
