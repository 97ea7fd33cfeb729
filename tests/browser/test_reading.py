"""Every page can be read: by a screen reader, in the dark, on a phone and on a projector."""

import re

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from solvers.registry import MODEL_NAMES
from tests.chromium import PHONE, settle, slider, typed_box, visit

LESSON = "steady-state?theta=0&base.theta=0&lesson=crowding-out"


def serious_findings(page):
    found = Axe().run(page, options={"resultTypes": ["violations"]}).response["violations"]
    return [
        (each["id"], [node["html"][:120] for node in each["nodes"][:3]])
        for each in found
        if each["impact"] in ("serious", "critical")
    ]


@pytest.mark.parametrize("path", ["", "lessons", LESSON, "nowhere", *MODEL_NAMES])
def test_a_page_fits_a_laptop_and_a_phone_with_no_serious_finding(page, site, path):
    visit(page, f"{site}/{path}", block=None)
    if path in MODEL_NAMES:
        expect(page.locator(".rail > .control").last).to_be_in_viewport(ratio=1)
        expect(page.locator("[data-lead] .plot").first).to_be_in_viewport(ratio=0.9)
        expect(page.locator("[data-lead] .trace").first).to_be_attached()
    page.evaluate("for (const fold of document.querySelectorAll('details')) fold.open = true")
    if path in MODEL_NAMES:
        page.get_by_role("button", name="Table:").first.click()
        expect(page.locator("#method-text mjx-container").first).to_be_visible()
        expect(page.locator("#method-text")).not_to_contain_text("$$")
    assert serious_findings(page) == []

    page.get_by_role("button", name="Dark", exact=True).click()
    page.set_viewport_size(PHONE)
    expect(page.locator("html")).to_have_attribute("data-theme", "dark")
    assert serious_findings(page) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= PHONE["width"]


def test_dark_mode_reaches_the_charts_and_is_remembered(page, site):
    ink = "document.querySelector('.plot').layout.template.layout.font.color"
    visit(page, f"{site}/steady-state")
    light = page.evaluate(ink)
    page.get_by_role("button", name="Dark", exact=True).click()
    visit(page, page.url)
    expect(page.get_by_role("button", name="Dark", exact=True)).to_have_attribute(
        "aria-pressed", "true"
    )
    assert page.evaluate(ink) != light
    fill = page.evaluate("document.querySelector('.plot').data.find(t => t.fill).fillcolor")
    assert float(fill.strip(")").split(",")[-1]) > 0.2


def test_presentation_mode_has_large_type_and_thick_lines(page, site):
    sizes = """[parseFloat(getComputedStyle(document.querySelector('.headline')).fontSize),
        document.querySelector('.plot').data.at(-1).line.width]"""
    visit(page, f"{site}/steady-state")
    type_size, line = page.evaluate(sizes)
    page.get_by_role("button", name="Present").click()
    expect(page).to_have_url(f"{site}/steady-state?present=1")
    large_type, thick_line = page.evaluate(sizes)
    assert large_type > 1.25 * type_size
    assert thick_line > 2 * line


def test_a_lesson_is_taken_by_keyboard(page, site):
    visit(page, f"{site}/lessons")
    page.get_by_role("link", name="Introduce a pension").press("Enter")
    expect(typed_box(page, "theta")).to_have_value("0%")
    page.get_by_role("link", name="Lower").press("Enter")
    expect(page.locator(".lesson")).to_contain_text("You were right. Capital per adult falls")
    expect(slider(page, "theta")).to_have_value("30")
    page.keyboard.press("Tab")
    expect(page.get_by_role("link", name="Next step")).to_be_focused()
    page.keyboard.press("Enter")
    expect(page.locator(".lesson")).to_contain_text("step 2 of 4")
    assert "lesson=crowding-out&step=2" in page.url


def test_a_released_lesson_link_has_its_chart_and_figure_in_view_on_a_projector(page, site):
    link = "steady-state?base.theta=0&lesson=crowding-out&guess=down&present=1"
    visit(page, f"{site}/{link}", block=None)
    for part in (".lesson", ".cited", ".cited-chart .plot"):
        expect(page.locator(part)).to_be_in_viewport(ratio=1)
    expect(page.locator(".figures")).to_be_hidden()


def test_the_replication_report_fills_in_and_links_to_its_scenarios(page, site):
    page.goto(f"{site}/replication")
    expect(page.locator("#overall")).to_contain_text(re.compile(r"\d+ of \d+ sections"))
    settle(page)
    expect(page.locator("#overall")).to_contain_text(re.compile(r"^(\d+) of \1 sections"))
    expect(page.locator(".notice")).to_have_count(0)
    assert serious_findings(page) == []
    entry = page.locator(".contents li", has_text="Table 1. Population growth")
    expect(entry).to_contain_text("48 of 48 (48 fitted)")
    expect(page.locator(".tally tr", has_text="(1995)")).to_contain_text("of 146")
    entry.get_by_role("link").click()
    settle(page)
    section = page.locator("#iij-table-1")
    expect(section).to_be_in_viewport()
    section.locator("summary").click()
    expect(section.get_by_role("columnheader", name="VFI Toolkit")).to_be_visible()
    section.get_by_role("link").last.click()
    expect(typed_box(page, "theta")).to_have_value("100%")
