"""Whether trawlmse gave the same answers."""
import math
import sqlite3
from collections import defaultdict
from collections.abc import Callable
from contextlib import closing
from pathlib import Path

import numpy as np

from . import Array, Unsupported
from .study import Key, Results

# Relative, for values with no noise.
TOLERANCE = 1e-5
# A value that should be 0 is rounding error, so none is taken to be smaller than this.
LEAST_SCALE = 1e-3
# By chance, one of about 450 medians passes this many standard errors in under 1% of checks.
MAX_STANDARD_ERRORS = 4.5

LATEST_RUN = "SELECT max(run) FROM runs WHERE deterministic = ?"
# The baseline's catch-rate points are by step and fleet, and are tested through the triggers.
VALUES = """
    SELECT scenario, procedure, measure, value FROM measures WHERE run = :run
    UNION ALL
    SELECT scenario, '', name, value FROM replicate_points
    WHERE run = :run AND name NOT LIKE 'CPUE%'
"""


def stored_results(databases: list[Path], deterministic: bool) -> Results:
    """The latest run of that kind, in the first database that has one."""
    for path in databases:
        with closing(sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)) as database:
            [(run,)] = database.execute(LATEST_RUN, (deterministic,))
            if run is None:
                continue
            values: dict[Key, list[float | None]] = defaultdict(list)
            for scenario, procedure, name, value in database.execute(VALUES, {"run": run}):
                values[scenario, procedure, name].append(value)
            return {key: np.array(column, float) for key, column in values.items()}
    word = "with" if deterministic else "without"
    raise Unsupported(f"--check needs a run made {word} --deterministic")


def relative_difference(ours: Array, theirs: Array) -> float:
    """Of the medians."""
    first, second = float(np.median(ours)), float(np.median(theirs))
    return abs(first - second) / max(abs(first), abs(second), LEAST_SCALE)


def standard_errors_apart(ours: Array, theirs: Array) -> float:
    """Mood's median test. It is made on each side, since shares of years have many ties."""
    middle = float(np.median(np.concatenate([ours, theirs])))
    if math.isnan(middle):
        return math.inf
    worst, tie = 0.0, TOLERANCE * max(abs(middle), LEAST_SCALE)
    for side in (-1, 1):
        first, second = (side * (sample - middle) > tie for sample in (ours, theirs))
        pooled = (first.sum() + second.sum()) / (first.size + second.size)
        if pooled > 0:
            error = math.sqrt(pooled * (1 - pooled) * (1 / first.size + 1 / second.size))
            worst = max(worst, abs(first.mean() - second.mean()) / error)
    return worst


def agree(title: str, ours: Results, theirs: Results, distance: Callable[[Array, Array], float],
          allowed: float) -> bool:
    """Prints the largest distances. What only one side has is infinitely far."""
    distances = {key: distance(ours[key], theirs[key]) if key in ours and key in theirs
                 else math.inf for key in ours.keys() | theirs.keys()}
    ranked = sorted(((math.inf if math.isnan(far) else far, key) for key, far in distances.items()),
                    reverse=True)
    misses = sum(far > allowed for far, _ in ranked)
    print(f"{title}: {misses} of {len(ranked)} beyond {allowed:g}; the largest are")
    for far, key in ranked[:3]:
        print(f"  {far:8.2g}  {' '.join(filter(None, key))}")
    return misses == 0
