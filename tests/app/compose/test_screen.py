"""An instructor's way through the screen, in Chromium."""

import re
import tomllib

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

PATIENCE_MS = 120_000


@pytest.fixture
def page(browser, address):
    expect.set_options(timeout=PATIENCE_MS)
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    errors = []
    page.on("console", lambda message: message.type == "error" and errors.append(message.text))
    page.on("pageerror", lambda error: errors.append(str(error)))
    page.goto(address)
    settle(page)
    yield page
    page.close()
    assert errors == []


def settle(page):
    expect(page.locator("#form")).to_have_attribute("aria-busy", "false")


def click(page, name):
    page.get_by_role("button", name=name).click()
    settle(page)


def enter(page, label, text):
    page.get_by_label(label, exact=True).fill(text)
    page.keyboard.press("Tab")
    settle(page)


def assert_accessible(page):
    assert Axe().run(page).response["violations"] == []


def problems(exam_file):
    return tomllib.loads(exam_file.read_text())["problem"]


def test_choose_pin_reorder_and_remove(page, exam_file):
    click(page, "Add a problem")
    page.get_by_label("Search").fill("isothermal duct")
    expect(page.locator("[data-id=lumped-part]")).to_be_hidden()
    expect(page.locator("[data-id=tube-heating] img")).to_be_visible()
    assert_accessible(page)
    page.locator("[data-add=tube-heating]").click()
    page.get_by_label("Section", exact=True).select_option("circle")
    enter(page, "D inside diameter", "30 kg")
    diameter = page.get_by_label("D inside diameter")
    expect(diameter).to_have_accessible_description(re.compile("kg"))
    enter(page, "Points", "15")
    expect(page.locator("#totals")).to_contain_text("55 points")
    expect(diameter).to_have_value("30 kg")
    expect(page.locator(".page img").first).to_be_attached()
    assert_accessible(page)

    page.locator("#open2").press("Alt+ArrowUp")
    expect(page.locator("#open1")).to_be_focused()
    expect(diameter).to_have_value("30 kg")
    enter(page, "D inside diameter", "30 to 40 mm by 5")
    page.locator(".tick input").last.uncheck()
    settle(page)
    givens = {"section": "circle", "D": {"from": "30 mm", "to": "40 mm", "step": "5 mm"}}
    assert problems(exam_file)[1] == {"template": "tube-heating", "points": 15, "parts": ["a", "b"], "givens": givens}

    page.get_by_label("Unknown", exact=True).select_option("T_wall")
    settle(page)
    assert problems(exam_file)[1]["find"] == "T_wall"
    saved = exam_file.read_bytes()
    click(page, "Remove problem 1")
    assert len(problems(exam_file)) == 2
    page.keyboard.press("Enter")  # on Undo
    expect(page.locator("#totals")).to_contain_text("55 points")
    assert exam_file.read_bytes() == saved


def test_type_a_calculation_and_meet_an_edit_from_outside(page, exam_file):
    click(page, "Calculation")
    expect(page.get_by_label("Question", exact=True)).to_be_focused()
    page.keyboard.type("<b>A plate</b> has sides {{ L }}. Find its area $A$.")
    for cell in ("L", "2 or 3 m", "W", "1 m"):  # with no wait for what is being saved
        page.keyboard.press("Tab")
        page.keyboard.type(cell)
    enter(page, "Steps 1: Formula", "A = L*W")
    assert_accessible(page)
    enter(page, "Steps 1: Unit", "m^2")
    assert problems(exam_file)[2] == {
        "question": "<b>A plate</b> has sides {{ L }}. Find its area $A$.",
        "givens": {"L": ["2 m", "3 m"], "W": "1 m"},
        "step": [{"formula": "A = L*W", "unit": "m^2"}],
    }
    expect(page.locator("#open2")).to_contain_text("<b>A plate</b>")

    exam_file.write_text(exam_file.read_text().replace('"Midterm"', '"Resit"'))
    click(page, "Resit")
    enter(page, "Versions", "0")
    exam_file.write_text(exam_file.read_text().replace('"Resit"', '"Final"'))
    expect(page.locator("#outside")).to_be_visible()
    enter(page, "Versions", "2")
    assert "versions = 4" in exam_file.read_text()
    assert_accessible(page)
    click(page, "apply my changes")
    saved = tomllib.loads(exam_file.read_text())
    assert (saved["title"], saved["versions"]) == ("Final", 2)

    enter(page, "Duration", "5")
    expect(page.locator("#warnings")).to_contain_text("more than the duration")
    exam_file.write_text("title = Final\n")
    expect(page.locator("#invalid")).to_contain_text("line 1")
    expect(page.locator(".page").first).to_be_attached()
    assert_accessible(page)
