"""Typed questions take the one path, from the exam file to the marks."""

import csv
import io
import json
import shutil

import pytest
from PIL import Image

import heatexam
from heatexam.commands._exam import open_exam
from heatexam.errors import HeatexamError
from heatexam.generator.exam.settings import read_exam
from tests.pdf import page_texts
from tests.support import papers_of

HEAD = 'title = "T"\nseed = "s"\nversions = 2\n'
WINDOW = """
[[problem]]
question = "A pane of {{ A }} and {{ L }} has faces at {{ T_1 }} and {{ T_2 }}. Find $q$."
points = 5
[problem.givens]
A = "1.5 m^2"
L = { from = "4 mm", to = "8 mm", step = "1 mm" }
k = "0.78 W/mK"
T_1 = ["10 C", "12 C", "14 C"]
T_2 = "-2 C"
[[problem.step]]
formula = "R = L/(k*A)"
unit = "K/W"
ask = true
[[problem.step]]
formula = "q = (T_1 - T_2)/R"
unit = "W"
"""
CHOICE = '[[problem]]\nquestion = "Which colour?"\nright = "Red"\nwrong = ["Green", "Blue", "Grey"]\n'
STATEMENT = '[[problem]]\nquestion = "Ice is hot."\nright = false\n'
OPEN = '[[problem]]\nquestion = "Why?"\nsolution = "Because."\n'


def calculation(formula, unit, keys="", **givens):
    lines = "".join(f"{name} = {json.dumps(value)}\n" for name, value in givens.items())
    step = f'[[problem.step]]\nformula = "{formula}"\nunit = "{unit}"\n'
    return f'[[problem]]\nquestion = "Find it."\n{keys}\n[problem.givens]\n{lines}{step}'


@pytest.fixture
def written(tmp_path):
    def write(text, name="exam.toml"):
        path = tmp_path / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(HEAD + text if name == "exam.toml" else text, encoding="utf-8")
        return path

    return write


@pytest.fixture
def problems(written):
    def first_paper(text):
        path = written(text)
        exam = open_exam(read_exam(path, []), path)
        paper = papers_of(exam, 2)[0]
        assert exam.warnings == []
        return paper.problems

    return first_paper


def test_a_calculation_follows_fouriers_law(problems):
    (problem,) = problems(WINDOW)
    given = {value.name: value.value for value in problem.givens}
    assert problem.answers[1].value == pytest.approx(0.78 * 1.5 * (given["T_1"] - 271.15) / given["L"])
    assert sum(answer.points for answer in problem.answers) == 5
    assert "Data: $k = 0.78" in problem.statement


@pytest.mark.parametrize(
    ("name", "typed", "keys"),
    [("dT", "10 C", ""), ("delta_T", "18 F", ""), ("gap", "10 K", ""), ("gap", "10 C", 'differences = ["gap"]')],
)
def test_a_difference_of_ten_degrees_is_ten_kelvin(problems, name, typed, keys):
    (problem,) = problems(calculation(f"q = h*{name}", "W/m2", keys, h="5 W/m2K", **{name: typed}))
    assert problem.answers[0].value == pytest.approx(50)


def test_a_temperature_with_none_to_differ_from_has_a_range(problems):
    (problem,) = problems(calculation("T = (E/sigma)^(1/4)", "C", E="56.7 kW/m2"))
    assert (problem.answers[0].low, problem.answers[0].high) == pytest.approx((721.85, 731.85), abs=0.11)


def test_a_steps_own_points_and_tolerance_stand(problems):
    text = WINDOW.replace("ask = true", 'ask = true\npoints = 1.5\ntolerance = "10%"')
    resistance, rate = problems('tolerance = "3%"\n' + text)[0].answers
    assert (resistance.points, rate.points) == (1.5, 3.5)
    assert (resistance.high / resistance.value, rate.high / rate.value) == pytest.approx((1.1, 1.03), abs=0.005)


