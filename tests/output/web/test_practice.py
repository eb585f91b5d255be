"""The practice page, opened from a file in Chromium."""

import tomllib

import pytest
from PIL import Image
from playwright.sync_api import expect

from heatexam import catalogue
from heatexam.commands.practice import practice
from heatexam.generator.problem.compose import compose
from heatexam.generator.problem.sampling import lone_sampler
from heatexam.notation.mix_ups import mix_ups
from heatexam.notation.units import read_unit
from heatexam.output.web.practice import practice_html
from heatexam.paper import Heading, Paper
from tests.choice_support import write_exam
from tests.practice_support import pdf_pages, wall_template, walls_in
from tests.support import opened, papers_of

DRAWING = '<svg width="40" height="20"><rect width="30" height="10"/></svg>'


@pytest.fixture
def page(browser):
    """A phone's screen. Any error, or any request but for the file itself, fails the test."""
    faults = []
    with browser.new_context(viewport={"width": 320, "height": 640}) as context:
        page = context.new_page()
        page.on("pageerror", faults.append)
        page.on("console", lambda message: faults.append(message.text))
        page.on("request", lambda r: r.is_navigation_request() or r.url.startswith("data:") or faults.append(r.url))
        yield page
    assert faults == []


@pytest.fixture(scope="module")
def walls(tmp_path_factory):
    folder = tmp_path_factory.mktemp("walls")
    Image.effect_noise((40, 20), 50).save(folder / "wall.png")
    practice(folder, [wall_template(folder, figure="wall.png")], count=2, seed=1)
    return folder / "practice.html"


def first_problem(page, file):
    page.goto(file.as_uri())
    return page.locator("#problem-1")


def wall_on(problem):
    return walls_in(problem.locator(".statement").text_content())[0]


def conductance(problem):
    L, k = wall_on(problem)
    return 1000 * k / L


def answer(problem, text):
    box = problem.get_by_role("textbox", name="U in W/(m²·K)")
    box.fill(str(text))
    box.press("Enter")
    return problem.get_by_role("status").first


def test_a_typed_answer_is_right_or_a_named_slip_or_not_yet(page, walls):
    problem = first_problem(page, walls)
    assert wall_on(problem) == walls_in(pdf_pages(walls.with_name("practice.pdf"))[0])[0]
    U = conductance(problem)
    expect(answer(problem, 1.015 * U)).to_contain_text("Right.")
    expect(answer(problem, 1.03 * U)).to_contain_text("Not yet.")
    expect(answer(problem, 2 * U)).to_contain_text("if you used half the thickness.")
    expect(answer(problem, f"{U} kW/m2K")).to_have_text("Not checked. Give the answer in W/(m²·K).")
    problem.get_by_role("textbox").press("Backspace")
    expect(problem.get_by_role("status").first).to_be_empty()
    problem.get_by_role("textbox").fill(str(U))
    problem.get_by_role("button", name="Check U").click()
    expect(problem.get_by_role("status").first).to_contain_text("Right.")


