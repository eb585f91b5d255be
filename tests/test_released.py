"""Both promises, held to what release 2f0b66d wrote and did. Nothing in its folder is ever regenerated."""

import csv
import json
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import heatexam
from tests.pdf import page_texts, squeezed
from tests.support import DATA

RELEASE = DATA / "release-2f0b66d"


@pytest.fixture
def here(tmp_path, monkeypatch):
    shutil.copytree(RELEASE, tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    return tmp_path


def assert_still_holds(now, then, where):
    """A later release may add keys, such as further files or templates, and may change nothing else."""
    if isinstance(then, dict):
        for key, value in then.items():
            assert key in now, f"{where} has lost {key}"
            assert_still_holds(now[key], value, f"{where}.{key}")
    elif isinstance(then, list):
        assert len(now) == len(then), where
        for new, old in zip(now, then, strict=True):
            assert_still_holds(new, old, where)
    else:
        assert now == (pytest.approx(then, rel=1e-7) if isinstance(then, float) else then), where


def rows_of(path):
    with Path(path).open(encoding="utf-8-sig", newline="") as file:
        return list(csv.DictReader(file))


def test_a_program_that_uses_the_whole_api_sees_what_it_saw(here):
    done = subprocess.run([sys.executable, "program.py"], capture_output=True, text=True, stdin=subprocess.DEVNULL)
    assert done.returncode == 0, done.stderr
    assert_still_holds(json.loads(done.stdout), json.loads(Path("expected.json").read_text()), "seen")


@pytest.mark.parametrize("sheet", ["responses.csv", "responses.xlsx"])
def test_a_filled_in_sheet_earns_the_same_points_and_the_earlier_marks_are_known_as_ours(here, sheet):
    marking = heatexam.mark("issued", f"issued/{sheet}", jobs=1)
    assert marking.queries == ()
    then, now = (rows_of(folder / "issued/marks/students.csv") for folder in (RELEASE, here))
    assert_still_holds(now, then, "students.csv")


def test_a_late_student_leaves_the_issued_numbers_and_the_filled_in_sheets_alone(here):
    with Path("roster.csv").open("a") as roster:
        roster.write("011,Student Eleven\n")
    assert heatexam.build("exam.toml", "issued", roster="roster.csv", jobs=1).papers == ("011",)
    for name in ("keys/007.pdf", "keys/010.pdf", "responses.csv", "responses.xlsx"):
        assert Path("issued", name).read_bytes() == (RELEASE / "issued" / name).read_bytes()
    then = rows_of(RELEASE / "issued/answers.csv")
    assert_still_holds(rows_of("issued/answers.csv")[: len(then)], then, "answers.csv")


def test_a_reprint_has_the_issued_wording_numbers_and_points(here):
    for name in ("issued/exams/010.pdf", "rod.py", "slab.py"):
        Path(name).unlink()
    assert heatexam.build("exam.toml", "issued", only="010", jobs=1).warnings == ()
    then, now = (squeezed(page_texts(folder / "issued/exams/010.pdf")) for folder in (RELEASE, here))
    # Mathematics may be set, and pages broken, otherwise; the cover and the paper's own problems say the same.
    assert now[: now.index("Problem1.")].count("$5,or$6with*batteries*") == 1
    recorded = json.loads((RELEASE / "issued/manifest.json").read_text(encoding="utf-8"))["papers"][1]
    for problem in recorded["problems"]:
        for part in problem["parts"]:
            assert now.count(f"[{part['points']:g}point") == then.count(f"[{part['points']:g}point") > 0
        for given in problem["givens"].values():
            number = given["printed"].split()[0]
            assert (f"={number}" in now) == (f"={number}" in then), given


def test_a_practice_set_is_known_as_ours_unless_it_was_edited(here):
    shutil.copytree("practice", "edited")
    with Path("edited/practice.html").open("a") as page:
        page.write("<p>A note of my own.</p>")
    heatexam.practice("practice", ["slab.py"], count=1, seed=2)
    assert Path("practice/practice.html").read_bytes() != (RELEASE / "practice/practice.html").read_bytes()
    with pytest.raises(heatexam.HeatexamError, match=r"practice\.html has been edited"):
        heatexam.practice("edited", ["slab.py"], count=1, seed=2)