def test_typed_text_is_neither_run_nor_respelled(problems):
    (problem,) = problems('spelling = "us"\n' + CHOICE.replace("colour?", "colour, $x^{{7*7}}$?"))
    assert problem.statement == "Which colour, $x^{{7*7}}$?"
    assert {option.text for option in problem.answers[0].lettered} == {"Red", "Green", "Blue", "Grey"}


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (WINDOW.replace("k*A", "k*Area"), r"step 1 \(R\): 'Area' is not a given"),
        (WINDOW.replace("L/(k*A)", "L/(k*A*q)"), r"step 1 \(R\): q is used before"),
        (WINDOW.replace("/R", "*R"), r"step 2 \(q\): units do not agree"),
        (WINDOW.replace('unit = "W"', ""), r'step 2 \(q\): its unit is missing. Add one, such as unit = "W"'),
        (WINDOW.replace('"0.78 W/mK"', "0.78"), "No unit is given for k"),
        (WINDOW.replace("T_1 - T_2", "T_1 + 273 - T_2"), "in kelvin already"),
        (WINDOW.replace("T_2 = ", 'h = "5 W/m2K"\nT_2 = '), "the given h is in no formula"),
        (WINDOW.replace("T_2 = ", "space = 2\nT_2 = "), "Move its line above"),
        (WINDOW.replace("$q$", "{{ q }}"), "question: .* an answer or a step"),
        (WINDOW.replace("q = (", "R = ("), "step 2: R is already"),
        (WINDOW.replace("points", "right = true\npoints"), "Keep one kind"),
        (WINDOW.replace("ask = true", "points = 6"), "does not fit points = 5"),
        (WINDOW.replace("ask = true", "asc = true"), "step 1: unknown key 'asc'. Did you mean 'ask'"),
        (WINDOW + 'solution = "So."', "step 2: 'solution' belongs to the question"),
        (WINDOW.replace('"12 C"', '"12 kg"'), "given T_1: .* wrong kind of unit"),
        (calculation("y = ln(x)", "", x=[2, 1, 0]), r"step 1 \(y\): it has no value with x = 0"),
        (calculation("q = h*gap", "W/m2", h="5 W/m2K", gap="10 C"), r'283.15 K.* differences = \["gap"\]'),
        (calculation("T = T_0 + rise", "C", T_0="20 C", rise="10 C"), r'differences = \["rise"\]'),
        (CHOICE.replace("Green", "Red"), "'Red' is in both"),
        (CHOICE.replace('right = "Red"', ""), "no 'right'"),
        (CHOICE + 'tolerance = "3%"', "'tolerance' is for a calculation"),
        (CHOICE + 'figure = "none.png"', "none.png is missing"),
        (CHOICE + 'figure = "figure.py"', "ends in .png"),
        (STATEMENT + 'wrong = ["No"]', "needs no 'wrong'"),
        ('[[problem]]\nquestion = "Why?"', "it has no answer"),
        ('[[problem]]\ntemplate = "lumped-part"\nright = false', "'right' belongs to a question"),
    ],
)
def test_a_mistake_names_its_problem_and_its_fix(problems, text, message):
    with pytest.raises(HeatexamError, match=f"exam.toml: problem 2: .*{message}"):
        problems(OPEN + text)


def test_a_set_gives_all_its_questions_or_some(written, problems):
    written(WINDOW + CHOICE + STATEMENT + OPEN, "shared/set.toml")
    entry = '[[problem]]\ntemplate = "shared/set.toml"\n'
    assert [problem.points for problem in problems(entry + "points = 20")] == [10, 2, 2, 6]
    twice = problems(f"{entry}count = 2\n{entry}count = 2\n")
    assert len({problem.statement for problem in twice}) == 4
    (pinned,) = problems('[[problem]]\ntemplate = "shared/set.toml#1"\ngivens = { L = ["2 cm", "3 cm"] }')
    assert {given.name: given.value for given in pinned.givens}["L"] in (0.02, 0.03)


@pytest.mark.parametrize(
    ("text", "message"),
    [('[[problem]]\ntemplate = "a.py"', "only typed questions"), (OPEN + 'figure = "../a.svg"', "outside this file")],
)
def test_a_set_reaches_nothing_outside_it(written, problems, text, message):
    written("<svg/>", "a.svg")
    written(text, "shared/set.toml")
    with pytest.raises(HeatexamError, match=f"set.toml: problem 1: .*{message}"):
        problems('[[problem]]\ntemplate = "shared/set.toml"')


