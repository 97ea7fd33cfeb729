"""At 390 px, with a finger."""

import pytest
from playwright.sync_api import expect

from tests.chromium import PHONE, point_on_slider, settle, slider, typed_box, visit

REFORM = "outlook?payroll_tax=0.14"


@pytest.fixture(scope="module")
def context(browser):
    with browser.new_context(viewport=PHONE, has_touch=True, is_mobile=True) as phone:
        yield phone


def swipe(page, start, across, down):
    """Real touch events, so that the browser itself decides whether to scroll."""
    screen, steps = page.context.new_cdp_session(page), 8
    for step in range(steps + 1):
        point = {"x": start[0] + across * step / steps, "y": start[1] + down * step / steps}
        kind = "touchMove" if step else "touchStart"
        screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": [point]})
    page.wait_for_timeout(150)  # a finger that has stopped starts no fling
    screen.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def test_the_reform_the_answer_and_the_first_chart_are_on_the_first_screen(page, site):
    visit(page, f"{site}/{REFORM}")
    expect(page.locator("#main-settings")).to_contain_text("14%")
    for part in ("#main-settings", "#main-summary", "[data-lead] .plot"):
        expect(page.locator(part).first).to_be_in_viewport(ratio=1)


def test_a_vertical_swipe_on_a_slider_scrolls_and_a_sideways_one_sets_it(page, site):
    visit(page, f"{site}/{REFORM}")
    page.get_by_role("button", name="Change the settings").tap()
    rail, answer = page.locator(".rail"), page.locator(".echo").inner_text()
    for share, drift in ((0.9, 0), (0.3, 0), (0.6, 40)):
        slider(page, "payroll_tax").evaluate("each => each.scrollIntoView({block: 'center'})")
        scrolled = rail.evaluate("each => each.scrollTop")
        swipe(page, point_on_slider(page, "payroll_tax", share), drift, -90)
        assert rail.evaluate("each => each.scrollTop") > scrolled
        expect(typed_box(page, "payroll_tax")).to_have_value("14%")
        assert page.url == f"{site}/{REFORM}"

    slider(page, "payroll_tax").evaluate("each => each.scrollIntoView({block: 'center'})")
    swipe(page, point_on_slider(page, "payroll_tax", 0.3), 120, 6)
    expect(page.locator(".echo")).not_to_have_text(answer)
    settle(page, "main")
    assert page.url != f"{site}/{REFORM}"
    expect(page.locator(".echo")).to_have_text(page.locator("#main-summary .headline").inner_text())


def test_starting_a_second_package_lands_on_the_catalogue(page, site):
    visit(page, f"{site}/{REFORM}&view=compare", block=None)
    page.get_by_role("button", name="Keep it, and start a second package").tap()
    expect(page.locator(".catalogue")).to_be_visible()
    settle(page)
    expect(page.locator(".catalogue button").first).to_be_in_viewport()
    expect(page.locator(".views")).to_be_in_viewport()
