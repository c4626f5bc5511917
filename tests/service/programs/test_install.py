"""A first build, and the Debian package outside the checkout. `make check-fetch` tries FetchContent, slowly."""

import os

from harness import BUILD, Q1, Q2, SOURCE, Case, run


class Package(Case):
    def test_the_program_and_its_clients_run_the_main_job(self) -> None:
        self.output(run("cpack", "-B", self.folder / "package", cwd=BUILD))
        [package] = (self.folder / "package").glob("*.deb")
        self.assertIn("libtbb", self.output(run("dpkg-deb", "--field", package, "Depends")))
        self.output(run("dpkg-deb", "--extract", package, self.folder))
        usr = self.folder / "usr"
        catalog = usr / "share/equipath/school/school.catalog"
        self.assertEqual(self.output(run(usr / "bin/equipath", "rewrite", "--catalog", catalog, Q1)).strip(), Q2)
        self.assertIn("is empty", run(usr / "bin/equipath", "serve", "--config",
                                      self.folder / "etc/equipath/server.toml", "--host", "").stderr)
        self.assertNotRegex("".join(file.read_text() for file in (usr / "include/equipath").iterdir()), "boost|tbb")

        unit = (usr / "lib/systemd/system/equipath@.service").read_text().replace("=/usr/", f"={usr}/")
        done = run("systemd-analyze", "verify", self.file("equipath@8081.service", unit))
        self.assertEqual((done.returncode, done.stderr), (0, ""))

        client = SOURCE / "tests/service/client"
        self.output(run("cmake", "-S", client, "-B", self.folder / "client", f"-DCMAKE_PREFIX_PATH={usr}"))
        self.output(run("cmake", "--build", self.folder / "client"))
        self.assertEqual(self.output(run(self.folder / "client/client", catalog, Q1)).strip(), Q2)

        [description] = usr.rglob("equipath.pc")
        env = {**os.environ, "PKG_CONFIG_PATH": str(description.parent), "LD_LIBRARY_PATH": str(description.parents[1])}
        flags = self.output(run("pkg-config", "--cflags", "--libs", "equipath", env=env)).split()
        self.output(run("cc", "-std=c99", "-Wall", "-Werror", client / "client.c", "-o", self.folder / "c", *flags))
        self.assertEqual(self.output(run(self.folder / "c", catalog, Q1, env=env)).strip(), Q2)


class FirstBuild(Case):
    def test_the_program_is_configured_without_what_only_tests_and_benchmarks_need(self) -> None:
        absent = [f"-DCMAKE_DISABLE_FIND_PACKAGE_{name}=ON" for name in ("Catch2", "benchmark")]
        self.output(run("cmake", "-G", "Ninja", "-S", SOURCE, "-B", self.folder, *absent))
        targets = self.output(run("ninja", "-C", self.folder, "-t", "targets", "all"))
        self.assertIn("\nequipath: ", targets)
        self.assertNotIn("model_tests", targets)
