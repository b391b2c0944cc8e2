#!/usr/bin/env bash
# Installs the npm packages of package-lock.json, unless they are there already.
set -euo pipefail
cd "$(dirname "$0")"

if [[ ! node_modules/.package-lock.json -nt package-lock.json ]]; then
    npm ci --ignore-scripts --no-audit --no-fund >&2
fi
