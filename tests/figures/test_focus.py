"""`collide` with and without --focus. It is skipped without Pythia.

Usage: test_focus.py BIN. LBT_SLOW_TESTS gives it five times the events.
"""

import json
import math
import os
import statistics
import subprocess
import sys
import tempfile
import unittest
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

BIN = Path(sys.argv[1])
CONFIG = Path(__file__).resolve().parents[2] / "examples" / "programs" / "collide.ini"
EVENTS = 10000 if os.environ.get("LBT_SLOW_TESTS") else 2000
SEEDS = 20


def estimates(program, *options):
    """Of a run, by the spectrum, its bin and the column."""
    done = subprocess.run([BIN / program, *map(str, options)], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    summary = json.loads(Path(options[-1]).read_text())
    return {(spectrum, row["pt_low"], column): row[column]
            for spectrum in ("jet_spectrum", "particle_spectrum") for row in summary[spectrum]
            for column in ("vacuum", "medium", "raa")}


class Focus(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(os.cpu_count()) as pool:
            paths = [Path(folder) / str(seed) for seed in range(1, SEEDS + 1)]
            cls.seeds = list(pool.map(lambda path: estimates(
                "lbt-run", "--config", CONFIG, "--threads", 1, "--events", EVENTS, "--seed",
                path.name, "--summary", path), paths))
            cls.merged = estimates("lbt-merge", *paths, "--summary", Path(folder) / "all")
            cls.plain = estimates("lbt-run", "--config", CONFIG, "--focus=false", "--seed", 99,
                                  "--events", 8 * EVENTS, "--summary", Path(folder) / "plain")

    def test_the_means_are_those_without_focus(self):
        """Within four standard errors. Without --focus, a bin of hadrons has too few entries for a
        Gaussian error, so the error is that of their sum over the bins."""
        terms = {}
        for key, ours in self.merged.items():
            theirs = self.plain[key]
            term = (theirs["mean"] / ours["mean"] - 1,
                    math.hypot(theirs["error"], ours["error"]) / ours["mean"])
            print(*key, "without over with: {:+.3f} +- {:.3f}".format(*term))
            terms.setdefault(key if key[0] == "jet_spectrum" else key[::2], []).append(term)
        for key, group in terms.items():
            error = math.hypot(*(error for _, error in group))
            self.assertLess(abs(sum(shift for shift, _ in group)), 4 * error, key)
            self.assertLess(error / len(group), 0.2, "the check must be able to fail")

    def test_the_errors_are_the_spread_of_the_seeds(self):
        """χ² of the seeds about their mean, over the bins, is within four standard deviations."""
        for spectrum in ("jet_spectrum", "particle_spectrum"):
            for column in ("vacuum", "medium", "raa"):
                ratios = [statistics.variance(seed[key]["mean"] for seed in self.seeds)
                          / statistics.mean(seed[key]["error"] ** 2 for seed in self.seeds)
                          for key in self.merged if key[::2] == (spectrum, column)]
                print(spectrum, column, "spread over error:", *(f"{r ** 0.5:.2f}" for r in ratios))
                variance = 2 / 9 / (len(ratios) * (SEEDS - 1))  # of the cube root, about 1
                self.assertLess(abs(statistics.mean(ratios) ** (1 / 3) - 1 + variance),
                                4 * math.sqrt(variance), (spectrum, column))


if __name__ == "__main__":
    if not (BIN / "against_data").exists():
        print("skipped: it needs FastJet and Pythia")
        sys.exit(77)
    unittest.main(argv=sys.argv[:1])
