"""An analyst's tasks on the outlook, at both widths."""

from urllib.parse import parse_qsl, urlsplit

import pytest
from playwright.sync_api import expect

from tests.chromium import LAPTOP, PHONE, open_view, settle, typed_box, visit


def press(page, name):
    page.get_by_role("button", name=name).locator("visible=true").first.click()
    settle(page)


def name_it(page, label, text):
    box = page.locator("#panel-comparison").get_by_label(label)
    box.fill(text)
    box.press("Enter")
    settle(page)


def address(page):
    return dict(parse_qsl(urlsplit(page.url).query))


@pytest.mark.parametrize("size", [LAPTOP, PHONE], ids=["laptop", "phone"])
def test_two_packages_are_built_named_and_compared(page, site, size):
    page.set_viewport_size(size)
    visit(page, f"{site}/outlook?paths=100")
    expect(page.locator(".top .headline")).to_contain_text("retirement fund runs out in 2032")
    open_view(page, "provisions")
    press(page, "Add: 12.4% above $400,000")
    press(page, "Add: Progressive indexing")
    expect(page.locator("#panel-parts")).to_contain_text("Tax on top earnings")
    open_view(page, "compare")
    name_it(page, "Its name", "<b>Top</b>")
    press(page, "Keep it, and start a second package")
    press(page, "Add: Retirement age to 69")
    open_view(page, "compare")
    name_it(page, "Name of the second", "Later")

    table = page.locator(".side-by-side")
    expect(table.locator("thead th")).to_have_text(
        ["On the central path", "Current law", "<b>Top</b>", "Later"]
    )
    low_earner = table.locator("tr", has_text="Low earner born in 1985").locator("td")
    law, top, later = (text.split()[0] for text in low_earner.all_inner_texts())
    assert later < top == law
    press(page, "Swap them")
    expect(table.locator("thead th").last).to_have_text("<b>Top</b>")
    swapped = {"top_tax": "0.124", "base.retirement_age": "69", "base.title": "Later"}
    assert swapped.items() <= address(page).items()


def test_a_package_is_edited_in_place_and_keeps_the_assumptions(page, site):
    visit(page, f"{site}/outlook?case=high&paths=100&title=Old&cola_change=-0.01&view=provisions")
    settle(page)
    press(page, "Load: Modelled on the Social Security 2100 Act")
    package = page.locator(".package")
    expect(package.locator("h2")).to_contain_text("2100 Act")
    expect(package).to_contain_text("high-cost case")
    press(page, "Remove: COLA")
    press(page, "A tax of 12.4% above $400,000")
    typed_box(page, "top_tax_from").fill("250,000")
    typed_box(page, "top_tax_from").press("Enter")
    expect(package).to_contain_text("above $250,000")
    expect(package.locator("h2")).to_have_text("Your package")
    expect(package.locator("li")).to_have_count(4)
    assert address(page).keys().isdisjoint({"title", "cola_change"})
