"""Measures a kernel through jupyter_client.

Usage: python tests/notebook/benchmark.py target/release/spinode-kernel
"""

import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial

from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.manager import KernelManager

ENDLESS = "expand y^7 + x y^3 + sqrt(2) x^2 y + y - x order 900000"
FAMILY = """%%rust
for n in 3..{} {{ Curve::new(format!("y^2 = x^{{n}}"))?.branches()?; }}"""


@contextmanager
def kernel() -> Iterator[tuple[KernelManager, BlockingKernelClient]]:
    manager = KernelManager(kernel_name="spinode")
    manager.start_kernel()
    client = manager.client()
    # The heartbeat thread would still be starting when a short-lived client stops.
    client.start_channels(hb=False)
    try:
        run(client, "")
        yield manager, client
    finally:
        client.stop_channels()
        manager.shutdown_kernel()


def run(client: BlockingKernelClient, code: str) -> None:
    reply = client.execute_interactive(code, output_hook=lambda _: None)["content"]
    if reply["status"] != "ok":
        sys.exit(f"{code}\n{reply}")


def timed(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def cells(client: BlockingKernelClient, codes: Iterable[str]) -> list[float]:
    return [timed(partial(run, client, code)) for code in codes]


def launch() -> float:
    start = time.perf_counter()
    with kernel():
        return time.perf_counter() - start


def interrupt(manager: KernelManager, client: BlockingKernelClient) -> float:
    client.execute(ENDLESS)
    time.sleep(1)
    return timed(manager.interrupt_kernel) + timed(client.get_shell_msg)


def report(name: str, seconds: list[float]) -> None:
    median, worst = 1000 * statistics.median(seconds), 1000 * max(seconds)
    print(f"{name:<44}{median:10.1f} ms median{worst:10.1f} ms worst of {len(seconds)}", flush=True)


def main(binary: str) -> None:
    with tempfile.TemporaryDirectory() as folder:
        subprocess.check_output([binary, "install", "--prefix", folder])
        os.environ["JUPYTER_PATH"] = f"{folder}/share/jupyter"
        # An empty cache, as on a new machine. Cargo's downloads are kept.
        os.environ["XDG_CACHE_HOME"] = f"{folder}/cache"

        report("launch to the first reply", [launch() for _ in range(10)])
        with kernel() as (manager, client):
            # The cells differ, so that none is answered from the cache.
            small = (f"curve C: y^2 - x^3 - {n}x^4" for n in range(200))
            report("a small cell, with its summary and picture", cells(client, small))
            report("interrupt to reply", [interrupt(manager, client) for _ in range(5)])
            report("the first Rust cell on a machine", cells(client, [FAMILY.format(10)]))
        with kernel() as (_, client):
            report("the first Rust cell of a later kernel", cells(client, [FAMILY.format(10)]))
            report("a later Rust cell", cells(client, map(FAMILY.format, range(11, 21))))


if __name__ == "__main__":
    main(sys.argv[1] if len(sys.argv) == 2 else sys.exit(__doc__))
