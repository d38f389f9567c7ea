"""The averaging of the measured tables, and the fit of Λ on pseudo-data. It needs no Pythia."""

import math
import random
import statistics
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
sys.path.insert(0, str(ROOT / "examples" / "figures"))
from comparison import Comparison, Run  # noqa: E402
from fit import Fit, chi_square, fit_lambda, line_weights, preferred  # noqa: E402
from measured import FOLDER, Point, read_measured, rebinned  # noqa: E402

EDGES = [100, 141, 200, 282, 400, 1000]
SCAN = [("running", 0.2, 6000), *(("scan", value, 1000) for value in (0.06, 0.11, 0.3, 0.45))]
# The Q² of a jet's partons, over its pT. One bends R_AA down against ln Λ, and a shower under the
# ceiling levels it off. Two put a kink into it, which the fit cannot follow.
ONE_PARTON, TWO_PARTONS = [0.5], [0.5, 0.05]
SHOWER = [0.5 * 0.7 ** n for n in range(20)]


def toy_raa(shares, bin_number, value):
    """Each parton loses as α_s², under a ceiling of 0.3."""
    logs = [math.log(share * EDGES[bin_number] / value ** 2) for share in shares]
    squares = [(4 * math.pi / 9 / max(log, 4 * math.pi / 9 / 0.3)) ** 2 for log in logs]
    return math.exp(-14 * statistics.fmean(squares))


def toy_comparison(rng, error, shares=ONE_PARTON):
    runs = [Run(model, value, events, [
        {"low": low, "high": high, "ratio": repr(rng.gauss(toy_raa(shares, i, value), sigma)),
         "ratio_error": repr(sigma)} for i, (low, high) in enumerate(zip(EDGES, EDGES[1:]))])
        for model, value, events in SCAN for sigma in [error * math.sqrt(6000 / events)]]
    return Comparison({"shown": "ratio", "falls_as": "5"}, runs)


def pseudo_data(rng, value, norm, shares=ONE_PARTON):
    scale = rng.gauss(1, norm)
    values = [rng.gauss(scale * toy_raa(shares, i, value), 0.01) for i in range(5)]
    return [Point(low, high, v, 0.006, 0.008, norm * v)
            for low, high, v in zip(EDGES, EDGES[1:], values)]


class Tables(unittest.TestCase):
    def test_a_row_with_two_normalisation_errors(self):
        points = read_measured("atlas_jet_raa_R04_all_centralities.csv centrality=0-10")
        self.assertEqual(len(points), 15)
        self.assertEqual(points[0], Point(100, 112, 0.4381, 0.0019, (0.0115 + 0.012) / 2,
                                          math.hypot(0.0087, 0.0084)))

    def test_every_table_reads_and_has_its_credit(self):
        for path in FOLDER.glob("*.csv"):
            header = path.read_text(encoding="utf-8").split("\n#")[-1].split("\n")[1:3]
            labels = list(zip(*(line.split(",") for line in header)))
            place = [name for name, _ in labels].index("value")
            first = "".join(f" {name}={value}" for name, value in labels[:place - 2])
            self.assertTrue(read_measured(path.name + first))
            self.assertRegex(path.read_text(encoding="utf-8"), r"(?s)\A# .*arXiv:.*HEPData")

    def test_ranges_of_jet_pt_are_averaged_with_the_jets(self):
        name = "atlas_jet_raa_vs_rg_0-10.csv"
        soft, hard = (read_measured(f"{name} pt_low={pt}")[7].value for pt in (158, 200))
        share = (158 ** -4.5 - 200 ** -4.5) / (158 ** -4.5 - 315 ** -4.5)
        self.assertAlmostEqual(read_measured(name)[7].value, share * soft + (1 - share) * hard)

    def test_a_bad_table_is_refused_by_name(self):
        header = "low,high,value,stat,syst_down,syst_up\n"
        with tempfile.TemporaryDirectory() as folder:
            path = Path(folder) / "mine.csv"
            for text in ["", header, "a,b\n1,2", header + "1,2,3", header + "2,1,1,1,1,1",
                         header + "1,2,nan,1,1,1", header + "1,2,one,1,1,1",
                         header + "1,2,1,1,1,1\n" * 2]:
                path.write_text(text)
                with self.assertRaisesRegex(ValueError, "mine.csv: "):
                    read_measured(str(path))

    def test_a_ratio_is_averaged_with_the_spectrum(self):
        points = [Point(1, 2, 0.4, 0.06, 0.03, 0.04), Point(2, 4, 0.7, 0.09, 0.06, 0.07)]
        both = rebinned(points, 1, 4, 2)  # weights of 2/3 and 1/3
        for got, expected in zip(vars(both).values(), [1, 4, 0.5, 0.05, 0.04, 0.05]):
            self.assertAlmostEqual(got, expected)
        self.assertAlmostEqual(rebinned(points, 1, 4, 1).value, 0.55)
        self.assertIsNone(rebinned(points, 1, 8, 2))

    def test_a_spectrum_is_cut_inside_a_bin(self):
        points = [Point(low, 2 * low, 0.5 / low ** 2, 0) for low in (1, 2, 4)]  # x⁻²
        self.assertAlmostEqual(rebinned(points, 1.5, 5, 2, is_spectrum=True).value, 1 / 7.5)


