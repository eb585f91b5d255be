import csv
import re

import pytest

from heatexam.commands.build import build
from heatexam.commands.mark import mark
from heatexam.errors import HeatexamError
from heatexam.marking.adjustments import Action, Adjustment
from heatexam.marking.judge import Reason, Verdict
from heatexam.marking.scores import Mark, StudentMarks
from heatexam.paper import Answer
from tests.marking_support import WALL, csv_rows, write_templates
from tests.support import run

EXAM = """
title = "Quiz"
seed = 1
versions = 1
[[problem]]
template = "wall.py"
givens = { k = "2 W/(m*K)" }
[[problem]]
template = "film.py"
givens = { h = "10 W/(m^2*K)" }
"""
# Worth 2, 1, 4, 1, 2, 3 and a bonus of 2, then 5: 20 out of 18.
RIGHT = {"R": "0.05", "dT": "80", "q": "1600", "size": "large", "T_mid": "60", "why": "3", "E": "160", "T_s": "-15"}


def built(folder, exam):
    write_templates(folder)
    (folder / "exam.toml").write_text(exam)
    build(folder / "exam.toml", folder / "out", jobs=1)
    return folder / "out"


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    return built(tmp_path_factory.mktemp("exam"), EXAM)


def sheet(out, path, scripts):
    """`scripts` has each student's version and cells, by answer name."""
    blanks = {row["version"]: row for row in csv_rows((out / "responses.csv").read_bytes())}
    with path.open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(blanks["A"]))
        writer.writeheader()
        for student, (version, cells) in scripts.items():
            empty = [title for title, cell in blanks[version].items() if " " in title and not cell]
            typed = {title: cells.get(title.split()[1], "") for title in empty}
            writer.writerow(blanks[version] | typed | {"student_id": student})
    return path


@pytest.fixture
def marked(out, tmp_path):
    def marked(changes, **options):
        scripts = {"ann": ("A", RIGHT | changes), "away": ("A", {})}
        result = mark(out, sheet(out, tmp_path / "filled.csv", scripts), output=tmp_path, jobs=1, **options)
        reasons = {row["answer"]: row for row in csv_rows((tmp_path / "reasons.csv").read_bytes())}
        return result, csv_rows((tmp_path / "students.csv").read_bytes())[0], reasons

    return marked


@pytest.mark.parametrize(
    ("drop", "total", "out_of"),
    [("1c", 16, 14), (["1C", "1(a)"], 14, 12), (2, 15, 13), ("1", 5, 5), ("1bonus", 18, 18), ("1c,1c", 16, 14)],
)
def test_a_dropped_part_leaves_the_total_and_what_it_is_out_of(marked, drop, total, out_of):
    result, ann, _ = marked({}, drop=drop)
    assert (result.totals, float(ann["out_of"])) == ({"ann": total}, out_of)


def test_a_given_problem_is_full_marks_for_those_who_sat_it_but_not_its_bonus(marked):
    result, _, reasons = marked(dict.fromkeys(["R", "dT", "q", "size", "T_mid", "why", "E"], ""), give=["1"])
    assert (result.totals, result.absent) == ({"ann": 18}, ("away",))
    assert (reasons["why"]["reason"], reasons["E"]["reason"]) == ("given", "blank")


def test_the_results_say_what_was_adjusted(marked):
    result, ann, reasons = marked({}, drop=["1c"], give=["2"], tolerance={"1a": "5%"})
    assert result.adjustments == (
        "Part 1c is dropped, and counts in no total.",
        "Everyone who sat problem 2 is given its points.",
        "The tolerance of part 1a is widened to 5%.",
    )
    assert all(sentence in result.notes and sentence in ann["adjustments"] for sentence in result.adjustments)
    assert [reasons[name]["adjustments"] for name in ("R", "dT", "q", "T_s")] == [
        "tolerance 5%",
        "",
        "dropped",
        "given",
    ]
    assert (ann["1c"], reasons["q"]["out_of"], reasons["R"]["high"]) == ("", "0", "0.0525")
    assert (result.parts[2].mean, result.parts[2].out_of) == (None, 0)


def test_a_bad_cell_in_a_dropped_or_given_part_withholds_nothing(marked):
    result, _, _ = marked({"R": "O.1", "q": "801", "why": ""}, drop=["1a"], give=["1f"])
    assert (result.queries, list(result.totals)) == ((), ["ann"])
    assert any("'O.1' in 1a R cannot be read" in warning for warning in result.warnings)


def test_a_later_answer_still_follows_from_a_dropped_one(marked):
    _, _, reasons = marked({"R": "0.0437", "q": "1831"}, drop=["1a"])
    assert reasons["q"]["reason"] == "follow-through"


