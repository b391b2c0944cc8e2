#!/usr/bin/env bash
# Installs what is missing, then builds and runs the tests.
# Usage: [BUILD_DIR=build-tests] ./test.sh [CMAKE_OPTION]...   such as -DMSE_SANITIZE=ON
set -euo pipefail
project=$(dirname "$0")
folder=${BUILD_DIR:-$project/build-tests}

"$project/scripts/packages.sh" build test
"$project/scripts/configure.sh" "$folder" -DMSE_TESTS=ON "$@"
cmake --build "$folder" --parallel "$(nproc)"

cd "$folder"
ctest --output-on-failure --no-tests=error --parallel "$(nproc)"
