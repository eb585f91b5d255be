import json
from pathlib import Path

import pytest

from heatexam.errors import HeatexamError
from heatexam.generator.exam.manifest import Manifest
from heatexam.generator.exam.migration import migrated
from heatexam.generator.exam.settings import read_exam
from heatexam.generator.problem.own_text import own_prose
from heatexam.notation.tex import split_math

HEAD = 'title = "Quiz"\nseed = 1\n'
PROBLEM = '[[problem]]\ntemplate = "lumped-part"\n'


@pytest.fixture
def read(tmp_path):
    def read_with(line, encoding="utf-8", first="", notes=None):
        path = tmp_path / "exam.toml"
        path.write_bytes(f"{first}{HEAD}{line}\n{PROBLEM}".encode(encoding))
        return read_exam(path, [] if notes is None else notes)

    return read_with


@pytest.mark.parametrize("command", ["nu", "theta", "frac{a}{b}", "beta", "rho", "alpha", "tau", "upsilon", "times"])
@pytest.mark.parametrize("form", ['"Use $\\{}$"', '["Use \\{} here"]', '"""Use $\\{}$\nwell"""'])
def test_a_backslash_that_toml_would_eat_stops_with_its_line(read, command, form):
    with pytest.raises(HeatexamError, match=r"line 3: .*single quotes"):
        read(f"instructions = {form.format(command)}")


@pytest.mark.parametrize(
    "value", [r'"Pay $5.\nuse $6 pens"', '"""\nPay $5.\nuse \\\n  $6 pens"""', r'"Pay $5.\r\nuse \u00246 pens"']
)
def test_deliberate_escapes_work(read, value):
    assert read(f"instructions = {value}").instructions == ["Pay $5.", "use $6 pens"]


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        (r'course = "C:\Users\me\wall.py"', "Windows path"),
        (r'course = "problems\tube.py"', "Windows path"),
        ("decoys = True", "true or false, in small letters"),
        ('decoys = "no"', "true or false, without quotes"),
        ('versions = "4"', "number, without quotes"),
        ("versions =\u00a04", "no-break space"),
        ("course = “Heat”", "curly quote"),
        ('course = "Heat”', "curly quote"),
        ("thickness = 125 mm", 'go in quotes: thickness = "125 mm"'),
        ("seed = 2", "line 3: 'seed' is set twice"),
        ('[problem]\ntemplate = "a"', r"double brackets: \[\[problem\]\]"),
        ("course = 'Don't'", "apostrophe"),
        ('instructions = ["a"\n"b"]', "comma is missing"),
        ('instructions = ["a",', "brackets do not match"),
        ("course: Heat", "equals sign"),
        (r"instructions = ['$\nonesuch$']", "nonesuch"),
        (r"honour_statement = 'By $ \nu $'", "no space just inside"),
    ],
)
def test_a_mistake_gets_its_real_cause(read, line, cause):
    with pytest.raises(HeatexamError, match=cause):
        read(line)


def test_a_lone_problem_in_single_brackets(tmp_path):
    (tmp_path / "exam.toml").write_text(HEAD + '[problem]\ntemplate = "lumped-part"')
    with pytest.raises(HeatexamError, match="double brackets"):
        read_exam(tmp_path / "exam.toml", [])


@pytest.mark.parametrize(("word", "truth"), [("no", "false"), ("False", "false"), ("none", "false"), ("Yes", "true")])
def test_yes_and_no_are_not_pledges(read, word, truth):
    assert read(f'honour_statement = "{word}"') == read(f"honour_statement = {truth}")


@pytest.mark.parametrize("text", ["It costs $5, or $6", "$5-$10", "5$ or 6$", "US$5/US$6", "$ and $", "$$"])
def test_prices_stay_text(text):
    assert split_math(own_prose(text)) == [(text, False)]


def test_mathematics_beside_a_price():
    assert split_math(own_prose(r"$5 for $\nu$, \$x")) == [("$5 for ", False), (r"\nu", True), (", $x", False)]


def test_an_exam_issued_before_mathematics_was_set_keeps_its_text():
    stored = json.loads(next((Path(__file__).parents[2] / "data/format-1").rglob("manifest.json")).read_bytes())
    text = r"$\nu$, $\nonesuch{$ and \$5 " + "x" * 30_000
    stored["exam"] |= {"instructions": [text], "honour_statement": "no", "seed": "7" * 5000}
    heading = Manifest.model_validate_json(Manifest.model_validate(migrated(stored)).to_bytes()).heading
    assert (split_math(heading.instructions[0]), heading.honour) == ([(text, False)], "no")


@pytest.mark.parametrize(
    ("course", "encoding"),
    [
        ("Теплопередача, 850 °C", "cp1251"),
        ("Тест 20 °C, 30 °C, 40 °C, 50 °C, 60 °C", "cp1251"),
        ("Контрольная работа", "koi8-r"),
        ("Μετάδοση θερμότητας, 850 °C", "cp1253"),
        ("מעבר חום, 850 °C", "cp1255"),
        ("انتقال الحرارة", "cp1256"),
        ("열전달 중간고사", "cp949"),
        ("传热学期中考试", "gb18030"),
        ("熱傳學期中考試", "cp950"),
        ("伝熱工学の試験", "cp932"),
        ("Wärme, 850 °C, W/m²K", "cp1252"),
    ],
)
def test_a_code_page_is_read_and_the_guess_is_shown(read, course, encoding):
    notes = []
    assert read(f'course = "{course}"', encoding, notes=notes).course == course
    assert course[:4] in notes[0] and "# encoding:" in notes[0]


@pytest.mark.parametrize("saved_as", ["cp1254", "utf-8"])
def test_the_encoding_can_be_named(read, saved_as):
    notes = []
    assert read('course = "Isı"', saved_as, first="# encoding: windows-1254\n", notes=notes).course == "Isı"
    assert notes == []
