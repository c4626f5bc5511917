#include <catch2/catch.hpp>

#include "frontend/frontend.hpp"
#include "frontend/spelling.hpp"
#include "frontend/syntax/text.hpp"
#include "model/limits.hpp"
#include "tests/frontend/random_queries.hpp"
#include "tests/support/cases.hpp"

namespace equipath {
namespace {

using Catch::Contains;
using namespace std::string_literals;

const Namespaces kExampleNamespaces{{"x", "urn:example"}};

/// Independent of the printers: `kind:name(parts)`.
std::string outline(Term term) {
  std::string text = term.is(Kind::Label) ? "" : std::string(kind_name(term.kind()));
  if (!term.name().empty()) text += (text.empty() ? "" : ":") + std::string(term.name());
  for (std::size_t i = 0; i < term.arity(); ++i) text += (i == 0 ? "(" : " ") + outline(term[i]);
  return term.arity() > 0 ? text + ")" : text;
}

template <typename Read>
std::string complaint_of(const Read& read) {
  try {
    read();
  } catch (const InputError& error) {
    return error.code + " " + std::to_string(error.where.line) + ":" + std::to_string(error.where.column) +
           " " + error.what();
  }
  return "accepted";
}

std::string times(std::size_t count, std::string_view piece) {
  std::string text;
  while (count-- > 0) text += piece;
  return text;
}

TEST_CASE("queries mean what the manual says") {
  const auto [language, text, expected] = GENERATE(table<Language, const char*, const char*>({
      {Language::Path, "^a*.b | c & d \\ e",
       "difference(intersection(union(sequence(star(inverse(a)) b) c) d) e)"},
      {Language::Path, "x:a.@x:b.`p.q`.<u#v>.@_._.y:c",
       "sequence({urn:example}a @{urn:example}b p.q <u#v> any-attribute any-label y:c)"},
      {Language::Path, "a[b]* # comment", "star(sequence(a test(exists(b))))"},
      {Language::Path, "key.link.at.not.true.ref.text", "sequence(key link at not true ref text)"},
      {Language::Path, "@c.ref(s by @id).text()", "sequence(@c ref(s @id root) #text)"},
      {Language::Path, "[not a = 'it''s' or (b) and is C]",
       "test(or(not(compare:=(a text:it's)) and(exists(b) class:C)))"},
      {Language::Path, "[(a | b).c<40 AND Is $i]",
       "test(and(compare:<(sequence(union(a b) c) number:40) is(individual:i)))"},
      {Language::Path, "[all p:c or d]", "test(all(p or(exists(c) exists(d))))"},
      {Language::Path, "[all and is]", "test(and(exists(all) exists(is)))"},
      {Language::Path, "[1 >= count(a[c])]", "test(count:<=(sequence(a test(exists(c))) number:1))"},
      {Language::Path, "[least X: a or b[is X]]",
       "test(least:X(or(exists(a) exists(sequence(b test(class:X))))))"},
      {Language::Path, "café.名前", "sequence(café 名前)"},
      {Language::Oql, "select c.c from c c",
       "select(list(column(sequence(variable:c c))) list(bind(variable:c c)) true list list)"},
      {Language::Oql, "SELECT DISTINCT * FROM x IN a, x.b AS y ORDER BY 2 DESC;",
       "select:distinct(list(column(variable:x) column(variable:y)) list(bind(variable:x a) bind(variable:y "
       "sequence(variable:x b))) true list(sort-key:desc(variable:y)) list)"},
      {Language::Oql, "exists x in a: exists y in b: x = y",
       "exists-in(bind(variable:x a) exists-in(bind(variable:y b) same(variable:x variable:y)))"},
      {Language::Oql, "for all x in a: x.value() = x.value() and x = $1 and x.n = x.m and x != b",
       "for-all-in(bind(variable:x a) and(compare:=(variable:x variable:x) compare:=(variable:x parameter:1) "
       "compare:=(sequence(variable:x n) sequence(variable:x m)) not(same(variable:x b))))"},
      {Language::Oql, "a not in ('p', 2) or a in b or a is not null",
       "or(not(in(a list(text:p number:2))) same(a b) exists(a))"},
      {Language::Oql, "a union b union c union all d", "query-union:all(query-union(a b c) d)"},
      {Language::Oql, "count(distinct a)", "aggregate:count distinct(a)"},
      {Language::Rules, "q(x) :- ref(root, x), C(x), q(x), (q)(x, $i), x = y, x.value() = y.value(), y < 3.",
       "program(rule(derived:q(variable:x) atom(ref root variable:x) atom(test(class:C) variable:x "
       "variable:x) derived:q(variable:x) atom(q variable:x individual:i) same(variable:x variable:y) "
       "compare:=(variable:x variable:y) compare:<(variable:y number:3)))"},
      {Language::Rules, "q() :- a(_, 'v')",
       "program(rule(derived:q atom(a variable:__1 variable:__2) compare:=(variable:__2 text:v)))"},
  }));
  CAPTURE(text);
  Terms terms;
  const Term query = parse_query(terms, language, {text}, kExampleNamespaces);
  CHECK(outline(query) == expected);
  const std::string printed = print_query(query, language, kExampleNamespaces);
  CAPTURE(printed);
  CHECK(parse_query(terms, language, {printed}, kExampleNamespaces) == query);
}

TEST_CASE("tidy queries print as they were written") {
  const auto [language, text] = GENERATE(table<Language, const char*>({
      {Language::Path, "book.(ref | ^ref)*[year > 1999].title"},
      {Language::Path, R"(a[b = "\"]\n\\'"].@xml:lang)"},
      {Language::Oql,
       R"(select distinct c.CName from Courses c, c.Enrolled s, s.Taking c' where c'.CName = "Chem3")"},
      {Language::Oql,
       R"(select struct(n: c.Name, k: count(c.E)) as r from Courses c where c.Name like "a%" and exists(c.E) order by c.Name desc)"},
      {Language::Oql,
       "select c.A, count(*), avg(c.B) from Courses c where c in (select d from D d) group by c.A"},
      {Language::Oql,
       "select a from a a, `a` b where a.value() = b.value() union select b from (select c from C c) b"},
      {Language::Rules,
       R"(q(x, y) :- Courses(root, x), (pre+.^pre)(x, y), CName(y, n), n = "Chem3", x != y.)"},
  }));
  Terms terms;
  CHECK(print_query(parse_query(terms, language, {text}), language) == text);
}

TEST_CASE("a bad query gets a located error that says what was expected") {
  const auto [language, text, expected] = GENERATE(table<Language, std::string, const char*>({
      {Language::Path, "abc[d.ef", "syntax 1:9 expected ']' to close the '[' at column 4, but the text ends"},
      {Language::Path, "é.(b\r\n c)",
       "syntax 2:2 expected ')' to close the '(' at line 1, column 3, found 'c'"},
      {Language::Path, "a[b = “x”]", "syntax 1:7 expected a path or a literal, found the curly quote “"},
      {Language::Path, "a[b = \"x”]", "a curly quote does not close it"},
      {Language::Path, "a.", "1:3 expected a step after '.'"},
      {Language::Path, "", "1:1 expected a path"},
      {Language::Path, "a.(b and c)", "1:3 expected a path, found a condition"},
      {Language::Path, "a[3]", "1:3 expected a condition, found a literal"},
      {Language::Path, "a[b > 1e3]", "1:7 expected a number in plain digits"},
      {Language::Path, "a.valu()", "1:3 there is no function valu()"},
      {Language::Path, "[least X: not is X]", "this fixpoint may not exist"},
      {Language::Path, "ab\0"s,
       "1:3 expected an operator or the end of the path, found the control character U+0000"},
      {Language::Oql, "select from a x", "1:8 expected a column"},
      {Language::Oql, "select x from a where x", "1:17 expected a variable's name, found 'where'"},
      {Language::Oql, "select x from a x, b x", "query 1:20 the variable 'x' is declared twice"},
      {Language::Oql, "select x from a x union select x, x from a x",
       "query 1:25 the rows of this branch have 2 values"},
      {Language::Oql, "select x from a x limit 3", "unsupported 1:19"},
      {Language::Rules, "q(x) :- a(x, y) b(y, z).", "1:17 expected ',' or '.'"},
      {Language::Rules, "q(x) :- q(x, y).", "query 1:9 expected 1 term for 'q', found 2"},
      {Language::Rules, "q(x) :- w(x, y, z).", "query 1:9 no rule defines 'w'"},
      {Language::Rules, "q(z) :- a(x, y).", "query 1:1 the head's variable 'z' is not in the body"},
  }));
  Terms terms;
  CHECK_THAT(complaint_of([&, language = language, text = text] { parse_query(terms, language, {text}); }),
             Contains(expected));
}

TEST_CASE("huge queries are refused, and deep ones within the limit are read") {
  constexpr std::size_t kHuge = 200'000;
  Terms terms;
  for (const std::string& text :
       {times(kHuge, "("), times(kHuge, "a["), times(kHuge, "^"), "a" + times(kHuge, "*"),
        "a" + times(6000, "*"), "a" + times(kHuge, ".a"), "a" + times(kHuge, "[b]"),
        "a" + times(kHuge, "\\a"), times(kHuge, "not "), times(kHuge, "all a: "),
        times(kHuge, "select a from ("), times(kHuge, "count("), times(kHuge, "exists x in a: "),
        times(kHuge, "{ require "), "select " + times(kHuge, "struct(")}) {
    CAPTURE(text.substr(0, 20));
    CHECK_THAT(complaint_of([&] { parse_query(terms, Language::Oql, {text}); }),
               Catch::StartsWith("limit 1:"));
  }
  CHECK_THAT(complaint_of([&] { parse_catalog(terms, {times(kHuge, "at a {")}); }),
             Catch::StartsWith("limit 1:"));
  const std::string join = "q() :- a(x, y)" + times(1500, ", a(x, y)");
  CHECK_THAT(complaint_of([&] { parse_query(terms, Language::Rules, {join}); }),
             Catch::StartsWith("limit 1:"));
  const std::string deep = times(limits::kNesting, "a[") + "a" + times(limits::kNesting, "]");
  CHECK(print_query(parse_query(terms, Language::Path, {deep}), Language::Path) == deep);
}

TEST_CASE("text is read as people save it") {
  const std::string text = GENERATE(
      "\xEF\xBB\xBF"
      "caf\xC3\xA9"s,
      "caf\xE9"s,
      "\xFF\xFE"
      "c\0a\0f\0\xE9\0"s,
      "\xFE\xFF\0c\0a\0f\0\xE9"s, "c\0a\0f\0\xE9\0"s, "# one\r\r\n\r\ncafé\xC2\xA0\r\n"s);
  Terms terms;
  CHECK(parse_query(terms, Language::Path, {text}) == terms.label("café"));
  CHECK(decode_text("\x93") == "“");
  CHECK_THAT(complaint_of([] { decode_text("a\n\x81"); }), Contains("file 2:0 the text is neither UTF-8"));
}

constexpr const char* kTidyCatalog = R"(version 1;
data xml with dtd loaded;
namespace x = "urn:example";
spelling default = "urn:example";
ids _*.course.@id;

link Taking = taking.@course.ref(school.course by @id);
at Schools { link Near = x:near; }

schema {
  node Top { paper -> Body; }
  node Body {
    section | x:part -> Body;
    text -> Top;
    @_ \ @id -> Top;
    require count(text) = 1;
  }
}
Students.Taking <= Courses as taken_courses_exist;
at Schools.Students {
  Taking <= ^Enrolled;
  require count(Name) = 1;
}
everywhere { [offers] <= [is Dept]; }
Reachable == book.ref*;
key school.course by @id;
key <= at[link];
require not { a <= b; } or c;

observed {
  at school.course { require title; }
}

statistics {
  school.course: 1200 nodes;
  school.course.@id: 1200 nodes, 1 value;
}
)";

