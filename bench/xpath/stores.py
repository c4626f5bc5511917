"""The four real stores, each as a long-lived process with one document loaded in its default way.

A process reads lines of `seconds<TAB>query`. It compiles and evaluates the query until its thread has used
that much CPU time, and answers `seconds per run<TAB>size:hash of the answer`, or `error<TAB>message`.
"""

import os
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Iterable

PROJECT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("EQUIPATH_BUILD", PROJECT / "build"))
DATA = PROJECT.parent / "shared" / "data"
STORES = ["pugixml", "libxml2", "saxon", "basex"]
DOCUMENTS = {
    "xmark": DATA / "xmark" / "auction.xml",
    "mondial": DATA / "mondial" / "mondial-europe.xml",
    "dblp": DATA / "dblp" / "dblp.xml",
}

JARS = "/usr/share/java/Saxon-HE.jar:/usr/share/java/basex.jar"
SLICE_SECONDS = 0.01
WARMING_SECONDS = 1.0
# A query that takes longer than this is timed once.
SLOW_SECONDS = 0.25


@dataclass
class Timing:
    micros: float
    answer: str


class Store:
    def __init__(self, name: str, document: Path) -> None:
        self.java = name.startswith(("saxon", "basex"))
        self.home = tempfile.TemporaryDirectory()
        command = [str(BUILD / "bench" / "xpath_store")]
        if self.java:
            command = ["java", "-XX:+UseSerialGC", "-Xms512m", f"-Dorg.basex.path={self.home.name}", "-cp", JARS,
                       str(Path(__file__).with_name("JavaStore.java"))]
        self.process = subprocess.Popen([*command, name, str(document)], stdin=subprocess.PIPE,
                                        stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, encoding="utf-8")

    def __enter__(self) -> "Store":
        return self

    def __exit__(self, *_: object) -> None:
        self.process.kill()
        self.process.wait()
        self.home.cleanup()

    def run(self, query: str, seconds: float = SLICE_SECONDS) -> Timing | None:
        """None if the store refuses the query, or raises an error on it."""
        assert self.process.stdin and self.process.stdout
        print(f"{seconds}\t{query}", file=self.process.stdin, flush=True)
        reply = self.process.stdout.readline()
        if not reply:
            raise RuntimeError(f"{self.process.args!r} ended")
        time, answer = reply.rstrip("\n").split("\t", 1)
        return None if time == "error" else Timing(float(time) * 1e6, answer)

    def best_times(self, queries: Iterable[str], rounds: int) -> dict[str, Timing]:
        """Queries take turns, so that a JIT compiler and a busy machine treat them alike."""
        best: dict[str, Timing] = {}
        pending = list(dict.fromkeys(queries))
        self.run("//*[@id = 'warm']/..//* | /*/*[*][1]", WARMING_SECONDS if self.java else 0)
        for _ in range(rounds * (3 if self.java else 1)):
            for query in pending:
                timing = self.run(query)
                if timing and (query not in best or timing.micros < best[query].micros):
                    best[query] = timing
            pending = [query for query in pending if query in best and best[query].micros < SLOW_SECONDS * 1e6]
        return best
