"""Figs. 1 to 11: single scatterings, and the leading parton."""

import math
from functools import partial

from matplotlib.figure import Figure

from style import Plot, curve, key, legend, panels, points
from tables import Table

E0 = "$E_0$ (GeV)"
TEMPERATURES = ["0.2", "0.3", "0.4"]


def reaction(name: str) -> str:
    """'qqbar_gg' or 'q qbar -> g g' as mathematics."""
    for word, symbol in [("qpbar", r"\bar q'"), ("qbar", r"\bar q"), ("qp", "q'"),
                         ("_", r"\to "), ("->", r"\to ")]:
        name = name.replace(word, symbol)
    return f"${name}$"


def rates(table: Table, xlabel: str, fixed: str, ticks: list[float]) -> Figure:
    figure, axes = panels([f"{name}, {fixed}" for name in table], xlabel, r"$\Gamma$ (1/fm)",
                          xscale="log", yscale="log", ylim=(1e-7, 5))
    for panel, series in zip(axes, table.values()):
        for kind, channel in enumerate(name for name in series if "_" in name):
            points(panel, series[channel], kind, reaction(channel), filled=False)
        points(panel, series["total"], 6, "total")
        curve(panel, series["small angle"], 6, "Eqs. (7), (8)")
        panel.set_xticks(ticks, [f"{tick:g}" for tick in ticks])
        panel.set_xticklabels([], minor=True)
        legend(panel, ncol=3, loc="lower left", columnspacing=0.3, handletextpad=0.2)
    return figure


def outgoing_energy(table: Table, shown: list[str]) -> Figure:
    titles = [f"{reaction(name)}: {which}, $T$ = 0.2 GeV" for name, which in zip(table, shown)]
    figure, axes = panels(titles, "$E$ (GeV)", r"$d\Gamma/dE$ (1/(fm GeV))", yscale="log")
    for panel, series in zip(axes, table.values()):
        for kind, energy in enumerate(["6", "12", "20"]):
            points(panel, series[f"sampled {energy}"], kind, f"$E_0$ = {energy} GeV", filled=False)
            curve(panel, series[f"integrated {energy}"], kind)
        peak = max(series["integrated 6"].value)
        panel.set_ylim(peak / 2e5, peak * 30)
        legend(panel, key("Eq. (9)", line="-"), ncol=2, loc="upper center")
    return figure


def recoil_angle(table: Table) -> Figure:
    titles = [f"{reaction(name)}, $E_0$ = 20 GeV, $T$ = 0.2 GeV" for name in table]
    figure, axes = panels(titles, r"$\theta$ (rad)", r"$d\Gamma/d\theta$ (1/(fm rad))",
                          xlim=(0, math.pi))
    for panel, series in zip(axes, table.values()):
        for kind, window in enumerate(["0-1", "1-2"]):
            points(panel, series[f"sampled {window}"], kind, f"recoil of {window} GeV", False)
            curve(panel, series[f"integrated {window}"], kind)
        legend(panel, key("Eq. (9)", line="-"))
    return figure


def against_energy(table: Table, ylabel: str, equation: str, multiple: str) -> Figure:
    titles = [f"{name}, $c$ = {series['c'].value[0]:.2f}" for name, series in table.items()]
    figure, axes = panels(titles, E0, ylabel, xlim=(0, 210))
    keys = [key("single scattering", "o", filled=False), key(multiple, "o"),
            key(equation, line="-")]
    for panel, series in zip(axes, table.values()):
        for kind, temperature in enumerate(TEMPERATURES):
            points(panel, series[f"single {temperature}"], kind, filled=False)
            points(panel, series[f"multiple {temperature}"], kind, f"$T$ = {temperature} GeV")
            curve(panel, series[f"formula {temperature}"], kind)
            if f"kicks {temperature}" in series:
                curve(panel, series[f"kicks {temperature}"], kind, line=":")
        panel.set_ylim(0, 1.4 * max(series["single 0.4"].value))
    if "kicks 0.2" in table["gluon"]:
        keys.append(key(r"$\sum q_\perp^2/L$ over 8 fm", line=":"))
    legend(axes[0], loc="upper left")
    axes[1].legend(handles=keys, loc="upper left")
    return figure


def leading_pt(table: Table) -> Figure:
    figure, axes = panels([f"{name}, $E_0$ = 100 GeV, $T$ = 0.4 GeV" for name in table],
                          "$p_T$ (GeV)", "$dN/dp_T^2$ (1/GeV$^2$)", yscale="log", ylim=(1e-8, 4))
    for panel, series in zip(axes, table.values()):
        for kind, time in enumerate(["1", "4", "8"]):
            points(panel, series[f"sampled {time}"], kind, f"$t$ = {time} fm", line="-")
            curve(panel, series[f"gaussian {time}"], kind, line="--")
        legend(panel, key("Eq. (14)", line="--"))
    return figure


def loss_in_time(table: Table, parton: str) -> Figure:
    figure, axes = panels([f"{parton}, $T$ = {name} GeV" for name in table], "$t$ (fm)",
                          r"$\Delta E/t$ (GeV/fm)")
    for panel, series in zip(axes, table.values()):
        for kind, (energy, losses) in enumerate(series.items()):
            points(panel, losses, kind, f"$E_0$ = {energy} GeV", line="-")
        panel.set_ylim(0, 1.1 * max(series["100"].value))
        legend(panel, ncol=2, loc="lower left")
    return figure


PLOTS: dict[str, Plot] = {
    "fig01": partial(rates, xlabel=E0, fixed="$T$ = 0.2 GeV", ticks=[1, 10, 100, 1000]),
    "fig02": partial(rates, xlabel="$T$ (GeV)", fixed="$E_0$ = 100 GeV",
                     ticks=[0.2, 0.3, 0.4, 0.6, 0.8]),
    "fig03": partial(outgoing_energy, shown=["the gluon", "the quark"]),
    "fig04": partial(outgoing_energy, shown=["a gluon", "the recoil $b$"]),
    "fig05": recoil_angle,
    "fig06": recoil_angle,
    "fig07": partial(against_energy, ylabel=r"$\hat q$ (GeV$^2$/fm)", equation="Eq. (13)",
                     multiple=r"$\langle p_T^2\rangle/L$ after 8 fm"),
    "fig08": leading_pt,
    "fig09": partial(against_energy, ylabel="$dE/dz$ (GeV/fm)", equation="Eq. (17)",
                     multiple=r"$\Delta E/L$ after 8 fm"),
    "fig10": partial(loss_in_time, parton="gluon"),
    "fig11": partial(loss_in_time, parton="quark"),
}
