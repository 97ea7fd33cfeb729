"""A life table as text for a link. docs/life-tables.md specifies the format.

Stored links must open for ever: a new format takes a new version number, and this one stays.
"""

import base64
import re
import zlib
from typing import NamedTuple

import numpy as np

from solvers.framework.errors import BadInput
from solvers.numerics.kernel import Array

AGES = 120
PREFIX = "table1-"
PATTERN = f"^{PREFIX}[a-z2-7]+$"
LABEL_BYTES = 80
_ANY_VERSION = re.compile(r"table\d")
_MILLION = 1_000_000


class LabelledTable(NamedTuple):
    deaths: Array  # q(x), ages 0 to 119
    label: str


def encode(deaths: Array, label: str = "") -> str:
    """Lower-case letters and digits that hold each q(x) to six significant digits."""
    body = b"".join(_pack(probability) for probability in deaths)
    body += _plain(label).encode()[:LABEL_BYTES].decode(errors="ignore").encode()
    return _seal(body)


def is_encoded(text: str) -> bool:
    """Whether `text` is meant as a table, even a damaged one."""
    return _ANY_VERSION.match(text) is not None


def decode(text: str) -> LabelledTable:
    version, dash, digits = text.partition("-")
    if dash and version + dash != PREFIX:
        raise BadInput("its life table is in a format that needs a newer release of Pension Lab.")
    try:
        body = base64.b32decode(digits.upper() + "=" * (-len(digits) % 8))[:-4]
    except ValueError:
        body = b""
    if not (0 <= len(body) - 3 * AGES <= LABEL_BYTES and _seal(body) == text):
        raise BadInput(
            "its life table was cut short or altered. Copy the whole link again, "
            "or bring the table afresh."
        )
    deaths = np.array([_unpack(body[3 * age : 3 * age + 3]) for age in range(AGES)])
    return LabelledTable(deaths, _plain(body[3 * AGES :].decode(errors="ignore")))


def _seal(body: bytes) -> str:
    checked = body + zlib.crc32(body).to_bytes(4)
    return PREFIX + base64.b32encode(checked).decode().rstrip("=").lower()


def _pack(probability: float) -> bytes:
    """0.00156230 is two zeros and the digits 156230, stored as the number 2,156,230."""
    if probability < 1e-15:
        return bytes(3)
    digits, exponent = f"{min(probability, 0.999999):.5e}".replace(".", "").split("e")
    return ((-1 - int(exponent)) * _MILLION + int(digits)).to_bytes(3)


def _unpack(packed: bytes) -> float:
    zeros, digits = divmod(int.from_bytes(packed), _MILLION)
    return digits / 10 ** (6 + zeros)


def _plain(label: str) -> str:
    """A label is a stranger's text, and is drawn into charts: keep nothing that could be markup."""
    return " ".join(re.sub(r"[^\w,.()'+–-]|_", " ", label).split())
