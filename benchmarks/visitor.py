"""A browser without a screen: the requests that the scripts in assets/ send, and when."""

import itertools
import math
import random
import re
import time
from collections.abc import Iterable
from typing import Any

import urllib3
from pydantic_core import from_json

PANEL_DELAY_SECONDS = 0.1  # as in assets/blocks.js
# A connection for each request: no credit is taken for keeping them open.
HEADERS = urllib3.make_headers(accept_encoding=True) | {"Connection": "close"}
PAGE_DATA = re.compile(rb'<script id="page-data"[^>]*>(.*?)</script>', re.DOTALL)
Reply = dict[str, Any]


class Visitor:
    def __init__(self, url: str, page: str) -> None:
        self.url, self.page = url, page
        self.panel_states: list[str] = []  # of every reply in ask_for_panels
        self._tickets = itertools.count(1)
        self._http = urllib3.PoolManager(headers=HEADERS, retries=False, maxsize=2)

    def open(self, query: str) -> Reply:
        """Load a link, which holds its main reply. The browser is taken to have the scripts."""
        paths = (f"{self.page}?{query}", "_dash-layout", "_dash-dependencies")
        document, *_ = [_checked(self.get(path)) for path in paths]
        return from_json(PAGE_DATA.findall(document)[0])["reply"]

    def get(self, path: str, seconds: float = 60) -> urllib3.BaseHTTPResponse:
        return self._http.request("GET", f"{self.url}/{path}", timeout=seconds)

    def ask(self, lane: str, block: str, query: str) -> Reply:
        request = {"page": self.page, "block": block, "query": query, "ticket": next(self._tickets)}
        body = {
            "output": f"{lane}-reply.data",
            "outputs": {"id": f"{lane}-reply", "property": "data"},
            "inputs": [{"id": f"{lane}-request", "property": "data", "value": request}],
            "changedPropIds": [f"{lane}-request.data"],
        }
        address = f"{self.url}/_dash-update-component"
        reply = _checked(self._http.request("POST", address, json=body, timeout=60))
        return from_json(reply)["response"][f"{lane}-reply"]["data"]

    def ask_for_panels(self, blocks: Iterable[str], query: str, until: float) -> None:
        """One at a time, and again if the server is busy, unless the next move comes first."""
        due = dict.fromkeys(blocks, time.monotonic() + PANEL_DELAY_SECONDS)
        while due and min(due.values()) < until and time.monotonic() < until:
            block = min(due, key=due.__getitem__)
            time.sleep(max(0, due.pop(block) - time.monotonic()))
            reply = self.ask("panel", block, query)
            self.panel_states.append(reply["state"])
            if reply["state"] == "busy":
                due[block] = time.monotonic() + reply["retry"] * (1 + random.random())

    def wait_for_job(self, lane: str, block: str, query: str, until: float = math.inf) -> Reply:
        """Keep asking for heavy work until it is done or refused, or the time is up."""
        while (reply := self.ask(lane, block, query))["state"] == "working":
            if time.monotonic() > until:
                break
            time.sleep(reply["retry"])
        return reply


def _checked(reply: urllib3.BaseHTTPResponse) -> bytes:
    if reply.status >= 400:
        raise urllib3.exceptions.HTTPError(f"The server answered {reply.status}.")
    return reply.data
