import json
import re
import xml.dom.minidom

from harness import BUILD, CATALOG, PATIENT, Q1, Q2, SCHOOL, SOURCE, Case, Server, equipath, run


class MainJob(Case):
    def plan(self, catalog: object, query: str) -> str:
        return self.output(equipath("rewrite", "--catalog", catalog, *PATIENT, query)).strip()

    def without(self, name: str) -> object:
        lines = CATALOG.read_text().splitlines()
        return self.file("weaker.catalog", "\n".join(line for line in lines if name not in line))

    def test_the_join_turns_round_by_program_and_by_curl(self) -> None:
        for catalog in (CATALOG, SCHOOL / "graph.catalog"):
            self.assertEqual(self.plan(catalog, Q1), Q2)
            url = f"{Server(self, '--catalog', catalog).url}/v1/rewrite?budget_ms=10000"
            self.assertEqual(json.loads(self.output(run("curl", "-sf", "-d", Q1, url)))["query"], Q2)

    def test_libraries_are_loaded_only_when_they_are_needed(self) -> None:
        def loads_it(catalog: object) -> bool:
            asked = run("env", "LD_DEBUG=files", BUILD / "equipath", "implies", "--catalog", catalog, "a <= a")
            self.assertEqual(asked.returncode, 0)
            self.assertNotIn("libtbb", asked.stderr)
            return "libxml2" in asked.stderr

        self.assertFalse(loads_it(CATALOG))
        self.assertTrue(loads_it(self.file("a.dtd", "<!ELEMENT a EMPTY>")))

    def test_each_constraint_is_needed(self) -> None:
        saved = self.output(equipath("rewrite", "--catalog", CATALOG, "--json", *PATIENT, Q1))
        names = [use["name"] for use in json.loads(saved)["uses"]]
        self.assertEqual(len(names), 4)
        for name in names:
            self.assertNotEqual(self.plan(self.without(name), Q1), Q2)
            shown = self.output(equipath("verify", "--catalog", self.without(name), "-", text=saved), 1)
            self.assertIn("the catalog lacks", shown)

    def test_verify_accepts_the_reply_and_no_other_plan(self) -> None:
        saved = self.output(equipath("rewrite", "--catalog", CATALOG, "--json", *PATIENT, Q1))
        shown = self.output(equipath("verify", "--catalog", CATALOG, self.file("reply.json", saved)))
        self.assertRegex(shown, r"(?s)^1\. .*verified: ")
        for plan in (Q1, Q2.replace("Chem3", "Chem4"), Q2.replace("distinct ", ""), "select", None):
            edited = json.dumps({**json.loads(saved), "query": plan})
            self.output(equipath("verify", "--catalog", CATALOG, "-", text=edited), 1)
        self.output(equipath("verify", "--catalog", CATALOG, "-", text=saved[:-20]), 2)

    def test_explain_names_the_constraints(self) -> None:
        shown = self.output(equipath("rewrite", "--catalog", CATALOG, "--explain", *PATIENT, Q1))
        for part in (Q1, Q2, "Students.Taking <= Courses  (taken_courses_exist)"):
            self.assertIn(part, shown)

    def test_an_unchanged_query_comes_back_byte_for_byte(self) -> None:
        query = "  Students .Name  # née\r\n"
        reply = json.loads(self.output(equipath("rewrite", "--json", "--catalog", CATALOG, query)))
        self.assertEqual((reply["query"], reply["changed"], reply["lang"]), (query, False, "path"))

    def test_a_plan_in_another_language_verifies(self) -> None:
        saved = self.output(equipath("rewrite", "--catalog", CATALOG, "--to", "rules", "--json", *PATIENT, Q1))
        self.assertIn(":-", json.loads(saved)["query"])
        self.output(equipath("verify", "--catalog", CATALOG, "-", text=saved))

    def test_observed_facts_can_be_left_out(self) -> None:
        catalog = self.file("seen.catalog", "observed { a <= b; }")
        self.assertEqual(self.plan(catalog, "a | b"), "b")
        done = equipath("rewrite", "--catalog", catalog, "--declared-only", "a | b")
        self.assertEqual(self.output(done), "a | b\n")

    def test_mondial(self) -> None:
        data = self.outside_data("mondial/mondial-europe.xml")
        catalog = SOURCE / "corpora/mondial/mondial.catalog"
        self.output(equipath("check", "--catalog", catalog, data))

        text = data.read_text()
        broken = re.sub(r'<border country="GR"[^>]*/>', "", text, count=1)
        done = equipath("check", "--json", "--catalog", catalog, self.file("broken.xml", broken))
        [violation] = json.loads(self.output(done, 1))["violations"]
        self.assertEqual(violation["constraint"], "borders_are_symmetric")
        self.assertRegex(broken.split("\n")[violation["line"] - 1], 'car_code="GR"|country="AL"|car_code="AL"')

        server = Server(self, "--catalog", catalog)
        for file in (SOURCE / "corpora/mondial/queries").iterdir():
            plan = server.post("rewrite", query=file.read_text())
            self.assertTrue(plan["changed"])
            done = equipath("run", "--catalog", catalog, "--data", data, "--compare", "--json", *PATIENT,
                            "--files", file)
            compared = json.loads(self.output(done))
            self.assertTrue(compared["same"] and compared["rows"])
            self.assertEqual(compared["query"], plan["query"])


