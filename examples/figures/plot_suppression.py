"""The R_AA of jets against their radius, beside the measurement."""

from matplotlib.figure import Figure

from measured import read_measured
from style import COLOURS, MARKERS, Plot, panels
from tables import Series, Table

MODELS = {"all": "radiation and recoils", "no recoils": "without recoils"}


def against_radius(table: Table) -> Figure:
    panel = table["0-10%"]
    source = next(name for name in panel if name.startswith("source: "))
    title = ("Pb+Pb at 5.02 TeV, 0–10%\n"
             rf"{source.removeprefix('source: ')}, $\alpha_s$ = {panel[source].value[0]:g}")
    figure, (plot,) = panels([title], "jet radius $R$", "$R_{AA}$", xlim=(0.1, 1.1), ylim=(0, 1.1))
    for kind, (model, label) in enumerate(MODELS.items()):
        series = panel.get(model, Series())
        low, high = ([value + sign * error for value, error in zip(series.value, series.error)]
                     for sign in (-1, 1))
        plot.fill_between(series.x, low, high, color=COLOURS[kind], alpha=0.25, linewidth=0)
        plot.plot(series.x, series.value, color=COLOURS[kind], marker=MARKERS[kind + 1],
                  markersize=3, linestyle=["-", "--"][kind], label=label)
    for first, last, shift in [(400, 500, -0.012), (500, 1000, 0.012)]:
        points = {radius: point for radius in (0.2, 0.3, 0.4, 0.6, 0.8, 1) for point in
                  read_measured(f"cms_jet_raa_vs_R_0-10.csv R={radius}") if point.low == first}
        plot.errorbar([radius + shift for radius in points], [p.value for p in points.values()],
                      [p.error for p in points.values()], color="black", marker="o", markersize=4,
                      markerfacecolor="black" if first == 400 else "white", linestyle="none",
                      linewidth=0.8, zorder=3,
                      label=f"CMS, arXiv:2102.13080, {first} to {last} GeV")
    plot.axhline(1, color="0.6", linewidth=0.6)
    plot.legend(loc="lower right", title="anti-$k_T$, 400 to 1000 GeV, $|y|$ < 2", title_fontsize=9)
    return figure


PLOTS: dict[str, Plot] = {"raa_radius": against_radius}
