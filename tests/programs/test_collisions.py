"""Collisions with no file, classes of them, and several media in one run."""

import json
import math
import shutil

from harness import TESTS, ProgramTest, needs, write_music

QUICK = "--time end --response leading"


class Collisions(ProgramTest):
    def test_a_class_reports_its_impact_parameters_and_binary_collisions(self):
        for run, b_from, b_to, collisions in [
                ("--medium ideal --centrality 50-60", 11.20, 12.28, 71.6),
                ("--medium glauber --centrality 0-10% --nucleus Au --sqrt-s 200", 0, 4.74, 950)]:
            found = self.summary(run, QUICK, "--events 5")["centrality"]
            for key, truth in [("min_impact_parameter", b_from), ("max_impact_parameter", b_to),
                               ("mean_binary_collisions", collisions)]:
                self.assertAlmostEqual(found[key], truth, delta=0.01 * truth)
        table = self.succeeds("summary.json", program="lbt-merge").stdout
        self.assertRegex(table, r"impact_parameter +0.00 to 4.7. fm\nmean_binary_collisions +9")

    def test_the_beam_energy_sets_the_temperature_unless_that_is_given(self):
        run = "--medium glauber --nucleus Au --time 0 --events 1"
        self.assertIn("--sqrt-s 200", self.succeeds(run).stderr)
        for more, temperature in [("--sqrt-s 200", 0.351), ("--temperature 0.3", 0.3),
                                  ("--sqrt-s 200 --temperature 0.3", 0.3)]:
            self.assertNotIn("gold", self.succeeds(run, more).stderr)
            self.assertAlmostEqual(self.summary(run, more)["settings"]["temperature"],
                                   temperature, 3)
        rhic, lhc = (self.summary("--medium ideal --nucleus O", QUICK, more)["scatterings"]
                     for more in ("--sqrt-s 200", ""))
        self.assertGreater(lhc["mean"] - rhic["mean"], 4 * math.hypot(lhc["error"], rhic["error"]))

    @needs("hepmc3")
    def test_an_input_of_another_beam_energy_is_pointed_out(self):
        run = ["--medium glauber --time 0 --input", TESTS / "cases" / "two_weights.hepmc3"]
        self.assertIn("collide at 5020 GeV", self.succeeds(*run, "--sqrt-s 200").stderr)
        self.assertNotIn("collide at", self.succeeds(*run).stderr)

    def test_a_class_with_no_plasma_changes_nothing_and_says_so(self):
        for medium in ("ideal", "glauber"):
            run = (f"--medium {medium} --nucleus O --sqrt-s 20 --centrality 95-100 --time end "
                   "--particles g --particle-bins 50,150")
            self.assertIn("no plasma", self.succeeds(run).stderr)
            self.assertEqual(self.summary(run)["particle_spectrum"][0]["raa"],
                             {"mean": 1, "error": 0})

    def test_bad_values_are_named(self):
        for fragment, arguments in [
                ("10", "--centrality 10-0"), ("110", "--centrality 90-110"),
                ("'central'", "--centrality central"), ("'0-10-20'", "--centrality 0-10-20"),
                ("0-10 and --impact-parameter 3", "--centrality 0-10 --impact-parameter 3"),
                ("5.02", "--sqrt-s 5.02"), ("50000", "--sqrt-s 50000"),
                ("'0'", "--running-coupling 0"), ("'-0.2'", "--running-coupling -0.2"),
                ("'ideal' only alone", "glauber")]:
            self.refuses(fragment, "--medium ideal", arguments)
        for option in ("--centrality 0-10", "--sqrt-s 200"):
            self.refuses("ideal or glauber", option)

    def test_a_file_named_ideal_wins(self):
        write_music(self.folder / "ideal", 0.3)
        self.assertEqual(self.summary("--medium ideal")["media"][0]["name"], "ideal")

    def test_a_class_gives_the_same_events_on_any_threads_and_jobs(self):
        run = ("--medium ideal --nucleus O --centrality 0-100 --time end --radiation "
               "--running-coupling 0.2 --response net")
        rows = self.rows(run, "--events 60 --threads 1")
        self.assertEqual(self.rows(run, "--events 25 --threads 3") +
                         self.rows(run, "--first-event 25 --events 35 --threads 2"), rows)

    @needs("mpi")
    def test_a_class_gives_the_same_summary_on_ranks(self):
        run = ("--medium ideal --nucleus O --centrality 0-10 --time end --parton c --energy 20 "
               "--running-coupling 0.2 --particles c --particle-bins 0,15,19,21")
        self.same_means(self.summary(run), self.on_ranks(run))


