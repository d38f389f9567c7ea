"""The programs on other people's files, from the folder that LBT_REAL_DATA names."""

import itertools
import lzma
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

    @needs("fastjet")
    @needs("xz")
    def test_the_full_model_in_a_class_with_no_file(self):
        found = self.summary(RAA, "--input", PYTHIA, "--medium ideal --centrality 0-10 --radiation",
                             "--heavy-quarks --running-coupling 0.2 --response net --jets 0.4")
        music = self.suppression("music_PbPb5020_0-10.dat", "--radiation --heavy-quarks --seed 2",
                                 "--running-coupling 0.2 --response net --jets 0.4")
        for ours, theirs in zip(found["jet_spectrum"], music["jet_spectrum"], strict=True):
            self.agrees(ours["raa"], *theirs["raa"].values())
            self.assertLess(ours["raa"]["mean"], 0.9)

    def write_slices(self):
        """Cuts the sample into five by its weights, which fall with pT-hat. Each is thinned and
        normalised in its own way. Returns the whole sample's cross section."""
        with lzma.open(PYTHIA, "rt") as file:
            header, *lines = (line.rstrip() for line in file if not line.startswith("#"))
        self.assertRegex(header, "^event,.*,event_weight$")
        rows = (line.split(",") for line in lines)
        events = [list(group) for _, group in itertools.groupby(rows, lambda row: row[0])]
        events.sort(key=lambda event: float(event[0][-1]))
        total = 0
        for n, (step, scale) in enumerate([(3, 1e3), (2, 7), (1, 1e-4), (2, 1), (1, 1e-6)]):
            part = events[n * len(events) // 5:(n + 1) * len(events) // 5]
            cross_section = sum(float(event[0][-1]) for event in part) / len(events)
            total += cross_section
            self.write(f"slice{n}.csv", f"{header},cross_section\n" + "".join(
                f"{number},{','.join(row[1:-1])},{scale * float(row[-1])},{cross_section}\n"
                for number, event in enumerate(part[::step]) for row in event))
        return total

    @needs("fastjet")
    @needs("xz")
    def test_five_slices_give_the_whole_sample(self):
        cross_section = self.write_slices()
        run = ("--medium glauber --time end --radiation --alpha-s 0.22 --response shower "
               "--jets 0.4 --max-rapidity 2.8 --jet-bins 100,141,200,282,400,1000 --spectra-only "
               "--input")
        slices = " ".join(f"slice{n}.csv" for n in range(5))
        whole, sliced = self.summary(run, PYTHIA), self.summary(run, slices, "--slices")
        self.assertAlmostEqual(sliced["cross_section_pb"]["value"] / cross_section, 1)
        self.assertAlmostEqual(whole["sum_of_weights"] / whole["events"] / cross_section, 1)
        for ours, theirs in zip(sliced["jet_spectrum"], whole["jet_spectrum"], strict=True):
            for key in ("vacuum", "medium", "raa"):
                self.agrees(ours[key], *theirs[key].values())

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
