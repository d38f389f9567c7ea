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


def read_measured(table: str) -> list[Point]:
    """Reads "FILE" or "FILE COLUMN=VALUE".

    The two columns before `value` are the edges. After `stat` come pairs of errors, down and up,
    which are averaged: the systematic one, and then any of the normalisation.
    """
    name, _, condition = table.partition(" ")
    column, _, wanted = condition.partition("=")
    with open(FOLDER / name, newline="", encoding="utf-8-sig") as file:
        rows = list(csv.reader(line for line in file if line.strip() and line[0] != "#"))
    points = []
    try:
        header = rows[0]
        for row in rows[1:]:
            if condition and row[header.index(column)] != wanted:
                continue
            low, high, value, stat, *sides = map(float, row[header.index("value") - 2:])
            finite = math.isfinite(sum(sides, value + stat))
            if len(row) != len(header) or not (low < high and finite):
                raise ValueError(f"the row {','.join(row)} is no bin")
            syst, *norms = [(down + up) / 2 for down, up in zip(sides[::2], sides[1::2])]
            points.append(Point(low, high, value, stat, syst, math.hypot(*norms)))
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
    a spectrum. Systematic errors add linearly, and statistical ones in quadrature.
    """
    parts = [integral(max(low, p.low), min(high, p.high), falls_as) for p in points]
    covered = sum(parts) / integral(low, high, falls_as)
    if covered < 0.9:
        return None
    weights = [part / integral(p.low, p.high, falls_as) * (p.high - p.low) / (high - low) / covered
               if is_spectrum else part / sum(parts) for part, p in zip(parts, points)]
    terms = list(zip(weights, points))
    return Point(low, high, sum(w * p.value for w, p in terms),
                 math.hypot(*(w * p.stat for w, p in terms)),
                 sum(w * p.syst for w, p in terms), sum(w * p.norm for w, p in terms))
