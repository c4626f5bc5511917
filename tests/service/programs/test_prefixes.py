"""A prefix that nobody declared may mean anything to the store, and no proof may depend on what."""

import json
from typing import Any

from harness import PATIENT, Case, equipath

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
                            ("/x:a[self::y:a]", "/b")]:
            self.doubted(left, right)
            self.proved("--ns", "wd=urn:1", "--ns", "other=urn:2", "--ns", "x=urn:3", "--ns", "y=urn:4", left, right)

    def test_what_holds_under_any_meaning_is_proved(self) -> None:
        self.proved(ask("?x wd:p ?y"), ask("?x !wd:q ?y"))
        self.proved(ask("?x p:P31/ps:P31 wd:Q5"), ask("?x p:P31/ps:P31+ wd:Q5"))
        self.proved(ask("wd:Q5 <p>* wd:Q15"), ask("wd:Q5 <p>+ wd:Q15"))
        self.proved("/x:a[self::x:b]", "/b")
        self.proved("/x:a/@y:a", "//@y:a")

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
        catalog = self.file("c.catalog", 'data xml; namespace x = "u"; schema { node D { x:a -> L; } node L { } }')
        self.doubted("--catalog", catalog, "/x:a", "/b")
        self.proved("--catalog", catalog, "/x:c", "/b")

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
