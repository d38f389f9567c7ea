"""The programs on other people's files, from the folder that LBT_REAL_DATA names."""

import os
import sys
import tarfile
import unittest
from pathlib import Path

from harness import ProgramTest, needs, reference

DATA = Path(os.environ.get("LBT_REAL_DATA", "")).resolve()
SHOWERS = ["--columns pdg,E,px,py,pz,formation_time --input", DATA / "pythia8_showers.txt"]
AU_AU = ["--medium", DATA / "music_AuAu200_evolution_all_xyeta.dat"]

PYTHIA = DATA / "pp5020_partons.csv.xz"
RAA = ("--draw-vertex --time end --max-rapidity 2.8 --jet-bins 100,141,200,282,400,1000 "
       "--events 1000")
RAA_ERRORS = [0.012, 0.014, 0.018, 0.021, 0.026]  # of reference/suppression.csv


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

    def suppression(self, medium, *arguments):
        return self.summary(RAA, "--input", PYTHIA, "--medium", DATA / medium, *arguments)

    @needs("fastjet")
    @needs("xz")
    def test_jet_suppression_matches_the_reference(self):
        rows = reference("suppression.csv")
        for row in (rows[1], rows[4], rows[9]):  # heavy quarks, the shower alone, and 30-40%
            summary = self.suppression(
                f"music_PbPb5020_{row['medium']}.dat", f"--alpha-s {row['alpha_s']} --radiation",
                f"--response {row['response']} --jets {row['R']}",
                "--heavy-quarks" * int(row["heavy_quarks"]))
            for found, error in zip(summary["jet_spectrum"], RAA_ERRORS, strict=True):
                self.agrees(found["raa"], float(row[f"raa_{found['pt_low']:.0f}"]), error)

    @needs("fastjet")
    @needs("xz")
    @needs("hdf5")
    def test_the_same_collision_from_vishnew_and_from_music(self):
        run = "--jets 0.4 --radiation --alpha-s 0.22 --response shower"
        music = self.suppression("music_PbPb5020_0-10.dat", run)
        vishnew = self.suppression("JetData_PbPb5020_0-10.h5", run, "--seed 2")
        pairs = [(music[key], vishnew[key]) for key in ("emissions", "leading_energy_loss")]
        pairs += [(a["raa"], b["raa"]) for a, b in zip(music["jet_spectrum"],
                                                       vishnew["jet_spectrum"])]
        for ours, theirs in pairs:
            self.agrees(ours, theirs["mean"], theirs["error"])

    @needs("hepmc3")
    @needs("gzip")
    def test_formation_times_from_the_shower_spare_scatterings(self):
        run = ["--medium glauber --time end --response leading --events 40 --input",
               DATA / "pp5020_partons_mpi.hepmc3.gz", "--formation-times"]
        at_once, later = (self.summary(*run, times)["scatterings"] for times in ("none", "shower"))
        self.assertLess(later["mean"], at_once["mean"])


if __name__ == "__main__":
    if not os.environ.get("LBT_REAL_DATA"):
        print("skipped: LBT_REAL_DATA is not set")
        sys.exit(77)
    unittest.main()