def test_a_file_of_one_question_is_solved_like_a_template(written):
    solution = heatexam.solve(written(WINDOW, "one.toml"), {"L": "3 mm", "T_1": "8 C"})
    assert solution.answers["q"].value == pytest.approx(3900)


def test_a_photograph_is_turned_upright_and_scaled_down(problems, tmp_path):
    records = Image.Exif()
    records[0x0112] = 6  # the camera was on its side
    Image.new("RGB", (4000, 1000)).save(tmp_path / "photo.jpg", exif=records)
    (problem,) = problems(OPEN + 'figure = "photo.jpg"')
    shown = Image.open(io.BytesIO(problem.figure.image.data))
    assert (shown.size, dict(shown.getexif())) == ((500, 2000), {})


def issued(out):
    return [paper["problems"] for paper in json.loads((out / "manifest.json").read_text())["papers"]]


def test_a_correction_keeps_numbers_and_letters(written, tmp_path):
    out = tmp_path / "out"
    heatexam.build(written(WINDOW + CHOICE), out, jobs=1)
    before = issued(out)
    swapped = CHOICE.replace('"Red"', '"Gren"').replace('"Green"', '"Red"')
    corrected = written(WINDOW.replace("/R", "/(2*R)").replace("pane", "sheet") + swapped)
    with pytest.raises(HeatexamError, match="problem 2: right was 'Red'"):
        heatexam.build(corrected, out, jobs=1)
    heatexam.build(corrected, out, jobs=1, replace=True)
    for (old_window, old_choice), (window, choice) in zip(before, issued(out), strict=True):
        assert window["givens"] == old_window["givens"]
        assert window["answers"]["q"]["value"] == pytest.approx(old_window["answers"]["q"]["value"] / 2)
        old_texts = [option["text"] for option in old_choice["answers"]["answer"]["lettered"]]
        options = choice["answers"]["answer"]["lettered"]
        assert [option["text"].replace("Gren", "Green") for option in options] == old_texts
        assert [option["is_right"] for option in options] == [text == "Green" for text in old_texts]


def test_a_new_question_leaves_the_others_as_issued(written):
    path = written(CHOICE)
    first = open_exam(read_exam(path, []), path)
    written(STATEMENT + CHOICE)
    second = open_exam(read_exam(path, []), path, first.blueprint.exam)
    assert second.blueprint.exam.problem[1].template == first.blueprint.exam.problem[0].template


def test_a_folder_alone_reprints_and_marks(written, tmp_path):
    written(WINDOW + CHOICE + STATEMENT + 'figure = "a.svg"\n' + OPEN, "shared/set.toml")
    written('<svg width="40" height="40"><rect width="30" height="30"/></svg>', "shared/a.svg")
    exam = written('[[problem]]\ntemplate = "shared/set.toml"')
    out = tmp_path / "out"
    heatexam.build(exam, out, jobs=1)
    printed = page_texts(out / "exams" / "A.pdf")
    shutil.rmtree(tmp_path / "shared")
    (out / "exams" / "A.pdf").unlink()
    heatexam.build(exam, out, only="A", jobs=1)
    assert page_texts(out / "exams" / "A.pdf") == printed

    window, choice, *_ = issued(out)[0]
    right = {name: answer["value"] for name, answer in window["answers"].items()}
    letter = "ABCD"[[option["text"] for option in choice["answers"]["answer"]["lettered"]].index("Red")]
    header = next(csv.reader((out / "responses.csv").read_text(encoding="utf-8-sig").splitlines()))
    # The rate follows from a resistance that is three times too large.
    row = ["1", "Ann", "A", 3 * right["R"], right["q"] / 3, letter, "false", 2]
    sheet = tmp_path / "sheet.csv"
    with sheet.open("w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([header, row])
    heatexam.mark(out, sheet)
    marks = next(csv.DictReader((out / "marks" / "students.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert float(marks["total"]) == 2.5 + 1 + 1 + 2


def test_practice_repeats_only_the_questions_that_vary(written, tmp_path):
    questions = written(WINDOW + CHOICE, "set.toml")
    practice = heatexam.practice(tmp_path / "out", [questions], count=3, seed=1)
    assert sorted(practice.templates) == ["set-1", "set-1", "set-2"]
