"""Imports run one way, as docs/architecture.md says."""

import ast
from graphlib import TopologicalSorter

import pytest

from tests.servers import ROOT

ORDER = ["pensionlab", "app", "serving", "callbacks", "layouts", "cache", "reader", "solvers"]
WEB = {"dash", "flask", "plotly"}


def files(part):
    return sorted((ROOT / part).rglob("*.py")) or [ROOT / f"{part}.py"]


def module_name(file):
    return ".".join(file.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")


def imports(nodes):
    """What these statements import: each module, and each name in it, which may be a module."""
    for node in nodes:
        if isinstance(node, ast.Import):
            yield from (each.name for each in node.names)
        elif isinstance(node, ast.ImportFrom):
            yield node.module
            yield from (f"{node.module}.{each.name}" for each in node.names)


def packages_used_by(part):
    """Those imported inside functions count too."""
    nodes = [node for file in files(part) for node in ast.walk(ast.parse(file.read_bytes()))]
    return {name.partition(".")[0] for name in imports(nodes)}


@pytest.mark.parametrize("part", ORDER)
def test_no_part_imports_one_above_it(part):
    assert packages_used_by(part) & {*ORDER[: ORDER.index(part)], "tests", "benchmarks"} == set()


def test_the_economics_and_the_cache_know_nothing_of_pages():
    for part in ("solvers", "reader", "cache"):
        assert packages_used_by(part) & WEB == set()
    assert "cache" not in packages_used_by("layouts")


def test_no_modules_import_each_other_in_a_circle():
    graph = {
        module_name(file): set(imports(ast.parse(file.read_bytes()).body))
        for part in ORDER
        for file in files(part)
    }
    # A package may offer names from its modules, while they import each other through it.
    packages = {name.rpartition(".")[0] for name in graph}
    order = TopologicalSorter({name: used - packages for name, used in graph.items()})
    assert set(order.static_order()) >= set(graph)  # raises CycleError, naming the circle
