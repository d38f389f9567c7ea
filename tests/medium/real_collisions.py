"""The ideal medium against MUSIC's, in the folder that LBT_REAL_DATA names."""

import os
import sys
import unittest
from pathlib import Path

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "programs"))
from harness import ProgramTest, needs  # noqa: E402

DATA = Path(os.environ.get("LBT_REAL_DATA", "")).resolve()
RAA = ["--time end --radiation --heavy-quarks --alpha-s 0.22 --jets 0.4 --max-rapidity 2.8",
       "--spectra-only --jet-bins 100,141,200,282,400,1000 --input", DATA / "pp5020_partons.csv.xz"]


class IdealMedium(ProgramTest):
    @needs("fastjet")
    @needs("xz")
    def test_jets_are_suppressed_as_in_viscous_hydrodynamics(self):
        ideal = self.summary(*RAA, "--medium ideal --impact-parameter 3.3")
        music = self.summary(*RAA, "--seed 2 --draw-vertex --medium",
                             DATA / "music_PbPb5020_0-10.dat")
        self.assertEqual(len(ideal["jet_spectrum"]), 5)
        for ours, theirs in zip(ideal["jet_spectrum"], music["jet_spectrum"]):
            self.agrees(ours["raa"], theirs["raa"]["mean"], theirs["raa"]["error"])


if __name__ == "__main__":
    if not os.environ.get("LBT_REAL_DATA"):
        print("skipped: LBT_REAL_DATA is not set")
        sys.exit(77)
    unittest.main()
