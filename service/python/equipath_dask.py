#!/usr/bin/python3
"""Runs `equipath log` over the workers of a Dask scheduler, and prints what one process would.

    equipath-dask --scheduler tcp://127.0.0.1:8786 big.log -- --catalog auction.catalog --report report.html

What follows -- goes to `equipath log`. Each worker needs the program and the files at the same paths.
"""

from __future__ import annotations

import argparse
import os
import subprocess
import sys
import tempfile
from typing import Iterator

from distributed import Client, KilledWorker

# These belong to the merge alone.
FINAL_OPTIONS = ("--report", "--data", "--top")


def partitions(files: list[str], size: int) -> Iterator[tuple[str, str]]:
    """Ranges of bytes. For a log that cannot be split, `equipath log` gives all of it to the first."""
    for file in files:
        for start in range(0, max(os.path.getsize(file), 1), size):
            yield file, f"{start}:{start + size}"


def worker_options(options: list[str]) -> list[str]:
    return [word for before, word in zip(["", *options], options)
            if word.split("=")[0] not in (*FINAL_OPTIONS, "--summary") and before not in FINAL_OPTIONS]


def summarize(command: list[str], folder: str) -> tuple[int, bytes]:
    done = subprocess.run(command, cwd=folder, capture_output=True)
    if not done.stdout.startswith(b'{"version"'):
        raise RuntimeError(done.stderr.decode(errors="replace").strip() or f"status {done.returncode}")
    return done.returncode, done.stdout


def run(arguments: argparse.Namespace, options: list[str]) -> int:
    command = [arguments.program, "log", "--summary", "--threads", "1", *worker_options(options)]
    commands = [[*command, "--bytes", part, "--", file]
                for file, part in partitions(arguments.files, arguments.partition_bytes)]
    with tempfile.TemporaryDirectory() as folder:
        names: list[str] = []
        status = 0
        with Client(arguments.scheduler) as client:
            # Dask runs the parts of a lost worker again elsewhere.
            futures = client.map(summarize, commands, folder=os.getcwd(), pure=False, retries=2)
            while futures:
                part_status, summary = futures.pop(0).result()
                status = max(status, part_status)
                names.append(os.path.join(folder, str(len(names))))
                with open(names[-1], "wb") as file:
                    file.write(summary)
        return subprocess.run([arguments.program, "log", "--merge", *options, *names]).returncode or status


def main(words: list[str]) -> int:
    split = words.index("--") if "--" in words else len(words)
    parser = argparse.ArgumentParser(prog="equipath-dask", description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("files", nargs="+", metavar="FILE")
    parser.add_argument("--scheduler", required=True, help="its address")
    parser.add_argument("--program", default="equipath", help="where equipath is (on the PATH)")
    parser.add_argument("--partition-bytes", type=int, default=64 << 20, help="the size of a part (64 MiB)")
    arguments = parser.parse_args(words[:split])
    options = words[split + 1:]
    if arguments.partition_bytes < 1:
        parser.error("--partition-bytes must be positive")
    if "--json" in options:
        parser.error("it merges summaries, so it has no line for each query; --summary gives JSON")
    try:
        return run(arguments, options)
    except (OSError, RuntimeError, KilledWorker) as error:
        print(f"equipath-dask: {error}", file=sys.stderr)
        return 2


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
