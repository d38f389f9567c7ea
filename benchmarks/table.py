"""Runs the benchmarks and lbt-run, and prints the table of docs/performance.md.

Usage: table.py BIN COMPILER [include flags]. It needs GNU time, for the peak memory.
"""

import json
import lzma
import os
import re
import shutil
import statistics
import struct
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Iterator

ROOT = Path(__file__).resolve().parents[1]
PYTHIA = "pythia_with_hadrons/iterations:2000"
Row = tuple[str, str]  # what, measured
Results = dict[str, dict[str, float]]


def run_suite(programs: Path, scratch: Path, *options: str) -> Results:
    """The medians of five repetitions, in shuffled order, by benchmark."""
    subprocess.run([str(programs / "lbt-benchmarks"), "--benchmark_repetitions=5",
                    "--benchmark_enable_random_interleaving=true",
                    "--benchmark_report_aggregates_only=true",
                    f"--benchmark_out={scratch / 'suite.json'}", *options], check=True,
                   stdout=sys.stderr)
    report = json.loads((scratch / "suite.json").read_text())
    return {entry["run_name"]: entry for entry in report["benchmarks"]
            if entry.get("aggregate_name") == "median"}


def library_rows(results: Results) -> Iterator[Row]:
    def cost(name: str) -> float:
        return results["yardstick"]["items_per_second"] / results[name]["items_per_second"]

    def over_energies(name: str, form: str) -> str:
        return ", ".join(format(cost(f"{name}/{energy}"), form)
                         for energy in (1, 2, 10, 100, 1000, 10000))

    def per_event(name: str) -> float:
        return cost(name) * results[name]["scatterings"]

    yield "the yardstick", f"{1e9 / results['yardstick']['items_per_second']:.2f} ns"
    for name, what in [("kernel", "an `ElasticKernel`"), ("heavy_kernel", "a `HeavyQuarkKernel`")]:
        seconds = 1 / results[f"construct_{name}"]["items_per_second"]
        yield f"constructing {what}", f"{1e3 * seconds:.0f} ms"
    yield ("making the ideal medium of Pb+Pb; those of 0–10%",
           f"{cost('construct_ideal_medium'):.1e}; {cost('construct_ideal_class'):.1e}")
    yield "`rate`", f"{cost('rate/100'):.1f}"
    yield "`scatter` at 1, 2, 10, 100, 10³, 10⁴ GeV", over_energies("scatter", ".1f")
    yield "the same in a batch", over_energies("scatter_in_batch", ".1f")
    yield "the same by flat rejection", over_energies("scatter_by_rejection", ".0e")
    for quark in ("charm", "bottom"):
        yield (f"`scatter` of {quark} at p = 0, 10, 100, 10⁴ GeV",
               ", ".join(f"{cost(f'scatter_heavy/{quark}/{p}'):.0f}" for p in (0, 10, 100, 10000)))
    yield "a charm quark's scattering with its flight", f"{cost('charm_quarks'):.0f}"
    for name, what in [("brick/leading", "an 8 fm event, `leading`"),
                       ("brick/recoils", "an 8 fm event, `recoils`"),
                       ("brick/full_10fm", "a 10 fm event, `full`"),
                       ("bjorken", "an 8 fm event in Bjorken flow"),
                       ("radiation", "a 6 fm event with radiation, T = 0.3, α_s = 0.15"),
                       ("collision_elastic", "a Pb+Pb event, elastic"),
                       ("collision_radiative", "the same with radiation and heavy quarks"),
                       ("collision_running_net", "and with the running coupling and `net`"),
                       ("collision_conversion", "and with the example's photon conversion")]:
        yield what, (f"{per_event(name):.0f} = {results[name]['scatterings']:.0f} collisions "
                     f"× {cost(name):.1f}")
    yield ("a collision with the example's K factor, over one with our own kernel",
           f"{cost('collision_k_factor') / cost('collision_radiative'):.2f} ×")
    for what, own, ours in [
            ("a medium that hands on `at` and `passage`, over its grid", "forwarded_grid", "grid"),
            ("a class derived from `Brick`, over a brick", "derived_brick", "brick"),
            ("the example's fireball, over the same on a grid", "fireball", "fireball_on_a_grid")]:
        yield (f"with radiation: {what}",
               f"{cost(f'in_medium/{own}') / cost(f'in_medium/{ours}'):.1f} ×")
    yield ("a Pb+Pb event with radiation, in a medium that hands on a grid, over the grid",
           f"{cost('collision_forwarded') / cost('collision_radiative'):.1f} ×")
    yield ("the example's kicks, type-erased over typed: in Pb+Pb, a brick, Bjorken flow",
           ", ".join(f"{cost(f'kicks_in{name}/1') / cost(f'kicks_in{name}/0'):.2f} ×"
                     for name in ("_collision", "/brick", "/bjorken")))
    yield ("a collision in Pb+Pb with branching, over one without",
           f"{cost('collision_branching') / cost('collision_running_net'):.2f} ×")
    trees = [f"tree/{partons}" for partons in (50, 500, 5000)]
    yield ("the tree of 50, 500, 5000 partons, for each pair; the bytes that it allocates",
           ", ".join(f"{cost(name):.1f}" for name in trees) + "; "
           + ", ".join(f"{results[name]['bytes']:.0f}" for name in trees))
    allocations = max(entry.get("allocations", 0) for name, entry in results.items()
                      if name != "collision_branching")
    yield ("heap allocations an event; with branching",
           f"{allocations:g}; {results['collision_branching']['allocations']:.0f}")

    net, full = "soft_spectrum/net/iterations:10000", "soft_spectrum/full/iterations:1000"
    for name, response in [(net, "net"), (full, "full")]:
        yield (f"a 10 fm event, `{response}`, no freezing",
               f"{cost(name):.0f}, with {results[name]['partons']:.0f} partons")
    merit = cost(full) * results[full]["variance"] / (cost(net) * results[net]["variance"])
    yield "1/(variance × time) of the partons from 1 to 3 GeV: `net` over `full`", f"{merit:.0f} ×"

    if "leading_jet" in results:
        best = min(cost(name) for name in results if name.startswith("plain_fastjet"))
        yield "the leading jet of an 8 fm event", f"{cost('leading_jet'):.0f}"
        yield "the same by FastJet alone, with no negatives' signs", f"{best:.0f}"
        yield ("jets before and after, a parton: from 100 GeV, from 50, with no shortcut",
               ", ".join(f"{cost(f'jets_for_raa/{kind}'):.0f}"
                         for kind in ("from_100", "from_50", "full")))
    yield "reading a parton of a generator's CSV", f"{cost('read_events/generator_csv'):.0f}"
    for name, what in [("csv", "our CSV"), ("jetscape", "JETSCAPE"), ("hepmc3", "HepMC3")]:
        if f"read_events/{name}" in results:
            yield (f"writing, reading a parton: {what}",
                   f"{cost(f'write_events/{name}'):.0f}, {cost(f'read_events/{name}'):.0f}")
    yield ("`run_events`: 2 threads over 1",
           f"{cost('threads/1/real_time') / cost('threads/2/real_time'):.2f} ×")


