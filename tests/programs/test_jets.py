"""Jets, their matching, and R_AA."""

import csv
import math

from harness import TESTS, ProgramTest, dijets, needs


@needs("fastjet")
class Jets(ProgramTest):
    def case(self, name, *arguments):
        header, *rows = (TESTS / "cases" / name).read_text().splitlines()
        self.write("in.csv", "\n".join([header] + [f"{n}{row[1:]}" for n in range(1000)
                                                   for row in rows]))
        return self.summary("--input in.csv --medium bjorken --jets 0.4", *arguments)

    def test_a_jet_is_compared_with_itself(self):
        self.agrees(self.case("forward_jet.csv")["jet_energy_loss"], 4.6, 0.2)

    def test_the_leading_parton_is_chosen_by_pt(self):
        self.agrees(self.case("forward_parton.csv")["leading_energy_loss"], 8.9, 0.5)

    def test_a_photon_is_no_jet(self):
        summary = self.case("gamma_jet.csv")
        self.agrees(summary["leading_jet_pt"], 74.8, 0.3)
        self.agrees(summary["jet_energy_loss"], 5.1, 0.3)

    def test_the_rapidity_cut(self):
        self.write("in.csv", "event,pdg,E,px,py,pz,formation_time\n"
                             "0,21,130,50,0,120,99\n0,21,30,-30,0,0,0\n")
        run = "--input in.csv --jets 0.4 --jet-bins 40,60"
        wide, narrow = self.summary(run), self.summary(run, "--max-rapidity 1.5")
        self.assertNotEqual(narrow["leading_energy_loss"]["mean"], 0)
        self.assertEqual(wide["leading_energy_loss"]["mean"], 0)
        self.assertGreater(wide["leading_jet_pt"]["mean"], narrow["leading_jet_pt"]["mean"] + 10)
        self.assertEqual(wide["jet_spectrum"][0]["raa"]["mean"], 1)
        self.assertIsNone(narrow["jet_spectrum"][0]["raa"])
        self.assertIn("within --max-rapidity",
                      self.succeeds("--direction 1,0,9 --max-rapidity 1 --events 1").stderr)

    def test_the_spectrum_and_the_losses_are_those_of_the_written_jets(self):
        self.write("in.csv", dijets(150))
        run = "--input in.csv --time 4 --jets 0.4 --jet-bins 30,60,120,500 --max-rapidity 0.5"
        summary = self.summary(run, "--jet-output jets.csv --min-jet-pt 0")
        jets = list(csv.DictReader(self.text("jets.csv").splitlines()))
        weights = [1 + n % 3 for n in range(150)]
        self.assertTrue(all(abs(float(jet["y"])) < 0.5 for jet in jets))

        def counts(stage, low, high):
            found = [0] * 150
            for jet in jets:
                found[int(jet["event"])] += jet["stage"] == stage and low <= float(jet["pt"]) < high
            return found

        for found in summary["jet_spectrum"][:2]:
            low, high = found["pt_low"], found["pt_high"]
            events = list(zip(weights, counts("vacuum", low, high), counts("medium", low, high)))
            before, after = (sum(event[0] * event[i] for event in events) for i in (1, 2))
            squares = sum((w * (a - after / before * b)) ** 2 for w, b, a in events)
            self.assertAlmostEqual(found["vacuum"]["mean"], before / 300 / (high - low), 12)
            self.assertAlmostEqual(found["medium"]["mean"], after / 300 / (high - low), 12)
            self.assertAlmostEqual(found["raa"]["mean"], after / before, 12)
            self.assertAlmostEqual(found["raa"]["error"], math.sqrt(squares * 150 / 149) / before)
        self.assertIsNone(summary["jet_spectrum"][2]["raa"])

        by_place = {(jet["event"], jet["stage"], jet["jet"]): jet for jet in jets}
        matched = [jet for jet in jets if jet["stage"] == "vacuum" and jet["match"]]
        self.assertGreater(len(matched), 140)
        for jet in matched:
            match = by_place[jet["event"], "medium", jet["match"]]
            self.assertEqual(match["match"], jet["jet"])
            self.assertEqual(float(jet["event_weight"]), weights[int(jet["event"])])
            self.assertAlmostEqual(float(jet["delta_r"]),
                                   math.hypot(float(match["y"]), float(match["phi"])))

        # Writing the jets makes the program find all of them.
        self.same_means(summary, self.summary(run))
        self.same_means(summary, self.summary(run, "--full-clustering"))

    def test_bins_skip_the_loss_without_negatives_unless_it_is_asked_for(self):
        run, key = "--events 50 --jets 0.4", "jet_energy_loss_without_negatives"
        self.assertIsNone(self.summary(run, "--jet-bins 50,101")[key])
        self.assertEqual(self.summary(run, "--jet-bins 50,101 --without-negatives")[key],
                         self.summary(run)[key])

    def test_spectra_only_leaves_out_the_leading_jet_alone(self):
        self.write("in.csv", dijets(150))
        run = "--input in.csv --time 4 --jets 0.4 --jet-bins 30,60,120"
        whole, spectra = self.summary(run), self.summary(run, "--spectra-only")
        self.assertEqual(spectra["jet_spectrum"], whole["jet_spectrum"])
        self.assertEqual((spectra["leading_jet_pt"], spectra["jet_energy_loss"]), (None, None))
        self.assertNotIn("warning", self.succeeds(run, "--spectra-only").stderr)
        self.refuses("without --spectra-only", run, "--spectra-only --without-negatives")

    def test_jets_of_the_net_response_lose_what_those_of_the_full_one_do(self):
        run = "--time 3 --jets 0.4 --events 4000 --response"
        full = self.summary(run, "full --seed 2")["jet_energy_loss"]
        self.agrees(self.summary(run, "net")["jet_energy_loss"], full["mean"], full["error"])

    def test_the_table_has_raa_and_the_banner_goes_to_standard_error(self):
        result = self.succeeds("--time 0 --events 2 --jets 0.4 --jet-bins 50,101,200")
        self.assertRegex(result.stdout, r"R_AA\n50 to 101 .* 1 \+- 0\n101 to 200 .* none\n")
        self.assertNotIn("FastJet", result.stdout)
        self.assertIn("FastJet", result.stderr)
        self.assertIn("carry the bin from 50 GeV of the jets", result.stderr)
        self.assertNotIn("few", self.succeeds("--time 0 --jets 0.4 --jet-bins 50,101,200").stderr)

    def test_bad_bins_are_named(self):
        for fragment, bins in [("90 follows 99", "50,99,90"), ("two edges", "50"), ("'x'", "1,x")]:
            self.refuses(fragment, "--jets 0.4 --jet-bins", bins)
