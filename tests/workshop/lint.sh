#!/usr/bin/env bash
# Lints the workshop page's JavaScript, and checks its JSDoc types.
set -euo pipefail
cd "$(dirname "$0")/../.."

here=tests/workshop
"$here/packages.sh"
"$here/node_modules/.bin/eslint" --config "$here/eslint.config.js" workshop/page "$here"/*.js
"$here/node_modules/.bin/tsc" --project "$here"