class Fits(unittest.TestCase):
    def test_chi_square_is_the_least_over_the_normalisation(self):
        pairs = [(Point(0, 1, 0.5, 0.03), Point(0, 1, 0.6, 0.04, 0, 0.06)),
                 (Point(1, 2, 0.8, 0.05), Point(1, 2, 0.9, 0, 0.12, 0.045))]
        least = min(((0.1 - 0.05 * e) / 0.05) ** 2 + ((0.1 - 0.04 * e) / 0.13) ** 2 + e ** 2
                    for e in (step / 1000 for step in range(3000)))
        self.assertAlmostEqual(chi_square(pairs), least, 5)

    def test_the_line_is_the_weighted_least_squares_one(self):
        # Through (0, 0), twice (1, 3) and (2, 2), it is 1 + x.
        weights = line_weights([0, 1, 2], [1, 2, 1], 5)
        self.assertAlmostEqual(sum(w * y for w, y in zip(weights, [0, 3, 2])), 6)

    def test_pseudo_data_give_their_lambda_with_the_right_error(self):
        # The normalisation leads in the first case, and our statistics in the second.
        # Each check allows four standard errors.
        rng, repeats = random.Random(1), 200
        for truth, norm, error, shares in [(0.15, 0.03, 0.003, ONE_PARTON),
                                           (0.24, 0, 0.015, ONE_PARTON),
                                           (0.15, 0.02, 0.005, SHOWER)]:
            pulls, least, covered = [], [], []
            for _ in range(repeats):
                fit = fit_lambda(toy_comparison(rng, error, shares),
                                 pseudo_data(rng, truth, norm, shares))
                low, high = fit.interval()
                pulls.append(fit.pull(truth))
                least.append(min(fit.chi2))
                covered.append((low or 0) <= truth <= (high or 1))
            for values, mean, variance in [(pulls, 0, 1), ([p * p for p in pulls], 1, 2),
                                           (least, 4, 8), (covered, 0.683, 0.683 * 0.317)]:
                self.assertLess(abs(statistics.fmean(values) - mean),
                                4 * math.sqrt(variance / repeats), (truth, len(shares), mean))

    def test_the_scatter_shows_a_scan_that_is_no_line(self):
        rng = random.Random(2)
        table = pseudo_data(rng, 0.2, 0)
        scatters = [fit_lambda(toy_comparison(rng, 0.02), table).scatter for _ in range(100)]
        self.assertLess(abs(statistics.fmean(scatters) - 1), 4 * math.sqrt(2 / 14 / 100))
        self.assertGreater(fit_lambda(toy_comparison(rng, 0.003, TWO_PARTONS), table).scatter, 4)

    def test_a_lambda_beyond_the_scan_is_given_as_a_limit(self):
        self.assertEqual(preferred(Fit([0.1, 0.2, 0.3], [9, 0.5, 0], 1)), "above 0.20")
        self.assertEqual(preferred(Fit([0.1, 0.2, 0.3], [0, 5, 9], 1)), "below 0.10")
        self.assertEqual(Fit([0.1, 0.2, 0.3], [1, 5, 9], 1).pull(0.2), -2)

    def test_there_is_no_fit_without_a_scan(self):
        rng = random.Random(1)
        comparison = toy_comparison(rng, 0.01)
        del comparison.runs[2:]
        self.assertIsNone(fit_lambda(comparison, pseudo_data(rng, 0.2, 0)))


if __name__ == "__main__":
    unittest.main()
