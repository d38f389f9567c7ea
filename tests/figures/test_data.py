"""The comparison with measurements, on few events. It is skipped without Pythia.

Usage: test_data.py BIN [PYTHON], where PYTHON has matplotlib.
"""

import math
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import collisions

ROOT = Path(__file__).resolve().parents[2]
DRIVER = Path(sys.argv[1]) / "against_data"
PLOT_PYTHON = sys.argv[2:3]


class AgainstData(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def start(self, options, *more):
        return subprocess.run([DRIVER, "--folder", self.folder, *options.split(), *more],
                              capture_output=True, text=True)

    def rows(self, options, *more):
        done = self.start(options, *more)
        self.assertEqual(done.returncode, 0, done.stderr)
        return collisions.read_rows(self.folder / "data.csv")

    def test_central_jets_and_hadrons_match_the_independent_program(self):
        self.rows("--only PbPb_0-10:jets,PbPb_0-10:charged --model independent --no-variations "
                  "--statistics 0.04")
        found = {key: pair for key, pair
                 in collisions.differences(self.folder, "independent").items() if pair}
        self.assertEqual(len(found), 3 * (5 + 8))
        # One bin of hadrons has too few entries for a Gaussian error, so the bins are summed.
        theirs = collisions.expected("independent")
        for measurement in ("jets", "charged"):
            for column in collisions.COLUMNS:
                terms = [[part / theirs[key][0] for part in pair]
                         for key, pair in found.items() if key[2::2] == (measurement, column)]
                error = math.hypot(*(error for _, error in terms))
                self.assertLess(abs(sum(shift for shift, _ in terms)), 4 * error,
                                (measurement, column))
                self.assertLess(error / len(terms), 0.15, "the check must be able to fail")

    def test_every_measurement_is_filled_and_drawn(self):
        rows = self.rows("--statistics 0.002 --scan 0.1,0.4")
        for model in ("branching", "coherent", "independent"):
            self.assertEqual({key[:4] for key in collisions.expected(model)} - set(rows), set())
        self.assertEqual({key[1:3] for key in rows},
                         {key[1:3] for key, row in rows.items()
                          if float(row["before"]) or float(row["after"])})
        for python in PLOT_PYTHON:
            done = subprocess.run([python, "-B", ROOT / "examples" / "figures" / "draw.py", "data",
                                   "--folder", self.folder], capture_output=True, text=True)
            self.assertEqual(done.returncode, 0, done.stderr)
            self.assertEqual({path.stem for path in self.folder.glob("*.png")},
                             {"data", "data_pp", "data_fit"})

    def test_own_media_take_the_place_of_a_class(self):
        options = "--no-variations --statistics 0.001 --only"
        medium = f"--medium=PbPb_50-60={ROOT / 'tests' / 'cases' / 'music_plain.dat'}"
        ideal = self.rows(f"{options} PbPb_50-60 --threads 1")
        own = self.rows(f"{options} PbPb_50-60", medium, medium)
        self.assertIn(",own", (self.folder / "data_panels.csv").read_text())
        for column, same in [("before", True), ("after", False)]:
            self.assertEqual([row[column] for row in own.values()]
                             == [row[column] for row in ideal.values()], same)
        # Neither the threads nor another class change a measurement's events.
        both = self.rows(f"{options} PbPb_30-40,PbPb_50-60 --threads 3")
        self.assertEqual({key: both[key] for key in ideal}, ideal)

    def test_bad_options_are_refused_by_name(self):
        for options, message in [("--only jest", "jest is none of PbPb"),
                                 ("--medium a.dat", "a.dat must be CLASS=PATH"),
                                 ("--only pi0 --medium PbPb_0-10=a.dat", "such as AuAu_0-10"),
                                 ("--medium PbPb_0-10=missing.dat", "missing.dat"),
                                 ("--model coherent,jewel", "but got jewel"),
                                 ("--full --statistics 2", "only one"),
                                 ("--statistics 1e30", "at most"), ("--scan 0.1,-1", "-1")]:
            done = self.start(options)
            self.assertNotEqual(done.returncode, 0, options)
            self.assertIn(message, done.stderr)
            self.assertEqual(done.stderr.count("\n"), 1, done.stderr)
        self.assertEqual(list(self.folder.iterdir()), [])

    @unittest.skipUnless(os.environ.get("LBT_SLOW_TESTS"), "it takes as long as data-full")
    def test_all_rows_match_the_independent_program(self):
        self.rows("--full --model independent,branching,coherent --alpha-s 0.235 --scan 0.2")
        for model in ("independent", "fixed", "branching", "coherent"):
            self.assertEqual(collisions.main(self.folder, model), 0)


if __name__ == "__main__":
    if not DRIVER.exists():
        print("skipped: against_data needs FastJet and Pythia")
        sys.exit(77)
    unittest.main(argv=sys.argv[:1])
