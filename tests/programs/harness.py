"""Runs the programs in LBT_BIN inside a scratch folder."""

import csv
import itertools
import json
import math
import os
import struct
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


def reference(name):
    with open(TESTS / "reference" / name) as file:
        return list(csv.DictReader(file))


def dijets(events, first=0):
    """A table of weighted events, each with two partons, whose pT runs from 20 to 119 GeV."""
    rows = ["event,pdg,E,px,py,pz,event_weight"]
    for n in range(first, first + events):
        pt = 20 + 37 * n % 100
        rows += [f"{n},21,{pt},{pt},0,0,{1 + n % 3}",
                 f"{n},2,{1.25 * pt},{-pt},0,{0.75 * pt},{1 + n % 3}"]
    return "\n".join(rows) + "\n"


def write_music(path, temperature, x=0, start=0.5):
    """A boost-invariant square of plasma at rest, of 5 × 5 nodes around (x, 0), for 2 fm."""
    with open(path, "wb") as file:
        file.write(struct.pack("16f", start, 1, 9, 1, x - 4, 9, 1, -4, 1, 0.1, 0, 0, 0, 0, 0, 11))
        for frame, i, j in itertools.product(range(4), range(2, 7), range(2, 7)):
            hot = temperature if frame < 3 else 0.1
            file.write(struct.pack("11f", frame, i, j, 0, 1, 1, hot, 0.3, 0, 0, 0))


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

    def piped(self, *arguments, data=b""):
        """The bytes on standard output, with `data` on standard input."""
        result = subprocess.run(command("lbt-run", arguments), cwd=self.folder, input=data,
                                capture_output=True, timeout=300)
        self.assertEqual(result.returncode, 0, result.stderr)
        return result.stdout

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

    def merged(self, *arguments):
        return self.summary(*arguments, program="lbt-merge")

    def on_ranks(self, *arguments, program="lbt-run-mpi", **settings):
        """The summary from three MPI ranks."""
        launcher, *options = os.environ["LBT_MPIRUN"].split(",")
        return self.summary(*options, BIN / program, *arguments, program=launcher, **settings)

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
        pairs = [(a[key], b[key]) for key in keys]
        for spectrum in ("jet_spectrum", "particle_spectrum"):
            for ours, theirs in zip(a.get(spectrum, []), b.get(spectrum, []), strict=True):
                pairs += [(ours[key], theirs[key]) for key in ("vacuum", "medium", "raa")]
        self.assertEqual(a["analyses"].keys(), b["analyses"].keys())
        for analysis, histograms in a["analyses"].items():
            for name, histogram in histograms.items():
                for ours, theirs in zip(histogram["bins"], b["analyses"][analysis][name]["bins"]):
                    pairs += [(ours[key], theirs[key]) for key in ("vacuum", "medium", "ratio")
                              if histogram["normalised"] != "per_entry"]
        for ours, theirs in pairs:
            self.assertEqual(ours is None, theirs is None)
            for part in ("mean", "error") if ours else ():
                self.assertAlmostEqual(ours[part], theirs[part], delta=1e-11 * abs(ours[part]))

    def agrees(self, estimate, truth, truth_error=0.0):
        """Within four standard errors."""
        self.assertLess(abs(estimate["mean"] - truth),
                        4 * math.hypot(estimate["error"], truth_error), (estimate, truth))
