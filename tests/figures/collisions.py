"""Holds the tables of against_data against an independent program's, reference/collisions.csv.

Usage: collisions.py FOLDER. Every row must be there, and agree within four standard errors.
"""

import csv
import math
import sys
from pathlib import Path

REFERENCE = Path(__file__).resolve().parents[1] / "reference" / "collisions.csv"
COUPLINGS = {"running": "0.2", "fixed": "0.235"}
COLUMNS = ("before", "after", "ratio")


def read_rows(path):
    with open(path, newline="") as file:
        return {(row["model"], row["collision"], row["measurement"], float(row["low"])): row
                for row in csv.DictReader(line for line in file if not line.startswith("#"))
                if row.get("coupling") in (None, COUPLINGS.get(row["model"]))}


def differences(folder):
    """Ours minus theirs with its error, by row and column. A row that we lack has None."""
    ours, found = read_rows(folder / "data.csv"), {}
    for key, theirs in read_rows(REFERENCE).items():
        for column in filter(theirs.get, COLUMNS):
            row, error = ours.get(key, {}), f"{column}_error"
            found[(*key, column)] = (
                (float(row[column]) - float(theirs[column]),
                 math.hypot(float(row[error]), float(theirs[error]))) if row.get(column) else None)
    return found


def main(folder):
    found = differences(folder)
    pulls = {key: pair[0] / pair[1] for key, pair in found.items() if pair}
    bad = [key for key in found if not abs(pulls.get(key, math.inf)) <= 4]
    for key in bad:
        print(*key, f"is off by {pulls[key]:+.1f} errors" if key in pulls else "is missing")
    for column in COLUMNS:
        if of_column := [pull for key, pull in pulls.items() if key[-1] == column]:
            chi2 = sum(pull * pull for pull in of_column)
            print(f"{column}: chi2 = {chi2:.0f} for {len(of_column)} rows,",
                  f"and the largest pull is {max(of_column, key=abs):+.1f}")
    return 1 if bad else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1])))
