#!/usr/bin/env bash
# Fuzzes the table reader and the procedure cells under ASan and UBSan, each for SECONDS (60) on one
# core. It needs clang and its runtime (Debian: clang libclang-rt-dev). The inputs that it has found,
# and any that fails, stay in build-fuzz/; give a failing one to the target there to see it again.
# Usage: tests/fuzz/run.sh [SECONDS] [table | procedures]
set -euo pipefail
cd "$(dirname "$0")/../.."

seconds=${1:-60}
read -ra targets <<<"${2:-table procedures}"
read -ra libraries <<<"$(pkg-config --libs gsl muparser) -lcsv -lm"
out=build-fuzz

seed_table() {
    printf '"","year","catch_t"\n"1",2004,"1,200.5"\n"2",2005,NA\n' >"$1/r"
    # shellcheck disable=SC2016 # The dollars are the table's.
    printf 'Title\r\nYear;Fleet;Catch t\r\n2004/05;"a;b";1.200,5\r\n# note\r\nNA;Nov-Feb;$3%%\r\n' >"$1/excel"
    iconv -t UTF-16 "$1/excel" >"$1/wide"
}

seed_procedures() {
    printf 'name;like;tac;x\na;;x*1.200;0,5\nb;a;none\n' >"$1/table"
    printf 'Bnsw: year < 3 ? 260 : last_limit; qld: 0.8*E_MSY' >"$1/effort"
    printf 'Cbrown: MSY * ramp(tiger.status(1), 0.2, 0.6)' >"$1/tac"
    printf 'Dqld Nov-Dec: min(40; last_survey / survey(5, 1))' >"$1/catch_cap"
    printf 'Eqld nsw_south: Jan; 40%%: Mar' >"$1/closures"
    printf 'FJan: 0.9*CPUE_MEYv' >"$1/close_below"
}

for target in "${targets[@]}"; do
    sources=("tests/fuzz/$target.c" support/*.c support/*/*.c)
    if [[ $target == procedures ]]; then
        sources+=(management_procedures/*.c tests/management_procedures/{made_up,promises}.c)
    fi
    mkdir -p "$out/$target-inputs"
    clang -std=c17 -D_XOPEN_SOURCE=700 -I. -O1 -g1 -Wno-psabi -fsanitize=fuzzer,address,undefined \
        -fno-sanitize-recover=all "${sources[@]}" "${libraries[@]}" -o "$out/$target"
    "seed_$target" "$out/$target-inputs"
    "$out/$target" -max_total_time="$seconds" -max_len=300 -timeout=10 -verbosity=0 \
        -print_funcs=0 -print_final_stats=1 -dict=tests/fuzz/words.dict -artifact_prefix="$out/$target-" \
        "$out/$target-inputs"
done
