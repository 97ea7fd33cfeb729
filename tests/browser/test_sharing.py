"""Comparing two scenarios, and taking one into a memo or a course page."""

import re
from pathlib import Path
from urllib.parse import quote
from xml.etree import ElementTree

import openpyxl
import pytest
from playwright.sync_api import expect

import pensionlab
from tests.chromium import settle, type_value, visit

TITLE = '<img src=x onerror=alert(1)> & "$5 $6"'


def download(page, button):
    with page.expect_download() as started:
        button.click()
    return Path(started.value.path())


def words_in(svg):
    return " ".join("".join(ElementTree.parse(svg).getroot().itertext()).split())


def test_a_pinned_baseline_stays_while_sliders_move(page, site):
    visit(page, f"{site}/steady-state?theta=0.1&title=Lean")
    page.get_by_role("button", name="Pin as baseline").click()
    type_value(page, "theta", "50")
    expect(page).to_have_url(f"{site}/steady-state?theta=0.5&base.theta=0.1&base.title=Lean")
    expect(page.locator(".headline").first).to_contain_text("than at 10%")
    drawn = page.evaluate("document.querySelector('.plot').data.find(t => t.name === 'Lean').y")
    pinned = pensionlab.solve("steady-state", theta=0.1).series["assets"]
    assert drawn == pytest.approx(pinned, rel=1e-5)

    expect(page.locator(".plot .annotation", has_text="Lean").first).to_be_visible()
    page.get_by_role("button", name="Every result").click()
    expect(page.get_by_role("row", name="Replacement rate 10% 50%")).to_be_visible()
    expect(
        page.get_by_role("row", name=re.compile(r"Payroll tax 2.0% 10.1% \+8.1 points"))
    ).to_be_visible()
    page.get_by_role("button", name="Unpin").click()
    expect(page).to_have_url(f"{site}/steady-state?theta=0.5")


def test_a_title_travels_in_the_link_and_stays_text_in_every_download(page, site):
    visit(page, f"{site}/steady-state?theta=0.4")
    page.get_by_text("Name", exact=True).click()
    page.get_by_label("Name of this scenario").fill(TITLE)
    page.get_by_label("Name of this scenario").press("Enter")
    expect(page.locator("#main-title")).to_have_text(TITLE)
    visit(page, page.url)
    expect(page).to_have_title(f"{TITLE} · Steady state · Pension Lab")
    expect(page.locator(".citation pre")).to_contain_text(TITLE)
    expect(page.locator("main img")).to_have_count(0)

    expect(page.locator(".citation pre")).to_contain_text(f"{site}/steady-state?theta=0.4")
    svg = download(page, page.get_by_role("button", name="SVG: Wealth per person"))
    assert TITLE in words_in(svg)
    png = download(page, page.get_by_role("button", name="PNG: Wealth per person"))
    assert png.read_bytes().startswith(b"\x89PNG")

    page.get_by_text("Export", exact=True).click()
    with download(page, page.get_by_role("link", name="Excel workbook")).open("rb") as file:
        sheet = openpyxl.load_workbook(file)["Link"]
    assert (sheet["B2"].value, sheet["B3"].value[: len(site) + 23]) == (
        TITLE,
        f"{site}/steady-state?theta=0.4",
    )


def test_a_downloaded_chart_stands_alone_however_much_was_changed(page, site):
    changes = "theta=0.4&gamma=3&beta=0.99&n=0.005&retirement_age=67&mortality=japan-2030&g=0.01"
    baseline = "&".join(f"base.{each}" for each in changes.split("&")[1:])
    visit(page, f"{site}/steady-state?{changes}&{baseline}&base.title=Before&title={'Plan+' * 20}")
    card = page.locator(".chart[data-lead]")
    svg = download(page, card.get_by_role("button", name="SVG"))
    wanted = card.locator("h2, .caption").all_text_contents()
    wanted += page.locator("#main-described p").all_text_contents()
    assert wanted[-1].startswith("Baseline: Before (Risk aversion: 3")
    for text in (*wanted, "Goods", "Middle 90%", "Source: Pension Lab", "not a forecast"):
        assert text in words_in(svg)
    picture = ElementTree.parse(svg).getroot()
    assert float(picture[-1].get("y")) < float(picture.get("height"))


def test_the_table_behind_a_chart_follows_the_sliders(page, site):
    visit(page, f"{site}/steady-state")
    page.get_by_role("button", name="Table: Wealth per person").click()
    type_value(page, "theta", "60")
    first = pensionlab.solve("steady-state", theta=0.6).series["assets"][19]
    expect(page.get_by_role("row", name=re.compile("^40 "))).to_contain_text(f"{first:.5g}"[:5])
    page.get_by_role("button", name="Copy table: Wealth per person").click()
    title, head, *rows, scenario, _, source = page.evaluate("navigator.clipboard.readText()").split(
        "\n"
    )
    assert title.startswith("Wealth per person")
    assert float(rows[19].split("\t")[head.split("\t").index("Average")]) == pytest.approx(
        first, 1e-4
    )
    assert (scenario, source[:7]) == ("Scenario: Replacement rate: 60%.", "Source:")


def test_the_print_out_is_short_and_has_no_controls(page, site):
    visit(page, f"{site}/steady-state?theta=0.4", block=None)
    assert len(re.findall(rb"/Type /Page\b", page.pdf(format="A4"))) <= 3
    page.emulate_media(media="print")
    expect(page.locator("button:visible, input:visible, nav:visible")).to_have_count(0)
    expect(page.locator(".plot:visible")).to_have_count(4)
    expect(page.locator(".on-paper:visible")).to_contain_text("Replacement rate: 40%")


@pytest.mark.parametrize("sandbox", ["", 'sandbox="allow-scripts"'])
def test_the_embed_keeps_its_answer_and_view_inside_another_page(page, site, tmp_path, sandbox):
    course = tmp_path / "course.html"
    address = f"{site}/steady-state?embed=1&view=welfare&title={quote('Week 3')}"
    course.write_text(f'<iframe src="{address}" width="1000" height="700" {sandbox}></iframe>')
    page.goto(course.as_uri())
    frame = page.frame_locator("iframe")
    settle(frame)
    expect(frame.locator(".heading")).to_contain_text("Week 3")
    expect(frame.locator("nav:visible, .fold, .rail details")).to_have_count(0)
    type_value(frame, "theta", "45")
    expect(frame.locator("#main-summary")).to_contain_text("45% replacement")
    expect(frame.locator(".figures")).to_be_visible()
    expect(frame.get_by_role("link", name="Open in Pension Lab")).to_have_attribute(
        "href", "/steady-state?theta=0.45&title=Week+3&view=welfare"
    )
    expect(frame.locator("#panel-welfare .scatterlayer").first).to_be_visible()
