#!/usr/bin/env bash
# Installs the Debian or Ubuntu packages that are missing from the named groups.
# Usage: scripts/packages.sh GROUP...   where a group is build, test, bench or ci
set -euo pipefail

build_packages=(gcc libc6-dev cmake ninja-build pkg-config
    libcsv-dev libgsl-dev libjansson-dev libmicrohttpd-dev libmuparser-dev libnlopt-dev
    librandom123-dev libsqlite3-dev librsvg2-2 fonts-dejavu-core)
test_packages=(libcunit1-dev libopenmpi-dev openmpi-bin)
bench_packages=(python3-numpy libopenblas0-pthread)
ci_packages=(clang-format clang-tidy libomp-dev shellcheck flake8 mypy chromium dpkg-dev file)

wanted=()
for group in "$@"; do
    case $group in
    build) wanted+=("${build_packages[@]}") ;;
    test) wanted+=("${test_packages[@]}") ;;
    bench) wanted+=("${bench_packages[@]}") ;;
    ci) wanted+=("${ci_packages[@]}") ;;
    *)
        echo "Unknown group \"$group\"; expected build, test, bench or ci." >&2
        exit 2
        ;;
    esac
done

if ! command -v apt-get >/dev/null; then
    echo "This is not Debian or Ubuntu; going on as if these were installed: ${wanted[*]}" >&2
    exit 0
fi

missing=()
for package in "${wanted[@]}"; do
    if [[ $(dpkg-query --show --showformat='${Status}' "$package" 2>/dev/null) != *' ok installed'* ]]; then
        missing+=("$package")
    fi
done
if ((${#missing[@]} == 0)); then
    exit 0
fi

apt=(env DEBIAN_FRONTEND=noninteractive apt-get -q -o DPkg::Lock::Timeout=120)
if ((EUID != 0)); then
    if ! command -v sudo >/dev/null; then
        echo "Packages are missing. As root, run: apt-get install ${missing[*]}" >&2
        exit 1
    fi
    apt=(sudo "${apt[@]}")
fi
echo "Installing ${missing[*]}" >&2
# One unreachable source fails the update, though the packages may well come from another.
"${apt[@]}" update >&2 || echo "Some package lists could not be updated." >&2
"${apt[@]}" install --yes --no-install-recommends "${missing[@]}" >&2
