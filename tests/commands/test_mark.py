import io
import json
import shutil

import pytest
from openpyxl import load_workbook

from heatexam.commands._exam import open_issued
from heatexam.commands.build import build
from heatexam.commands.mark import mark
from heatexam.errors import HeatexamError
from heatexam.generator.exam.issued import issued_paper
from heatexam.generator.exam.manifest import read_manifest
from heatexam.output.tables.answers import responses_xlsx
from tests.marking_support import csv_rows, write_templates
from tests.support import run

EXAM = """
title = "Quiz"
seed = 1
[[problem]]
template = "wall.py"
points = 26
givens = { k = "2 W/(m*K)" }
"""
# Points are twice the template's: 4, 2, 8, 2, 4, 6 and a bonus of 4.
ANN = "0.05,80 C,1.6 kW,L,333.15 K,6,160"  # 30
BO = "0.1,80,800,not large,,2.5,-"  # a slip, then 2 + 8 + 2 + 0 + 2.5 + 0 = 14.5


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    folder = write_templates(tmp_path_factory.mktemp("exam"))
    (folder / "exam.toml").write_text(EXAM)
    (folder / "roster.csv").write_text("Student ID,Name\n007,Ann\n008,=Bo()\n009,Cy\n")
    build(folder / "exam.toml", folder / "out", roster=folder / "roster.csv", jobs=1)
    build(folder / "exam.toml", folder / "out", make_up="009", jobs=1)
    return folder / "out"


@pytest.fixture
def out(built, tmp_path):
    return shutil.copytree(built, tmp_path / "out")


def fill(out, *answers):
    """Types answers into the rows of the build's own sheet."""
    header, *rows = (out / "responses.csv").read_text(encoding="utf-8-sig").splitlines()
    rows[: len(answers)] = [row.rstrip(",") + "," + typed for row, typed in zip(rows, answers, strict=False)]
    (out / "filled.csv").write_text("\n".join([header, *rows]), encoding="utf-8")
    return out / "filled.csv"


def table(out, name):
    return csv_rows((out / "marks" / name).read_bytes())


def test_marks_per_student_part_and_answer(out):
    result = mark(out, fill(out, ANN, BO))
    assert (result.totals, result.absent, result.queries) == ({"007": 30, "008": 14.5}, ("009",), ())
    assert (out / "marks/gradebook.csv").read_bytes() == b"student_id,name,total\r\n007,Ann,30\r\n008,'=Bo(),14.5\r\n"
    _, bo, cy = (",".join(list(row.values())[3:]) for row in table(out, "students.csv"))
    assert (bo, cy) == ("marked,0,2,8,2,0,2.5,0,14.5,26", "absent,,,,,,,,,")
    reasons = " ".join(row["reason"] for row in table(out, "reasons.csv")[7:])
    assert reasons == "slip right follow-through follow-through blank awarded blank"
    assert [(part.part, part.mean, part.out_of) for part in result.parts[:3]] == [
        ("1a", 2, 4),
        ("1b", 2, 2),
        ("1c", 8, 8),
    ]
    assert result.slips == ((1, "doubled the thickness", 1),)


def test_a_make_up_counts_under_the_students_own_id(out):
    result = mark(out, fill(out, "", "", "", BO), follow_through=0.5)
    assert (result.totals, result.absent) == ({"009": 9.5}, ("007", "008"))
    assert table(out, "students.csv")[2]["version"] == "009-makeup"


def test_a_sheet_saved_by_a_continental_excel_gives_the_same_marks(out):
    sheet = fill(out, ANN, BO)
    text = sheet.read_text().replace(",", ";").replace(".", ",").replace("\n00", "\n")
    sheet.write_text(text.replace(";007;", ";7;").replace("1,6 kW", "1,600 kW"), encoding="cp1252", newline="\r\n")
    assert mark(out, sheet).totals == {"007": 30, "008": 14.5}


def test_the_workbook_filled_in_gives_the_same_marks(out):
    manifest = read_manifest(out)
    blueprint = open_issued(out, manifest)
    book = load_workbook(io.BytesIO(responses_xlsx([issued_paper(blueprint, p)[0] for p in manifest.papers])))
    for column, value in enumerate([0.1, 80, "0,8 kW", "not large", None, 2.5], 4):
        book.active.cell(3, column, value)
    book.save(out / "filled.xlsx")
    assert mark(out, out / "filled.xlsx").totals == {"008": 14.5}


