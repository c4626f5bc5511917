#!/usr/bin/python3
"""Times XPath queries and their plans on the real stores, and prints a table in Markdown.

Needs the targets equipath and bench_xpath_store. Exits with 1 if a plan changes an answer.
"""

import argparse
import csv
import json
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

from stores import BUILD, DATA, DOCUMENTS, PROJECT, STORES, Store, Timing

ROUNDS = 3
SLOWER = 1.1


@dataclass
class Case:
    document: str
    name: str
    query: str
    reference: str = ""


def read_table(file: Path) -> list[Case]:
    with file.open() as lines:
        return [Case(row["document"], row["kind"], row["query"], row["reference"] or "")
                for row in csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE)]


def read_suite(suite: str) -> list[Case]:
    if suite == "workload":
        return read_table(PROJECT / "tests" / "cases" / "xpath-workload.tsv")
    if suite == "others":
        return read_table(Path(__file__).with_name("others.tsv"))
    lines = (DATA / "xmark" / "xpathmark.tsv").read_text().splitlines()
    return [Case("xmark", *line.split("\t")) for line in lines]


def catalog_options(suite: str, document: str, folder: Path) -> list[str]:
    if suite == "xpathmark":
        return ["--catalog", str(DATA / "xmark" / "auction.dtd"), "--root", "site"]
    file = folder / f"{document}.catalog"
    if not file.exists():
        file.write_bytes(subprocess.run([BUILD / "equipath", "discover", DOCUMENTS[document]],
                                        capture_output=True, check=True).stdout)
    return ["--catalog", str(file)]


def plan_for(query: str, options: list[str]) -> str | None:
    """None for later XPath."""
    done = subprocess.run([str(BUILD / "equipath"), "rewrite", "--json", "--lang", "xpath", *options, query],
                          capture_output=True, text=True)
    plan: str | None = json.loads(done.stdout).get("query")
    return plan


@dataclass
class Row:
    original: Timing
    plan: Timing
    reference: Timing | None


def measure(name: str, cases: list[Case], plans: list[str | None]) -> list[Row | None]:
    rows: list[Row | None] = [None] * len(cases)
    for document in dict.fromkeys(case.document for case in cases):
        here = [(i, case, plan) for i, (case, plan) in enumerate(zip(cases, plans))
                if plan and case.document == document]
        texts = [text for _, case, plan in here for text in (case.query, plan, case.reference)
                 if text and (plan != case.query or case.reference)]
        with Store(name, DOCUMENTS[document]) as store:
            times = store.best_times(texts, ROUNDS)
        for i, case, plan in here:
            if case.query not in texts:
                untimed = Timing(1, "")
                rows[i] = Row(untimed, untimed, None)
            elif case.query in times:
                rows[i] = Row(times[case.query], times.get(plan, Timing(1e12, "error")), times.get(case.reference))
    return rows


def print_table(cases: list[Case], results: dict[str, list[Row | None]]) -> None:
    def line(*cells: str) -> None:
        print("| " + " | ".join(cell.replace("|", "\\|") for cell in cells) + " |")

    def gain(row: Row) -> float:
        return row.original.micros / row.plan.micros

    def cell(row: Row | None) -> str:
        if not row:
            return "refused"
        text = "=" if row.plan is row.original else f"{gain(row):,.{0 if gain(row) > 20 else 1}f}"
        return text + (f" ({row.reference.micros / row.plan.micros:.1f})" if row.reference else "")

    line("", "Query", *results)
    line("---", "---", *("---:" for _ in results))
    for i, case in enumerate(cases):
        line(case.name, f"`{case.query}`", *(cell(rows[i]) for rows in results.values()))
    columns = [[row for row in rows if row] for rows in results.values()]
    line("", "Gain, geometric mean", *(f"{statistics.geometric_mean(map(gain, rows)):.1f}" for rows in columns))
    if any(case.reference for case in cases):
        line("", "Speed against the references, geometric mean",
             *(f"{statistics.geometric_mean(r.reference.micros / r.plan.micros for r in rows if r.reference):.2f}"
               for rows in columns))
    line("", "Least gain", *(f"{min(map(gain, rows)):.2f}" for rows in columns))
    line("", "Plans over 10% slower", *(str(sum(gain(row) < 1 / SLOWER for row in rows)) for rows in columns))


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("suite", choices=["workload", "xpathmark", "others"])
    parser.add_argument("--stores", nargs="+", choices=STORES, default=STORES)
    parser.add_argument("--no-target", action="store_true", help="one plan for all stores")
    parser.add_argument("--plans", action="store_true", help="lists each plan and its time on standard error")
    options = parser.parse_args()
    cases = read_suite(options.suite)
    results = {}
    wrong = False
    with tempfile.TemporaryDirectory() as folder:
        for name in options.stores:
            target = [] if options.no_target else ["--target", name]
            plans = [plan_for(case.query, catalog_options(options.suite, case.document, Path(folder)) + target)
                     for case in cases]
            results[name] = measure(name, cases, plans)
            for case, plan, row in zip(cases, plans, results[name]):
                if row and row.plan.answer != row.original.answer:
                    print(f"{name}: {plan} does not answer as {case.query}", file=sys.stderr)
                    wrong = True
                if row and options.plans and plan != case.query:
                    print(f"{name}\t{row.original.micros:.0f}\t{row.plan.micros:.0f}\t{plan}", file=sys.stderr)
    print_table(cases, results)
    return int(wrong)


if __name__ == "__main__":
    sys.exit(main())
