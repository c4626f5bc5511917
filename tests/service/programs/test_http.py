from __future__ import annotations

import concurrent.futures
import gzip
import json
import os
import signal
import socket
import threading
from typing import Callable

import jsonschema
from harness import (CATALOG, Q1, Q2, SOURCE, Case, Server, accepts, equipath, free_port, run, send,
                     wait_until)

# Thirteen pigeons in twelve holes: true, and beyond any budget here.
HOLES, PIGEONS = range(12), range(13)
HARD = {
    "catalog_text": "".join(f"require {' or '.join(f'is P{p}H{h}' for h in HOLES)};" for p in PIGEONS),
    "constraint": "require " + " or ".join(
        f"(is P{p}H{h} and is P{q}H{h})" for h in HOLES for p in PIGEONS for q in range(p)),
}


def statuses_during(port: int, action: Callable[[], None]) -> list[int]:
    """Four clients ask for as long as the action takes, and for a little before and after it."""
    statuses: list[int] = []
    stop = threading.Event()

    def ask() -> None:
        while not stop.is_set() and len(statuses) < 200_000:
            try:
                statuses.append(send(port, "POST", "/v1/rewrite", Q1)[0])
            except OSError:
                statuses.append(0)

    with concurrent.futures.ThreadPoolExecutor() as pool:
        clients = [pool.submit(ask) for _ in range(4)]
        try:
            wait_until(lambda: len(statuses) > 100)
            action()
            so_far = len(statuses)
            wait_until(lambda: len(statuses) > so_far + 200)
        finally:
            stop.set()
        for client in clients:
            client.result()
    return statuses


class Interface(Case):
    def test_replies_are_as_the_openapi_document_says(self) -> None:
        server = Server(self, "--catalog", CATALOG)
        document = server.send("GET", "/openapi.json")[1]

        def validate(value: object, holder: dict[str, dict[str, dict[str, dict[str, object]]]]) -> None:
            schema = holder["content"]["application/json"]["schema"]
            jsonschema.validate(value, {**schema, "components": document["components"]})

        proved = server.post("rewrite", query=Q1, certificate=True)
        for command, body, expected in [
            ("rewrite", {"query": Q1, "lang": "oql", "catalog": "school", "certificate": True, "explain": True}, 200),
            ("rewrite", {"queries": [Q1, "a[", {"query": "//a", "target": "basex"}]}, 200),
            ("rewrite", {"query": "a["}, 400),
            ("implies", {"constraint": "Students.Taking <= Courses", "explain": True}, 200),
            ("contained", {"left": "/a/b", "right": "/a/c", "catalog_text": "", "show": "dot"}, 200),
            ("equivalent", {"left": "a*", "right": "a+ | ()", "budget_ms": 0}, 200),
            ("verify", {"reply": proved}, 200),
        ]:
            operation = document["paths"][f"/v1/{command}"]["post"]
            validate(body, operation["requestBody"])
            status, reply = server.send("POST", f"/v1/{command}", json.dumps(body))
            self.assertEqual(status, expected, reply)
            validate(reply, operation["responses"][str(status)])
        for path, methods in document["paths"].items():
            self.assertEqual(server.send("GET", path)[0], 200 if "get" in methods else 405)
        validate(server.send("GET", "/v1/catalogs")[1], document["paths"]["/v1/catalogs"]["get"]["responses"]["200"])

    def test_other_literals_cost_no_proof(self) -> None:
        server = Server(self, "--catalog", CATALOG)
        self.assertNotIn("certificate", server.post("rewrite", query=Q1))
        reply = server.post("rewrite", query=Q1.replace("Chem3", "Art"))
        self.assertEqual((reply["query"], reply["cached"]), (Q2.replace("Chem3", "Art"), True))
        self.assertEqual(server.metric("equipath_plan_cache_hits_total"), 1)
        self.assertEqual(server.metric('equipath_requests_total{route="/v1/rewrite",status="200"}'), 2)
        wait_until(lambda: len(server.events("request")) >= 2)
        self.assertEqual(server.events("request")[0]["path"], "/v1/rewrite")

    def test_a_bad_query_in_a_batch_fails_alone(self) -> None:
        results = Server(self, "--catalog", CATALOG).post("rewrite", queries=[Q1, "a[", 7, Q1])["results"]
        self.assertEqual([result.get("query") for result in results], [Q2, None, None, Q2])
        self.assertEqual(results[1]["error"]["column"], 3)

    def test_bad_requests(self) -> None:
        server = Server(self, "--catalog", CATALOG, "--catalog", self.file("other.catalog", "a <= b;"))
        self.assertEqual(server.post("rewrite", query="a.c | b.c", catalog="other")["query"], "b.c")
        for body, message in [
            (b"a", "other, school"), (b'{"query": "a", "catalog": "schol"}', "did you mean 'school'"),
            (b'{"query": "a", "catalog": "other", "budget": 1}', "budget_ms"), (b'{"query": ', "JSON"),
            (b'{"query": 1, "catalog": "other"}', "string"), (b'{"catalog": "other"}', "needs 'query'"),
        ]:
            status, reply = server.send("POST", "/v1/rewrite", body)
            self.assertEqual(status, 400)
            self.assertIn(message, reply["error"]["message"])
        self.assertEqual(server.send("POST", "/v1/rewrite?catalog=other", b"a\xff")[0], 400)
        self.assertEqual(server.send("POST", "/v1/rewrite?catalog=other")[0], 400)
        self.assertEqual(server.send("POST", "/v1/rewrite", "a", {"Content-Type": "multipart/form-data"})[0], 415)

    def test_no_request_reads_a_file(self) -> None:
        server = Server(self)
        dtd = self.file("own.dtd", "<!ELEMENT own EMPTY>")
        xsd = '<schema xmlns="http://www.w3.org/2001/XMLSchema">{}</schema>'
        included = self.file("own.xsd", xsd.format('<element name="own"/>'))
        for fields in ({"catalog": str(CATALOG)},
                       {"catalog_text": f'<!ENTITY % e SYSTEM "{dtd}"> %e;'},
                       {"catalog_text": xsd.format(f'<include schemaLocation="{included}"/>')}):
            self.assertEqual(server.send("POST", "/v1/rewrite", json.dumps({"query": "/own", **fields}))[0], 400)
        for command in ("run", "check", "discover", "log"):
            self.assertEqual(server.send("POST", f"/v1/{command}", str(dtd))[0], 404)