@pytest.mark.parametrize(
    ("changes", "tolerance", "name", "reason"),
    [
        ({"q": "1670"}, "1c=5%", "q", "right"),
        ({"q": "1690"}, "1c=5%", "q", "wrong"),
        ({"q": "1670"}, {"1c:q": 0.05}, "q", "right"),
        ({"q": "1670"}, ["1=3%", "1c q=5%"], "q", "right"),
        ({"q": "1670"}, "1a=5%", "q", "wrong"),
        ({"T_mid": "63.9"}, "1e=5%", "T_mid", "right"),  # of the 80 K between the faces
        ({"T_mid": "64.2"}, "1e=5%", "T_mid", "wrong"),
        ({"R": "0.0437", "q": "1911"}, "1c=5%", "q", "follow-through"),  # 80 / 0.0437 = 1831
        ({"R": "0.0437", "q": "1911"}, (), "q", "wrong"),
        ({"R": "0.1043"}, "1a=5%", "R", "slip"),
        ({"R": "0.1043"}, (), "R", "wrong"),
    ],
)
def test_a_wider_tolerance(marked, changes, tolerance, name, reason):
    assert marked(changes, tolerance=tolerance)[2][name]["reason"] == reason


def test_a_tolerance_is_never_narrowed(marked):
    result, _, reasons = marked({"q": "1625"}, tolerance="1c=1%")
    assert (reasons["q"]["reason"], result.adjustments) == ("right", ())
    assert any("changes nothing: the tolerance is 2%" in warning for warning in result.warnings)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"drop": "3"}, "--drop 3: there is no problem 3"),
        ({"give": "2b"}, "no part 'b'. Choose from: 2a."),
        ({"drop": "b"}, "such as 2, 2b"),
        ({"drop": "1c:q"}, "a whole part or problem, such as 1c"),
        ({"drop": "1c@wal"}, "Did you mean 'wall'?"),
        ({"drop": "1", "give": "1c"}, "both cover part 1c"),
        ({"drop": ["1", "2"]}, "out of 0"),
        ({"tolerance": "1c"}, "as in 1c=5%"),
        ({"tolerance": "1c=5"}, "write a percentage"),
        ({"tolerance": "1c=nan"}, "write a percentage"),
        ({"tolerance": "1d=5%"}, "has no tolerance"),
        ({"tolerance": "1c:Q=5%"}, "Did you mean 'q'?"),
    ],
)
def test_a_mistake_is_named_and_nothing_is_written(marked, tmp_path, options, words):
    with pytest.raises(HeatexamError, match=re.escape(words)):
        marked({}, **options)
    assert not (tmp_path / "students.csv").exists()


def test_one_template_of_a_list_can_be_dropped(tmp_path):
    exam = 'title = "Quiz"\nseed = 1\nversions = 4\n[[problem]]\ntemplate = ["wall.py", "film.py"]\npoints = 13\n'
    out = built(tmp_path, exam)
    filled = sheet(out, tmp_path / "filled.csv", {version: (version, RIGHT) for version in "ABCD"})
    result = mark(out, filled, drop="1a@wall", jobs=1)
    assert {row["out_of"] for row in csv_rows((out / "marks/students.csv").read_bytes())} == {"11", "13"}
    assert any("out of 11 or 13" in warning for warning in result.warnings)
    assert any("whichever template" in note for note in mark(out, filled, give="1a", jobs=1).notes)


def test_a_student_is_told_in_the_numbers_of_their_own_paper():
    dropped = (Adjustment(Action.DROP, 1, "b"),)
    answer = Answer("q", "number", "", 4, "")
    marks = (Mark(1, "wall", "b", False, answer, "", Verdict(Reason.DROPPED), dropped),)
    student = StudentMarks("1", "Ann", "A", marks, order=(2, 1, 0))
    assert student.adjustment_sentences == ["Part 3b is dropped, and counts in no total."]


def test_an_empty_bonus_derivation_is_not_attempted(tmp_path):
    (tmp_path / "proof.py").write_text(WALL.replace('sheet.answer("E", q * t, "kJ",', 'sheet.explain("E",'))
    out = built(tmp_path, EXAM.replace("wall.py", "proof.py"))
    filled = sheet(out, tmp_path / "filled.csv", {"ann": ("A", RIGHT | {"E": ""}), "bo": ("A", RIGHT | {"why": ""})})
    assert mark(out, filled, jobs=1).totals == {"ann": 18}


def test_a_number_in_the_wrong_unit_is_named(marked):
    _, _, reasons = marked({"E": "160000", "T_s": "258.15"})
    assert (reasons["E"]["reason"], reasons["E"]["points"]) == ("wrong", "0")
    assert "too large by a factor of 1,000" in reasons["E"]["detail"]
    assert "kelvin" in reasons["T_s"]["detail"]


def test_the_flags_repeat(out, tmp_path):
    filled = sheet(out, tmp_path / "filled.csv", {"ann": ("A", RIGHT | {"T_s": "9", "q": "1670"})})
    flags = ["--drop", "1a", "--drop", "1b", "--give", "2a", "--tolerance", "1c=5%"]
    done = run("mark", out, filled, "-o", tmp_path, *flags)
    assert "Part 1b is dropped" in done.stdout
    assert "Mean 17.0" in done.stdout
