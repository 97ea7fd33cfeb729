"""Whatever stops a request, the page says so, shows nothing old, and asks again."""

import re

import pytest
from playwright.sync_api import expect

from tests.chromium import LAPTOP, settle, type_value, visit

CALLBACK = "**/_dash-update-component*"
SIGN_IN = {"status": 200, "content_type": "text/html", "body": "<h1>Sign in</h1>"}
FAULTS = {
    "refused the request (401)": lambda route: route.fulfill(status=401, body="No"),
    "refused the request (403)": lambda route: route.fulfill(status=403, body="No"),
    "too many requests": lambda route: route.fulfill(status=429, body="Slow down"),
    "Another page answered": lambda route: route.fulfill(**SIGN_IN),
    "cannot be reached": lambda route: route.abort(),
}


@pytest.fixture(scope="module")
def context(browser):
    """With a clock that can be moved on, as a sleeping tab's is."""
    with browser.new_context(viewport=LAPTOP) as own:
        own.clock.install()
        yield own


def test_a_failed_request_is_said_and_retried_and_exports_follow_the_address(page, site, faults):
    visit(page, f"{site}/steady-state")
    for rate, (words, fault) in enumerate(FAULTS.items(), 41):
        page.route(CALLBACK, fault)
        type_value(page, "theta", str(rate))
        expect(page.locator("#trouble")).to_contain_text(words)
        expect(page.locator(".plot:visible, .headline:visible")).to_have_count(0)
        expect(page.locator("a[download]").first).to_have_attribute(
            "href", f"/api/steady-state.csv?theta=0.{rate}"
        )
        page.unroute(CALLBACK)
        page.clock.fast_forward(2000)
        expect(page.locator("#main-summary")).to_contain_text(f"{rate}% replacement")
        expect(page.locator("#trouble")).to_be_empty()
    # Dash itself trips over a 401 and a sign-in page.
    faults[:] = [each for each in faults if not re.search("already read|not valid JSON", each)]


def test_a_result_fades_while_a_slow_reply_is_awaited(page, site):
    visit(page, f"{site}/steady-state")
    page.route(CALLBACK, lambda route: None, times=1)
    type_value(page, "theta", "47")
    expect(page.locator(".answer")).to_have_css("opacity", "0.3")


def test_a_tab_that_slept_through_a_request_asks_again(page, site):
    visit(page, f"{site}/steady-state")
    page.route(CALLBACK, lambda route: None, times=1)
    with page.expect_request(CALLBACK):
        type_value(page, "theta", "47")
    page.clock.fast_forward("11:00")
    expect(page.locator("#main-summary")).to_contain_text("47% replacement")


def test_heavy_work_shows_progress_outlasts_a_sleep_and_can_be_cancelled(page, site):
    page.goto(f"{site}/retirement?grid=paper&gamma=3.9")
    status = page.locator(".status[data-block=main]")
    expect(status.get_by_role("progressbar")).to_be_visible()
    assert page.request.get(f"{site}/api/steady-state?theta=0.77").ok
    page.clock.fast_forward("11:00")
    with page.expect_response(lambda r: "main-request" in (r.request.post_data or "")) as answered:
        pass
    assert answered.value.json()["response"]["main-reply"]["data"]["state"] == "working"
    status.get_by_role("button", name="Cancel").click()
    expect(status).to_contain_text("Cancelled.")
    expect(status.get_by_role("button", name="Run again")).to_be_visible()


@pytest.mark.parametrize("part", ["**/_dash-layout", "**/plotly.*"])
def test_a_page_whose_own_parts_were_refused_recovers(page, site, part):
    page.route(part, lambda route: route.fulfill(status=429), times=1)
    page.goto(f"{site}/steady-state")
    type_value(page, "theta", "48")
    for _ in range(2):
        page.clock.fast_forward(16_000)
    expect(page.locator("#main-summary")).to_contain_text("48% replacement")
    settle(page, "main")
    expect(page.locator(".plot .trace").first).to_be_attached()
