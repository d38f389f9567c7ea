"""--focus on tables of events. tests/figures/test_focus.py has its statistics in a collision."""

import math

from harness import COMPONENTS, ProgramTest, dijets, needs

RUN = "--input in.csv --time 2 --particle-bins 60,90,120 --particles g,u"


class Focus(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("in.csv", dijets(3000))

    def test_the_means_stay_and_the_normalisation_is_exact(self):
        run = RUN + " --jets 0.4 --jet-bins 70,100,130" * ("fastjet" in COMPONENTS)
        plain, focused = self.summary(run), self.summary(run, "--focus")
        self.assertEqual((focused["events"], focused["sum_of_weights"]), (3000, 6000))
        self.assertLess(focused["quenched_events"], 2000)
        self.assertNotIn("nuclear_factor", focused)
        pairs = [(focused[key], plain[key]) for key in ("partons", "leading_energy_loss")]
        for spectrum in ("jet_spectrum", "particle_spectrum"):
            for ours, theirs in zip(focused.get(spectrum, []), plain.get(spectrum, [])):
                pairs += [(ours[key], theirs[key]) for key in ("vacuum", "medium", "raa")]
        for ours, theirs in pairs:
            self.agrees(ours, theirs["mean"])
            self.assertLess(ours["error"], 0.15 * ours["mean"])

    def test_threads_jobs_and_ranks_give_the_same(self):
        whole = self.summary(RUN, "--focus --threads 1")
        self.assertEqual(self.summary(RUN, "--focus --threads 3")["sums"], whole["sums"])
        self.succeeds(RUN, "--focus --events 1200 --summary a")
        self.succeeds(RUN, "--focus --first-event 1200 --summary b")
        others = [self.merged("a b")]
        if "mpi" in COMPONENTS:
            others.append(self.on_ranks(RUN, "--focus"))
        for other in others:
            self.same_means(whole, other)
            self.assertEqual(other["quenched_events"], whole["quenched_events"])
        self.succeeds(RUN, "--first-event 1200 --summary b")
        self.refuses("focus", "a b", program="lbt-merge")

    def test_the_error_of_a_mean_over_slices_has_the_noise_of_the_roulette(self):
        """The slices have 1 and 9 partons in every event, so that noise is all there is."""
        for name, size in [("a", 1), ("b", 9)]:
            rows = [f"{n},21,{pt},{pt},0,0,{2 * size}" for n in range(300)
                    for pt in [20 + 37 * n % 100] + [1] * (size - 1)]
            self.write(f"{name}.csv", "\n".join(["event,pdg,E,px,py,pz,cross_section", *rows, ""]))
        chi2 = 0
        for seed in range(10):
            for n, name in enumerate("ab"):
                self.succeeds(f"--input {name}.csv --medium none --particle-bins 60,120 --focus",
                              f"--particles g --seed {2 * seed + n} --summary {name}")
            partons = self.merged("--slices a b")["partons"]
            chi2 += ((partons["mean"] - (2 * 1 + 18 * 9) / 20) / partons["error"]) ** 2
        self.assertTrue(0.4 < chi2 < 38, chi2)  # four standard deviations, for 10 degrees

    def test_events_that_are_written_are_all_kept(self):
        self.assertEqual(self.rows(RUN, "--events 50 --focus"), self.rows(RUN, "--events 50"))

    def test_warnings_count_the_events_that_were_kept(self):
        result = self.succeeds(RUN, "--medium bjorken --focus")
        self.assertRegex(result.stderr, r"(\d+) of \1 events stopped with plasma")

    def test_a_fault_among_the_first_events_still_keeps_those_before_it(self):
        self.write("in.csv", dijets(30) + "30,21,x\n")
        self.refuses("only events 0-", RUN, "--focus --summary s.json")

    def test_a_bin_that_one_event_carries_after_the_medium_gets_a_warning(self):
        run = "--input in.csv --time 0 --particle-bins 60,120 --particles g"
        self.assertEqual(self.succeeds(run).stderr, "")
        rows = [f"{n},21,60.001,60.001,0,0,1" for n in range(100)] + ["100,21,110,110,0,0,1"]
        self.write("in.csv", "\n".join(["event,pdg,E,px,py,pz,event_weight", *rows, ""]))
        quenched = run.replace("--time 0", "--time 8")
        only = self.summary(quenched)["particle_spectrum"][0]
        self.assertTrue(math.isclose(only["vacuum"]["mean"] * 60, 1))
        self.assertIn("too few events carry the bin from 60 GeV", self.succeeds(quenched).stderr)

    @needs("fastjet")
    def test_what_cannot_be_focused_is_refused(self):
        for fragment, arguments in [("with --input or --pythia", "--particle-bins 1,2"),
                                    ("needs bins", "--input in.csv --jets 0.4"),
                                    ("without --slices", RUN + " --slices"),
                                    ("'-' is a stream", RUN.replace("in.csv", "-"))]:
            self.refuses(fragment, arguments, "--focus", input="")
