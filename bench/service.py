#!/usr/bin/python3
"""Measures the service, logs and start-up, after `make benches`: bench/service.py [rate|memory|log|start]...

Servers listen on loopback, and each load ends by itself. Rates are by CPU time, which other work disturbs less.
"""

from __future__ import annotations

import contextlib
import json
import os
import pathlib
import re
import statistics
import subprocess
import sys
import tempfile
import urllib.request
from typing import Any, Iterator

SOURCE = pathlib.Path(__file__).resolve().parents[1]
PROGRAM = SOURCE / "build/equipath"
CATALOG = SOURCE / "corpora/school/school.catalog"
SERVE = [PROGRAM, "serve", "--port", "0", "--catalog", CATALOG]
JOIN = 'select distinct c.L%d from Courses c, c.Enrolled s, s.Taking t where t.CName = "Course %d"'


@contextlib.contextmanager
def server(command: list[Any]) -> Iterator[tuple[int, str]]:
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
        try:
            assert process.stdout
            yield process.pid, process.stdout.readline().split()[-1] + "/v1/rewrite"
        finally:
            process.terminate()


def cpu_seconds(pid: int) -> float:
    fields = pathlib.Path(f"/proc/{pid}/stat").read_text().split()
    return (int(fields[13]) + int(fields[14])) / os.sysconf("SC_CLK_TCK")


def resident_mib(pid: int) -> float:
    return int(pathlib.Path(f"/proc/{pid}/statm").read_text().split()[1]) * os.sysconf("SC_PAGESIZE") / 2**20


def usage(command: list[Any]) -> tuple[float, float]:
    """CPU seconds and peak MiB, which GNU time reads so that this process's own size does not count."""
    done = subprocess.run(["/usr/bin/time", "-f", "%U %S %M", *command], stdout=subprocess.DEVNULL,
                          stderr=subprocess.PIPE, text=True, check=True)
    user, system, peak = map(float, done.stderr.split()[-3:])
    return user + system, peak / 1024


def rate(folder: pathlib.Path) -> None:
    script = folder / "post.lua"
    script.write_text(f"""
        local requests, n = {{}}, 0
        init = function() for i = 1, 1000 do requests[i] = wrk.format("POST", nil, nil, ('{JOIN}'):format(0, i)) end end
        request = function() n = n % 1000 + 1; return requests[n] end""")
    rates: dict[str, list[tuple[float, float]]] = {"empty handler": [], "cached rewrite": []}
    commands: list[list[Any]] = [[SOURCE / "build/bench/empty_server"], SERVE]
    for _ in range(3):
        for name, command in zip(rates, commands):
            with server(command) as (pid, url):
                text = subprocess.check_output(["wrk", "-t1", "-c8", "-d3s", "-s", script, url], text=True)
                assert "Non-2xx" not in text, text
                [count], [speed] = re.findall(r"(\d+) requests in", text), re.findall(r"Requests/sec: *(\S+)", text)
                rates[name].append((float(speed), int(count) / cpu_seconds(pid)))
    for name, runs in rates.items():
        wall, cpu = map(statistics.median, zip(*runs))
        print(f"{name}: {wall:,.0f} requests a second by wrk; {cpu:,.0f} a CPU-second of the server")


def memory(_: pathlib.Path) -> None:
    """Every query has a shape of its own, so none is cached."""
    with server(SERVE) as (pid, url):
        for batch in range(1000):
            queries = [f'Students[L{batch}_{i} = "{i}"].Name' for i in range(1000)]
            with urllib.request.urlopen(url, json.dumps({"queries": queries}).encode()) as response:
                assert b'"error"' not in response.read()
            if batch % 100 == 99:
                print(f"{(batch + 1) * 1000:,} distinct queries: {resident_mib(pid):.0f} MiB", flush=True)


def log(folder: pathlib.Path) -> None:
    for lines in (500_000, 5_000_000):
        file = folder / "queries.log"
        with file.open("w") as out:
            out.writelines(JOIN % (i * 7919 % 1000, i) + "\n" for i in range(lines))
        for form in (list[str](), ["--json"]):
            seconds, peak = usage([PROGRAM, "log", "--catalog", CATALOG, *form, file])
            print(f"log {' '.join(form):6} {lines:>9,} lines of 1,000 shapes: "
                  f"{lines / seconds:,.0f} a CPU-second, {peak:.0f} MiB")


def start(folder: pathlib.Path) -> None:
    (folder / "empty.smt2").write_text("(set-logic UF)(check-sat)")
    commands = [f"{PROGRAM} implies 'a <= a'", f"cvc5 {folder}/empty.smt2"]
    subprocess.run(["hyperfine", "-N", "-r", "200", "--style", "none", "--export-json", folder / "times", *commands],
                   check=True, stderr=subprocess.DEVNULL)
    for name, result in zip(("equipath", "cvc5"), json.loads((folder / "times").read_text())["results"]):
        print(f"{name} on a trivial question: {1000 * (result['user'] + result['system']):.1f} ms of CPU")


if __name__ == "__main__":
    parts = {part.__name__: part for part in (rate, memory, log, start)}
    if not set(sys.argv[1:]) <= set(parts):
        sys.exit(__doc__)
    for chosen in sys.argv[1:] or parts:
        with tempfile.TemporaryDirectory() as temporary:
            parts[chosen](pathlib.Path(temporary))
