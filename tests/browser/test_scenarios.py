"""Sliders, links and history: the address, the controls and the charts always agree."""

import json
import re

import pytest
from playwright.sync_api import expect

import pensionlab
from tests.chromium import (
    control,
    open_view,
    press_slider,
    settle,
    slider,
    type_value,
    typed_box,
    visit,
)

BLOCK = re.compile(r'"block":"(\w+)"')
FIRST_CHART = "document.getElementById('main-chart-assets')"


@pytest.fixture
def solves(page):
    """The query of each request for the main result."""
    asked = []

    def note(request):
        if '"main-reply.data"' in (request.post_data or ""):
            asked.append(request.post_data_json["inputs"][0]["value"]["query"])

    page.on("request", note)
    return asked


def expect_steady_state(page, **parameters):
    """The headline and the drawn line are those of this scenario."""
    result = pensionlab.solve("steady-state", **parameters)
    expect(page.locator("#main-summary")).to_contain_text(f"{result.summary['capital']:.3f}")
    settle(page, "main")
    drawn = page.evaluate(f"{FIRST_CHART}.data.find(trace => trace.name === 'Average').y")
    assert drawn == pytest.approx(result.series["assets"], rel=1e-5)


def test_a_deep_link_sets_the_controls_and_needs_no_second_request(page, site, solves):
    visit(page, f"{site}/steady-state?theta=0.4321&illness=severe")
    expect(typed_box(page, "theta")).to_have_value("43.21%")
    expect(control(page, "illness").locator("select")).to_have_value("severe")
    expect_steady_state(page, theta=0.4321, illness="severe")
    assert solves == []


def test_keys_typing_back_and_forward_each_solve_once(page, site, solves):
    visit(page, f"{site}/steady-state")
    slider(page, "theta").press("ArrowRight")
    expect_steady_state(page, theta=0.31)
    type_value(page, "gamma", "3,5")
    expect_steady_state(page, theta=0.31, gamma=3.5)
    assert page.url == f"{site}/steady-state?theta=0.31&gamma=3.5"
    page.go_back()
    expect_steady_state(page, theta=0.31)
    expect(slider(page, "gamma")).to_have_value("2")
    page.go_forward()
    expect_steady_state(page, theta=0.31, gamma=3.5)
    page.get_by_role("button", name="Reset", exact=True).click()
    expect_steady_state(page)
    expect(typed_box(page, "theta")).to_have_value("30%")
    both = "theta=0.31&gamma=3.5"
    assert solves == ["theta=0.31", both, "theta=0.31", both, ""]


def test_dragging_redraws_and_only_the_release_enters_the_history(page, site):
    visit(page, f"{site}/steady-state")
    entries, axis = page.evaluate(f"[history.length, {FIRST_CHART}.layout.yaxis.range]")
    press_slider(page, "theta", 0.5)
    expect_steady_state(page, theta=0.5)
    assert page.url == f"{site}/steady-state"
    page.mouse.up()
    expect(page).to_have_url(f"{site}/steady-state?theta=0.5")
    assert page.evaluate(f"[history.length, {FIRST_CHART}.layout.yaxis.range]") == [
        entries + 1,
        axis,
    ]


def test_a_slower_page_solves_once_on_release_and_back_crosses_pages(page, site, solves):
    visit(page, f"{site}/steady-state?theta=0.4")
    page.get_by_label("Pages").get_by_role("link", name="Trust fund").click()
    expect(page.locator("h1")).to_contain_text("Trust fund")
    settle(page, "main")
    before = page.locator("#main-summary").inner_text()
    press_slider(page, "tax_scale", 0.5)
    page.mouse.up()
    expect(page.locator("#main-summary")).not_to_have_text(before, use_inner_text=True)
    assert solves == [page.url.partition("?")[2]]
    page.go_back()
    page.go_back()
    expect_steady_state(page, theta=0.4)


def test_a_bad_link_keeps_its_good_parts_and_says_what_was_wrong(page, site):
    visit(page, f"{site}/steady-state?theta=7&Gamma=3.&<b>x</b>=1")
    notice = page.locator("#main-notices")
    expect(notice).to_contain_text("theta must be a number from 0 to 1")
    expect(notice).to_contain_text("<b>x</b")
    expect_steady_state(page, gamma=3)
    type_value(page, "theta", "40")
    expect(page).to_have_url(f"{site}/steady-state?theta=0.4&gamma=3")
    expect(notice).to_be_empty()


def test_a_typed_value_out_of_range_is_refused_and_nothing_is_lost(page, site):
    visit(page, f"{site}/steady-state?theta=0.4")
    type_value(page, "theta", "140")
    expect(control(page, "theta")).to_contain_text("Enter a number from 0% to 100%.")
    assert page.url == f"{site}/steady-state?theta=0.4"


