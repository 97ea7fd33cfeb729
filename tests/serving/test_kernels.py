"""Machine code on disk is used again only while everything compiled into it is the same."""

import sys
from types import ModuleType

import numpy as np
import pytest

from solvers.numerics import kernel

CALLEE = """
from solvers.numerics.kernel import kernel

@kernel
def offset():
    return {offset}
"""
CALLER = """
from other import OFFSETS, SCALE, offset
from solvers.numerics.kernel import kernel

@kernel
def ratio(x):
    return (SCALE + OFFSETS[0] + offset()) / x
"""


@pytest.fixture
def load(tmp_path, monkeypatch):
    """Gives `ratio` as a new process would have it. Its own file never changes."""
    (tmp_path / "caller.py").write_text(CALLER)

    def run(name):
        module = ModuleType(name)
        monkeypatch.setitem(sys.modules, name, module)
        file = tmp_path / f"{name}.py"
        exec(compile(file.read_text(), file, "exec"), vars(module))
        return module

    def load(scale=1.0, first=0.0, offset=0.0):
        (tmp_path / "other.py").write_text(CALLEE.format(offset=offset))
        vars(run("other")).update(SCALE=scale, OFFSETS=np.array([first]))
        return run("caller").ratio

    return load


def test_an_unchanged_kernel_is_loaded_and_a_change_of_options_compiles_it(load, monkeypatch):
    assert load()(0.0) == np.inf
    again = load()
    assert (again(2.0), len(again.stats.cache_hits)) == (0.5, 1)
    monkeypatch.setitem(kernel.OPTIONS, "error_model", "python")
    with pytest.raises(ZeroDivisionError):
        load()(0.0)


def test_a_change_in_another_file_compiles_it(load):
    assert load()(1.0) == 1
    assert load(scale=2.0)(1.0) == 2
    assert load(first=2.0)(1.0) == 3
    assert load(offset=3.25)(1.0) == 4.25