TEST_CASE("a catalog prints as it was written") {
  Terms terms;
  const Declarations catalog = parse_catalog(terms, {kTidyCatalog, "tidy.eq"});
  CHECK(print_catalog(catalog) == kTidyCatalog);
  CHECK(display_name(catalog.constraints.at(1)) == "tidy.eq:21");
  CHECK(catalog.constraints.back().observed);
  CHECK(catalog.warnings.empty());
}

TEST_CASE("scopes nest, and a prefix may be declared after its use") {
  Terms terms;
  const Declarations catalog = parse_catalog(terms, {"AT s { at x:t { p <= y:q } } Namespace x = 'u'"});
  CHECK(outline(catalog.constraints.at(0).condition) == "all(sequence(s {u}t) subset(p y:q))");
  CHECK_THAT(catalog.warnings.at(0), Contains("no prefix 'y'"));
}

TEST_CASE("a word after a statement's keyword is a label, whatever it is") {
  Terms terms;
  const Declarations catalog = parse_catalog(terms, {"link By = a; at As { key Or by by; }"});
  CHECK(catalog.links.at(0).name == "By");
  CHECK(outline(catalog.constraints.at(0).condition) == "all(As key(Or by))");
}

TEST_CASE("a bad catalog gets a located error") {
  const auto [text, expected] = GENERATE(table<std::string, const char*>({
      {"a <= b\nc <= d;", "2:1 expected ';'"},
      {"a < b;", "1:3 expected '<=' or '=='"},
      {"at a { b <= c;", "expected '}' to close the '{' at column 6"},
      {"version 2;", "catalog 1:9 this catalog is of version 2"},
      {"schema { node Top { a->Tpo; } }", "catalog 1:24 this schema has no node 'Tpo'; did you mean 'Top'?"},
      {"schema { node A { a.b -> A; } }", "1:19 expected labels or wildcards"},
      {"schema { node A { } node A { } }", "declared twice"},
      {"schema { }", "has no node"},
      {"at a { data xml; }", "1:8 'data' cannot stand inside a scope"},
      {"require { link a = b; };", "'link' can stand only in a catalog"},
      {"statistics { a: 1.5 nodes; }", "1:17 expected a whole number"},
  }));
  Terms terms;
  CHECK_THAT(complaint_of([&, text = text] { parse_catalog(terms, {text}); }), Contains(expected));
}

