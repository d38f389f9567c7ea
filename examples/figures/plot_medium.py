"""The expanding medium."""

import numpy
from matplotlib.figure import Figure

from style import COLOURS, Plot, as_map, panels, points
from tables import Series, Table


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


PLOTS: dict[str, Plot] = {"expanding": expanding}
