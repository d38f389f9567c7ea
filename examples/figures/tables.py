"""Runs the drivers, and reads the CSV files that they write."""

import csv
import subprocess
from dataclasses import dataclass, field
from pathlib import Path

# By figure: the subject in its picture's name, and its driver.
FIGURES = {
    "fig01": ("rates_against_energy", "fig01_02_rates"),
    "fig02": ("rates_against_temperature", "fig01_02_rates"),
    "fig03": ("gluon_outgoing_energy", "fig03_04_outgoing_energy"),
    "fig04": ("quark_outgoing_energy", "fig03_04_outgoing_energy"),
    "fig05": ("gluon_recoil_angle", "fig05_06_recoil_angle"),
    "fig06": ("quark_recoil_angle", "fig05_06_recoil_angle"),
    "fig07": ("qhat", "fig07_09_qhat_and_energy_loss"),
    "fig08": ("leading_pt", "fig08_leading_pt"),
    "fig09": ("energy_loss", "fig07_09_qhat_and_energy_loss"),
    "fig10": ("gluon_loss_in_time", "fig10_11_energy_loss_in_time"),
    "fig11": ("quark_loss_in_time", "fig10_11_energy_loss_in_time"),
    "fig12": ("energy_spectrum", "fig12_14_spectrum_and_angle"),
    "fig13": ("mach_cone", "fig13_mach_cone"),
    "fig14": ("projected_angle", "fig12_14_spectrum_and_angle"),
    "fig15": ("jet_energy_loss", "fig15_jet_energy_loss"),
    "fig16": ("jet_pt", "fig16_17_18_19_jet_structure"),
    "fig17": ("fragmentation_zj", "fig16_17_18_19_jet_structure"),
    "fig18": ("fragmentation_z0", "fig16_17_18_19_jet_structure"),
    "fig19": ("jet_profile", "fig16_17_18_19_jet_structure"),
    "ideal": ("medium", "ideal_medium"),
    "branching": ("shower", "branching_shower"),
    "wake": ("to_20_fm", "fig13_mach_cone"),
    "emission": ("spectrum", "radiation_in_a_brick"),
    "radiative": ("loss_in_time", "radiation_in_a_brick"),
    "mass": ("ordering", "radiation_in_a_brick"),
    "cone": ("of_heavy_quarks", "radiation_in_a_brick"),
    "equilibrium": ("of_charm", "heavy_quarks"),
    "quarks": ("raa", "heavy_quarks"),
    "raa_radius": ("", "jet_suppression"),
    "expanding": ("medium", "expanding_medium"),
}


@dataclass
class Series:
    x: list[float] = field(default_factory=list)
    width: list[float] = field(default_factory=list)
    y: list[float] = field(default_factory=list)
    value: list[float] = field(default_factory=list)
    error: list[float] = field(default_factory=list)

    def within(self, low: float, high: float) -> "Series":
        """The points whose x is in the range."""
        kept = [i for i, x in enumerate(self.x) if low <= x <= high]
        return Series(*([column[i] for i in kept] for column in vars(self).values()))


Panel = dict[str, Series]
Table = dict[str, Panel]


def read_table(folder: Path, figure: str) -> Table:
    table: Table = {}
    with open(folder / f"{figure}.csv", newline="") as file:
        for row in csv.DictReader(file):
            series = table.setdefault(row["panel"], {}).setdefault(row["series"], Series())
            for column, values in vars(series).items():
                values.append(float(row[column]))
    return table


def run_drivers(figures: list[str], programs: Path, options: list[str]) -> None:
    drivers = list(dict.fromkeys(FIGURES[figure][1] for figure in figures))
    for count, driver in enumerate(drivers, start=1):
        print(f"[{count}/{len(drivers)}] {driver}", flush=True)
        subprocess.run([str(programs / driver), *options], check=True)
