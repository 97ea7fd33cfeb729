import csv
import gzip
import io
import json
import re
from urllib.parse import quote

import openpyxl
import pytest

import pensionlab
from cache import results
from cache.errors import Busy
from solvers.framework.errors import NoEquilibrium
from solvers.registry import MODEL_NAMES


@pytest.mark.parametrize("model", MODEL_NAMES)
def test_json_csv_workbook_and_python_agree(client, model):
    body = client.get(f"/api/{model}").json
    assert list(body) == ["scenario", "summary", "series", "diagnostics"]
    assert body["summary"] == pensionlab.solve(model).summary
    name, values = list(body["series"].items())[1]

    rows = list(csv.DictReader(io.StringIO(client.get(f"/api/{model}.csv").text)))
    assert [float(row[name]) for row in rows[: len(values)]] == values
    assert {row["summary_name"] for row in rows} >= set(body["summary"])

    book = openpyxl.load_workbook(io.BytesIO(client.get(f"/api/{model}.xlsx").data))
    assert book.sheetnames[:4] == ["Inputs", "Summary", "Series", "Link"]
    assert book.active.title == "Overview"
    column = next(
        column for column in book["Series"].iter_cols(values_only=True) if column[0] == name
    )
    assert list(column[1 : len(values) + 1]) == pytest.approx(values)


@pytest.mark.parametrize("model", MODEL_NAMES)
def test_the_returned_scenario_reproduces_the_result(client, model):
    body = client.get(f"/api/{model}").json
    assert pensionlab.solve(model, **body["scenario"]).summary == pytest.approx(body["summary"])


def test_the_schema_has_ranges_options_and_defaults(client):
    properties = client.get("/api/steady-state/schema").json["properties"]
    assert properties["theta"].items() >= {"minimum": 0, "maximum": 1, "default": 0.3}.items()
    assert properties["illness"]["enum"] == ["none", "common", "severe"]


@pytest.mark.parametrize(
    ("address", "status", "words"),
    [
        ("/api/steady-state?theta=2", 400, "theta must be a number from 0 to 1"),
        ("/api/steady-state.csv?gamma=nan", 400, "gamma must be a number from 0.5 to 8"),
        ("/api/steady-state?illness=flu", 400, "none, common, severe"),
        ("/api/steady-state?colour=red", 400, "no parameter “colour”"),
        ("/api/lottery", 404, "Choose from outlook"),
        ("/api/steady-state/nothing", 404, "It has: main"),
        ("/api/steady-state.pdf", 404, ".csv or .xlsx"),
        ("/api/transition?fixrate=0.9", 422, "Laffer"),
    ],
)
def test_a_refusal_says_why(client, address, status, words):
    response = client.get(address)
    assert response.status_code == status
    assert words in response.json["error"]


@pytest.mark.parametrize("address", ["?theta=0.4", ".csv", "/schema", "?theta=0.4&_hsmi=1"])
def test_an_address_may_end_a_sentence(client, address):
    pasted = client.get(f"/api/steady-state{address}),")
    assert (pasted.status_code, pasted.data) == (
        200,
        client.get(f"/api/steady-state{address}").data,
    )


def test_other_sites_may_read_results_and_refusals_but_not_pages_or_uploads(client):
    origin = {"Origin": "https://example.org"}
    for path in ("steady-state", "steady-state.csv", "outlook/schema", "outlook?x=1", "nothing"):
        headers = client.get(f"/api/{path}", headers=origin).headers
        assert headers["Access-Control-Allow-Origin"] == "*"
        assert "Access-Control-Allow-Credentials" not in headers
    allowed = client.options("/api/outlook", headers=origin).headers
    assert allowed["Access-Control-Allow-Methods"] == "GET"
    for response in (client.get("/", headers=origin), client.post("/api/life-table")):
        assert "Access-Control-Allow-Origin" not in response.headers


def test_busy_says_when_to_come_back(client, monkeypatch):
    def refuse(*_):
        raise Busy("The server is busy.", 7)

    monkeypatch.setattr(results, "get", refuse)
    response = client.get("/api/steady-state")
    assert (response.status_code, response.headers["Retry-After"]) == (503, "7")


def test_python_raises_what_the_api_reports():
    with pytest.raises(ValueError, match="theta must be a number from 0 to 1"):
        pensionlab.solve("steady-state", theta=40)
    with pytest.raises(NoEquilibrium):
        pensionlab.solve("transition", fixrate=0.9)


def test_a_pinned_baseline_comes_with_the_result(client):
    body = client.get("/api/steady-state?theta=0.5&base.theta=0.1").json
    assert body["baseline"]["summary"] == pensionlab.solve("steady-state", theta=0.1).summary


@pytest.mark.parametrize("title", ["=1+1", "+cmd|' /C calc'!A0", "@SUM(A1)", "#N/A", "a\x01b"])
def test_a_title_stays_text_in_a_workbook(client, title):
    response = client.get(f"/api/steady-state.xlsx?base.theta=0.1&title={quote(title)}")
    book = openpyxl.load_workbook(io.BytesIO(response.data))
    cell = book["Link"]["B2"]
    assert (cell.value, cell.data_type) == (title.replace("\x01", " "), "s")
    assert all(cell.data_type in "sn" for row in book["Overview"] for cell in row)
    assert "Baseline series" in book.sheetnames
    assert (
        response.headers["Content-Disposition"]
        == "attachment; filename=pension-lab-steady-state.xlsx"
    )


def test_a_link_previews_with_its_settings_and_its_headline(client):
    client.get("/api/steady-state?theta=0.41")
    document = client.get("/steady-state?theta=0.41").text
    assert re.search(r'og:title" content="Replacement rate: 41% · Steady state', document)
    assert re.search(r'og:description" content="[^"]*41%[^"]*payroll tax', document)


def test_a_title_stays_text_in_the_document(client):
    title = '"><script>x</script>{%config%}{css}'
    document = client.get(f"/steady-state?title={quote(title)}").text
    assert "<title>&#34;&gt;&lt;script&gt;x&lt;/script&gt;{%config%}{css} ·" in document


@pytest.mark.parametrize(
    ("address", "framed"),
    [
        ("/steady-state?embed=1", True),
        ("/steady-state", False),
        ("/steady-state?embed=0", False),
        ("/?embed=1", False),
        ("/lessons?embed=1", False),
        ("/api/steady-state?embed=1", False),
    ],
)
def test_only_the_embed_may_be_framed(client, address, framed):
    headers = client.get(address).headers
    assert ("X-Frame-Options" not in headers) == framed
    assert ("frame-ancestors 'none'" not in headers["Content-Security-Policy"]) == framed
    assert headers["X-Content-Type-Options"] == "nosniff"


def test_an_unknown_page_is_a_404(client):
    assert [client.get(path).status_code for path in ("/nowhere", "/outlook/", "/healthz")] == [
        404,
        200,
        200,
    ]


def test_results_are_compressed(client):
    response = client.get("/api/steady-state", headers={"Accept-Encoding": "gzip"})
    assert json.loads(gzip.decompress(response.data)) == client.get("/api/steady-state").json


def test_every_script_and_style_sheet_is_compressed_and_cacheable(client):
    addresses = re.findall(r'(?:src|href)="(/[^"]+\.(?:js|css)[^"]*)"', client.get("/").text)
    assert len(addresses) > 10
    for address in addresses:
        response = client.get(address, headers={"Accept-Encoding": "gzip"})
        assert gzip.decompress(response.data) == client.get(address).data
        assert response.cache_control.max_age == 365 * 24 * 3600
