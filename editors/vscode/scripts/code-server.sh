#!/usr/bin/env bash
# Prints the path of a code-server (VS Code in a browser), building it first if it is missing.
# It lives in the user's cache, so that all checkouts share it.
set -euo pipefail

# Later versions need Node 22.
version=4.100.3
prefix="${XDG_CACHE_HOME:-$HOME/.cache}/spinode/code-server-$version"
package="$prefix/node_modules/code-server"

build() {
  echo "Installing code-server $version into $prefix; this takes about three minutes."
  # Install scripts download binaries and Node's headers. Build from local sources instead.
  npm_config_nodedir="$(dirname "$(dirname "$(readlink -f "$(command -v node)")")")"
  export npm_config_nodedir npm_config_build_from_source=true
  export npm_config_audit=false npm_config_fund=false npm_config_loglevel=error
  rm -rf "$prefix"
  mkdir -p "$prefix"
  cd "$prefix"
  echo '{"private": true}' >package.json
  npm install --ignore-scripts "code-server@$version"
  npm rebuild argon2
  (cd "$package/lib/vscode/extensions" && npm install --omit=dev --ignore-scripts)
  cd "$package/lib/vscode"
  npm install --omit=dev --ignore-scripts
  ln -sfn node_modules node_modules.asar
  npm rebuild @vscode/spdlog native-watchdog
  touch "$prefix/complete"
}

[[ -e "$prefix/complete" ]] || (build) >&2
echo "$package/out/node/entry.js"