def test_no_equilibrium_replaces_the_charts(page, site):
    visit(page, f"{site}/transition")
    type_value(page, "fixrate", "90")
    expect(page.locator("#main-notices")).to_contain_text("No equilibrium")
    expect(page.locator(".plot:visible")).to_have_count(0)
    page.go_back()
    expect(page.locator(".plot").first).to_be_visible()


def test_a_preset_sets_the_link_that_is_copied(page, site):
    visit(page, f"{site}/steady-state")
    page.get_by_label("Preset").select_option(label="No Social Security")
    expect_steady_state(page, theta=0)
    page.get_by_role("button", name="Copy link").click()
    expect(page.locator("#toast")).to_have_text("Link copied.")
    assert page.evaluate("navigator.clipboard.readText()") == f"{site}/steady-state?theta=0"


def test_the_setting_that_closes_the_gap_can_be_used(page, site):
    visit(page, f"{site}/outlook?close_on=chance")
    control(page, "close_on").get_by_role("button", name="Reset").click()
    settle(page)
    page.get_by_role("button", name="Use this setting").click()
    expect(page).to_have_url(re.compile(r"payroll_tax=0\.16"))
    expect(page.locator("#main-summary")).to_contain_text("closes 100")
    expect(typed_box(page, "payroll_tax")).to_have_value(re.compile(r"16\.\d+%"))
    type_value(page, "close_probability", "90")
    expect(page.locator("#closing-summary")).to_contain_text("solvent on 90% of paths")


def test_a_slow_reply_never_overwrites_a_newer_one(page, site):
    visit(page, f"{site}/steady-state")
    held = []

    def hold_one(route):
        slow = json.dumps("theta=0.9") in route.request.post_data
        held.append(route) if slow else route.continue_()

    page.route("**/_dash-update-component*", hold_one)
    with page.expect_request(lambda request: "theta=0.9" in (request.post_data or "")):
        type_value(page, "theta", "90")
    page.evaluate(
        """window.seen = [];
        const box = document.getElementById("main-summary");
        new MutationObserver(() => seen.push(box.textContent)).observe(box, {childList: true})"""
    )
    type_value(page, "theta", "10")
    expect(page).to_have_url(f"{site}/steady-state?theta=0.1")
    held[0].continue_()
    expect_steady_state(page, theta=0.1)
    assert [text[:10] for text in page.evaluate("seen")] == ["With a 10%"]


def test_a_view_is_part_of_the_link_and_only_the_open_one_is_solved(page, site):
    blocks = []
    page.on("request", lambda request: blocks.extend(BLOCK.findall(request.post_data or "")))
    visit(page, f"{site}/steady-state?title=Mine", block=None)
    open_view(page, "sweep")
    expect(page.locator("#sweep-chart-sweep .trace").first).to_be_attached()
    expect(page.locator("#main-chart-assets")).to_be_hidden()
    page.get_by_label("Preset").select_option(label="Retire at 70")
    expect(page).to_have_url(f"{site}/steady-state?retirement_age=70&view=sweep")
    settle(page)
    page.go_back()
    page.go_back()
    expect_steady_state(page)
    assert set(blocks) == {"main", "sweep"}


def test_a_life_table_is_found_by_searching(page, site):
    visit(page, f"{site}/steady-state")
    tables = control(page, "mortality")
    expect(tables.locator("optgroup").nth(1)).to_have_attribute(
        "label", re.compile("United States")
    )
    tables.get_by_role("searchbox").fill("jap 2030")
    tables.get_by_role("searchbox").press("Enter")
    expect_steady_state(page, mortality="japan-2030")
    expect(tables.get_by_role("combobox")).to_have_value("japan-2030")


def test_a_provision_is_added_edited_and_removed_and_the_controls_follow(page, site):
    visit(page, f"{site}/outlook")
    page.get_by_role("button", name="Add a provision").click()
    add = page.locator(".catalogue tr", has_text="Payroll tax to 13.4%").get_by_role("button")
    add.click()
    item = page.locator("#main-package li", has_text="13.4%")
    expect(item).to_be_in_viewport()
    settle(page)
    expect(add).to_be_focused()
    boxes = page.locator(".control[data-name=payroll_tax] .typed")
    assert [box.input_value() for box in boxes.all()] == ["13.4%", "13.4%"]
    expect(typed_box(page, "payroll_tax_start")).to_have_value("2028")

    item.locator("[data-action=edit]").click()
    own = page.locator(".rail details details [data-name=payroll_tax]").get_by_role("slider")
    expect(own).to_be_focused()
    expect(own).to_be_in_viewport(ratio=1)
    page.keyboard.press("End")
    expect(item).to_have_count(0)
    page.locator("#main-package li [data-action=use]").click()
    expect(page).to_have_url(f"{site}/outlook?view=provisions")
    expect(typed_box(page, "payroll_tax")).to_have_value("12.4%")
    expect(typed_box(page, "payroll_tax_start")).to_have_value("2027")
