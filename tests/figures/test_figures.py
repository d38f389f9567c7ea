"""What each figure must show, with the quick statistics.

A sampled claim must hold by four standard errors, and an agreement within four.
Usage: test_figures.py BIN FOLDER
"""

import csv
import math
import sys
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "examples" / "figures"))
from tables import FIGURES, read_table, run_drivers  # noqa: E402

BIN, FOLDER = map(Path, sys.argv[1:3])
HAS_JETS = (BIN / FIGURES["fig15"][1]).exists()


def setUpModule():
    built = [figure for figure, (_, driver) in FIGURES.items() if (BIN / driver).exists()]
    run_drivers(built, BIN, ["--folder", str(FOLDER)])


def table(number):
    return read_table(FOLDER, f"fig{number:02}")


def at(series, x):
    """The value and the error of the point nearest to x."""
    i = min(range(len(series.x)), key=lambda i: abs(series.x[i] - x))
    return series.value[i], series.error[i]


def weighted(series, weights):
    terms = list(zip(weights, series.value, series.error))
    return sum(w * v for w, v, _ in terms), math.sqrt(sum((w * e) ** 2 for w, _, e in terms))


def integral(series, low=-math.inf, high=math.inf, moment=0):
    part = series.within(low, high)
    return weighted(part, [width * x ** moment for x, width in zip(part.x, part.width)])


def scaled(factor, estimate):
    return factor * estimate[0], abs(factor) * estimate[1]


def ratio(a, b):
    return a[0] / b[0], abs(a[0] / b[0]) * math.hypot(a[1] / a[0], b[1] / b[0])


def power(series, low, high):
    return math.log(at(series, high)[0] / at(series, low)[0]) / math.log(high / low)


def peak(series, low, high):
    part = series.within(low, high)
    return max(zip(part.value, part.x))[1]


class Case(unittest.TestCase):
    def above(self, a, b):
        self.assertGreater(a[0] - b[0], 4 * math.hypot(a[1], b[1]), (a, b))

    def agree(self, a, b):
        self.assertLessEqual(abs(a[0] - b[0]), 4 * math.hypot(a[1], b[1]), (a, b))

    def between(self, value, low, high):
        self.assertTrue(low < value < high, f"{value} is not between {low} and {high}")

    def on_top(self, panel, name):
        """χ² of the sampled histogram against Eq. (9), over the bins of 25 entries or more."""
        sampled, truth = panel[f"sampled {name}"], panel[f"integrated {name}"]
        pulls = [(v - t) / e for v, e, t in zip(sampled.value, sampled.error, truth.value)
                 if v > 5 * e > 0]
        self.assertGreater(len(pulls), 20)
        variance = 2 / (9 * len(pulls))
        reduced = sum(pull ** 2 for pull in pulls) / len(pulls)
        self.assertLess((reduced ** (1 / 3) - 1 + variance) / math.sqrt(variance), 4)


class SingleScattering(Case):
    def test_01_totals_approach_the_formula_and_annihilation_falls(self):
        for panel in table(1).values():
            shares = [a / b for a, b in zip(panel["total"].value, panel["small angle"].value)]
            self.assertEqual(shares, sorted(shares))
            self.between(shares[-1], 0.995, 1)
        self.between(power(table(1)["quark"]["qqbar_qpqpbar"], 100, 1000), -1, -0.95)
        self.between(power(table(1)["quark"]["qqbar_gg"], 100, 1000), -1, -0.7)  # ln E / E
        self.between(power(table(1)["gluon"]["gg_qqbar"], 100, 1000), -1, -0.7)

    def test_02_totals_are_linear_and_annihilation_nearly_quadratic(self):
        for panel in table(2).values():
            self.between(power(panel["total"], 0.2, 0.6), 0.95, 1.05)
        self.between(power(table(2)["quark"]["qqbar_qpqpbar"], 0.2, 0.6), 1.9, 2)
        self.between(power(table(2)["gluon"]["gg_qqbar"], 0.2, 0.6), 1.6, 2)

    def test_03_04_energies(self):
        for name, panel in (table(3) | table(4)).items():
            for energy in (6, 12, 20):
                self.on_top(panel, energy)
                sampled = panel[f"sampled {energy}"]
                self.between(peak(sampled, 0, energy / 2), 0.2, 1)
                self.above(integral(sampled, energy), (0, 0))
                if name != "q b -> q b":
                    self.between(peak(sampled, energy / 2, 99), energy - 1, energy)
        # 1/E² is the limit for E0 ≫ E ≫ T, which the tests of the differential rate check.
        self.between(power(table(4)["q b -> q b"]["integrated 20"], 2.5, 8.5), -3, -2)

    def test_05_06_harder_recoils_go_further_forward(self):
        for panel in (table(5) | table(6)).values():
            self.on_top(panel, "0-1")
            self.on_top(panel, "1-2")
            soft, hard = (ratio(integral(series, 0, 1), integral(series, 1))
                          for series in (panel["sampled 0-1"], panel["sampled 1-2"]))
            self.above(hard, soft)


