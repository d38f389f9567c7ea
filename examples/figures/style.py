"""The look that all figures share."""

from typing import Any, Callable

import matplotlib
import numpy
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import LogLocator, MaxNLocator, NullFormatter, StrMethodFormatter

from tables import Series, Table

Axes = Any  # matplotlib has no type hints before 3.8
Plot = Callable[[Table], Figure]

# Okabe and Ito's colours, which stay apart under colour blindness. Markers differ as well.
COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"]
MARKERS = ["o", "s", "^", "D", "v", "P", "X"]

matplotlib.rcParams.update({
    "font.size": 10, "savefig.dpi": 110, "legend.frameon": False, "legend.fontsize": 9,
    "axes.titlesize": 10, "xtick.direction": "in", "ytick.direction": "in",
    "xtick.top": True, "ytick.right": True, "lines.linewidth": 1.2,
})


def as_map(series: Series) -> tuple[Any, Any, Any]:
    """x, y and value as matrices. In the file, y runs fastest."""
    shape = (-1, series.x.count(series.x[0]))
    return (numpy.reshape(series.x, shape), numpy.reshape(series.y, shape),
            numpy.reshape(series.value, shape))


def panels(titles: list[str], xlabel: str, ylabel: str, rows: int = 1,
           **settings: Any) -> tuple[Figure, list[Axes]]:
    columns = len(titles) // rows
    figure = Figure(figsize=(min(4.8 * columns, 11), 0.5 + 3.4 * rows), layout="constrained")
    axes = list(figure.subplots(rows, columns, squeeze=False).flat)
    for panel, title in zip(axes, titles):
        panel.set(title=title, xlabel=xlabel, ylabel=ylabel, **settings)
    return figure, axes


def points(axes: Axes, series: Series, kind: int, label: str = "", filled: bool = True,
           line: str = "none") -> None:
    axes.errorbar(series.x, series.value, series.error, color=COLOURS[kind], marker=MARKERS[kind],
                  markersize=4, markerfacecolor=COLOURS[kind] if filled else "none",
                  linestyle=line, linewidth=0.8, label=label)


def curve(axes: Axes, series: Series, kind: int, label: str = "", line: str = "-") -> None:
    axes.plot(series.x, series.value, line, color=COLOURS[kind], label=label)


def key(label: str, marker: str = "", line: str = "none", filled: bool = True) -> Line2D:
    """A legend entry in grey, for a style that all colours share."""
    return Line2D([], [], color="0.3", marker=marker, markersize=4, linestyle=line, label=label,
                  markerfacecolor="0.3" if filled else "none")


def legend(axes: Axes, *keys: Line2D, **settings: Any) -> None:
    axes.legend(handles=axes.get_legend_handles_labels()[0] + list(keys), **settings)


def plain_log_axis(axes: Axes, low: float, high: float) -> None:
    """A logarithmic x axis, labelled in plain numbers however short it is."""
    axes.set(xscale="log", xlim=(low, high))
    steps = (1,) if high / low > 200 or low < 0.005 else (1, 2, 5)
    axes.xaxis.set_major_locator(LogLocator(subs=steps) if high / low > 8
                                 else MaxNLocator(5, steps=[1, 2, 5]))
    axes.xaxis.set_major_formatter(StrMethodFormatter("{x:g}"))
    axes.xaxis.set_minor_formatter(NullFormatter())
