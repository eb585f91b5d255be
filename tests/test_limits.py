"""Input past a limit is refused by a short message that states the limit."""

import zipfile
from pathlib import Path

import pytest

import heatexam
from heatexam import limits
from heatexam.errors import HeatexamError
from heatexam.generator.exam.settings import read_exam
from heatexam.marking.read_sheet import read_sheet
from heatexam.roster.students import read_roster

WORD = "x" * 100_000
EXAM = 'title = "Quiz"\nseed = 1\n[[problem]]\ntemplate = "lumped-part"\n'
EXAMS = {
    "dotted key": "a." * 100_000 + "a = 1",
    "header": "[" + "a." * 3000 + "a]",
    "arrays": "a = " + "[" * 100_000,
    "inline tables": "a = " + "{a=" * 3000 + "1" + "}" * 3000,
    "seed": EXAM.replace("1", "1" * 5000),
    "quoted seed": EXAM.replace("1", f'"{"1" * 1000}"'),
    "title": EXAM.replace("Quiz", WORD),
    "key": f"{WORD} = 1",
    "part": f'{EXAM}parts = ["{WORD[:1000]}"]',
    "pin": f'{EXAM}givens.h = "{WORD[:1000]}"',
    "list": f"{EXAM}givens.h = [{'1,' * 20_000}]",
    "pins": EXAM + "[problem.givens]\n" + "".join(f"g{number} = 1\n" for number in range(20_000)),
    "mathematics": f"instructions = '${'(' * 400}$'\n{EXAM}",
}
TABLES = {
    "rows": "a,1\n" * 30_000,
    "empty lines": "\n" * 200_000 + "a",
    "cells": "," * 3_000_000 + "a",
    "columns": "a," * 3000,
    "cell": WORD,
}


def assert_refused(function, *arguments, **keywords):
    with pytest.raises(HeatexamError, match=r"limit of \d") as error:
        function(*arguments, **keywords)
    assert len(str(error.value)) < 600


@pytest.mark.parametrize("kind", EXAMS)
def test_exam_files(tmp_path, kind):
    (tmp_path / "exam.toml").write_text(EXAMS[kind])
    assert_refused(read_exam, tmp_path / "exam.toml", [])


@pytest.mark.parametrize("read", [read_roster, read_sheet])
@pytest.mark.parametrize("kind", TABLES)
def test_tables(tmp_path, read, kind):
    (tmp_path / "table.csv").write_text(TABLES[kind])
    assert_refused(read, tmp_path / "table.csv")


@pytest.mark.parametrize(
    ("part", "piece", "count"),
    [
        ("xl/worksheets/sheet1.xml", b" ", 60_000_000),
        ("xl/worksheets/sheet1.xml", b"<row><c><v>1</v></c></row>", 30_000),
        ("xl/sharedStrings.xml", b"<si/>", 500_000),
    ],
)
def test_workbooks_that_unpack_to_too_much(tmp_path, part, piece, count):
    with zipfile.ZipFile(tmp_path / "table.xlsx", "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        archive.writestr(part, piece * count)
    assert_refused(read_sheet, tmp_path / "table.xlsx")


def test_what_solve_is_given():
    assert_refused(heatexam.solve, WORD)
    assert_refused(heatexam.solve, "lumped-part", seed=WORD)
    assert_refused(heatexam.solve, "lumped-part", seed=10**5000)
    for pins in ({WORD: "1"}, {"h": WORD}, {"h": 10**5000}, {f"g{number}": "1" for number in range(20_000)}):
        assert_refused(heatexam.solve, "lumped-part", pins)


def test_the_manual_states_every_limit():
    page = (Path(__file__).parents[1] / "docs/limits.md").read_text(encoding="utf-8")
    for name, value in vars(limits).items():
        if name.startswith("MAX_"):
            assert f" {value:,} " in page, name