class Limits(Case):
    def test_large_bodies_get_413_however_they_come(self) -> None:
        server = Server(self)
        large = b"a" + b" " * (4 << 20)
        self.assertEqual(server.send("POST", "/v1/rewrite", large[:-1])[0], 200)
        self.assertEqual(server.send("POST", "/v1/rewrite", large)[0], 413)
        self.assertEqual(server.send("POST", "/v1/rewrite", iter([large[:9], large[9:]]))[0], 413)
        zipped = {"Content-Encoding": "gzip"}
        self.assertEqual(server.send("POST", "/v1/rewrite", gzip.compress(large), zipped)[0], 413)
        self.assertEqual(server.send("POST", "/v1/rewrite", gzip.compress(b"a"), zipped)[1]["query"], "a")
        self.assertEqual(server.send("POST", "/v1/rewrite", iter([b"a", b"/b"]))[1]["query"], "a/b")
        done = run("curl", "-s", "-w", "%{http_code}", "--data-binary", f"@{self.file('large', large)}",
                   f"{server.url}/v1/rewrite")
        self.assertRegex(done.stdout, '"limit".*413$')

    def test_a_refused_body_is_not_a_request(self) -> None:
        inner = b"GET /healthz HTTP/1.1\r\n\r\n"
        with socket.create_connection(("127.0.0.1", Server(self).port)) as client:
            client.sendall(b"POST /none HTTP/1.1\r\nContent-Length: %d\r\n\r\n%s" % (len(inner), inner))
            with client.makefile("rb") as replies:
                self.assertEqual(replies.read().count(b"HTTP/1.1"), 1)

    def test_idle_connections_and_a_hard_question_stall_nobody(self) -> None:
        server = Server(self, settings="[limits]\nbudget_ms = 2000")
        for i in range(150):
            client = self.enterContext(socket.create_connection(("127.0.0.1", server.port)))
            client.sendall(b"POST /v1/rew" if i % 2 else b"")
        with concurrent.futures.ThreadPoolExecutor() as pool:
            hard = pool.submit(server.post, "implies", **HARD, budget_ms=10**9)
            for _ in range(10):
                server.post("rewrite", query="a")
            self.assertFalse(hard.done())
            self.assertEqual(hard.result()["verdict"], "unknown")

    def test_overload_gets_503(self) -> None:
        server = Server(self, settings="[limits]\nactive_requests = 1\nwait_ms = 0")
        with concurrent.futures.ThreadPoolExecutor() as pool:
            body = json.dumps({**HARD, "budget_ms": 1000})
            both = [pool.submit(server.send, "POST", "/v1/implies", body) for _ in range(2)]
            self.assertEqual(next(concurrent.futures.as_completed(both)).result()[0], 503)
            self.assertEqual(server.send("GET", "/healthz")[0], 200)
        server.post("rewrite", query="a")

    def test_slow_clients_are_dropped(self) -> None:
        server = Server(self, settings="[limits]\nidle_ms = 100\ntransfer_ms = 100")
        for sent in (b"", b"POST /v1/rewrite HTTP/1.1\r\nContent-Length: 9\r\n\r\na"):
            with socket.create_connection(("127.0.0.1", server.port), timeout=30) as client:
                client.sendall(sent)
                self.assertNotIn(b"200 OK", client.recv(4096))


