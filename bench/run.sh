#!/usr/bin/env bash
# Builds the program and times it, beside the processor's peak and a NumPy baseline. It takes some
# minutes, and needs an idle machine with two cores and 3 GB of disk.
# Usage: bench/run.sh [PART]...   of study, kernel, request, scaling, large, writer and precision
set -euo pipefail
cd "$(dirname "$0")/.."

scripts/packages.sh build bench
scripts/configure.sh build -DCMAKE_BUILD_TYPE=Release
cmake --build build --target trawlmse bench --parallel "$(nproc)" >&2
/usr/bin/python3 bench/report.py build "$@"
