"""The commands on updates and schemas, on the command line and over HTTP."""

import json
import subprocess
from typing import Any

from harness import PATIENT, SCHOOL, SOURCE, Case, Server, equipath, run

UNIVERSITY = SOURCE / "corpora/university"
AXIOMS = UNIVERSITY / "university.catalog"
SECTIONS = SOURCE / "corpora/sections"
GRAPH = SCHOOL / "graph.catalog"
OLD_DTD = "<!ELEMENT r (a, b?)><!ELEMENT a EMPTY><!ELEMENT b EMPTY><!ATTLIST a x CDATA #IMPLIED>"
NEW_DTD = "<!ELEMENT r (a, b)><!ELEMENT a EMPTY><!ELEMENT b EMPTY>"


class Changes(Case):
    def reply(self, status: int, *words: Any) -> Any:
        done: subprocess.CompletedProcess[str] = equipath(*words, "--json")
        return json.loads(self.output(done, status))

    def apply(self, status: int, update: str, *words: Any) -> Any:
        data = UNIVERSITY / "university.json"
        return self.reply(status, "apply", "--catalog", AXIOMS, "--data", data, *words, update)

    def test_the_papers_instance_fits_until_a_course_is_removed(self) -> None:
        self.assertEqual(self.apply(0, "if false { }")["broken"], [])
        update = (UNIVERSITY / "updates/remove_course.update").read_text()
        reply = self.apply(1, update, "--arg", "x=DLs")
        self.assertEqual(reply["broken"], ["what_is_required_holds_a_course"])
        before = json.loads((UNIVERSITY / "university.json").read_text())
        self.assertCountEqual(reply["database"]["edges"], [edge for edge in before["edges"] if "DLs" not in edge])
        self.assertNotIn("DLs", reply["database"]["classes"])
        self.apply(0, (UNIVERSITY / "updates/remove_course_safely.update").read_text(), "--arg", "x=DLs")
        self.assertIn("--arg x=NODE", self.apply(2, update)["error"]["message"])
        self.assertIn("'DLs'", self.apply(2, update, "--arg", "x=DL")["error"]["message"])

    def test_a_refutation_can_be_applied_and_breaks_the_precondition(self) -> None:
        update = (UNIVERSITY / "updates/remove_course.update").read_text()
        reply = self.reply(1, "preserves", "--catalog", AXIOMS, "--precondition", update)
        self.assertEqual(reply["parameters"], {"x": reply["counterexample"]["individuals"]["x"]})
        saved = self.file("reply.json", json.dumps(reply))
        applied = self.reply(1, "apply", "--catalog", AXIOMS, "--data", saved, update)
        self.assertCountEqual(applied["database"]["edges"], reply["after"]["edges"])
        self.assertIn(reply["broken"]["name"], applied["broken"])
        guard = self.file("guard.catalog", reply["precondition"])
        self.reply(1, "implies", "--catalog", AXIOMS, "--catalog", guard, "require false")
        self.reply(1, "apply", "--catalog", guard, "--data", saved, "if false { }")

    def test_satisfiable_replies_verify(self) -> None:
        for status, text in [(0, "require a*[is A];"), (1, "require a*[is A]; everywhere { require not is A; }"),
                             (1, "schema { node R { require a; } }")]:
            catalog = self.file("some.catalog", text)
            saved = self.file("reply.json", json.dumps(self.reply(status, "satisfiable", "--catalog", catalog)))
            self.output(equipath("verify", "--catalog", catalog, saved))
            other = self.file("other.catalog", "require not is A and not a;")
            self.output(equipath("verify", "--catalog", other, saved), 1)
        self.assertIn("model", self.reply(0, "satisfiable", "--catalog", SECTIONS / "finite.catalog"))

    def test_plans_at_risk_and_plans_that_still_hold(self) -> None:
        queries = ["Courses | Students.Taking", "Students | Courses.Enrolled", "Rooms"]
        replies = [self.reply(0, "rewrite", "--catalog", GRAPH, *PATIENT, query) for query in queries]
        for text in ["\n".join(map(json.dumps, replies)), json.dumps({"results": replies}, indent=2)]:
            plans = self.file("plans.json", text)
            reply = self.reply(1, "at-risk", "--catalog", GRAPH, "update U($c) { add Rooms & $c to Courses }", plans)
            self.assertEqual([plan["status"] for plan in reply["plans"]], ["safe", "at risk", "safe"])
        fewer = self.file("new.catalog", "Students.Taking <= Offered; Offered <= Courses;")
        reply = self.reply(1, "still-valid", "--catalog", fewer, plans)
        self.assertEqual([plan["status"] for plan in reply["plans"]], ["valid", "broken", "valid"])
        self.assertEqual(self.reply(2, "still-valid", self.file("bad.json", "{}\n{"))["error"]["line"], 2)

    def test_schemas_with_classes_check_documents_and_prune_queries(self) -> None:
        self.output(equipath("check", "--catalog", SECTIONS / "nested.catalog", SECTIONS / "paper.xml"))
        self.output(equipath("check", "--catalog", SECTIONS / "two_levels.catalog", SECTIONS / "paper.xml"), 1)
        closed = self.file("closed.catalog", (SECTIONS / "ordered.catalog").read_text()
                           + "labels { Paper <= paper; Section <= section; Text <= text; }")
        reply = self.reply(0, "rewrite", "--catalog", closed, *PATIENT, "--lang", "path", "_[text]._*.text")
        self.assertRegex(reply["query"], r"^paper\.[^_[]*text$")

    def test_each_incompatibility_has_a_document_that_xmllint_confirms(self) -> None:
        old, new = self.file("old.dtd", OLD_DTD), self.file("new.dtd", NEW_DTD)
        found = self.reply(1, "subsumed", "--root", "r", old, new)["incompatibilities"]
        self.assertEqual([one["element"] for one in found], ["r", "a"])
        for one in found:
            valid = [run("xmllint", "--noout", "--dtdvalid", dtd, "-", text=one["xml"]).returncode == 0
                     for dtd in (old, new)]
            self.assertEqual(valid, [True, False])
        self.reply(0, "subsumed", new, old)
        self.reply(0, "subsumed", "--root", "r", old, self.file("any.catalog", "schema { node N { _ | @_ -> N; } }"))
        self.reply(2, "subsumed", "--root", "s", old, new)

    def test_over_http(self) -> None:
        server = Server(self, "--catalog", AXIOMS, "--catalog", GRAPH)
        self.assertEqual(server.post("satisfiable", catalog="university")["verdict"], "proved")
        for name, verdict in [("take", "refuted"), ("enrol", "proved")]:
            update = (SCHOOL / f"updates/{name}.update").read_text()
            self.assertEqual(server.post("preserves", catalog="graph", update=update)["verdict"], verdict)
        data = json.loads((UNIVERSITY / "university.json").read_text())
        reply = server.post("apply", catalog="university", data=data, update="remove is $DLs from class Course")
        self.assertIn("what_is_required_holds_a_course", reply["broken"])
        self.assertEqual(server.post("subsumed", old=OLD_DTD, new=NEW_DTD, root="r")["verdict"], "refuted")
        reply = server.post("subsumed", old=(SECTIONS / "ordered.catalog").read_text(),
                            new=(SECTIONS / "languages.catalog").read_text())
        self.assertTrue(any("English" in classes for classes in reply["labels"].values()))
