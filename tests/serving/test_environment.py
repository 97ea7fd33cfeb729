import os
import subprocess
import sys

import pytest

from serving.environment import THREAD_SETTINGS, find_kernel_folder, limit_threads
from tests.servers import ROOT


@pytest.fixture
def environment(tmp_path, monkeypatch):
    variables = {"PENSIONLAB_CACHE_DIR": str(tmp_path / "cache")}
    monkeypatch.setattr(os, "environ", variables)
    return variables


def test_one_blas_thread_unless_the_user_says_otherwise(environment):
    environment["OMP_NUM_THREADS"] = "4"
    limit_threads()
    assert "OPENBLAS_NUM_THREADS" not in environment
    del environment["OMP_NUM_THREADS"]
    limit_threads()
    assert {environment[name] for name in THREAD_SETTINGS} == {"1"}


@pytest.mark.parametrize(
    ("program", "threads"),
    [
        ("import pensionlab; pensionlab.solve('steady-state')", None),
        ("from pensionlab import cli; cli.main(['run', '/lottery'])", "1"),
        ("import app", "1"),
    ],
)
def test_only_our_own_processes_are_limited_and_before_numpy_loads(program, threads):
    watch = (
        "import os, sys; seen = []; threads = lambda: os.environ.get('OMP_NUM_THREADS');"
        "sys.addaudithook(lambda event, what: event == 'import' and what[0] == 'numpy'"
        " and seen.append(threads()))"
    )
    env = {name: value for name, value in os.environ.items() if name not in THREAD_SETTINGS}
    env["PENSIONLAB_MODELS"] = "steady-state"
    command = [sys.executable, "-c", f"{watch}; {program}; print(seen[0], threads())"]
    printed = subprocess.check_output(command, cwd=ROOT, env=env, text=True)
    assert printed.split() == 2 * [str(threads)]


def test_a_writable_kernel_folder_is_left_alone(environment, tmp_path):
    environment["NUMBA_CACHE_DIR"] = chosen = str(tmp_path / "mine")
    find_kernel_folder()
    assert environment["NUMBA_CACHE_DIR"] == chosen


def test_otherwise_kernels_go_in_a_private_part_of_the_cache(environment, tmp_path):
    (tmp_path / "file").touch()
    environment["NUMBA_CACHE_DIR"] = str(tmp_path / "file")
    find_kernel_folder()
    assert environment["NUMBA_CACHE_DIR"] == str(tmp_path / "cache/kernels")
    assert (tmp_path / "cache/kernels").stat().st_mode & 0o777 == 0o700
