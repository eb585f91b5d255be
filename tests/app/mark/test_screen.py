"""The Mark screen, by keyboard in Chromium."""

import subprocess
import sys

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

import heatexam
from tests.marking_support import csv_rows

expect.set_options(timeout=60_000)


@pytest.fixture
def page(browser):
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    faults = []
    page.on("pageerror", lambda error: faults.append(str(error)))
    # The browser logs every refusal, and some are provoked here.
    page.on("console", lambda message: "Failed to load resource" in message.text or faults.append(message.text))
    yield page
    page.close()
    assert faults == []


def keys(page, text):
    """All at once, far faster than the server answers."""
    page.keyboard.type(text)
    page.wait_for_selector("body:not([data-busy])")


def violations(page):
    found = Axe().run(page).response["violations"]
    return [(violation["id"], node["html"]) for violation in found for node in violation["nodes"]]


def cells(out, row):
    return list(csv_rows((out / "responses.csv").read_bytes())[row].values())


def test_a_class_is_marked_from_the_first_key_to_the_upload_file(page, address, out):
    page.goto(f"{address}mark/")
    keys(page, "0.1\n\n800\n")
    expect(page.locator("tr[data-answer=R]")).to_contain_text("slip doubled the thickness")
    expect(page.locator("tr[data-answer=q]")).to_contain_text("follow-through")
    assert violations(page) == []
    keys(page, "n59.99\n")
    assert violations(page) == []
    keys(page, "a\nx/nune")
    assert violations(page) == []
    keys(page, "\n-12\nx\n\n\n1.5\n\n")
    assert cells(out, 0)[3:10] == ["0.1", "80", "800", "not large", "59.99", "3", "-"]
    assert cells(out, 1)[3:10] == ["-12", "-", "1600", "large", "60", "1.5", "160"]
    expect(page.locator("h1")).to_have_text("Bo <b>Chen</b>")

    page.keyboard.press("ArrowLeft")
    keys(page, "=\n=")  # Enter passes over the blank
    assert cells(out, 1)[3:6] == ["0.05", "-", "1600"]
    page.goto(f"{address}mark/finish")
    expect(page.locator(".unfinished")).to_contain_text("Not fully marked: Ada Lovelace, José Núñez.")
    assert not page.locator("form").evaluate("form => form.checkValidity()")

    page.goto(f"{address}mark/")
    keys(page, "!]\nabcd\n")
    expect(page.locator("#ended")).to_be_visible()
    page.keyboard.press("]")
    page.get_by_label("Follow-through").fill("50")
    page.get_by_label("Write feedback").check()
    page.get_by_label("Drop").press("Enter")
    expect(page.locator(".outcome")).to_contain_text("2 scripts with a total")
    assert violations(page) == []
    with page.expect_download() as download:
        page.get_by_text("Save upload.csv").click()
    uploaded = {row["id"]: float(row["Quiz"]) for row in csv_rows(download.value.path().read_bytes())}
    assert uploaded["102"] == 2 + 0 + 4 + 1 + 2 + 1.5 + 2 + 0
    assert (
        uploaded == heatexam.mark(out, out / "responses.csv", follow_through=0.5, output=out / "again", jobs=1).totals
    )
    report = page.request.get(page.get_by_text("Open the report").evaluate("link => link.href"))
    assert report.body().startswith(b"%PDF")


def test_entries_wait_on_screen_while_the_sheet_is_open_elsewhere(page, address, out):
    page.goto(f"{address}mark/")
    lock = out / ".~lock.responses.csv#"
    lock.touch()
    page.keyboard.type("0.07\n81\n")
    expect(page.locator("#stuck")).to_contain_text("open in a spreadsheet")
    page.keyboard.type("x")
    expect(page.locator("#waiting")).to_contain_text("8 1 ↵ x")
    expect(page.locator(".current input")).to_have_value("0.07")
    assert violations(page) == []
    lock.unlink()
    page.keyboard.press("Control+Enter")
    keys(page, "")
    assert cells(out, 0)[3:7] == ["0.07", "81", "-", ""]


def test_a_click_saves_what_was_typed_and_a_cell_changed_elsewhere_is_asked_about(page, address, out):
    page.goto(f"{address}mark/")
    keys(page, "0.07")
    page.locator("tr[data-answer=why] input").click()
    page.get_by_text("The flux and").click()
    expect(page.locator(".current input")).to_have_value("3")
    sheet = out / "responses.csv"
    sheet.write_bytes(sheet.read_bytes().replace(b"0.07,,,,,", b"0.07,,,,,1"))
    page.get_by_text("Problem 2").click()
    expect(page.locator("#stuck")).to_contain_text("now has '1' for why")
    assert cells(out, 0)[3:9] == ["0.07", "", "", "", "", "1"]
    page.get_by_role("button", name="Try again").click()
    expect(page.locator(".question")).to_contain_text("Which are modes")
    assert cells(out, 0)[8] == "3"
    assert violations(page) == []


def test_lettered_scripts_are_added_as_they_come(page, lettered, address):
    page.goto(f"{address}mark/")
    keys(page, "0041\nKim Lee\nz\n")
    expect(page.locator("#labeller")).to_contain_text("No paper has the version 'z'")
    assert violations(page) == []
    page.keyboard.press("Backspace")
    keys(page, "b\n")
    page.keyboard.press("Shift+Enter")
    keys(page, "/004\nAl\na\n")
    page.keyboard.press("Shift+X")
    keys(page, "")
    assert cells(lettered, 2)[:5] == ["0041", "Kim Lee", "B", "0.05", "80"]
    assert cells(lettered, 3)[:5] == ["004", "Al", "A", "-", "-"]


def test_a_killed_app_has_lost_nothing_and_resumes_there(page, exam_file, address, out):
    command = [sys.executable, "-m", "heatexam", "app", exam_file, "--no-browser"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as app:
        try:
            page.goto(f"{app.stdout.readline().split()[1]}mark/")
            keys(page, "/103\n\n\nxxx\n")
        finally:
            app.kill()
    assert heatexam.mark(out, out / "responses.csv", jobs=1).totals == {"103": 2 + 1 + 3}
    page.goto(f"{address}mark/")
    expect(page.locator("h1")).to_contain_text("Chen")
    expect(page.locator("tr[data-answer=E] input")).to_be_focused()


def test_a_builds_python_is_shown_before_it_runs(page, address, tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_STATE_HOME", str(tmp_path / "another-person"))
    page.goto(f"{address}mark/")
    expect(page.locator("pre")).to_contain_text("doubled the thickness")
    page.get_by_role("button", name="Run this code").click()
    expect(page.locator("h1")).to_have_text("Ada Lovelace")
