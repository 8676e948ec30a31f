"""A Spinode kernel, driven through the real jupyter_client."""

import os
import re
import subprocess
import time
from dataclasses import dataclass
from pathlib import Path

from jupyter_client.manager import KernelManager

ROOT = Path(__file__).resolve().parents[2]
BINARIES = Path(os.environ.get("SPINODE_BINARIES", ROOT / "target" / "debug")).resolve()
KERNEL = BINARIES / "spinode-kernel"
TOUR = ROOT / "examples" / "tour.ipynb"
# Only ever reached by a failing test.
TIMEOUT = 300
# Runs for minutes, and needs little memory at first.
ENDLESS = "expand y^7 + x y^3 + sqrt(2) x^2 y + y - x order 900000"


def without_colours(text):
    return re.sub(r"\x1b\[[0-9;]*m", "", text)


@dataclass
class Cell:
    reply: dict
    messages: list

    @property
    def status(self):
        return self.reply["status"]

    def contents(self, *kinds):
        return [m["content"] for m in self.messages if m["msg_type"] in kinds]

    def shown(self, mime_type):
        bundles = [content["data"] for content in self.contents("execute_result", "display_data")]
        return [bundle[mime_type] for bundle in bundles if mime_type in bundle]

    def stream(self, name):
        text = "".join(c["text"] for c in self.contents("stream") if c["name"] == name)
        return without_colours(text)

    @property
    def text(self):
        return "\n".join(self.shown("text/plain"))

    @property
    def errors(self):
        lines = [line for content in self.contents("error") for line in content["traceback"]]
        return without_colours("\n".join(lines))


class Kernel:
    def __init__(self, transport="tcp", subscribe=True, **launch):
        self.manager = KernelManager(kernel_name="spinode", transport=transport)
        self.manager.start_kernel(**launch)
        self.client = self.manager.client()
        self.client.start_channels(iopub=subscribe, hb=False)
        if subscribe:
            self.collect(self.client.kernel_info())

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.client.stop_channels()
        self.manager.shutdown_kernel()

    @property
    def process(self):
        return self.manager.provisioner.process

    def broadcasts(self, request):
        """Yields the broadcasts that answer a request, up to its idle status."""
        while True:
            message = self.client.get_iopub_msg(timeout=TIMEOUT)
            if message["parent_header"].get("msg_id") == request:
                yield message
                if message["content"].get("execution_state") == "idle":
                    return

    def wait_for(self, request, condition):
        assert any(condition(message) for message in self.broadcasts(request))

    def collect(self, request):
        messages = list(self.broadcasts(request))
        reply = self.client.get_shell_msg(timeout=TIMEOUT)
        assert reply["parent_header"]["msg_id"] == request
        return Cell(reply["content"], messages)

    def send(self, kind, content):
        message = self.client.session.msg(kind, content)
        self.client.shell_channel.send(message)
        return message["msg_id"]

    def start(self, code):
        request = self.client.execute(code)
        self.wait_for(request, lambda message: message["msg_type"] == "execute_input")
        return request

    def run(self, code, **options):
        return self.collect(self.client.execute(code, **options))

    def ok(self, code):
        cell = self.run(code)
        assert cell.status == "ok", cell.stream("stderr") + cell.errors
        return cell

    def at_cursor(self, ask, marked):
        """Asks about a text in which `|` marks the cursor."""
        return self.collect(ask(marked.replace("|", ""), marked.index("|"))).reply

    def complete(self, marked):
        """The texts that accepting each completion would give."""
        reply, code = self.at_cursor(self.client.complete, marked), marked.replace("|", "")
        before, after = code[: reply["cursor_start"]], code[reply["cursor_end"] :]
        return [before + match + after for match in reply["matches"]]

    def inspect(self, marked):
        return self.at_cursor(self.client.inspect, marked)


def live_processes():
    """Maps each process that is not a zombie to its parent."""
    table = subprocess.check_output(["ps", "-A", "-o", "pid=,ppid=,stat="], text=True)
    rows = [line.split() for line in table.splitlines()]
    return {int(pid): int(parent) for pid, parent, state in rows if not state.startswith("Z")}


def descendants(ancestor):
    parents, found = live_processes(), {ancestor}
    while more := {pid for pid, parent in parents.items() if parent in found} - found:
        found |= more
    return found - {ancestor}


def eventually(condition):
    deadline = time.monotonic() + TIMEOUT
    while not (value := condition()):
        assert time.monotonic() < deadline
        time.sleep(0.05)
    return value


def assert_all_end(processes):
    assert processes
    eventually(lambda: not processes & live_processes().keys())