def test_what_cannot_be_read_is_listed_and_holds_back_the_total(out):
    sheet = fill(out, "0.05,80,16OO,large,60,,160", BO)
    sheet.write_text(sheet.read_text() + f"\n123,Zed,123,{ANN}")
    done = run("mark", out, sheet)
    assert done.returncode == 0
    for place in ("row 2, column F (1c q [W]), 007", "row 2, column I (1f why", "row 6, column A (student_id), 123"):
        assert place in done.stderr
    assert done.stdout.endswith("1  problem 1: doubled the thickness\n")
    assert [row["student_id"] for row in table(out, "gradebook.csv")] == ["008"]
    ann = table(out, "students.csv")[0]
    assert [ann[title] for title in ("status", "1a", "1c", "total")] == ["incomplete", "4", "", ""]
    assert len(table(out, "queries.csv")) == 3


def test_an_answer_in_a_column_that_the_paper_lacks_is_listed(out):
    sheet = fill(out, ANN + ",-15", BO + ",n/a")
    sheet.write_text(sheet.read_text().replace("[kJ]", "[kJ],1a T_s [degC]"))
    result = mark(out, sheet)
    assert (list(result.totals), [query.column for query in result.queries]) == (["008"], ["K (1a T_s [degC])"])


def test_marking_again_replaces_only_its_own_unedited_files(out):
    mark(out, fill(out, ANN))
    assert mark(out, fill(out, BO)).totals == {"007": 14.5}
    (out / "marks/students.csv").write_text("my notes")
    before = {path: path.read_bytes() for path in (out / "marks").iterdir()}
    with pytest.raises(HeatexamError, match=r"students\.csv has been edited"):
        mark(out, fill(out, ANN))
    assert before == {path: path.read_bytes() for path in (out / "marks").iterdir()}
    (out / "gradebook.csv").write_text("another course")
    with pytest.raises(HeatexamError, match=r"gradebook\.csv"):
        mark(out, fill(out, ANN), output=out)


def test_a_key_that_has_changed_is_reported(out):
    manifest = json.loads((out / "manifest.json").read_text())
    manifest["papers"][0]["problems"][0]["answers"]["q"]["value"] = 1500
    (out / "manifest.json").write_text(json.dumps(manifest))
    (warning,) = mark(out, fill(out, ANN, BO)).warnings
    assert "q was 1500 and is now 1600 W" in warning


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("responses.csv", {}, "has no responses"),
        ("answers.csv", {}, "titles of a response sheet"),
        ("filled.csv", {"follow_through": 50}, "from 0 to 1"),
        ("filled.csv", {"follow_through": float("nan")}, "from 0 to 1"),
    ],
)
def test_bad_input_writes_nothing(out, name, options, words):
    fill(out, ANN)
    with pytest.raises(HeatexamError, match=words):
        mark(out, out / name, **options)
    assert not (out / "marks").exists()


def test_a_column_of_notes_on_a_part_is_ignored(out):
    sheet = fill(out, f"{ANN},see me")
    sheet.write_text(sheet.read_text(encoding="utf-8").replace("\n", ",1b notes\n", 1), encoding="utf-8")
    result = mark(out, sheet)
    assert result.totals == {"007": 30}
    assert "Ignored the columns '1b notes'." in result.notes


@pytest.mark.parametrize("date", ["2027-04-06", "06-Apr", "4/6/2027", "04. Jun"])
def test_points_that_became_a_date_get_a_query_that_says_so(out, date):
    (query,) = mark(out, fill(out, ANN.replace(",6,", f",{date},"))).queries
    assert f"the date {date}" in query.message


def test_the_workbooks_points_cells_are_text(out):
    header, first, *_ = load_workbook(out / "responses.xlsx").active.iter_rows()
    (cell,) = [cell for title, cell in zip(header, first, strict=True) if "points out of" in title.value]
    assert (cell.value, cell.number_format) == (None, "@")


def test_a_row_of_totals_is_no_script(out):
    sheet = fill(out, ANN)
    sheet.write_text(sheet.read_text(encoding="utf-8") + "\nTotal,,,0.05,80", encoding="utf-8")
    result = mark(out, sheet)
    assert (result.totals, result.queries) == ({"007": 30}, ())


def test_a_paper_is_reprinted_though_its_exam_file_is_now_refused(out, tmp_path):
    issued = (out / "exams/007.pdf").read_bytes()
    (out / "exams/007.pdf").unlink()
    (tmp_path / "exam.toml").write_text('instructions = ["$\\nu$"]' + EXAM)
    assert "single quotes" in build(tmp_path / "exam.toml", out, only="007", jobs=1).notes[0]
    assert (out / "exams/007.pdf").read_bytes() == issued
