import csv
import html
import io
import re
from decimal import Decimal

import pytest
from PIL import Image

from heatexam import catalogue
from heatexam.commands._exam import open_exam
from heatexam.commands.build import build
from heatexam.commands.export import export
from heatexam.errors import HeatexamError
from heatexam.generator.exam.settings import read_exam
from heatexam.output.markup.plain_text import plain
from tests.lms_support import read_canvas, read_moodle
from tests.support import papers_of, run

TEMPLATES = [template.id for template in catalogue.built_in()]
AWKWARD = r"/<b>Mid//term</b> $x$ ]]> {1:SA:=a} &lt; Q&A/"
OWN = """
from heatexam.authoring import template

@template("own", {title!r}, topic="conduction", figure={figure!r}, figure_description='A "wall" <b> {{1:SA:=a}}')
def worksheet(sheet):
    L = sheet.given("L", "mm", 10, 90, step=1)
    k = sheet.given("k", "W/(m*K)", 100, 400, step=5)
    dT = sheet.given("dT", "K", 10, 90, step=1)
    sheet.statement(r"A wall <i>costs</i> \\$ \\$ ]]> {{1:SA:=a}} \\(so\\): {{{{ k }}}}. {padding}")
    with sheet.part("a", "Find the resistance for {{{{ L }}}}.", points=1):
        R = sheet.answer("R", L / k, "m^2*K/W", "It is", slips={{"doubled it": 2 * L / k}})
    with sheet.part("b", "Say why.", points=2):
        sheet.explain("why", "Because.")
    with sheet.part("c", "Find the flux.", points=4):
        sheet.answer("flux", dT / R, "W/m^2", "It follows")
"""
SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="80" height="40"><rect width="80" height="40" fill="red"/></svg>'


def exam_file(folder, *entries, title="Test", versions=2):
    path = folder / "exam.toml"
    problems = "".join(f"[[problem]]\n{entry}\n" for entry in entries)
    path.write_text(f"title = '{title}'\nseed = 'lms'\nversions = {versions}\n{problems}", encoding="utf-8")
    return path


def own_exam(folder, entry="", *, title="Test", figure=None, padding="", versions=2):
    (folder / "own.py").write_text(OWN.format(title=title, figure=figure, padding=padding), encoding="utf-8")
    return exam_file(folder, f'template = "own.py"\n{entry}', title=title, versions=versions)


def moodle(exam):
    return read_moodle(export(exam, exam.with_suffix(".xml"), to="moodle").file)


def canvas(exam):
    return read_canvas(export(exam, exam.with_suffix(".zip"), to="canvas").file)


def markable(problem):
    parts = [part.with_check_merged() for part in problem.parts if not part.bonus]
    return [answer for part in parts for answer in part.answers if answer.kind != "derivation"]


@pytest.fixture(scope="module")
def everything(tmp_path_factory):
    """An exam of every template: its papers' problems, and both banks as read back."""
    path = exam_file(tmp_path_factory.mktemp("all"), *(f'template = "{name}"' for name in TEMPLATES))
    papers = papers_of(open_exam(read_exam(path, []), path), 2)
    return papers, moodle(path), canvas(path)


def assert_marks_as_the_key(marker, answer):
    assert marker.accepts(answer.value)
    if answer.kind == "choice":
        assert [option for option in answer.options if marker.accepts(option)] == [answer.value]
        return
    step = (answer.high - answer.low) / 20
    assert marker.accepts(answer.low) and marker.accepts(answer.high)
    assert not marker.accepts(answer.low - step) and not marker.accepts(answer.high + step)
    clear = [slip.value for slip in answer.slips if not answer.low <= float(f"{slip.value:.4g}") <= answer.high]
    assert not any(map(marker.accepts, clear))


@pytest.mark.parametrize("number", range(1, len(TEMPLATES) + 1), ids=TEMPLATES)
class TestEveryTemplate:
    def test_moodle_marks_as_the_key_and_names_each_slip(self, everything, number):
        papers, bank, _ = everything
        questions = [question for question in bank if question.category == ["$course$", "Test", f"Problem {number}"]]
        for paper, question in zip(papers, questions, strict=True):
            problem = paper.problems[number - 1]
            assert question.text.count("<table") == len(problem.tables)
            assert question.text.count("<img") == bool(problem.figure)
            for gap, answer in zip(question.gaps, markable(problem), strict=True):
                assert_marks_as_the_key(gap, answer)
                for slip in answer.slips:
                    assert plain(slip.text) in gap.match(slip.value).feedback
                for low, high in (a.ends for a in gap.alternatives if a.feedback):
                    assert high < answer.low or low > answer.high

    def test_canvas_marks_as_the_key(self, everything, number):
        papers, _, quiz = everything
        groups = [group for group in quiz.groups if re.match(rf"Problem {number}\b", group.title)]
        for i, paper in enumerate(papers):
            for group, answer in zip(groups, markable(paper.problems[number - 1]), strict=True):
                item = group.items[i]
                assert_marks_as_the_key(item, answer)
                assert float(item.fields["points_possible"]) == group.points
                assert item.solution.count("<li>") == len(answer.slips)
                assert r"\boxed" in item.solution and r"\boxed" not in item.text


