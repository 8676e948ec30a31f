#!/usr/bin/env bash
# Installs the extension's npm packages, unless they are up to date.
set -euo pipefail
cd "$(dirname "$0")/.."

[[ node_modules/.package-lock.json -nt package-lock.json ]] || npm ci --ignore-scripts --loglevel=error
