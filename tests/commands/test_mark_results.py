import csv
import re

import pdfplumber
import pikepdf
import pytest

from heatexam.commands.build import build
from heatexam.commands.mark import documents, mark
from heatexam.errors import HeatexamError
from tests.marking_support import csv_rows, write_templates

EXAM = """
title = "Quiz"
seed = 1
versions = 2
spelling = "us"
large_print = ["B"]
[[problem]]
template = "wall.py"
givens = { k = "2 W/(m*K)" }
[[problem]]
template = "film.py"
givens = { h = "10 W/(m^2*K)" }
[[problem]]
question = "Which conducts best?"
right = "Copper"
wrong = ["Cork", "Glass"]
points = 2
"""
# Worth 2, 1, 4, 1, 2, 3 and a bonus of 2, then 5, then 2: 22 out of 20.
RIGHT = {"R": "0.05", "dT": "80", "q": "1600", "size": "large", "T_mid": "60", "why": "3", "E": "160", "T_s": "-15"}


def built(folder, exam, **options):
    write_templates(folder)
    (folder / "exam.toml").write_text(exam)
    build(folder / "exam.toml", folder / "out", jobs=1, **options)
    return folder / "out"


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    return built(tmp_path_factory.mktemp("exam"), EXAM)


def marking(out, folder, scripts, **options):
    """`scripts` has each student's version and what differs from the right answers, or None if they were away."""
    blanks = {row["version"]: row for row in csv_rows((out / "responses.csv").read_bytes())}
    rows = []
    for student, (version, changes) in scripts.items():
        row = blanks[version] | {"student_id": student, "name": ""}
        if changes is not None:
            cells = RIGHT | changes
            row |= {title: cells.get(title.split()[1], cells.get("metal", "Copper")) for title in row if " " in title}
        rows.append(row)
    with (folder / "filled.csv").open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(rows)
    return mark(out, folder / "filled.csv", output=folder / "marks", jobs=1, **options)


def words(path):
    with pdfplumber.open(path) as pdf:
        return " ".join(" ".join(page.extract_text(x_tolerance=1.5).split()) for page in pdf.pages)


def test_feedback_explains_a_slip_follow_through_and_options(out, tmp_path):
    changes = {"R": "0.1", "dT": "70.5", "q": "705", "size": "not large", "T_s": "258.15", "metal": "Cork"}
    result = marking(out, tmp_path, {"ann": ("A", changes), "zoltan": ("A", {})}, feedback=True)
    text = words(result.feedback["ann"])
    assert "Slip in the step for R. You doubled the thickness." in text
    assert "705 W 1600 W, accepted" in text
    assert "This follows correctly from your own" in text
    assert "Your number is right in kelvin, but degrees Celsius were asked for." in text
    assert text.index("Cork") < text.index("Copper")
    assert "recognized" in text
    assert "zoltan" not in text
    assert "Total: 22 of 20, with 2 bonus points" in words(result.feedback["zoltan"])
    assert result.warnings == ()


def test_adjustments_are_explained_in_large_print(out, tmp_path):
    options = {"drop": "2", "give": "1b", "tolerance": {"1c": "10%"}}
    result = marking(out, tmp_path, {"<b>$a/..": ("B", {"dT": "$x<i>", "q": "1700"})}, feedback=True, **options)
    (path,) = result.feedback.values()
    assert path.parent == tmp_path / "marks/feedback"
    text = words(path)
    for phrase in ("<b>$a/..", "$x<i>", "17 of 15", "This was dropped", "You are given these", "was widened"):
        assert phrase in text
    assert "Problem 2 is dropped" in words(result.files[-1])
    assert result.warnings == ()


def test_a_borrowed_shuffled_paper_keeps_its_order_and_hides_its_owner(tmp_path):
    (tmp_path / "class.csv").write_text("student_id,name\nu1,Ann Lee\nu2,Zoltan Kis\n")
    out = built(tmp_path, "shuffle = true" + EXAM.replace('["B"]', "[]"), roster=tmp_path / "class.csv")
    path = marking(out, tmp_path, {"u1": ("u2", {})}, feedback=True).feedback["u1"]
    text = words(path)
    printed = words(next(out.rglob("exams/u2.pdf")))
    for title in ("A wall", "A film"):
        assert re.search(rf"Problem \d\. {title}", text)[0] in printed
    assert "Problem 1. A wall" not in text
    with pikepdf.open(path) as pdf:
        records = str(pdf.docinfo) + pdf.Root.Metadata.read_bytes().decode()
    assert "Ann Lee" in text
    assert not any(other in text + records for other in ("Zoltan", "u2"))


def test_only_finished_scripts_have_feedback_and_none_goes_stale(out, tmp_path):
    folder = tmp_path / "marks/feedback"
    marking(out, tmp_path, {name: ("A", {}) for name in ("ann", "bo", "cy", "di")}, feedback=True)
    (folder / "di.pdf").write_text("with my notes")
    result = marking(out, tmp_path, {"ann": ("A", {}), "bo": ("A", {"q": "?"}), "cy": ("A", None)}, feedback=True)
    assert sorted(path.name for path in folder.iterdir()) == ["ann.pdf", "di.pdf"]
    assert any("feedback/di.pdf" in warning for warning in result.warnings)
    marking(out, tmp_path, {"ann": ("A", {})})
    assert [path.name for path in folder.iterdir()] == ["di.pdf"]


def test_without_pango_the_tables_are_written_and_an_old_report_goes(out, tmp_path, monkeypatch):
    def fail():
        raise HeatexamError("No Pango.")

    marking(out, tmp_path, {"ann": ("A", {})})
    monkeypatch.setattr(documents, "warm_up", fail)
    result = marking(out, tmp_path, {"ann": ("A", {"E": "-"})}, feedback=True)
    assert result.totals == {"ann": 20}
    assert (tmp_path / "marks/gradebook.csv").read_text().endswith(",20\n")
    assert not list((tmp_path / "marks").rglob("*.pdf"))
    assert "No Pango." in result.warnings[0]


@pytest.mark.parametrize(
    ("scripts", "options", "said"),
    [
        ([{"q": "?"}], {}, "There are no totals"),
        ([{}], {}, "The one total is 22, out of 20"),
        ([{}, {"E": "-"}], {}, "The totals are 20, 22, out of 20. They are too few"),
        ([{}] * 5, {}, "All 5 totals are 22"),
        ([{}] * 4 + [{"E": "-"}], {}, "The mean is 21.6, the median 22 and the standard deviation 0.9"),
        ([{}], {"give": ["1", "2"], "drop": "3"}, "The one total is 20, out of 18"),
    ],
)
def test_a_small_class_is_said_to_be_small(out, tmp_path, scripts, options, said):
    result = marking(out, tmp_path, {f"s{n}": ("A", cells) for n, cells in enumerate(scripts)}, **options)
    text = words(result.files[-1])
    assert said in text
    assert "The class is too small" in text
    assert "none is given here" in text


def test_the_report_finds_the_harder_version(out, tmp_path):
    scripts = {f"a{n}": ("A", {"why": str(n % 4)}) for n in range(12)}
    scripts |= {f"b{n}": ("B", {"why": str(n % 4), "T_s": "-", "metal": "Cork"}) for n in range(12)}
    result = marking(out, tmp_path, scripts)
    text = words(result.files[-1])
    assert "version A was easier and B was harder" in text
    assert "Cork 12 of 24" in text
    assert result.warnings == ()