def test_weights_keep_the_proportions_of_the_points_across_problems(everything):
    papers, bank, _ = everything
    answers = [a for problems in zip(*(p.problems for p in papers), strict=True) for p in problems for a in markable(p)]
    gaps = [gap for question in bank for gap in question.gaps]
    assert len({round(gap.weight / answer.points, 9) for gap, answer in zip(gaps, answers, strict=True)}) == 1


def test_every_picture_is_a_drawn_png_with_a_description(everything):
    _, bank, quiz = everything
    for data in (*quiz.images.values(), *(data for question in bank for data in question.images.values())):
        image = Image.open(io.BytesIO(data), formats=["PNG"]).convert("L")
        assert image.getextrema() == (0, 255)
    tags = [tag for question in bank for tag in re.findall("<img[^>]*>", question.text + question.solution)]
    assert len(tags) >= len(bank)
    assert all(re.search(r'alt="[^"$\\]{10,}"', tag) for tag in tags)


def test_versions_are_those_of_a_first_build(tmp_path):
    exam = own_exam(tmp_path, "points = 10", versions=3)
    build(exam, tmp_path / "out", jobs=1)
    with (tmp_path / "out" / "answers.csv").open(encoding="utf-8-sig") as file:
        rows = [row for row in csv.DictReader(file) if row["low"]]
    gaps = [gap for question in moodle(exam) for gap in question.gaps]
    items = [item for pair in zip(*(group.items for group in canvas(exam).groups), strict=True) for item in pair]
    assert len(rows) == 6
    for row, gap, item in zip(rows, gaps, items, strict=True):
        ends = [end for alternative in gap.alternatives if alternative.right for end in alternative.ends]
        printed = (Decimal(row["low"]), Decimal(row["high"]))
        assert (min(ends), max(ends)) == printed == tuple(end.scaleb(item.power) for end in item.ends)
        assert float(item.fields["points_possible"]) == float(row["points"])


def test_a_small_answer_is_scaled_alike_in_every_canvas_version(tmp_path):
    resistance, flux = canvas(own_exam(tmp_path, versions=12)).groups
    (power,) = {item.power for item in resistance.items}
    assert power <= -3
    assert all(end == round(end, 4) for item in resistance.items for end in item.ends)
    assert {item.power for item in flux.items} == {0}


def test_a_canvas_item_has_its_own_data_and_borrowed_steps(tmp_path):
    second = canvas(own_exam(tmp_path)).groups[1].items[0]
    assert re.search(r"Data: .*L=\d+", second.text)
    assert "Find the resistance" not in second.text
    assert "It is" in second.solution
    assert second.title == "Problem 1 (c), flux, version A"


def test_templates_picked_from_a_list_share_groups_and_points(tmp_path):
    own_exam(tmp_path)
    exam = exam_file(tmp_path, 'template = ["own.py", "lumped-part"]\npoints = 14', versions=8)
    counts = [len(question.gaps) for question in moodle(exam)]
    quiz = canvas(exam)
    assert len(set(counts)) == 2
    assert [len(group.items) for group in quiz.groups] == [sum(n > i for n in counts) for i in range(max(counts))]
    assert all(float(item.fields["points_possible"]) == group.points for group in quiz.groups for item in group.items)
    assert sum(group.points for group in quiz.groups) == quiz.points == 14
    idents = [item.ident for group in quiz.groups for item in group.items]
    assert len(set(idents)) == len(idents)


def test_derivations_and_bonuses_are_left_out_and_reported(tmp_path):
    exam = exam_file(tmp_path, 'template = "rod-generation"\npoints = 25', versions=1)
    result = export(exam, tmp_path / "bank.zip", to="canvas")
    assert [(gone.part, gone.answer) for gone in result.left_out] == [
        ("a", "T_of_x"),
        ("b", "q_base_formula"),
        ("b", "q_total_formula"),
        ("c", "q_gen_zero_formula"),
        ("bonus", "T_of_x_linear"),
        ("bonus", "T_tip_linear"),
    ]
    assert read_canvas(result.file).points + sum(gone.points for gone in result.left_out[:4]) == 25


def test_a_bonus_asked_alone_is_exported(tmp_path):
    (question,) = moodle(exam_file(tmp_path, 'template = "rod-generation"\nparts = ["bonus"]', versions=1))
    assert len(question.gaps) == 1


@pytest.mark.parametrize("points", [0.1, 3.3, 33.333, 9999.99])
def test_any_points_give_weights_that_moodle_can_hold(tmp_path, points):
    (question,) = moodle(own_exam(tmp_path, f"points = {points}", versions=1))
    first, second = (gap.weight for gap in question.gaps)
    assert first >= 1 and first + second < 100_000
    assert second / first == pytest.approx(4, rel=0.1 if points > 1 else 0.6)


