import copy
import difflib
import random
import tomllib

import pytest

from heatexam import HeatexamError
from heatexam.app.compose.exam_text import ExamText
from heatexam.app.compose.stored import ChangedOutside, Stored

HEAD = """# Keep from students
title   = "Midterm"   # as in the timetable
seed = "s"
instructions = [
  "Closed book.",  # agreed in May
  "No phones.",
]
"""
FIRST = """# Easy start
[[problem]]
template = "lumped-part"
parts = ["a", "b"]  # c is too long
# points = 30
"""
SECOND = """# From last year

# with new numbers
[[problem]]
template = "plate-annealing"

[problem.givens]  # from the book
thickness = "125 mm"

[problem.givens.h]
from = "200 W/m2K"
to = "300 W/m2K"
"""
THIRD = """[[problem]]
question = '''
[[problem]]
# is text here, like $\\theta$'''
givens.L = "4 mm"
points = { a = 1, b = 2 }

# the first step
[[problem.step]]
formula = "A = L^2"

# the second step
[[problem.step]]
formula = "V = A*L"
[problem.step.slips]
"forgot # one" = "A"
"""
WHOLE = "\n".join([HEAD, FIRST, SECOND, THIRD])
PROBLEMS = ("problem",)


def edited(place, value, source=WHOLE):
    text = ExamText(source)
    text.assign(place, value)
    lines = difflib.ndiff(source.splitlines(), str(text).splitlines())
    return [line for line in lines if line[0] in "+-"]


@pytest.mark.parametrize(
    ("place", "value", "lines"),
    [
        (
            ("title",),
            "Final",
            ['- title   = "Midterm"   # as in the timetable', '+ title   = "Final"   # as in the timetable'],
        ),
        (("versions",), 3, ["+ versions = 3"]),
        (
            ("instructions",),
            ["Open book.", "No phones."],
            ['-   "Closed book.",  # agreed in May', '+   "Open book.",  # agreed in May'],
        ),
        (("problem", 0, "parts"), None, ['- parts = ["a", "b"]  # c is too long', "+ # c is too long"]),
        (("problem", 0, "statement"), r"Find $\theta$", [r"+ statement = 'Find $\theta$'"]),
        (("problem", 1, "points"), 5, ["+ points = 5"]),
        (("problem", 1, "givens", "thickness"), None, ['- thickness = "125 mm"']),
        (("problem", 1, "givens", "h"), {"from": "200 W/m2K", "to": "9"}, ['- to = "300 W/m2K"', '+ to = "9"']),
        (("problem", 2, "givens", "k"), "2", ['+ givens.k = "2"']),
        (("problem", 2, "points", "b"), 4, ["- points = { a = 1, b = 2 }", "+ points = { a = 1, b = 4 }"]),
    ],
)
def test_a_change_of_one_key_changes_one_line(place, value, lines):
    assert sorted(edited(place, value)) == sorted(lines)


def test_a_problem_moves_with_its_comments_and_sub_tables():
    text = ExamText(WHOLE)
    text.reorder(PROBLEMS, [2, 0, 1])
    assert str(text) == "\n".join([HEAD, THIRD, FIRST, SECOND])


@pytest.mark.parametrize("index", range(3))
def test_a_removed_problem_goes_whole_and_comes_back_the_same(index):
    text = ExamText(WHOLE)
    cut = text.cut(PROBLEMS, index)
    problems = [FIRST, SECOND, THIRD]
    assert cut == problems.pop(index)
    assert str(text) == "\n".join([HEAD, *problems])
    text.paste(PROBLEMS, index, cut)
    assert str(text) == WHOLE


def test_removing_a_step_leaves_the_next_its_comment():
    steps = tomllib.loads(WHOLE)["problem"][2]["step"]
    assert sorted(edited(("problem", 2, "step"), steps[1:])) == sorted(
        ["- ", "- # the first step", "- [[problem.step]]", '- formula = "A = L^2"']
    )


