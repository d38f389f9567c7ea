"""The programs on other people's files, from the folder that LBT_REAL_DATA names."""

import os
import sys
import tarfile
import unittest
from pathlib import Path

from harness import ProgramTest, needs

DATA = Path(os.environ.get("LBT_REAL_DATA", "")).resolve()
SHOWERS = ["--columns pdg,E,px,py,pz,formation_time --input", DATA / "pythia8_showers.txt"]
AU_AU = ["--medium", DATA / "music_AuAu200_evolution_all_xyeta.dat"]


def net(rows, component):
    return sum(float(row["weight"]) * float(row[component]) for row in rows)


class RealData(ProgramTest):
    @needs("fastjet")
    def test_pythia_showers_through_a_brick(self):
        summary = self.summary(*SHOWERS, "--jets 0.4 --output out.csv")
        self.assertEqual(summary["events"], 10)
        self.assertLess(summary["max_momentum_imbalance"], 1e-9)
        self.assertAlmostEqual(summary["partons"]["mean"], 81 + 2 * summary["scatterings"]["mean"])
        self.refuses("--columns", "--input", SHOWERS[1])

    @needs("hepmc3")
    def test_pythia_showers_through_music_to_hepmc3(self):
        rows = self.rows(*SHOWERS, *AU_AU, "--draw-vertex")
        self.assertGreater(len(rows), 1000)
        self.succeeds(*SHOWERS, *AU_AU, "--draw-vertex --output out.hepmc3")
        back = self.rows("--input out.hepmc3 --time 0")
        keys = ("event", "pdg", "origin", "weight", "E", "pz", "formation_time")
        self.assertEqual([[row[key] for key in keys] for row in back],
                         [[row[key] for key in keys] for row in rows])

    @needs("hepmc3")
    def test_every_event_file_keeps_its_momentum_in_both_media(self):
        with tarfile.open(DATA / "music_HeAu200_contours.tar.xz") as archive:
            archive.extractall(self.folder)
        for source in [SHOWERS, ["--input", DATA / "jetscape_final_partons_v2.dat"],
                       ["--input", DATA / "jetscape_pp5020.hepmc3"],
                       ["--input", DATA / "hard_partons.hepmc3"],
                       ["--columns pdg,px,py,pz,E,_ --input", DATA / "authors_positive.txt"]]:
            before = self.rows(*source, "--time 0")
            for medium in (AU_AU, ["--medium results"]):
                after = self.rows(*source, *medium, "--draw-vertex")
                self.assertGreater(len(after), len(before))
                for component in ("E", "px", "pz"):
                    self.assertAlmostEqual(net(after, component), net(before, component), 7)
        self.succeeds("--time 0 --input", DATA / "pythia8_ttbar.hepmc2")


if __name__ == "__main__":
    if not os.environ.get("LBT_REAL_DATA"):
        print("skipped: LBT_REAL_DATA is not set")
        sys.exit(77)
    unittest.main()
