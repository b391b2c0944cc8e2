#!/usr/bin/env bash
# Installs a build into a temporary prefix and uses it from another folder, as a user would. Then
# makes the Debian package and looks inside it.
# Usage: scripts/check_install.sh BUILD_DIR
set -euo pipefail

build=$(realpath "${1:?usage: scripts/check_install.sh BUILD_DIR}")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
prefix=$scratch/prefix
cd "$scratch"

fail() {
    echo "$1" >&2
    exit 1
}

# Usage: expect WHAT TEXT PART...
expect() {
    local part
    for part in "${@:3}"; do
        [[ $2 == *"$part"* ]] || fail "$1 lacks \"$part\":"$'\n'"$2"
    done
}

# What bash offers for the last of these words.
completions() {
    COMP_WORDS=(trawlmse "$@")
    COMP_CWORD=$#
    _trawlmse
    echo "${COMPREPLY[*]}"
}

check_program() {
    local PATH=$prefix/bin:$PATH examples=$prefix/share/trawlmse/fisheries
    trawlmse new prawns --from eastern_king_prawn >/dev/null
    diff -r prawns "$examples/eastern_king_prawn"
    expect "The study" "$(trawlmse run prawns --replicates 4 --quiet)" status_quo quota_2500
    trawlmse plot results.sqlite -o boxplots.svg
    expect "The chart" "$(<boxplots.svg)" '</svg>'
}

check_manual_and_completion() {
    local command commands page=$prefix/share/man/man1/trawlmse.1
    # shellcheck source=/dev/null
    source "$prefix/share/bash-completion/completions/trawlmse"
    commands=$("$prefix/bin/trawlmse" help | sed -nE 's/^  ([a-z]+)  +[A-Z].*/\1/p')
    expect "The list of commands" "$commands" run new
    for command in $commands; do
        expect "The manual page" "$(<"$page")" "trawlmse $command "
        expect "Completion" "$(completions "$command")" "$command"
        expect "Completion in zsh" "$(<"$prefix/share/zsh/site-functions/_trawlmse")" "($command:"
    done
    expect "Completion" "$(completions run --rep)" --replicates --repeat
    expect "Completion" "$(completions run '')" prawns spencer_gulf
    expect "Completion" "$(completions run prawns --format = c)" csv
    expect "Completion" "$(completions plot -o box)" boxplots.svg
}

check_library() {
    local flags libraries exported declared
    PKG_CONFIG_PATH=$(dirname "$(find "$prefix" -name trawlmse.pc)")
    export PKG_CONFIG_PATH
    read -ra flags <<<"$(pkg-config --cflags --libs trawlmse)"
    if grep -q '^MSE_SANITIZE:BOOL=ON' "$build/CMakeCache.txt"; then
        flags+=('-fsanitize=address,undefined')
    fi
    cc -std=c99 -Wall -Wextra -Wpedantic -Werror "$prefix/share/doc/trawlmse/examples/example.c" \
        "${flags[@]}" -o example
    libraries=$(pkg-config --variable=libdir trawlmse)
    expect "The example's table" "$(LD_LIBRARY_PATH=$libraries ./example 4)" follow_catch_rate
    expect "The example's needs" "$(readelf --dynamic example)" '[libtrawlmse.so.1]'

    exported=$(nm --dynamic --defined-only "$libraries/libtrawlmse.so" |
        awk '$2 != "A" { sub(/@.*/, "", $3); print $3 }' | sort)
    declared=$(sed -nE '/^typedef/d; s/^[a-z].*[ *](trawlmse_[a-z_]+)\(.*/\1/p' \
        "$prefix/include/trawlmse.h" | sort)
    diff <(echo "$declared") <(echo "$exported") ||
        fail "The library must export what its header declares, and nothing else."
}

check_package() {
    local content
    cpack --config "$build/CPackConfig.cmake" -B package >cpack.log 2>&1 || fail "$(<cpack.log)"
    content=$(dpkg-deb --contents package/trawlmse_*.deb | awk '!/^d/ { print $1, $6 }')
    grep -v /fisheries/ <<<"$content"
    expect "The package" "$content" ./usr/bin/trawlmse /libtrawlmse.so.1 /trawlmse.h /trawlmse.pc \
        /man1/trawlmse.1.gz /completions/trawlmse /vendor-completions/_trawlmse /copyright \
        /docs/install.md '-rw-r--r-- ./usr/share/trawlmse/fisheries/eastern_king_prawn/procedures.csv'
    expect "The package's dependencies" "$(dpkg-deb --field package/trawlmse_*.deb Depends)" \
        libgsl libsqlite3 librsvg2-2 fonts-dejavu-core
}

cmake --build "$build" --target installable >build.log || fail "$(<build.log)"
cmake --install "$build" --prefix "$prefix" >/dev/null
check_program
check_manual_and_completion
check_library
check_package
echo "The installation and the package are sound."
