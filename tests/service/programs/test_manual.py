"""Runs the `sh` blocks of the manual's pages, each page as one script.

A block whose info string has a second word is saved under that name first.
"""

import os
import re
import subprocess

from harness import BUILD, SOURCE, Case, free_port


class Manual(Case):
    def follow(self, page: str) -> str:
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
        script = ""
        for language, name, block in re.findall(r"^```(\w+) ?(\S*)\n(.*?)^```", with_free_ports(text), re.M | re.S):
            if name:
                self.file(name, block)
            elif language == "sh":
                script += block
        self.assertTrue(script)
        log = self.folder / "page.log"
        with log.open("w") as output:
            shell = self.start("bash", "-eo", "pipefail", "-c", script, cwd=self.folder, stdin=subprocess.DEVNULL,
                               stdout=output, stderr=output,
                               env={**os.environ, "JAVA_ARGS": f"-Dorg.basex.path={self.folder}/"})
            self.assertEqual(shell.wait(400), 0, log.read_text())
        return log.read_text()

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