class LeadingParton(Case):
    def follows_the_logarithm(self, figure):
        for panel in figure.values():
            self.between(panel["c"].value[0], 1, 6)  # ⟨s⟩ = 2E⟨ω⟩, with ⟨ω⟩ of a few T
            for temperature in (0.2, 0.3, 0.4):
                single, formula = panel[f"single {temperature}"], panel[f"formula {temperature}"]
                self.above(at(single, 200), at(single, 40))
                for sampled, fitted in zip(single.value, formula.value):
                    self.between(sampled / fitted, 0.9, 1.1)

    def test_07_qhat(self):
        self.follows_the_logarithm(table(7))
        gluon = table(7)["gluon"]
        self.agree(at(gluon["single 0.4"], 100), (6.0592, 0.0016))
        self.agree(at(gluon["multiple 0.4"], 100), (33.062 / 8, 0.025 / 8))
        self.above(at(gluon["kicks 0.4"], 100), at(gluon["multiple 0.4"], 100))

    def test_08_a_tail_stays_above_the_gaussian(self):
        for panel in table(8).values():
            for time in (1, 4, 8):
                self.above(integral(panel[f"sampled {time}"], 13),
                           integral(panel[f"gaussian {time}"], 13))

    def test_09_multiple_is_below_single_and_most_for_soft_gluons_when_hot(self):
        self.follows_the_logarithm(table(9))
        self.above(at(table(7)["gluon"]["c"], 0), at(table(9)["gluon"]["c"], 0))
        shares = {(name, temperature, energy): ratio(at(panel[f"multiple {temperature}"], energy),
                                                     at(panel[f"single {temperature}"], energy))
                  for name, panel in table(9).items()
                  for temperature in (0.2, 0.3, 0.4) for energy in (10, 40)}
        lowest = shares.pop(("gluon", 0.4, 10))
        for key, share in shares.items():
            self.above(share, lowest)
            if key[0] == "gluon" and key[1] > 0.2:
                self.above((1, 0), share)

    def test_10_11_the_softest_gluon_in_the_hottest_medium_falls_fastest(self):
        kept = {(number, temperature, energy): ratio(at(series, 10), at(series, 2))
                for number in (10, 11) for temperature, panel in table(number).items()
                for energy, series in panel.items()}
        fastest = kept.pop((10, "0.3", "10"))
        for share in kept.values():
            self.above(share, fastest)


