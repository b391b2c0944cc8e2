"""Prints the tables of docs/speed.md. bench/run.sh starts it."""

import sqlite3
import subprocess
import sys
import tempfile
from contextlib import closing
from functools import partial
from pathlib import Path
from typing import Callable

from timing import Bench, Cost, chain_fishery, in_turn

HERE = Path(__file__).resolve().parent
STUDY = "eastern_king_prawn"


def row(*cells: str) -> None:
    print("| " + " | ".join(cells) + " |", flush=True)


def whole_study(bench: Bench) -> Cost:
    return bench.run(STUDY, db="study.sqlite")


def study(bench: Bench) -> None:
    two, one = in_turn(15, partial(whole_study, bench), partial(bench.run, STUDY, threads=1))
    row("King prawn study, two threads", f"{two.seconds:.2f} s, {two.megabytes:.0f} MB", "")
    row(
        "The same on one thread",
        f"{one.seconds:.2f} s",
        f"{one.seconds / two.seconds:.2f} × as long",
    )
    bench.run(STUDY, "--deterministic", db="central.sqlite")
    said = subprocess.check_output(
        [
            sys.executable,
            HERE / "baseline.py",
            HERE.parent / "fisheries" / STUDY,
            "--check=central.sqlite",
            "--check=study.sqlite",
        ],
        cwd=bench.scratch,
        text=True,
    )
    seconds = float(said.split("seconds:")[1].split()[0])
    row(
        "The same in NumPy, checked to agree",
        f"{seconds:.1f} s",
        f"{seconds / two.seconds:.0f} × as long",
    )


def kernel(bench: Bench) -> None:
    rates = bench.inside("growth", 1)
    row("Multiply-add peak, one thread", f"{rates['peak'] / 1e9:.1f} billion a second", "")
    row(
        "Growth kernel",
        f"{rates['growth'] / 1e9:.1f} billion a second",
        f"{rates['growth'] / rates['peak']:.0%} of the peak",
    )


def request(bench: Bench) -> None:
    request, whole = in_turn(
        5, lambda: Cost(bench.inside("request", 2)["request"], 0), partial(whole_study, bench)
    )
    row(
        "A workshop's new procedure",
        f"{request.seconds:.2f} s",
        f"{request.seconds / whole.seconds:.1%} of the study",
    )


def scaling(bench: Bench) -> None:
    tenfold = partial(bench.run, STUDY, "--replicates=10000")
    few, many, alone = in_turn(3, partial(whole_study, bench), tenfold, partial(tenfold, threads=1))
    row(
        "Ten times the replicates",
        f"{many.seconds:.1f} s, {many.megabytes:.0f} MB",
        f"{many.seconds / few.seconds:.1f} × the time, "
        f"{many.megabytes / few.megabytes:.2f} × the memory",
    )
    row(
        "The same on one thread",
        f"{alone.seconds:.1f} s",
        f"{alone.seconds / many.seconds:.2f} × as long",
    )
    sizes = {"regions": 4, "years": 20, "procedures": 8}
    for name, size in sizes.items():
        usual, larger = in_turn(
            3,
            partial(bench.run, chain_fishery(bench.scratch / "usual", **sizes)),
            partial(
                bench.run, chain_fishery(bench.scratch / "larger", **{**sizes, name: 4 * size})
            ),
        )
        row(
            f"A made-up fishery, from {size} to {4 * size} {name}",
            f"{usual.seconds:.2f} to {larger.seconds:.2f} s",
            f"{larger.seconds / usual.seconds:.1f} × the time",
        )


def large(bench: Bench) -> None:
    cost = bench.run("spencer_gulf", "--replicates=100000")
    row("Spencer Gulf, 100,000 replicates", f"{cost.seconds:.0f} s, {cost.megabytes:.0f} MB", "")
    (bench.scratch / "timed.sqlite").unlink()


def writer(bench: Bench) -> None:
    for part, title in (("writer", "with"), ("lean-writer", "without")):
        found = sorted((bench.inside(part, 1) for _ in range(5)), key=lambda own: own["writing"])[2]
        stored = (bench.scratch / "writer.sqlite").stat().st_size / 1000
        row(
            f"The writer, {title} trajectories",
            f"{found['writing']:.2f} ms, {stored / 1000:.1f} kB stored "
            f"and {found['sent'] / 1000:.1f} kB sent a replicate",
            f"1/{found['whole'] / found['writing']:.0f} of the work",
        )


def precision(bench: Bench) -> None:
    single, double = in_turn(
        5,
        partial(whole_study, bench),
        partial(bench.run, STUDY, instructions="double", db="double.sqlite"),
    )
    row(
        "The study in double precision",
        f"{double.seconds:.2f} s",
        f"{double.seconds / single.seconds:.2f} × as long",
    )
    query = (
        "SELECT value FROM measures "
        "WHERE measure IN ('catch_t', 'effort', 'revenue', 'spawning_ratio', 'mean_length') "
        "ORDER BY scenario, procedure, replicate, measure"
    )
    values = []
    for name in ("study.sqlite", "double.sqlite"):
        with closing(sqlite3.connect(bench.scratch / name)) as database:
            values.append([value for value, in database.execute(query)])
    errors = sorted(abs(near / exact - 1) for near, exact in zip(*values))
    row(
        "Single precision's relative error",
        f"median {errors[len(errors) // 2]:.0e}, "
        f"99.9% under {errors[len(errors) * 999 // 1000]:.0e}",
        f"{sum(error > 1e-5 for error in errors)} of {len(errors):,} above 1e-05, "
        f"at most {errors[-1]:.0e}",
    )


PARTS: dict[str, Callable[[Bench], None]] = {
    part.__name__: part for part in (study, kernel, request, scaling, large, writer, precision)
}


def main() -> None:
    build, *wanted = sys.argv[1:]
    if not set(wanted) <= set(PARTS):
        raise SystemExit(f"Expected parts among: {', '.join(PARTS)}")
    row("What", "Measured", "Ratio")
    row("---", "---", "---")
    with tempfile.TemporaryDirectory() as scratch:
        bench = Bench(Path(build).resolve(), Path(scratch))
        for name in wanted or PARTS:
            PARTS[name](bench)


if __name__ == "__main__":
    main()
