"""lbt-run --branching and --medium none."""

from harness import ProgramTest

HEADER = "event,pdg,px,py,pz,m,formation_time,x,origin\n"


def pairs(events, late=0, apart=0, first=""):
    """A quark and a gluon that are formed at 2.47 fm, and that q̂ = 0.01 resolves at 16.7 fm."""
    return HEADER + "".join(f"{first.format(n)}{n},21,19.9,1.9967,0,0,{late},{apart},jet\n"
                            f"{n},2,80,0,0,0,0,0,jet\n" for n in range(events))


class Branching(ProgramTest):
    def test_no_medium_changes_nothing(self):
        self.write("in.csv", pairs(3))
        given = self.rows("--input in.csv --time 0")
        for more in ("--time end", "--radiation --branching"):
            for ours, theirs in zip(self.rows("--input in.csv --medium none", more), given,
                                    strict=True):
                for key in ("pdg", "E", "px", "py", "pz"):
                    self.assertEqual(ours[key], theirs[key])
        self.refuses("not applicable", "--medium none --temperature 0.3")

    def test_a_pair_scatters_as_one_until_it_is_resolved(self):
        self.write("in.csv", pairs(1500))
        self.write("late.csv", pairs(1500, late=50))
        run = "--time 4 --response leading"
        formed = self.summary(run, "--input in.csv --branching")
        self.assertEqual(self.summary(run, "--input late.csv --branching --threads 3")["sums"],
                         formed["sums"])
        coherent = self.summary(run, "--input in.csv --branching --coherence 0.01")
        quark = self.summary(run, "--parton u --events 3000")["scatterings"]
        gluon = self.summary("--time 1.53 --response leading --energy 20")["scatterings"]
        self.agrees(coherent["scatterings"], *quark.values())
        self.agrees(formed["scatterings"], quark["mean"] + gluon["mean"], gluon["error"])

    def test_the_leading_parton_is_found_again_among_those_that_net_cancels(self):
        self.write("in.csv", pairs(1, first="{0},21,0,0.9,0,0,0,0,recoil\n" * 30))
        run = "--input in.csv --time 4 --response net --branching"
        hardest = max(float(row["E"]) for row in self.rows(run))
        found = self.summary(run)
        self.assertAlmostEqual(found["leading_energy_loss"]["mean"], 80 - hardest)

    def test_momentum_is_balanced_and_doubts_are_told(self):
        self.write("in.csv", pairs(20))
        self.assertLess(self.summary("--input in.csv --branching")["max_momentum_imbalance"], 1e-9)
        self.assertNotIn("several places", self.succeeds("--input in.csv --branching").stderr)
        self.write("in.csv", pairs(20, apart=0.1))
        self.assertIn("in 20 of 20 events", self.succeeds("--input in.csv --branching").stderr)
        self.write("in.csv", pairs(20).replace(",2,80,", ",4,80,"))
        self.assertIn("add --heavy-quarks", self.succeeds("--input in.csv --branching").stderr)
        self.assertEqual(self.succeeds("--input in.csv --branching --heavy-quarks").stderr, "")
        self.write("in.csv", pairs(20).replace("px,py,pz", "pz,py,px"))
        self.assertIn("along the beam", self.succeeds("--input in.csv --branching").stderr)
        self.assertIn("along the beam", self.succeeds("--branching --events 1").stderr)

    def test_jobs_merge_unless_their_rules_differ(self):
        self.write("in.csv", pairs(40))
        run = "--input in.csv --time 3 --branching"
        self.succeeds(run, "--events 15 --summary a")
        self.succeeds(run, "--first-event 15 --summary b")
        self.same_means(self.summary(run), self.merged("a b"))
        self.succeeds(run, "--first-event 15 --coherence 2 --summary b")
        self.refuses("coherence", "a b", program="lbt-merge")

    def test_bad_input_is_named(self):
        self.write("in.csv", pairs(1))
        self.write("big.csv", "pdg,E,px,py,pz\n" + "21,1,1,0,0\n" * 5001)
        for fragment, arguments in [
                ("--coherence", "--branching --coherence 0"),
                ("--coherence", "--branching --coherence nan"),
                ("only with --branching", "--coherence 5"),
                ("--formation-times shower", "--input in.csv --branching --formation-times shower"),
                ("at most 5000", "--input big.csv --branching"),
                ("only with --hadronise", "--p0 6"), ("--p0", "--hadronise --p0 0"),
                ("need --pythia", "--nuclear-densities isospin"),
                ("eps09", "--nuclear-densities epps16"), ("--nucleus", "--nucleus Au")]:
            self.refuses(fragment, arguments)
