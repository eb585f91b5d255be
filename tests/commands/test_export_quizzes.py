import html
import re
import zipfile

import pytest

from heatexam.commands._exam import open_exam
from heatexam.commands.export import export
from heatexam.generator.exam.settings import read_exam
from heatexam.output.lms.html import inline
from tests.lms_support import read_canvas, read_moodle, read_quizzes, with_checks
from tests.support import papers_of

EXAM = """
title = "Test <b>"
seed = "lms"
versions = 2
shuffle = true
formulas = "sheet"
[[problem]]
template = "rod-generation"
points = 25
[[problem]]
template = "plate-annealing"
points = 20
[[problem]]
template = "tube-heating"
answers = "choices"
points = 15
"""
UNDIVIDED = """
title = "Test"
seed = "lms"
[[problem]]
question = "Which is a metal?"
right = "Copper"
wrong = ["Oak", "Glass"]
[[problem]]
question = "Why is it?"
solution = "Because."
"""
LATE_DATA = """
from heatexam.authoring import template

@template("own", "Own", topic="conduction")
def worksheet(sheet):
    L = sheet.given("L", "mm", 41, 49, step=1)
    k = sheet.given("k", "W/(m*K)", 301, 309, step=1)
    sheet.statement("A wall.")
    with sheet.part("a", "Say why it is {{ L }} thick.", points=2):
        sheet.explain("why", "Because.")
    with sheet.part("b", "Find the resistance.", points=1):
        sheet.answer("R", L / k, "m^2*K/W", "It is")
    with sheet.part("c", "Discuss {{ k }}.", points=2):
        sheet.explain("how", "So.")
"""


def written(folder, text):
    (folder / "exam.toml").write_text(text)
    return folder / "exam.toml"


@pytest.fixture(scope="module")
def exported(tmp_path_factory):
    path = written(tmp_path_factory.mktemp("quizzes"), EXAM)
    result = export(path, path.with_suffix(".zip"), to="canvas-quizzes")
    return result, read_quizzes(result.file), papers_of(open_exam(read_exam(path, []), path), 2)


def test_each_quiz_is_its_paper_with_each_problem_stated_once(exported):
    _, quizzes, papers = exported
    assert [quiz.title for quiz in quizzes] == ["Test <b>, version A", "Test <b>, version B"]
    assert papers[0].printed_order != papers[1].printed_order
    for quiz, paper in zip(quizzes, papers, strict=True):
        assert not quiz.groups
        items = iter(quiz.items)
        for number, index in enumerate(paper.printed_order, 1):
            problem, statement = paper.problems[index], next(items)
            assert statement.is_text and statement.points == 0 and statement.title.startswith(f"Problem {number}.")
            opening = inline(problem.statement.split("\n\n")[0])
            assert [item for item in quiz.items if opening in item.text] == [statement]
            assert statement.text.count("<img") == 1 and statement.text.count("<table") == len(problem.tables)
            for answer in (a for part in problem.parts if not part.bonus for a in part.answers):
                if answer.kind != "derivation":
                    assert_asks_for(next(items), answer, problem)
        sheet = "".join(item.text for item in items if item.title.startswith("Formula sheet"))
        assert all(html.escape(section.title, False) in sheet for section in paper.heading.formula_sheet)
        rows = {tuple(re.findall("<td.*?>(.*?)</td>", row)) for row in sheet.split("<tr")} - {()}
        assert (
            rows == {row for section in paper.heading.formula_sheet for t in section.tables for row in t.rows} != set()
        )


def assert_asks_for(item, answer, problem):
    assert item.points == pytest.approx(with_checks(answer, problem))
    assert r"\boxed" not in item.text and answer.name not in item.title.split()
    if answer.lettered:
        options = [(re.search(r"<strong>(\w)\.", text)[1], item.accepts(text)) for text in item.options]
        assert options == [(option.letter, option.is_right) for option in answer.lettered]
        assert all(inline(option.text) in text for option, text in zip(answer.lettered, item.options, strict=True))
    elif answer.kind == "choice":
        assert [option for option in item.options if item.accepts(option)] == [answer.value]
    else:
        assert [float(end.scaleb(item.power)) for end in item.ends] == pytest.approx([answer.low, answer.high])
        assert item.accepts(answer.value) and r"\boxed" in item.solution


def test_only_what_is_reported_left_out_is_missing_from_the_points(exported):
    result, quizzes, _ = exported
    assert {gone.template for gone in result.left_out} >= {"rod-generation"}
    missing = sum(gone.points for gone in result.left_out if gone.part != "bonus")
    for quiz in quizzes:
        assert quiz.points == pytest.approx(sum(item.points for item in quiz.items)) == 60 - missing
    items = [item for quiz in quizzes for item in quiz.items]
    assert len({item.ident for item in items}) == len(items)
    assert result.questions == sum(not item.is_text for item in items)
    assert max(len(item.text) for item in items) < 16_384


def test_data_in_a_part_that_is_left_out_still_reaches_the_student(tmp_path):
    (tmp_path / "own.py").write_text(LATE_DATA)
    exam = written(tmp_path, 'title = "T"\nseed = 1\n[[problem]]\ntemplate = "own.py"')
    statement, question = read_canvas(export(exam, tmp_path / "q.zip", to="canvas-quizzes").file).items
    assert re.search(r"k=30\d", statement.text)
    assert re.search(r"(?s)\(a\).*L=4\d.*not marked.*\(b\).*Find the resistance", question.text)
    assert "Discuss" not in statement.text + question.text


def test_no_system_shows_solutions_unless_the_instructor_chooses(exported, tmp_path):
    exam = written(tmp_path, UNDIVIDED)
    drill = export(exam, tmp_path / "drill.zip", to="canvas")
    assert all(quiz.hides_results for quiz in (*exported[1], read_canvas(drill.file)))
    assert "--to canvas-quizzes" in " ".join(drill.notes)
    bank = export(exam, tmp_path / "bank.xml", to="moodle")
    assert len(read_moodle(bank.file)) == 1 and "'General feedback'" in " ".join(bank.notes)


@pytest.mark.parametrize(
    ("to", "suffix"),
    {"canvas": "zip", "canvas-quizzes": "zip", "moodle": "xml", "html": "html", "latex": "tex", "docx": "docx"}.items(),
)
def test_a_question_with_one_part_has_no_letter(tmp_path, to, suffix):
    if to in ("latex", "docx"):
        pytest.importorskip("pypandoc")
    result = export(written(tmp_path, UNDIVIDED), tmp_path / f"exam.{suffix}", to=to)
    if zipfile.is_zipfile(result.file):
        with zipfile.ZipFile(result.file) as archive:
            text = b"".join(map(archive.read, archive.namelist()))
    else:
        text = result.file.read_bytes()
    assert b"Copper" in text and b"(a)" not in text
    assert [gone.place for gone in result.left_out] in ([], ["Problem 2"])
