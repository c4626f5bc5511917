"""Messages for bad input, files as people save them, odd literals, and output that is lost."""

import json
import os
import subprocess
from typing import Any

from harness import PATIENT, PROGRAM, SCHOOL, XSD, Case, Server, equipath, run


class Messages(Case):
    def test_each_gets_status_2_and_a_message(self) -> None:
        cases: list[tuple[tuple[object, ...], str]] = [
            (("rewrite", "--lang", "path", "a.b[c"), r"column 6: error: expected .*\n  a.b\[c\n       \^"),
            (("rewrite", "--catalog", self.file("c.catalog", "a <= b;\nc <= ;"), "a"), r"c.catalog:2:6: error"),
            (("rewrite", "--catalog", "absent.catalog", "a"), "absent.catalog: No such file"),
            (("rewrite", "--catalog", self.folder, "a"), "Is a directory"),
            (("rewrite", "--explian", "a"), "did you mean '--explain'"),
            (("rewrite", "--target", "basx", "a"), "did you mean 'basex'"),
            (("rewrite", "--budget", "-1", "a"), "whole number"),
            (("rewrite", "--ns", "x", "a"), "NAME=VALUE"),
            (("rewrite", b"a\xff".decode(errors="surrogateescape")), "UTF-8"),
            (("rewrite",), "QUERY is required"),
            (("rewirte", "a"), "did you mean 'rewrite'"),
            (("contained", "--files", "-", "-"), "only one"),
            (("run", "a"), "--data"),
            (("run", "--data", self.file("bad.xml", "<a>\n<b></a>"), "a"), r"bad.xml:2"),
            (("verify", self.file("none.json", "{}")), "certificate"),
        ]
        for words, message in cases:
            with self.subTest(words):
                done = equipath(*words)
                self.assertEqual(self.output(done, 2), "")
                self.assertRegex(done.stderr, message)
                self.assertIn("message", json.loads(self.output(equipath(*words, "--json"), 2))["error"])


def as_saved(text: str) -> list[bytes]:
    return [text.encode("utf-8-sig"), text.encode("utf-16"), text.encode("cp1252"),
            text.replace("\n", "\r\n").encode(), text.replace("\n", "\r").encode(),
            (text + "\n\n").encode(), text.rstrip().encode()]


class SavedFiles(Case):
    def test_catalogs_and_schemas(self) -> None:
        content = "<complexType>\n<sequence><element name='thé'/></sequence></complexType>"
        for name, text in [
            ("é.catalog", "# é\nAT café {\n  Require thé;\n}\n"),
            ("é.dtd", "<!ELEMENT café (thé)>\n<!ELEMENT thé EMPTY>\n"),
            ("é.xsd", XSD.format(f"<element name='café'>{content}</element>") + "\n"),
            ("é.odl", "// é\nCLASS C (Extent café) {\n  attribute string thé;\n};\n"),
        ]:
            for saved in as_saved(text):
                with self.subTest(saved):
                    self.output(equipath("implies", "--catalog", self.file(name, saved), "at café { require thé; }"))

    def test_queries(self) -> None:
        catalog = self.file("c.catalog", "data xml; at café { require thé; }")
        for text in ["café[thé] # é\n.x*\n", "SELECT DISTINCT c\nFROM café c, café d\n", "/café[thé]\n/x\n",
                     "q(x) :- café(root, x),\ncafé(root, y).\n", "for $c in /café[thé]\nreturn $c\n",
                     "select distinct ?x\n{ ?x <café> ?y . ?x <café> ?z }\n"]:
            plans = {" ".join(self.output(equipath("rewrite", "--catalog", catalog, *PATIENT, "--files",
                                                   self.file("q", saved))).split())
                     for saved in [text.encode()] + as_saved(text)}
            self.assertEqual(len(plans), 1, plans)
            self.assertIn("café", plans.pop())

    def test_logs(self) -> None:
        for saved in as_saved('/café\n{"query": "/thé", "ms": "2.5"}\n'):
            done = equipath("log", "--summary", self.file("q.log", saved))
            if b"\xe9" in saved:
                self.assertRegex(done.stderr, r"(?s)it is UTF-16|:1:\d+: error: expected UTF-8.*:2:.*expected UTF-8")
            else:
                shapes = json.loads(self.output(done))["shapes"]
                self.assertEqual({shape["shape"]: shape["micros"] for shape in shapes}, {"/café": 0, "/thé": 2500})

    def test_a_declared_encoding_is_undone_once(self) -> None:
        dtd = "<?xml version='1.0' encoding='{}'?><!ELEMENT {} EMPTY>"
        for encoding, name in (("ISO-8859-1", "café"), ("ISO-8859-2", "łąka")):
            old, new = dtd.format(encoding, name), dtd.format("UTF-8", name)
            self.output(equipath("subsumed", self.file("old.dtd", old.encode(encoding)), self.file("new.dtd", new)))
            server = Server(self)
            self.assertEqual(server.post("subsumed", old=old, new=new)["verdict"], "proved")
            self.assertEqual(server.post("rewrite", catalog_text=old, query=f"/{name}")["query"], f"/{name}")


