"""What a reader waits for, over what Plotly alone would take. Chromium at 1366x768, on gunicorn."""

import json
import statistics
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from benchmarks.timing import Row, ms
from layouts.document import PLOTLY_JS
from tests.chromium import LAPTOP, chromium, point_on_slider, settle, visit
from tests.servers import running_server

MOVES, VISITS = 17, 7
# With the ratio aimed at. A tax leaves the outlook's benefits as they were, so it is the quicker.
SLIDERS = {"steady-state": (["theta"], 2), "outlook": (["payroll_tax", "new_benefit_change"], 3)}
FIRST_CHART_RATIO = 1.6
# Every watch stops in the same way: after the frame that shows the charts.
HELPERS = """
    window.painted = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    window.inView = () => [...document.querySelectorAll(".plot")].filter((plot) => {
        const { top, bottom } = plot.getBoundingClientRect();
        return plot.data && top < innerHeight && bottom > 0;
    });
    window.figures = () => inView().map(({ data, layout }) => JSON.stringify({ data, layout }));
    window.firstChart = new Promise((done) => new MutationObserver((_, watcher) => {
        if (!document.querySelector(".main-svg .trace")) return;
        watcher.disconnect();
        painted().then(() => done(performance.now()));
    }).observe(document, { childList: true, subtree: true }));
"""
# From the event that commits a slider's value.
OUR_REDRAW = """(event) => {
    window.before = figures();
    window.lap = new Promise((done) => {
        let start;
        addEventListener(event, () => (start = performance.now()), { capture: true, once: true });
        const block = document.querySelector(".answer");
        new MutationObserver((_, watcher) => {
            if (!start || block.dataset.state !== "ready") return;
            watcher.disconnect();
            painted().then(() => done(performance.now() - start));
        }).observe(block, { attributeFilter: ["data-state"] });
    });
}"""
# The same charts, from the same figures to the same figures, with those already at hand.
PLOTLYS_REDRAW = """async () => {
    const plots = inView();
    const draw = (figures) => plots.forEach((plot, at) => Plotly.react(plot, figures[at]));
    const [from, to] = [before, figures()].map((each) => each.map((text) => JSON.parse(text)));
    draw(from);
    await new Promise((done) => setTimeout(done, 100));
    const start = performance.now();
    draw(to);
    await painted();
    return performance.now() - start;
}"""
BARE_PAGE = """<!DOCTYPE html><div id="plot"></div><script src="{script}"></script>
<script>Plotly.newPlot("plot", {figure})</script>"""


def measure() -> Iterator[Row]:
    with (
        tempfile.TemporaryDirectory() as folder,
        running_server(folder, PENSIONLAB_MODELS=" ".join(SLIDERS)) as server,
        chromium() as browser,
    ):
        for name, (sliders, most) in SLIDERS.items():
            page = _fresh_page(browser)
            visit(page, f"{server.url}/{name}", block=None)
            bare = Path(folder, "bare.html")
            figure = page.evaluate("figures()[0]")
            bare.write_text(BARE_PAGE.format(script=server.url + PLOTLY_JS, figure=figure))
            for slider in sliders:
                what = f"/{name}, `{slider}` to drawn charts"
                yield _row(what, "redraw", _redraws(page, slider), most)
            page.close()
            address = f"{server.url}/{name}?{sliders[0]}="
            links = (f"{address}{0.1301 + n / 1000:.4f}" for n in range(VISITS))
            visits = [
                [_first_chart(browser, url) for url in (link, bare.as_uri())] for link in links
            ]
            yield _row(f"/{name}, link to first chart", "bare page", visits, FIRST_CHART_RATIO)


def _row(what: str, peer: str, pairs: list[list[float]], most: float) -> Row:
    ours, plotlys = (statistics.median(times) / 1000 for times in zip(*pairs, strict=True))
    ratio = ours / plotlys
    beside = f"Plotly's {peer}: {ms(plotlys)}"
    return Row(what, f"{ms(ours)} ({ratio:.2f} times)", beside, f"{most:g} times", ratio <= most)


def _fresh_page(browser: Any) -> Any:
    """With nothing in the browser's cache."""
    page = browser.new_page(viewport=LAPTOP)
    page.add_init_script(HELPERS)
    return page


def _first_chart(browser: Any, url: str) -> float:
    page = _fresh_page(browser)
    page.goto(url)
    milliseconds = page.evaluate("firstChart")
    page.close()
    return milliseconds


def _redraws(page: Any, slider: str) -> list[list[float]]:
    """Ours and Plotly's in turns, each for a position that the server has not seen."""
    live = json.loads(page.locator("#page-data").text_content())["model"]["live"]

    def lap(move: int) -> list[float]:
        # A page that redraws while dragging starts as soon as the button goes down.
        page.evaluate(OUR_REDRAW, "pointerdown" if live else "pointerup")
        page.mouse.move(*point_on_slider(page, slider, 0.35 + 0.6 * (move * 5 % MOVES) / MOVES))
        page.mouse.down()
        page.wait_for_timeout(150)
        page.mouse.up()
        ours = page.evaluate("lap")
        settle(page)
        return [ours, page.evaluate(PLOTLYS_REDRAW)]

    return [lap(move) for move in range(MOVES)][1:]
