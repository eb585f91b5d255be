import pytest

import heatexam
from heatexam.catalogue import built_in, find
from heatexam.commands.scaffold import new_template
from heatexam.errors import HeatexamError
from heatexam.generator.checks.audit import audit
from heatexam.generator.problem.sampling import survey
from tests.pdf import page_texts
from tests.support import run, solved


@pytest.mark.parametrize("base", built_in(), ids=lambda template: template.id)
def test_the_file_for_any_problem_adds_a_part_and_changes_nothing_else(tmp_path, base):
    file = tmp_path / "mine.py"
    new_template(file, base.id)
    mine = solved(str(file))
    usual = solved(base.id, **{name: pin for name, pin in mine.pins.items() if name != "test_ratio"})
    assert mine.working.answers == usual.working.answers | {"measured": mine.answer.measured}
    assert (mine.problem.statement, mine.problem.figure) == (usual.problem.statement, usual.problem.figure)
    assert len(mine.problem.parts) == len(usual.problem.parts) + 1
    assert all(part.letter != "bonus" for part in mine.problem.parts[:-1])


@pytest.mark.parametrize("family", ["rate-laws", "view-factors"])
def test_the_file_serves_every_member_of_a_family(tmp_path, family):
    file = tmp_path / "mine.py"
    new_template(file, family)
    members = survey(find(str(file)), draws=2)
    assert len({member.numeric["measured"].dims for member in members}) > 1
    for member in members:
        *answers, measured = member.numeric.values()
        predicted = measured.number / member.givens["test_ratio"].symbol.number
        assert (pytest.approx(predicted), measured.dims) in [(answer.number, answer.dims) for answer in answers]


def test_members_that_ask_only_for_temperatures_measure_a_difference(tmp_path):
    file = tmp_path / "mine.py"
    new_template(file, "semi-infinite-surface")
    members = survey(find(str(file)), draws=2)
    assert {member.numeric["measured"].unit.text for member in members} == {"K", "kW/m^2", "kJ/m^2"}


def test_the_file_passes_check_and_is_reprinted_from_the_folder(tmp_path):
    assert run("new", "mine.py", "--from", "plate-annealing", cwd=tmp_path).returncode == 0
    result = audit(find(str(tmp_path / "mine.py")), 3)
    assert (result.faults, set(result.unconfirmed)) == ([], {"measured"})
    exam = tmp_path / "exam.toml"
    exam.write_text('title = "T"\nseed = "s"\n[[problem]]\ntemplate = "mine.py"\ngivens = { thickness = "125 mm" }')
    heatexam.build(exam, tmp_path / "out", jobs=1)
    key = tmp_path / "out" / "keys" / "A.pdf"
    issued = page_texts(key)
    assert "Find the measured value" in " ".join(" ".join(issued).split())
    key.unlink()
    heatexam.build(exam, tmp_path / "out", jobs=1)
    assert page_texts(key) == issued


def based(tmp_path, body, base="plate-annealing"):
    file = tmp_path / "mine.py"
    head = f'from heatexam.authoring import template\n@template("mine", "Mine", based_on="{base}")\ndef work(sheet):'
    file.write_text(head + "".join(f"\n    {line}" for line in body))
    return solved(str(file))


def left_sides(part):
    return [equation.sides[0] for step in part.steps for equation in step.equations]


def test_a_replaced_part_keeps_its_place_and_later_parts_print_its_steps(tmp_path):
    body = [
        'with sheet.part("b", "Find $R$.", points=2):',
        """    sheet.answer("R", 1 / sheet["h"], "m^2*K/W", "So")""",
    ]
    mine = based(tmp_path, body)
    _, b, c = mine.problem.parts
    assert (b.prompt, left_sides(b)) == ("Find $R$.", ["R"])
    assert pytest.approx(1 / mine.given.h) == mine.answer.R
    assert "t" not in mine.working.answers
    assert mine.working.steps["Fo"].tex in left_sides(c)


def test_a_dropped_part_takes_its_own_givens_with_it(tmp_path):
    problem = based(tmp_path, ['sheet.drop("b")', 'sheet.drop("c")']).problem
    assert len(problem.parts) == 1
    assert r"\mathrm{end}" not in problem.statement


def test_a_replacement_may_ask_for_the_old_answer(tmp_path):
    body = ['with sheet.part("c", "Find $Q$ alone.", points=2):', '    sheet.ask(sheet["Q"])']
    part = based(tmp_path, body).problem.parts[-1]
    assert [answer.name for answer in part.answers] == ["Q"]
    assert r"\bar\theta" in left_sides(part)


@pytest.mark.parametrize(
    ("line", "base", "message"),
    [
        ('sheet["thicknes"]', "plate-annealing", "line 4: .*Did you mean 'thickness'"),
        ('sheet.drop("z")', "plate-annealing", "line 4: There is no inherited part 'z'"),
        ('sheet.given("t", "s", 1)', "plate-annealing", "used twice. Choose another"),
        ("pass", "plate-anealing", "based_on: .*Did you mean 'plate-annealing'"),
        ("pass", "other.py", "Only a built-in problem"),
    ],
)
def test_a_mistake_names_its_fix(tmp_path, line, base, message):
    with pytest.raises(HeatexamError, match=message):
        based(tmp_path, [line], base)
