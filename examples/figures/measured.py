"""The experiments' tables in measured/, and their averages over our wider bins."""

import csv
import math
from dataclasses import dataclass
from pathlib import Path
from typing import Optional

FOLDER = Path(__file__).resolve().parent / "measured"


@dataclass
class Point:
    """One bin. Its errors are absolute, and `norm` moves all bins together."""
    low: float
    high: float
    value: float
    stat: float
    syst: float = 0
    norm: float = 0

    @property
    def error(self) -> float:
        return math.hypot(self.stat, self.syst)


def weighted_sum(low: float, high: float, terms: list[tuple[float, Point]]) -> Point:
    """Systematic errors add linearly, and statistical ones in quadrature."""
    return Point(low, high, sum(w * p.value for w, p in terms),
                 math.hypot(*(w * p.stat for w, p in terms)),
                 sum(w * p.syst for w, p in terms), sum(w * p.norm for w, p in terms))


def over_jets(alike: list[tuple[Point, list[str]]]) -> Point:
    """The mean over ranges of pT, in which jets fall as pT^-5.5."""
    jets = [integral(float(row[0]), float(row[1]), 5.5) for _, row in alike]
    if len(set(jets)) < len(jets) or not all(jets):
        raise ValueError(f"the bin from {alike[0][0].low} stands twice")
    return weighted_sum(alike[0][0].low, alike[0][0].high,
                        [(share / sum(jets), point) for share, (point, _) in zip(jets, alike)])


def read_measured(table: str) -> list[Point]:
    """Reads "FILE", or "FILE COLUMN=VALUE ..." for the rows with those values.

    The two columns before `value` are the edges. After `stat` come pairs of errors, down and up,
    which are averaged: the systematic one, and then any of the normalisation. Rows of the
    same edges are for ranges of jet pT, which the first two columns give, and are averaged.
    """
    name, _, condition = table.partition(" ")
    wanted = [word.partition("=") for word in condition.split()]
    with open(FOLDER / name, newline="", encoding="utf-8-sig") as file:
        rows = list(csv.reader(line for line in file if line.strip() and line[0] != "#"))
    bins: dict[tuple[float, float], list[tuple[Point, list[str]]]] = {}
    try:
        header = rows[0]
        for row in rows[1:]:
            if any(row[header.index(column)] != value for column, _, value in wanted):
                continue
            low, high, value, stat, *sides = map(float, row[header.index("value") - 2:])
            finite = math.isfinite(sum(sides, value + stat))
            if len(row) != len(header) or not (low < high and finite):
                raise ValueError(f"the row {','.join(row)} is no bin")
            syst, *norms = [(down + up) / 2 for down, up in zip(sides[::2], sides[1::2])]
            point = Point(low, high, value, stat, syst, math.hypot(*norms))
            bins.setdefault((low, high), []).append((point, row))
        points = [over_jets(alike) if alike[1:] else alike[0][0] for alike in bins.values()]
    except (ValueError, IndexError) as error:
        raise ValueError(f"{FOLDER / name}: {error}") from error
    if not points:
        raise ValueError(f"{FOLDER / name}: has no rows" + f" with {condition}" * bool(condition))
    return points


def integral(low: float, high: float, power: float) -> float:
    """Of x^-power, and 0 if the range is empty."""
    if high <= low:
        return 0
    if power == 1:
        return math.log(high / low)
    return (math.pow(high, 1 - power) - math.pow(low, 1 - power)) / (1 - power)


def rebinned(points: list[Point], low: float, high: float, falls_as: float,
             is_spectrum: bool = False) -> Optional[Point]:
    """The table's value from low to high, if it covers nine tenths of what falls there.

    Entries are taken to fall as x^-falls_as. That weighs the bins of a ratio, and splits those of
    a spectrum.
    """
    parts = [integral(max(low, p.low), min(high, p.high), falls_as) for p in points]
    covered = sum(parts) / integral(low, high, falls_as)
    if covered < 0.9:
        return None
    weights = [part / integral(p.low, p.high, falls_as) * (p.high - p.low) / (high - low) / covered
               if is_spectrum else part / sum(parts) for part, p in zip(parts, points)]
    return weighted_sum(low, high, list(zip(weights, points)))
