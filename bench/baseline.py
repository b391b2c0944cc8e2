#!/usr/bin/python3
"""Runs the eastern king prawn study in batched NumPy, as a yardstick for trawlmse's speed.

The time covers reading the tables, the history, each replicate's reference points, and every
scenario under every procedure. Nothing is stored. To check that the answers are trawlmse's:

    trawlmse run eastern_king_prawn --deterministic
    trawlmse run eastern_king_prawn
    bench/baseline.py fisheries/eastern_king_prawn --check results.sqlite

Exits with 1 if they differ, and with 2 for input that it cannot use.
"""
import argparse
import sqlite3
import sys
import time
from pathlib import Path

from baseline_model import Unsupported, check
from baseline_model.study import Study
from baseline_model.tables import Fishery


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def read_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__,
                                     formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("fishery", type=Path, help="the folder of tables")
    parser.add_argument("--replicates", type=positive, default=1000, metavar="N")
    parser.add_argument("--batch", type=positive, default=100, metavar="N",
                        help="replicates that are simulated together (default: %(default)s)")
    parser.add_argument("--seed", type=positive, default=1, metavar="N")
    parser.add_argument("--check", type=Path, action="append", metavar="DB",
                        help="compare with a deterministic and a stochastic run of trawlmse; "
                        "repeat it if they are in two databases")
    return parser.parse_args()


def run(options: argparse.Namespace) -> bool:
    stored = [check.stored_results(options.check, deterministic)
              for deterministic in (True, False) if options.check]
    start = time.perf_counter()
    study = Study(Fishery(options.fishery))
    results = study.stochastic(options.replicates, options.batch, options.seed)
    print(f"seconds: {time.perf_counter() - start:.3f}")
    if not stored:
        return True
    return all([
        check.agree("Deterministic values, relative difference", study.deterministic(), stored[0],
                    check.relative_difference, check.TOLERANCE),
        check.agree("Stochastic medians, standard errors apart", results, stored[1],
                    check.standard_errors_apart, check.MAX_STANDARD_ERRORS)])


def main() -> int:
    try:
        return 0 if run(read_options()) else 1
    except (Unsupported, OSError, sqlite3.Error) as problem:
        print(f"baseline.py: {problem}", file=sys.stderr)
    except (KeyError, ValueError) as problem:
        print(f"baseline.py: the tables are not in the king prawn's form: {problem!r}",
              file=sys.stderr)
    return 2


if __name__ == "__main__":
    sys.exit(main())
