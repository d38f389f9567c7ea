"""CMake's search for Pythia, and need_pythia, on stand-ins. Usage: test_finding_pythia.py CMAKE"""

import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
CMAKE = sys.argv[1]
# It searches only where it is told, so that this machine's own Pythia stays out.
PROJECT = f"""
cmake_minimum_required(VERSION 3.21)
project(search NONE)
set(CMAKE_FIND_USE_CMAKE_SYSTEM_PATH OFF)
include("{ROOT}/cmake/Dependencies.cmake")
lbt_find_pythia()
message("found: ${{includes}};${{libraries}};${{definitions}}")
"""


class FindingPythia(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name).resolve()
        self.write("CMakeLists.txt", PROJECT)
        (self.folder / "path").mkdir()
        for tool in ("make", "mkdir", "dirname", "basename", "uname", "touch", "tr"):
            (self.folder / "path" / tool).symlink_to(shutil.which(tool) or "/usr/bin/true")

    def write(self, name, text=""):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        path.chmod(0o755)

    def pythia(self, prefix, version="8.312", data="share/Pythia8/xmldoc"):
        self.write(f"{prefix}/include/Pythia8/Pythia.h", f"#define PYTHIA_VERSION {version}\n")
        self.write(f"{prefix}/lib/libpythia8.a")
        self.write(f"{prefix}/{data}/ParticleData.xml")
        return str(self.folder / prefix)

    def call(self, *words, **environment):
        environment.setdefault("PATH", f"{self.folder}/path:{self.folder}/own/bin")
        return subprocess.run(words, cwd=self.folder, env=environment, text=True,
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)

    def search(self, *options, **environment):
        return self.call(CMAKE, "-S.", "-Bbuild", *options, **environment).stdout

    def need(self, **environment):
        # The system's own folders may hold a Pythia too.
        return self.call("/bin/sh", "-euc", f'. "{ROOT}/cmake/packages.sh"; has_header() '
                         '{ false; }; need_pythia build/pythia; echo "root: ${PYTHIA8_ROOT:-}"',
                         **environment)

    def test_a_root_is_found_after_none_and_after_one_that_is_too_old(self):
        self.assertIn("found: ;;\n", self.search())
        output = self.search(PYTHIA8_ROOT=self.pythia("old", "8.309"))
        self.assertIn("8.310 or later", output)
        self.assertIn("found: ;;\n", output)
        root = self.pythia("new", "8.310")
        output = self.search(f"-DPYTHIA8_ROOT={root}")
        self.assertIn(f"found: {root}/include;{root}/lib/libpythia8.a;", output)
        self.assertIn(f'LBT_PYTHIA_DATA="{root}/share/Pythia8/xmldoc"', output)

    def test_the_config_script_marks_the_prefix_and_may_name_the_data(self):
        root = self.pythia("own", data="elsewhere")
        self.write("own/bin/pythia8-config", "#!/bin/sh\necho Error: no configuration\n")
        self.assertIn("xmldoc was not found", self.search())
        self.write("own/bin/pythia8-config",
                   f'#!/bin/sh\n[ "$1" = --xmldoc ] && echo {root}/elsewhere\n')
        self.assertIn(f'LBT_PYTHIA_DATA="{root}/elsewhere"', self.search())

    def test_need_pythia_installs_once_and_only_without_the_users_own(self):
        result = self.need()
        self.assertEqual(result.returncode, 1)
        self.assertIn("needs Pythia 8.310 or later", result.stdout)

        self.write("path/micromamba", "#!/bin/sh\nexit 1\n")
        self.write("path/conda", '#!/bin/sh\necho "called: $*"\nmkdir -p "$5/conda-meta"\n')
        root = self.pythia("own")
        self.assertEqual(self.need(PYTHIA8_ROOT=root).stdout, f"root: {root}\n")
        self.assertIn("correct or unset", self.need(PYTHIA8_ROOT=str(self.folder)).stdout)

        installed = f"root: {self.folder}/build/pythia\n"
        output = self.need().stdout
        self.assertRegex(output, "called: create .*--channel conda-forge .*pythia8=8.311")
        self.assertTrue(output.endswith(installed), output)
        self.assertEqual(self.need().stdout, installed)


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
