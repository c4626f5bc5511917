"""Runs the examples of the README and of the manual, each page as one script.

An example is an `sh` block, or a session of lines that open with `$ `, whose output must be as shown. A block whose
info string has a second word is saved under that name first.
"""

import os
import pathlib
import re
import subprocess

from harness import BUILD, SOURCE, Case, free_port

BLOCK = re.compile(r"^```(\w*) ?(\S*)\n(.*?)^```", re.M | re.S)
BUILDS = re.compile(r"^(\$ )?(make|cmake(?! --install)|ninja|ctest|git|build/bench/\S+)( .*)?\n", re.M)
STRICT = "set -e\n%s"
# A `refuted` is an answer too. Nothing else may fail.
LENIENT = "trap '[ $? = 1 ] && [[ $BASH_COMMAND = *equipath* ]] || exit 2' ERR\n%s\ntrue"
# These have a test each, which knows what they print.
FOLLOWED = {"command-line.md", "service.md", "library.md", "inside-a-store.md", "logs.md", "scaling.md"}


def examples(text: str) -> tuple[str, list[str]]:
    """The commands, without those that build the project, and the lines that they are shown to print."""
    script, shown = "", []
    for language, name, block in BLOCK.findall(text):
        if language == "sh" and not name:
            script += BUILDS.sub("", block)
        elif block.startswith("$ "):
            for line in BUILDS.sub("", block.replace("\\\n", "")).splitlines():
                if line.startswith("$ "):
                    script += line[2:] + "\n"
                else:
                    shown.append(line)
    # A server in the foreground is left running once it answers.
    waits = r"\1 --port 8080 &\nuntil curl -sf http://127.0.0.1:8080/healthz; do kill -0 $!; sleep 0.05; done"
    return re.sub(r"^(\S*equipath serve [^#&\n]*)(#.*)?$", waits, script, flags=re.M), shown


class Manual(Case):
    def follow(self, page: str | pathlib.Path, frame: str = STRICT) -> str:
        text = (SOURCE / "docs" / page).read_text()
        ports = {port: str(free_port()) for port in ("8080", "8081", "8082", "8786")}

        def with_free_ports(text: str) -> str:
            return re.sub("|".join(ports), lambda match: ports[match[0]], text)

        (self.folder / "build").symlink_to(BUILD)
        for name in ("corpora", "service"):
            (self.folder / name).symlink_to(SOURCE / name)
        (self.folder / "config").mkdir()
        for name in ("server.toml", "haproxy.cfg"):
            self.file(f"config/{name}", with_free_ports((SOURCE / "config" / name).read_text()))
        for _, name, block in BLOCK.findall(with_free_ports(text)):
            if name:
                self.file(name, block)
        script, shown = examples(text)
        self.assertTrue(script)
        # So that a busy machine changes no plan.
        script = re.sub(r"equipath rewrite (?!.*--budget)", r"\g<0>--budget 10000 ", with_free_ports(script))
        path = f"{BUILD}:{os.environ['PATH']}"
        log = self.folder / "page.log"
        with log.open("w") as output:
            shell = self.start("bash", "-o", "pipefail", "-c", frame % script, cwd=self.folder,
                               stdin=subprocess.DEVNULL, stdout=output, stderr=output,
                               env={**os.environ, "PATH": path, "JAVA_ARGS": f"-Dorg.basex.path={self.folder}/"})
            self.assertEqual(shell.wait(400), 0, log.read_text())
        for line in shown:
            self.assertIn(line, log.read_text().splitlines())
        return log.read_text()

    def test_every_other_page(self) -> None:
        pages = [page for page in [SOURCE / "README.md", *sorted(SOURCE.glob("docs/*.md"))]
                 if page.name not in FOLLOWED and examples(page.read_text())[0]]
        self.assertLessEqual({"README.md", "documents.md", "xpath.md"}, {page.name for page in pages})
        top = self.folder
        for page in pages:
            with self.subTest(page.name):
                self.folder = top / page.stem
                self.folder.mkdir()
                self.file("data.xml", "<site><person><name/><profile/></person></site>")
                if "discover auction.xml" in page.read_text():
                    (self.folder / "auction.xml").symlink_to(self.outside_data("xmark/auction.xml"))
                self.follow(page, LENIENT)

    def test_command_line(self) -> None:
        self.assertIn("verified: ", self.follow("command-line.md"))

    def test_service(self) -> None:
        self.assertIn('"changed":true', self.follow("service.md"))

    def test_library(self) -> None:
        self.assertEqual(self.follow("library.md").count("from Courses c', c'.Enrolled s"), 2)

    def test_stores(self) -> None:
        self.assertEqual(len(re.findall(r"^\d+ enrolments", self.follow("inside-a-store.md"), re.M)), 3)

    def test_logs(self) -> None:
        self.assertIn("never return anything", self.follow("logs.md"))

    def test_scaling(self) -> None:
        self.assertRegex(self.follow("scaling.md"), r'(?s)"changed":true.*most to gain')
