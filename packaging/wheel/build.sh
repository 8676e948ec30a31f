#!/usr/bin/env bash
# Builds the wheel: `spinode`, `spinode-kernel`, their shared libraries and the kernel's registration.
#
# Usage: packaging/wheel/build.sh [PROFILE [FOLDER]]    (release and dist by default)
#
# The tools of requirements.txt must be on the PATH. The wheel needs the CPU that FLINT was built
# for, so run `SPINODE_CPU=generic scripts/flint.sh` first if it is for other machines.
set -euo pipefail
profile=${1:-release}
root=$(cd "$(dirname "$0")/../.." && pwd)
mkdir -p "${2:-$root/dist}"
output=$(cd "${2:-$root/dist}" && pwd)
cd "$root"

cargo build --locked --profile "$profile"
cargo build --locked --profile "$profile" -p spinode-kernel
binaries=${CARGO_TARGET_DIR:-target}/${profile/#dev/debug}

stage=target/wheel
rm -rf "$stage"
mkdir -p "$stage/data/scripts"
cp packaging/wheel/pyproject.toml LICENSE-MIT LICENSE-APACHE "$stage"
scripts/notices.sh >"$stage/THIRD-PARTY-NOTICES"
cp "$binaries/spinode" "$stage/data/scripts"
"$binaries/spinode-kernel" install --prefix "$stage/data/data" >/dev/null
# A wheel cannot know where it will be installed, so its kernel is found from this file's folder.
cp packaging/wheel/kernel.json "$stage/data/data/share/jupyter/kernels/spinode"

cd "$stage"
maturin build --locked --profile "$profile" --compression-method stored --out bare
if [ "$(uname)" = Darwin ]; then
  delocate-wheel --wheel-dir "$output" bare/*.whl
else
  auditwheel repair --wheel-dir "$output" bare/*.whl
fi
