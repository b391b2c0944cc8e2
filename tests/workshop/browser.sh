#!/usr/bin/env bash
# Drives the workshop page in headless Chromium: the one on the PATH, or the one in $CHROMIUM.
# Usage: tests/workshop/browser.sh PATH_TO_TRAWLMSE
set -euo pipefail

TRAWLMSE=$(realpath "${1:?expected the path of the trawlmse program}")
if ! CHROMIUM=$(command -v "${CHROMIUM:-chromium}"); then
    echo "Chromium is missing. Install it, or name it in CHROMIUM." >&2
    exit 1
fi
export TRAWLMSE CHROMIUM

cd "$(dirname "$0")"
./packages.sh
node --test-reporter=spec browser.js
