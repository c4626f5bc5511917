"""Input past each limit and just inside it, under caps on time, memory and stack."""

import json
import os
import subprocess
from typing import Any

from harness import CATALOG, PATIENT, PROGRAM, Q1, SCHOOL, XSD, Case, Server, equipath, run

HUGE = 200_000


def capped(*words: Any, text: str = "") -> subprocess.CompletedProcess[str]:
    return run("prlimit", "--cpu=20", f"--data={1 << 30}", f"--stack={4 << 20}", "--core=0", PROGRAM, *words,
               text=text)


def nest(opening: str, middle: str, closing: str, depth: int = HUGE) -> str:
    return opening * depth + middle + closing * depth


def many(separator: str, form: str, count: int = HUGE) -> str:
    return separator.join(form.replace("#", str(number)) for number in range(count))


def nested_queries(depth: int) -> list[tuple[str, str]]:
    return [
        ("path", nest("(", "a", ")", depth)),
        ("path", nest("a[", "a", "]", depth)),
        ("path", nest("(a | b.", "a", ")?", depth)),
        ("path", "a[" + nest("{ require ", "a", "}", depth) + "]"),
        ("oql", nest("select x from (", "a", ") x", depth)),
        ("oql", "select x from a x where " + nest("exists y in x.a: ", "y.b", "", depth)),
        ("rules", "q(x) :- (" + nest("a[", "a", "]", depth) + ")(x, y)."),
        ("xpath", nest("a[b or ", "a", "]", depth)),
        ("xpath", nest("not(", "a", ")", depth)),
        ("xquery", nest("for $x in a return ", "$x", "", depth)),
        ("xquery", nest("a[$x/", "a", "]", depth)),
        ("xquery", nest("<a>", "", "</a>", depth)),
        ("xquery", nest("<a>{", "1", "}</a>", depth)),
        ("xquery", nest("(a or b and ", "c", ")", depth)),
        ("xquery", nest("count(", "a", ")", depth)),
        ("sparql", "ASK " + nest("{ ?x <a> ?y OPTIONAL ", "{}", "}", depth)),
        ("sparql", "ASK { ?x " + nest("(<b>|<c>/", "<a>", ")", depth) + " ?y }"),
    ]


def chain(form: str, count: int) -> str:
    """Each of these definitions, #, names the next, ^."""
    return "".join(form.replace("#", str(number)).replace("^", str(number + 1)) for number in range(count))


def nested_schemas(depth: int) -> list[tuple[str, str]]:
    """In each, `a` has a child `b`."""
    last = depth - 1
    child = "<x:sequence><x:element name='b'/></x:sequence>"
    root = "<x:element name='a'><x:complexType>{}</x:complexType></x:element>"
    bodies = [
        root.format(nest("<x:sequence>", child, "</x:sequence>", depth - 4)),
        root.format("<x:group ref='g1'/>") + f"<x:group name='g{last}'>{child}</x:group>"
        + chain("<x:group name='g#'><x:choice><x:sequence><x:group ref='g^'/></x:sequence></x:choice></x:group>", last),
        root.format(child + "<x:attributeGroup ref='g1'/>") + f"<x:attributeGroup name='g{last}'/>"
        + chain("<x:attributeGroup name='g#'><x:attributeGroup ref='g^'/></x:attributeGroup>", last),
        "<x:element name='a' type='t0'/>"
        + chain("<x:complexType name='t#'><x:complexContent><x:extension base='t^'/></x:complexContent>"
                "</x:complexType>", last) + f"<x:complexType name='t{last}'>{child}</x:complexType>",
        root.format(child) + "<x:element name='c' type='t0'/>"
        + chain("<x:simpleType name='t#'><x:union memberTypes='t^'/></x:simpleType>", last)
        + f"<x:simpleType name='t{last}'><x:list itemType='x:int'/></x:simpleType>",
    ]
    entities = "<!ENTITY % b 'b'><!ENTITY % c '%b;'><!ENTITY x 'x'><!ATTLIST b x CDATA '&x;'><!ENTITY % d '%c;'>"
    return [("deep.dtd", entities + "<!ELEMENT b EMPTY><!ELEMENT a " + nest("(%c;,", "b", ")+", depth) + ">")] + [
        ("deep.xsd", f"<x:schema xmlns:x='http://www.w3.org/2001/XMLSchema'>{body}</x:schema>") for body in bodies]


