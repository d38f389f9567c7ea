"""Figs. 12 to 14, the medium's response, and the wake out to 20 fm."""

import math
from typing import Any

import numpy
from matplotlib.colors import SymLogNorm
from matplotlib.figure import Figure

from style import COLOURS, Axes, Plot, as_map, curve, key, legend, panels, points
from tables import Series, Table

GLUON = "100 GeV gluon, $T$ = 0.4 GeV, no freezing"
RESPONSES = [key("response net", line="-"), key("response full", "o", filled=False)]
SOUND = 1 / math.sqrt(3)


def band(axes: Axes, series: Series, kind: int, label: str = "") -> None:
    """A line, with its errors shaded."""
    curve(axes, series, kind, label)
    value, error = numpy.array(series.value), numpy.array(series.error)
    axes.fill_between(series.x, value - error, value + error, color=COLOURS[kind], alpha=0.25,
                      linewidth=0)


def spectrum(table: Table) -> Figure:
    figure, (whole, soft) = panels(["all energies", "the soft end"], "$E$ (GeV)",
                                   "net $dN/dE$ (1/GeV)")
    figure.suptitle(GLUON)
    for kind, (time, values) in enumerate(table["net"].items()):
        band(whole, values.within(2, 120), kind, f"$t$ = {time} fm")
        band(soft, values, kind)
        if time in table["full"]:
            points(whole, table["full"][time].within(2, 120), kind, filled=False)
            points(soft, table["full"][time], kind, filled=False)
    curve(soft, table["recoils"]["10"], 6, "response recoils, freezing, 10 fm", line=":")
    whole.set(yscale="log", xlim=(0, 112), ylim=(1e-4, 30))
    soft.set(xlim=(0, 6), ylim=(-22, 12))
    soft.axhline(0, color="0.6", linewidth=0.6)
    legend(whole, *RESPONSES, ncol=2)
    legend(soft, loc="lower right")
    return figure


def density_map(axes: Axes, series: Series, sizes: list[float]) -> Any:
    """Contours at ± each size, mirrored in r."""
    z, r, density = as_map(series)
    axes.set(aspect="equal", xlabel="$z$ (fm)", ylabel=r"$\pm r$ (fm)")
    return axes.contourf(
        numpy.hstack([z, z]), numpy.hstack([-r[:, ::-1], r]),
        numpy.hstack([density[:, ::-1], density]), [-size for size in sizes[::-1]] + sizes,
        norm=SymLogNorm(linthresh=3 * sizes[0], vmin=-sizes[-1], vmax=sizes[-1]), cmap="RdBu_r",
        extend="both")


def ring_energy(series: Series, z_wanted: float) -> Series:
    """dE/dz dr across the slice nearest to this z."""
    z = min(series.x, key=lambda z: abs(z - z_wanted))
    part = series.within(z, z)
    value, error = ([2 * math.pi * r * number for r, number in zip(part.y, column)]
                    for column in (part.value, part.error))
    return Series(part.y, part.width, part.x, value, error)


def mach_cone(table: Table) -> Figure:
    figure = Figure(figsize=(12.5, 7.2), layout="constrained")
    figure.suptitle(f"The medium's net energy behind a {GLUON}")
    for row, time in enumerate((4, 8)):
        series = table[f"net {time}"]["density"]
        flat = figure.add_subplot(2, 3, 3 * row + 1, title=f"$t$ = {time} fm")
        contours = density_map(flat, series, [0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3])
        figure.colorbar(contours, ax=flat, label="energy density (GeV/fm$^3$)", format="%g",
                        ticks=[-1, -0.1, -0.01, -0.001, 0.001, 0.01, 0.1, 1])

        z, r, density = as_map(series)
        ring = 2 * math.pi * r * density
        top = 4 * abs(ring.min())
        surface = figure.add_subplot(2, 3, 3 * row + 2, projection="3d")
        surface.plot_surface(z, r, numpy.minimum(ring, top), cmap="RdBu_r", vmin=-top / 2,
                             vmax=top / 2, edgecolor="0.35", linewidth=0.15)
        surface.set(title=f"$dE/dz\\,dr$ (GeV/fm$^2$), cut at {top:.1f}", xlabel="$z$ (fm)",
                    ylabel="$r$ (fm)")
        surface.view_init(28, -115)

        cut = figure.add_subplot(2, 3, 3 * row + 3, xlabel="$r$ (fm)",
                                 ylabel=r"$dE/dz\,dr$ (GeV/fm$^2$)")
        cut.axhline(0, color="0.6", linewidth=0.6)
        has_full = f"full {time}" in table
        for kind, share in enumerate((0.125, 0.425, 0.725)):
            band(cut, ring_energy(series, share * time), kind, f"$z$ = {share * time:.1f} fm")
            if has_full:
                points(cut, ring_energy(table[f"full {time}"]["density"], share * time), kind,
                       filled=False)
        cut.set_xlim(0, 1.25 * time)
        legend(cut, *RESPONSES[:1 + has_full], loc="upper right")
    return figure


def projected_angle(table: Table) -> Figure:
    times = [name.split()[1] for name in table if name.startswith("net")]
    figure, axes = panels([f"$t$ = {time} fm" for time in times], r"$\phi$ (rad)",
                          r"net $dN/d\phi$ (1/rad)", xlim=(-math.pi, math.pi))
    figure.suptitle(GLUON)
    for panel, time in zip(axes, times):
        for kind, (start, values) in enumerate(table[f"net {time}"].items()):
            band(panel, values, kind, f"{start}–{float(start) + 0.25:g} GeV")
            if f"full {time}" in table:
                points(panel, table[f"full {time}"][start], kind, filled=False)
        panel.axhline(0, color="0.6", linewidth=0.6)
    legend(axes[2], *RESPONSES, loc="lower center", fontsize=8)
    return figure


def wake(table: Table) -> Figure:
    figure = Figure(figsize=(13, 4.3), layout="constrained")
    figure.suptitle(f"The wake of a {GLUON}. Dashed: the sound front for $c_s = 1/\\sqrt{{3}}$")
    *maps, front = figure.subplots(1, 3)
    for panel, time in zip(maps, (10, 20)):
        contours = density_map(panel, table[str(time)]["density"],
                               [0.0003, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3])
        # The cone from the parton touches the sound wave from the origin.
        angles = numpy.linspace(math.acos(SOUND), 2 * math.pi - math.acos(SOUND), 60)
        panel.plot([time, *(SOUND * time * numpy.cos(angles)), time],
                   [0, *(SOUND * time * numpy.sin(angles)), 0], "k--", linewidth=1)
        panel.set_title(f"$t$ = {time} fm")
    figure.colorbar(contours, ax=maps, label="energy density (GeV/fm$^3$)", format="%g",
                    ticks=[-0.1, -0.01, -0.001, 0.001, 0.01, 0.1])
    for kind, (name, series) in enumerate(table.items()):
        points(front, series["front"], kind, f"$t$ = {name} fm", line="-")
    front.axvline(1, color="black", linestyle="--", linewidth=1)
    front.axhline(0, color="0.6", linewidth=0.6)
    front.set(title="across the front, for $t/3 < z < 2t/3$", xlim=(0, 3),
              xlabel=r"$\rho$ = $r$ over the sound cone's radius", ylabel=r"$dE/d\rho$ (GeV)")
    legend(front)
    return figure


PLOTS: dict[str, Plot] = {
    "fig12": spectrum, "fig13": mach_cone, "fig14": projected_angle, "wake": wake,
}