def measure(command: list[str], scratch: Path, repeats: int = 1) -> tuple[float, float]:
    """The median time in seconds, and the peak memory in bytes."""
    print(" ".join(command), file=sys.stderr)
    seconds = []
    for _ in range(repeats):
        start = time.perf_counter()
        subprocess.run(["time", "-f", "%M", "-o", "peak", *command], cwd=scratch, check=True,
                       stdout=subprocess.DEVNULL)
        seconds.append(time.perf_counter() - start)
    return statistics.median(seconds), 1024 * float((scratch / "peak").read_text())


def write_large_grid(path: Path) -> int:
    """A MUSIC file with a thin line of plasma. Returns its number of nodes."""
    with open(path, "wb") as file:
        file.write(struct.pack("16f", 0.6, 0.2, 100, 0.3, -15, 100, 0.3, -15, 20, 0.5, -5,
                               0, 0, 0, 0, 11))
        for frame in range(50):
            for cell in range(200):
                file.write(struct.pack("11f", frame, cell % 100, 50 + cell // 100, 10,
                                       1, 1, 0.3, 0.3, 0, 0, 0))
    return 50 * 100 * 100 * 20


def suppression_options(programs: Path, scratch: Path) -> str:
    """Of an R_AA run, but for its input, which is written to pp.csv: 14,000 events."""
    data = os.environ.get("LBT_REAL_DATA")
    if data:
        with lzma.open(Path(data) / "pp5020_partons.csv.xz") as packed:
            with open(scratch / "pp.csv", "wb") as plain:
                shutil.copyfileobj(packed, plain)
        shutil.copy(Path(data) / "music_PbPb5020_0-10.dat", scratch / "medium.dat")
    else:
        subprocess.run([programs / "toy-events", scratch / "pp.csv", "14000"], check=True)
    return (f"--medium {'medium.dat' if data else 'glauber --impact-parameter 3.2'} --draw-vertex "
            "--time end --radiation --heavy-quarks --alpha-s 0.22 --jets 0.4 --max-rapidity 2.8 "
            "--jet-bins 100,141,200,282,400,1000")