class Limits(Case):
    def refuses(self, *words: Any, text: str = "") -> None:
        with self.subTest(words=words, text=text[:40]):
            done = capped(*words, text=text)
            self.assertEqual((done.returncode, done.stdout), (2, ""), done.stderr[:300])
            self.assertRegex(done.stderr, r"error: .*(limit of \d+|over 10 times)")

    def test_queries_past_a_limit(self) -> None:
        for language, query in nested_queries(HUGE) + [
            ("path", "a" + "*" * HUGE),
            ("path", many(".", "a")),
            ("path", "a" + "[b]" * HUGE),
            ("oql", "select x0 from " + many(", ", "a x#", 1500)),
            ("oql", many(" union ", "a")),
            ("rules", "q(x) :- " + many(", ", "a(x, y#)", 1500)),
            ("rules", many(" ", "q(x) :- a#(x, y).")),
            ("xpath", "/a" * HUGE),
            ("xpath", "a" + "[b]" * HUGE),
            ("xpath", many(" | ", "a")),
            ("xpath", many(" and ", "a") + " or b"),
            ("xquery", "//a" * HUGE),
            ("sparql", "ASK { " + many(" . ", "?x <a> ?y#", 1500) + " }"),
            ("sparql", "ASK { ?x " + many("/", "<a>") + " ?y }"),
            ("sparql", "ASK { " + many(" UNION ", "{}") + " }"),
            ("sparql", "ASK { " + many(" ", "OPTIONAL {}") + " }"),
        ]:
            self.refuses("rewrite", "--lang", language, "--files", "-", text=query)

    def test_each_command_refuses(self) -> None:
        path = self.file("long.xpath", "/a" * HUGE)
        document = self.file("deep.xml", nest("<a>", "", "</a>"))
        entities = "".join(f"<!ENTITY e{level + 1} '{f'&e{level};' * 10}'>" for level in range(12))
        laughs = self.file("laughs.xml", f"<!DOCTYPE a [<!ENTITY e0 '{'x' * 999}'>{entities}]><a>&e12;</a>")
        lists = self.file("deep.json", nest("[", "", "]"))
        update = self.file("deep.update", nest("if a { ", "add a to b;", "}"))
        scopes = self.file("deep.catalog", nest("at a { ", "b <= c;", "}"))
        for data in (document, laughs):
            for words in (["check"], ["discover"], ["run", "/a", "--data"]):
                self.refuses(*words, data)
        self.refuses("contained", "--files", path, path)
        self.refuses("equivalent", "--files", path, path)
        self.refuses("run", "--data", SCHOOL / "school.xml", "--files", path)
        self.refuses("implies", "--files", scopes)
        self.refuses("subsumed", scopes, scopes)
        self.refuses("preserves", "--files", update)
        for words in (["verify"], ["still-valid"], ["at-risk", "add a to b"], ["apply", "add a to b", "--data"],
                      ["log", "--merge"]):
            self.refuses(*words, lists)
        for words in (["lint"], ["satisfiable"], ["serve", "--port", "0"]):
            self.refuses(*words, "--catalog", scopes)
        self.refuses("serve", "--port", 0, "--config", self.file("deep.toml", many(".", "a") + " = 1"))

    def test_schemas_past_a_limit(self) -> None:
        for name, text in [
            ("deep.dtd", "<!ELEMENT a " + nest("(", "a", ")*") + ">"),
            ("wide.dtd", "<!ELEMENT a (" + many(",", "b#") + ")>"),
            ("deep.xsd", XSD.format(nest("<sequence>", "", "</sequence>"))),
            ("deep.odl", nest("module m { ", "class A {};", "}")),
            ("deep.ttl", "<a> <b> " + nest("[ <a> ", "1", "]") + "."),
            ("classes.catalog", "labels { class " + many(", ", "c#") + "; }"),
            ("disjoint.catalog", "labels { disjoint " + many(", ", "c#") + "; }"),
        ]:
            self.refuses("rewrite", "--catalog", self.file(name, text), "a")

    def test_schemas_nest_up_to_the_limit(self) -> None:
        server = Server(self)
        fact = "at a { require b; }"
        for name, text in nested_schemas(1000):
            with self.subTest(text[:200]):
                self.output(capped("implies", *PATIENT, "--catalog", self.file(name, text), fact))
                self.output(capped("subsumed", *PATIENT, self.folder / name, self.file("same-" + name, text + " ")))
                reply = server.post("implies", catalog_text=text, constraint=fact, budget_ms=10_000)
                self.assertEqual(reply["verdict"], "proved")
        for name, text in nested_schemas(1001) + nested_schemas(HUGE):
            self.refuses("implies", "--catalog", self.file(name, text), fact)

    def test_includes_nest_up_to_the_limit(self) -> None:
        for number in range(1001):
            self.file(f"{number}.xsd", XSD.format(f"<include schemaLocation='{number + 1}.xsd'/>"))
        self.file("1001.xsd", XSD.format("<element name='a'/>"))
        self.output(capped("implies", "--catalog", self.folder / "1.xsd", "require a;"))
        self.refuses("implies", "--catalog", self.folder / "0.xsd", "require a;")

    def test_entities_in_a_schema_cannot_grow(self) -> None:
        general = "<!ENTITY e0 'x'>" + "".join(f"<!ENTITY e{level + 1} '{f'&e{level};' * 10}'>" for level in range(12))
        late = "<!ENTITY % p0 ''>" + "".join(
            f"<!ENTITY % p{level + 1} '{f'&#37;p{level}; ' * 10}'>" for level in range(12)) + "%p12;"
        for name, text in [
            ("general.dtd", general + "<!ELEMENT a EMPTY><!ATTLIST a b CDATA '&e12;'>"),
            ("late.dtd", late),
            ("general.xsd", f"<!DOCTYPE s [{general}]>" + XSD.format("<element name='a' default='&e12;'/>")),
            ("flat.xsd", f"<!DOCTYPE s [<!ENTITY e '{'x' * HUGE}'>]>"
             + XSD.format(f"<element name='a' default='{'&e;' * 20_000}'/>")),
            ("late.xsd", f"<!DOCTYPE s [{late}]>" + XSD.format("")),
            ("deep.xsd", "<!DOCTYPE s [<!ENTITY e 'x'>]>" + XSD.format(nest("<all>", "", "</all>", 257))),
        ]:
            with self.subTest(name):
                done = capped("rewrite", "--catalog", self.file(name, text), "a")
                self.assertEqual(self.output(done, 2), "")
                self.assertRegex(done.stderr, "entity reference loop|limit of (64 MB|16 MB|256)")

    def test_entities_in_the_attributes_of_a_schema_are_spelled_out(self) -> None:
        entities = "<!DOCTYPE s [<!ENTITY b 'b'><!ENTITY ab 'a&b;'>]>"
        child = f"<element name='&ab;&#99;&b;' default='&amp;{'&b;' * HUGE}'/>"
        schema = XSD.format(f"<element name='r'><complexType><sequence>{child}</sequence></complexType></element>")
        self.output(capped("implies", "--catalog", self.file("s.xsd", entities + schema), "at r { require abcb; }"))

    def test_comparing_deep_content_ends_with_the_budget(self) -> None:
        choices = nest("<choice maxOccurs='2'><element name='b'/>", "<group ref='t:g^'/>", "</choice>", 990)
        text = XSD.format("<element name='a'><complexType><group ref='t:g0'/></complexType></element>"
                          + chain(f"<group name='g#'>{choices}</group>", 5) + "<group name='g5'><all/></group>")
        text = text.replace("<schema ", "<schema xmlns:t='t' targetNamespace='t' ")
        old, new = self.file("old.xsd", text), self.file("new.xsd", text + " ")
        self.output(capped("subsumed", "--budget", 100, old, new), 3)

    def test_a_content_model_that_libxml2_takes_minutes_over_ends_with_the_budget(self) -> None:
        root = "<element name='a'><complexType><sequence>{}</sequence></complexType></element>"
        optional = chain("<element name='e#' minOccurs='0'/>", 5000) + "<element name='b'/>"
        declared = "<!ELEMENT b EMPTY>" + chain("<!ELEMENT e# EMPTY>", 5000)
        server = Server(self)
        for kind, old, new in [
            ("xsd", XSD.format(root.format(optional)), XSD.format(root.format(""))),
            ("dtd", f"<!ELEMENT a ({chain('e#?,', 5000)} b)>" + declared, "<!ELEMENT a EMPTY>" + declared),
        ]:
            with self.subTest(kind):
                files = self.file(f"old.{kind}", old), self.file(f"new.{kind}", new)
                self.output(capped("subsumed", "--budget", 700, *files), 3)
                self.assertEqual(server.post("subsumed", old=old, new=new, budget_ms=700)["verdict"], "unknown")
        unused = XSD.format(root.format("<element name='b'/>") + root.replace("'a'", "'z'").format(optional))
        self.output(capped("subsumed", "--root", "a", "--budget", 700, self.file("z.xsd", unused), files[1]), 3)

    def test_json_nests_up_to_the_limit(self) -> None:
        saved = self.output(equipath("contained", "--json", "a", "a | b")).rstrip()[:-1] + ', "note": '
        inside, past = (saved + nest("[", "", "]", depth) + "}" for depth in (999, 1000))
        self.output(capped("verify", "-", text=inside))
        self.assertTrue(Server(self).send("POST", "/v1/verify", inside)[1]["verified"])
        self.refuses("verify", "-", text=past)

    def test_translation_nests_up_to_the_limit(self) -> None:
        server = Server(self)
        for query in (nest("a[b or c and d.", "a", "]", 999), "a[" + nest("all a: ", "a", "", 999) + "]",
                      nest("ref(", "a", " by k)", 1000)):
            for to in ("oql", "rules", "xpath", "xquery"):
                with self.subTest(query=query[:20], to=to):
                    plan = self.output(capped("rewrite", "--budget", 0, "--lang", "path", "--to", to, query))
                    reply = server.post("rewrite", query=query, lang="path", to=to, budget_ms=0)
                    self.assertEqual(reply["query"].strip(), plan.strip())
        links = self.file("c.catalog", chain("link L# = [" + "all a: " * 900 + "L^];", 5))
        self.refuses("rewrite", "--catalog", links, "--lang", "path", "--to", "xpath", "L0")
        self.refuses("rewrite", "--lang", "path", "--to", "xquery", "a" + "*" * 4900)

    def test_files_past_a_size(self) -> None:
        self.refuses("rewrite", "--files", "/dev/zero")
        self.refuses("rewrite", "--catalog", "/dev/zero", "a")
        sparse = self.file("sparse", "")
        os.truncate(sparse, 17 << 30)
        for command in ("check", "discover", "verify"):
            self.refuses(command, sparse)

    def test_running_out_of_memory_is_an_error(self) -> None:
        document = self.file("wide.xml", "<r>" + "<a/>" * 2_000_000 + "</r>")
        done = run("prlimit", f"--data={64 << 20}", PROGRAM, "run", "--data", document, "//a")
        self.assertEqual(self.output(done, 2), "")
        self.assertIn("not enough memory", done.stderr)

    def test_an_exponential_automaton_ends_with_the_budget(self) -> None:
        path = "(a | b)*.a" + ".(a | b)" * 40
        self.assertEqual(self.output(capped("rewrite", "--lang", "path", path)).count("(a | b)"), 41)
        self.assertIn(capped("contained", "--budget", 200, "(a | b)*.a.(a | b)*", path).returncode, (1, 3))

    def test_nesting_inside_the_limit_overflows_no_stack(self) -> None:
        queries = nested_queries(997)
        # Each line fills a block of the log, so that TBB's workers get some.
        log = "".join(json.dumps({"query": query, "lang": language, "pad": " " * 17000}) + "\n"
                      for language, query in queries)
        replies = self.output(equipath("log", "--json", "--threads", 2, self.file("deep.jsonl", log)))
        self.assertEqual([json.loads(line).get("lang") for line in replies.splitlines()],
                         [language for language, _ in queries])
        server = Server(self)
        for language, query in queries:
            with self.subTest(query[:40]):
                self.assertEqual(server.post("rewrite", query=query, lang=language, budget_ms=50)["lang"], language)
                saved = self.output(capped("rewrite", "--json", "--budget", 50, "--lang", language, query))
                self.output(capped("verify", "-", text=saved))
        scopes = nest("at a { ", "b <= c;", "}", 1000)
        self.assertEqual(server.post("implies", catalog_text=scopes, constraint=scopes)["verdict"], "proved")
        document = self.file("deep.xml", nest("<a>", "x", "</a>", 1000))
        found = self.file("found.catalog", self.output(capped("discover", document)))
        self.output(capped("check", "--catalog", found, document))
        self.assertEqual(self.output(capped("run", "--data", document, nest("a[", "a", "]", 999))), "x\n")

    def test_the_server_refuses_and_goes_on(self) -> None:
        server = Server(self, "--catalog", CATALOG, settings="[limits]\nmemory_mib = 8")
        for body, message in [("/a" * HUGE, "limit"), ('{"query": ' + "[" * HUGE, "nesting"),
                              ("a[b in (" + many(",", "#") + ")]", "more memory than the limit of 8 MiB")]:
            status, reply = server.send("POST", "/v1/rewrite", body)
            self.assertEqual((status, reply["error"]["code"]), (400, "limit"))
            self.assertIn(message, reply["error"]["message"])
        self.assertTrue(server.post("rewrite", query=Q1)["changed"])
