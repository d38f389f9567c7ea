"""Radiation, and charm and bottom quarks."""

import numpy
from matplotlib.figure import Figure

from style import COLOURS, Axes, Plot, curve, key, legend, panels, points
from tables import Panel, Table

SETTING = r"$T$ = 0.3 GeV, $\alpha_s$ = 0.22"
METHODS = [key("sampled", "o"), key("the formula", line="-")]
NAMES = {"gluon": "gluon", "quark": "light quark", "charm": "charm", "bottom": "bottom"}
KINDS = {name: kind for kind, name in enumerate(NAMES)}
ANGLE, PER_ANGLE = r"the gluon's angle $\theta$ (rad)", r"$d\Gamma/d\theta$ (1/fm)"


def against_formula(axes: Axes, series: Panel, name: str, kind: int, label: str) -> None:
    points(axes, series[f"sampled {name}"], kind, label)
    curve(axes, series[f"integrated {name}"], kind)


def emission(table: Table) -> Figure:
    figure, axes = panels(["", ""], r"the gluon's energy $\omega$ (GeV)",
                          r"$d\Gamma/d\omega$ (1/(fm GeV))", xscale="log", yscale="log")
    figure.suptitle(f"Gluons from a 100 GeV gluon, up to $\\omega = E/3$; {SETTING}")
    for panel, series in zip(axes, table.values()):
        for kind, clock in enumerate(("0.3", "1", "3")):
            against_formula(panel, series, clock, kind, f"$\\Delta t$ = {clock} fm")
    axes[1].set(ylim=(1e-3, 100), xlabel=ANGLE, ylabel=PER_ANGLE)
    legend(axes[0], *METHODS, ncol=2)
    return figure


def dead_cone(table: Table) -> Figure:
    figure, (axes,) = panels([f"quarks of $p$ = 15 GeV at $\\Delta t$ = 5 fm; {SETTING}"],
                             ANGLE, PER_ANGLE, xscale="log", yscale="log", ylim=(2e-4, 30))
    figure.set_size_inches(6.4, 4.2)
    for name, mass in [("quark", 0.0), ("charm", 1.27), ("bottom", 4.19)]:
        against_formula(axes, table["angle"], name, KINDS[name], NAMES[name])
        if mass > 0:
            axes.axvline(mass / numpy.hypot(mass, 15), color=COLOURS[KINDS[name]], linestyle=":")
    legend(axes, *METHODS, key("$M/E$", line=":"), loc="lower right")
    return figure


def loss_in_time(table: Table) -> Figure:
    names = list(table["elastic"])
    figure, axes = panels([f"100 GeV {NAMES[name]}; {SETTING}" for name in names], "$t$ (fm)",
                          "the leading parton's loss (GeV)", xlim=(0, 6.2), ylim=(0, 34))
    for panel, name in zip(axes, names):
        points(panel, table["radiative"][name], 1, "in emissions", line="-")
        points(panel, table["elastic"][name], 0, "in elastic scatterings", line="-")
        legend(panel, loc="upper left")
    return figure


def loss_by_mass(table: Table) -> Figure:
    figure, axes = panels(["in elastic scatterings", "in emissions"], "$p$ (GeV)",
                          "energy loss in 4 fm (GeV)", xscale="log", yscale="log", ylim=(0.02, 60))
    figure.suptitle(SETTING)
    for panel, series in zip(axes, table.values()):
        for name, values in series.items():
            points(panel, values, KINDS[name], NAMES[name], line="-")
    legend(axes[0], loc="upper left")
    return figure


def equilibrium(table: Table) -> Figure:
    figure, (axes,) = panels([f"a charm quark from $p$ = 7.1 GeV, without radiation; {SETTING}"],
                             "$p$ (GeV)", "$dN/dp$ (1/GeV)", xlim=(0, 8), ylim=(0, 1.3))
    figure.set_size_inches(6.8, 4.2)
    for kind, (time, series) in enumerate(table["spectrum"].items()):
        points(axes, series, kind, f"$t$ = {time} fm", line="-" if kind < 4 else "none")
    setting = table["setting"]["mass and temperature"]
    p, step = numpy.linspace(0, 12, 600, retstep=True)
    thermal = p * p * numpy.exp(-numpy.hypot(p, setting.x[0]) / setting.value[0])
    axes.plot(p, thermal / (thermal.sum() * step), "k-", label="Jüttner")
    legend(axes, ncol=2, loc="upper center")
    return figure


def quark_suppression(table: Table) -> Figure:
    (medium, series), = table.items()
    figure, (axes,) = panels([f"Quarks, not mesons, in {medium}; $\\alpha_s$ = 0.22"],
                             "the quark's $p_T$ (GeV)", "$R_{AA}$", xscale="log", ylim=(0, 1.5))
    figure.set_size_inches(6.8, 4.2)
    for name in ("charm", "bottom"):
        points(axes, series[f"{name} radiation"], KINDS[name], name, line="-")
        points(axes, series[f"{name} elastic"], KINDS[name], filled=False, line="--")
    axes.axhline(1, color="0.6", linewidth=0.6)
    legend(axes, key("with radiation", "o", "-"), key("elastic only", "o", "--", filled=False),
           ncol=2, loc="upper right")
    return figure


PLOTS: dict[str, Plot] = {
    "emission": emission, "radiative": loss_in_time, "mass": loss_by_mass, "cone": dead_cone,
    "equilibrium": equilibrium, "quarks": quark_suppression,
}
