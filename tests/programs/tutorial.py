"""Types the commands of docs/tutorial.md into a shell, with fewer events, and checks its numbers.

Usage: tutorial.py BUILD CMAKE COMPILER EIGEN BOOST
"""

import json
import os
import re
import shlex
import shutil
import site
import subprocess
import sys
import unittest

from harness import TESTS, ProgramTest

BUILD, CMAKE, COMPILER, EIGEN, BOOST = sys.argv[1:]
PLOT_PYTHON = os.environ.get("LBT_PLOT_PYTHON")
PAGE = (TESTS.parent / "docs" / "tutorial.md").read_text()
FEWER = 25


def after(label, text):
    """The estimates that follow the label, on the first line that starts with it."""
    line = re.search(rf"^{re.escape(label)}(.*)", text, re.M)[1]
    return [{"mean": float(mean), "error": float(error)}
            for mean, error in re.findall(r"(\S+) (?:\+-|±) (\S+)", line)]


class Tutorial(ProgramTest):
    def follow_the_page(self):
        """In a scratch home, with this build and its tools in place of the page's first block."""
        building, *blocks = re.findall(r"```sh\n(.*?)```", PAGE, re.S)
        self.assertIn("quickstart.sh", building)
        script = re.sub(r"(--events|--first-event) (\d+)",
                        lambda option: f"{option[1]} {int(option[2]) // FEWER}", "".join(blocks))
        (self.folder / "build").symlink_to(BUILD)
        (self.folder / "examples").symlink_to(TESTS.parent / "examples")
        tools = {"cmake": [CMAKE], "c++": [COMPILER, f"-I{EIGEN}", f"-idirafter{BOOST}"],
                 "python3": [PLOT_PYTHON or "true"]}
        for name, (tool, *flags) in tools.items():
            self.write(name, f'#!/bin/sh\nexec {shlex.join([shutil.which(tool), *flags])} "$@"\n')
            (self.folder / name).chmod(0o755)
        environment = {"HOME": str(self.folder), "PATH": f"{self.folder}:{os.environ['PATH']}",
                       "CXX": COMPILER, "PYTHONUSERBASE": site.getuserbase()}
        result = subprocess.run(["sh", "-eux", "-c", script], cwd=self.folder, text=True,
                                capture_output=True, env=os.environ | environment)
        self.assertEqual(result.returncode, 0, result.stdout + result.stderr)
        return result.stdout

    def test_the_commands_give_what_the_page_says(self):
        output = self.follow_the_page()
        for label in ("leading_energy_loss", "jet_energy_loss", "the leading parton loses"):
            self.agrees(*after(label, output), *after(label, PAGE)[0].values())

        standard, kicks = (json.loads(self.text(f"lbt-tutorial/{name}.json"))
                           for name in ("standard", "kicks"))
        first_bins = [run["analyses"]["jets"]["pt"]["bins"][0] for run in (standard, kicks)]
        for found, stated in zip(first_bins, after("| 100 to 141", PAGE)):
            self.agrees(found["ratio"], *stated.values())
        # The two jobs hold the events of the first run, and the kicks have acted on them.
        self.assertAlmostEqual(first_bins[1]["vacuum"]["mean"] / first_bins[0]["vacuum"]["mean"], 1)
        self.assertGreater(kicks["leading_pt2"]["mean"], 2 * standard["leading_pt2"]["mean"])
        self.assertEqual(list(kicks["analyses"]), ["acoplanarity", "jets"])

        if PLOT_PYTHON:
            self.assertTrue((self.folder / "lbt-tutorial" / "kicks.png").exists())
            drawn = ("from plot_summary import *; "
                     "print(read_spectra(Path.cwd() / 'kicks.json')[-1].about)")
            self.assertIn("ATLAS", subprocess.check_output(
                [PLOT_PYTHON, "-c", drawn], cwd=self.folder / "lbt-tutorial", text=True,
                env=os.environ | {"PYTHONPATH": str(self.folder / "lbt/share/lbt/figures")}))


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
