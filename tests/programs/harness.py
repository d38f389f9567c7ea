"""Runs the programs in LBT_BIN inside a scratch folder."""

import csv
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

BIN = Path(os.environ["LBT_BIN"])
TESTS = Path(__file__).resolve().parents[1]
COMPONENTS = os.environ.get("LBT_COMPONENTS", "").split(",")
MUSIC = TESTS / "fuzz" / "corpus" / "music" / "seed_2d"  # one hot cell at x = y = 1, τ = 0.4 to 0.5


def needs(component):
    return unittest.skipUnless(component in COMPONENTS, f"built without {component}")


def command(program, arguments):
    """Strings are split at spaces; paths are kept whole."""
    words = [str(BIN / program)]
    for argument in arguments:
        words += argument.split() if isinstance(argument, str) else [str(argument)]
    return words


class ProgramTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def call(self, *arguments, program="lbt-run", **settings):
        return subprocess.run(command(program, arguments), cwd=self.folder, capture_output=True,
                              text=True, errors="replace", timeout=300, **settings)

    def succeeds(self, *arguments, **settings):
        result = self.call(*arguments, **settings)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result

    def refuses(self, fragment, *arguments, **settings):
        result = self.call(*arguments, **settings)
        self.assertEqual(result.returncode, 1, (arguments, result.stderr))
        self.assertEqual(len(result.stderr.splitlines()), 1, result.stderr)
        self.assertIn(fragment, result.stderr)

    def summary(self, *arguments, **settings):
        self.succeeds(*arguments, "--summary summary.json", **settings)
        return json.loads(self.text("summary.json"), parse_constant=self.fail)

    def rows(self, *arguments):
        self.succeeds(*arguments, "--output rows.csv")
        return list(csv.DictReader(self.text("rows.csv").splitlines()))

    def text(self, name):
        return (self.folder / name).read_text()

    def write(self, name, text):
        (self.folder / name).write_text(text)

    def same_means(self, a, b):
        """Up to rounding in the sums."""
        self.assertEqual(a["events"], b["events"])
        self.assertEqual(a["max_momentum_imbalance"], b["max_momentum_imbalance"])
        keys = [key for key, value in a.items() if isinstance(value, dict) and "mean" in value]
        self.assertGreaterEqual(len(keys), 4)
        for key in keys:
            for part in ("mean", "error"):
                self.assertAlmostEqual(a[key][part], b[key][part], delta=1e-11 * abs(a[key][part]))
