"""χ² of one measurement against Λ, from a scan of it."""

import math
from dataclasses import dataclass
from typing import Optional

from comparison import Comparison
from measured import Point, read_measured


def chi_square(pairs: list[tuple[Point, Point]]) -> float:
    """Of (ours, theirs) in each bin, at the best normalisation ε:

        χ² = Σ (theirs − ours (1 + ε n))²/σ² + ε²

    n is the relative normalisation error, and σ holds all other errors, ours included.
    """
    squares, product, shifts = 0.0, 0.0, 1.0
    for ours, theirs in pairs:
        sigma = math.hypot(ours.error, theirs.error)
        residual = (theirs.value - ours.value) / sigma
        shift = ours.value * theirs.norm / theirs.value / sigma if theirs.norm else 0
        squares += residual ** 2
        product += residual * shift
        shifts += shift ** 2
    return squares - product ** 2 / shifts


def line_weights(xs: list[float], sizes: list[int], x: float) -> list[float]:
    """What each point counts for at x, in the least-squares line. Their variances are 1/size."""
    centre = sum(size * place for size, place in zip(sizes, xs)) / sum(sizes)
    spread = sum(size * (place - centre) ** 2 for size, place in zip(sizes, xs))
    return [size / sum(sizes) + size * (place - centre) * (x - centre) / spread
            for size, place in zip(sizes, xs)]


class Scan:
    """Our value in each bin, as a straight line in Λ^p, or in ln Λ for p = 0.

    The bins share p, which is the one from −1 to 1 that fits our own runs best. A run's error is
    the main run's, scaled by the number of events, as a short run's own is noisy.
    """

    def __init__(self, comparison: Comparison) -> None:
        runs = [comparison.runs[0], *(run for run in comparison.runs if run.model == "scan")]
        self.lambdas = [run.coupling for run in runs]
        self.sizes = [run.events for run in runs]
        self.main_size = runs[0].events
        self.values = [{point.low: point.value for point in run.points(comparison.about["shown"])}
                       for run in runs]
        self.bins = [p for p in comparison.ours() if all(p.low in run for run in self.values)]

    def at(self, points: list[Point], value: float, power: float) -> list[Point]:
        *xs, x = [math.pow(v, power) if power else math.log(v) for v in [*self.lambdas, value]]
        weights = line_weights(xs, self.sizes, x)
        variance = self.main_size * sum(w * w / size for w, size in zip(weights, self.sizes))
        return [Point(p.low, p.high, sum(w * run[p.low] for w, run in zip(weights, self.values)),
                      p.stat * math.sqrt(variance)) for p in points]

    def scatter(self, power: float) -> float:
        """χ² of the runs about the lines, for each degree of freedom. It should be near 1."""
        return sum(size / self.main_size * ((run[p.low] - line.value) / p.stat) ** 2
                   for value, size, run in zip(self.lambdas, self.sizes, self.values)
                   for p, line in zip(self.bins, self.at(self.bins, value, power))
                   ) / max(len(self.bins) * (len(self.lambdas) - 2) - 1, 1)


@dataclass
class Fit:
    lambdas: list[float]  # a fine grid over the scan
    chi2: list[float]
    bins: int
    scatter: float = 0  # of the scan

    @property
    def best(self) -> float:
        return self.lambdas[self.chi2.index(min(self.chi2))]

    def interval(self) -> tuple[Optional[float], Optional[float]]:
        """Where χ² is within 1 of its least. An end beyond the scan is None."""
        limit = min(self.chi2) + 1
        inside = [x for x, chi2 in zip(self.lambdas, self.chi2) if chi2 <= limit]
        return (inside[0] if inside[0] > self.lambdas[0] else None,
                inside[-1] if inside[-1] < self.lambdas[-1] else None)

    def at(self, value: float) -> float:
        return min(zip(self.lambdas, self.chi2), key=lambda pair: abs(pair[0] - value))[1]

    def pull(self, value: float) -> float:
        """√Δχ² at that Λ. It is positive if this measurement wants a larger one."""
        return math.copysign(math.sqrt(self.at(value) - min(self.chi2)), self.best - value)


def fit_lambda(comparison: Comparison, table: Optional[list[Point]] = None) -> Optional[Fit]:
    """There is no fit without three values of Λ."""
    scan = Scan(comparison)
    pairs = comparison.beside(scan.bins, table or read_measured(comparison.about["table"]))
    if len(scan.lambdas) < 3 or not pairs:
        return None
    ours, theirs = [pair[0] for pair in pairs], [pair[1] for pair in pairs]
    power = min((step / 10 for step in range(-10, 11)), key=scan.scatter)
    first, last = min(scan.lambdas), max(scan.lambdas)
    grid = [first * math.pow(last / first, step / 400) for step in range(401)]
    return Fit(grid, [chi_square(list(zip(scan.at(ours, value, power), theirs))) for value in grid],
               len(pairs), scan.scatter(power))


def preferred(fit: Fit) -> str:
    low, high = fit.interval()
    if low is None or high is None:
        return f"above {low:.2f}" if low else f"below {high:.2f}" if high else "any"
    return f"{fit.best:.3f} +{high - fit.best:.3f} -{fit.best - low:.3f}"


def fit_table(comparisons: list[Comparison], fits: list[Optional[Fit]]) -> str:
    """In Markdown. Pulls are from the Λ that the first measurement prefers."""
    models = comparisons[0].models
    heads = ["Measurement", "Bins", "Ours/theirs", *(f"χ², {run.model}" for run in models),
             "Λ (GeV)", "χ² there", "Pull", "Scatter"]
    lines = ["| " + " | ".join(heads) + " |", "| --- " * len(heads) + "|"]
    for comparison, fit in zip(comparisons, fits):
        table = read_measured(comparison.about["table"])
        by_model = [comparison.beside(comparison.ours(n), table) for n in range(len(models))]
        is_positive = all(theirs.value > 0 for _, theirs in by_model[0])
        ratios = [ours.value / theirs.value for ours, theirs in by_model[0] if is_positive]
        cells = [comparison.name, str(len(by_model[0])),
                 f"{min(ratios):.2f} to {max(ratios):.2f}" if ratios else "",
                 *(f"{chi_square(pairs):.1f}" if pairs else "" for pairs in by_model),
                 preferred(fit) if fit else "", f"{min(fit.chi2):.1f}" if fit else "",
                 f"{fit.pull(fits[0].best):+.1f}" if fit and fits[0] else "",
                 f"{fit.scatter:.1f}" if fit else ""]
        lines.append("| " + " | ".join(cells) + " |")
    return "\n".join(lines) + "\n"
