"""Where help goes under each `formulas`, for built-in problems and for users' own."""

import pytest

from heatexam.catalogue import built_in
from heatexam.commands.export import export
from heatexam.generator.exam import formula_sheet
from heatexam.generator.exam.formula_sheet import OTHER_HELP, sheet_for
from heatexam.generator.problem.compose import compose
from heatexam.generator.problem.sampling import survey
from heatexam.generator.problem.terms import Terms
from tests.support import opened, papers_of, solved

OWN = """
from heatexam.authoring import AIR, Column, Table, template

COAT = Table("The coat", [Column("T", "degC", [273.15, 373.15]), Column("U", "W/(m^2*K)", [4, 6])])


@template("own", "Own", topic="conduction")
def worksheet(sheet):
    T = sheet.given("T", "degC", 20, 80, step=1)
    L = sheet.given("L", "mm", 2, 9, step=1)
    sheet.statement("A gap of {{ L }} is at {{ T }}.")
    sheet.supply("Conductances side by side add.")
    sheet.supply("This gap of {{ L.amount }} is still.")
    fitted = Table("The fit", [Column("T", "degC", [273.15, 373.15]), Column("f", "", [1, 1 + L.value])])
    with sheet.part("a", "Find $G$.", points=2):
        (U,) = sheet.lookup(COAT, T, "U", why="The coat gives")
        (k,) = sheet.lookup(AIR, T, "k", why="Air has")
        (f,) = sheet.lookup(fitted, T, "f", why="The fit gives")
        sheet.answer("G", f * (U + k / L), "W/(m^2*K)", "They add.")
"""


def paper(*problems, **keys):
    return papers_of(opened(*problems, **keys))[0]


def titles(items):
    return [item.title for item in items]


def whys(problem):
    return " ".join(step.why for part in problem.parts for step in part.steps)


def test_the_sheet_answers_nothing():
    pinned = {"template": "plate-annealing", "parts": ["a"], "givens": {"thickness": "125 mm"}}
    sheets = {
        paper(problem, formulas="sheet").heading.formula_sheet for problem in (pinned, "lumped-part", "semi-infinite")
    }
    assert len(sheets) == 1
    ducts = " ".join(section.text for section in paper("tube-heating", formulas="sheet").heading.formula_sheet)
    assert all(rival in ducts for rival in ("3.66", "4.36", "Gnielinski", "Dittus"))


def test_a_list_brings_the_sections_of_all_its_templates_in_the_order_of_a_course():
    entry = {"template": ["tube-heating", "lumped-part"], "formulas": "sheet"}
    mixed = paper(entry, "heat-exchanger")
    assert titles(mixed.heading.formula_sheet) == ["Basic laws", "Transient conduction", "Flow in ducts", "Water"]
    assert r"\varepsilon =" in mixed.problems[1].statement


def test_help_moves_and_numbers_stay():
    inline, sheet, none = (paper("tube-heating", formulas=mode) for mode in ("inline", "sheet", "none"))
    assert not inline.heading.formula_sheet
    assert not none.heading.formula_sheet
    inline, sheet, none = (each.problems[0] for each in (inline, sheet, none))
    assert inline.givens == sheet.givens == none.givens
    assert inline.answers == sheet.answers
    assert ["0.023" in each.statement for each in (inline, sheet, none)] == [True, False, False]
    assert ["Dittus" in each.statement for each in (inline, sheet, none)] == [True, False, True]
    assert [len(each.tables) for each in (inline, sheet, none)] == [1, 0, 0]
    assert "formula sheet" in whys(sheet)
    assert "textbook" in whys(none)


@pytest.mark.parametrize("mode", ["sheet", "none"])
def test_the_roots_for_this_biot_number_stay(mode):
    early = solved("sphere-transient").but(t="2 s")
    assert "for $n = 1$ to $4$" in compose(early.template, early.working, Terms(formulas=mode)).statement


def test_built_in_problems_have_all_their_help_in_sections_and_say_what_each_given_is():
    assert OTHER_HELP not in titles(sheet_for(built_in()))
    givens = [(each.id, given.symbol) for each in built_in() for draw in survey(each) for given in draw.givens.values()]
    assert {(template, symbol.name) for template, symbol in givens if not symbol.about} == set()


@pytest.mark.parametrize(("vapour", "printed"), [("steam", []), ("R-134a", ["Properties of saturated R-134a"])])
def test_steam_is_on_the_sheet_and_a_refrigerant_stays_with_its_problem(vapour, printed):
    exam = paper({"template": "film-condensation", "givens": {"vapour": vapour}}, formulas="sheet")
    assert titles(exam.heading.formula_sheet) == ["Basic laws", "Film condensation", "Saturated water"]
    assert titles(exam.problems[0].tables) == printed


def test_an_own_template_on_a_sheet(tmp_path):
    (tmp_path / "own.py").write_text(OWN)
    own = paper("own.py", folder=tmp_path, formulas="sheet")
    (section,) = own.heading.formula_sheet
    assert section.text == "Conductances side by side add."
    assert [title.split(":")[0] for title in titles(section.tables)] == ["The coat", "Properties of air at 1 atm"]
    assert (section.tables[1].rows[0][0], section.tables[1].rows[-1][0]) == ("−50", "700")
    (problem,) = own.problems
    assert "is still" in problem.statement
    assert "side by side" not in problem.statement
    assert titles(problem.tables) == ["The fit"]


def test_an_own_template_in_an_open_book_exam(tmp_path):
    (tmp_path / "own.py").write_text(OWN)
    (problem,) = paper("own.py", folder=tmp_path, formulas="none").problems
    assert "side by side" in problem.statement
    assert titles(problem.tables) == ["The coat", "The fit"]


def test_a_question_bank_keeps_its_help(tmp_path):
    exam = tmp_path / "exam.toml"
    exam.write_text('title = "T"\nseed = 1\nformulas = "sheet"\n[[problem]]\ntemplate = "tube-heating"\n')
    bank = export(exam, tmp_path / "bank.xml", to="moodle").file.read_text(encoding="utf-8")
    assert "Properties of liquid water" in bank
    assert "entry length is" in bank


@pytest.mark.parametrize("template", built_in(), ids=lambda template: template.id)
def test_the_short_survey_of_a_built_in_problem_finds_its_whole_sheet(template, monkeypatch):
    quick = sheet_for([template])
    monkeypatch.setattr(formula_sheet, "_surveyed", survey)
    assert quick == sheet_for([template])
