#include <catch2/catch.hpp>

#include "reasoner/checker/obligations.hpp"
#include "tests/rewriter/rewritten.hpp"
#include "tests/support/files.hpp"

namespace equipath::testing {
namespace {

const std::vector<std::string> kSchoolConstraints = {
    "Students.Taking <= Courses;", "Courses.Enrolled <= Students;", "at Students { Taking <= ^Enrolled; }",
    "at Courses { Enrolled <= ^Taking; }"};
const std::string kSchool =
    kSchoolConstraints[0] + kSchoolConstraints[1] + kSchoolConstraints[2] + kSchoolConstraints[3];
const std::string kQ1 =
    R"(select distinct c.CName from Courses c, c.Enrolled s, s.Taking c' where c'.CName = "Chem3")";
const std::string kQ2 =
    R"(select distinct c.CName from Courses c', c'.Enrolled s, s.Taking c where c'.CName = "Chem3")";
const std::string kOrders = "data xml; shop.order.@by.value() <= shop.customer.@id.value();";
const std::string kKeyedOrders = kOrders + "key shop.customer by @id; at shop.order { require @by; }";
const std::string kShelves =
    "schema { node Top { book -> Book; person -> Leaf; } node Book { title -> Leaf; part -> Part; } "
    "node Part { title -> Leaf; } node Leaf { } }";

struct RuleCase {
  std::string rule;
  std::string catalog;
  Language language;
  std::string query;
  std::string plan;
  std::string weaker_catalog;  // under which the query must not get that plan
};

using enum Language;

const std::vector<RuleCase> kRuleCases = {
    {"reverse-join", kSchool, Oql, kQ1, kQ2, ""},
    {"reverse-join", kSchool, Oql,
     R"(select c.CName from Courses c, c.Enrolled s, s.Taking d where d.CName = "x")",
     R"(select c.CName from Courses d, d.Enrolled s, s.Taking c where d.CName = "x")", ""},
    {"reverse-join", kSchool, Oql,
     R"(select distinct c from Courses c, c.Enrolled s, s.Taking d, d.Enrolled t, t.Taking e where e.CName = $1 order by c.CName)",
     R"(select distinct c from Courses e, e.Enrolled t, t.Taking d, d.Enrolled s, s.Taking c where e.CName = $1 order by c.CName)",
     ""},
    {"reverse-join", "at Schools {" + kSchool + "}", Oql,
     R"(select distinct c.CName from Schools h, h.Courses c, c.Enrolled s, s.Taking d where d.CName = "x")",
     R"(select distinct c.CName from Schools h, h.Courses d, d.Enrolled s, s.Taking c where d.CName = "x")",
     kSchool},
    {"reverse-join", kSchool, Oql, R"(select distinct c from Courses c where c.Enrolled.Taking.CName = "x")",
     R"(select distinct c from Courses x1, x1.Enrolled.Taking c where x1.CName = "x")", ""},
    {"reverse-join", kSchool, Path, R"(Courses[Enrolled.Taking.CName = "x"].CName)",
     R"(Courses[CName = "x"].Enrolled.Taking.CName)", ""},
    {"reverse-join", kSchool, Rules, R"(q(s) :- Students(root, s), Taking(s, c), CName(c, n), n = "x".)",
     R"(q(s) :- Courses(root, c), CName(c, n), n = "x", Enrolled(c, s).)", ""},
    {"remove-join", kSchool, Oql, "select s from Students s, s.Taking t, Courses c where c = t",
     "select s from Students s, s.Taking t", "Students.Taking <= Seminars; Courses <= Seminars;"},
    {"remove-join", kKeyedOrders, Oql, "select o from shop.order o, shop.customer c where o.@by = c.@id",
     "select o from shop.order o", kOrders},
    {"remove-join", kOrders, Oql, "select distinct o from shop.order o, shop.customer c where o.@by = c.@id",
     "select distinct o from shop.order o where exists(o.@by)", "data xml;"},
    {"remove-join", kOrders, Oql,
     R"(select distinct o from shop.order o, shop.customer c where o.@by = c.@id and c.@id = "7")",
     R"(select distinct o from shop.order o where o.@by = "7")", ""},
    {"remove-join", "key P by k; at P { require k.value(); }", Oql,
     "select a.n from P a, P b where a.k = b.k", "select a.n from P a", "at P { require k.value(); }"},
    {"remove-join", "data xml; key r.p by @id; at r.p { require @id; }", Oql,
     "select a.n, b.m from r.p a, r.p b where a.@id = b.@id", "select a.n, b.m from r.p a, a b",
     "data xml; at r.p { require @id; }"},
    {"reverse-join", kSchool, Oql,
     R"(select distinct c from Courses c where exists s in c.Enrolled: s.Name = "x")",
     R"(select distinct c from Students x1, x1.Taking c where x1.Name = "x")", ""},
    {"follow-link", kKeyedOrders + "link Buyer = @by.ref(shop.customer by @id);", Oql,
     "select o, c.name from shop.order o, shop.customer c where o.@by = c.@id",
     "select o, c.name from shop.order o, o.Buyer c", kKeyedOrders},
    {"drop-condition", "at B { require title; }", Oql, "select b from B b where exists(b.title)",
     "select b from B b", "at C { require title; }"},
    {"drop-condition", "at B { require title or name; }", Path, "B[name or title].x", "B.x",
     "at B { require title or y; }"},
    {"drop-condition", kSchool, Rules, "q(c) :- Students(root, s), Taking(s, c), Courses(root, c).",
     "q(c) :- Students(root, s), Taking(s, c).", ""},
    {"drop-branch", kSchool, Path, "Students.Taking | Courses", "Courses", ""},
    {"drop-branch", kSchool, Oql,
     "select distinct t from Students s, s.Taking t union select distinct c from Courses c",
     "select distinct t from Courses t", ""},
    {"drop-branch", kSchool, Rules, "q(t) :- Students(root, s), Taking(s, t). q(c) :- Courses(root, c).",
     "q(t) :- Courses(root, t).", ""},
    {"bound-star", "book.ref <= book;", Path, "book.ref*.title", "book.title", "book.ref <= paper;"},
    {"bound-star", "everywhere { part.part <= part; }", Oql, "select p from Kit k, k.part+ p",
     "select p from Kit k, k.part p", "part.part <= part;"},
    {"bound-star", "book.ref <= book;", Oql, "select l from Lists l where count(book.ref*) > l.size",
     "select l from Lists l where count(book) > l.size", ""},
    {"use-view", "Reachable == book.ref*;", Path, "book.ref*.title", "Reachable.title",
     "book.ref* <= Reachable;"},
    {"use-view", "at shop { Sold == order.line.item; }", Oql,
     "select distinct i from shop s, s.order o, o.line l, l.item i",
     "select distinct i from shop s, s.Sold i", "at shop { Sold <= order.line.item; }"},
    {"narrow-path", kShelves, Path, "_*.part.title", "book.part.title", ""},
    {"narrow-path", kShelves, Oql, "select t from book b, b._+.title t",
     "select t from book b, b.part.title t", ""},
    {"empty-query", kShelves, Oql, "select t from person p, p.title t",
     "select t from person p, p.title t where false", ""},
};

}  // namespace

TEST_CASE("each join rule fires where the catalog allows it, and only there") {
  for (const RuleCase& one : kRuleCases) {
    INFO(one.query);
    TextRewriter knowing(one.catalog);
    const Rewrite rewrite = knowing.rewrite(knowing.parse(one.language, one.query));
    CHECK(print_query(rewrite.plan, one.language) ==
          print_query(knowing.parse(one.language, one.plan), one.language));
    CHECK(std::ranges::count(rewrite.steps, one.rule, &RewriteStep::rule) > 0);
    CHECK(rewrite.cost_after < rewrite.cost_before);

    TextRewriter unknowing(one.weaker_catalog);
    const Term query = unknowing.parse(one.language, one.query);
    const Rewrite other = unknowing.rewrite(query);
    CHECK(print_query(other.plan, one.language) != print_query(rewrite.plan, one.language));
  }
}

TEST_CASE("only record types shorten the company's query") {
  const std::string catalog = contents(project_file("corpora/company/company.catalog"));
  const std::string query = contents(project_file("corpora/company/queries/seat.path"));
  TextRewriter typed(catalog);
  CHECK(print_query(typed.rewrite(typed.parse(Path, query)).plan, Path) == "headquarters.city");
  TextRewriter untyped(catalog.substr(catalog.find("ceo.department <=")));
  CHECK(untyped.rewrite(untyped.parse(Path, query)).plan == untyped.parse(Path, query));
}

TEST_CASE("Q1 stays as it is without any one of the four constraints") {
  for (const std::string& gone : kSchoolConstraints) {
    std::string catalog;
    for (const std::string& constraint : kSchoolConstraints) catalog += constraint == gone ? "" : constraint;
    TextRewriter school(catalog);
    CHECK(print_query(school.rewrite(school.parse(Oql, kQ1)).plan, Oql) == kQ1);
  }
}

TEST_CASE("a condition inside a path is not read at the root") {
  TextRewriter plain("");
  for (const char* text :
       {"select distinct x from A x, x.b.c y where exists(x.b[c is y]) and not (c is y)",
        R"(select distinct x from A x where exists(x.b[exists z in c: z = "1"]) and not exists(c))"}) {
    const Rewrite rewrite = plain.rewrite(plain.parse(Oql, text));
    CHECK(std::ranges::count(rewrite.steps, "empty-query", &RewriteStep::rule) == 0);
  }
}

TEST_CASE("an edge is followed backwards only where the target can") {
  TextRewriter plain("");
  const Term query = plain.parse(Rules, R"(q(x) :- a(x, y), b(y, z), C(root, z), n(z, v), v = "t".)");
  const Rewrite on_graph = plain.rewrite(query, {.target = Target::Graph});
  CHECK(print_query(on_graph.plan, Rules) == R"(q(x) :- C(root, z), n(z, v), v = "t", b(y, z), a(x, y).)");
  const Term forwards = plain.parse(Oql, R"(select a from A a, a.r b where b.n = "t" and b in B)");
  CHECK(print_query(plain.rewrite(forwards).plan, Oql) == print_query(forwards, Oql));
}

TEST_CASE("the checker refuses edits that a caller could see") {
  const auto [language, query, position, replacement] =
      GENERATE(table<Language, std::string, Position, std::string>({
          {Oql, "select a from A a", {}, "select distinct a from A a"},
          {Oql, "select a from A a", {}, "select b from A b"},
          {Oql, "select a from A a order by a.n", {}, "select a from A a"},
          {Oql, "select a from A a, (select b from B b, b.c c) x", {}, "select a from A a, B x"},
          {Oql, "select a from A a union select a from A a", {}, "select a from A a"},
          {Oql,
           "select distinct a as x from A a union select distinct a as y from A a",
           {},
           "select distinct a as y from A a"},
          {Rules, "q(x) :- a(root, x). q(y) :- a(root, y).", {}, "q(y) :- a(root, y)."},
          {XPath, "a[position() = 1]", {1}, "true()"},
          {XPath, "a[1]", {1}, "true()"},
          {XPath, "$v/a[b]", {1, 1}, "true()"},
          {XPath, "a/b", {1, 0}, "c"},
      }));
  INFO(query << " to " << replacement);
  TextRewriter plain("");
  const Setting setting{language == XPath, {}, false};
  CHECK_THROWS_AS(obligations(plain.theory->catalog(), plain.terms, setting, plain.parse(language, query),
                              position, plain.parse(language, replacement)),
                  Rejected);
}

TEST_CASE("a loop is not widened only to be checked again") {
  TextRewriter books(contents(project_file("corpora/bibliography/bibliography.catalog")));
  const Term query = books.parse(Rules, "q(t) :- Featured(root, x), (Cites+)(x, y), title(y, t).");
  CHECK(books.rewrite(query).plan == query);
}

}  // namespace equipath::testing