def in_turns(run: str, scratch: Path, repeats: int) -> tuple[float, Row]:
    """The median seconds on one thread, and a row on two threads and on two processes."""
    one, two, pair = ([0.0] * repeats for _ in range(3))
    for n in range(repeats):  # as the machine's speed drifts
        one[n] = measure(f"{run} --threads 1".split(), scratch)[0]
        two[n] = measure(f"{run} --threads 2".split(), scratch)[0]
        pair[n] = measure(["sh", "-c", f"{run} --threads 1 & {run} --threads 1; wait"], scratch)[0]
    return statistics.median(one), (
        "that run on 2 threads over 1; 2 processes over 1; the former over the latter",
        f"{statistics.median(a / b for a, b in zip(one, two)):.2f} ×; "
        f"{statistics.median(2 * a / b for a, b in zip(one, pair)):.2f} ×; "
        f"{statistics.median(a / b / 2 for a, b in zip(pair, two)):.0%}")


def short_runs(programs: Path, scratch: Path, run: str) -> tuple[float, float, str]:
    """Runs 48,000 events in jobs, each after the yardstick and Pythia, as the machine drifts.

    Returns an event's cost in yardsticks and in Pythia's events, with one start for all. The text
    has, for hadrons and for jets, the mean over bins of R_AA's squared relative error, times the
    cost of all.
    """
    start = measure(f"{run} --threads 1 --events 1".split(), scratch, 3)[0]
    jobs, events, in_yardsticks, in_pythias = 12, 4000, 0.0, 0.0
    for n in range(jobs):
        paces = run_suite(programs, scratch, "--benchmark_filter=^(yardstick|pythia)",
                          "--benchmark_repetitions=2", "--benchmark_min_time=0.2")
        seconds = measure(f"{run} --threads 1 --events {events} --first-event {n * events} "
                          f"--summary {n}.json".split(), scratch)[0] - start * (n > 0)
        in_yardsticks += seconds * paces["yardstick"]["items_per_second"]
        in_pythias += seconds * paces[PYTHIA]["items_per_second"]
    measure([str(programs / "lbt-merge"), *(f"{n}.json" for n in range(jobs)), "--summary",
             "all.json"], scratch)
    summary = json.loads((scratch / "all.json").read_text())
    squares = [statistics.mean((row["raa"]["error"] / row["raa"]["mean"]) ** 2
                               for row in summary[f"{kind}_spectrum"])
               for kind in ("particle", "jet")]
    return (in_yardsticks / jobs / events, in_pythias / jobs / events,
            "; ".join(f"{square * in_yardsticks:.1e}" for square in squares))


def collide_rows(programs: Path, scratch: Path) -> Iterator[Row]:
    run = f"{programs / 'lbt-run'} --config {ROOT / 'examples/programs/collide.ini'}"
    for name, options in [("without `--focus`", " --focus=false"), ("with `--focus`", "")]:
        yardsticks, pythias, merits = short_runs(programs, scratch, run + options)
        yield (f"an event of `collide` {name}, its reference included",
               f"{yardsticks:.0f} = {pythias:.1f} Pythia events with hadrons")
        yield "its squared error times its cost: charged hadrons; jets", merits
    yield in_turns(run, scratch, 3)[1]
    peaks = [measure(f"{run} --events {more}".split(), scratch)[1] / 1e6
             for more in ("2000 --threads 1", "2000 --threads 2", "20000 --threads 2")]
    yield ("its peak memory on 1 thread; on 2; at ten times the events",
           "; ".join(f"{peak:.0f} MB" for peak in peaks))


