"""The spectra and the analyses in a summary file of lbt-run."""

import json
import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from comparison import read_panels
from measured import Point, read_measured
from plot_data import markers
from style import COLOURS, Axes, plain_log_axis

UNITS = {"per_trigger": "$dN/dx$ per trigger", "to_unit_area": "of unit area", "per_entry": "mean"}
CHANGES = {"raa": "$R_{AA}$", "ratio": "after over before", "difference": "after minus before"}


@dataclass
class Spectrum:
    title: str
    x_label: str
    unit: str
    change: str  # what the lower panel shows
    edges: list[float]
    points: dict[str, list[Point]]  # by stage, and that change; without the bins that have none
    about: dict[str, str]  # its row of data/panels.csv, if it was measured in this collision


def title_of(key: str, settings: dict[str, Any]) -> str:
    matter = "hadrons" if settings.get("hadronise") else "partons"
    if key == "jet_spectrum":
        cut = settings.get("max_rapidity")
        return (f"Jets of {matter}, $R$ = {settings['jets']:g}"
                + (f", $|y|$ < {cut:g}" if cut else ""))
    chosen = settings.get("particles") or "charged"
    words = [f"{word:.0f}" if isinstance(word, float) else str(word)
             for word in (chosen if isinstance(chosen, list) else [chosen])]
    cut = settings.get("particle_rapidity")
    return ((f"Charged {matter}" if words == ["charged"] else "Particles " + ", ".join(words))
            + (rf", $|\eta|$ < {cut:g}" if cut else ""))


def spectrum_of(title: str, histogram: dict[str, Any], summary: dict[str, Any]) -> Spectrum:
    bins = [{key.removeprefix("pt_"): row[key] for key in row} for row in histogram["bins"]]
    unit = UNITS.get(histogram.get("normalised", ""))
    sigma = None if unit else summary.get("cross_section_pb")
    change = histogram["shown"]
    edges = [float(bins[0]["low"]), *(float(row["high"]) for row in bins)]
    scale = float(sigma["value"]) if sigma else 1
    points = {key: [Point(edges[n], edges[n + 1], factor * float(row[key]["mean"]),
                          abs(factor * float(row[key]["error"])))
                    for n, row in enumerate(bins) if row[key]]
              for key, factor in [("vacuum", scale), ("medium", scale), (change, 1)]}
    settings = summary["settings"]
    collision = f"{(settings.get('nucleus') or '') * 2}_{settings.get('centrality')}"
    panels = read_panels()
    about = panels.get((collision, title), panels.get((collision, title.split("/")[0]), {}))
    is_alike = about and settings.get("hadronise") and settings["sqrt_s"] == float(about["sqrt_s"])
    x, per = ("p_T", "GeV") if histogram["label"].endswith("pT (GeV)") else ("x", "unit")
    unit = unit or (rf"$d\sigma/d{x}$ (pb/{per})" if sigma else f"$dN/d{x}$ per event (1/{per})")
    label = histogram["label"].replace("$", r"\$")  # it is plain text
    return Spectrum(title, label, unit, change, edges, points, about if is_alike else {})


def read_spectra(path: Path) -> list[Spectrum]:
    try:
        summary = json.loads(path.read_bytes())  # bytes, so that UTF-16 and a BOM are recognised
        if "format" not in summary.keys():
            raise KeyError("format")
        found = {title_of(key, summary["settings"]):
                 {"label": "pT (GeV)", "shown": "raa", "bins": summary[key]}
                 for key in ("jet_spectrum", "particle_spectrum") if summary.get(key)}
        for analysis, histograms in summary.get("analyses", {}).items():
            found |= {f"{analysis}/{name}": each for name, each in histograms.items()}
        spectra = [spectrum_of(title, histogram, summary) for title, histogram in found.items()]
    except (ValueError, LookupError, TypeError, AttributeError, RuntimeError,
            OverflowError) as error:
        cause = f"it lacks {error}" if isinstance(error, KeyError) else error
        raise ValueError(f"{path}: is not a whole summary from lbt-run: {cause}") from error
    if not spectra:
        raise ValueError(f"{path}: has nothing to draw; give lbt-run --analysis or --jet-bins")
    return spectra


def draw_spectrum(spectrum: Spectrum, upper: Axes, lower: Axes) -> None:
    low, high = spectrum.edges[0], spectrum.edges[-1]
    if low > 0 and high > 2.5 * low:
        plain_log_axis(lower, low / 1.05, high * 1.05)
    markers(upper, spectrum.points["vacuum"], 0, "before the medium", COLOURS[0])
    markers(upper, spectrum.points["medium"], 1, "after it", COLOURS[1])
    markers(lower, spectrum.points[spectrum.change], 1, "", COLOURS[1])
    if about := spectrum.about:
        data = [p for p in read_measured(about["table"]) if low < (p.low + p.high) / 2 < high]
        axes = upper if about["shown"] == "after" else lower
        markers(axes, data, 0, about["credit"])
        axes.legend()
    values = [p.value for stage in ("vacuum", "medium") for p in spectrum.points[stage] if p.value]
    if values and 0 < 20 * min(values) < max(values):
        upper.set(yscale="log", ylim=(min(values) / 2, 2 * max(values)))
    upper.set(title=spectrum.title, ylabel=spectrum.unit)
    upper.legend()
    unchanged = 0 if spectrum.change == "difference" else 1
    lower.axhline(unchanged, color="0.6", linewidth=0.6)
    lower.set(xlabel=spectrum.x_label or "x", ylabel=CHANGES[spectrum.change],
              ylim=(min(lower.get_ylim()[0], 0), max(lower.get_ylim()[1], 1.1 * unchanged)))


def draw_summary(path: Path) -> Path:
    """Writes the picture beside the summary, and returns its path."""
    spectra = read_spectra(path)
    columns, rows = min(len(spectra), 4), math.ceil(len(spectra) / 4)
    figure = Figure(figsize=(4.8 * columns, 6 * rows), layout="constrained")
    for spectrum, part in zip(spectra, figure.subfigures(rows, columns, squeeze=False).flat):
        draw_spectrum(spectrum, *part.subplots(2, sharex=True))
    picture = path.with_suffix(".png") if path.suffix.lower() == ".json" else Path(f"{path}.png")
    figure.savefig(picture)
    return picture
