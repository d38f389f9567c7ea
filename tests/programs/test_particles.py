"""Spectra of single particles."""

import math

from harness import ProgramTest, dijets


class Particles(ProgramTest):
    def test_the_spectrum_is_that_of_the_signed_particles_written(self):
        self.write("in.csv", dijets(100))
        run = "--input in.csv --time 4 --particle-bins 0.5,2,20,200 --particle-rapidity 0.6"
        rows = self.rows("--input in.csv --time 4")
        for chosen, codes in [("g", {21}), ("-2,1,d", {1, 2}), ("charged", {1, 2, 3})]:
            for found in self.summary(run, f"--particles={chosen}")["particle_spectrum"]:
                low, high = found["pt_low"], found["pt_high"]
                signs = [float(row["weight"]) * float(row["event_weight"]) for row in rows
                         if low <= (pt := math.hypot(float(row["px"]), float(row["py"]))) < high
                         and abs(math.asinh(float(row["pz"]) / pt)) < 0.6
                         and abs(int(row["pdg"])) in codes]
                self.assertAlmostEqual(found["medium"]["mean"], sum(signs) / 199 / (high - low), 12)
                self.assertTrue(low > 1 or min(signs) < 0)

    def test_charged_are_all_that_have_a_charge_but_prompt_leptons_and_bosons(self):
        codes = (2, 2101, 211, 1000024, 1000010020, 13, 24, 21, 22)
        self.write("in.csv", "pdg,E,px,py,pz\n" + "".join(f"{pdg},9,9,0,0\n" for pdg in codes))
        found = self.summary("--input in.csv --time 0 --particle-bins 8.5,9.5")
        self.assertEqual(found["particle_spectrum"][0]["vacuum"]["mean"], 5)

    def test_charm_is_suppressed_and_its_spectrum_merges(self):
        run = "--parton c --energy 20 --response leading --particles 4 --particle-bins 5,15,25"
        whole = self.summary(run, "--events 300")
        self.assertIsNone(whole["particle_spectrum"][0]["raa"])
        self.assertAlmostEqual(whole["particle_spectrum"][1]["vacuum"]["mean"], 0.1)
        self.assertLess(whole["particle_spectrum"][1]["raa"]["mean"], 0.9)
        self.succeeds(run, "--events 100 --summary a")
        self.succeeds(run, "--events 200 --first-event 100 --summary b")
        self.same_means(whole, self.merged("a b"))
        self.assertRegex(self.succeeds("a", program="lbt-merge").stdout, r"particle pT .*R_AA\n5 ")

    def test_bad_values_are_named(self):
        for fragment, arguments in [("'pion'", "1,2 --particles pion"), ("1 follows 2", "2,1"),
                                    ("'charged'", "1,2 --particles charged,111"),
                                    ("'0'", "1,2 --particles 0"),
                                    ("'0'", "1,2 --particle-rapidity 0")]:
            self.refuses(fragment, "--particle-bins", arguments)
        self.refuses("with --particle-bins", "--particles 4")
        for fragment, more in [("are quarks", ""), ("add --heavy-quarks", "--particles c"),
                               ("add --heavy-quarks", "--particles 4122"),
                               ("only --hadronise", "--particles 111"),
                               ("is in GeV", "--running-coupling 200")]:
            self.assertIn(fragment, self.succeeds("--particle-bins 1,2 --events 1", more).stderr)
