"""Runs the built programs as a user would. Every server listens on loopback, and ends with its test."""

from __future__ import annotations

import http.client
import json
import os
import pathlib
import signal
import socket
import subprocess
import tempfile
import time
import unittest
from typing import Any, Callable

SOURCE = pathlib.Path(__file__).resolve().parents[3]
BUILD = pathlib.Path(os.environ.get("EQUIPATH_BUILD", SOURCE / "build"))
PROGRAM = BUILD / "equipath"
SCHOOL = SOURCE / "corpora/school"
CATALOG = SCHOOL / "school.catalog"
Q1 = (SCHOOL / "queries/q1.oql").read_text().strip()
Q2 = (SCHOOL / "queries/q2.oql").read_text().strip()
# So that a busy machine changes no plan.
XSD = "<schema xmlns='http://www.w3.org/2001/XMLSchema'>{}</schema>"
PATIENT = ("--budget", "10000")


def run(*words: Any, text: str = "", **options: Any) -> subprocess.CompletedProcess[str]:
    return subprocess.run([str(word) for word in words], input=text, capture_output=True, text=True,
                          errors="replace", timeout=300, **options)


def equipath(*words: Any, text: str = "") -> subprocess.CompletedProcess[str]:
    return run(PROGRAM, *words, text=text)


def free_port() -> int:
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return int(probe.getsockname()[1])


def accepts(port: int) -> bool:
    with socket.socket() as probe:
        return probe.connect_ex(("127.0.0.1", port)) == 0


def wait_until(condition: Callable[[], Any], seconds: float = 120) -> None:
    deadline = time.monotonic() + seconds
    while not condition():
        assert time.monotonic() < deadline, "it did not happen in time"
        time.sleep(0.02)


def end_group(process: subprocess.Popen[Any]) -> None:
    try:
        os.killpg(process.pid, signal.SIGKILL)
    except ProcessLookupError:
        pass
    with process:  # closes its pipes, and waits
        pass


class Case(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = pathlib.Path(self.enterContext(tempfile.TemporaryDirectory()))

    def file(self, name: str, content: str | bytes) -> pathlib.Path:
        path = self.folder / name
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return path

    def start(self, *words: Any, **options: Any) -> subprocess.Popen[str]:
        process = subprocess.Popen([str(word) for word in words], start_new_session=True, text=True, **options)
        self.addCleanup(end_group, process)
        return process

    def output(self, done: subprocess.CompletedProcess[str], status: int = 0) -> str:
        self.assertEqual(done.returncode, status, done.stdout + done.stderr)
        return done.stdout

    def outside_data(self, name: str) -> pathlib.Path:
        path = SOURCE.parent / "shared/data" / name
        if not path.exists():
            self.skipTest(f"{path} is absent")
        return path

    def discovered(self) -> pathlib.Path:
        return self.file("school.catalog", self.output(equipath("discover", SCHOOL / "school.xml")))


class Server:
    def __init__(self, case: Case, *options: Any, settings: str = "") -> None:
        self.log = case.folder / f"server-{time.monotonic_ns()}.log"
        if settings:
            options += ("--config", case.file("server.toml", settings))
        with self.log.open("w") as log:
            self.process = case.start(PROGRAM, "serve", "--port", 0, *options, stdout=subprocess.PIPE, stderr=log)
        assert self.process.stdout
        line = self.process.stdout.readline()
        assert line, self.log.read_text()
        self.url = line.split()[-1]
        self.port = int(self.url.rsplit(":", 1)[1])

    def send(self, method: str, path: str, body: Any = None, headers: dict[str, str] = {}) -> tuple[int, Any]:
        return send(self.port, method, path, body, headers)

    def post(self, command: str, **fields: Any) -> Any:
        status, reply = self.send("POST", f"/v1/{command}", json.dumps({"budget_ms": 10000, **fields}))
        assert status == 200, reply
        return reply

    def metric(self, name: str) -> float:
        lines = self.send("GET", "/metrics")[1].splitlines()
        return sum(float(line.split()[-1]) for line in lines if line.startswith(name))

    def events(self, name: str) -> list[Any]:
        events = [json.loads(line) for line in self.log.read_text().split("\n")[:-1]]
        return [event for event in events if event["event"] == name]


def send(port: int, method: str, path: str, body: Any = None, headers: dict[str, str] = {}) -> tuple[int, Any]:
    connection = http.client.HTTPConnection("127.0.0.1", port, timeout=60)
    try:
        connection.request(method, path, body.encode() if isinstance(body, str) else body, headers)
        response = connection.getresponse()
        text = response.read().decode()
        return response.status, json.loads(text) if "json" in response.getheader("Content-Type", "") else text
    finally:
        connection.close()
