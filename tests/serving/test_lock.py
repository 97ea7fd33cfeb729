"""constraints.txt is in step with the ranges. If not, run `make lock`."""

import tomllib

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.servers import ROOT


def in_force(lines, environment):
    requirements = [Requirement(line) for line in lines if not line.startswith("#")]
    return [each for each in requirements if not each.marker or each.marker.evaluate(environment)]


@pytest.mark.parametrize("python", ["3.11", "3.13"])
@pytest.mark.parametrize(
    ("system", "machine"),
    [("linux", "x86_64"), ("darwin", "arm64"), ("darwin", "x86_64"), ("win32", "AMD64")],
)
def test_each_requirement_has_one_pin_within_its_range(python, system, machine):
    environment = {"sys_platform": system, "platform_machine": machine}
    environment |= {"python_version": python, "python_full_version": f"{python}.0"}
    pins = in_force((ROOT / "constraints.txt").read_text().splitlines(), environment)
    extras = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"][
        "optional-dependencies"
    ]
    ranges = (ROOT / "requirements.txt").read_text().splitlines()
    for wanted in in_force(ranges + extras["redis"] + extras["dev"], environment):
        if wanted.name != "pensionlab":
            found = [each for each in pins if each.name == canonicalize_name(wanted.name)]
            versions = [exact.version for each in found for exact in each.specifier]
            assert [each in wanted.specifier for each in versions] == [True], wanted
