#!/usr/bin/env bash
# Prints the licence notices of everything that is linked into the binaries.
set -euo pipefail
cd "$(dirname "$0")/.."
cargo metadata --locked --format-version 1 --filter-platform "$(rustc -vV | sed -n 's/^host: //p')" |
  python3 scripts/notices.py
