"""lbt-run with Pythia, as the source of events and for hadrons."""

import csv
import math
import sys
import unittest

from harness import COMPONENTS, TESTS, ProgramTest, needs

SHIPPED = TESTS.parent / "examples" / "programs"
CARD = SHIPPED / "dijets.cmnd"
SMALL = "--medium ideal --nucleus O --time end --radiation --running-coupling 0.2"
SPECTRA = "--particle-bins 1,5,20,100" + " --jets 0.4 --jet-bins 50,100,1000" * (
    "fastjet" in COMPONENTS)


def particles(rows):
    """Without the cross section, which is a job's estimate so far."""
    return [{key: value for key, value in row.items() if "cross_section" not in key}
            for row in rows]


class WithPythia(ProgramTest):
    def test_hadrons_are_the_same_on_any_threads_and_jobs(self):
        run = ["--pythia", CARD, SMALL, "--hadronise"]
        rows = self.rows(*run, "--events 24 --threads 1")
        self.assertEqual(self.rows(*run, "--events 24 --threads 3"), rows)
        self.assertEqual(particles(self.rows(*run, "--first-event 9 --events 15")),
                         particles(row for row in rows if int(row["event"]) >= 9))
        self.assertFalse({abs(int(row["pdg"])) for row in rows} & {1, 2, 3, 4, 5, 21})
        self.assertEqual({row["weight"] for row in rows}, {"1", "-1"})

    def test_jobs_and_ranks_give_the_spectra_and_the_cross_section_of_one_run(self):
        run = ["--pythia", CARD, SMALL, "--hadronise", SPECTRA]
        whole = self.summary(*run, "--events 60")
        self.succeeds(*run, "--events 20 --summary a")
        self.succeeds(*run, "--events 40 --first-event 20 --summary b")
        others = [self.merged("b a")]
        if "mpi" in COMPONENTS:
            others.append(self.on_ranks(*run, "--events 60"))
        for other in others:
            self.same_means(whole, other)
            for key, value in whole["cross_section_pb"].items():
                self.assertAlmostEqual(other["cross_section_pb"][key] / value, 1, 10)
        self.write("card", CARD.read_text().replace(" = ", "=") + "Random:seed = 2 ! a job's\n")
        self.succeeds("--pythia card", *run[2:], "--events 20 --seed 2 --summary c")
        self.assertNotRegex(self.succeeds("a c", program="lbt-merge").stderr, "once|differ")

    def test_cards_as_slices_add_their_cross_sections(self):
        for seed, (name, cuts) in enumerate([("whole", ""), ("low", "PhaseSpace:pTHatMax = 70"),
                                             ("high", "PhaseSpace:pTHatMin = 70")]):
            self.write("card", f"{CARD.read_text()}{cuts}\n"
                               "PartonLevel:ISR = off\nPartonLevel:FSR = off\n")
            self.succeeds(f"--pythia card --time 0 --events 4000 --seed {seed} --summary {name}")
        whole, added = (self.merged(jobs)["cross_section_pb"] for jobs in ("whole",
                                                                           "--slices low high"))
        self.agrees({"mean": added["value"], "error": added["error"]}, *whole.values())
        self.assertIn("and card differ", self.succeeds("whole low", program="lbt-merge").stderr)

    def test_raa_is_one_with_no_plasma(self):
        found = self.summary("--pythia", CARD, "--medium ideal --nucleus O --centrality 99-100",
                             "--temperature 0.2 --time end --hadronise --events 50", SPECTRA)
        self.assertEqual(found["settings"]["response"], "net")
        for spectrum in found["particle_spectrum"] + found.get("jet_spectrum", []):
            self.assertAlmostEqual(spectrum["raa"]["mean"], 1, 12)

    def test_one_parton_in_a_brick_keeps_its_momentum_and_its_charm(self):
        run = "--parton c --energy 30 --time 2 --response recoils --hadronise --events 20"
        self.assertIn("distorted with --response recoils", self.succeeds(run).stderr)
        self.assertNotIn("421", {row["pdg"] for row in self.rows(run)})
        rows = self.rows(run, "--particles 421 --particle-bins 0,50")
        self.assertIn("421", {row["pdg"] for row in rows})
        self.assertAlmostEqual(sum(float(row["weight"]) * float(row["px"]) for row in rows),
                               20 * math.sqrt(30**2 - 1.27**2), 4)

    @needs("fastjet")
    def test_every_measurement_runs_and_none_changes_another(self):
        run = ["--pythia", CARD, SMALL, "--hadronise --heavy-quarks --events 100 --analysis"]
        names = self.succeeds("--help").stdout.split("Analyses:")[1].split()
        together = self.summary(*run, ",".join(names))["analyses"]
        self.assertEqual(len(together), 9)
        for name in ("charged", "d0"):
            alone = self.summary(*run, name, "--particles 310 --particle-bins 1,2")["analyses"]
            self.assertEqual(alone[name], together[name])
            self.assertTrue(any(row["vacuum"]["mean"] for row in alone[name]["pt"]["bins"]))

    def test_standard_output_holds_nothing_of_pythias(self):
        self.write("card", CARD.read_text() + "Print:quiet = off\nInit:showProcesses = on\n"
                                              "Next:numberShowEvent = 5\nRandom:setSeed = on\n"
                                              "UncertaintyBands:doVariations = on\n")
        result = self.succeeds("--pythia card --medium glauber --time 1 --hadronise --events 3",
                               "--output -")
        rows = list(csv.DictReader(result.stdout.splitlines()))
        self.assertEqual({row["event"] for row in rows}, {"0", "1", "2"})
        self.assertGreater(float(rows[-1]["cross_section"]), 0)
        for fragment in ("seed is ignored", "variations", "distorted in --medium glauber"):
            self.assertIn(fragment, result.stderr)

    def test_the_card_sets_the_beam_energy(self):
        self.write("card", "Beams:eCM = 200\nHardQCD:all = on\nPhaseSpace:pTHatMin = 10\n")
        run = "--pythia card --medium glauber --nucleus Au --time 0 --events 1"
        settings = self.summary(run)["settings"]
        self.assertEqual((settings["sqrt_s"], round(settings["temperature"], 3)), (200, 0.351))
        self.refuses("contradicts the 200 GeV", run, "--sqrt-s 5020")

    @needs("fastjet")
    def test_the_shipped_config_runs_from_anywhere(self):
        result = self.succeeds("--config", SHIPPED / "collide.ini", "--events 20")
        self.assertRegex(result.stdout, r"(?s)jet pT .*R_AA.*particle pT .*R_AA")

    @needs("hepmc3")
    def test_hepmc_has_hadrons_of_status_1_and_3(self):
        self.succeeds("--pythia", CARD, SMALL, "--hadronise --events 10 --output out.hepmc3")
        lines = [line.split() for line in self.text("out.hepmc3").splitlines()]
        pions = {line[-1] for line in lines if line[:1] == ["P"] and line[3] == "211"}
        self.assertEqual(pions, {"1", "3"})
        self.assertIn("GenCrossSection", self.text("out.hepmc3"))
        self.assertIn("no origins", self.succeeds("--hadronise --events 1 --output a.dat").stderr)

    def test_bad_input_is_named(self):
        self.write("typo", "HardQCD:all = on\nPhaseSpace:pTHatMni = 50\n")
        self.write("idle", "Beams:eCM = 5020\n")
        self.write("in.csv", "pdg,weight,E,px,py,pz\n21,0.5,9,9,0,0\n")
        for fragment, arguments in [
                ("absent", "--pythia absent"), ("typo: line 2", "--pythia typo"),
                ("idle", "--pythia idle"), ("without --input", "--pythia idle --input in.csv"),
                ("0.5", "--input in.csv --hadronise"),
                ("is a parton", "--hadronise --particles 4 --particle-bins 1,2"),
                ("123456", "--hadronise --particles 123456 --particle-bins 1,2")]:
            self.refuses(fragment, arguments)


if __name__ == "__main__":
    if "pythia" not in COMPONENTS:
        print("skipped: built without Pythia")
        sys.exit(77)
    unittest.main()
