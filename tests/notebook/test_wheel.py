"""The wheel, in a fresh environment that has no Rust and no way to the checkout."""

import json
import os
import subprocess
import sys

import pytest
from driver import ROOT

pytestmark = pytest.mark.full

NOTEBOOK_CELLS = """
from jupyter_client.manager import start_new_kernel
manager, client = start_new_kernel(kernel_name="spinode")
for code in ["expand y^2 - x^3", "%%rust\\n1"]:
    client.execute_interactive(code, output_hook=lambda message: print(message["content"]))
manager.shutdown_kernel()
"""


@pytest.fixture(scope="module")
def venv(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    if not (wheel := os.environ.get("SPINODE_WHEEL")):
        tools = os.path.dirname(sys.executable) + os.pathsep + os.environ["PATH"]
        build = [ROOT / "packaging" / "wheel" / "build.sh", "dev", folder]
        subprocess.run(build, check=True, env=os.environ | {"PATH": tools})
        [wheel] = folder.glob("*.whl")
    venv = folder / "venv"
    subprocess.run([sys.executable, "-m", "venv", venv], check=True)
    subprocess.run([venv / "bin" / "pip", "install", "-q", wheel, "jupyter_client"], check=True)
    return venv


def run(venv, program, *arguments):
    bare = {"HOME": str(venv.parent), "PATH": str(venv.parent), "PYTHONUTF8": "1"}
    command = [venv / "bin" / program, *arguments]
    return subprocess.check_output(command, cwd=venv.parent, env=bare, encoding="utf-8")


def test_the_command_expands_a_curve(venv):
    answer = json.loads(run(venv, "spinode", "eval", "expand y^2 - x^3", "--format", "json"))
    [branch] = answer["results"][0]["branches"]
    assert (branch["ramification"], branch["y"]) == (2, [[3, "1"]])


def test_the_kernel_is_registered_and_runs(venv):
    printed = run(venv, "python", "-c", NOTEBOOK_CELLS)
    assert "x^{3/2}" in printed
    assert "rustup.rs" in printed


def test_it_carries_the_notices(venv):
    [licences] = venv.glob("lib/*/site-packages/spinode-*.dist-info/licenses")
    assert (licences / "LICENSE-MIT").exists() and (licences / "LICENSE-APACHE").exists()
    notices = (licences / "THIRD-PARTY-NOTICES").read_text()
    assert all(name in notices for name in ["FLINT", "GMP", "MPFR", "evcxr"])


@pytest.mark.skipif(sys.platform != "linux", reason="asks ldd")
@pytest.mark.parametrize("program", ["spinode", "spinode-kernel"])
def test_it_uses_its_own_gmp_and_mpfr(venv, program):
    [binary] = venv.glob(f"lib/*/site-packages/*/{program}")
    libraries = subprocess.check_output(["ldd", binary], text=True).splitlines()
    needed = [line for line in libraries if "libgmp" in line or "libmpfr" in line]
    assert needed and all(str(venv) in line for line in needed)
