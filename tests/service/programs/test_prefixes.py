"""A prefix that nobody declared may mean anything to the store, and no proof may depend on what."""

import json
import random
from typing import Any

from harness import PATIENT, Case, Server, equipath

SCHEMA = 'data xml; namespace x = "u"; schema { node D { x:a -> A; } node A { b -> L; } node L { } }'
DECLARED = "PREFIX wd: <http://w/> "


def ask(pattern: str) -> str:
    return f"ASK {{ {pattern} }}"


class UndeclaredPrefixes(Case):
    def reply(self, *words: Any) -> Any:
        return json.loads(equipath(*words, "--json", *PATIENT).stdout)

    def doubted(self, *words: Any) -> None:
        with self.subTest(words):
            reply = self.reply("contained", *words)
            self.assertEqual(reply.get("verdict"), "unknown", reply)
            self.assertIn("is not declared", reply["reason"])

    def proved(self, *words: Any) -> None:
        with self.subTest(words):
            self.assertEqual(self.reply("contained", *words).get("verdict"), "proved")

    def test_a_name_is_not_the_iri_that_is_spelled_alike(self) -> None:
        for short, full in [(ask("?x <p> wd:Q5"), ask("?x <p> <wd:Q5>")),
                            (ask("?x wd:p ?y"), "PREFIX wd: <wd:> " + ask("?x wd:p ?y")),
                            (ask("?x <p> '1'^^wd:T"), ask("?x <p> '1'^^<wd:T>")),
                            (ask("?x <p> ?y FILTER(?y = wd:Q5)"), ask("?x <p> ?y FILTER(?y = <wd:Q5>)"))]:
            self.doubted(short, full)
            self.doubted(full, short)
            self.proved("--ns", "wd=wd:", short, full)
            self.proved(short, short)
        self.doubted("--ns", "y=x:", "/x:*", "/y:*")

    def test_a_name_may_be_one_that_is_spelled_otherwise(self) -> None:
        for left, right in [(ask("?x wd:p ?y"), DECLARED + ask("?x !wd:p ?y")),
                            (ask("?x wd:p ?y"), ask("?x !other:p ?y")),
                            (ask("wd:Q5 <p>* <http://w/Q5>"), ask("wd:Q5 <p>+ <http://w/Q5>")),
                            (ask("'a'^^wd:string <p>? 'a'"), ask("'a'^^wd:string <p> 'a'")),
                            ("/x:a[self::y:a]", "/b")]:
            self.doubted(left, right)
            self.proved("--ns", "wd=urn:1", "--ns", "other=urn:2", "--ns", "x=urn:3", "--ns", "y=urn:4", left, right)

    def test_what_holds_under_any_meaning_is_proved(self) -> None:
        self.proved(ask("?x wd:p ?y"), ask("?x !wd:q ?y"))
        self.proved(ask("?x p:P31/ps:P31 wd:Q5"), ask("?x p:P31/ps:P31+ wd:Q5"))
        self.proved(ask("wd:Q5 <p>* wd:Q15"), ask("wd:Q5 <p>+ wd:Q15"))
        self.proved("/x:a[self::x:b]", "/b")
        self.proved("/x:a/@y:a", "//@y:a")
        self.proved("--lang", "xpath", "/x:a/y:a", "//y:a")

    def test_namesakes_that_the_proof_does_not_tell_apart_cost_no_plan(self) -> None:
        catalog = ("--catalog", self.file("c.catalog", "rdfs <http://e/A> subClassOf <http://e/B>;"))
        for pattern in ["?x a wd:Q5 ; wdt:P279*/wdt:P279* ?c . SERVICE wikibase:label { ?x rdfs:label ?l }",
                        "?x dbo:p*/dbo:p* dbr:Berlin ; dbo:q dbc:East_Berlin",
                        "?x p:P31/ps:P31 ?c ; !owl:sameAs ?y . ?c wdt:P279*/wdt:P279* ?x",
                        "?x a <http://e/A>, <http://e/B> ; dc:type ?t ; p:P39/ps:P39 ?u"]:
            with self.subTest(pattern):
                reply = self.reply("rewrite", *catalog, f"SELECT DISTINCT ?x ?c {{ {pattern} }}")
                self.assertTrue(reply["changed"], reply)
                self.output(equipath("verify", *catalog, "-", text=json.dumps(reply)))

    def test_what_is_proved_still_holds_once_two_prefixes_are_one(self) -> None:
        choose = random.Random(1).choice
        server = Server(self)

        def sparql() -> str:
            name = choose(["x:a", "y:a", "x:b"])
            path = choose([name, f"!{name}", f"{name}*", f"{name}+", f"{name}?", f"({name}|y:a)"])
            return ask(f"{choose(['?s', 'x:n', 'x:n'])} {path} {choose(['?o', 'y:n', 'y:n'])}")

        def xpath() -> str:
            test = choose(["", "[self::y:a]", "[not(self::y:a)]", "[/y:a]", "[../y:a]", "[not(../y:a)]"])
            return choose(["/", "//"]) + choose(["x:a", "y:a", "*", "x:b"]) + test

        verdicts = []
        for language, make in [("sparql", sparql), ("xpath", xpath)] * 300:
            question = {"left": make(), "right": make(), "lang": language, "budget_ms": 100}
            verdicts.append(server.post("contained", **question)["verdict"])
            if verdicts[-1] == "proved":
                merged = server.post("contained", **question, namespaces={"x": "urn:u:1", "y": "urn:u:1"})
                self.assertNotEqual(merged["verdict"], "refuted", question)
        self.assertGreater(verdicts.count("proved"), 50)

    def test_one_prefix_with_two_meanings(self) -> None:
        query = ask("?x wd:p ?y")
        for other in ("PREFIX wd: <http://v/> " + query, query):
            self.assertEqual(self.reply("contained", DECLARED + query, other)["verdict"], "refuted")

    def test_facts_about_a_prefix(self) -> None:
        fact = "rdfs <wd:A> subClassOf <wd:B>;"
        in_full = ("--catalog", self.file("full.catalog", fact))
        short = ask("?x a wd:A"), ask("?x a wd:B")
        full = ask("?x a <wd:A>"), ask("?x a <wd:B>")
        self.doubted(*in_full, *short)
        self.proved(*in_full, *full)
        self.proved(*in_full, short[0], short[0])
        for catalog in (self.file("short.catalog", f'namespace wd = "wd:"; {fact}'),
                        self.file("short.ttl", "wd:A rdfs:subClassOf wd:B .")):
            self.proved("--catalog", catalog, *short)
            self.doubted("--catalog", catalog, *full)
        self.proved("--catalog", self.file("empty.ttl", ":A rdfs:subClassOf :B ."), ask("?x a :A"), ask("?x a :B"))

    def test_a_schema_may_allow_the_name(self) -> None:
        catalog = self.file("c.catalog", SCHEMA)
        self.doubted("--catalog", catalog, "/x:a", "/b")
        self.proved("--catalog", catalog, "/x:c", "/b")

    def test_the_context_may_have_one(self) -> None:
        under = ("--catalog", self.file("c.catalog", SCHEMA), "--lang", "xpath", "--context")
        self.doubted(*under, "/y:a", "b", "zz")
        self.assertEqual(self.reply("rewrite", *under, "/y:a", ".//b")["query"], ".//b")
        self.assertTrue(self.reply("rewrite", *under, "/x:a", ".//b")["changed"])

    def test_a_turtle_file_declares_nothing_for_other_catalogs(self) -> None:
        turtle = ("--catalog", self.file("a.ttl", "wd:A rdfs:subClassOf wd:B ."))
        declared = self.file("declared.catalog", 'namespace wd = "http://w/";')
        self.proved(*turtle, "--catalog", declared, ask("?x a wd:A"), ask("?x a wd:B"))
        plain = self.file("plain.catalog", "everywhere { wd:a <= wd:b; }")
        self.proved(*turtle, "--catalog", plain, "--lang", "path", "wd:a", "wd:b")

    def test_a_log_has_no_finding_that_leans_on_one(self) -> None:
        catalog = ("--catalog", self.file("c.catalog", SCHEMA))
        report = self.output(equipath("log", *catalog, *PATIENT, "-", text="/y:a/b\n/y:c/b"))
        self.assertIn("/y:c/b", report)
        self.assertNotIn("/y:a/b", report)
        alike = ask("?x <p> wd:Q5") + "\n" + ask("?x <p> <wd:Q5>")
        self.assertNotIn("equivalent", self.output(equipath("log", *PATIENT, "-", text=alike)))
        self.assertIn("equivalent", self.output(equipath("log", *PATIENT, "--ns", "wd=wd:", "-", text=alike)))

    def test_a_saved_plan_that_leans_on_one_is_not_still_valid(self) -> None:
        for pattern, status in [("?x wd:p ?y . ?x !<http://w/p> ?y", 3), ("?x wd:p ?y . ?x !<http://w/q> ?y", 0)]:
            saved = self.reply("rewrite", "--ns", "wd=wd:", f"SELECT DISTINCT * {{ {pattern} }}")
            self.assertTrue(saved["changed"])
            del saved["certificate"]["request"]["namespaces"]
            self.output(equipath("still-valid", *PATIENT, "-", text=json.dumps(saved)), status)

    def test_neither_a_plan_nor_a_certificate_leans_on_one(self) -> None:
        catalog = ("--catalog", self.file("c.catalog", "rdfs <wd:A> subClassOf <wd:B>;"))
        query = ask("?x a wd:A . ?x a wd:B")
        reply = self.reply("rewrite", *catalog, query)
        self.assertEqual((reply["query"], reply["uses"]), (query, []))
        self.assertIn("is not declared", reply["warnings"][0])
        for words in (["rewrite", query], ["contained", ask("?x a wd:A"), ask("?x a wd:B")]):
            saved = self.reply(*words, *catalog, "--ns", "wd=wd:")
            self.assertEqual(len(saved["uses"]), 1)
            self.output(equipath("verify", *catalog, "-", text=json.dumps(saved)))
            del saved["certificate"]["request"]["namespaces"]
            self.assertIn("is not declared", self.output(equipath("verify", *catalog, "-", text=json.dumps(saved)), 1))
