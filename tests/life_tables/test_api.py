import io
import tempfile
import warnings
from concurrent.futures import ThreadPoolExecutor

import pytest
from flask import Flask

from callbacks import life_table, upload
from reader.files import MAX_BYTES
from solvers.demography.mortality import death_probabilities
from tests.life_tables.samples import MEN, WOMEN, plain, text, xlsx, zipped

BY_SEX = text(
    [["Age", "Male", "Female"], *([x, MEN.q[x], WOMEN.q[x]] for x in range(101))]
).encode()


def post(content, **fields):
    app = Flask(__name__)
    app.register_blueprint(life_table.routes)
    file = {} if content is None else {"file": (io.BytesIO(content), "table.csv")}
    response = app.test_client().post("/api/life-table", data=file | fields)
    return response.status_code, response.json


def test_a_question_lists_its_field_and_options():
    status, body = post(BY_SEX)
    assert (status, body["field"], body["options"]) == (400, "sex", ["male", "female", "both"])
    assert "Which sex?" in body["error"]


def test_an_answer_gives_the_value_for_a_link():
    status, body = post(BY_SEX, sex="Female", year="")
    assert (status, body["sex"], body["year"], body["last_age"]) == (200, "female", None, 100)
    assert body["life_expectancy_65"] == pytest.approx(WOMEN.e[65], abs=0.005)
    assert death_probabilities(body["mortality"])[65] == WOMEN.q[65]


@pytest.mark.parametrize(
    ("content", "fields", "reason"),
    [
        (None, {}, "field “file”"),
        (BY_SEX, {"sex": "7"}, "male, female or both"),
        (BY_SEX, {"yaer": "2000"}, "no field “yaer”"),
    ],
    ids=["no file", "bad sex", "unknown field"],
)
def test_a_bad_request_is_told_why(content, fields, reason):
    status, body = post(content, **fields)
    assert status == 400
    assert reason in body["error"]


@pytest.mark.parametrize("excess", [1, 1_000_000])
def test_a_file_over_the_limit_is_refused(excess):
    status, body = post(bytes(MAX_BYTES + excess))
    assert status == 413
    assert "over 20 MB" in body["error"]


def test_a_second_large_file_is_told_to_wait_and_a_small_one_is_not():
    large = BY_SEX + b"\n" + b" " * life_table.LARGE_BYTES
    with life_table._reading_large:
        assert (post(large, sex="male")[0], post(BY_SEX, sex="male")[0]) == (503, 200)
    assert post(large, sex="male")[0] == 200


def test_a_small_zip_takes_its_turn_too_since_it_may_unpack_to_much(monkeypatch):
    monkeypatch.setattr(life_table, "WAIT_SECONDS", 0)
    with life_table._reading_large:
        assert post(zipped({"a.csv": BY_SEX}), sex="male")[0] == 503
    assert post(zipped({"a.csv": BY_SEX}), sex="male")[0] == 200


def test_a_workbook_leaves_no_file_and_no_change_to_warnings(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    book, filters = xlsx({"a": plain()}), list(warnings.filters)
    with ThreadPoolExecutor(2) as threads:
        replies = threads.map(post, [book, zipped({"xl/workbook.xml": "<"})])
        assert [status for status, _ in replies] == [200, 400]
    assert (list(tmp_path.iterdir()), warnings.filters) == ([], filters)


def test_a_file_that_unpacks_to_much_gets_the_same_reply_from_a_process_of_its_own(monkeypatch):
    archive = zipped({"a.csv": BY_SEX + b"\n" * 9000})
    here = post(archive, sex="male")
    monkeypatch.setattr(upload, "APART_BYTES", 9000)
    monkeypatch.delattr(upload, "read_life_table")
    assert here[0] == 200
    assert post(archive, sex="male") == here

    monkeypatch.setattr(upload, "APART_SECONDS", 0.01)
    status, body = post(archive)
    assert status == 413
    assert "could not finish" in body["error"]
