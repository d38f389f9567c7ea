"""Runs the drivers and draws their figures, or draws the spectra in a summary of lbt-run."""

import argparse
import importlib.util
import subprocess
import sys
from pathlib import Path

if not importlib.util.find_spec("matplotlib"):
    sys.exit(f"draw.py: {sys.executable} has no matplotlib; install it, or use a Python that has")

from plot_branching import PLOTS as BRANCHING_PLOTS
from plot_data import draw_data
from plot_ideal import PLOTS as IDEAL_PLOTS
from plot_jets import PLOTS as JET_PLOTS
from plot_medium import PLOTS as MEDIUM_PLOTS
from plot_partons import PLOTS as PARTON_PLOTS
from plot_radiation import PLOTS as RADIATION_PLOTS
from plot_response import PLOTS as RESPONSE_PLOTS
from plot_summary import draw_summary
from plot_suppression import PLOTS as SUPPRESSION_PLOTS
from tables import FIGURES, read_table, run_drivers

PLOTS = (PARTON_PLOTS | RESPONSE_PLOTS | RADIATION_PLOTS | MEDIUM_PLOTS | JET_PLOTS
         | SUPPRESSION_PLOTS | IDEAL_PLOTS | BRANCHING_PLOTS)
DATA = "data"  # the comparison with measurements, which needs Pythia


def draw_figures(arguments: argparse.Namespace, figures: list[str]) -> None:
    if arguments.bin:
        if not arguments.figures and not (arguments.bin / FIGURES["fig15"][1]).exists():
            print("Figs. 15 to 19 and R_AA are left out: they need FastJet.")
            figures = [figure for figure in figures if figure not in JET_PLOTS | SUPPRESSION_PLOTS]
        options = ["--folder", str(arguments.folder)] + ["--full"] * arguments.full
        run_drivers([figure for figure in figures if figure != DATA], arguments.bin, options)
        if DATA in figures:
            subprocess.run([str(arguments.bin / "against_data"), *options], check=True)
    for figure in figures:
        if figure == DATA:
            draw_data(arguments.folder)
            continue
        path = arguments.folder / (f"{figure}_{FIGURES[figure][0]}".rstrip("_") + ".png")
        PLOTS[figure](read_table(arguments.folder, figure)).savefig(path)
        print(path, flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("figures", nargs="*", metavar="FIGURE or SUMMARY.json",
                        help=f"{', '.join(FIGURES)}, which are the default; or {DATA}")
    parser.add_argument("--bin", type=Path, help="the drivers' folder; without it, only draw")
    parser.add_argument("--folder", type=Path, help="for the figures' CSV files and pictures")
    parser.add_argument("--full", action="store_true", help="the statistics of the manual")
    arguments = parser.parse_args()
    names = arguments.figures or list(FIGURES)
    if "raa_atlas" in names:
        print(f"draw.py: the figure '{DATA}' replaces 'raa_atlas'", file=sys.stderr)
        names = [name for name in names if name != "raa_atlas"] or sys.exit(1)
    figures = [name for name in names if name in FIGURES or name == DATA]
    summaries = [Path(name) for name in names if name not in figures]
    for path in summaries:
        if not path.suffix and not path.is_file():
            parser.error(f"there is no figure or file '{path}'")
    if figures and not arguments.folder:
        parser.error("figures need --folder")

    try:
        for path in summaries:
            print(f"The spectra and R_AA are drawn in {draw_summary(path)}", flush=True)
        draw_figures(arguments, figures)
    except (OSError, ValueError, subprocess.CalledProcessError) as error:
        sys.exit(f"draw.py: {error}")


if __name__ == "__main__":
    main()
