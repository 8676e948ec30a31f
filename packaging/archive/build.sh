#!/usr/bin/env bash
# Packs the binaries of one folder, with examples, manual and licences, and prints the file's name.
# usage: build.sh BINARIES OUTPUT_FOLDER
set -euo pipefail
root=$(cd "$(dirname "$0")/../.." && pwd)
name=spinode-$("$1/spinode" --version | cut -d' ' -f2)-$(rustc -vV | sed -n 's/^host: //p')
stage=$(mktemp -d)
trap 'rm -rf "$stage"' EXIT

mkdir -p "$stage/$name/bin" "$2"
cp "$1/spinode" "$1/spinode-kernel" "$stage/$name/bin"
cp -R "$root"/{README.md,LICENSE-MIT,LICENSE-APACHE,docs,examples} "$stage/$name"
"$root/scripts/notices.sh" >"$stage/$name/THIRD-PARTY-NOTICES"
cpu="any $(uname -m) CPU"
if grep -q x86-64-v3 "$root/.cargo/config.toml"; then cpu="an x86-64-v3 CPU (AVX2, FMA and BMI2)"; fi
cat >"$stage/$name/INSTALL" <<TEXT
Put the two programs in bin/ on your PATH, then try: spinode run examples/tour.curve

They need $cpu, and the shared libraries GMP 6 and MPFR 4:
  Debian, Ubuntu: apt install libgmp10 libmpfr6
  Fedora:         dnf install gmp mpfr
  macOS:          brew install gmp mpfr
TEXT
tar -czf "$2/$name.tar.gz" -C "$stage" "$name"
echo "$2/$name.tar.gz"
