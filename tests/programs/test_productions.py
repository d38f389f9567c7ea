"""Slices, weights and vertices, as real productions have them."""

import math

from harness import COMPONENTS, TESTS, ProgramTest, needs, write_music

CASES = TESTS / "cases"
SPECTRUM = "--particles g --particle-bins 10,200"


def one_slice(energies, weights, cross_section, error=1):
    return "event,pdg,E,px,py,pz,event_weight,cross_section,cross_section_error\n" + "".join(
        f"{n},21,{e},{e},0,0,{w},{cross_section},{error}\n"
        for n, (e, w) in enumerate(zip(energies, weights)))


class Slices(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("low.csv", one_slice([20 + n % 30 for n in range(60)], [1, 2, 3] * 20, 900, 4))
        self.write("high.csv", one_slice([100 + n for n in range(40)], [50] * 40, 100, 3))

    def test_each_counts_with_its_cross_section_in_means_and_errors(self):
        run = f"--time 2 {SPECTRUM}"
        low = self.summary(run, "--input low.csv")
        high = self.summary(run, "--input low.csv high.csv --first-event 60")
        whole = self.summary(run, "--input low.csv high.csv --slices")
        self.assertEqual(whole["cross_section_pb"], {"value": 1000, "error": 5})
        for pick in (lambda s: s["leading_energy_loss"],
                     lambda s: s["particle_spectrum"][0]["medium"]):
            a, b, found = pick(low), pick(high), pick(whole)
            self.assertAlmostEqual(found["mean"], 0.9 * a["mean"] + 0.1 * b["mean"], 12)
            self.assertAlmostEqual(found["error"], math.hypot(0.9 * a["error"], 0.1 * b["error"]))

    def test_jobs_and_shards_merge_into_the_same_slices(self):
        run = f"--time 2 {SPECTRUM} --input low.csv high.csv"
        whole = self.summary(run, "--slices")
        for name, more in [("a", "--events 25"), ("b", "--first-event 25 --events 35"),
                           ("c", "--first-event 60"), ("head", "--slices --events 70"),
                           ("tail", "--slices --first-event 70"), ("mixed", "")]:
            self.succeeds(run, more, "--summary", name)
        self.succeeds("a b --summary ab", program="lbt-merge")
        for jobs in ("--slices c a b", "--slices ab c", "tail head"):
            self.same_means(whole, self.merged(jobs))
            self.assertEqual(self.succeeds(jobs, program="lbt-merge").stderr, "")
        self.assertIn("use --slices", self.succeeds("ab c", program="lbt-merge").stderr)
        self.refuses("mixed mixes slices", "--slices mixed", program="lbt-merge")
        self.refuses("slices is", "a tail", program="lbt-merge")

    @needs("mpi")
    def test_ranks_give_the_same_slices(self):
        run = f"--time 2 {SPECTRUM} --slices --input low.csv high.csv"
        self.same_means(self.summary(run), self.on_ranks(run))

    def test_the_output_keeps_its_slices(self):
        run = f"--time 0 {SPECTRUM} --particle-rapidity 2 --slices --input"
        whole = self.summary(run, "low.csv high.csv")
        for name in ("out.csv", "out.dat"):
            self.succeeds(run, "low.csv high.csv --output", name)
            again = self.summary(run, name)
            self.same_means(whole, again)
            self.assertAlmostEqual(again["cross_section_pb"]["value"], 1000)

    def test_events_of_format_3_still_open(self):
        released = TESTS / "programs" / "format_3"
        found = self.summary("--time 0 --slices --input", released / "events.csv")
        self.assertEqual((found["cross_section_pb"]["value"], found["partons"]["mean"]), (1010, 6))
        if "hepmc3" not in COMPONENTS:
            return
        rows = self.rows("--time 0 --weight MUR2 --input", released / "events.hepmc3")
        self.assertEqual({(row["event_weight"], row["cross_section"]) for row in rows},
                         {("2", "40")})
        self.assertEqual({row["origin"] for row in rows}, {"negative", "fragment"})
        self.assertAlmostEqual(sum(float(row["weight"]) * float(row["px"]) for row in rows), 100, 6)

    def test_what_cannot_be_weighed_is_refused_or_pointed_out(self):
        self.write("unknown.csv", "pdg,E,px,py,pz\n21,9,9,0,0\n")
        self.write("empty.csv", one_slice([9, 9], [1, -1], 5))
        self.write("twin.csv", one_slice([30], [1], 910))
        self.refuses("cross section of unknown.csv", "--slices --input low.csv unknown.csv")
        self.refuses("empty.csv add up to 0", "--slices --input low.csv empty.csv")
        self.refuses("with --input", "--slices")
        self.assertIn("merge them first", self.succeeds("--slices --input low.csv twin.csv").stderr)
        self.assertIn("has one event", self.succeeds("--slices --input high.csv twin.csv").stderr)
        twice = self.summary("--slices --input low.csv low.csv")
        self.assertEqual(twice["cross_section_pb"]["value"], 900)

    @needs("hepmc3")
    @needs("fastjet")
    def test_two_files_and_the_two_joined(self):
        for files in (["slice_low.hepmc3", "slice_high.hepmc3"], ["slices_joined.hepmc3"]):
            run = ["--time 0 --jets 0.4 --input", *(CASES / name for name in files)]
            self.assertIn("use --slices", self.succeeds(*run).stderr)
            found = self.summary(*run, "--slices")
            self.assertAlmostEqual(found["leading_jet_pt"]["mean"], 60.9, 1)
            self.assertAlmostEqual(found["cross_section_pb"]["value"], 1010)
            written = self.succeeds(*run, "--slices --jet-output -")
            self.assertIn("(0: 1000, 1: 10)", written.stderr)
            self.assertEqual({row.split(",")[-1] for row in written.stdout.split()},
                             {"slice", "0", "1"})


@needs("hepmc3")
class Weights(ProgramTest):
    @needs("fastjet")
    def test_the_nominal_one_is_found_by_its_name(self):
        found = self.summary("--time 0 --jets 0.4 --input", CASES / "nominal_weight.hepmc")
        self.assertAlmostEqual(found["leading_jet_pt"]["mean"], 75)

    def test_all_reach_the_output_and_another_can_be_chosen(self):
        self.succeeds("--time 0 --output out.hepmc3 --input", CASES / "two_weights.hepmc3")
        for option, weight in [("", 5), ("--weight MUR2", 2), ("--weight Default", 5)]:
            self.assertEqual(self.summary("--input out.hepmc3", option)["sum_of_weights"], weight)
        self.refuses("MUR2", "--input out.hepmc3 --weight MUF2")

    def test_hepmc_without_positions_or_a_cross_section(self):
        run = "--events 3 --time 4 --output out.hepmc3"
        self.assertIn("no cross section", self.succeeds(run).stderr)
        vertices, placed = self.text("out.hepmc3").count("\nV "), self.rows("--events 3 --time 4")
        self.succeeds(run, "--without-positions")
        self.assertLess(self.text("out.hepmc3").count("\nV "), vertices / 10)
        self.assertEqual([row["E"] for row in self.rows("--input out.hepmc3 --time 0")],
                         [row["E"] for row in placed])
        self.refuses("only to HepMC", "--output out.csv --without-positions")


class WhatAFileSays(ProgramTest):
    def test_its_vertex_stays_unless_another_is_asked_for(self):
        write_music(self.folder / "hydro", 0.3)
        run = ["--time 0 --input", CASES / "v3_vertex.dat", "--medium"]
        for medium in ("glauber", "ideal --nucleus O --centrality 0-10", "hydro"):
            self.assertEqual({(row["x"], row["y"]) for row in self.rows(*run, medium)},
                             {("3", "-2")})
            self.assertNotIn("vertex", self.succeeds(*run, medium).stderr)
            self.assertIn("vertex of their own",
                          self.succeeds(*run, medium, "--draw-vertex").stderr)

    def test_an_unknown_cross_section_is_no_number(self):
        found = self.summary("--time 0 --input", CASES / "powheg_no_sigma.lhe")
        self.assertAlmostEqual(found["cross_section_pb"]["value"], 400)
        self.write("in.csv", "pdg,E,px,py,pz,cross_section\n21,9,9,0,0,7\n")
        self.assertEqual(self.summary("--input in.csv")["cross_section_pb"],
                         {"value": 7, "error": None})
        self.assertRegex(self.succeeds("--input in.csv").stdout, r"cross_section +7 pb")

    @needs("hepmc3")
    def test_a_clock_starts_when_its_parton_is_made(self):
        self.write("late.hepmc3", (CASES / "late_vertex.hepmc3").read_text() * 3000)
        run = "--radiation --response leading"
        late = self.summary(run, "--time 6 --input late.hepmc3")["emissions"]
        self.agrees(late, 1.60, 0.02)
