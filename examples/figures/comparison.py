"""Reads what against_data writes, and sets it beside the measurements."""

import csv
from dataclasses import dataclass, field, replace
from pathlib import Path

from measured import Point, read_measured, rebinned


@dataclass
class Run:
    """One measurement in one class, with one model and coupling."""
    model: str
    coupling: float
    events: int
    rows: list[dict[str, str]] = field(default_factory=list)

    def points(self, column: str) -> list[Point]:
        """Without the bins that had no entries."""
        return [Point(*(float(row[key]) for key in ("low", "high", column, f"{column}_error")))
                for row in self.rows if row[column] and float(row[f"{column}_error"]) > 0]


@dataclass
class Comparison:
    """One measurement in one class. `about` is its row of data/panels.csv."""
    about: dict[str, str]
    runs: list[Run] = field(default_factory=list)

    @property
    def name(self) -> str:
        return f"{self.about['collision']}:{self.about['measurement']}"

    @property
    def centrality(self) -> str:
        return self.about["collision"].split("_")[1].replace("-", "–") + "%"

    @property
    def system(self) -> str:
        pair = self.about["collision"].split("_")[0]
        energy = float(self.about["sqrt_s"])
        return (f"{pair[:len(pair) // 2]}+{pair[len(pair) // 2:]}, "
                + (f"{energy / 1000:g} TeV" if energy >= 1000 else f"{energy:g} GeV"))

    @property
    def models(self) -> list[Run]:
        """All runs but those of the scan, which vary the first."""
        return [run for run in self.runs if run.model != "scan"]

    def ours(self, model: int = 0) -> list[Point]:
        return self.models[model].points(self.about["shown"])

    def beside(self, ours: list[Point], theirs: list[Point],
               is_spectrum: bool = False) -> list[tuple[Point, Point]]:
        """Each of our bins that the table covers, with the table's value there."""
        return [(point, other) for point in ours if (other := rebinned(
            theirs, point.low, point.high, float(self.about["falls_as"]), is_spectrum))]

    def reference(self) -> list[Point]:
        """The p+p table, in our units."""
        def converted(p: Point) -> Point:
            factor = (float(self.about["reference_factor"])
                      * ((p.low + p.high) / 2) ** int(self.about["reference_power"]))
            return replace(p, **{key: factor * getattr(p, key)
                                 for key in ("value", "stat", "syst", "norm")})
        return [converted(point) for point in read_measured(self.about["reference"])]


def read_panels() -> dict[tuple[str, str], dict[str, str]]:
    """By the class and the measurement."""
    lines = (Path(__file__).resolve().parent / "data" / "panels.csv").read_text("utf-8").split("\n")
    return {(row["collision"], row["measurement"]): row
            for row in csv.DictReader(line for line in lines if not line.startswith("#"))}


def read_comparisons(folder: Path) -> list[Comparison]:
    panels, found = read_panels(), {}
    with open(folder / "data_panels.csv", newline="", encoding="utf-8") as file:
        for row in csv.DictReader(file):
            key = row["collision"], row["measurement"]
            found[key] = Comparison(panels.get(key, {}) | row)
            if found[key].about.get("shown") not in ("ratio", "after", "difference"):
                raise ValueError(f"{found[key].name} needs a row in data/panels.csv that shows "
                                 "ratio, after or difference")
    with open(folder / "data.csv", newline="", encoding="utf-8") as file:
        for row in csv.DictReader(file):
            key = row["collision"], row["measurement"]
            runs = found[key].runs if key in found else []  # it has no panel
            run = Run(row["model"], float(row["coupling"]), int(row["events"]))
            if not runs or (runs[-1].model, runs[-1].coupling) != (run.model, run.coupling):
                runs.append(run)
            runs[-1].rows.append(row)
    return list(found.values())
