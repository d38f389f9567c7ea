"""The model beside the measurements, the p+p references, and χ² against Λ."""

import math
from itertools import groupby
from pathlib import Path
from typing import Optional

from matplotlib.figure import Figure
from matplotlib.patches import Patch

from comparison import Comparison, read_comparisons
from fit import Fit, fit_lambda, fit_table, preferred
from measured import Point, read_measured
from style import COLOURS, Axes, key, plain_log_axis

STYLES = [(COLOURS[0], "-"), (COLOURS[1], "--")]  # of the first two models
SMALL = {"fontsize": 8, "title_fontsize": 8, "handletextpad": 0.3, "borderaxespad": 0.3}


def by_panel(comparisons: list[Comparison]) -> list[list[Comparison]]:
    return [list(group) for _, group in groupby(comparisons, lambda c: c.about["panel"])]


def grid(count: int) -> tuple[Figure, list[Axes], Axes]:
    """That many panels, and a blank one for the key."""
    columns = min(5 if count > 11 else 4, count + 1)
    rows = math.ceil((count + 1) / columns)
    figure = Figure(figsize=(3.2 * columns, 2.9 * rows), layout="constrained")
    axes = list(figure.subplots(rows, columns, squeeze=False).flat)
    for blank in axes[count:]:
        blank.axis("off")
    return figure, axes[:count], axes[count]


def set_range(axes: Axes, comparison: Comparison) -> tuple[float, float]:
    rows = comparison.runs[0].rows
    low, high = float(rows[0]["low"]), float(rows[-1]["high"])
    if float(comparison.about["falls_as"]) > 0:
        plain_log_axis(axes, low, high)
    axes.set_xlim(low, high)
    return low, high


def band(axes: Axes, points: list[Point], model: int = 0) -> None:
    colour, line = STYLES[model]
    for p in points:
        axes.fill_between([p.low, p.high], p.value - p.error, p.value + p.error, color=colour,
                          alpha=0.3, linewidth=0)
        axes.plot([p.low, p.high], [p.value] * 2, line, color=colour)


def markers(axes: Axes, points: list[Point], kind: int = 0, label: str = "",
            colour: str = "black") -> None:
    logarithmic = axes.get_xscale() == "log"
    x = [math.sqrt(p.low * p.high) if logarithmic else (p.low + p.high) / 2 for p in points]
    reach = [[at - p.low for at, p in zip(x, points)], [p.high - at for at, p in zip(x, points)]]
    axes.errorbar(x, [p.value for p in points], [p.error for p in points],
                  None if colour == "black" else reach, color=colour,
                  marker="os^D"[kind % 4], markerfacecolor="white" if kind else colour,
                  markersize=3, linestyle="none", linewidth=0.7, label=label, zorder=3)


def normalisation(axes: Axes, points: list[Point], kind: int = 0) -> None:
    """A box about 1, at the left edge."""
    if size := max((abs(p.norm / p.value) for p in points if p.value), default=0):
        axes.axhspan(1 - size, 1 + size, 0.04 * kind, 0.04 * kind + 0.035, edgecolor="0.3",
                     facecolor="white" if kind else "0.6", linewidth=0.5, zorder=2)


def draw_panel(axes: Axes, group: list[Comparison]) -> None:
    about = group[0].about
    low, high = set_range(axes, group[0])
    for kind, comparison in enumerate(group):
        for model in reversed(range(len(comparison.models[:2]))):
            band(axes, comparison.ours(model), model)
        points = [p for p in read_measured(comparison.about["table"])
                  if low < (p.low + p.high) / 2 < high]
        markers(axes, points, kind, comparison.centrality)
        if about["shown"] == "ratio":
            normalisation(axes, points, kind)
    if about["shown"] == "ratio":
        axes.axhline(1, color="0.6", linewidth=0.6)
    bottom, top = axes.get_ylim()
    top = max(top, 1.05 if about["shown"] == "ratio" else 0)
    if bottom < -0.1 * top:
        axes.axhline(0, color="0.6", linewidth=0.6)
    else:
        bottom = 0
    axes.set(xlabel=about["x_label"], ylabel=about["y_label"],
             ylim=(bottom, top + 0.15 * (top - bottom)))
    classes = f", {group[0].centrality}" if len(group) == 1 else ""
    own = ", own medium" if any(c.about["medium"] == "own" for c in group) else ""
    axes.set_title(f"{about['title']}{own}\n{group[0].system}{classes}")
    axes.text(0.5, 0.96, about["credit"], transform=axes.transAxes, ha="center", va="top", size=8)
    if len(group) > 1:
        axes.legend(loc="lower right", **SMALL)