class Operation(Case):
    def test_reload_drops_no_request_and_survives_a_broken_catalog(self) -> None:
        catalog = self.file("c.catalog", "")
        server = Server(self, "--catalog", catalog)
        self.assertFalse(server.post("rewrite", query=Q1)["changed"])

        def reload(text: str, event: str) -> None:
            catalog.write_text(text)
            server.process.send_signal(signal.SIGHUP)
            wait_until(lambda: server.events(event))

        self.assertEqual(set(statuses_during(server.port, lambda: reload(CATALOG.read_text(), "reloaded"))), {200})
        reload("a <= ;", "reload_failed")
        self.assertEqual(server.post("rewrite", query=Q1)["query"], Q2)
        self.assertIn("c.catalog:1:6", server.send("GET", "/v1/catalogs")[1]["catalogs"][0]["reload_error"])

    def test_sigterm_finishes_the_request_under_way(self) -> None:
        server = Server(self)
        self.enterContext(socket.create_connection(("127.0.0.1", server.port)))
        with socket.create_connection(("127.0.0.1", server.port)) as client:
            client.sendall(b"POST /v1/rewrite HTTP/1.1\r\nContent-Length: 3\r\n\r\na")
            server.process.terminate()
            wait_until(lambda: server.events("draining") and not accepts(server.port))
            client.sendall(b"/b")
            self.assertIn(b'"query":"a/b"', client.recv(4096))
        self.assertEqual(server.process.wait(30), 0)

    def test_bad_settings_and_a_taken_port_are_status_2(self) -> None:
        done = equipath("serve", "--port", Server(self, "--config", SOURCE / "config/server.toml").port)
        self.assertEqual((done.returncode, "taken" in done.stderr), (2, True))
        for text, message in [("prot = 1", "1:1: error: unknown setting 'prot'; did you mean 'port'"),
                              ("\nport = 'x'", "2:8: error: port must be"), ("port = ", "1:"),
                              ("[tls]\nkey = 'k'", "both"), ("[catalogs.a]\nfiles = ['absent']", "absent")]:
            done = equipath("serve", "--config", self.file("bad.toml", text))
            self.output(done, 2)
            self.assertIn(message, done.stderr)

    def test_token_and_tls(self) -> None:
        self.output(run("openssl", "req", "-x509", "-newkey", "ed25519", "-nodes", "-subj", "/CN=test", "-addext",
                        "subjectAltName=IP:127.0.0.1", "-keyout", "key.pem", "-out", "cert.pem", cwd=self.folder))
        self.file("token", "sesame\n")
        server = Server(self, settings="token_file = 'token'\n[tls]\ncertificate = 'cert.pem'\nkey = 'key.pem'")

        def status(path: str, *options: str) -> str:
            return run("curl", "-s", "-w", "%{http_code}", "--cacert", self.folder / "cert.pem", *options,
                       server.url + path).stdout[-3:]

        self.assertEqual(status("/healthz"), "200")
        self.assertEqual(status("/metrics"), "401")
        for token, expected in (("sesame", "200"), ("sesamo", "401"), ("sesam", "401"), ("", "401")):
            self.assertEqual(status("/v1/rewrite", "-d", "a", "-H", f"Authorization: Bearer {token}"), expected)

    def test_haproxy_loses_no_request_when_a_replica_stops(self) -> None:
        for ending in (signal.SIGTERM, signal.SIGKILL):
            first, second = (Server(self, "--catalog", CATALOG) for _ in range(2))
            port = free_port()
            ports = {"EQUIPATH_PORT": port, "EQUIPATH_FIRST_PORT": first.port, "EQUIPATH_SECOND_PORT": second.port}
            self.start("/usr/sbin/haproxy", "-q", "-db", "-f", SOURCE / "config/haproxy.cfg",
                       env={**os.environ, **{name: str(value) for name, value in ports.items()}})
            wait_until(lambda: accepts(port))

            def stop() -> None:
                self.assertGreater(first.metric('equipath_requests_total{route="/v1/rewrite"'), 0)
                first.process.send_signal(ending)
                first.process.wait(30)

            self.assertEqual(set(statuses_during(port, stop)), {200})
