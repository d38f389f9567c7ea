"""The lines of one shower in the plasma."""

import math

import numpy
from matplotlib.figure import Figure

from style import Plot, as_map, key, panels
from tables import Table

TITLES = {"formation": "Resolved when formed",
          "coherence": r"With colour coherence, at $\hat q$ = 0.5 GeV$^2$/fm"}


def branching(table: Table) -> Figure:
    figure, axes = panels([TITLES[name] for name in table], "$x$ (fm)", "$y$ (fm)", aspect="equal",
                          xlim=(-5, 12), ylim=(-5, 5))
    figure.set_figheight(3.4)
    for plane, panel in zip(axes, table.values()):
        x, y, temperature = as_map(panel["temperature"])
        mesh = plane.pcolormesh(x, y, numpy.ma.masked_equal(temperature, 0), cmap="YlOrRd",
                                vmin=0.15, vmax=0.6)
        for name, line in panel.items():
            if name == "temperature":
                continue
            for n, pt in enumerate(line.value[:-1]):
                plane.plot(line.x[n:n + 2], line.y[n:n + 2], color="black",
                           linewidth=0.28 * math.sqrt(pt), solid_capstyle="butt")
            plane.plot(line.x[1:-1], line.y[1:-1], ".", color="tab:blue", markersize=4, zorder=3)
            if name.startswith("parent"):
                plane.plot(line.x[-1], line.y[-1], "o", color="black", markerfacecolor="white",
                           markersize=5, zorder=4)
        plane.label_outer()
    keys = [key(r"a line, of width $\propto\sqrt{p_T}$", line="-"),
            key("a branching", "o", filled=False), key("a collision", ".")]
    keys[2].set(color="tab:blue", markerfacecolor="tab:blue")
    axes[0].legend(handles=keys, loc="lower right", fontsize=8)
    figure.colorbar(mesh, ax=axes, label="$T$ when the shower passes (GeV)", shrink=0.8)
    return figure


PLOTS: dict[str, Plot] = {"branching": branching}
