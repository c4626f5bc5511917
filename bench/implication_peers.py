"""Runs the shipped implications through equipath, cvc5 and E, each case as a whole process with 1 s of CPU time.

usage: implication_peers.py [build/equipath] [PROGRAM...]
"""

import itertools
import json
import os
import re
import resource
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Iterator

TOP = Path(__file__).resolve().parent.parent
STATEMENT = re.compile(r"(?:(?:at ([^{]*)|(everywhere) )\{)?([^;{}]*)<=([^;{}]*);\s*\}?\s*")


class Logic:
    """Writes path constraints in first-order logic, in the syntax of TPTP or of SMT-LIB."""

    def __init__(self, smt: bool) -> None:
        self.smt = smt
        self.numbers: Iterator[int] = itertools.count()
        self.labels: set[str] = set()

    def variable(self) -> str:
        return f"X{next(self.numbers)}"

    def edge(self, label: str, start: str, end: str) -> str:
        self.labels.add(label)
        return f"({label} {start} {end})" if self.smt else f"{label}({start},{end})"

    def join(self, smt: str, tptp: str, parts: list[str]) -> str:
        if len(parts) == 1:
            return parts[0]
        return f"({smt} {' '.join(parts)})" if self.smt else "(" + f" {tptp} ".join(parts) + ")"

    def bind(self, smt: str, tptp: str, names: list[str], body: str) -> str:
        if not names:
            return body
        if self.smt:
            return f"({smt} ({' '.join(f'({name} Node)' for name in names)}) {body})"
        return f"({tptp}[{','.join(names)}]: {body})"

    def path(self, text: str, start: str, end: str) -> str:
        if "&" in text:
            return self.join("and", "&", [self.path(part, start, end) for part in text.split("&")])
        if text.strip().startswith("^"):
            start, end = end, start
        labels = re.findall(r"\w+", text)
        if not labels:
            return self.join("=", "=", [start, end])
        nodes = [start] + [self.variable() for _ in labels[1:]] + [end]
        edges = [self.edge(label, *pair) for label, pair in zip(labels, itertools.pairwise(nodes))]
        return self.bind("exists", "?", nodes[1:-1], self.join("and", "&", edges))

    def statements(self, text: str) -> list[str]:
        formulas = []
        for scope, everywhere, left, right in STATEMENT.findall(text):
            start, end = self.variable() if scope or everywhere else "root", self.variable()
            given = ([self.path(scope, "root", start)] if scope else []) + [self.path(left, start, end)]
            body = self.join("=>", "=>", [self.join("and", "&", given), self.path(right, start, end)])
            formulas.append(self.bind("forall", "!", [name for name in (start, end) if name != "root"], body))
        return formulas

    def problem(self, catalog: str, goal: str) -> str:
        axioms, (conjecture,) = self.statements(catalog), self.statements(goal)
        if not self.smt:
            lines = [f"fof(c{number}, axiom, {axiom})." for number, axiom in enumerate(axioms)]
            return "\n".join(lines + [f"fof(goal, conjecture, {conjecture})."])
        lines = ["(set-logic UF)", "(declare-sort Node 0)", "(declare-const root Node)"]
        lines += [f"(declare-fun {label} (Node Node) Bool)" for label in sorted(self.labels)]
        lines += [f"(assert {axiom})" for axiom in axioms]
        return "\n".join(lines + [f"(assert (not {conjecture}))", "(check-sat)"])


def run(command: list[str]) -> tuple[str, float]:
    """What the command printed, and its CPU time."""
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        resource.prlimit(process.pid, resource.RLIMIT_CPU, (1, 1))
        output = process.stdout.read() if process.stdout else ""
        usage = os.wait4(process.pid, 0)[2]
    return output, usage.ru_utime + usage.ru_stime


def ask(program: str, equipath: str, case: dict[str, str], folder: Path) -> tuple[str, float]:
    """The program's verdict on a case, and its CPU time."""
    if program == "equipath":
        file, text = folder / "case.catalog", case["catalog"]
        command, proved, refuted = [equipath, "implies", "--json", case["goal"], "--catalog"], '"proved"', '"refuted"'
    elif program == "cvc5":
        file, text = folder / "case.smt2", Logic(smt=True).problem(case["catalog"], case["goal"])
        command, proved, refuted = ["cvc5", "--finite-model-find"], "unsat", "sat"
    else:
        file, text = folder / "case.p", Logic(smt=False).problem(case["catalog"], case["goal"])
        command, proved, refuted = ["eprover", "--auto", "-s"], "status Theorem", "status CounterSatisfiable"
    file.write_text(text)
    output, seconds = run(command + [str(file)])
    output = output.replace("ContradictoryAxioms", "Theorem")
    return "proved" if proved in output else "refuted" if refuted in output else "unknown", seconds


def main() -> None:
    equipath = sys.argv[1] if len(sys.argv) > 1 else str(TOP / "build/equipath")
    programs = sys.argv[2:] or ["equipath", "cvc5", "eprover"]
    cases = [json.loads(line) for line in (TOP / "tests/cases/implication.jsonl").read_text().splitlines()]
    results: dict[str, list[tuple[str, float]]] = {program: [] for program in programs}
    with tempfile.TemporaryDirectory() as folder:
        for case, program in itertools.product(cases, programs):
            results[program].append(ask(program, equipath, case, Path(folder)))
    print(f"{'program':10} {'right':>6} {'wrong':>6} {'unknown':>8} {'total s':>8} {'median ms':>10}")
    for program, answers in results.items():
        right = sum(verdict == case["expect"] for (verdict, _), case in zip(answers, cases))
        unknown = sum(verdict == "unknown" for verdict, _ in answers)
        times = sorted(seconds for _, seconds in answers)
        print(f"{program:10} {right:6} {len(cases) - right - unknown:6} {unknown:8} {sum(times):8.2f} "
              f"{times[len(times) // 2] * 1000:10.1f}")


if __name__ == "__main__":
    main()