class Commands(Case):
    def test_statuses(self) -> None:
        self.output(equipath("implies", "--catalog", CATALOG, "Courses.Enrolled.Taking <= Courses"))
        self.output(equipath("contained", "a.b+", "a.c"), 1)
        self.output(equipath("contained", "a.b", "a.c"), 2)
        self.output(equipath("contained", "--catalog", self.file("empty.catalog", ""), "a.b", "a.c"), 1)
        self.output(equipath("equivalent", "a.b*", "a | a.b+"))
        self.assertIn("unknown", self.output(equipath("equivalent", "--budget", 0, "a.b*", "a | a.b+"), 3))

    def test_a_relative_query_starts_anywhere(self) -> None:
        self.output(equipath("contained", "--lang", "xpath", "a/b", "/a/b"), 1)
        self.output(equipath("contained", "--lang", "xpath", "--context", "/", "a/b", "/a/b"))
        self.output(equipath("contained", "a[b]", ".//a"))

    def test_a_counterexample_in_each_form(self) -> None:
        ask = ("contained", "--ns", "x=urn:a&b", "/r/x:a[@k = '<\"']", "/r/x:a[b]")
        self.assertIn("n0 -r-> n1", self.output(equipath(*ask), 1))
        self.assertIn('n0 -> n1 [label="r"]', self.output(equipath(*ask, "--show", "dot"), 1))
        document = self.output(equipath(*ask, "--show", "xml"), 1)
        [element] = xml.dom.minidom.parseString(document).getElementsByTagNameNS("urn:a&b", "a")
        self.assertEqual(element.getAttribute("k"), '<"')
        self.assertEqual(json.loads(equipath(*ask, "--json").stdout)["counterexample"]["xml"], document.strip())

    def test_run_prints_a_row_a_line(self) -> None:
        data = self.file("r.xml", "<r><a n='1'>x\ty\nz</a><a n='2'>w</a></r>")
        self.assertEqual(self.output(equipath("run", "--data", data, "//a")), "x\\ty\\nz\nw\n")
        done = equipath("run", "--data", data, "--json", "--number", "1=1", "select a.@n, a from r.a a where a.@n > $1")
        self.assertEqual(json.loads(self.output(done))["rows"], [["2", "w"]])

    def test_compare_fails_on_a_document_that_breaks_the_catalog(self) -> None:
        catalog = self.file("c.catalog", "data xml; at r.a { require b.c; }")
        data = self.file("r.xml", "<r><a/></r>")
        done = equipath("run", "--catalog", catalog, "--data", data, "--compare", *PATIENT, "/r/a[b/c]")
        self.assertIn("DIFFER", self.output(done, 1))

    def test_what_is_discovered_checks(self) -> None:
        self.output(equipath("check", "--catalog", self.discovered(), SCHOOL / "school.xml"))

    def test_discover_allows_for_a_dtd_that_the_document_does_not_name(self) -> None:
        def found(attributes: str, document: str) -> str:
            dtd = self.file("r.dtd", f"<!ELEMENT r (a*)><!ELEMENT a EMPTY>{attributes}")
            return self.output(equipath("discover", "--catalog", dtd, self.file("r.xml", document)))

        document = "<r><a id='x' to='y'/><a id='y' to='x'/><a id='z'/></r>"
        declared = "<!ATTLIST a id CDATA #IMPLIED to {}>"
        reference = "r.a.@to.value() <= r.a.@id.value()"
        self.assertIn(reference, found(declared.format("CDATA #IMPLIED"), document))
        with_default = found(declared.format("CDATA 'nobody'"), document)
        self.assertNotIn(reference, with_default)
        self.assertIn("key r.a by @id", with_default)
        self.assertNotIn(reference, found(declared.format("NMTOKEN #IMPLIED"), document.replace("'y'", "'y '")))
        namespace = "<!ATTLIST a xmlns CDATA #FIXED 'u'>"
        self.assertNotIn("observed", found(namespace, document))
        self.assertIn("observed", found(namespace, document.replace("<a", "<a xmlns='u'")))

    def test_lint(self) -> None:
        def kinds(text: str, status: int) -> list[tuple[str, int]]:
            done = equipath("lint", "--json", "--catalog", self.file("c.catalog", text))
            return [(found["kind"], found["line"]) for found in json.loads(self.output(done, status))["findings"]]

        self.assertEqual(kinds("a <= b;\nb <= c;", 0), [])
        self.assertEqual(kinds("a <= b;\nb <= c;\na <= c;", 1), [("redundant", 3)])
        self.assertRegex(self.output(equipath("lint", "--catalog", self.folder / "c.catalog"), 1),
                         r"(?s)c.catalog:3: redundant: `a <= c` follows from the rest.*a <= b.*b <= c.*1 finding")
        self.assertEqual([kind for kind, _ in kinds("require a;\nrequire not a;", 1)], ["unsatisfiable"])
        self.assertIn("empty", [kind for kind, _ in kinds("at a { require b; }\nat a { require not b; }", 1)])

    def test_pugixml_names_things_as_the_documents_spell_them(self) -> None:
        def plan(document: str, query: str, target: str) -> str:
            catalog = self.file("c.catalog", self.output(equipath("discover", self.file("r.xml", document))))
            return self.output(equipath("rewrite", "--catalog", catalog, "--target", target, *PATIENT, query)).strip()

        prefixed = "<p:r xmlns:p='u'>" + "<p:a><p:b/></p:a>" * 500 + "</p:r>"
        self.assertEqual(plan(prefixed, "//p:b/p:a", "pugixml"), "/..")
        self.assertEqual(plan(prefixed, "//p:a[p:b]", "pugixml"), "/p:r/p:a")
        self.assertIn("[p:b]", plan(prefixed, "//p:a[p:b]", "libxml2"))
        unprefixed = "<r xmlns='u'>" + "<a><b/></a>" * 500 + "</r>"
        self.assertEqual(plan(unprefixed, "//b/a", "pugixml"), "/..")
        self.assertIn("b", plan(unprefixed, "//a/b", "pugixml"))
        self.assertEqual(plan(unprefixed, "//a/b", "libxml2"), "/..")
        # A plain name may be in either namespace, and pugixml finds both.
        mixed = "<r>" + "<a xmlns='u'><b/></a><a/>" * 500 + "</r>"
        self.assertIn("b", plan(mixed, "//a/b", "pugixml"))

    def test_files_as_windows_saves_them(self) -> None:
        for encoding in ("utf-8-sig", "utf-16"):
            query = self.file("q.oql", (Q1 + "\r\n").encode(encoding))
            done = equipath("rewrite", "--catalog", CATALOG, *PATIENT, "--files", query)
            self.assertEqual(self.output(done).strip(), Q2)

    def test_each_command_has_examples(self) -> None:
        names = re.findall(r"^  (\w+)  ", self.output(equipath("--help")), re.M)
        self.assertLessEqual({"rewrite", "verify", "run", "check", "log", "serve"}, set(names))
        for name in names:
            self.assertRegex(self.output(equipath(name, "--help")), rf"(?s)Examples:.*equipath {name}")

    def test_an_unknown_label_gets_the_nearest(self) -> None:
        catalog = self.file("s.catalog", "schema { node Top { paper -> Leaf; } node Leaf { } }")
        self.assertIn("did you mean 'paper'", equipath("rewrite", "--catalog", catalog, "papre").stderr)
        self.assertEqual(equipath("rewrite", "--catalog", catalog, "paper").stderr, "")
