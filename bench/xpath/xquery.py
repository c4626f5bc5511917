#!/usr/bin/python3
"""Times the queries of xquery.tsv and their plans on Saxon-HE and BaseX, and prints a table in Markdown.

Needs the target equipath. Exits with 1 if a plan changes a serialised answer.
"""

import argparse
import csv
import json
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

from stores import BUILD, DOCUMENTS, Store

# With saxon-items, the answer is built in memory and not serialised.
COLUMNS = ["saxon-items", "saxon-xml", "basex"]
ROUNDS = 3
# For each query and plan, so that the JVM has compiled the store's code for both.
WARMING_SECONDS = 0.5


def equipath(*arguments: str | Path) -> str:
    return subprocess.run([BUILD / "equipath", *arguments], capture_output=True, text=True, check=True).stdout


def gains(store: str, document: str, queries: list[str], catalog: Path, show: bool) -> dict[str, float | None]:
    """None where the plan is the query."""
    options = ["--json", "--lang", "xquery", "--target", store.split("-")[0], "--catalog", str(catalog)]
    plans = {query: json.loads(equipath("rewrite", *options, query))["query"] for query in queries}
    changed = [text for query, plan in plans.items() if plan != query for text in (query, plan)]
    with Store(f"{store}-xquery", DOCUMENTS[document]) as running:
        for text in changed:
            running.run(text, WARMING_SECONDS)
        times = running.best_times(changed, ROUNDS)
    result: dict[str, float | None] = dict.fromkeys(queries)
    for query, plan in plans.items():
        if plan == query:
            continue
        if plan not in times or times[plan].answer != times[query].answer:
            sys.exit(f"{store}: {plan} does not answer as {query}")
        if show:
            print(f"{store}\t{times[query].micros:.0f}\t{times[plan].micros:.0f}\t{plan}", file=sys.stderr)
        result[query] = times[query].micros / times[plan].micros
    return result


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--stores", nargs="+", choices=COLUMNS, default=COLUMNS)
    parser.add_argument("--plans", action="store_true", help="lists each plan and its time on standard error")
    options = parser.parse_args()
    with Path(__file__).with_name("xquery.tsv").open() as lines:
        cases = list(csv.DictReader(lines, delimiter="\t", quoting=csv.QUOTE_NONE))
    measured: dict[str, dict[str, float | None]] = {store: {} for store in options.stores}
    with tempfile.TemporaryDirectory() as folder:
        for document in dict.fromkeys(case["document"] for case in cases):
            catalog = Path(folder) / f"{document}.catalog"
            catalog.write_text(equipath("discover", DOCUMENTS[document]))
            queries = [case["query"] for case in cases if case["document"] == document]
            for store in measured:
                measured[store] |= gains(store, document, queries, catalog, options.plans)

    def line(*cells: str) -> None:
        print("| " + " | ".join(cells) + " |")

    line("Row", "Document", "Kind", *measured)
    line("---:", "---", "---", *("---:" for _ in measured))
    for row, case in enumerate(cases, 1):
        found = [column[case["query"]] for column in measured.values()]
        line(str(row), case["document"], case["kind"], *(f"{gain:,.1f}" if gain else "=" for gain in found))
    joins = [case["query"] for case in cases if case["kind"].startswith("join")]
    line("", "", "Joins, geometric mean",
         *(f"{statistics.geometric_mean(column[query] or 1 for query in joins):.1f}" for column in measured.values()))
    line("", "", "Least gain", *(f"{min(gain or 1 for gain in column.values()):.2f}" for column in measured.values()))


if __name__ == "__main__":
    main()
