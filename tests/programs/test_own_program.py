"""lbt::program, through the program of own.cpp, and the analyses of lbt-run."""

import json
import math
import os
import statistics
import unittest

from harness import BIN, ProgramTest, dijets, needs

OWN = BIN.parent / "tests" / "bin" / "own"


def bins(summary, name="energy"):
    return summary["analyses"]["survivors"][name]["bins"]


def fact(summary, number):
    return bins(summary, "record")[number]["medium"]["mean"]


@unittest.skipUnless(OWN.exists(), "built without lbt::program")
class OwnProgram(ProgramTest):
    def own(self, *arguments, **environment):
        return self.summary(*arguments, program=OWN, env=os.environ | environment)

    def test_with_nothing_added_it_is_lbt_run(self):
        ours, theirs = self.summary("--events 50"), self.own("--events 50 --analysis none")
        self.assertEqual(ours["sums"], theirs["sums"])
        self.assertEqual(theirs["analyses"], {})

    def test_an_analysis_with_no_interest_keeps_focus_from_dropping_events(self):
        self.write("in.csv", dijets(100))
        run = "--input in.csv --time 0 --focus"
        self.refuses("needs bins", run, program=OWN)
        self.assertEqual(self.own(run, "--particle-bins 100,200")["quenched_events"], 100)
        self.assertIn("has no `interest`",
                      self.succeeds(run, "--particle-bins 100,200", program=OWN).stderr)

    def test_a_process_or_a_kernel_absorbs_at_its_rate(self):
        run = "--events 4000 --time 2 --response leading --edges 0,1000"
        for more, added in [("--absorb 0.25", 1), ("--own kernel --alpha-s 0.25", 0)]:
            found = self.own(run, more, "--parton g")
            # Our own kernel may turn a gluon into a quark, which is not absorbed: 1% of them.
            self.agrees(bins(found)[0]["ratio"], math.exp(-0.5), 0.002 * added)
            self.assertAlmostEqual(fact(found, 2), added * (1 - bins(found)[0]["ratio"]["mean"]))
        self.agrees(found["leading_energy_loss"], 100 * (1 - math.exp(-0.5)))
        self.assertEqual(found["settings"]["additions"], ["kernel"])

    def test_the_leading_parton_is_followed_past_one_that_was_absorbed(self):
        self.write("in.csv", "pdg,E,px,py,pz\n21,5,5,0,0\n2,50,50,0,0\n1,20,20,0,0\n")
        found = self.own("--input in.csv --own kernel --alpha-s 100")
        self.assertEqual((found["partons"]["mean"], found["leading_energy_loss"]["mean"]), (2, 0))

    def test_a_medium_with_its_vertices(self):
        run = "--own kernel,medium --alpha-s 0.2 --temperature 0.3 --time end --events 4000"
        for more, x in [("", 0), ("--position 2,0,0", 2), ("--own vertices", -3)]:
            found = self.own(run, more)
            self.assertAlmostEqual(fact(found, 1), x)
            path = sum(0.3 * (0.6 / t) ** (1 / 3) * (1 - (x + t) ** 2 / 64) >= 0.165
                       for t in (0.6 + n / 1000 for n in range(9000))) / 1000
            self.agrees(bins(found)[2]["ratio"], math.exp(-0.2 * path))

    def test_a_spectrum_replaces_ours(self):
        run = "--time 2 --response leading --events 500 --analysis none"
        ours = self.summary(run, "--radiation")
        none, same, more = (self.own(run, f"--own spectrum --factor {k}") for k in (0, 1, 3))
        self.assertEqual(none["emissions"]["mean"], 0)
        self.assertEqual(same["sums"], ours["sums"])
        self.assertGreater(more["emissions"]["mean"], 1.3 * ours["emissions"]["mean"])

    def test_a_resolution_replaces_ours(self):
        rows = "".join(f"{n},2,5,5,0,0\n{n},21,5,4,3,0\n" for n in range(2000))
        self.write("in.csv", "event,pdg,E,px,py,pz\n" + rows)
        found = self.own("--input in.csv --own resolution,kernel --alpha-s 0.5 --time 3")
        self.agrees(found["partons"], 1 + math.exp(-0.5 * 2))  # the gluon is there from 1 fm
        self.refuses("its own", "--own resolution --coherence 1", program=OWN)

    @needs("hepmc3")
    def test_nuclear_densities_replace_ours(self):
        self.succeeds("--time 0 --events 1 --output in.hepmc3")
        self.write("in.hepmc3", self.text("in.hepmc3").replace(
            "A 0 lbt_format", "A 0 GenPdfInfo 21 1 0.5 0.25 10 0 0 0 0\nA 0 lbt_format"))
        found = self.own("--input in.hepmc3 --own densities --medium none")
        self.assertEqual(bins(found)[2]["ratio"]["mean"], 0.125)

    def test_an_analysis_knows_the_impact_parameter(self):
        run = "--medium glauber --nucleus O --time 0 --events 20"
        self.assertAlmostEqual(fact(self.own(run, "--impact-parameter 1.5"), 0), 1.5)
        self.assertEqual(fact(self.own("--events 1"), 0), -1)

    def test_threads_shards_and_slices_give_the_whole_run(self):
        self.write("in.csv", dijets(300))
        run = "--input in.csv --time 2 --absorb 0.1"
        whole = self.own(run, "--threads 1")
        self.assertEqual(self.own(run, "--threads 3")["analyses"], whole["analyses"])
        self.succeeds(run, "--events 100 --summary a", program=OWN)
        self.succeeds(run, "--first-event 100 --summary b", program=OWN)
        self.write("b", json.dumps(json.loads(self.text("b")), sort_keys=True))
        self.same_means(whole, self.merged("b a"))

        for name, energy, cross_section in [("low", 50, 900), ("high", 99, 100)]:
            self.write(name, "event,pdg,E,px,py,pz,cross_section\n" + "".join(
                f"{n},21,{energy},{energy},0,0,{cross_section}\n" for n in range(energy)))
            self.succeeds(f"--time 1 --input {name} --summary {name}.json", program=OWN)
        for slices in (self.merged("--slices low.json high.json"),
                       self.own("--slices --input low high")):
            for found, expected in zip(bins(slices), (0.9 / 80, 0, 0.1 / 6)):
                self.assertAlmostEqual(found["vacuum"]["mean"], expected, 14)

    @needs("mpi")
    def test_ranks_give_the_whole_run(self):
        run = "--events 100 --time 2 --absorb 0.1"
        self.same_means(self.own(run),
                        self.on_ranks(run, program=OWN, env=os.environ | {"ON_RANKS": "1"}))

    def test_errors_match_the_spread_of_repeats(self):
        """Of merged jobs with weighted events. The spread of 40 is known to 11%."""
        self.write("in.csv", dijets(400))
        run = "--input in.csv --time 1 --own kernel --edges 0,1000"
        ratios = []
        for seed in range(40):
            self.succeeds(run, f"--seed {seed} --events 150 --summary a", program=OWN)
            self.succeeds(run, f"--seed {seed} --first-event 150 --summary b", program=OWN)
            ratios.append(bins(self.merged("a b"))[0]["ratio"])
        error = statistics.fmean(ratio["error"] for ratio in ratios)
        self.assertAlmostEqual(statistics.stdev(ratio["mean"] for ratio in ratios) / error, 1,
                               delta=4 / math.sqrt(2 * 39))
        # The gluons survive by chance, and the quarks always.
        kept = math.exp(-0.3)
        weights = [1 + n % 3 for n in range(400)]
        self.assertAlmostEqual(error / (math.sqrt(kept * (1 - kept)) * math.hypot(*weights)
                                        / (2 * sum(weights))), 1, delta=0.03)

    def test_options_enter_help_config_files_and_the_summary(self):
        text = self.succeeds("--help", program=OWN).stdout
        self.assertRegex(text, r"(?s)\AA test's own.*--absorb PER_FM.*Analyses: jets .* survivors")
        self.write("run.ini", "absorb = 0.5\nidle_flag = true\nedges = 0, 200\nevents = 5\n")
        settings = self.own("--config run.ini")["settings"]
        expected = {"absorb": 0.5, "idle_flag": True, "edges": [0, 200], "fault": "none",
                    "own": None}
        self.assertEqual({key: settings[key] for key in expected}, expected)

    def test_jobs_that_differ_are_refused(self):
        self.succeeds("--own kernel --events 5 --summary a", program=OWN)
        for fragment, more, environment in [
                ("absorb is 0.1 in b", "--absorb 0.1", {}), ("idle_flag is", "--idle-flag", {}),
                ("alpha_s is 0.2 in b", "--alpha-s 0.2", {}), ("analysis is", "--analysis pi0", {}),
                ("survivors differs between b and a: the histograms 'energy' differ in their bins",
                 "", {"OTHER_BINS": "1"})]:
            self.succeeds("--own kernel --events 5 --seed 2 --summary b", more, program=OWN,
                          env=os.environ | environment)
            self.refuses(fragment, "a b", program="lbt-merge")

    def test_bad_input_is_named(self):
        for fragment, arguments in [
                ("event 7 of seed 1: the analysis 'survivors' failed: no luck", "--fault throw"),
                ("event 7 of seed 1: the analysis 'survivors' failed: 'energy' was", "--fault nan"),
                ("two analyses are called 'jets'", "--fault twin"),
                ("two analyses are called 'pi0'", "--analysis pi0,pi0"),
                ("are jets, fragmentation", "--analysis jest"), ("pi0, survivors", "--analysis x"),
                ("reads --absent", "--fault option"), ("'-1'", "--absorb -1"),
                ("must rise", "--edges 2,1"), ("--radiation is not", "--own kernel --radiation"),
                ("--medium is not", "--own medium --medium ideal"), ("no medium", "--own vertices"),
                ("read temperature as 0.4, but other options make it 0.3",
                 "--own show --medium glauber --sqrt-s 200"),
                ("no std::exception", "--fault int"), ("only with --jets", "--jet-bins 1,2"),
                ("spectrum must be in that", "--own kernel,spectrum"),
                ("model()", "--own kernel --response net")]:
            self.refuses(fragment, arguments, "--summary out.json", program=OWN)
        for name in ("seed", "my_x", "help", "additions", "--a"):
            self.refuses(name, program=OWN, env=os.environ | {"FLAG_NAME": name})
        self.assertEqual([name for name in os.listdir(self.folder) if "_0-6" not in name], [])


