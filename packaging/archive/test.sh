#!/usr/bin/env bash
# Packs the development binaries, unpacks them elsewhere, and runs the main job from there.
set -euo pipefail
cd "$(dirname "$0")/../.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

archive=$(packaging/archive/build.sh "${CARGO_TARGET_DIR:-target}/debug" "$work")
cd "$work"
tar -xzf "$archive" --strip-components 1
bin/spinode run examples/tour.curve >output 2>&1
grep -qF 'λ = −s ± i·s^(3/2)' output
bin/spinode kernel install --prefix jupyter >/dev/null
test -f jupyter/share/jupyter/kernels/spinode/kernel.json
grep -q 'LESSER GENERAL PUBLIC LICENSE' THIRD-PARTY-NOTICES
echo "The archive runs."