TEST_CASE("a goal is statements or a Boolean combination of blocks") {
  Terms terms;
  CHECK(outline(parse_constraint(terms, {"a <= b; key c by d"})) == "and(subset(a b) key(c d))");
  CHECK(outline(parse_constraint(terms, {"not ({ a <= b } or { at c { require d } })"})) ==
        "not(or(subset(a b) all(c exists(d))))");
  CHECK(print_constraint(parse_constraint(terms, {"at S{T<=^(E)}a<=b;"})) == "at S { T <= ^E; } a <= b");
  CHECK_THROWS_WITH(parse_constraint(terms, {" "}), Contains("expected a constraint"));
}

TEST_CASE("every case is read, and prints back to the same term") {
  Terms terms;
  for (const char* file : {"papers.jsonl", "implication.jsonl", "containment.jsonl"}) {
    for (const auto& one : testing::read_cases(file)) {
      CAPTURE(one.where);
      const Declarations catalog = parse_catalog(terms, {one["catalog"]});
      const Declarations again = parse_catalog(terms, {print_catalog(catalog)});
      CHECK(std::ranges::equal(catalog.constraints, again.constraints, {}, &Constraint::condition,
                               &Constraint::condition));
      if (!one["goal"].empty()) {
        const Term goal = parse_constraint(terms, {one["goal"]});
        CHECK(parse_constraint(terms, {print_constraint(goal)}) == goal);
        continue;
      }
      for (const std::string& text : {one["left"], one["right"]}) {
        const Language language = detect_language({text}, catalog);
        const Term query = parse_query(terms, language, {text});
        CHECK(parse_query(terms, language, {print_query(query, language)}) == query);
      }
    }
  }
}

