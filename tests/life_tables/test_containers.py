"""Workbooks, ZIPs, web pages and encodings; what is refused by name; and the limits."""

import gzip
import json
import pickle
import subprocess
import sys
import zipfile

import pytest

from reader import cells, files
from solvers.framework.errors import BadInput
from tests.life_tables.samples import (
    MEN,
    WOMEN,
    asked,
    edited,
    ods,
    plain,
    read,
    text,
    unzipped,
    web_page,
    xls,
    xlsx,
    zipped,
)

BOOK, CSV = xlsx({"a": plain()}), text(plain())
ALIGNED = "\n".join(f"{age:>6} {chance:>12}" for age, chance in plain())
STRICT = edited(
    edited(
        BOOK, b"schemas.openxmlformats.org/spreadsheetml/2006", b"purl.oclc.org/ooxml/spreadsheetml"
    ),
    b"schemas.openxmlformats.org/officeDocument/2006",
    b"purl.oclc.org/ooxml/officeDocument",
)


def with_row(markup):
    return edited(BOOK, b"</sheetData>", markup.encode() + b"</sheetData>")


READABLE = {
    "strict": STRICT,
    "a formatted, empty last row": with_row('<row r="1048576"><c r="XFD1048576" s="0"/></row>'),
    "an empty sheet first": xlsx({"Blank": [], "a": plain()}),
    "xls": xls({"a": plain()}),
    "ods": ods({"a": plain()}),
    "a ZIP": zipped({"a/table.csv": CSV, "__MACOSX/a/._table.csv": "\0", "notes.pdf": "%PDF"}),
    "a workbook in a ZIP": zipped({"table.xlsx": BOOK, "read me.txt": "See the table."}),
    "a web page": web_page(plain()),
    "XHTML": f'<?xml version="1.0"?><html>{web_page(plain())}</html>',
    "a page of plain text": f"<html><body><pre>\n{ALIGNED}\n</pre></body></html>",
}


@pytest.mark.parametrize("content", READABLE.values(), ids=READABLE)
def test_reads(content):
    assert read(content).deaths[:100] == pytest.approx(MEN.q[:100])


def test_the_files_in_a_zip_are_told_apart_by_their_names():
    archive = zipped({"males_2015.csv": CSV, "females_2015.csv": text(plain(WOMEN))})
    assert asked(archive) == ("sex", ["male", "female", "both"])
    reading = read(archive, sex="female")
    assert (reading.year, reading.deaths[65]) == ("2015", pytest.approx(WOMEN.q[65]))


def test_a_saved_page_with_spanning_cells_menus_and_scripts():
    names = "<th>Death<br>probability <sup>f</sup><th>Number of lives"
    body = "".join(
        f"<tr><td><b>{x}</b>"
        + "".join(f"<td>{t.q[x]}&nbsp;<td>{t.l[x]:,.0f}" for t in (MEN, WOMEN))
        for x in range(101)
    )
    page = f"""<html><title>Office</title><script>"<td>1999"</script><nav>Women, 1950</nav>
        <table><tr><td><h2>Period life table, 2015</h2><TABLE>
        <tr><th rowspan=2>Exact age<th colspan="2">Male<th colspan='2'>Female
        <tr>{names}{names}{body}</TABLE><p>Source: a census</p></table>"""
    for sex, table in {"male": MEN, "female": WOMEN}.items():
        reading = read(page, sex=sex)
        assert (reading.year, reading.deaths[65]) == ("2015", pytest.approx(table.q[65]))


@pytest.mark.parametrize(
    ("encoding", "headings", "unit", "last"),
    [
        ("cp949", ["연령", "사망확률(남자)", "사망확률(여자)"], "세", "100세이상"),
        ("cp932", ["年齢", "男 qx", "女 qx"], "歳", "100歳以上"),
        ("gb18030", ["年龄", "男性死亡概率", "女性死亡概率"], "岁", "100岁及以上"),
        ("big5", ["年齡", "男性死亡機率", "女性死亡機率"], "歲", "100歲以上"),
        ("cp1251", ["Возраст", "Мужчины", "Женщины"], " лет", "100 лет и старше"),
        ("cp1250", ["Wiek", "Mężczyźni", "Kobiety"], " lat", "100+"),
        ("cp1252", ["Ålder", "Menn", "Kvinner"], " år", "100 år og over"),
        ("mac_roman", ["Âge", "Masculin", "Féminin"], " ans", "100 ans et plus"),
    ],
)
def test_ages_with_units_in_their_countrys_encoding(encoding, headings, unit, last):
    rows = [headings, *([f"{x}{unit}", MEN.q[x], WOMEN.q[x]] for x in range(100)), [last, 1, 1]]
    for content in (text(rows).encode(encoding), text(rows)):
        reading = read(content, sex="female")
        assert (reading.column, reading.deaths[65]) == (headings[2], pytest.approx(WOMEN.q[65]))
    assert cells.read_age(last) == (100, cells.OPEN)


