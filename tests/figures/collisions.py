"""Holds the tables of against_data against an independent program's, in tests/reference.

Usage: collisions.py FOLDER [MODEL ...], by default all three. Every row must be there, and agree
within four standard errors. `fixed` is for a run with --model independent --alpha-s 0.235.
"""

import csv
import math
import sys
from pathlib import Path

REFERENCE = Path(__file__).resolve().parents[1] / "reference" / "collisions.csv"
COLUMNS = ("before", "after", "ratio")


def read_rows(path):
    with open(path, newline="") as file:
        return {(row["model"], row["collision"], row["measurement"], float(row["low"])): row
                for row in csv.DictReader(line for line in file if not line.startswith("#"))
                if row["model"] != "scan"}


def expected(model):
    """Values and errors, by the model, class, measurement and lower edge, and then our column."""
    if model in ("independent", "fixed"):
        return {(model, *key, column): (float(row[column]), float(row[f"{column}_error"]))
                for (coupling, *key), row in read_rows(REFERENCE).items()
                for column in filter(row.get, COLUMNS)
                if (coupling == "fixed") == (model == "fixed")}
    rows = read_rows(REFERENCE.with_name("branching.csv"))
    return {(model, collision, name.replace("z_hadrons_", "z_hadrons/azimuth_"), low,
             "after" if name.startswith("z_") else "ratio"):
            (float(row["value"]), float(row["error"]))
            for (its_model, collision, name, low), row in rows.items() if its_model == model}


def differences(folder, model):
    """Ours minus theirs with its error. A row that we lack has None."""
    ours, found = read_rows(folder / "data.csv"), {}
    for (*key, column), (value, error) in expected(model).items():
        row = ours.get(tuple(key), {})
        found[(*key, column)] = (
            (float(row[column]) - value, math.hypot(float(row[f"{column}_error"]), error))
            if row.get(column) else None)
    return found


def main(folder, model):
    found = differences(folder, model)
    pulls = {key: pair[0] / pair[1] for key, pair in found.items() if pair}
    bad = [key for key in found if not abs(pulls.get(key, math.inf)) <= 4]
    for key in bad:
        print(*key, f"is off by {pulls[key]:+.1f} errors" if key in pulls else "is missing")
    for column in COLUMNS:
        if of_column := [pull for key, pull in pulls.items() if key[-1] == column]:
            chi2 = sum(pull * pull for pull in of_column)
            print(f"{model}, {column}: chi2 = {chi2:.0f} for {len(of_column)} rows,",
                  f"and the largest pull is {max(of_column, key=abs):+.1f}")
    return 1 if bad else 0


if __name__ == "__main__":
    models = sys.argv[2:] or ["branching", "coherent", "independent"]
    sys.exit(max([main(Path(sys.argv[1]), model) for model in models]))
