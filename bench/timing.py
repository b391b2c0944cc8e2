"""Runs the programs under test, in a scratch folder."""

import os
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Callable


@dataclass(frozen=True, order=True)
class Cost:
    seconds: float
    megabytes: float


@dataclass(frozen=True)
class Bench:
    build: Path
    scratch: Path

    def run(
        self,
        fishery: str,
        *options: str,
        threads: int = 2,
        db: str = "timed.sqlite",
        instructions: str = "",
    ) -> Cost:
        """One whole run, into a new database."""
        command = [
            str(self.build / "trawlmse"),
            "run",
            fishery,
            "--quiet",
            f"--db={db}",
            f"--threads={threads}",
            *options,
        ]
        environment = (
            {**os.environ, "TRAWLMSE_INSTRUCTIONS": instructions} if instructions else None
        )
        (self.scratch / db).unlink(missing_ok=True)
        start = time.perf_counter()
        process = subprocess.Popen(
            command, cwd=self.scratch, env=environment, stdout=subprocess.DEVNULL
        )
        _, status, usage = os.wait4(process.pid, 0)
        if status != 0:
            raise SystemExit(f"Failed: {' '.join(command)}")
        return Cost(time.perf_counter() - start, usage.ru_maxrss / 1024)

    def inside(self, part: str, threads: int) -> dict[str, float]:
        """What the C benchmark measured."""
        for database in ("workshop.sqlite", "writer.sqlite"):
            (self.scratch / database).unlink(missing_ok=True)
        lines = subprocess.check_output(
            [self.build / "bench", part, str(threads)], cwd=self.scratch, text=True
        ).splitlines()
        return {name: float(value) for name, value in map(str.split, lines)}


def in_turn(rounds: int, *runs: Callable[[], Cost]) -> list[Cost]:
    """The median cost of each run. They take turns, so a drift in the machine's speed meets all."""
    costs = [[run() for run in runs] for _ in range(rounds)]
    return [sorted(own)[rounds // 2] for own in zip(*costs)]


def chain_fishery(folder: Path, regions: int, years: int, procedures: int) -> str:
    """Writes a made-up fishery of any size, whose prawns move along a row of regions."""
    parameters = {
        "min_length": 10,
        "max_length": 60,
        "natural_mortality": 2,
        "steepness": 0.6,
        "r0": 1e8,
        "recruit_length": 20,
        "recruit_length_sd": 3,
        "growth_linf": 52,
        "growth_k": 1.4,
        "growth_sd": 2,
        "weight_a": 0.002,
        "weight_b": 2.7,
        "selectivity_l50": 28,
        "selectivity_slope": 0.5,
        "catchability": 0.001,
        "recruitment_sd": 0.3,
    }
    tables = {
        "fishery": [
            "setting,value",
            "first_year,2001",
            "last_year,2001",
            f"projection_years,{years}",
        ],
        "stocks": ["stock", "prawn"],
        "fleets": ["fleet,region", *(f"f{n},r{n}" for n in range(regions))],
        "movement": ["from,to,share", *(f"r{n},r{n + 1},0.1" for n in range(regions - 1))],
        "parameters": ["parameter,value", *(f"{name},{x}" for name, x in parameters.items())],
        "procedures": ["name,effort", *(f"p{n},{0.5 + n / 100}*E_MSY" for n in range(procedures))],
    }
    folder.mkdir(exist_ok=True)
    for name, lines in tables.items():
        (folder / f"{name}.csv").write_text("\n".join(lines) + "\n")
    return str(folder)
