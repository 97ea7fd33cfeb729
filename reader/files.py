"""An upload's bytes as sheets of text cells, within limits on its size."""

import io
import marshal
import re
import subprocess
import sys
import zipfile
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

from reader import sheets, texts
from solvers.framework.errors import BadInput

MEGABYTE = 1024 * 1024
MAX_BYTES, MAX_UNPACKED_BYTES = 20 * MEGABYTE, 50 * MEGABYTE
MAX_CELLS, MAX_FILES, MAX_PARTS, MAX_SECONDS = 5_000_000, 100, 10_000, 60
KEEP_LESS = "Keep only the table that you need, or paste it."
TOO_LARGE = f"The file is over {MAX_BYTES // MEGABYTE} MB. {KEEP_LESS}"
PACKED = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")  # how a ZIP or a workbook starts
_DOCUMENT = re.compile(r"\[Content_Types].xml|xl/workbook.*|mimetype|Index/.*iwa")
_REFUSED = {
    "a PDF": rb"%PDF",
    "a picture": rb"\x89PNG|\xff\xd8\xff|GIF8|II\*\0|MM\0\*|RIFF|....ftyp",
    "a gzip, bzip2, xz, 7z, RAR or tar archive": rb"\x1f\x8b|BZh\d|.7zXZ|7z\xbc|Rar!|.{257}ustar",
    "a Parquet, SQLite, Stata, SPSS or R file": rb"PAR1|SQLite f|<stata_dta|\$FL[23]|RD[AX]\d",
    "a Word, Writer or RTF document": rb"{\\rtf|PK\x03.*(word/doc|ment\.text)|\xd0\xcf.*W.o.r.d.D",
    "a Numbers, Safari or MHTML file": rb"PK\x03.*Index/Document.iwa|bplist|.{,999}multipart/rel",
    "a workbook or ZIP that is damaged or has a password": rb"PK\x03\x04|\xd0\xcf\x11",
    "JSON": rb'(\xef\xbb\xbf)?\s*[\[{]\s*["\[{]',
    "XML": rb"(\xef\xbb\xbf)?\s*<\?xml(?!.*<(?i:html))",
}


class TooLarge(BadInput):
    """A file that is refused for its size alone."""


class WrongFormat(BadInput):
    def __init__(self, name: str) -> None:
        super().__init__(
            f"This is {name}, which cannot be read. Open it, and paste the table's columns or "
            "save them as CSV. Text, Excel, ODS, a saved web page and a ZIP of those are read too."
        )


class Upload:
    """The files in a ZIP share one upload's limits."""

    bytes_left, cells_left = MAX_UNPACKED_BYTES, MAX_CELLS

    def files(self, content: bytes, name: str = "") -> list[tuple[str, bytes]]:
        """The file itself, or those in a ZIP, by name. Each is measured before it is unpacked."""
        limit(len(content) > MAX_BYTES, f"is over {MAX_BYTES // MEGABYTE} MB")
        if not content.startswith(PACKED[0]):
            return [(name, content)]
        limit(content.count(b"PK\x01\x02") > MAX_PARTS, f"has over {MAX_PARTS:,} parts")
        try:
            archive = zipfile.ZipFile(io.BytesIO(content))
            parts = [p for p in archive.infolist() if not re.search(r"/$|(^|/)\.", p.filename)]
            size = sum(part.file_size for part in archive.infolist())
            self.bytes_left -= size
            limit(self.bytes_left < 0, f"unpacks to over {MAX_UNPACKED_BYTES // MEGABYTE} MB")
            if any(map(_DOCUMENT.fullmatch, archive.namelist())):
                return [(name, content)]
            limit(bool(name), "is a ZIP inside a ZIP")
            limit(size > MAX_BYTES, f"is a ZIP of over {MAX_BYTES // MEGABYTE} MB of files")
            limit(len(parts) > MAX_FILES, f"is a ZIP of over {MAX_FILES} files")
            # zipfile stops at a declared size only when asked to, and only for Deflate.
            if any(part.compress_type > zipfile.ZIP_DEFLATED for part in parts):
                raise WrongFormat("a ZIP that is packed by an unusual method")
            inside = [(part.filename, archive.open(part).read(part.file_size)) for part in parts]
        except BadInput:
            raise
        except Exception:  # damage can show anywhere in the library
            raise WrongFormat(_other_format(content)) from None
        return [file for path, packed in inside for file in self.files(packed, path)]

    def ways_to_read(self, content: bytes) -> Iterator[list[sheets.Sheet]]:
        """A workbook's sheets, or each way in which a text might be split, likeliest first."""
        try:
            if content.startswith(PACKED):
                yield self._workbook(content)
                return
            if (other := _other_format(content)) or "\0" in (text := texts.decode(content)):
                raise WrongFormat(other or "a binary file")
            for source in texts.ways_to_split(text):
                rows, self.cells_left = sheets.clean_rows(source, self.cells_left)
                yield [("", rows)]
        except (MemoryError, subprocess.TimeoutExpired):
            stray = "counting the blanks out to any stray value"
            raise TooLarge(f"The file has over {MAX_CELLS:,} cells, {stray}. {KEEP_LESS}") from None

    def _workbook(self, content: bytes) -> list[sheets.Sheet]:
        with TemporaryDirectory() as folder:  # only an ODS that is named so tells why it fails
            path = Path(folder, "book.ods" if b"content.xml" in content else "book")
            path.write_bytes(content)
            command = [sys.executable, "-P", sheets.__file__, str(path), str(self.cells_left)]
            child = subprocess.run(command, capture_output=True, timeout=MAX_SECONDS)
        if re.search(rb"(?i)memory|limit exceeded", child.stderr):
            raise MemoryError
        if child.returncode:
            raise WrongFormat(_other_format(content))
        found, self.cells_left = marshal.loads(child.stdout)
        return found


def limit(passed: bool, fault: str) -> None:
    if passed:
        raise TooLarge(f"The file {fault}. {KEEP_LESS}")


def _other_format(content: bytes) -> str:
    return next((name for name, mark in _REFUSED.items() if re.match(mark, content, re.S)), "")