IN_BRACES = 'title = "T"\nproblem = [\n  { template = "x", givens = { h = "1" } },\n  { template = "y" },\n]'
TEXTS = ["plain", 'a "b" # c', "it's $\\nu$", "two\nlines", "\\a ''' b'", "θ \t 🙂", "[[problem]]\nx = 1", "\\x\n'"]


@pytest.mark.parametrize("source", [WHOLE, WHOLE.replace("\n", "\r\n").strip(), IN_BRACES])
def test_any_run_of_edits_gives_the_same_data_as_editing_the_data(source):
    chance = random.Random(1)
    text = ExamText(source)
    expected = tomllib.loads(source)
    for _ in range(120):
        problems = expected["problem"]
        index = chance.randrange(len(problems))
        words = chance.choice(TEXTS)
        match chance.randrange(6):
            case 0:
                order = chance.sample(range(len(problems)), len(problems))
                text.reorder(PROBLEMS, order)
                expected["problem"] = [problems[each] for each in order]
            case 1 if len(problems) > 3:
                text.cut(PROBLEMS, index)
                del problems[index]
            case 1:
                entry = {"question": words, "givens": {"L": words}, "step": [{"formula": words}], "points": 1}
                text.insert(PROBLEMS, index, entry)
                problems.insert(index, copy.deepcopy(entry))
            case 2:
                pin = chance.choice([words, [words, "b"], {"from": words, "to": "b"}])
                name = chance.choice(["h", "L", words])
                text.assign(("problem", index, "givens", name), pin)
                problems[index].setdefault("givens", {})[name] = pin
            case 3:
                steps = [{"formula": each} for each in chance.sample(TEXTS, chance.randint(1, 3))]
                text.assign(("problem", index, "step"), steps)
                problems[index]["step"] = steps
            case 4:
                key = chance.choice(["givens", "step", "points"])
                text.assign(("problem", index, key), None)
                problems[index].pop(key, None)
            case 5:
                wrong = chance.choice([[words], {words: "why"}])
                text.assign(("problem", index, "wrong"), wrong)
                problems[index]["wrong"] = wrong
        assert tomllib.loads(str(text)) == expected
    assert ("\r" in source) == ("\n" not in str(text).replace("\r\n", ""))


@pytest.mark.parametrize(
    ("first", "encoding", "newline"),
    [
        ("", "utf-8", "\r\n"),
        ("", "utf-8", "\r"),
        ("\ufeff", "utf-8", "\n"),
        ("\ufeff", "utf-16-le", "\r\n"),
        ("", "utf-16-be", "\n"),
        ("", "cp1252", "\r\n"),
        ("# encoding: cp1250\n", "cp1250", "\n"),
    ],
)
def test_the_encoding_and_line_endings_are_kept(tmp_path, first, encoding, newline):
    def content(title):
        return (first + WHOLE.replace("Midterm", title)).replace("\n", newline).encode(encoding)

    stored = Stored(tmp_path / "exam.toml", content("Prüfung"))
    text = stored.text()
    text.assign(("title",), "Wärme")
    assert stored.with_text(text).data == content("Wärme")


def test_a_letter_that_the_encoding_lacks_is_refused(tmp_path):
    stored = Stored(tmp_path / "exam.toml", 'title = "Prüfung"\n'.encode("cp1252"))
    text = stored.text()
    text.assign(("title",), "θ")
    with pytest.raises(HeatexamError, match="has no 'θ'"):
        stored.with_text(text)


def test_saving_keeps_the_files_rights_and_never_replaces_a_later_edit(exam_file):
    exam_file.chmod(0o600)
    stored = Stored.read(exam_file)
    stored.replace_with(Stored(exam_file, b"# second"))
    assert exam_file.stat().st_mode & 0o777 == 0o600
    with pytest.raises(ChangedOutside):
        stored.replace_with(Stored(exam_file, b"# third"))
    assert exam_file.read_bytes() == b"# second"
