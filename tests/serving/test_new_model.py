"""Follows "Adding a model" in docs/architecture.md, in a copy of the project."""

import json
import re
import shutil
import subprocess
import sys

import pytest
import requests

from benchmarks.visitor import Visitor
from tests.servers import PENSIONLAB, ROOT, running_server

MODEL = "nest-egg"
FINAL_WEALTH = (1.05**40 - 1) / 0.05


@pytest.fixture
def project(tmp_path):
    copy = tmp_path / "project"
    left_out = shutil.ignore_patterns(".*", "__pycache__", "build", "*.egg-info", "tests")
    shutil.copytree(ROOT, copy, ignore=left_out)
    guide = (ROOT / "docs/architecture.md").read_text(encoding="utf-8")
    for name, code in re.findall(r"Create `(\S+)`:\s+```python\n(.*?)```", guide, re.DOTALL):
        (copy / name).parent.mkdir(exist_ok=True)
        (copy / name).write_text(code, encoding="utf-8")
    [(entry, names, file)] = re.findall(r"Add `(\S+)` to `(\w+)` in `(\S+)`", guide)
    registry = (copy / file).read_text()
    (copy / file).write_text(registry.replace(f"{names} = (", f"{names} = ({entry}, "))
    return copy


def test_the_new_model_has_a_page_an_api_and_a_command(tmp_path, project, monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(project))
    subprocess.run([sys.executable, "-m", "tools.reference"], cwd=project, check=True)
    assert "final_wealth" in (project / "docs/reference.md").read_text(encoding="utf-8")

    with running_server(tmp_path, cwd=project, PENSIONLAB_MODELS=MODEL) as server:
        reply = Visitor(server.url, MODEL).ask("main", "main", "r=0.05")
        assert reply["figures"]["wealth"]["data"][-1]["y"][-1] == pytest.approx(FINAL_WEALTH, 1e-4)
        assert "grows to 120.8" in requests.get(f"{server.url}/{MODEL}?r=5%25").text
        answer = requests.get(f"{server.url}/api/{MODEL}?r=0.05").json()
        assert answer["summary"]["final_wealth"] == pytest.approx(FINAL_WEALTH)
        for path in ("", "lessons", "replication", f"api/{MODEL}.csv", f"api/{MODEL}.xlsx"):
            assert requests.get(f"{server.url}/{path}").status_code == 200, path
        assert "Traceback" not in server.log()

    printed = subprocess.check_output([*PENSIONLAB, "run", f"/{MODEL}?r=0.05"], cwd=project)
    assert json.loads(printed) == answer
