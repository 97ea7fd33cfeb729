"""The built wheel, installed read-only outside the checkout, for a user with a read-only home."""

import os
import re
import shutil
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

import pytest

from benchmarks.visitor import Visitor
from tests.servers import ROOT, running_server

MODEL = "outlook"  # the quickest to compile
# Without this capability, permissions bind root as they do anyone else.
AS_A_USER = ["setpriv", "--bounding-set=-dac_override"] if os.geteuid() == 0 else []


@pytest.fixture
def installed(tmp_path):
    """An environment with the wheel in it, which borrows this one's other packages."""
    source, home = tmp_path / "source", tmp_path / "install"
    left_out = shutil.ignore_patterns(".*", "__pycache__", "build", "*.egg-info")
    shutil.copytree(ROOT, source, ignore=left_out)
    pip = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
    subprocess.run([*pip, "wheel", "--no-deps", "--wheel-dir", tmp_path, source], check=True)
    shutil.rmtree(source)
    venv.create(home, symlinks=True)
    [wheel] = tmp_path.glob("*.whl")
    subprocess.run(
        [*pip, "--python", home / "bin/python", "install", "--no-deps", wheel], check=True
    )
    [packages] = home.glob("lib/*/site-packages")
    # A plain path, so that the checkout's own editable install does not come along.
    (packages / "borrowed.pth").write_text(sysconfig.get_path("purelib"))
    subprocess.run(["chmod", "-R", "a-w", home], check=True)
    yield home
    subprocess.run(["chmod", "-R", "u+w", home], check=True)


def files(folder):
    paths = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder) for path in paths if "__pycache__" not in path.parts}


def test_it_serves_styled_pages_and_results(tmp_path, installed):
    [packages] = installed.glob("lib/*/site-packages")
    for package in (
        "assets",
        "cache",
        "callbacks",
        "layouts",
        "pensionlab",
        "reader",
        "serving",
        "solvers",
    ):
        assert files(packages / package) == files(ROOT / package)

    command = [*AS_A_USER, installed / "bin/pensionlab", "serve"]
    env = dict.fromkeys(("PENSIONLAB_CACHE_DIR", "NUMBA_CACHE_DIR", "XDG_CACHE_HOME"), "")
    env |= {"HOME": installed, "PYTHONPATH": "", "PENSIONLAB_MODELS": MODEL}
    with running_server(tmp_path, command, cwd=installed, **env) as server:
        visitor = Visitor(server.url, MODEL)
        styles = re.findall(r'href="/(assets/[^"]+\.css[^"]*)"', visitor.get(MODEL).data.decode())
        assert styles
        assert all(visitor.get(path).status == 200 for path in styles)
        assert visitor.open("")["figures"]
        log = server.log()
    spare = Path(re.search(r"kernels go in (\S+)-kernels", log)[1])
    for folder in spare.parent.glob(f"{spare.name}-*"):
        shutil.rmtree(folder)
    assert log.count("kernels go in") == log.count("cannot be written") == 1
    assert log.count(f"Compiling the {MODEL} model") == 1
    assert "Traceback" not in log
