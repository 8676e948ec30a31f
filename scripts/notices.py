"""Turns the output of `cargo metadata` into third-party licence notices."""

import json
import sys
from collections import defaultdict
from pathlib import Path
from typing import Any

HEADER = """\
Spinode is under the MIT or the Apache-2.0 licence, at your choice.

It links FLINT statically, and GMP and MPFR dynamically. These are under the GNU Lesser General
Public License, version 3 or later, whose text follows. FLINT's source is that in the crate
flint3-sys {flint}, unchanged. To use another FLINT, build Spinode from its source with it.
The sources of GMP and MPFR are at gmplib.org and mpfr.org.
"""
LICENCE_FILES = ("licen", "copying", "notice", "unlicense")


def linked_packages(metadata: dict[str, Any]) -> list[dict[str, Any]]:
    """The packages that the workspace needs at run time."""
    nodes = {node["id"]: node for node in metadata["resolve"]["nodes"]}
    pending: list[str] = list(metadata["workspace_members"])
    seen: set[str] = set()
    while pending:
        for dependency in nodes[pending.pop()]["deps"]:
            linked = any(kind["kind"] is None for kind in dependency["dep_kinds"])
            if linked and dependency["pkg"] not in seen:
                seen.add(dependency["pkg"])
                pending.append(dependency["pkg"])
    return [p for p in metadata["packages"] if p["id"] in seen and p["source"]]


def main() -> None:
    users: dict[str, list[str]] = defaultdict(list)
    for package in linked_packages(json.load(sys.stdin)):
        folder = Path(package["manifest_path"]).parent
        if package["name"] == "flint3-sys":
            print(HEADER.format(flint=package["version"]))
            for name in ("COPYING.LESSER", "COPYING"):
                print((folder / "flint" / name).read_text(encoding="utf-8"))
        files = sorted(
            path for path in folder.iterdir() if path.name.lower().startswith(LICENCE_FILES)
        )
        texts = [
            path.read_text(encoding="utf-8", errors="replace") for path in files if path.is_file()
        ]
        for text in texts or [f"Licence: {package['license']}"]:
            users[text.strip()].append(f"{package['name']} {package['version']}")
    for text, names in users.items():
        print("=" * 80, ", ".join(names), "", text, "", sep="\n")


if __name__ == "__main__":
    main()
