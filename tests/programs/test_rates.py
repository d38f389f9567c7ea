import csv
import math

from harness import ProgramTest, reference

HBAR_C = 0.1973269804


class Rates(ProgramTest):
    def table(self, arguments):
        lines = self.succeeds(arguments, program="lbt-rates").stdout.splitlines()
        return list(csv.DictReader(lines))

    def test_one_light_point(self):
        rows = self.table("--energy 5 --temperature 0.3 --alpha-s 0.15")
        truth = next(row for row in reference("rates.csv")
                     if (row["alpha_s"], row["energy"]) == ("0.15", "5"))
        self.assertEqual(list(rows[0]), ["channel", "rate_per_fm"])
        self.assertEqual([row["channel"] for row in rows], list(truth)[3:])
        for row in rows:
            self.assertAlmostEqual(float(row["rate_per_fm"]) / float(truth[row["channel"]]), 1, 6)

    def test_lists_give_every_pair(self):
        rows = self.table("--energy 5,20 --temperature 0.3,0.4")
        self.assertEqual(len(rows), 4 * 9)
        self.assertEqual([{key: row[key] for key in ("channel", "rate_per_fm")} for row in rows
                          if (row["energy"], row["temperature"]) == ("20", "0.3")],
                         self.table("--momentum 20 --temperature 0.3"))

    def test_heavy_quarks_by_momentum_and_by_energy(self):
        truths = reference("heavy_rates.csv")
        for truth in (truths[1], truths[-1]):
            run = f"--parton {truth['pdg']} --alpha-s {truth['alpha_s']} --temperature {truth['T']}"
            energy = math.hypot(float(truth["p"]), {"4": 1.27, "5": 4.19}[truth["pdg"]])
            rows = self.table(f"{run} --energy {energy}")
            self.assertEqual([row["channel"] for row in rows], ["Qq_Qq", "Qg_Qg"])
            for row in rows:
                rate = float(row["rate_per_fm"])
                self.assertAlmostEqual(rate / float(truth[row["channel"]]), 1, 3)
            found, = self.table(f"{run} --momentum {truth['p']} --coefficients")
            self.assertAlmostEqual(float(found["qhat_gev2_per_fm"]) / float(truth["qhat"]), 1, 3)
            diffusion = float(truth["T"]) / energy / float(found["drag_per_fm"]) / HBAR_C
            self.assertAlmostEqual(float(found["two_pi_t_ds"]) / diffusion,
                                   2 * math.pi * float(truth["T"]), 6)

    def test_the_masses_are_settings(self):
        run = "--momentum 3 --temperature 0.3 --coefficients --parton "
        self.assertEqual(self.table(run + "cbar --charm-mass 4.19"), self.table(run + "b"))

    def test_bad_values_are_named(self):
        self.refuses("--temperature", "--energy 1", program="lbt-rates")
        for fragment, arguments in [
                ("'-1'", "--energy 5,-1"), ("--momentum", ""), ("both", "--energy 5 --momentum 5"),
                ("1 is below the mass of 1.27", "--parton c --energy 1"),
                ("'0'", "--parton b --energy 9 --bottom-mass 0"),
                ("'t'", "--parton t --energy 999"),
                ("--charm-mass", "--energy 5 --charm-mass 1"), ("c or b", "--momentum 0")]:
            self.refuses(fragment, arguments, "--temperature 0.4", program="lbt-rates")