OTHER_FORMATS = {
    "a PDF": b"%PDF-1.7\n",
    "a picture": b"\x89PNG\r\n\x1a\n",
    "gzip": gzip.compress(CSV.encode()),
    "Word": zipped({"[Content_Types].xml": "", "word/document.xml": ""}),
    "Numbers": zipped({"Index/Document.iwa": ""}),
    "JSON": json.dumps(plain()),
    "XML": '<?xml version="1.0"?><Table><Y t="0">0.1</Y></Table>',
    "MHTML": "From: <Saved by Blink>\nMIME-Version: 1.0\nContent-Type: multipart/related;\n",
    "damaged": BOOK[:900],
    "“a.pdf”: This is a PDF": zipped({"a.pdf": "%PDF"}),
    "unusual method": zipped({"a.csv": CSV}, zipfile.ZIP_BZIP2),
    "a binary file": b"\x01\x00abcdef",
}


@pytest.mark.parametrize(("name", "content"), OTHER_FORMATS.items(), ids=OTHER_FORMATS)
def test_any_other_format_is_refused_by_name_with_what_to_do(name, content):
    with pytest.raises(BadInput, match=f"{name}.*paste"):
        read(content)


def test_no_cell_of_an_upload_stays_in_memory():
    read(CSV)
    assert cells.read_age.cache_info().currsize == 0


def far_corner_of_xls():
    return xls({"a": [*plain(), *[[]] * 65_000, [None] * 255 + [1]]})


def understated(archive):
    """A ZIP whose directory says that its one file is small."""
    at = archive.rindex(b"PK\x01\x02") + 24
    return archive[:at] + (100).to_bytes(4, "little") + archive[at + 4 :]


def oversized():
    """Files that are small, or nearly, but stand for a great deal; and each one's refusal."""
    filler, wide = bytes(files.MAX_UNPACKED_BYTES + 1), with_row(FAR.format("ALL3000"))
    repeated = (
        '<table:table-row table:number-rows-repeated="1000000"><table:table-cell table:number-'
        'columns-repeated="16000" office:value-type="float" office:value="1"/></table:table-row>'
    )
    return [
        ("cells", with_row(FAR.format("XFD1048576"))),
        ("cells", with_row(FAR.format("CZ60000"))),
        ("cells", far_corner_of_xls()),
        ("cells", ods({"a": plain()}, after=repeated)),
        ("cells", zipped({f"{n}.xlsx": wide for n in range(2)})),
        ("cells", "<table><tr>" + "<td colspan=9999>1" * 9999 + "<tr><td>1" * 6000),
        ("cells", "1," * 10_000 + "\n1" * 1000),
        ("unpacks to over 50 MB", zipped(unzipped(BOOK) | {"xl/media/a": filler})),
        ("over 20 MB of files", zipped({"a.csv": filler[: files.MAX_BYTES + 1]})),
        ("damaged", understated(zipped({"a.csv": filler}))),
        ("a ZIP inside a ZIP", zipped({"a.zip": zipped({"a.csv": CSV})})),
        ("over 100 files", zipped({f"{n}.csv": "" for n in range(101)})),
        ("over 10,000 parts", zipped({f"{n}.csv": "" for n in range(10_001)})),
        ("over 2,000 tables", CSV + "a title\n1,2\n" * 3000),
        ("No table", "<table><tr><td>" * 5000 + "<a " * 50_000 + "<!--" * 50_000),
    ]


FAR = '<row><c r="{}"><v>1</v></c></row>'
UNDER_A_CAP = """
import pickle, resource, sys, psutil
from reader import BadInput, Interview, read_life_table
contents = pickle.load(sys.stdin.buffer)
cap = psutil.Process().memory_info().vms + 150_000_000
resource.setrlimit(resource.RLIMIT_AS, (cap, cap))
for content in contents:
    try:
        print(read_life_table(content, Interview({})).column)
    except BadInput as refusal:
        print(ascii(str(refusal)))
"""


@pytest.mark.skipif(sys.platform != "linux", reason="Only Linux enforces a cap on memory.")
def test_each_limit_is_refused_clearly_under_a_cap_on_memory():
    reasons, contents = zip(*oversized(), ("qx", BOOK), strict=True)
    sent = pickle.dumps([each.encode() if isinstance(each, str) else each for each in contents])
    run = subprocess.run([sys.executable, "-c", UNDER_A_CAP], input=sent, capture_output=True)
    assert run.returncode == 0, run.stderr
    for reason, refusal in zip(reasons, run.stdout.decode().splitlines(), strict=True):
        assert reason in refusal
