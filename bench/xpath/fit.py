#!/usr/bin/python3
"""Times the queries of training.tsv on the four stores, and fits the [nanoseconds] of config/cost/*.toml.

Needs the targets bench_xpath_store and bench_xpath_work.
"""

import argparse
import json
import math
import statistics
import subprocess
from pathlib import Path

from stores import BUILD, DOCUMENTS, PROJECT, STORES, Store

Work = dict[str, float]
# No unit of work is quite free, or the rewriter would see nothing wrong in any amount of it.
LEAST_NANOSECONDS = {"merge": 0.0, "pair": 0.1, "rewind": 0.0, "gather": 0.0, "page": 0.0, "query": 500.0}
LEAST_OTHERWISE = 1.0


def training_queries() -> dict[str, list[str]]:
    queries: dict[str, list[str]] = {}
    for line in Path(__file__).with_name("training.tsv").read_text().splitlines():
        document, query = line.split("\t")
        queries.setdefault(document, []).append(query)
    return queries


def measure(queries: dict[str, list[str]]) -> dict[str, dict[str, float]]:
    """Microseconds, by `document<TAB>query` and store."""
    times: dict[str, dict[str, float]] = {}
    for name in STORES:
        for document, texts in queries.items():
            with Store(name, DOCUMENTS[document]) as store:
                for query, timing in store.best_times(texts, rounds=2).items():
                    times.setdefault(f"{document}\t{query}", {})[name] = timing.micros
    return times


def expected_work(queries: dict[str, list[str]]) -> dict[str, dict[str, Work]]:
    work = {}
    for document, texts in queries.items():
        lines = subprocess.run([BUILD / "bench" / "xpath_work", DOCUMENTS[document]], input="\n".join(texts),
                               capture_output=True, text=True, check=True).stdout.splitlines()
        work.update({f"{document}\t{query}": dict(zip(STORES, json.loads(line)))
                     for query, line in zip(texts, lines)})
    return work


def predict(weights: Work, work: Work) -> float:
    return sum(weights[unit] * work[unit] for unit in weights) / 1000


def fit(samples: list[tuple[Work, float]]) -> Work:
    """Coordinate descent on the logarithm of the error, with a loss that outliers cannot dominate."""
    units = [unit for unit in samples[0][0] if any(work[unit] for work, _ in samples)]
    weights = {unit: max(LEAST_NANOSECONDS.get(unit, 10.0), 0.01) for unit in units}
    for sweep in range(200):
        stride = 1 + 0.98 ** sweep
        for unit in units:
            rest = [predict(weights, work) - weights[unit] * work[unit] / 1000 for work, _ in samples]

            def loss(weight: float) -> float:
                return sum(math.hypot(0.2, math.log((other + weight * work[unit] / 1000) / micros))
                           for other, (work, micros) in zip(rest, samples))

            least = LEAST_NANOSECONDS.get(unit, LEAST_OTHERWISE)
            weights[unit] = min((weights[unit], weights[unit] * stride, max(least, weights[unit] / stride)), key=loss)
    return weights


def write_profile(store: str, weights: Work, error: float) -> None:
    file = PROJECT / "config" / "cost" / f"{store}.toml"
    head = file.read_text().partition("[nanoseconds]\n")[0]
    lines = "".join(f"{unit} = {weight:.2f}\n" for unit, weight in weights.items())
    file.write_text(f"{head}[nanoseconds]\n{lines}\n[fit]\ntypical_error = {error:.2f}\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--times", type=Path, help="keeps the measurements, and reuses them if it exists")
    parser.add_argument("--worst", type=int, default=0, help="shows this many of the worst predictions")
    options = parser.parse_args()
    queries = training_queries()
    times = json.loads(options.times.read_text()) if options.times and options.times.exists() else measure(queries)
    if options.times:
        options.times.write_text(json.dumps(times))
    work = expected_work(queries)
    for store in STORES:
        samples = {key: (work[key][store], times[key][store]) for key in work if store in times.get(key, {})}
        weights = fit(list(samples.values()))
        errors = {key: abs(math.log(predict(weights, units) / micros)) for key, (units, micros) in samples.items()}
        deciles = [math.exp(error) for error in statistics.quantiles(errors.values(), n=10)]
        write_profile(store, weights, deciles[4])
        print(f"{store}: {len(samples)} queries, off by a factor of {deciles[4]:.2f} at the median, "
              f"{deciles[8]:.2f} at the 90th percentile")
        for key in sorted(errors, key=lambda key: -errors[key])[:options.worst]:
            print(f"  predicted {predict(weights, samples[key][0]):9.0f} us, took {samples[key][1]:9.0f}: {key}")


if __name__ == "__main__":
    main()
