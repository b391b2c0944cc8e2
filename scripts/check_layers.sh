#!/usr/bin/env bash
# Fails if a folder includes a header from one below it, or if a management procedure could see
# more of the fishery than support/ shows it.
# Usage: scripts/check_layers.sh [PROJECT_FOLDER]
set -euo pipefail
cd "${1:-$(dirname "$0")/..}"

layers=(support economics operating_model management_procedures runner conditioning results_db
    library report workshop cli packaging)
include='^[[:space:]]*#[[:space:]]*include[[:space:]]*'
any_folder=$(IFS='|' && echo "${layers[*]}|tests")

status=0
above=support
for layer in "${layers[@]}"; do
    above+="|$layer"
    allowed=$above
    if [[ $layer == management_procedures ]]; then
        allowed="support|$layer"
    fi
    if [[ -d $layer ]] &&
        grep -rnE --include='*.[ch]' "$include(\"|<($any_folder|\.\.?)/)" "$layer" |
        grep -vE "[\"<]($allowed)/[[:alnum:]_/]+\.[[:alnum:]]+[\">]" >&2; then
        echo "$layer/ may not include the headers listed above." >&2
        status=1
    fi
done
exit "$status"
