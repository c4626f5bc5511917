"""Fuzzes readers in turn, after `make fuzzer`. Inputs that fail are kept in build/fuzz/READER-*."""

import argparse
import json
import os
import re
import subprocess
import sys
from pathlib import Path

TOP = Path(__file__).resolve().parents[2]
OUT = TOP / "build" / "fuzz"
CATALOG = Path(__file__).with_name("fuzz.catalog")
READERS = "oql path rules xpath xquery sparql catalog dtd xsd odl update log certificate rewrite".split()
LONGEST = {"xsd": 4000, "certificate": 8000}
QUESTIONS = [
    ["implies", "Courses.Enrolled.Taking <= Courses"],
    ["implies", "at Courses.Enrolled { Taking <= ^Enrolled; }"],
    ["implies", "Courses <= Students.Taking"],
    ["implies", "everywhere { pre+ <= pre; }"],
    ["contained", "a.b+", "a._*"],
    ["contained", "q(x) :- a(x, y), q(y). q(x) :- b(x, y).", "q(x) :- (a*.b)(x, y)."],
    ["contained", "a[all b: c][b]", "a[b.c]"],
    ["equivalent", "SELECT ?x { ?x :p/:p* ?y }", "SELECT ?x { ?x :p [] }"],
    ["satisfiable"],
]


def files(*patterns: str) -> list[str]:
    return [file.read_text(errors="replace") for pattern in patterns for file in sorted(TOP.glob(pattern))]


def last_column(pattern: str) -> list[str]:
    return [line.split("\t")[-1] for text in files(pattern) for line in text.splitlines()[1:]]


def literals(pattern: str) -> list[str]:
    """The strings of a test's source, which between them use most of a grammar."""
    string = r'R"(\w*)\((.*?)\)\1"|"((?:[^"\\\n]|\\.)*)"'
    return [raw or plain.replace('\\"', '"') for text in files(pattern)
            for _, raw, plain in re.findall(string, text, re.DOTALL)]


def queries() -> list[str]:
    return files("corpora/*/queries/*") + last_column("bench/xpath/xquery.tsv") + last_column("tests/cases/*.tsv")


def replies() -> list[str]:
    commands = QUESTIONS + [["rewrite", query] for query in queries()]
    printed = [subprocess.run([TOP / "build" / "equipath", *command, "--json", "--catalog", CATALOG],
                              capture_output=True, text=True).stdout for command in commands]
    return [reply for reply in printed if "certificate" in json.loads(reply)]


def seeds(reader: str) -> list[str]:
    if reader == "certificate":
        return replies()
    if reader == "rewrite":
        return queries() + literals("tests/rewriter/*_test.cpp")
    if reader == "log":
        return ['{"query": "//a", "lang": "xpath", "micros": 5}', "a.b",
                '127.0.0.1 - - [01/Jan/2024:00:00:00 +0000] "GET /db?n=1&query=%2F%2Fa+b HTTP/1.1" 200 12',
                "10:00:00.000\t127.0.0.1:1\tadmin\tREQUEST\tXQUERY //a\t",
                "10:00:00.001\t127.0.0.1:1\tadmin\tOK\t\t1.5 ms",
                "10:00:00.002\t127.0.0.1:1\tadmin\tOK\tQUERY[0] //a\t0.1 ms"]
    return (queries() + files(f"corpora/**/*.{reader}", f"tests/**/*.{reader}") + literals("tests/frontend/*_test.cpp")
            + literals("tests/reasoner/updates_test.cpp"))


def fuzz(reader: str, seconds: int) -> bool:
    corpus = OUT / "corpus" / reader
    corpus.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(seeds(reader)):
        (corpus / f"seed{number}").write_text(seed)
    log = OUT / f"{reader}.log"
    # Instrumented, a level of nesting takes several times its usual stack.
    command = ["prlimit", f"--stack={256 << 20}", str(OUT / "tests" / "fuzz_readers"), f"-max_total_time={seconds}",
               f"-max_len={LONGEST.get(reader, 1000)}", "-timeout=20", "-print_final_stats=1",
               f"-artifact_prefix={OUT}/{reader}-", str(corpus)]
    settings = {"EQUIPATH_READER": reader, "EQUIPATH_CATALOG": str(CATALOG), "UBSAN_OPTIONS": "print_stacktrace=1",
                "ASAN_OPTIONS": "detect_stack_use_after_return=0"}
    with log.open("w") as output:
        passed = subprocess.run(command, env=os.environ | settings, stderr=output).returncode == 0
    runs = re.findall(r"number_of_executed_units: (\d+)", log.read_text(errors="replace"))
    outcome = "no fault" if passed else f"a fault: see {log}"
    print(f"{reader:12} {runs[-1] if runs else 0:>10} inputs  {outcome}", flush=True)
    return passed


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("readers", nargs="*", metavar="READER", help=", ".join(READERS))
    parser.add_argument("--seconds", type=int, default=600, help="for each reader")
    options = parser.parse_args()
    sys.exit(0 if all([fuzz(reader, options.seconds) for reader in options.readers or READERS]) else 1)


if __name__ == "__main__":
    main()
