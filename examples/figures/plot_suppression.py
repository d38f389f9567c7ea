"""The R_AA of jets, beside the measurements."""

import csv
import math
from pathlib import Path

from matplotlib.figure import Figure

from style import COLOURS, MARKERS, Axes, Plot, panels
from tables import Panel, Series, Table

MEASURED = Path(__file__).resolve().parent / "measured"
MODELS = {"all": "radiation and recoils", "no recoils": "without recoils",
          "no radiation": "without radiation"}


def measured(name: str) -> list[dict[str, float]]:
    with open(MEASURED / name, newline="") as file:
        rows = csv.DictReader(line for line in file if not line.startswith("#"))
        return [{key: float(value) for key, value in row.items()} for row in rows]


def data_points(axes: Axes, x: list[float], rows: list[dict[str, float]], label: str,
                filled: bool = True) -> None:
    """With the statistical and systematic errors added in quadrature."""
    errors = [[math.hypot(row["stat"], row[side]) for row in rows]
              for side in ("syst_down", "syst_up")]
    axes.errorbar(x, [row["value"] for row in rows], errors, color="black", marker="o",
                  markersize=4, markerfacecolor="black" if filled else "white", linestyle="none",
                  linewidth=0.8, label=label, zorder=3)


def mean_pt(low: float, high: float) -> float:
    """Of the jets in a bin, for a spectrum that falls as the sixth power."""
    return 1.25 * (low ** -4 - high ** -4) / (low ** -5 - high ** -5)


def model_bands(axes: Axes, panel: Panel, binned: bool) -> None:
    """Each model as a line, in a band of one standard error."""
    for kind, (model, label) in enumerate(MODELS.items()):
        series = panel.get(model, Series())
        if not series.x:
            continue
        x = [mean_pt(x - width / 2, x + width / 2) if binned else x
             for x, width in zip(series.x, series.width)]
        low, high = ([value + sign * error for value, error in zip(series.value, series.error)]
                     for sign in (-1, 1))
        axes.fill_between(x, low, high, color=COLOURS[kind], alpha=0.25, linewidth=0)
        axes.plot(x, series.value, color=COLOURS[kind], marker=MARKERS[kind + 1], markersize=3,
                  linestyle=["-", "--", ":"][kind], label=label)


def title(centrality: str, panel: Panel) -> str:
    name = next(name for name in panel if name.startswith("source: "))
    return (f"Pb+Pb at 5.02 TeV, {centrality.replace('-', '–')}\n"
            rf"{name.removeprefix('source: ')}, $\alpha_s$ = {panel[name].value[0]:g}")


def against_pt(table: Table) -> Figure:
    figure, axes = panels([title(*item) for item in table.items()], "jet $p_T$ (GeV)", "$R_{AA}$",
                          xscale="log", xlim=(90, 850), ylim=(0, 1.1))
    for plot, (centrality, panel) in zip(axes, table.items()):
        model_bands(plot, panel, binned=True)
        rows = [row for row in measured(f"atlas_jet_raa_R04_{centrality.rstrip('%')}.csv")
                if row["pt_low"] >= 100]
        data_points(plot, [math.sqrt(row["pt_low"] * row["pt_high"]) for row in rows], rows,
                    "ATLAS, arXiv:1805.05635")
        plot.axhline(1, color="0.6", linewidth=0.6)
        plot.set_xticks([100, 200, 400, 800], ["100", "200", "400", "800"])
        plot.set_xticks([], minor=True)
        plot.legend(loc="lower left", title="anti-$k_T$, $R$ = 0.4, $|y|$ < 2.8", ncol=2,
                    columnspacing=1, title_fontsize=9)
    return figure


def against_radius(table: Table) -> Figure:
    (centrality, panel), = table.items()
    figure, (plot,) = panels([title(centrality, panel)], "jet radius $R$", "$R_{AA}$",
                             xlim=(0.1, 1.1), ylim=(0, 1.1))
    model_bands(plot, panel, binned=False)
    for low, high, shift in [(400, 500, -0.012), (500, 1000, 0.012)]:
        rows = [row for row in measured("cms_jet_raa_vs_R_0-10.csv") if row["pt_low"] == low]
        data_points(plot, [row["R"] + shift for row in rows], rows,
                    f"CMS, arXiv:2102.13080, {low} to {high} GeV", filled=low == 400)
    plot.axhline(1, color="0.6", linewidth=0.6)
    plot.legend(loc="lower right", title="anti-$k_T$, 400 to 1000 GeV, $|y|$ < 2", title_fontsize=9)
    return figure


PLOTS: dict[str, Plot] = {"raa_atlas": against_pt, "raa_radius": against_radius}
