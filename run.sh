#!/usr/bin/env bash
# Installs what is missing, builds build/trawlmse, and runs the eastern king prawn study into
# results.sqlite, boxplots.svg and report.html beside this script.
# Usage: ./run.sh [OPTION]...   with the options of `trawlmse run`, such as --replicates 100
set -euo pipefail
cd "$(dirname "$0")"

scripts/packages.sh build
scripts/configure.sh build -DCMAKE_BUILD_TYPE=Release
cmake --build build --target trawlmse --parallel "$(nproc)" >&2

build/trawlmse run fisheries/eastern_king_prawn --procedures procedures.csv "$@" --db results.sqlite
build/trawlmse plot results.sqlite -o boxplots.svg
build/trawlmse report results.sqlite -o report.html
echo "In $PWD: results.sqlite, boxplots.svg, and report.html to open in a browser." >&2
