from harness import CATALOG, SOURCE, Case, Server, run


class Playground(Case):
    def test_in_chromium(self) -> None:
        server = Server(self, "--catalog", CATALOG, settings="[limits]\nwait_ms = 10000")
        self.output(run("node", SOURCE / "tests/service/programs/playground.mjs", server.url, self.folder))