class MediumResponse(Case):
    def test_12_the_energy_is_conserved_and_the_peak_moves_down_and_widens(self):
        for panel in table(12).values():
            for series in panel.values():
                # Bin centres stand in for the energies, which can cost 1 GeV in bins of 2.
                energy, error = integral(series, moment=1)
                self.assertLess(abs(energy - 100), 1 + 4 * error)
        net = table(12)["net"]
        for early, late in (("2", "6"), ("6", "10")):
            before, after = peak(net[early], 50, 120), peak(net[late], 50, 120)
            self.assertGreater(before, after)
            self.above(at(net[early], before), at(net[late], after))
            for window in ((0, 1), (1, 3), (3, 12)):
                self.agree(integral(net[early], *window),
                           integral(table(12)["full"][early], *window))
        self.above(at(net["10"], 1.6), (0, 0))
        self.above((0, 0), at(table(12)["recoils"]["10"], 1.6))

    def test_13_a_front_and_a_wake_that_hold_the_energy_lost(self):
        for name, panel in table(13).items():
            time, density = float(name.split()[1]), panel["density"]

            def energy(inside):
                return weighted(density, [2 * math.pi * r * dz * dz * inside(z / time, r / time)
                                          for z, r, dz in zip(density.x, density.y, density.width)])
            self.agree(energy(lambda z, r: True), at(panel["energy lost"], 0))
            self.above(energy(lambda z, r: 0.3 < z < 0.7 and r > 0.5), (0, 0))
            self.above((0, 0), energy(lambda z, r: 0 < z < 0.7 and r < 0.15))

    def test_14_two_peaks_merge(self):
        def sides_over_middle(panel, window):
            """The yield where the window's peaks are at 2 fm, over that between them."""
            series = table(14)[panel][window]
            place, reach = {"1.5": (0.72, 0.2), "3": (0.45, 0.15)}[window]
            sides = [abs(abs(x) - place) < reach for x in series.x]
            middle = [abs(x) < 0.2 for x in series.x]
            return ratio(scaled(1 / sum(sides), weighted(series, sides)),
                         scaled(1 / sum(middle), weighted(series, middle)))
        self.above(sides_over_middle("net 2", "3"), (1, 0))
        self.above(sides_over_middle("net 2", "1.5"), sides_over_middle("net 10", "1.5"))
        for window in ("1.5", "3"):
            late, error = sides_over_middle("net 10", window)
            self.assertLess(late, 1 + 4 * error)

    def test_the_wake_ends_at_the_sound_cone_and_the_front_draws_nearer_to_it(self):
        wake = read_table(FOLDER, "wake")

        def outer_share(time):
            return ratio(integral(wake[time]["front"], 1.6, 3), integral(wake[time]["front"], 1, 3))
        for panel in wake.values():
            self.above((0, 0), integral(panel["front"], 0.2, 1))
            self.above(integral(panel["front"], 1.2, 2), (0, 0))
        self.above(outer_share("5"), outer_share("20"))

    def test_the_ideal_medium_cools_and_flows_fastest_along_its_short_axis(self):
        frames = read_table(FOLDER, "ideal").values()

        def near(series, x, y):
            return min(zip(series.x, series.y, series.value),
                       key=lambda point: math.dist(point[:2], (x, y)))[2]
        centre = [near(frame["temperature"], 0, 0) for frame in frames]
        vx = [near(frame["vx"], 3, 0) for frame in frames]
        vy = [near(frame["vy"], 0, 3) for frame in frames]
        self.assertTrue(centre[0] > centre[1] > centre[2] > 0.165)
        self.assertTrue(0 < vy[0] < vy[1] < vy[2])
        for along_x, along_y in zip(vx, vy):
            self.assertGreater(along_x, 1.2 * along_y)

    def test_a_jet_loses_more_along_the_fireball_than_across(self):
        expanding = read_table(FOLDER, "expanding")
        self.above(at(expanding["loss"]["gluon"], math.pi / 2), at(expanding["loss"]["gluon"], 0))
        snapshot = expanding["snapshot"]
        self.assertEqual(len(snapshot["recoil"].x), len(snapshot["negative"].x))


