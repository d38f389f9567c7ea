"""Figs. 15 to 19: reconstructed jets."""

import csv
from functools import partial
from pathlib import Path

from matplotlib.figure import Figure

from style import Plot, key, legend, panels, points
from tables import Table

AUTHORS = Path(__file__).resolve().parents[2] / "tests" / "reference" / "authors_code.csv"
SIGNS = [key("with negatives", "o"), key("without negatives", "o", "--", filled=False)]


def titles(table: Table) -> list[str]:
    return [f"{energy} GeV gluon, $T$ = 0.4 GeV, $R$ = 0.3" for energy in table]


def energy_loss(table: Table) -> Figure:
    figure, axes = panels(titles(table), "$t$ (fm)", "jet energy loss (GeV)", xlim=(0, 10.5),
                          ylim=(0, 29))
    with open(AUTHORS, newline="") as file:
        authors = list(csv.DictReader(file))
    for panel, (energy, series) in zip(axes, table.items()):
        for kind, response in enumerate(["recoils", "full"]):
            points(panel, series[f"{response} with"], kind, f"response {response}", line="-")
            points(panel, series[f"{response} without"], kind, filled=False, line="--")
        rows = [row for row in authors if row["energy"] == energy]
        for column in ["jet_energy_loss", "jet_energy_loss_without_negatives"]:
            panel.plot([float(row["time"]) for row in rows], [float(row[column]) for row in rows],
                       "k+", markersize=9, zorder=3)
        legend(panel, *SIGNS, key("the authors' program", "+"))
    return figure


def structure(table: Table, xlabel: str, ylabel: str, ylim: tuple[float, float],
              place: str) -> Figure:
    figure, axes = panels(titles(table), xlabel, ylabel, ylim=ylim)
    for panel, series in zip(axes, table.values()):
        for kind, time in enumerate(["2", "6", "10"]):
            points(panel, series[f"with {time}"], kind, f"$t$ = {time} fm", line="-")
            points(panel, series[f"without {time}"], kind, filled=False, line="--")
        if ylim[0] < 0:
            panel.set_yscale("symlog", linthresh=0.1, linscale=0.5)
        else:
            panel.set_yscale("log")
        legend(panel, *SIGNS, loc=place)
    return figure


PLOTS: dict[str, Plot] = {
    "fig15": energy_loss,
    "fig16": partial(structure, xlabel="$p_T$ against the initial direction (GeV)",
                     ylabel="$dN/dp_T$ (1/GeV)", ylim=(1e-6, 1), place="lower left"),
    "fig17": partial(structure, xlabel=r"$z_J = p_L/E_\mathrm{jet}$", ylabel="$dN/dz_J$",
                     ylim=(1e-2, 300), place="upper center"),
    "fig18": partial(structure, xlabel="$z_0 = p_L/E_0$", ylabel="$dN/dz_0$", ylim=(1e-3, 1e3),
                     place="upper center"),
    "fig19": partial(structure, xlabel="$r$", ylabel=r"$\rho(r)$", ylim=(-1, 100),
                     place="upper right"),
}
