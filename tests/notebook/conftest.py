import os
import subprocess

import pytest
from driver import BINARIES, KERNEL, Kernel


@pytest.fixture(scope="session", autouse=True)
def installed(tmp_path_factory):
    """Registers the kernel where only these tests look."""
    prefix = tmp_path_factory.mktemp("prefix")
    subprocess.run([KERNEL, "install", "--prefix", prefix], check=True)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("JUPYTER_PATH", str(prefix / "share" / "jupyter"))
        patch.setenv("JUPYTER_RUNTIME_DIR", str(prefix / "runtime"))
        patch.setenv("PATH", str(BINARIES), prepend=os.pathsep)
        yield


@pytest.fixture(scope="module")
def kernel():
    """Shared by the tests of a file, so each declares what it uses."""
    with Kernel() as shared:
        yield shared


@pytest.fixture
def own_kernel():
    with Kernel() as fresh:
        yield fresh