class SeveralMedia(ProgramTest):
    RUN = "--draw-vertex --time end --response leading --events 4000"
    HOT_SHARE = 1 / (1 + (0.25 / 0.3) ** 6)

    def setUp(self):
        super().setUp()
        write_music(self.folder / "hot", 0.3, x=20)
        write_music(self.folder / "cool", 0.25, x=-20)

    def job(self, name, arguments):
        self.succeeds(self.RUN, "--summary", name, arguments)
        return json.loads(self.text(name))

    def test_an_event_takes_a_medium_by_its_binary_collisions(self):
        rows = self.rows("--medium hot cool --draw-vertex --time 0 --events 4000")
        share = sum(float(row["x"]) > 0 for row in rows) / 4000
        self.agrees({"mean": share, "error": math.sqrt(share * (1 - share) / 4000)}, self.HOT_SHARE)
        write_music(self.folder / "late", 0.3, start=1)
        self.assertIn("late starts at tau = 1", self.succeeds("--medium hot late").stderr)

    def test_pooled_jobs_have_the_same_weights(self):
        hot, cool = (self.job(name + ".json", f"--medium {name} --seed {seed}")["scatterings"]
                     for seed, name in enumerate(("hot", "cool")))
        self.refuses("--pool-media", "hot.json cool.json", program="lbt-merge")
        pooled = self.merged("--pool-media hot.json cool.json")
        shares = (self.HOT_SHARE, 1 - self.HOT_SHARE)
        self.assertAlmostEqual(pooled["scatterings"]["mean"],
                               shares[0] * hot["mean"] + shares[1] * cool["mean"], 6)
        variance = sum((share * job["error"]) ** 2 +
                       (share * (job["mean"] - pooled["scatterings"]["mean"])) ** 2 / 4000
                       for share, job in zip(shares, (hot, cool)))
        self.assertAlmostEqual(pooled["scatterings"]["error"] / math.sqrt(variance), 1, 3)
        together = self.job("both.json", "--medium hot cool --seed 5")["scatterings"]
        self.agrees(pooled["scatterings"], together["mean"], together["error"])
        self.refuses("count twice", "--pool-media both.json hot.json", program="lbt-merge")

        # A second job in one medium adds to its statistics, and not to its weight.
        self.succeeds("--pool-media hot.json cool.json --summary pool", program="lbt-merge")
        more = self.job("more.json", "--medium hot --seed 6")["scatterings"]
        self.assertAlmostEqual(
            self.merged("--pool-media pool more.json")["scatterings"]["mean"],
            shares[0] * (hot["mean"] + more["mean"]) / 2 + shares[1] * cool["mean"], 6)

    def test_jobs_of_one_event_keep_their_event_weights(self):
        self.write("in.csv", "event,pdg,E,px,py,pz,event_weight,cross_section\n"
                             "0,21,20,20,0,0,9,5\n1,21,60,60,0,0,1,5\n")
        run = "--time 0 --particles g --particle-bins 10,50 --input in.csv --events 1 --medium"
        self.succeeds(run, "hot --summary a")
        self.succeeds(run, "cool --first-event 1 --summary b")
        low = self.merged("--pool-media a b")["particle_spectrum"][0]["vacuum"]["mean"]
        self.assertAlmostEqual(40 * low, 9 * self.HOT_SHARE / (1 + 8 * self.HOT_SHARE), 6)

        write_music(self.folder / "late", 0.3, start=1)
        self.write("in.csv", "pdg,E,px,py,pz,cross_section\n21,60,60,0,0,1\n")
        self.succeeds(run, "late --summary c")
        doubts = self.succeeds("--slices --pool-media a c", program="lbt-merge").stderr
        for fragment in ("late starts at tau = 1", "not all run in the same media"):
            self.assertIn(fragment, doubts)

    def test_media_are_known_by_their_content(self):
        for name, source, seed in [("a", "hot", 1), ("b", "cool", 2)]:
            shutil.copy(self.folder / source, self.folder / "hydro.dat")
            self.job(name, f"--medium hydro.dat --seed {seed}")
        self.job("c", "--medium hot --seed 3")
        self.refuses("differ in their content", "a b", program="lbt-merge")
        self.assertEqual(self.merged("a c")["events"], 8000)
        self.succeeds("--summary brick")
        self.refuses("brick is none", "--pool-media brick", program="lbt-merge")