LITERALS = ["plain", "other", "]) or (1", "a\nb", "it's", 'say "x"', "'\"", "\\", "{$x} &amp; <b>", "(: # :)", "last"]


class Literals(Case):
    def test_each_stays_a_literal(self) -> None:
        """Plans come from one server, so that a plain literal has filled the cache for the next."""
        values = "".join(f"<a><k>{''.join(f'&#{ord(c)};' for c in literal)}</k><n>{number}</n></a>"
                         for number, literal in enumerate(LITERALS))
        data = self.file("r.xml", f"<r>{values}</r>")
        server = Server(self, "--catalog", self.file("c.catalog", "data xml; at r.a { require n; }"))
        cached = set()
        for number, literal in enumerate(LITERALS):
            quoted = json.dumps(literal)
            path = f"r.a[n][k = {quoted}].n"
            in_xpath = server.post("rewrite", query=path, lang="path", to="xpath")["query"]
            asked = [(path, "path", to) for to in ("path", "oql", "rules", "xpath")] + [
                (f"select distinct n from r.a a, a.n n, r.a b where a.k = {quoted}", "oql", "oql"),
                (f"q(n) :- (r.a)(root, a), n(a, n), n(a, m), k(a, {quoted}).", "rules", "rules"),
                (f"{in_xpath} | {in_xpath}", "xpath", "xpath")]
            for query, language, to in asked:
                with self.subTest(query=query, to=to):
                    reply = server.post("rewrite", query=query, lang=language, to=to)
                    self.assertTrue(reply["changed"])
                    cached |= {language} if reply["cached"] else set()
                    done = equipath("run", "--data", data, "--lang", to, reply["query"])
                    self.assertEqual(self.output(done), f"{number}\n")

            plan = server.post("rewrite", query=f"SELECT DISTINCT ?x {{ ?x <k> {quoted} . ?x <k> ?y }}")["query"]
            self.assertEqual(plan, f"SELECT DISTINCT ?x WHERE {{ ?x <k> {quoted} }}")
            in_xquery = '"' + literal.replace("&", "&amp;").replace('"', '""').replace("\n", "&#10;") + '"'
            self.assertIn(f"= {in_xquery}]", server.post("rewrite", query=path, lang="path", to="xquery")["query"])
            plan = server.post("rewrite", query=f"for $a in /r/a[.//n] return {in_xquery}")["query"]
            self.assertEqual(plan, f"for $a in /r/a return {in_xquery}")
        self.assertEqual(cached, {"path", "oql", "rules", "xpath"})

    def test_xpath_has_no_way_to_write_a_nul(self) -> None:
        done = equipath("rewrite", "--lang", "path", "--to", "xpath", 'a[b = "x\\u0000"]')
        self.assertEqual(self.output(done, 2), "")
        self.assertIn("U+0000", done.stderr)


class LostOutput(Case):
    def test_a_full_disk_or_a_closed_pipe_is_an_error(self) -> None:
        reader, writer = os.pipe()
        os.close(reader)
        commands: list[list[Any]] = [["rewrite", "a"], ["log", "--json", "-"], ["discover", SCHOOL / "school.xml"],
                                     ["serve", "--port", "0"], ["--help"]]
        with open("/dev/full", "w") as full, open(writer, "w") as closed:
            for output in (full, closed):
                for words in commands:
                    done = subprocess.run([PROGRAM, *words], input=b"a\n", stdout=output, stderr=subprocess.PIPE,
                                          timeout=60)
                    self.assertEqual(done.returncode, 2)
                    self.assertIn(b"cannot write", done.stderr)
        self.assertIn("cannot write", equipath("log", "--report", "/dev/full", "-", text="a\n").stderr)

    def test_half_a_catalog_is_taken_back(self) -> None:
        for mode, kept in (("w", ""), ("a", "# mine\n")):
            catalog = self.file("found.catalog", "# mine\n")
            with catalog.open(mode) as output:
                done = subprocess.run(["prlimit", "--fsize=200", PROGRAM, "discover", SCHOOL / "school.xml"],
                                      stdout=output, stderr=subprocess.PIPE, timeout=60)
            self.assertEqual((done.returncode, catalog.read_text()), (2, kept))

    def test_a_report_is_replaced_whole_or_not_at_all(self) -> None:
        report = self.file("report.html", "old")
        report.chmod(0o600)
        link = self.folder / "link.html"
        link.symlink_to(report)
        self.output(run("prlimit", "--fsize=200", PROGRAM, "log", "--report", link, "-", text="a\n"), 2)
        self.assertEqual((report.read_text(), set(self.folder.iterdir())), ("old", {report, link}))
        self.output(equipath("log", "--report", link, "-", text="a\n"))
        self.assertTrue(report.read_text().endswith("</html>\n"))
        self.assertEqual(report.stat().st_mode & 0o777, 0o600)