def test_a_problem_is_solved_by_keyboard_and_stays_solved_until_cleared(page, walls):
    problem = first_problem(page, walls)
    answer(problem, conductance(problem))
    for key in ("Tab", "Tab", "ArrowDown", "Enter"):
        page.keyboard.press(key)
    expect(problem.get_by_role("status").nth(1)).to_contain_text("Not yet.")
    for key in ("ArrowUp", "Enter", "Tab", "Tab", "Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    expect(problem.locator("li:focus")).to_have_text("Heat has further to go.")
    expect(page.locator("#tally")).to_have_text("0 of 2 solved")
    for key in ("Shift+Tab", "Space"):
        page.keyboard.press(key)
    page.reload()
    expect(page.locator("#tally")).to_have_text("1 of 2 solved")
    expect(page.get_by_role("link", name="solved")).to_have_attribute("href", "#problem-1")
    expect(problem.get_by_role("radio", name="yes")).to_be_checked()
    page.on("dialog", lambda dialog: dialog.accept())
    page.get_by_role("button", name="Clear my progress").click()
    expect(problem.get_by_role("textbox")).to_have_value("")
    page.reload()
    expect(page.locator("#tally")).to_have_text("0 of 2 solved")


def test_hints_open_one_at_a_time(page, walls):
    part = first_problem(page, walls).locator(".part").last
    shown = part.get_by_role("listitem")
    expect(shown).to_have_count(0)
    part.get_by_role("button", name="Hint: step 1 of 2").click()
    page.reload()
    expect(shown).to_have_text(["Think of the path."])
    part.get_by_role("button", name="Hint: step 2 of 2, with an answer").click()
    expect(shown).to_have_count(2)
    part.get_by_role("button", name="Hide steps").click()
    expect(shown).to_have_count(0)


def test_new_numbers_have_their_own_answers_and_share_the_image(page, walls):
    problem = first_problem(page, walls)
    seen = []
    for variant in (2, 3, 4, 5, 1):
        seen.append(wall_on(problem))
        before = conductance(problem)
        expect(answer(problem, before)).to_contain_text("Right.")
        problem.get_by_role("button", name="New numbers").click()
        expect(problem.locator(".which")).to_contain_text(f"Variant {variant} of 5")
        if variant == 3:
            page.reload()
            expect(problem.locator(".which")).to_contain_text("Variant 3 of 5")
        expect(problem.get_by_role("textbox")).to_have_value("" if variant > 1 else str(conductance(problem)))
        expect(answer(problem, before)).not_to_contain_text("Right.")
        image = problem.get_by_role("img", name=f'A "wall" of L = {wall_on(problem)[0]} mm.')
        expect(image).to_have_js_property("naturalWidth", 40)
    assert len(set(seen)) == 5


def test_another_set_at_the_same_address_starts_afresh(page, tmp_path):
    (tmp_path / "wall.svg").write_text(DRAWING, encoding="utf-8")
    wall = wall_template(tmp_path, figure="wall.svg")
    for seed, typed in ((1, ""), (2, ""), (1, "1")):
        problem = first_problem(page, practice(tmp_path, [wall], count=1, seed=seed).files[2])
        expect(problem.get_by_role("textbox")).to_have_value(typed)
        answer(problem, seed)
    expect(problem.get_by_role("img")).to_have_js_property("naturalWidth", 40)
    expect(problem.get_by_role("heading")).to_contain_text("A wall <b> & its heat")
    expect(problem.locator(".statement")).to_contain_text("</script><b>Plain</b> text.")


@pytest.mark.parametrize(
    ("fault", "is_reported"),
    [
        (
            "Object.defineProperty(window, 'localStorage', {get() { throw new DOMException('', 'SecurityError') }})",
            True,
        ),
        ("Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError') }", True),
        ("Storage.prototype.getItem = () => '{not json'", False),
        ("""Storage.prototype.getItem = () => '{"variant": 99, "work": 7}'""", False),
    ],
)
def test_the_page_works_when_storage_does_not(page, walls, fault, is_reported):
    page.add_init_script(fault)
    problem = first_problem(page, walls)
    expect(answer(problem, conductance(problem))).to_contain_text("Right.")
    assert page.get_by_text("does not let the page save").is_visible() == is_reported


READINGS = {
    (1200, "W"): {
        "right": [
            *("1200", " +1200. ", "1.2e3", "1,2E+3", "1.2x10^3", "1.2 × 10³ W", "1.2*10**3", "12000·10^(-1)"),
            *("1,200", "1 200", "1.200,5", "1,200.5", "1200W", "1200 watts", "q_1 = 1200 W", "≈1200", "１２００"),
        ],
        "unit": ["1200 kW", "1200 mW", "1200 W/m", "1200 Btu/h", "1.2 kW", "1200k", "1200 %", "1200 W W"],
        "unreadable": ["W", "1200 1300", "1.2.3", "1200/0", "1e999", "12,0,0", "1200-"],
        "scale": ["1.2"],
        "sign": ["-1200"],
        "wrong": ["1250", "0"],
        "empty": [" "],
    },
    (-0.001, ""): {"right": ["−0.001", "–,001", "-1e−3", "-10^-3", "- 1×10⁻³"], "unit": ["-0.001 %", "-0.001 m"]},
    (25, "W/(m^2*K)"): {
        "right": ["25 W/(m²·K)", "25 W/m2K", "25 w/m^2/k", "25 W m-2 K-1", "25 W/m²°C", "25 W/m2-K"],
        "unit": ["25 W/mK", "25 W/m2", "25 kW/m2K", "25 W/cm2K", "25 W/mmK", "25 W/m2°F", "25 W m2 K"],
    },
    (85, "degC"): {
        "right": ["85 °C", "85C", "85 ℃", "85 deg C", "85,0 degrees Celsius", "85°", "85 deg. C", "85 DegC"],
        "unit": ["85 K", "85 °F", "85 °K"],
        "thermometer": ["358.15"],
    },
    (4.5, "min"): {
        "right": ["4 1/2", "4½ min", "9/2", "4.5.", "4.5 minutes."],
        "unit": ["4 min 30 s", "270000 ms", "4.5 MIN"],
        "unreadable": ["4'30\"", "4-1/2", "4:30"],
        "time": ["270", "0.075"],
    },
    (40, "K"): {"right": ["40 K", "40 °C"], "unit": ["40 F", "40 K/m"]},
    (3, "m^2"): {"right": ["3 m2"], "unit": ["3 mm", "3 mm2", "3 m"]},
    (12, "1/m"): {"right": ["12 1/m", "12/m", "12 m⁻¹"], "unit": ["12 m", "12 1/mm"]},
}


def test_typed_numbers_are_read_forgivingly_and_units_strictly(page, walls):
    page.goto(walls.as_uri())
    for (value, unit), cases in READINGS.items():
        accepted = sorted((0.98 * value, 1.02 * value))
        rule = {
            "range": accepted,
            "slips": [],
            "mixUps": [(each.kind, each.factor, each.offset) for each in mix_ups(unit, is_temperature=unit == "degC")],
            "factors": read_unit(unit).factors,
            "isTemperature": unit == "degC",
        }
        expected = {text: outcome for outcome, texts in cases.items() for text in texts}
        found = page.evaluate("([texts, rule]) => texts.map(t => judge(t, rule).outcome)", [list(expected), rule])
        assert dict(zip(expected, found, strict=True)) == expected


def test_every_template_fits_a_phone_and_accepts_its_own_answers(page, tmp_path):
    problems = tuple(compose(t, lone_sampler(t, {}, "page").standard()) for t in catalogue.built_in())
    html = practice_html(Paper(Heading("W" * 120), "A", problems), [[problem] for problem in problems], "all")
    (tmp_path / "all.html").write_text(html, encoding="utf-8")
    page.goto((tmp_path / "all.html").as_uri())
    answers = [answer for problem in problems for answer in problem.answers if answer.kind == "number"]
    typed = [[f"{a.value} {a.unit}", *(str(slip.value) for slip in a.slips)] for a in answers]
    outcomes = page.evaluate(
        """typed => all("[data-rule]").map((field, i) => {
            const rule = JSON.parse(field.dataset.rule), shown = field.querySelector(".key").content.textContent;
            return [shown.replace(/(?<=×10)(?=−?\\d)/, "^"), ...typed[i]].map(text => judge(text, rule).outcome);
        })""",
        typed,
    )
    assert outcomes == [["right", "right", *["slip"] * len(a.slips)] for a in answers]

    page.evaluate(
        "async () => { all('li').forEach(step => step.hidden = false); fit(document); await document.fonts.ready }"
    )
    assert page.evaluate("document.documentElement.scrollWidth") == 320
    assert page.evaluate("[...document.fonts].map(font => font.status)") == ["loaded"] * 4
    assert page.evaluate("all('svg').every(figure => figure.ariaLabel.length > 10)")
    # A bracket round a fraction has grown, which takes the embedded font's MATH table.
    heights = page.evaluate(
        """all("math[displaystyle] > mrow > mo:first-child:not([stretchy]):has(~ mfrac)").map(bracket =>
            [bracket, bracket.parentNode.querySelector("mfrac")].map(e => e.getBoundingClientRect().height))"""
    )
    assert heights
    assert all(bracket > 0.8 * fraction for bracket, fraction in heights)


def test_choices_are_made_by_keyboard_and_a_wrong_one_is_told_why(page, tmp_path):
    (paper,) = papers_of(opened(*tomllib.loads(write_exam(tmp_path).read_text())["problem"], folder=tmp_path))
    file = tmp_path / "practice.html"
    file.write_text(practice_html(paper, [[problem] for problem in paper.problems], "set"), encoding="utf-8")
    page.goto(file.as_uri())

    def choose(number, role, name):
        problem = page.locator(f"#problem-{number}")
        problem.get_by_role(role, name=name).press("Space")
        expect(problem.get_by_role("status")).to_be_empty()
        page.keyboard.press("Enter")
        return problem.get_by_role("status")

    expect(choose(1, "radio", "Nusselt")).to_contain_text("It has the fluid")
    expect(choose(1, "radio", "Biot")).to_contain_text("Right.")
    expect(choose(2, "checkbox", "Emissivity")).to_contain_text("more applies")
    expect(choose(2, "checkbox", "Diffusivity")).to_contain_text("an area over a time")
    expect(choose(3, "radio", "A level line")).to_contain_text("Right.")
    page.reload()
    expect(page.locator("#problem-2 :checked")).to_have_count(2)
    assert page.evaluate("document.documentElement.scrollWidth") <= 320
