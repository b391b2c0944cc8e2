#!/bin/sh
# Made format_1.sqlite, beside this script. A released format's file is never made again.
# Usage: tests/results_db/make_format_1.sh build/trawlmse   (needs the sqlite3 program)
set -eu
program=$(realpath "$1")
here=$(realpath "$(dirname "$0")")
scratch=$(mktemp -d)
trap 'rm -r "$scratch"' EXIT
cd "$scratch"
printf 'name,effort,tac,closures\nnights,2000,,Jan-Feb\nquota,,2200,Jan-Mar\n' >procedures.csv
"$program" run spencer_gulf --procedures procedures.csv --replicates 3 --seed 7 --quiet
# Smaller pages, since most of the tables hold only a few rows.
sqlite3 results.sqlite 'PRAGMA page_size = 512; VACUUM;'
cp results.sqlite "$here/format_1.sqlite"
