"""Our HepMC in the real Rivet 4. It is skipped unless LBT_RIVET names Rivet's prefix."""

import json
import os
import re
import subprocess
import sys
import unittest

from harness import COMPONENTS, TESTS, ProgramTest, command

ROOT = TESTS.parent
ENVIRONMENT = os.environ | {"PATH": f"{os.environ.get('LBT_RIVET')}/bin:{os.environ['PATH']}"}
# With cent=RAW, Rivet takes the file's centrality. GEN would need a calibration of multiplicities.
ALICE = "/RAW/ALICE_2012_I1127497:cent=RAW/"
RUN = ("--pythia card --medium ideal --centrality 0-5 --time end --radiation --heavy-quarks "
       "--running-coupling 0.2 --hadronise --events 300 --analysis jets --particle-rapidity 0.5 "
       "--particle-bins 0.5,1,10,14,20,30,50")


class WithRivet(ProgramTest):
    def tool(self, line):
        done = subprocess.run(line.split(), cwd=self.folder, env=ENVIRONMENT, capture_output=True,
                              text=True, timeout=600)
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)

    def numbers(self, file, path):
        """The edges of a YODA object, and the first column without the underflow."""
        text = re.search(rf"(?s)BEGIN \w+ {re.escape(path)}\n.*?---\n(.*?)END", self.text(file))[1]
        edges = re.search(r"Edges\(A1\): \[(.*)\]", text)
        column = [float(word) for word in re.findall(r"^(?:nan|-?\d\S*)", text, re.M)]
        return ([float(edge) for edge in edges[1].split(",")], column[1:]) if edges else column[0]

    def yields(self, file, name, low, high):
        """Σ weight, of an analysis that has filled 1/pT at the middle of each bin."""
        edges, sums = self.numbers(file, ALICE + name)
        return sum(value * (a + b) / 2 for a, b, value in zip(edges, edges[1:], sums)
                   if low <= a and b <= high)

    def test_two_files_are_pb_pb_and_p_p_with_our_spectra_and_jets(self):
        self.write("card", (ROOT / "examples/programs/dijets.cmnd").read_text()
                   .replace("5020", "2760"))
        self.tool(f"rivet-build RivetLbt.so {ROOT}/examples/rivet/LBT_JETS.cc -std=c++20 "
                  f"-I{ROOT}/include")
        rivet = "rivet --pwd -a LBT_JETS -a ALICE_2012_I1127497:cent=RAW"
        os.mkfifo(self.folder / "aa.hepmc3")
        outputs = "--output aa.hepmc3 --reference-output pp.hepmc3 --summary summary.json"
        with subprocess.Popen(command("lbt-run", [RUN, outputs]), cwd=self.folder, text=True,
                              stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as run:
            try:
                self.tool(f"{rivet} -o medium.yoda aa.hepmc3")
            except AssertionError:
                run.kill()  # which may still wait for the pipe's reader
                raise
            self.assertIn("0.93 for a true 0.43", run.stderr.read())
        self.tool(f"{rivet} -o vacuum.yoda pp.hepmc3")
        ours = json.loads(self.text("summary.json"))

        weight, sigma = ours["sum_of_weights"], ours["cross_section_pb"]["value"]
        for stage, as_lead, name in [("medium", 1, "d01-x01-y01"), ("vacuum", 0, "d01-x01-y01-pp")]:
            file = f"{stage}.yoda"
            counted = [self.numbers(file, f"{ALICE}counter.{beams}.0") for beams in ("pp", "pbpb")]
            self.assertAlmostEqual(counted[as_lead] / weight, 1, 5)
            self.assertEqual(counted[1 - as_lead], 0)

            for row in ours["particle_spectrum"]:
                low, high = row["pt_low"], row["pt_high"]
                ratio = (self.yields(file, name, low, high)
                         / (row[stage]["mean"] * (high - low) * weight))
                if as_lead and low < 10:  # where it counts the negative hadrons too, as positive
                    self.assertGreater(ratio, 1.5)
                else:
                    self.assertAlmostEqual(ratio, 1, 4, (stage, low))
            _, jets = self.numbers(file, "/LBT_JETS/pt")
            for row, theirs in zip(ours["analyses"]["jets"]["pt"]["bins"], jets):
                self.assertAlmostEqual(row[stage]["mean"] * sigma, theirs, delta=1e-5 * theirs)
            self.assertGreater(jets[2], 0)


if __name__ == "__main__":
    if not (os.environ.get("LBT_RIVET") and {"pythia", "hepmc3", "fastjet"} <= set(COMPONENTS)):
        print("skipped: it needs LBT_RIVET, and a build with Pythia, HepMC3 and FastJet")
        sys.exit(77)
    unittest.main()
