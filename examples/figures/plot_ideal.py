"""The ideal medium."""

import numpy
from matplotlib.figure import Figure

from style import Plot, as_map, panels
from tables import Table


def ideal(table: Table) -> Figure:
    figure, axes = panels([rf"$\tau$ = {tau} fm" for tau in table], "$x$ (fm)", "$y$ (fm)",
                          aspect="equal")
    sparse = (slice(4, None, 8),) * 2
    for plane, frame in zip(axes, table.values()):
        x, y, temperature = as_map(frame["temperature"])
        vx, vy, hot = (numpy.ma.masked_where(temperature == 0, as_map(frame[name])[2])
                       for name in ("vx", "vy", "temperature"))
        mesh = plane.pcolormesh(x, y, hot, cmap="YlOrRd", vmin=0.15, vmax=0.4)
        arrows = plane.quiver(x[sparse], y[sparse], vx[sparse], vy[sparse], scale_units="x",
                              scale=0.45, width=0.005, pivot="middle")
        plane.label_outer()
    axes[-1].quiverkey(arrows, 0.12, 0.92, 0.5, "$v$ = 0.5", labelpos="E")
    figure.colorbar(mesh, ax=axes, label="$T$ (GeV)", shrink=0.85)
    figure.suptitle("Pb+Pb at 5.02 TeV, $b$ = 7 fm", fontsize=10)
    return figure


PLOTS: dict[str, Plot] = {"ideal": ideal}
