"""Real Chromium for tests, benchmarks and screenshots, and the ways that they drive a page."""

import os
import shutil
from contextlib import contextmanager

from playwright.sync_api import expect, sync_playwright

LAPTOP = {"width": 1366, "height": 768}
PHONE = {"width": 390, "height": 844}
# Without these, Chromium makes requests of its own.
FLAGS = (
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
    "--no-proxy-server",
)
WAITING = ("empty", "stale", "drawing", "queued", "working", "busy", "unanswered")
UNSETTLED = ", ".join([*(f"[data-state={state}]" for state in WAITING), ".plot.behind"])
PATIENCE_MS = 120_000
expect.set_options(timeout=30_000)


@contextmanager
def chromium():
    """The system's Chromium if there is one, else Playwright's."""
    installed = map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))
    path = os.environ.get("PENSIONLAB_CHROMIUM") or next(filter(None, installed), None)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path, args=FLAGS)


def settle(page, block=None):
    """Wait until one block, or all of the open view, shows the answer to the current address."""
    page.locator("main h1").wait_for(state="attached", timeout=PATIENCE_MS)
    own = f"[data-block='{block}']" if block else ""
    waiting = page.locator(f"{own}:is({UNSETTLED}):not([hidden], [hidden] *)")
    expect(waiting).to_have_count(0, timeout=PATIENCE_MS)


def visit(page, url, block="main"):
    page.goto(url)
    settle(page, block)


def control(page, name):
    return page.locator(f".control[data-name={name}]").first


def typed_box(page, name):
    return control(page, name).locator(".typed")


def type_value(page, name, text):
    typed_box(page, name).fill(text)
    typed_box(page, name).press("Enter")


def slider(page, name):
    return control(page, name).get_by_role("slider")


def point_on_slider(page, name, share):
    """Where the middle of the thumb is when it is at a share of its range."""
    box = slider(page, name).bounding_box()
    thumb = 17.6
    return box["x"] + thumb / 2 + share * (box["width"] - thumb), box["y"] + box["height"] / 2


def press_slider(page, name, share):
    """Drag a slider's thumb to a share of its range, and keep holding it."""
    start = slider(page, name).evaluate("each => (each.value - each.min) / (each.max - each.min)")
    page.mouse.move(*point_on_slider(page, name, start))
    page.mouse.down()
    page.mouse.move(*point_on_slider(page, name, share), steps=5)


def open_view(page, key):
    page.locator(f"a[data-view={key}]").click()
    expect(page.locator(f"a[data-view={key}]")).to_have_attribute("aria-current", "true")
    settle(page)
