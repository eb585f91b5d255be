import pytest

from heatexam.catalogue import built_in
from heatexam.errors import HeatexamError
from heatexam.output.markup.plain_text import plain
from tests.support import opened, papers_of


def reworded(template="plate-annealing", **keys):
    return opened({"template": template, **keys})


def problems(exam, count=1):
    return [paper.problems[0] for paper in papers_of(exam, count)]


def test_own_wording_is_filled_in_and_changes_no_number():
    givens = {"thickness": "125 mm", "T_end": "500 C", "material": "AISI 316 stainless steel"}
    exam = reworded(
        givens=givens,
        title="Annealing",
        statement="{{ material | a | sentence }} slab is *{{ thickness.amount }}* thick, "
        "so $2L = {{ thickness.amount }}$.",
        prompts={"b": "When does {{ T_end.symbol }} reach {{T_end.amount}}?"},
    )
    (own,) = problems(exam)
    (usual,) = problems(reworded(givens=givens))
    opening, data, *_ = plain(own.statement).replace("\xa0", " ").splitlines()
    assert opening == "An AISI 316 stainless steel slab is 125 mm thick, so 2L = 125 mm."
    assert "h = " in data
    assert "125 mm" not in data
    assert "Material" not in data
    assert plain(own.parts[1].prompt).replace("\xa0", " ") == "When does T_end reach 500 °C?"
    assert (own.title, own.givens, own.results) == ("Annealing", usual.givens, usual.results)
    assert exam.warnings == reworded(givens=givens).warnings


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("{{ t }}", "an answer or a step"),
        ("$x = {{Fo}}$", "an answer or a step"),
        ("{{ lumped }}", "an answer or a step"),
        ("{{ thicknes }}", "Did you mean 'thickness'"),
        ("{{ h * 2 }}", "nothing is worked out"),
        ("{{ h.number }}", "unknown ending"),
        ("{{ h | upper }}", "unknown filter"),
        ("{% if h %}", "cannot be filled in"),
        ("{{ h }", "cannot be filled in"),
        ("{ h }", "single braces"),
    ],
)
def test_a_bad_field_is_refused_with_its_place(text, message):
    with pytest.raises(HeatexamError, match=f"problem 1: prompts.b: .*{message}"):
        reworded(prompts={"b": text})


@pytest.mark.parametrize("template", [template.id for template in built_in()])
def test_a_bare_statement_still_prints_every_given_that_the_usual_one_does(template):
    def page(problem):
        labels = [label.text for label in problem.figure.labels] if problem.figure else []
        return " ".join([problem.statement, *(part.prompt for part in problem.parts), *labels])

    needed = {
        "bar-grid": "{{ unknowns }}",
        "sphere-free-cooling": "{{ difference }} {{ exponent }}",
        "wire-generation": "{{ numbered_steps }}",
    }
    exam = reworded(template, statement=f"See the figure. {needed.get(template, '')}")
    ((_, (variant,)),) = exam.sampler.versions(1)
    problem, working = exam.blueprint.problem(0, variant)
    amounts = [given.symbol.quantity.tex(12) for given in working.givens.values() if not given.decoy]
    assert [amount for amount in amounts if amount not in page(problem)] == []


@pytest.mark.parametrize(("template", "name"), [("heat-exchanger", "arrangement"), ("radiation-enclosure", "shape")])
def test_a_choice_is_listed_unless_the_text_tells_it(template, name):
    for problem in problems(reworded(template, statement="Look."), 3):
        option = next(given.value for given in problem.givens if given.name == name)
        assert f"{name.capitalize()}: {option}." in problem.statement
    for keys in ({"statement": f"{{{{ {name} }}}}"}, {"statement": f"It is {option}.", "givens": {name: option}}):
        assert f"{name.capitalize()}:" not in problems(reworded(template, **keys))[0].statement


def test_a_fluid_whose_table_is_read_is_listed():
    assert "Fluid: water." in problems(reworded("tube-heating", statement="A tube."))[0].statement


def test_a_typed_choice_that_a_paper_lacks_is_warned_of():
    exam = reworded("heat-exchanger", statement="A counter-flow cooler.", givens={"arrangement": "parallel"})
    assert any("says 'counterflow'" in warning for warning in exam.warnings)


@pytest.mark.parametrize("typed", ["125 mm thick", r"$125\,\mathrm{mm}$ thick", "**12.5 cm** thick"])
@pytest.mark.parametrize(("pin", "warns"), [(None, True), ("100 mm", True), ("125 mm", False)])
def test_a_typed_number_is_warned_of_unless_it_is_pinned(typed, pin, warns):
    exam = reworded(statement=f"A slab with 2 faces is {typed}.", givens={"thickness": pin} if pin else {})
    assert any("{{ thickness }}" in warning for warning in exam.warnings) == warns


VARYING = """
from heatexam.authoring import template

@template("own", "Own", topic="conduction")
def worksheet(sheet):
    shape = sheet.pick("shape", ["square", "oblong"])
    a = sheet.given("a", "m", 1, 9)
    b = sheet.given("b", "m", 1, 9) if shape == "oblong" else a
    sheet.statement("A {{ shape }} has $A = {{ rule }}$.", rule="a b" if shape == "oblong" else "a^2", hint="secret")
    with sheet.part("a", "Find $A$.", points=1):
        sheet.answer("A", a * b, "m^2", "It is {{ hint }}.")
"""


@pytest.mark.parametrize(
    ("statement", "message"),
    [
        ("{{ rule }} {{ b }}", "only some papers have {{ b }}. Pin shape"),
        ("A plot.", "students need {{ rule }}"),
        ("{{ rule }} {{ hint }}", "not a given or a choice"),
    ],
)
def test_wording_that_does_not_fit_every_paper_is_refused(tmp_path, statement, message):
    (tmp_path / "own.py").write_text(VARYING)
    with pytest.raises(HeatexamError, match=message):
        opened({"template": "own.py", "statement": statement}, folder=tmp_path)