def all_measurements(comparisons: list[Comparison]) -> Figure:
    groups = by_panel(comparisons)
    figure, axes, blank = grid(len(groups))
    for panel, group in zip(axes, groups):
        draw_panel(panel, group)
    handles = [Patch(facecolor=colour + "4d", edgecolor=colour, linestyle=line, label=(
        rf"fixed $\alpha_s$ = {run.coupling:g}" if run.model == "fixed"
        else rf"{run.model}, $\Lambda$ = {run.coupling:g} GeV"))
        for run, (colour, line) in zip(comparisons[0].models, STYLES)]
    blank.legend(handles=[*handles, key("data, with statistical and\nsystematic errors", "o"),
                          Patch(facecolor="0.6", edgecolor="0.3", label="their normalisation")],
                 title="lbt, with its statistical error", loc="center", fontsize=10)
    return figure


def references(comparisons: list[Comparison]) -> Figure:
    figure = Figure(figsize=(max(2.7 * len(comparisons), 4), 4.8), layout="constrained")
    rows = figure.subplots(2, len(comparisons), squeeze=False, sharex="col", height_ratios=[2, 1])
    for comparison, upper, lower in zip(comparisons, *rows):
        about = comparison.about
        set_range(lower, comparison)
        pairs = comparison.beside(comparison.runs[0].points("before"),
                                  comparison.reference(), is_spectrum=True)
        band(upper, [ours for ours, _ in pairs])
        markers(upper, [theirs for _, theirs in pairs])
        values = [theirs.value for _, theirs in pairs] or [1]
        upper.set(title=f"{about['title']}, p+p", ylabel=about["reference_label"],
                  yscale="log" if max(values) > 50 * min(values) > 0 else "linear")
        upper.legend(handles=[key(about["credit"].replace(", ", "\n"), "o"),
                              key("Pythia's partons,\nour hadronisation")], **SMALL
                     ).get_lines()[1].set(color=COLOURS[0], linestyle="-")

        band(lower, [Point(p.low, p.high, p.value / d.value, p.error / d.value) for p, d in pairs])
        relative = [Point(d.low, d.high, 1, d.error / d.value, 0, d.norm / d.value)
                    for _, d in pairs]
        markers(lower, relative)
        normalisation(lower, relative)
        lower.axhline(1, color="0.6", linewidth=0.6)
        lower.set(xlabel=about["x_label"], ylabel="ours over theirs", ylim=(0.4, 2.2))
    return figure


def chi_squares(comparisons: list[Comparison], fits: list[Optional[Fit]]) -> Figure:
    groups = by_panel(comparisons)
    fit_of = {comparison.name: fit for comparison, fit in zip(comparisons, fits)}
    figure, axes, blank = grid(len(groups))
    for panel, group in zip(axes, groups):
        floors = []
        for kind, comparison in enumerate(group):
            if fit := fit_of[comparison.name]:
                panel.plot(fit.lambdas, fit.chi2, ["-", "--"][kind % 2], color=COLOURS[kind % 7],
                           label=f"{comparison.centrality}, {fit.bins} bin" + "s" * (fit.bins > 1))
                plain_log_axis(panel, fit.lambdas[0], fit.lambdas[-1])
                floors.append(fit.at(fits[0].best) if fits[0] else min(fit.chi2))
        if fits[0]:
            low, high = fits[0].interval()
            panel.axvspan(low or fits[0].lambdas[0], high or fits[0].lambdas[-1], color="0.85")
        panel.set(title=group[0].about["title"], xlabel=r"$\Lambda$ (GeV)", ylabel=r"$\chi^2$",
                  ylim=(0, 15 + 1.6 * max(floors, default=0)))
        if floors:
            panel.legend(**SMALL)
    if fits[0]:
        label = (f"{comparisons[0].about['title']}, {comparisons[0].centrality}:\n"
                 rf"$\Lambda$ = {preferred(fits[0]).replace('-', '−')} GeV")
        blank.legend(handles=[Patch(color="0.85", label=label)], loc="center", fontsize=10)
    return figure


def draw_data(folder: Path) -> None:
    """Draws what the folder's tables allow, and prints the fit."""
    comparisons = read_comparisons(folder)
    fits = [fit_lambda(comparison) for comparison in comparisons]
    table = fit_table(comparisons, fits)
    (folder / "data_fit.md").write_text(table, encoding="utf-8")
    print(table)

    pictures = {"data": all_measurements(comparisons)}
    with_reference = [group[0] for group in by_panel(comparisons) if group[0].about["reference"]]
    if with_reference:
        pictures["data_pp"] = references(with_reference)
    if any(fits):
        pictures["data_fit"] = chi_squares(comparisons, fits)
    for name, figure in pictures.items():
        figure.savefig(folder / f"{name}.png")
        print(folder / f"{name}.png", flush=True)
