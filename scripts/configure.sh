#!/usr/bin/env bash
# Prepares a build folder with CMake.
# Usage: scripts/configure.sh FOLDER [CMAKE_OPTION]...
set -euo pipefail

folder=${1:?usage: scripts/configure.sh FOLDER [CMAKE_OPTION]...}
shift

# Through the environment, Ninja is only the default: a folder made for Make still works.
if command -v ninja >/dev/null; then
    export CMAKE_GENERATOR=${CMAKE_GENERATOR:-Ninja}
fi
cmake -S "$(dirname "$0")/.." -B "$folder" --log-level=WARNING "$@" >&2
