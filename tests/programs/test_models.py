"""Radiation, heavy quarks, the responses and the media, as lbt-run offers them."""

import math

from harness import ProgramTest, reference

HEAVY = "event,pdg,E,px,py,pz\n0,21,10,0,10,0\n0,-4,50.1,50,0,0\n0,6,200,0,0,100\n"


class Models(ProgramTest):
    def test_radiation_and_heavy_quarks_match_the_reference(self):
        rows = reference("radiation_transport.csv")
        for row in (rows[0], rows[3], rows[8], rows[13]):
            energy = math.hypot(float(row["p"]), {"4": 1.27, "5": 4.19}.get(row["pdg"], 0))
            summary = self.summary(
                f"--parton {row['pdg']} --energy {energy} --time {row['time']}",
                f"--temperature {row['T']} --alpha-s {row['alpha_s']} --response {row['response']}",
                "--radiation" * int(row["radiation"]))
            for key, column in [("leading_energy_loss", "leading_loss"),
                                ("scatterings", "scatterings")]:
                self.agrees(summary[key], float(row[column]), float(row[column + "_error"]))

    def test_a_running_coupling_scatters_as_its_value_there(self):
        alpha_s = 4 * math.pi / (9 * math.log(2 * 1e4 * 0.4 / 0.2**2))
        run = "--energy 1e4 --time 4 --response leading --events 4000"
        fixed = self.summary(run, f"--alpha-s {alpha_s} --seed 2")["scatterings"]
        self.agrees(self.summary(run, "--running-coupling 0.2")["scatterings"], *fixed.values())
        self.assertEqual(self.rows("--events 9 --running-coupling 9 --alpha-s 0.1"),
                         self.rows("--events 9 --alpha-s 0.1"))
        for parton in "gb":
            point = f"--parton {parton} --energy 1e4 --temperature 0.4"
            tables = [self.succeeds(point, option, program="lbt-rates").stdout.split()[1:]
                      for option in ("--running-coupling 0.2", f"--alpha-s {alpha_s}")]
            for ours, theirs in zip(*tables, strict=True):
                ratio = float(ours.split(",")[1]) / float(theirs.split(",")[1])
                self.assertAlmostEqual(ratio, 1, 5)
        self.refuses("'0'", "--running-coupling 0", program="lbt-rates")

    def test_emissions_are_counted_among_the_scatterings(self):
        run = "--radiation --time 3 --events 20"
        summary, rows = self.summary(run), self.rows(run)
        emissions = sum(row["origin"] == "radiated" for row in rows) / 20
        self.assertGreater(emissions, 1)
        self.assertAlmostEqual(summary["emissions"]["mean"], emissions)
        self.assertAlmostEqual(len(rows) / 20, 1 + 2 * summary["scatterings"]["mean"] + emissions)
        self.assertLess(summary["max_momentum_imbalance"], 1e-10)
        self.assertEqual({row["origin"] for row in self.rows(run, "--response shower")},
                         {"jet", "radiated"})
        self.assertIsNone(self.summary(run, "--response shower")["max_momentum_imbalance"])

    def test_a_heavy_quark_from_a_file_is_put_on_our_shell_and_leads(self):
        self.write("in.csv", HEAVY)
        run = "--input in.csv --heavy-quarks --charm-mass 1.5"
        summary, quark = self.summary(run), self.rows(run)[1]
        self.assertAlmostEqual(summary["energy_removed_on_shell"], 50.1 - math.hypot(50, 1.5))
        self.assertEqual((summary["passed_through"], quark["pdg"]), (1, "-4"))
        energy, *momentum = (float(quark[key]) for key in ("E", "px", "py", "pz"))
        self.assertAlmostEqual(energy, math.hypot(1.5, *momentum))
        self.assertNotEqual(momentum[1], 0)
        self.assertAlmostEqual(summary["leading_energy_loss"]["mean"], math.hypot(50, 1.5) - energy)
        self.assertEqual(self.summary("--input in.csv")["passed_through"], 2)

    def test_a_heavy_quark_at_rest_heats_up(self):
        summary = self.summary("--parton c --energy 1.27 --response leading")
        loss = summary["leading_energy_loss"]
        self.assertLess(loss["mean"], -4 * loss["error"])
        self.assertTrue(summary["settings"]["heavy_quarks"])

    def test_the_net_response_keeps_track_of_the_leading_parton(self):
        self.write("in.csv", "event,pdg,origin,E,px,py,pz\n" + "".join(
            f"{n},21,recoil,2,0,2,0\n{n},21,jet,5,0,0,5\n{n},2,jet,80,80,0,0\n" for n in range(40)))
        run = "--input in.csv --response net --time 4"
        summary, rows = self.summary(run), self.rows(run)
        firsts = [row for i, row in enumerate(rows) if row["event"] != rows[i - 1]["event"]]
        self.assertIn("jet", [row["origin"] for row in firsts])  # so a recoil was dropped
        leading = [float(row["E"]) for row in rows if row["origin"] == "jet"][1::2]
        self.assertAlmostEqual(summary["leading_energy_loss"]["mean"], 80 - sum(leading) / 40)
        self.assertIsNone(summary["max_momentum_imbalance"])

    def test_a_stop_with_plasma_ahead_is_pointed_out(self):
        run = "--medium bjorken --direction 1,0,3 --response leading"
        self.assertIn("use --time end", self.succeeds(run).stderr)
        for time in ("end", "1e4"):
            self.assertEqual(self.succeeds(run, "--time", time).stderr, "")
        end = self.summary(run, "--time end")
        self.assertEqual(end["settings"]["time"], "end")
        late = self.summary(run, "--time 1e4 --seed 2")["scatterings"]
        self.agrees(end["scatterings"], late["mean"], late["error"])
        boxed = self.summary("--brick-size 4,99,99 --response leading --time end")["scatterings"]
        self.agrees(boxed, 2 * 1.519)

    def test_glauber_collisions(self):
        run = "--medium glauber --time end --response leading "
        counts = [self.summary(run + more)["scatterings"] for more in
                  ("", "--impact-parameter 10", "--nucleus O", "--nucleus O --temperature 0.4")]
        for more, fewer in zip(counts, counts[1:]):
            self.assertGreater(more["mean"] - fewer["mean"],
                               4 * math.hypot(more["error"], fewer["error"]))
        run = "--medium glauber --nucleus O --time 0 --events 20"
        self.assertEqual(len({row["x"] for row in self.rows(run)}), 20)
        self.assertEqual({row["x"] for row in self.rows(run, "--position 1,0,0")}, {"1"})
