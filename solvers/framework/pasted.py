"""What sentences, mail programs and advertisers add to a link on its way to a reader."""

import re
from urllib.parse import unquote

_PAIRS = dict(zip(")]}>”’»）」", "([{<“‘«（「", strict=True)) | {'"': '"'}
_PUNCTUATION = "".join(_PAIRS) + "'.,;:!?*_`|\\…。，、；！？ \t\r\n\xa0\u200b"
# A browser escapes these itself, so at the end of an address they may still be a sentence's.
_ESCAPED_CLOSER = re.compile(r"(%3E|%22|%E2%80%9D)(?=[.,;:!?)]*$)", re.IGNORECASE)

_TRACKING_KEY = re.compile(
    r"""[_$~].* | .*(clid|clkid|clickid|braid|extid|shid)
    | (utm|mc|mkt|hsa|gad|pk|mtm|piwik|matomo|vero|oly|ml|ck|sc|sfmc|et|at|ns|wt|itm|ga|fb|dm
        |adobe|bsft|cm|ef|guce|hmb|li|nr|rdt|ss|stm)[_.-].*
    | (.*[_.-])?([cemsu]?id|campaign|source|medium|ref|referr?er|subscriber|recipient|e?mail)
    | (elq|trk|ref_|hscta|track|campaign|affiliate|newsletter|subscriber).*
    | sp(mailing|user|job|report)id
    | [a-z]{1,3}(cid|mpid) | cmp|cmpid|emc|emci|emdi|epik|guccounter|isfreemail|nl|si|smid
    | s_kwcid|srsltid|triedredirect|usp|xtor""",
    re.VERBOSE,
)
# No setting looks like an identifier: letters and digits in turns, or nine digits in a row.
_IDENTIFIER = re.compile(r"[a-z]\d+[a-z]|\d[a-df-z]+\d|\d[a-z]{2,}\d|(?<![.,\d])\d{9}")


def unpunctuated(text: str) -> str:
    """A name, number or path without the punctuation of the sentence that it ended."""
    return text.strip().rstrip(_PUNCTUATION)


def without_closing_marks(title: str) -> str:
    """A title that ends a link, still escaped, without what closes the sentence around it.

    Our own links escape a title's brackets and commas, so a bare comma, or a bracket that closes
    nothing, is the sentence's. A full stop or a question mark may be the title's own, and stays.
    """
    title = _ESCAPED_CLOSER.sub(lambda mark: unquote(mark[0]), title)
    for at in range(len(title.rstrip(_PUNCTUATION)), len(title)):
        mark, before = title[at], unquote(title[:at])
        if mark in _PAIRS and not _is_open(mark, before):
            return title[:at].rstrip(",;")
    return title.rstrip(",;")


def _is_open(closer: str, text: str) -> bool:
    if _PAIRS[closer] == closer:
        return text.count(closer) % 2 == 1
    return closer == "’" or text.count(_PAIRS[closer]) > text.count(closer)  # ’ is an apostrophe


def looks_like_tracking(key: str, value: str) -> bool:
    """By the families of keys that trackers use, or else by a value that can only be a code."""
    coded = _IDENTIFIER.search(value[:200].lower()) and not value.startswith("table")
    return bool(_TRACKING_KEY.fullmatch(key[:100].lower()) or coded)
