import os
import sys

from harness import BUILD, SCHOOL, SOURCE, Case, Server, free_port, run
from lxml import etree

os.environ["EQUIPATH_LIBRARY"] = str(BUILD / "libequipath.so")
sys.path.append(str(SOURCE / "service/python"))
import equipath_lxml  # noqa: E402

QUERIES = ["//enrolled[@student = //student/@id]/..", "//student[Name = 'Student 7']/taking/@course",
           "count(//course[CName])", "//student//course", "//*[Name = 'Zoë \"<\"']", "course[2]/CName/text()"]
FLWOR = "for $t in //taking, $c in //course where $t/@course = $c/@id return string($t/@course)"


class Lxml(Case):
    def test_answers_are_lxml_s_own(self) -> None:
        plain = etree.parse(SCHOOL / "school.xml")
        tree = equipath_lxml.Tree(plain)
        self.assertNotEqual(tree.plan(QUERIES[0]), QUERIES[0])
        for query in [*QUERIES, "//student[@id = $id]", "//Name[re:test(., '^Student 7$')]"]:
            options = {"id": "s7", "namespaces": {"re": "http://exslt.org/regular-expressions"}}
            self.assertEqual(tree.xpath(query, **options), plain.xpath(query, **options))  # type: ignore
        self.assertRaises(etree.XPathError, tree.xpath, "//a[")

    def test_it_follows_a_change(self) -> None:
        tree = equipath_lxml.Tree(etree.parse(SCHOOL / "school.xml"))
        self.assertEqual(tree.xpath("//student//course"), [])
        added = etree.SubElement(tree.find("student"), "course")
        tree.changed()
        self.assertEqual(tree.xpath("//student//course"), [added])

    def test_namespaces_and_entities(self) -> None:
        text = '<!DOCTYPE r [<!ENTITY e "<b/>">]><r xmlns="urn:r"><a>&e;</a><a xmlns=""/></r>'
        plain = etree.parse(self.file("r.xml", text))
        for query in ("//x:a", "//a", "//x:a/*"):
            self.assertEqual(equipath_lxml.Tree(plain).xpath(query, {"x": "urn:r"}),
                             plain.xpath(query, namespaces={"x": "urn:r"}))

    def test_a_catalog_from_files(self) -> None:
        engine = equipath_lxml.Engine.from_files([self.file("a.catalog", "a <= b;")])
        self.assertEqual(engine.call("implies", constraint="a.c <= b.c")["verdict"], "proved")
        self.assertRaisesRegex(equipath_lxml.Error, "absent", equipath_lxml.Engine.from_files, ["absent"])


class Basex(Case):
    def test_answers_are_basex_s_own_with_the_service_or_without(self) -> None:
        server = Server(self, "--catalog", self.discovered(), settings="token = 'sesame'")
        queries = self.file("queries.txt", "\n".join([*QUERIES, "//student[@id = $id]", "(1 to 3) ! (. * 2)", FLWOR]))
        script = self.file("test.xq", f"""
            import module namespace equipath = "urn:equipath" at "{SOURCE}/service/basex/equipath.xqm";
            let $document := doc("{SCHOOL}/school.xml")
            for $options in (map {{ "url": "{server.url}", "token": "sesame", "timeout": 60 }},
                             map {{ "url": "{server.url}" }}, map {{ "url": "http://127.0.0.1:{free_port()}" }})
            let $queries := file:read-text-lines("{queries}")
            let $wrong := $queries[not(deep-equal(
              equipath:eval(., $document, map:put($options, "variables", map {{ "id": "s7" }})),
              xquery:eval("declare variable $id := 's7'; " || ., map {{ "": $document }})))]
            return (every $query in $queries[position() = (1, last())]
                    satisfies equipath:plan($query, $options) != $query) || " " || count($wrong) || " "
              || contains(equipath:plan($queries[5], $options), "Zoë")""")
        done = run("basex", script, env={**os.environ, "JAVA_ARGS": f"-Dorg.basex.path={self.folder}/"})
        self.assertEqual(self.output(done).split("\n"), ["true 0 true", "false 0 true", "false 0 true"])
