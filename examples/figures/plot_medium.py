"""Figs. 12 to 14, the medium's response, and the expanding medium."""

import math
from typing import Any

import numpy
from matplotlib.colors import SymLogNorm
from matplotlib.figure import Figure

from style import COLOURS, Plot, legend, panels, points
from tables import Series, Table

GLUON = "100 GeV gluon, $T$ = 0.4 GeV"


def as_map(series: Series) -> tuple[Any, Any, Any]:
    """x, y and value as matrices. In the file, y runs fastest."""
    shape = (-1, series.x.count(series.x[0]))
    return (numpy.reshape(series.x, shape), numpy.reshape(series.y, shape),
            numpy.reshape(series.value, shape))


def title_of(name: str) -> str:
    response, time = name.split()
    return f"response {response}, $t$ = {time} fm"


def spectrum(table: Table) -> Figure:
    titles = [f"response {name}{part}" for part in ["", ": the soft end"] for name in table]
    figure, axes = panels(titles, "$E$ (GeV)", "net $dN/dE$ (1/GeV)", rows=2)
    figure.suptitle(GLUON)
    for whole, soft, series in zip(axes[:2], axes[2:], table.values()):
        for kind, (time, values) in enumerate(series.items()):
            points(whole, values.within(2, 120), kind, f"$t$ = {time} fm", line="-")
            points(soft, values, kind, line="-")
        whole.set(yscale="log", xlim=(0, 112), ylim=(1e-5, 30))
        soft.set_xlim(0, 6)
        soft.axhline(0, color="0.6", linewidth=0.6)
        legend(whole)
    return figure


def mach_cone(table: Table) -> Figure:
    figure = Figure(figsize=(13, 6.8), layout="constrained")
    figure.suptitle(f"The medium's net energy behind a {GLUON}")
    norm = SymLogNorm(linthresh=0.003, vmin=-3, vmax=3)
    sizes = [0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3]
    maps = []
    for column, (name, series) in enumerate(table.items(), start=1):
        z, r, density = as_map(series["density"])
        surface = figure.add_subplot(2, 4, column, projection="3d")
        ring = 2 * math.pi * r * density
        top = 4 * abs(ring.min())
        surface.plot_surface(z, r, numpy.minimum(ring, top), cmap="RdBu_r", vmin=-top / 2,
                             vmax=top / 2, edgecolor="0.35", linewidth=0.15)
        surface.set(title=f"{title_of(name)}\n$dE/dz\\,dr$ (GeV/fm$^2$), cut at {top:.1f}",
                    xlabel="$z$ (fm)", ylabel="$r$ (fm)")
        surface.view_init(28, -115)

        flat = figure.add_subplot(2, 4, 4 + column, aspect="equal", xlabel="$z$ (fm)",
                                  ylabel=r"$\pm r$ (fm)")
        contours = flat.contourf(
            numpy.hstack([z, z]), numpy.hstack([-r[:, ::-1], r]),
            numpy.hstack([density[:, ::-1], density]), [-size for size in sizes[::-1]] + sizes,
            norm=norm, cmap="RdBu_r", extend="both")
        maps.append(flat)
    figure.colorbar(contours, ax=maps, label="energy density (GeV/fm$^3$)", format="%g",
                    ticks=[-1, -0.1, -0.01, -0.001, 0.001, 0.01, 0.1, 1], shrink=0.85)
    return figure


def projected_angle(table: Table) -> Figure:
    figure, axes = panels([title_of(name) for name in table], r"$\phi$ (rad)",
                          r"net $dN/d\phi$ (1/rad)", rows=2, xlim=(-math.pi, math.pi))
    figure.suptitle(GLUON)
    for panel, series in zip(axes, table.values()):
        for kind, (start, values) in enumerate(series.items()):
            points(panel, values, kind, f"{start}–{float(start) + 0.25:g} GeV", line="-")
        panel.axhline(0, color="0.6", linewidth=0.6)
    figure.legend(*axes[0].get_legend_handles_labels(), loc="upper right", ncol=3)
    return figure


def expanding(table: Table) -> Figure:
    snapshot = table["snapshot"]
    figure, (plane, loss) = panels(
        [f"8 gluons of 100 GeV from one vertex, at $t$ = {snapshot['time'].value[0]:.1f} fm",
         "a 100 GeV gluon from a drawn vertex"], "$x$ (fm)", "$y$ (fm)")
    figure.set_size_inches(10.5, 4.6)
    x, y, temperature = as_map(snapshot["temperature"])
    mesh = plane.pcolormesh(x, y, numpy.ma.masked_equal(temperature, 0), cmap="Greys",
                            vmin=0.14, vmax=max(1.35 * temperature.max(), 0.2))
    figure.colorbar(mesh, ax=plane, label="$T$ at $z$ = 0 (GeV)")
    for name, colour, marker, size in [("negative", COLOURS[0], "x", 12),
                                       ("recoil", COLOURS[1], "o", 10), ("jet", "black", "*", 50)]:
        partons = snapshot.get(name, Series())
        plane.scatter(partons.x, partons.y, size, colour, marker, linewidths=0.7, label=name)
    plane.set_aspect("equal")
    plane.legend(loc="upper right", frameon=True)

    points(loss, table["loss"]["gluon"], 0, line="-")
    loss.set(xlabel=r"direction $\phi$, from the $x$ axis (rad)", ylabel="energy loss (GeV)")
    return figure


PLOTS: dict[str, Plot] = {
    "fig12": spectrum, "fig13": mach_cone, "fig14": projected_angle, "expanding": expanding,
}
