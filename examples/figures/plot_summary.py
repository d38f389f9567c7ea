"""The spectra and R_AA in a summary file of lbt-run."""

import json
import math
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from style import COLOURS, MARKERS, Axes, plain_log_axis

STAGES = {"vacuum": "before the medium", "medium": "after it"}


@dataclass
class Spectrum:
    title: str
    unit: str
    edges: list[float]
    points: dict[str, list[tuple[float, float]]]  # by stage, and "raa"; NaN where there is none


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


def spectrum_of(key: str, summary: dict[str, Any]) -> Spectrum:
    def point(estimate: Any, factor: float) -> tuple[float, float]:
        if estimate is None:
            return math.nan, math.nan
        return factor * float(estimate["mean"]), abs(factor * float(estimate["error"]))

    bins, sigma = summary[key], summary.get("cross_section_pb")
    points = {stage: [point(row[stage], float(sigma["value"]) if sigma else 1) for row in bins]
              for stage in STAGES} | {"raa": [point(row["raa"], 1) for row in bins]}
    return Spectrum(title_of(key, summary["settings"]),
                    r"$d\sigma/dp_T$ (pb/GeV)" if sigma else "$dN/dp_T$ per event (1/GeV)",
                    [float(bins[0]["pt_low"]), *(float(row["pt_high"]) for row in bins)], points)


def read_spectra(path: Path) -> list[Spectrum]:
    try:
        summary = json.loads(path.read_bytes())  # bytes, so that UTF-16 and a BOM are recognised
        if "format" not in summary.keys():
            raise KeyError("format")
        spectra = [spectrum_of(key, summary) for key in ("jet_spectrum", "particle_spectrum")
                   if summary.get(key)]
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError) as error:
        cause = f"it lacks {error}" if isinstance(error, KeyError) else error
        raise ValueError(f"{path}: is not a whole summary from lbt-run: {cause}") from error
    if not spectra:
        raise ValueError(f"{path}: has no spectrum; run lbt-run with --jet-bins or --particle-bins")
    return spectra


def draw_bins(axes: Axes, spectrum: Spectrum, name: str, kind: int) -> None:
    filled = [i for i, (value, _) in enumerate(spectrum.points[name]) if not math.isnan(value)]
    if not filled:
        return
    bins = [spectrum.edges[i:i + 2] for i in filled]
    x = [math.sqrt(low * high) if spectrum.edges[0] > 0 else (low + high) / 2 for low, high in bins]
    reach = [[abs(edges[side] - middle) for edges, middle in zip(bins, x)] for side in (0, 1)]
    values, errors = zip(*(spectrum.points[name][i] for i in filled))
    axes.errorbar(x, values, errors, reach, color=COLOURS[kind], marker=MARKERS[kind],
                  markersize=4, linestyle="none", linewidth=0.8, label=STAGES.get(name))


def draw_summary(path: Path) -> Path:
    """Writes the picture beside the summary, and returns its path."""
    spectra = read_spectra(path)
    figure = Figure(figsize=(4.8 * len(spectra), 6), layout="constrained")
    rows = figure.subplots(2, len(spectra), squeeze=False, sharex="col")
    for spectrum, upper, lower in zip(spectra, *rows):
        for kind, stage in enumerate(STAGES):
            draw_bins(upper, spectrum, stage, kind)
        if any(value > 0 for stage in STAGES for value, _ in spectrum.points[stage]):
            upper.set_yscale("log")
        upper.set(title=spectrum.title, ylabel=spectrum.unit)
        upper.legend()

        draw_bins(lower, spectrum, "raa", 1)
        lower.axhline(1, color="0.6", linewidth=0.6)
        low, high = lower.get_ylim()
        lower.set(xlabel="$p_T$ (GeV)", ylabel="$R_{AA}$", ylim=(min(low, 0), max(high, 1.1)))
        if spectrum.edges[0] > 0:
            plain_log_axis(lower, spectrum.edges[0] / 1.05, spectrum.edges[-1] * 1.05)
    picture = path.with_suffix(".png") if path.suffix.lower() == ".json" else Path(f"{path}.png")
    figure.savefig(picture)
    return picture