class Radiation(Case):
    def test_gluons_follow_the_formula(self):
        for panel in read_table(FOLDER, "emission").values():
            for clock in ("1", "3"):
                self.on_top(panel, clock)
        self.on_top(read_table(FOLDER, "cone")["angle"], "quark")

    def test_radiative_loss_starts_quadratically_and_overtakes_the_elastic_one(self):
        loss = read_table(FOLDER, "radiative")
        for name, radiative in loss["radiative"].items():
            self.above(at(radiative, 1), scaled(2, at(radiative, 0.5)))
            self.above(at(radiative, 6), scaled(3, at(loss["elastic"][name], 6)))

    def test_the_loss_falls_with_the_mass_and_the_dead_cone_is_empty(self):
        radiative = read_table(FOLDER, "mass")["radiative"]
        order = ["gluon", "quark", "charm", "bottom"]
        for lighter, heavier in zip(order, order[1:]):
            self.above(at(radiative[lighter], 10), at(radiative[heavier], 10))
        cone = read_table(FOLDER, "cone")["angle"]
        self.above(scaled(0.1, integral(cone["sampled quark"], 0, 0.2)),
                   integral(cone["sampled bottom"], 0, 0.2))

    def test_charm_slows_down_and_is_suppressed_more_than_bottom(self):
        spectra = list(read_table(FOLDER, "equilibrium")["spectrum"].values())
        for early, late in zip(spectra, spectra[1:]):
            self.above(integral(late, 0, 2), integral(early, 0, 2))
        (raa,) = read_table(FOLDER, "quarks").values()
        self.above(at(raa["bottom radiation"], 10), at(raa["charm radiation"], 10))
        self.above(at(raa["charm elastic"], 30), at(raa["charm radiation"], 30))


@unittest.skipUnless(HAS_JETS, "built without FastJet")
class Jets(Case):
    def test_15_linear_with_negatives_and_saturating_without(self):
        for panel in table(15).values():
            subtracted, ignored = panel["recoils with"], panel["recoils without"]
            self.between(at(subtracted, 10)[0] / at(subtracted, 5)[0], 1.7, 2.3)
            self.above(scaled(10 / 8, at(ignored, 8)), at(ignored, 10))
            self.above(at(subtracted, 10), at(ignored, 10))
            self.agree(at(panel["full with"], 4), at(subtracted, 4))
        with open(ROOT / "tests" / "reference" / "authors_code.csv") as file:
            for row in csv.DictReader(file):  # another model of the negatives: good to 4%
                loss, error = at(table(15)[row["energy"]]["recoils with"], float(row["time"]))
                theirs = float(row["jet_energy_loss"])
                self.assertLess(abs(loss - theirs), 0.04 * theirs + 4 * error)

    def test_16_broadening_with_a_tail_above_the_gaussian(self):
        for panel in table(16).values():
            widths = [integral(panel[f"with {time}"], moment=2) for time in (2, 6, 10)]
            self.above(widths[1], widths[0])
            self.above(widths[2], widths[1])
            self.above(integral(panel["with 2"], 8), (math.exp(-64 / widths[0][0]), 0))

    def test_17_18_the_zj_peak_stays_and_the_z0_peak_melts(self):
        z_jet, z_initial = table(17)["100"], table(18)["100"]
        for time in (2, 6, 10):
            self.between(peak(z_jet[f"with {time}"], 0.5, 2), 0.9, 1.1)
        self.assertLess(peak(z_initial["with 10"], 0.5, 2), 0.9)
        self.above(scaled(0.1, at(z_initial["with 2"], 1)), at(z_initial["with 10"], 1))
        for panel in [*table(17).values(), *table(18).values()]:
            self.above(integral(panel["without 10"], 0, 0.1), integral(panel["with 10"], 0, 0.1))

    def test_jets_of_every_radius_are_suppressed(self):
        by_radius = read_table(FOLDER, "raa_radius")["0-10%"]
        self.assertIn("source: toy dijets, Glauber medium, b = 3.3 fm", by_radius)
        self.assertEqual(by_radius["all"].x, [0.2, 0.3, 0.4, 0.6, 0.8, 1])
        for radius in by_radius["no recoils"].x:
            self.above((1, 0), at(by_radius["no recoils"], radius))

    def test_19_the_profile_broadens_and_negatives_lower_its_edge(self):
        for panel in table(19).values():
            self.assertAlmostEqual(integral(panel["with 10"])[0], 1, 6)
            for early, late in ((2, 6), (6, 10)):
                self.above(integral(panel[f"with {late}"], 0.06),
                           integral(panel[f"with {early}"], 0.06))
            self.above(integral(panel["without 10"], 0.21), integral(panel["with 10"], 0.21))


if __name__ == "__main__":
    unittest.main(argv=sys.argv[:1])