def suppression_rows(programs: Path, scratch: Path, per_second: float) -> Iterator[Row]:
    run = f"{programs / 'lbt-run'} {suppression_options(programs, scratch)} --input pp.csv"
    whole = measure(f"{run} --threads 1".split(), scratch, 3)[0]
    run = run.replace("--input", "--spectra-only --input")
    seconds, scaling = in_turns(run, scratch, 3)
    yield ("`lbt-run`: an R_AA event, reading and jets included; with `--spectra-only`",
           f"{whole / 14000 * per_second:.0f}; {seconds / 14000 * per_second:.0f}")
    yield scaling
    peak = measure(f"{run} --threads 2".split(), scratch)[1]
    for n in range(9):
        shutil.copy(scratch / "pp.csv", scratch / f"pp{n}.csv")
        with open(scratch / f"pp{n}.csv", "a") as copy:
            copy.write(f"# copy {n}\n")
    tenfold = measure([*run.split(), *(f"pp{n}.csv" for n in range(9)), "--threads", "2"], scratch)
    yield ("its peak memory; at ten times the events",
           f"{peak / 1e6:.0f} MB; {tenfold[1] / 1e6:.0f} MB")


def program_rows(programs: Path, scratch: Path, results: Results) -> Iterator[Row]:
    def run(options: str, repeats: int = 1) -> tuple[float, float]:
        return measure([str(programs / "lbt-run"), *options.split()], scratch, repeats)

    per_second = results["yardstick"]["items_per_second"]
    seconds = run("--events 200000 --threads 1", 3)[0]
    yield "`lbt-run`: an 8 fm event", f"{seconds / 200000 * per_second:.0f}"
    if "leading_jet" in results:
        yield from suppression_rows(programs, scratch, per_second)
        if PYTHIA in results:
            yield from collide_rows(programs, scratch)

    peak = run("--medium ideal --centrality 0-10 --time end --radiation --heavy-quarks "
               "--running-coupling 0.2 --response net --events 10000 --threads 2")[1]
    yield "peak memory of a run in the ideal 0–10% Pb+Pb", f"{peak / 1e6:.0f} MB"

    (scratch / "discarded.csv").symlink_to(os.devnull)
    peak = run("--events 100000 --threads 2 --output discarded.csv")[1]
    yield "peak memory for 10⁵ events with CSV output", f"{peak / 1e6:.0f} MB"

    nodes = write_large_grid(scratch / "grid.dat")
    extra = run("--events 1 --medium grid.dat")[1] - run("--events 1")[1]
    yield "peak memory of a large grid, reading included", f"{extra / nodes:.1f} bytes a node"


def compile_rows(compiler: list[str], programs: Path, scratch: Path) -> Iterator[Row]:
    """Against files with only Eigen and standard headers: the library's, or lbt.hpp's alone."""
    library = ROOT / "include"
    command = [*compiler, "-std=c++20", "-O2", f"-I{library}"]
    sources = [ROOT / "examples/compose/minimal.cpp"]
    used = subprocess.run([*command, "-MM", sources[0]], check=True, text=True,
                          capture_output=True).stdout
    headers = list(library.rglob("*.hpp"))
    for name, chosen in [("all", headers), ("core", [h for h in headers if str(h) in used])]:
        lines = {line for header in chosen
                 for line in re.findall(r"#include <\w+>\n", header.read_text())}
        sources.append(scratch / f"{name}.cpp")
        sources[-1].write_text("#include <Eigen/Core>\n" + "".join(sorted(lines)))
    builds = [[*command, "-c", str(source)] for source in sources]
    for linked in list(programs.parent.rglob("liblbt_program.so"))[:1]:  # with CMake's flags
        builds.append([*command, "-O3", "-DNDEBUG", f"-I{ROOT / 'examples/programs/include'}",
                       str(ROOT / "examples/compose/own_program/main.cpp"), str(linked)])
    turns = [[measure(build, scratch)[0] for build in builds] for _ in range(7)]
    yield ("compiling the minimal program at -O2",
           f"{statistics.median(turn[0] for turn in turns):.1f} s")
    yield ("that over only Eigen and the library's standard headers; and those of `lbt.hpp`",
           "; ".join(f"{statistics.median(turn[0] / turn[n] for turn in turns):.1f} ×"
                     for n in (1, 2)))
    if len(builds) > 3:
        yield ("compiling and linking `own_program` at -O3; over the same two files",
               f"{statistics.median(turn[3] for turn in turns):.1f} s; " + "; ".join(
                   f"{statistics.median(turn[3] / turn[n] for turn in turns):.1f} ×"
                   for n in (1, 2)))


def main() -> None:
    programs = Path(sys.argv[1]).resolve()
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        results = run_suite(programs, scratch)
        rows = [*library_rows(results), *program_rows(programs, scratch, results),
                *compile_rows(sys.argv[2:], programs, scratch)]
    print("| Work | Measured |\n| --- | --- |")
    for row in rows:
        print("| " + " | ".join(row) + " |")


if __name__ == "__main__":
    main()
