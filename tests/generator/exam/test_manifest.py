"""A paper comes back as it was issued, whatever has changed since."""

import csv
import json
import shutil
from pathlib import Path

import pytest

import heatexam
from tests.pdf import page_texts
from tests.support import DATA

EXAM = 'title = "Quiz"\nseed = "s"\n[[problem]]\ntemplate = "plate-annealing"\nparts = ["a", "b"]\npoints = 10\n'


@pytest.fixture
def manifest(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("exam.toml").write_text(EXAM)
    heatexam.build("exam.toml", "out", jobs=1)
    return json.loads(Path("out/manifest.json").read_text(encoding="utf-8"))


def answer_rows(folder):
    with Path(folder, "answers.csv").open(encoding="utf-8-sig") as file:
        return list(csv.DictReader(file))


def test_it_records_each_answers_points_and_range_as_the_table_has_them(manifest):
    (problem,) = manifest["papers"][0]["problems"]
    derivations = {name: points for part in problem["parts"] for name, points in part["derivations"].items()}
    for row in answer_rows("out"):
        record = problem["answers"].get(row["answer"]) or {"points": derivations[row["answer"]], "accepted": None}
        assert record["points"] == float(row["points"])
        if row["low"]:
            assert record["accepted"] == {"low": float(row["low"]), "high": float(row["high"]), "unit": row["unit"]}


def test_a_reprint_and_its_marks_follow_the_record_where_this_release_would_differ(manifest):
    (problem,) = manifest["papers"][0]["problems"]
    problem["statement"] = "As an earlier release worded it."
    problem["parts"][1] |= {"prompt": "An earlier prompt.", "points": 17}
    problem["answers"]["t"] |= {"points": 17, "accepted": {"low": 1, "high": 99999, "unit": "s"}}
    Path("out/manifest.json").write_text(json.dumps(manifest))
    heatexam.build("exam.toml", "out", only="A")
    assert "earlier release worded" in "".join(page_texts("out/exams/A.pdf"))
    assert "[17 points] An earlier prompt." in "".join(page_texts("out/exams/A.pdf"))
    titles = Path("out/responses.csv").read_text(encoding="utf-8-sig").splitlines()[0]
    Path("filled.csv").write_text(f"{titles}\n1,,A,-,-,-,2,0\n")
    assert heatexam.mark("out", "filled.csv").totals == {"1": 17}


@pytest.mark.parametrize("replace", [False, True])
def test_a_late_student_in_a_format_1_folder_has_the_points_that_the_others_had(tmp_path, monkeypatch, replace):
    shutil.copytree(DATA / "release-2f0b66d", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    before = answer_rows("issued")
    Path("roster.csv").write_text("Student ID,Name\n007,Student Seven\n010,Student Ten\n011,Student Eleven\n")
    heatexam.build("exam.toml", "issued", roster="roster.csv", replace=replace, jobs=1)
    points = {(row["problem"], row["answer"]): row["points"] for row in before}
    late = [row for row in answer_rows("issued") if row["version"] == "011" and row["problem"] != "3"]
    assert late and all(row["points"] == points[row["problem"], row["answer"]] for row in late)
    assert [row["points"] for row in answer_rows("issued")[: len(before)]] == [row["points"] for row in before]
    assert json.loads(Path("issued/manifest.json").read_text(encoding="utf-8"))["format_version"] == 2


def test_a_format_2_folder_reprints_and_marks_as_it_was_issued(tmp_path):
    """Its sheet has every answer right. `answers.csv` is the table that was issued with it."""
    issued = shutil.copytree(DATA / "format-2", tmp_path / "issued")
    assert heatexam.build(issued / "exam.toml", issued, only="007", jobs=1).warnings == ()
    marking = heatexam.mark(issued, issued / "filled.csv", jobs=1)
    assert marking.warnings == ()
    with (issued / "marks" / "reasons.csv").open(encoding="utf-8-sig") as file:
        marks = list(csv.DictReader(file))
    names = ("version", "problem", "part", "answer", "unit", "low", "high", "points", "printed_as")
    assert [[row[name] for name in names] for row in marks] == [
        [row[name] for name in names] for row in answer_rows(issued)
    ]
