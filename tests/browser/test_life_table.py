from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from reader.files import MAX_BYTES
from tests.chromium import control, settle, visit
from tests.life_tables.samples import MEN, WOMEN, plain, text


def open_dialog(page, url):
    visit(page, url)
    page.get_by_role("button", name="Bring a life table").click()
    return page.get_by_role("dialog")


def test_a_file_is_asked_about_shown_and_used(page, site, tmp_path):
    file = tmp_path / "table.csv"
    rows = [["Age", "Men", "Women"], *([x, MEN.q[x], WOMEN.q[x]] for x in range(101))]
    file.write_text(text([["Probability of dying, 2015"], *rows]))
    dialog = open_dialog(page, f"{site}/steady-state?theta=0.4")
    dialog.get_by_label("Choose a file").set_input_files(file)
    dialog.get_by_role("combobox", name="Which sex?").select_option(label="Women")

    expect(dialog.get_by_role("status")).to_contain_text(f"{WOMEN.e[65]:.2f} years")
    expect(dialog.locator("figure")).to_contain_text("Filled in")
    findings = Axe().run(page, context=".life-table").response["violations"]
    assert [each["id"] for each in findings if each["impact"] in ("serious", "critical")] == []

    dialog.get_by_role("button", name="Use this table").click()
    page.wait_for_url("**mortality=table1-*")
    assert "theta=0.4" in page.url
    page.reload()
    settle(page, "main")
    chosen = control(page, "mortality").locator("option:checked")
    expect(chosen).to_have_text("Uploaded table (women, 2015)")


def test_a_refusal_keeps_the_scenario_and_a_large_file_is_never_sent(page, site, tmp_path):
    url = f"{site}/steady-state?mortality=us-2000"
    dialog, sent = open_dialog(page, url), []
    page.on("request", lambda request: "api/life-table" in request.url and sent.append(request))
    dialog.get_by_text("Or paste columns").click()
    dialog.get_by_label("Ages and their figures").fill(text(plain()[1:], "\t"))
    dialog.get_by_role("button", name="Read these columns").click()
    expect(dialog.get_by_role("status")).to_contain_text(f"{MEN.e[65]:.2f} years")

    large = tmp_path / "large.csv"
    large.write_bytes(bytes(MAX_BYTES + 1))
    dialog.get_by_label("Choose a file").set_input_files(large)
    expect(dialog.get_by_role("status")).to_contain_text("over 20 MB")
    expect(dialog.get_by_role("button", name="Use this table")).to_be_hidden()
    assert (len(sent), page.url) == (1, url)
