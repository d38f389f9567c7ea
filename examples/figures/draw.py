"""Runs the drivers and draws their figures."""

import argparse
import subprocess
import sys
from pathlib import Path

from plot_jets import PLOTS as JET_PLOTS
from plot_medium import PLOTS as MEDIUM_PLOTS
from plot_partons import PLOTS as PARTON_PLOTS
from plot_radiation import PLOTS as RADIATION_PLOTS
from plot_response import PLOTS as RESPONSE_PLOTS
from plot_suppression import PLOTS as SUPPRESSION_PLOTS
from tables import FIGURES, read_table, run_drivers

PLOTS = (PARTON_PLOTS | RESPONSE_PLOTS | RADIATION_PLOTS | MEDIUM_PLOTS | JET_PLOTS
         | SUPPRESSION_PLOTS)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("figures", nargs="*", help=f"{', '.join(FIGURES)}; default: all")
    parser.add_argument("--bin", type=Path, help="the drivers' folder; without it, only draw")
    parser.add_argument("--folder", type=Path, required=True, help="for CSV files and pictures")
    parser.add_argument("--full", action="store_true", help="25 times the quick statistics")
    arguments = parser.parse_args()
    figures = arguments.figures or list(FIGURES)
    for figure in set(figures) - set(FIGURES):
        parser.error(f"there is no figure '{figure}'")

    try:
        if arguments.bin:
            if not arguments.figures and not (arguments.bin / FIGURES["fig15"][1]).exists():
                print("Figs. 15 to 19 and R_AA are left out: they need FastJet.")
                figures = [figure for figure in figures
                           if figure not in JET_PLOTS | SUPPRESSION_PLOTS]
            options = ["--folder", str(arguments.folder)] + ["--full"] * arguments.full
            run_drivers(figures, arguments.bin, options)
        for figure in figures:
            path = arguments.folder / (f"{figure}_{FIGURES[figure][0]}".rstrip("_") + ".png")
            PLOTS[figure](read_table(arguments.folder, figure)).savefig(path)
            print(path, flush=True)
    except (OSError, subprocess.CalledProcessError) as error:
        sys.exit(f"draw.py: {error}")


if __name__ == "__main__":
    main()
