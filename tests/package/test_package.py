"""The library as others get it. Usage: test_package.py BUILD CMAKE COMPILER EIGEN BOOST [tests]"""

import os
import re
import shutil
import subprocess
import sys
import tarfile
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD, CMAKE, COMPILER, EIGEN, BOOST = sys.argv[1:6]
COMPONENTS = [name for name in os.environ.get("LBT_COMPONENTS", "").split(",")
              if name not in ("", "gzip", "xz")]  # those two are the programs' alone
INCLUDES = [f"-I{ROOT / 'include'}", f"-I{EIGEN}", f"-idirafter{BOOST}"]
HOST = ROOT / "examples" / "compose" / "host_generator"


class Package(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def call(self, *words, cwd=None):
        result = subprocess.run(list(map(str, words)), cwd=cwd or self.folder, text=True,
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        self.assertEqual(result.returncode, 0, result.stdout)
        return result.stdout

    def build(self, source, *options, name=""):
        prefix = name and name + "_"
        shutil.copytree(source, self.folder / f"{prefix}project")
        self.call(CMAKE, "-S", f"{prefix}project", "-B", f"{prefix}build",
                  f"-DCMAKE_CXX_COMPILER={COMPILER}", *options)
        self.call(CMAKE, "--build", f"{prefix}build")

    def test_find_package_after_an_install_that_was_moved(self):
        self.call(CMAKE, "--install", BUILD, "--prefix", "installed")
        prefix = (self.folder / "installed").rename(self.folder / "moved")
        self.build(HOST, f"-DCMAKE_PREFIX_PATH={prefix}")
        self.assertIn("partons after 2 fm", self.call("build/host_generator"))
        self.build(HOST.with_name("cxx17_host"), f"-DCMAKE_PREFIX_PATH={prefix}", name="old")
        self.assertIn("carry 100 GeV", self.call("old_build/cxx17_host"))
        self.call(prefix / "bin/lbt-run", "--events=1")
        self.assertLessEqual({"collide.ini", "dijets.cmnd"}, {*os.listdir(prefix / "share/lbt")})
        self.assertIn("gg_gg", self.call(prefix / "bin/lbt-rates", "--energy=1", "--temperature=1"))

    def test_own_program_runs_in_two_jobs_that_are_merged_and_drawn(self):
        self.call(CMAKE, "--install", BUILD, "--prefix", "installed")
        prefix = (self.folder / "installed").rename(self.folder / "moved")
        if not list(prefix.rglob("*lbt_program.*")) or "fastjet" not in COMPONENTS:
            self.skipTest("built without lbt::program or FastJet")
        shutil.copy(HOST.with_name("kicks.hpp"), self.folder)
        self.build(HOST.with_name("own_program"), f"-DCMAKE_PREFIX_PATH={prefix}")
        run = ["build/own_program", "--kick-density=4"] + (
            ["--config", prefix / "share/lbt/collide.ini"] if "pythia" in COMPONENTS
            else ["--energy=150", "--time=2"])
        for first in (0, 50):
            self.call(*run, "--events=50", f"--first-event={first}", f"--summary={first}.json")
        merged = self.call(prefix / "bin/lbt-merge", "0.json", "50.json", "--summary=whole.json")
        table = re.search(r"acoplanarity/angle: .*\n.*\n(.* to .*\n){6}", merged)[0]
        self.assertIn(table, self.call(*run, "--events=100"))
        for python in filter(None, [os.environ.get("LBT_PLOT_PYTHON")]):
            self.call(python, "-B", prefix / "share/lbt/figures/draw.py", "whole.json")
            self.assertEqual((self.folder / "whole.png").read_bytes()[1:4], b"PNG")

    def test_a_cpack_archive_with_its_components(self):
        self.call(Path(CMAKE).with_name("cpack"), "-B", ".",
                  "--config", f"{BUILD}/CPackConfig.cmake")
        with tarfile.open(next(self.folder.glob("lbt-*.tar.gz"))) as archive:
            archive.extractall(self.folder / "unpacked")
        prefix = next((self.folder / "unpacked").iterdir())
        self.build(ROOT / "tests" / "package" / "all_headers", f"-DCMAKE_PREFIX_PATH={prefix}",
                   f"-DCOMPONENTS={';'.join(COMPONENTS)}")
        self.call("build/two_units")

    def test_fetch_content_builds_nothing_of_ours_and_needs_no_fastjet(self):
        origin = self.folder / "origin"
        for folder in ("cmake", "include", "examples", "tests"):
            shutil.copytree(ROOT / folder, origin / folder)
        shutil.copy(ROOT / "CMakeLists.txt", origin)
        for step in (["init"], ["checkout", "-b", "main"], ["add", "."], ["commit", "-m", "lbt"]):
            self.call("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid",
                      "-c", "commit.gpgsign=false", *step, cwd=origin)
        self.build(HOST, f"-DLBT_GIT_URL={origin.as_uri()}", "-DLBT_WITH_FASTJET=OFF",
                   "-DCMAKE_EXPORT_COMPILE_COMMANDS=ON")
        self.call("build/host_generator")
        commands = (self.folder / "build" / "compile_commands.json").read_text()
        self.assertEqual(commands.count('"command"'), 1)
        self.assertNotIn("-W", commands)

    def test_a_bare_include_path(self):
        shutil.copytree(ROOT / "include", self.folder / "include")
        self.call(COMPILER, "-std=c++20", "-Iinclude", f"-I{EIGEN}", f"-idirafter{BOOST}",
                  ROOT / "examples" / "compose" / "minimal.cpp", "-o", "minimal")
        self.call("./minimal")

    def test_nan_is_refused_under_fast_math(self):
        self.call(COMPILER, "-std=c++20", "-Ofast", *INCLUDES,
                  ROOT / "tests" / "package" / "fast_math.cpp", "-o", "fast_math")
        self.call("./fast_math")

    def test_cxx17_gives_one_error(self):
        """Every header must lead to the check before any code of its own."""
        include = ROOT / "include"
        checked = {"lbt/core/detail/standard.hpp"}
        waiting = {str(path.relative_to(include)): re.findall(r"<(lbt/.+)>", path.read_text())
                   for path in include.rglob("*.hpp")}
        while found := {name for name in waiting.keys() - checked if checked & {*waiting[name]}}:
            checked |= found
        self.assertEqual(waiting.keys() - checked, set())

        for header in ("lbt.hpp", "core/units.hpp", "io/event_reader.hpp"):
            result = subprocess.run([COMPILER, "-std=c++17", *INCLUDES, "-fsyntax-only", "-xc++",
                                     include / "lbt" / header], text=True, capture_output=True)
            errors = [line for line in result.stderr.splitlines() if "error:" in line]
            self.assertEqual(len(errors), 1, result.stderr)
            self.assertIn("needs C++20", errors[0])

    def test_eigen_from_3_4_on_is_accepted(self):
        """The stand-ins refuse every request for a version, as Eigen 5 refuses one for 3.4."""
        self.call(CMAKE, "--install", BUILD, "--prefix", "installed")
        for version, status in (("5.0.1", 0), ("3.3.9", 1)):
            eigen = self.folder / version
            eigen.mkdir()
            (eigen / "Eigen3Config.cmake").write_text(
                "add_library(Eigen3::Eigen INTERFACE IMPORTED)")
            (eigen / "Eigen3ConfigVersion.cmake").write_text(f"set(PACKAGE_VERSION {version})")
            for source in (ROOT, HOST):
                result = subprocess.run(
                    [CMAKE, "-S", source, "-B", eigen / source.name, f"-DEigen3_DIR={eigen}",
                     f"-DCMAKE_CXX_COMPILER={COMPILER}", "-DLBT_WITH_MPI=OFF",
                     f"-DCMAKE_PREFIX_PATH={self.folder / 'installed'}",
                     *(f"-DLBT_BUILD_{part}=OFF" for part in ("PROGRAMS", "EXAMPLES", "TESTS"))],
                    text=True, capture_output=True)
                self.assertEqual(result.returncode, status, result.stderr)
                self.assertIn(f"Eigen3_DIR:UNINITIALIZED={eigen}",
                              (eigen / source.name / "CMakeCache.txt").read_text())


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1] + sys.argv[6:])