TEST_CASE("random terms over awkward names print back to themselves") {
  const std::vector<std::string> names{
      "a",     "b",      "a'",    "not",   "is",      "all",    "true",  "AND",    "as",   "by",    "in",
      "key",   "at",     "link",  "order", "select",  "from",   "union", "desc",   "like", "count", "ref",
      "var",   "root",   "Root",  "_",     "_x",      "a-",     "1",     "é",      "x",    "p q",   "`\\",
      "limit", "exists", "group", "null",  "require", "schema", "least", "struct", "set",  "rdfs",  "data"};
  std::vector<std::string> labels = names;
  labels.insert(labels.end(), {"@a", "@_", "@", "x:a", "{urn:example}a", "@{urn:example}not", "{u}a", "a.b",
                               "<u#v>", "<=>", "#text", "#x"});
  Terms terms;
  testing::RandomQueries random(
      terms, {labels, names, {"", "a\"b'c`", "\\n\n\r\n", "]);# “x”", "\0\x7F"s}, true}, 1);
  for (int round = 0; round < 3000; ++round) {
    for (const Language language : {Language::Path, Language::Oql, Language::Rules}) {
      const Term query = random.query(language);
      const std::string printed = print_query(query, language, kExampleNamespaces);
      CAPTURE(printed);
      REQUIRE(parse_query(terms, language, {printed}, kExampleNamespaces) == query);
    }
    const Term constraint = random.condition(2);
    Declarations catalog{.namespaces = kExampleNamespaces,
                         .constraints = {{constraint, names[round % names.size()]}}};
    const std::string printed = print_catalog(catalog);
    CAPTURE(printed);
    REQUIRE(parse_catalog(terms, {printed}).constraints.at(0).condition == constraint);
    REQUIRE(parse_constraint(terms, {print_constraint(constraint)}) == constraint);
  }
}

