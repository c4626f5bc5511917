from __future__ import annotations

import gzip
import json
import os
import pathlib
import signal
import subprocess
import sys
import urllib.parse
from typing import Any

from harness import (CATALOG, PATIENT, PROGRAM, Q1, Q2, SCHOOL, SOURCE, Case, accepts, equipath, free_port,
                     wait_until)


def access_line(url: str) -> str:
    return f'127.0.0.1 - - [10/Oct/2026:13:55:36 +0000] "GET {url} HTTP/1.1" 200 512 "-" "curl"'


def mixed_log(lines: int) -> str:
    queries = (Q1.replace("Chem3", f"C{i}").replace("c.CName", f"c.L{i % 7}") for i in range(lines))
    return "".join("a[\n" if i % 997 == 5 else json.dumps({"query": query, "ms": 0.1}) + "\n"
                   for i, query in enumerate(queries))


class Logs(Case):
    def log(self, *words: Any, text: str = "", status: int = 0) -> str:
        return self.output(equipath("log", "--catalog", CATALOG, *PATIENT, *words, text=text), status)

    def replies(self, *words: Any, text: str = "", status: int = 0) -> list[Any]:
        return [json.loads(line) for line in self.log("--json", *words, text=text, status=status).splitlines()]

    def test_each_format_plain_gzipped_and_piped(self) -> None:
        for lines in ([Q1, "", "# a comment"], [json.dumps({"query": Q1, "lang": "oql"})],
                      [access_line("/logo.png"), access_line("/db?" + urllib.parse.urlencode({"n": 1, "query": Q1}))],
                      [f"03:41:46.866\t127.0.0.1:4\tadmin\tREQUEST\tXQUERY {Q1}\t2.12 ms"]):
            text = "\r\n".join(lines)
            for source in (self.file("a.log", "\ufeff" + text), self.file("a.gz", gzip.compress(text.encode())), "-"):
                replies = self.replies("--target", "pugixml", source, text=text)
                self.assertEqual([reply["query"] for reply in replies], [Q2])

    def test_order_is_kept_and_bad_lines_are_numbered(self) -> None:
        replies = self.replies(self.file("big.log", mixed_log(20000)))
        self.assertEqual(len(replies), 20000)
        for i, reply in enumerate(replies):
            if i % 997 == 5:
                self.assertEqual(reply["error"]["line"], i + 1)
            else:
                self.assertIn(f'"C{i}"', reply["query"])

    def test_the_rest_go_on_after_any_bad_line(self) -> None:
        bad = [b'{"query": "a', b'{"query": "a", "lang": "cobol"}', b"\xff\x00", b"a" * (5 << 20), b"DROP TABLE t;",
               access_line("/?query=%4").encode(), access_line("/?query=a").encode()[:55]]
        replies = self.replies(self.file("bad.log", b"\n".join([*bad, Q1.encode()])))
        self.assertEqual([reply["error"]["line"] for reply in replies[:-1]], list(range(1, len(bad) + 1)))
        self.assertEqual(replies[-1]["query"], Q2)

    def test_a_cut_gzip_gives_what_it_has_and_fails(self) -> None:
        zipped = gzip.compress(mixed_log(5000).encode())
        replies = self.replies(self.file("cut.gz", zipped[:len(zipped) // 2]), status=2)
        self.assertGreater(len(replies), 1000)
        self.assertIn("cut short", replies[-1]["error"]["message"])

    def test_a_real_basex_log(self) -> None:
        [file] = self.outside_data("basex-log").iterdir()
        summary = json.loads(self.log("--summary", file))
        self.assertEqual((summary["shapes"][0]["shape"], summary["shapes"][0]["micros"]), ('//p[@n="?"]', 918350))
        problems = {problem["line"]: problem["message"] for problem in summary["problems"]}
        self.assertIn("cut short", problems[8])
        self.assertLessEqual({6, 8, 14}, set(problems))

    def test_findings(self) -> None:
        queries = [("//student[Name = 'Student 7']/taking", 5), ("//student[Name = '<script>']/taking", 5),
                   ("/school/student[Name = 'x']/taking", 1), ("//course[CName]/enrolled", 900),
                   ("//student//course", 1)]
        log = self.file("a.log", "".join(json.dumps({"query": query, "ms": ms}) + "\n" for query, ms in queries[::-1]))
        report = self.folder / "report.html"
        text = self.output(equipath("log", "--catalog", self.discovered(), *PATIENT, "--report", report,
                                    "--data", SCHOOL / "school.xml", log))
        self.assertRegex(text, r"1\. //course\[CName\]/enrolled\n +1 query in 900.0 ms; saves .* the same \d+ rows")
        self.assertRegex(text, r"never return anything:\n  //student//course")
        self.assertRegex(text, r"equivalent:\n +//student\[Name = '\?'\]/taking  \(2\)\n  = /school/student")
        self.assertIn("<svg", report.read_text())
        self.assertIn("&lt;script&gt;", report.read_text())
        self.assertNotIn("<script", report.read_text())
        self.log("--report", log, log, status=2)

    def test_parts_add_up_to_the_whole_wherever_they_are_cut(self) -> None:
        log = self.file("a.log", "a.b\n\na[\nc.d\na.b\nd[")
        whole = self.log("--summary", log)
        for cut in range(1, 18):
            parts = [self.file(f"{i}.json", self.log("--summary", "--bytes", part, log))
                     for i, part in enumerate((f"0:{cut}", f"{cut}:99"))]
            self.assertEqual(self.log("--merge", "--summary", *parts), whole)

    def test_dask_survives_a_worker_and_gives_one_process_s_result(self) -> None:
        files = [self.file("a.log", mixed_log(6000)), self.file("b.gz", gzip.compress(mixed_log(900).encode()))]
        port = free_port()
        address = f"tcp://127.0.0.1:{port}"
        quiet: dict[str, Any] = {"stderr": subprocess.DEVNULL, "cwd": self.folder}
        local = ("--host", "127.0.0.1", "--dashboard-address", "127.0.0.1:0", "--no-dashboard")
        self.start(sys.executable, "-m", "distributed.cli.dask_scheduler", "--port", port, *local, **quiet)
        wait_until(lambda: accepts(port))

        # The doomed worker stops in the middle of its first part, and the other waits for that.
        stuck = self.folder / "stuck"
        program = self.file("program", f"""#!/bin/sh
if [ -n "$DOOMED" ]; then touch {stuck}; sleep 200; fi
for _ in $(seq 1200); do [ -e {stuck} ] || sleep 0.1; done
exec {PROGRAM} "$@"
""")
        program.chmod(0o755)
        workers = [self.start(sys.executable, "-m", "distributed.cli.dask_worker", address, *local, "--no-nanny",
                              "--nthreads", 1, "--local-directory", self.folder, env={**os.environ, "DOOMED": doomed},
                              **quiet) for doomed in ("yes", "")]
        report = pathlib.Path(self.folder / "report.html")
        driver = self.start(sys.executable, SOURCE / "service/python/equipath_dask.py", "--scheduler", address,
                            "--program", program, "--partition-bytes", 50000, *files, "--", "--catalog", CATALOG,
                            *PATIENT, "--report", report, stdout=subprocess.PIPE)
        wait_until(stuck.exists)
        os.killpg(workers[0].pid, signal.SIGKILL)
        self.assertEqual(driver.communicate(timeout=200)[0], self.log(*files))
        self.assertEqual(driver.returncode, 0)
        self.assertIn("6900 lines", report.read_text())
