"""Runs the benchmarks and lbt-run, and prints the table of docs/performance.md.

Usage: table.py BIN COMPILER [include flags]. It needs GNU time, for the peak memory.
"""

import json
import os
import statistics
import struct
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Iterator

ROOT = Path(__file__).resolve().parents[1]
Row = tuple[str, str, str]  # what, measured, target
Results = dict[str, dict[str, float]]


def run_suite(programs: Path, scratch: Path) -> Results:
    """The medians of five repetitions, in shuffled order, by benchmark."""
    subprocess.run([str(programs / "lbt-benchmarks"), "--benchmark_repetitions=5",
                    "--benchmark_enable_random_interleaving=true",
                    "--benchmark_report_aggregates_only=true",
                    f"--benchmark_out={scratch / 'suite.json'}"], check=True, stdout=sys.stderr)
    report = json.loads((scratch / "suite.json").read_text())
    return {entry["run_name"]: entry for entry in report["benchmarks"]
            if entry.get("aggregate_name") == "median"}


def library_rows(results: Results) -> Iterator[Row]:
    def cost(name: str) -> float:
        return results["yardstick"]["items_per_second"] / results[name]["items_per_second"]

    def over_energies(name: str, form: str) -> str:
        return ", ".join(format(cost(f"{name}/{energy}"), form)
                         for energy in (1, 2, 10, 100, 1000, 10000))

    yield "the yardstick", f"{1e9 / results['yardstick']['items_per_second']:.2f} ns", ""
    for name, target in [("rate_table", "50 ms"), ("kernel", "")]:
        milliseconds = 1e3 / results[f"construct_{name}"]["items_per_second"]
        yield f"constructing the {name.replace('_', ' ')}", f"{milliseconds:.0f} ms", target
    yield "`rate`", f"{cost('rate/100'):.1f}", ""
    yield "`scatter` at 1, 2, 10, 100, 10³, 10⁴ GeV", over_energies("scatter", ".1f"), "8 at 100"
    yield "the same in a batch", over_energies("scatter_in_batch", ".1f"), "3 at 100"
    yield "the same by flat rejection", over_energies("scatter_by_rejection", ".0e"), ""
    event = cost("brick/recoils") * results["brick/recoils"]["scatterings"]
    yield "an 8 fm event, `recoils`", f"{event:.0f}", ""
    for name, what, target in [
            ("brick/leading", "`leading`", ""), ("brick/recoils", "`recoils`", ""),
            ("brick/full_10fm", "`full` at 10 fm", "10"),
            ("brick/full_13fm", "`full` at 12.85 fm", "no more"), ("bjorken", "Bjorken flow", "")]:
        count = results[name]["scatterings"]
        yield f"a scattering, {what} ({count:.0f} an event)", f"{cost(name):.1f}", target
    if "music" in results:
        yield ("a scattering in MUSIC's Au+Au, over one in the brick",
               f"{cost('music') / cost('brick/recoils'):.2f} ×", "5 ×")
    allocations = max(entry.get("allocations", 0) for entry in results.values())
    yield "heap allocations an event", f"{allocations:g}", "0"
    if "leading_jet" in results:
        best = min(cost(name) for name in results if name.startswith("plain_fastjet"))
        yield "the leading jet of an 8 fm event", f"{cost('leading_jet'):.0f}", ""
        yield ("that event and jet, over transport and FastJet's best strategy",
               f"{(event + cost('leading_jet')) / (event + best):.2f} ×", "1.2 ×")
    for name in ("csv", "jetscape", "hepmc3"):
        if f"read_events/{name}" in results:
            yield (f"writing, reading a parton: {name}",
                   f"{cost(f'write_events/{name}'):.0f}, {cost(f'read_events/{name}'):.0f}", "")
    yield ("`run_events`: 2 threads over 1",
           f"{cost('threads/1/real_time') / cost('threads/2/real_time'):.2f} ×", "1.9 ×")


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


def program_rows(programs: Path, scratch: Path, results: Results) -> Iterator[Row]:
    def run(options: str, repeats: int = 1) -> tuple[float, float]:
        return measure([str(programs / "lbt-run"), *options.split()], scratch, repeats)

    per_second = results["yardstick"]["items_per_second"]
    one, two = (run(f"--events 400000 --threads {threads}", 3)[0] for threads in (1, 2))
    yield "`lbt-run --threads 1`, an 8 fm event", f"{one / 400000 * per_second:.0f}", "1500"
    yield "`lbt-run`: 2 threads over 1", f"{one / two:.2f} ×", "1.9 ×"
    alone = f"{programs / 'lbt-run'} --events 200000 --threads 1"
    pair = measure(["sh", "-c", f"{alone} & {alone}; wait"], scratch, 3)[0]
    yield "the machine's own limit: 2 processes over 1", f"{one / pair:.2f} ×", ""
    if "leading_jet" in results:
        one, two = (run(f"--events 40000 --jets 0.3 --threads {n}", 3)[0] for n in (1, 2))
        yield ("`lbt-run --jets`, which clusters with and without negatives",
               f"{one / 40000 * per_second:.0f}", "")
        yield "`lbt-run --jets`: 2 threads over 1", f"{one / two:.2f} ×", "1.8 ×"

    (scratch / "discarded.csv").symlink_to(os.devnull)
    peak = run("--events 1000000 --threads 2 --output discarded.csv")[1]
    yield "peak memory for 10⁶ events with CSV output", f"{peak / 1e6:.0f} MB", "50 MB"

    costs = []
    for events in (20000, 200000):
        run(f"--events {events} --time 1 --output input.csv")
        costs.append(run("--input input.csv --time 5 --threads 1 --output discarded.csv", 3))
    yield ("ten times the events, from a file to a file: time, memory",
           f"{costs[1][0] / costs[0][0]:.1f} ×, {costs[1][1] / costs[0][1]:.2f} ×", "10 ×, 1 ×")

    nodes = write_large_grid(scratch / "grid.dat")
    extra = run("--events 1 --medium grid.dat")[1] - run("--events 1")[1]
    yield "peak memory of a grid, reading included", f"{extra / nodes:.2f} bytes a node", "17.6"


def compile_rows(compiler: list[str], scratch: Path) -> Iterator[Row]:
    (scratch / "header.cpp").write_text("#include <lbt/lbt.hpp>\n")
    for what, source, target in [("`<lbt/lbt.hpp>` alone", "header.cpp", ""),
                                 ("the minimal program", ROOT / "examples/compose/minimal.cpp",
                                  "8 s")]:
        command = [*compiler, "-std=c++20", "-O2", f"-I{ROOT / 'include'}", "-c", str(source)]
        yield f"compiling {what} at -O2", f"{measure(command, scratch, 3)[0]:.1f} s", target


def main() -> None:
    programs = Path(sys.argv[1]).resolve()
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        results = run_suite(programs, scratch)
        rows = [*library_rows(results), *program_rows(programs, scratch, results),
                *compile_rows(sys.argv[2:], scratch)]
    print("| Work | Measured | Target |\n| --- | --- | --- |")
    for row in rows:
        print("| " + " | ".join(row) + " |")


if __name__ == "__main__":
    main()