TEST_CASE("the text and the catalog decide the language") {
  const auto [catalog, text, expected] = GENERATE(table<const char*, const char*, const char*>({
      {"", "# why\n(Select c from C c where c.n = '/{?x}')", "oql"},
      {"", "count(select * from C c)", "oql"},
      {"", "SELECT DISTINCT ?x WHERE { ?x wdt:P31/wdt:P279* wd:Q5 }", "sparql"},
      {"", "select * { <a> <b> <c> }", "sparql"},
      {"", "PREFIX : <u> ASK { }", "sparql"},
      {"", "q(x) :- <http://a/b>(root, x).", "rules"},
      {"", "for $p in //person return $p", "xquery"},
      {"", "select/option[. = ') :- ']", "xpath"},
      {"", "prefix[base]", "xpath"},
      {"", "a[1]", "xpath"},
      {"", "<http://a/b>*.c", "path"},
      {"", "a.^b.(c", "path"},
      {"", "book.ref", "--lang"},
      {"a <= b;", "a[b]", "path"},
      {"a <= b;", "book.ref", "path"},
      {"data xml; a <= b;", "a[b]", "xpath"},
      {"data xml; a <= b;", "a[book.ref]", "query 1:3 'book.ref'"},
      {"data xml; require `book.ref`;", "book.ref", "xpath"},
  }));
  CAPTURE(text);
  Terms terms;
  std::string outcome;
  const auto detect = [&, text = text, catalog = catalog] {
    outcome = language_name(detect_language({text}, parse_catalog(terms, {catalog})));
  };
  if (const std::string complaint = complaint_of(detect); outcome.empty()) {
    CHECK_THAT(complaint, Contains(expected));
    CHECK_FALSE(language_named(expected));
  } else {
    CHECK(outcome == expected);
  }
}

TEST_CASE("a label that a closed schema does not know gets the nearest name") {
  Terms terms;
  const Declarations catalog =
      parse_catalog(terms, {"link Cites = ref; schema { node A { title -> A; @year -> A; } }"});
  const Term query = parse_query(terms, Language::Path, {"titel.year.Cites.title.zzz.titel.text()"});
  CHECK(Vocabulary(catalog).warnings(query) ==
        std::vector<std::string>{"the schema has no label 'titel'; did you mean 'title'?",
                                 "the schema has no label 'year'; did you mean '@year'?",
                                 "the schema has no label 'zzz'"});
  const Declarations open = parse_catalog(terms, {"schema { node A { _ -> A; } }"});
  CHECK(Vocabulary(open).warnings(query).empty());
}

}  // namespace
}  // namespace equipath
