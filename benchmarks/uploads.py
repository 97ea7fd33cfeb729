"""How reading scales with a workbook's sheets, and what large uploads leave in a worker."""

import json
import tempfile
import time
import urllib.request
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from functools import partial
from pathlib import Path

import psutil

from benchmarks.serving import ONE_WORKER, peak_bytes
from benchmarks.timing import RELEASE, Row, against_release, ms, taking_turns
from tests.life_tables.samples import edited, read, text, us, xlsx
from tests.servers import running_server

UPLOAD_BYTES, UPLOADS = 19_000_000, 6
TABLES = [us(year) for year in range(1950, 2018)]
NAMES = ["age", "mx", "qx", "lx", "dx", "ex"]
IMPORTS = "from {0} import read_life_table\nfrom {0}.questions import Interview\n"


def measure() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        yield from _sheets(Path(folder, "book.xlsx"))
        yield _memory(folder)


def _sheets(path: Path) -> Iterator[Row]:
    books = [_workbook(40), _workbook(400)]
    few, many = taking_turns(*(partial(read, book, sex="male") for book in books), repeats=5)
    what = "Reading a workbook of 400 sheets"
    beside = f"{many / few:.1f} times the {ms(few)} for 40"
    yield Row(what, ms(many), beside, "at most 10 times", many <= 10 * few)

    path.write_bytes(books[1])
    load = f"content = open({str(path)!r}, 'rb').read()"
    ours, released = against_release(
        "read_life_table(content, Interview({'sex': 'male'}))",
        IMPORTS.format("reader") + load,
        released_setup=IMPORTS.format("solvers.demography.reader") + load,
        repeats=3,
    )
    beside = f"{ours / released:.2f} of the {ms(released)} at {RELEASE}"
    yield Row("The same", ms(ours), beside, "at most a third", ours <= released / 3)


def _memory(folder: str) -> Row:
    files = [_long_table(","), _long_table("   "), _wide_table()]
    with running_server(folder, ONE_WORKER) as server:
        [worker] = psutil.Process(server.process.pid).children()
        start, reader = time.monotonic(), 0
        with ThreadPoolExecutor(1) as sender:
            sending = sender.map(partial(_upload, server.url), files * (UPLOADS // len(files)))
            done = sender.submit(list, sending)
            while not wait([done], 0.1).done:
                with suppress(psutil.Error, OSError, IndexError):  # it may have just ended
                    reader = max([reader, *map(peak_bytes, worker.children())])
            done.result()
        seconds, megabytes = (time.monotonic() - start) / UPLOADS, peak_bytes(worker) / 1e6
    return Row(
        f"A worker's peak memory through {UPLOADS} uploads of 19 MB, in three layouts",
        f"{megabytes:.0f} MB",
        f"the process that reads one has up to {reader / 1e6:.0f} MB, for {seconds:.0f} s",
        "under 500 MB",
        megabytes < 500,
    )


def _columns(number: int) -> list[list[list[float]]]:
    """Men's and women's age, mx, qx, lx, dx and ex. No two numbers give the same figures."""
    scale = 1 - number * 1e-5
    return [
        [
            [x, *(round(float(c[x]) * scale, 6) for c in (t.m, t.q, t.l, t.d, t.e))]
            for x in range(101)
        ]
        for t in TABLES[number % len(TABLES)]
    ]


def _workbook(sheets: int) -> bytes:
    """As the UK's national life tables: a sheet for each year, with the sexes side by side."""
    top = [["Life tables"], ["Males", *[None] * 6, "Females"], [*NAMES, None, *NAMES]]
    pairs = {str(2020 - n): zip(*_columns(n), strict=True) for n in range(sheets)}
    book = xlsx({name: top + [[*a, None, *b] for a, b in rows] for name, rows in pairs.items()})
    # Excel states each sheet's size. Without it, the release would read every sheet twice.
    return edited(book, b"<sheetViews>", b'<dimension ref="A1:M104"/><sheetViews>')


def _long_table(separator: str) -> bytes:
    lines, size, number = [separator.join(["country", "year", *NAMES])], 0, 0
    while size < UPLOAD_BYTES:
        labels = [f"Land{number // 100}", 1900 + number % 100]
        lines += [separator.join(map(str, labels + row)) for row in _columns(number)[0]]
        size, number = size + sum(len(line) + 1 for line in lines[-101:]), number + 1
    return "\n".join(lines).encode()


def _wide_table() -> bytes:
    rows = [
        [f"Land{n // 100}", 1900 + n % 100, *(TABLES[n % 60][0].q * (1 - n * 1e-5)).round(7)]
        for n in range(UPLOAD_BYTES // 1190)
    ]
    return text([["country", "year", *range(120)], *rows]).encode()


def _upload(url: str, content: bytes) -> None:
    start = b'--edge\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\n'
    request = urllib.request.Request(
        f"{url}/api/life-table?country=Land1",
        start + content + b"\r\n--edge--\r\n",
        {"Content-Type": "multipart/form-data; boundary=edge"},
    )
    with urllib.request.build_opener(urllib.request.ProxyHandler({})).open(request) as reply:
        assert json.load(reply)["country"] == "Land1"