def test_users_text_stays_text(tmp_path):
    (tmp_path / "wall.svg").write_text(SVG)
    exam = own_exam(tmp_path, title=AWKWARD, figure="wall.svg", versions=1)
    (question,), quiz = moodle(exam), canvas(exam)
    assert [html.unescape(name) for name in question.category] == ["$course$", AWKWARD, "Problem 1"]
    assert html.unescape(question.name).endswith(AWKWARD)
    assert "<" not in question.category[1] + question.name
    assert [gap.kind for gap in question.gaps] == ["NUMERICAL", "NUMERICAL"]
    assert quiz.title == AWKWARD
    for text in (question.text, quiz.groups[0].items[0].text):
        assert "<i>" not in text and "<b>" not in text and r"\(so" not in text
        assert r"A wall <i>costs</i> $ $ ]]> {1:SA:=a} \(so\)" in html.unescape(re.sub("</?span>", "", text))


def test_a_long_title_with_control_characters_is_still_a_name(tmp_path):
    exam = own_exam(tmp_path, versions=1)
    exam.write_text(exam.read_text().replace("'Test'", '"a\\u0001\\n' + "<" * 290 + '"'))
    name = moodle(exam)[0].category[1]
    assert len(name) <= 255 and re.fullmatch("a <+…", html.unescape(name))
    assert len(canvas(exam).title) <= 255


@pytest.mark.parametrize("name", ["wall.svg", "wall.png"])
def test_an_instructors_figure_keeps_its_colour_and_shape(tmp_path, name):
    (tmp_path / "wall.svg").write_text(SVG)
    Image.new("RGB", (80, 40), "red").save(tmp_path / "wall.png")
    (data,) = canvas(own_exam(tmp_path, figure=name)).images.values()
    image = Image.open(io.BytesIO(data), formats=["PNG"])
    left, top, right, bottom = image.getchannel("G").point(lambda level: 255 * (level < 9)).getbbox()
    assert (right - left) / (bottom - top) == pytest.approx(2, rel=0.03)
    assert image.getpixel((image.width // 2, image.height // 2)) == (255, 0, 0)


def test_a_broken_figure_is_refused(tmp_path):
    (tmp_path / "wall.svg").write_text("<svg <<")
    with pytest.raises(HeatexamError, match=r"figure.*cannot be read"):
        moodle(own_exam(tmp_path, figure="wall.svg"))


def test_a_statement_that_canvas_would_discard_is_refused(tmp_path):
    with pytest.raises(HeatexamError, match="Shorten the statement of own"):
        canvas(own_exam(tmp_path, padding="Words. " * 2400))
    assert not (tmp_path / "exam.zip").exists()


def test_other_questions_get_other_canvas_identifiers(tmp_path):
    first = canvas(own_exam(tmp_path)).groups[0].items[0].ident
    assert canvas(own_exam(tmp_path, 'givens = { L = "5 mm" }')).groups[0].items[0].ident != first


@pytest.mark.parametrize(
    ("entry", "file", "options", "message"),
    [
        ("", "bank.xml", {"to": "moodel"}, "Did you mean 'moodle'"),
        ("", "bank.xml", {"to": "moodle", "versions": 0}, "--versions must be from 1"),
        ("", "exam.toml", {"to": "moodle"}, "not written by heatexam"),
        ("", ".", {"to": "canvas"}, "is a folder"),
        ("", "exam.toml/bank.zip", {"to": "canvas"}, "Cannot write"),
        ("", "x" * 300 + ".zip", {"to": "canvas"}, "Cannot write"),
        ('parts = ["b"]', "bank.zip", {"to": "canvas"}, "nothing that Canvas can mark"),
        ('parts = ["z"]', "bank.zip", {"to": "canvas"}, "problem 1: there is no part 'z'"),
    ],
    ids=lambda value: value[:12] if isinstance(value, str) else "",
)
def test_bad_input_is_refused_and_changes_nothing(tmp_path, entry, file, options, message):
    exam = own_exam(tmp_path, entry)
    before = {path: path.read_bytes() for path in tmp_path.iterdir()}
    with pytest.raises(HeatexamError, match=message):
        export(exam, tmp_path / file, **options)
    assert {path: path.read_bytes() for path in tmp_path.iterdir()} == before


def test_an_unexpected_suffix_is_written_with_a_warning(tmp_path):
    result = export(own_exam(tmp_path), tmp_path / "bank", to="Moodle")
    assert "ends in .xml" in result.warnings[0]
    assert len(read_moodle(result.file)) == result.questions == 2


@pytest.mark.parametrize(("system", "name"), [("moodle", "bank.xml"), ("canvas", "bank.zip")])
def test_the_command_writes_the_same_bytes_as_the_function(tmp_path, system, name):
    exam = exam_file(tmp_path, 'template = "rod-generation"')
    done = run("export", exam, "--to", system, "--versions", 3, "-o", name, cwd=tmp_path)
    assert done.returncode == 0, done.stderr
    assert "in 3 versions" in done.stdout
    assert re.search(r"Problem 1 \(a\) +rod-generation +T_of_x .*needs a person", done.stdout)
    again = export(exam, tmp_path / "again" / name, to=system, versions=3)
    assert again.file.read_bytes() == (tmp_path / name).read_bytes()