class BuiltInAnalyses(ProgramTest):
    @needs("fastjet")
    def test_jets_are_those_of_the_options_and_empty_histograms_are_pointed_out(self):
        self.write("in.csv", dijets(200))
        run = "--input in.csv --time 2 --jets 0.4 --max-rapidity 2.8 --jet-bins 100,141"
        found = self.summary(run, "--analysis pi0,jets")
        ours, theirs = found["analyses"]["jets"]["pt"]["bins"][0], found["jet_spectrum"][0]
        self.assertEqual([ours[key] for key in ("vacuum", "medium", "ratio")],
                         [theirs[key] for key in ("vacuum", "medium", "raa")])
        merged = self.succeeds("summary.json", program="lbt-merge")
        self.assertIn("pi0/pt is 0 in every bin", merged.stderr)
        doubts = self.succeeds("--input in.csv --time 0 --analysis d0").stderr
        self.assertIn("421 is not suppressed", doubts)

    @needs("fastjet")
    def test_a_normalised_bin_with_one_entry_is_pointed_out(self):
        self.write("in.csv", dijets(50) + "50,21,160,160,0,0,1\n50,21,150,-150,0,0,1\n")
        self.assertIn("too few events carry 1 of",
                      self.succeeds("--input in.csv --time 0 --analysis dijet_balance").stderr)
