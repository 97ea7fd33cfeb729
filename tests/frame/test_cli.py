import io
import json
import sys

import pytest

import pensionlab
from layouts import citation
from pensionlab.cli import main
from solvers.framework.links import read_query
from solvers.registry import get_model


def test_run_prints_what_the_api_returns(capsys, client):
    assert main(["run", "https://example.org/steady-state?θ=40%25&utm_source=x"]) == 0
    assert json.loads(capsys.readouterr().out) == client.get("/api/steady-state?theta=0.4").json


def test_run_prints_csv(capsys):
    main(["run", "/steady-state", "--format", "csv"])
    header, first = capsys.readouterr().out.splitlines()[:2]
    assert header.startswith("age,")
    assert first.startswith("21,")


@pytest.mark.parametrize(
    ("arguments", "status", "words"),
    [
        (["run", "/steady-state?theta=7"], 2, "theta must be"),
        (["run", "/lottery"], 2, "There is no model"),
        (["run", "/transition?fixrate=0.9"], 3, "Laffer"),
        (["replicate", "table-99"], 2, "section must be one of"),
    ],
)
def test_a_failure_is_one_sentence_and_a_status(capsys, arguments, status, words):
    assert main(arguments) == status
    printed = capsys.readouterr()
    assert (printed.out, printed.err.count("\n")) == ("", 1)
    assert words in printed.err


def test_replicate_prints_ours_beside_the_published_figure(capsys):
    assert main(["replicate", "iij-table-1"]) == 0
    capital = pensionlab.solve("steady-state").summary["capital"]
    rows = capsys.readouterr().out.splitlines()
    assert any("4.060" in row and f"{capital:.3f}" in row and "3.845" in row for row in rows)


@pytest.mark.parametrize("encoding", ["cp1252", "ascii"])
@pytest.mark.parametrize(
    ("arguments", "words"),
    [(["replicate", "iij-table-1"], "θ"), (["run", "/steady-state?ζ=1"], "“ζ”")],
)
def test_it_writes_utf_8_where_the_system_would_not(monkeypatch, encoding, arguments, words):
    redirect = io.TextIOWrapper(io.BytesIO(), encoding)
    monkeypatch.setattr(sys, "stdout", redirect)
    monkeypatch.setattr(sys, "stderr", redirect)
    main(arguments)
    redirect.flush()
    assert words in redirect.buffer.getvalue().decode()


def test_the_python_call_on_the_page_reproduces_both_scenarios():
    link = read_query(get_model("steady-state").scenario, "theta=0.5&illness=common&base.gamma=3")
    names = {}
    exec(citation.python_call("steady-state", link), names)
    assert names["result"] == pensionlab.solve("steady-state", theta=0.5, illness="common")
    assert names["baseline"] == pensionlab.solve("steady-state", gamma=3)
