"""Branching showers and nuclear densities against an independent program's values.

Usage: test_branching.py BIN. It is skipped without Pythia.
"""

import json
import math
import os
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

import collisions

BIN = Path(sys.argv[1])
DATA = os.environ.get("LBT_REAL_DATA")
MODELS = {"branching": "--running-coupling 0.28 --branching",
          "coherent": "--running-coupling 0.34 --alpha-s 0.4 --branching --coherence 5"}

# With no plasma, over p+p, by the lower edge of the bin: for isospin and EPS09, good to 0.015.
RATIOS = {("jets", "HardQCD", 50, 4): {100: (1.005, 1.090), 200: (1.008, 1.067),
                                       400: (0.986, 0.959)},
          ("photon_jets", "PromptPhoton", 35, 3): {50: (0.915, 0.947), 100: (0.882, 0.939)},
          ("charged", "HardQCD", 8, 4.2): {14.4: (0.989, 1.010), 48: (0.987, 1.066),
                                           103.6: (0.966, 1.030)}}


class Branching(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def start(self, program, options, *more):
        done = subprocess.run([BIN / program, *options.split(), *more], cwd=self.folder,
                              capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, done.stderr)

    def ratios(self, options, *more):
        """By the analysis and the lower edge."""
        self.start("lbt-run", f"{options} --summary summary", *more)
        analyses = json.loads((self.folder / "summary").read_text())["analyses"]
        return {(name, row["low"]): row["ratio"] for name, histograms in analyses.items()
                for histogram in histograms.values() for row in histogram["bins"]}

    def agree(self, differences, count):
        """Each within four standard errors, and their mean pull within four of its own."""
        pulls = {key: shift / error for key, (shift, error) in differences.items()}
        self.assertEqual(len(pulls), count)
        self.assertLess(max(map(abs, pulls.values())), 4, pulls)
        self.assertLess(abs(sum(pulls.values())), 4 * math.sqrt(count), pulls)

    @unittest.skipUnless(DATA, "LBT_REAL_DATA is not set")
    def test_jets_of_partons_from_a_table(self):
        for model, options in MODELS.items():
            ours = self.ratios(f"{options} --medium ideal --centrality 0-10 --time end --radiation "
                               "--heavy-quarks --response net --analysis jets,groomed_radius",
                               "--input", Path(DATA).resolve() / "pp5020_partons.csv.xz")
            self.agree({key: (ours[key[2:4]]["mean"] - value,
                              math.hypot(ours[key[2:4]]["error"], error))
                        for key, (value, error) in collisions.expected(f"table_{model}").items()},
                       10)

    def test_nuclear_densities_with_no_plasma(self):
        for column, kind in enumerate(("isospin", "eps09")):
            differences = {}
            for (analysis, process, least, bias), rows in RATIOS.items():
                (self.folder / "card").write_text(
                    f"Beams:eCM = 5020\n{process}:all = on\nPhaseSpace:pTHatMin = {least}\n"
                    f"PhaseSpace:bias2Selection = on\nPhaseSpace:bias2SelectionPow = {bias}\n"
                    "PartonLevel:MPI = off\n")
                ours = self.ratios(f"--pythia card --medium none --nuclear-densities {kind} "
                                   f"--analysis {analysis} --events 15000"
                                   + " --hadronise" * (analysis == "charged"))
                for low, values in rows.items():
                    mean, error = ours[analysis, low].values()
                    differences[analysis, low] = mean - values[column], math.hypot(error, 0.015)
            self.agree(differences, 8)

    def test_hadrons_in_jets_and_against_a_z(self):
        self.start("against_data", "--model branching --no-variations --statistics 0.1 "
                                   "--only PbPb_0-10:jets,groomed_radius,correlator,z_hadrons")
        found = collisions.differences(self.folder, "branching")
        self.agree({key: pair for key, pair in found.items() if pair}, 28)


if __name__ == "__main__":
    if not (BIN / "against_data").exists():
        print("skipped: it needs FastJet and Pythia")
        sys.exit(77)
    unittest.main(argv=sys.argv[:1])
