"""lbt-run with Pythia, as the source of events and for hadrons."""

import csv
import math
import sys
import unittest

from harness import COMPONENTS, TESTS, ProgramTest, needs

SHIPPED = TESTS.parent / "examples" / "programs"
CARD = SHIPPED / "dijets.cmnd"
CASES = TESTS / "cases"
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
        self.assertEqual(len(together), 12)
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
        oxygen = self.summary("--config", SHIPPED / "collide.ini",
                              "--events 20 --nucleus O --nuclear-densities none --hadronise=false")
        self.assertNotIn("nuclear_factor", oxygen)

    def test_a_spectrum_that_starts_below_the_cards_cut_gets_a_warning(self):
        run = ["--pythia", CARD, "--medium none --events 5"]
        doubts = self.succeeds(*run, "--particle-bins 20,100 --analysis charged").stderr
        self.assertIn("particles starts at 20 GeV, below the card's pTHatMin of 50", doubts)
        self.assertIn("charged/pt starts at 9.6 GeV", doubts)
        self.assertNotIn("pTHatMin", self.succeeds(*run, "--particle-bins 48,100").stderr)

    def test_with_no_plasma_a_focus_repeats_both_stages_alike(self):
        run = ["--pythia", CARD, "--medium none --hadronise --events 300 --particle-bins 30,60",
               "--analysis d0"]
        plain, focused = self.summary(*run), self.summary(*run, "--focus")
        for summary in (plain, focused):
            self.assertEqual(summary["particle_spectrum"][0]["raa"]["mean"], 1)
        self.assertEqual(focused["cross_section_pb"], plain["cross_section_pb"])
        self.assertLess(focused["quenched_events"], 200)
        yields = [each["particle_spectrum"][0]["vacuum"] for each in (plain, focused)]
        self.agrees(yields[0], *yields[1].values())

    @needs("hepmc3")
    def test_hepmc_has_hadrons_of_status_1_and_3(self):
        self.succeeds("--pythia", CARD, SMALL, "--hadronise --events 10 --output out.hepmc3")
        lines = [line.split() for line in self.text("out.hepmc3").splitlines()]
        pions = {line[-1] for line in lines if line[:1] == ["P"] and line[3] == "211"}
        self.assertEqual(pions, {"1", "3"})
        self.assertIn("GenCrossSection", self.text("out.hepmc3"))
        self.assertIn("no origins", self.succeeds("--hadronise --events 1 --output a.dat").stderr)

    @needs("fastjet")
    def test_nuclear_weights_reach_the_summary_and_both_outputs(self):
        run = ["--pythia", CARD, "--medium none --events 60 --jets 0.4 --jet-bins 50,5000",
               "--particles 21 --particle-bins 20,5000"]
        plain = self.summary(*run, "--output pp.csv")
        found = self.summary(*run, "--nuclear-densities eps09 --output aa.csv --jet-output jets",
                             "--min-jet-pt 50")
        before, after = ({row["event"]: row for row in csv.DictReader(self.text(name).split())}
                         for name in ("pp.csv", "aa.csv"))
        total = {"vacuum": sum(float(row["event_weight"]) for row in before.values()),
                 "medium": sum(float(row["event_weight"]) for row in after.values())}
        factor = total["medium"] / total["vacuum"]
        self.assertGreater(abs(factor - 1), 0.01)
        self.assertAlmostEqual(found["nuclear_factor"]["mean"], factor)
        for key in ("cross_section_pb", "sum_of_weights"):
            self.assertEqual(found[key], plain[key])
        for sigma in (float(after["59"]["cross_section"]),
                      found["nuclear_cross_section_pb"]["value"]):
            self.assertAlmostEqual(sigma / plain["cross_section_pb"]["value"], factor)

        jets = {"vacuum": 0, "medium": 0}
        for jet in csv.DictReader(self.text("jets").split()):
            events = before if jet["stage"] == "vacuum" else after
            self.assertEqual(jet["event_weight"], events[jet["event"]]["event_weight"])
            jets[jet["stage"]] += float(jet["event_weight"])
        self.assertAlmostEqual(found["jet_spectrum"][0]["raa"]["mean"],
                               jets["medium"] / jets["vacuum"])
        self.assertNotAlmostEqual(found["particle_spectrum"][0]["raa"]["mean"], 1, 2)

    @needs("hepmc3")
    def test_nuclear_weights_are_the_same_from_hepmc_in_jobs_and_in_slices(self):
        run = "--medium none --nuclear-densities isospin --nucleus Xe"
        run += " --particles 21 --particle-bins 20,5000"
        whole = self.summary("--pythia", CARD, run, "--events 30 --output aa.hepmc3")
        self.succeeds("--pythia", CARD, "--medium none --events 30 --output pp.hepmc3")
        self.succeeds("--input pp.hepmc3", run, "--events 10 --summary a")
        self.succeeds("--input pp.hepmc3", run, "--first-event 10 --summary b")
        self.same_means(whole, self.merged("a b"))
        sliced = self.summary("--input pp.hepmc3 --slices", run)
        self.assertAlmostEqual(sliced["sum_of_weights"] / whole["cross_section_pb"]["value"], 1)
        self.assertAlmostEqual(sliced["nuclear_factor"]["mean"], whole["nuclear_factor"]["mean"])
        self.refuses("aa.hepmc3: event 0 has no PDF information", "--input aa.hepmc3", run)
        self.succeeds("--input pp.hepmc3", run.replace("Xe", "Pb"), "--first-event 10 --summary b")
        self.refuses("nucleus", "a b", program="lbt-merge")

    def test_the_options_of_hadrons_reach_the_hadroniser(self):
        run = "--time 3 --hadronise --events 10"
        fragments = [sum(row["origin"] == "fragment" for row in self.rows(run, "--p0", p0))
                     for p0 in ("1.5", "3", "30")]
        self.assertGreater(fragments[0], 1.2 * fragments[1])
        self.assertGreater(fragments[1], fragments[2])
        self.refuses("limit of 3 partons", run, "--p0 1 --max-string-partons 3")

    def test_only_hadrons_and_their_products_count_as_charged(self):
        run = ["--pythia", CASES / "z_muons.cmnd", "--medium none --hadronise --events 60",
               "--particle-bins 20,5000"]
        spectra = [self.summary(*run, more)["particle_spectrum"][0]["vacuum"]["mean"]
                   for more in ("", "--particles 211,321,2212,3112,3222,3312", "--particles 13")]
        self.assertAlmostEqual(spectra[0] / spectra[1], 1, delta=0.1)
        self.assertGreater(spectra[2], 2 * spectra[0])
        self.succeeds(*run[:2], "--medium glauber --time 0 --hadronise --events 3",
                      "--reference-output pp.csv")
        self.assertEqual({row["x"] for row in csv.DictReader(self.text("pp.csv").split())}, {"0"})
        self.refuses("add '23:mayDecay = off'", *run, "--particles 23")
        self.write("card", run[1].read_text() + "23:mayDecay = off\n")
        found = self.summary("--pythia card", *run[2:], "--particles 23 --particle-rapidity 99")
        self.assertGreater(found["particle_spectrum"][0]["vacuum"]["mean"] * 4980, 0.9)

    def test_onia_decay_alike_before_and_after_the_medium(self):
        run = ["--pythia", CASES / "feed_down.cmnd", "--time 2 --hadronise --events 50"]
        more = "--particles 443 --particle-bins 8,12,500 --particle-rapidity 9"
        self.assertIn("onia do not meet the plasma", self.succeeds(*run, more).stderr)
        self.assertFalse({"445", "20443"} & {row["pdg"] for row in self.rows(*run, more)})
        for row in self.summary(*run, more)["particle_spectrum"]:
            self.assertAlmostEqual(row["raa"]["mean"], 1, delta=0.1)  # octets are in strings

    def test_a_card_is_known_by_what_it_does_and_slices_by_their_range(self):
        run = "--time 0 --events 3"
        self.write("copy", CARD.read_text() + "Next:numberCount = 7\n")
        self.succeeds("--pythia", CARD, run, "--summary a")
        self.succeeds("--pythia copy", run, "--summary b")
        self.refuses("overlap", "a b", program="lbt-merge")
        for seed, name in enumerate(("50_100", "100_up", "200_up")):
            self.succeeds("--pythia", CASES / f"slice_{name}.cmnd", run,
                          f"--seed {seed + 2} --summary {name}")

        def doubts(jobs):
            return self.succeeds("--slices", jobs, program="lbt-merge").stderr

        self.assertNotIn("pT-hat", doubts("100_up 50_100 --summary low"))
        self.assertIn("no slice has pT-hat from 100 to 200", doubts("50_100 200_up"))
        self.refuses("have pT-hat from 200", "--slices low 200_up", program="lbt-merge")
        self.refuses("have pT-hat from 200", "--slices a 200_up", program="lbt-merge")
        self.write("card", CARD.read_text().replace("HardQCD", "PromptPhoton"))
        self.succeeds("--pythia card", run, "--seed 9 --summary photons")
        self.assertIn("only if their processes differ", doubts("a photons"))

    def test_a_cards_own_nuclear_densities_are_pointed_out(self):
        done = self.succeeds("--pythia", CASES / "nuclear_densities.cmnd", "--time 0 --events 1")
        self.assertRegex(done.stderr, "line 6: .* use --nuclear-densities")

    def test_jetscapes_recoils_cancel_its_holes(self):
        lines = (CASES / "recoils_and_holes.dat").read_text().splitlines(keepends=True)
        self.write("in.dat", "".join([lines[0], *lines[1:-1] * 400, lines[-1]]))
        bare = [lines[1].replace("26", "2"), *lines[2:4]]
        self.write("bare.dat", "".join([lines[0], *bare * 400, lines[-1]]))
        whole, jets = (self.summary(f"--input {name} --time 0 --hadronise --particle-bins 0.2,1,2")
                       ["particle_spectrum"] for name in ("in.dat", "bare.dat"))
        for ours, truth in zip(whole, jets):
            self.agrees(ours["medium"], *truth["medium"].values())
        self.succeeds("--time 2 --events 3 --output ours.dat")
        for name, is_doubted in [("ours.dat", True), ("in.dat", False)]:
            done = self.succeeds(f"--input {name} --time 0 --hadronise --events 3")
            self.assertEqual("marks no recoils" in done.stderr, is_doubted)

    def test_the_advice_at_the_limit_of_strings_helps(self):
        run = "--hadronise --radiation --time 5 --events 1 --max-string-partons 40"
        self.refuses("raise p0 (--p0)", run)
        self.succeeds(run, "--p0 20")

    def test_bad_input_is_named(self):
        self.write("typo", "HardQCD:all = on\nPhaseSpace:pTHatMni = 50\n")
        self.write("idle", "Beams:eCM = 5020\n")
        self.write("in.csv", "pdg,weight,E,px,py,pz\n21,0.5,9,9,0,0\n")
        self.write("nuclear", CARD.read_text() + "PDF:useHardNPDFA = on\n")
        self.write("ppbar", CARD.read_text() + "Beams:idB = -2212\n")
        for fragment, arguments in [
                ("nuclear: line 12", "--pythia nuclear --nuclear-densities isospin"),
                ("-2212", "--pythia ppbar --nuclear-densities isospin"),
                ("in.csv: event 0 has no PDF", "--input in.csv --nuclear-densities isospin"),
                ("EPS09LOR_129", "--input in.csv --nuclear-densities eps09 --nucleus Xe"),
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
