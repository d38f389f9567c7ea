"""The files of a collision say what collided, and their reference is p+p."""

import csv

from harness import MUSIC, ProgramTest, dijets, needs

OXYGEN = "--input in.csv --medium glauber --nucleus O --sqrt-s 5360 --centrality 0-20 --time end"
SITE = ("impact_parameter", "vertex_x", "vertex_y", "vertex_z")


class Nuclei(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("in.csv", dijets(20))

    def lines(self, name, start):
        return [line.split() for line in self.text(name).splitlines() if line.startswith(start)]

    def test_csv_has_the_site_and_the_reference_has_none(self):
        rows = self.rows(OXYGEN.replace("end", "0"), "--reference-output pp.csv")
        self.assertEqual(len({row["impact_parameter"] for row in rows}), 4)
        for row in rows:
            self.assertEqual([row[key] for key in SITE[1:]], [row[axis] for axis in "xyz"])
        self.assertEqual(list(csv.DictReader(self.text("pp.csv").splitlines())),
                         self.rows("--input in.csv --time 0"))

        self.succeeds(OXYGEN, "--output aa.csv")
        self.assertEqual(self.piped("--input aa.csv --time 0 --output -").decode(),
                         self.text("aa.csv"))
        drawn = self.rows("--input in.csv --draw-vertex --time end --medium", MUSIC)[0]
        self.assertEqual(drawn["impact_parameter"], "")
        self.assertAlmostEqual(float(drawn["vertex_x"]), 1, delta=0.5)

    @needs("hepmc3")
    def test_hepmc_has_nuclei_and_reads_back_whole(self):
        done = self.succeeds(OXYGEN, "--output aa.hepmc3 --reference-output pp.hepmc3")
        self.assertEqual(done.stderr.count("0.93 for a true 0.43"), 1)
        for name, code, energy in [("aa", "1000080160", 16 * 2680), ("pp", "2212", 2680)]:
            beams = self.lines(f"{name}.hepmc3", "P 2 ")
            self.assertEqual({(line[3], float(line[7])) for line in beams}, {(code, energy)})
        self.assertEqual(self.lines("pp.hepmc3", ("A 0 GenHeavyIon", "A 0 lbt_vertex")), [])
        # Four impact parameters stand for the class, which is weighted by binary collisions.
        percentiles = sorted({float(line[16]) for line in self.lines("aa.hepmc3", "A 0 GenHeavy")})
        for percentile, even in zip(percentiles, (2.5, 7.5, 12.5, 17.5), strict=True):
            self.assertTrue(0.7 * even < percentile < even, percentiles)

        self.succeeds("--input aa.hepmc3 --time 0 --output again.hepmc3")
        for start in ("A 0 ", "P 1 "):
            self.assertEqual(self.lines("again.hepmc3", start), self.lines("aa.hepmc3", start))
        self.assertEqual(*([[row[key] for key in SITE] for row in self.rows(run)]
                           for run in ("--input aa.hepmc3 --time 0", OXYGEN)))
        self.succeeds("--input aa.hepmc3 --medium glauber --nucleus Xe --time 0",
                      "--output xe.hepmc3 --reference-output pp.hepmc3")
        self.assertEqual([self.lines(f"{name}.hepmc3", "P 1 ")[0][3] for name in ("xe", "pp")],
                         ["1000541290", "2212"])
        self.write("bad.hepmc3", self.text("aa.hepmc3").replace("HeavyIon 1 ", "HeavyIon x "))
        self.refuses("GenHeavyIon needs 14 numbers", "--input bad.hepmc3")

    @needs("hepmc3")
    def test_a_hydrodynamic_file_is_labelled_as_told(self):
        run = ["--input in.csv --draw-vertex --time end --medium", MUSIC]
        self.succeeds(*run, "--nucleus Au --sqrt-s 200 --centrality 20-30 --output aa.hepmc3")
        self.assertEqual(self.lines("aa.hepmc3", "P 1 ")[0][3], "1000791970")
        self.assertTrue(24 < float(self.lines("aa.hepmc3", "A 0 GenHeavy")[0][16]) < 25)
        self.refuses("--centrality", *run, "--centrality 20-30 --output aa.hepmc3")

    def test_events_without_a_vertex_in_a_file_of_plasma_are_pointed_out(self):
        run = ["--input in.csv --time end --medium", MUSIC]
        self.assertIn("--draw-vertex", self.succeeds(*run).stderr)
        for more in ("--draw-vertex", "--position 0,0,0"):
            self.assertNotIn("--draw-vertex", self.succeeds(*run, more).stderr)
        self.refuses("twice", "--output a.csv --reference-output a.csv")
        self.refuses("--reference-output must end", "--reference-output a.txt")
