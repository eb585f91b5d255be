import csv
import json
from pathlib import Path

import pytest
from openpyxl import Workbook

from heatexam.errors import HeatexamError
from heatexam.roster.students import read_roster

SAMPLES = Path(__file__).parents[1] / "data" / "rosters"
EXPECTED = json.loads((SAMPLES / "expected.json").read_text(encoding="utf-8"))
PAIR = [("00412", "Zoë Exämple"), ("00977", "Sam O'Sample")]


@pytest.fixture
def path(tmp_path):
    return tmp_path / "roster.csv"


@pytest.fixture
def read(path):
    def read_from(text, **options):
        path.write_text(text, encoding="utf-8")
        return read_roster(path, **options)

    return read_from


def pairs(roster):
    return [(student.id, student.name) for student in roster.students]


@pytest.mark.parametrize("sample", EXPECTED)
def test_sample_exports(sample):
    assert pairs(read_roster(SAMPLES / sample)) == list(EXPECTED[sample].items())


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize(("encoding", "line_end"), [("utf-8-sig", "\r\n"), ("utf-16-be", "\n"), ("cp1252", "\r")])
def test_a_resaved_export_gives_the_same_students(path, separator, encoding, line_end):
    header, *rows = csv.reader((SAMPLES / "canvas.csv").read_text(encoding="utf-8").splitlines())
    with path.open("w", encoding=encoding, newline="") as file:
        writer = csv.writer(file, delimiter=separator, lineterminator=line_end)
        writer.writerows([["Students"], ["ME 313, spring"], [], [f" {text.upper()} " for text in header], [], *rows])
    assert pairs(read_roster(path)) == list(EXPECTED["canvas.csv"].items())


@pytest.mark.parametrize(
    "text",
    [
        "First Name,Last Name,SID,Email\nZoë,Exämple,00412,z@example.edu\nSam,O'Sample,00977,s@example.edu",
        "LastName,FirstName,ID,SIS User ID\nExämple,Zoë,51,00412\nO'Sample,Sam,52,00977\nStudent,Test,99,",
        "Name;Vorname;Matrikelnummer\nExämple;Zoë;00412\nO'Sample;Sam;00977",
        "Name,First name,ID\nZoë Exämple,Zoë,00412\nSam O'Sample,Sam,00977",
        "student_id,full_name\n'00412,Zoë Exämple\n=\"00977\",Sam O'Sample\nTotal,2",
        "Name,ID\n---,---\nZoë Exämple,00412\nName,ID\nSam O'Sample,00977\n2 students,",
        "Nome,Sobrenome,Matrícula\nZoë,Exämple,00412\nSam,O'Sample,00977",
        "Фамилия,Имя,Номер студента\nExämple,Zoë,00412\nO'Sample,Sam,00977",
        "#,Student,Student #\n1,Zoë Exämple,00412\n2,Sam O'Sample,00977",
        "identifier,name\n00412,Zoë Exämple\n00977,Sam O'Sample",
        "00412,Zoë Exämple\n00977,Sam O'Sample",
        "ME 313\nZoë Exämple\t00412\nSam O'Sample\t00977",
    ],
)
def test_other_layouts(read, text):
    assert pairs(read(text)) == PAIR


def test_a_workbook_with_a_cover_sheet(path):
    book = Workbook()
    book.active.append(["Read me"])
    sheet = book.create_sheet("Class")
    for row in (["Name", "Student ID"], ["Zoë Exämple", 412], ["Sam O'Sample", "00977"]):
        sheet.append(row)
    sheet["B2"].number_format = "00000"
    book.save(path)
    assert pairs(read_roster(path)) == PAIR

    sheet["B3"] = "=B2+1"
    book.save(path)
    with pytest.raises(HeatexamError, match=r"row 3.*formula with no saved result"):
        read_roster(path)


@pytest.mark.parametrize("top", ["", "Name\n", "Heat Transfer, spring term\n\n", "ME 313\nSTUDENTS\nNAME\n"])
@pytest.mark.parametrize(
    "names",
    [
        "Zoë Exämple\nSam O'Sample\n",
        "Exämple, Zoë\n\nO'Sample, Sam\n",
        '"Exämple, Zoë"\n"O\'Sample, Sam"\n',
        "Zoë Exämple\nO'Sample, Sam",
    ],
)
def test_a_plain_list_uses_the_names_as_ids(read, top, names):
    assert pairs(read(top + names)) == [("Zoë Exämple", "Zoë Exämple"), ("Sam O'Sample", "Sam O'Sample")]


def test_notes_name_the_columns_and_the_skipped_rows():
    columns, *skipped = read_roster(SAMPLES / "canvas.csv").notes
    assert "'SIS User ID' (column 3)" in columns
    assert "'Student' (column 1)" in columns
    assert [note[:13] for note in skipped] == ["Skipped row 2", "Skipped row 3", "Skipped row 7"]


def test_a_guessed_encoding_is_noted_unless_named():
    sample = SAMPLES / "spreadsheet.csv"
    assert any("windows-1252" in note and "--encoding" in note for note in read_roster(sample).notes)
    assert not any("guessed" in note for note in read_roster(sample, encoding="cp1252").notes)


def test_students_with_gaps_or_suspect_names_are_kept(read):
    roster = read('Student,ID,SIS User ID\n"Student, Test",1,007\nNo Number,2,\nNo Id,,---\n,4,008')
    assert pairs(roster) == [("007", "Test Student"), ("2", "No Number"), ("No Id", "No Id"), ("008", "")]
    assert [note[:8] for note in roster.notes[1:]] == ["In row 3", "In row 4", "In row 5"]


@pytest.mark.parametrize(
    "options",
    [
        {"id_column": "tunnus", "name_columns": ["Etunimi", "SUKUNIMI"]},
        {"id_column": "3", "name_columns": ["2", "1"]},
    ],
)
def test_the_user_can_name_the_columns(read, options):
    assert pairs(read("Sukunimi,Etunimi,Tunnus\nExämple,Zoë,00412\nO'Sample,Sam,00977", **options)) == PAIR


@pytest.mark.parametrize(
    "name",
    ["<b>Bold</b>", "{{ 7*7 }}", "$x$", "=SUM(A1,B1)", "=SUM(1, 2)", "../up", "見本 一", "نمونه\u200cها", "Sam, Jr."],
)
def test_names_stay_text(read, name):
    assert pairs(read(f'ID,Name\n1,"{name}"')) == [("1", name)]
    assert read(f"{name}\nSam Sample\nZoë Exämple").students[0].name == name


@pytest.mark.parametrize(
    ("header", "value"),
    [
        *(("Status", value) for value in ("Dropped", "WITHDRAWN", "inactive", "Wait-listed", "Dropped 2027-01-12")),
        *(("Role", value) for value in ("Instructor", "TA", "TaEnrollment", "Observer", "Teacher, Designer")),
        ("Enrollment Status", "Drop/Delete"),
        ("Availability", "No"),
        ("Dropped", "yes"),
    ],
)
def test_staff_and_those_who_left_are_skipped_and_reported(read, header, value):
    roster = read(f'ID,Name,{header}\n1,A Sample,\n2,B Sample,"{value}"')
    assert pairs(roster) == [("1", "A Sample")]
    assert "Skipped row 3" in roster.notes[-1] and value in roster.notes[-1]


@pytest.mark.parametrize("value", ["Auditor", "Not dropped", "Drop pending", "Student, TA", "W1"])
def test_an_unknown_status_keeps_the_student_with_a_note(read, value):
    roster = read(f'ID,Name,Role\n1,A Sample,Student\n2,B Sample,"{value}"')
    assert len(roster.students) == 2
    assert "row 3" in roster.notes[-1] and value in roster.notes[-1]


def test_a_student_in_two_sections_gets_one_paper(read):
    roster = read("ID,Name,Section,Status\n1,A Sample,1,\n2,B Sample,1,Dropped\n1,A Sample,2,\n2,B Sample,2,Enrolled")
    assert pairs(roster) == [("1", "A Sample"), ("2", "B Sample")]
    assert "rows 2 and 4" in roster.notes[-1]


def test_control_characters_are_removed(read):
    assert pairs(read('ID,Name\n0\u200b07,"Sam\x07\u202e \n\x1b[1mSample"')) == [("007", "Sam Sample")]


@pytest.mark.parametrize(
    ("text", "options", "message"),
    [
        ("", {}, "no students"),
        ("Name,ID\n", {}, "no students"),
        ("Name,ID\nA,x1\nB,x2\n\nC,X1", {}, "rows 2 and 5 have the same ID 'x1'"),
        ("Sam Sample\nZoë Exämple\nSample, Sam", {}, "rows 1 and 3 have the same name"),
        ("Name,Student ID,Student No\nA,1,2", {}, "row 1.*column 2.*column 3.*--id-column"),
        ("Perenimi,Eesnimi,Tunnus\nA,B,1\nC,D,2", {}, "row 1: cannot tell.*--name-column"),
        ("Name,Tunnus\nA Sample,00412\nB Sample,00977", {}, "'Tunnus'.*--id-column 2"),
        ("ID,First name,Perenimi\n1,Zoë,Exämple\n2,Sam,Sample", {}, "half.*--name-column 2 --name-column 3"),
        ("ID,Nome,Família\n1,Zoë,Exämple\n2,Sam,Sample", {}, "half.*--name-column 2 --name-column 3"),
        ("Name,ID\nA Sample,1\nB Sample,1", {}, "same ID"),
        ("Name,ID\nSample, Sam,1", {}, "row 2: more cells"),
        ("Name,ID\nSam Sample,1.23457E+11", {}, "row 2: a spreadsheet has turned the ID"),
        ("A Sample,00412\nName,ID\nZ Sample,00977", {}, "row 1: this looks like a student"),
        (f"Name,ID\n{'x' * 201},1", {}, "row 2: the name.*200 characters"),
        (f"Name,ID\nA,{'1' * 201}", {}, "row 2: the ID.*200 characters"),
        ("Name,Login\nA,a", {"id_column": "Logn"}, "--id-column 'Logn'.*Did you mean 'Login'"),
        ("Name,ID\nA,1", {"name_columns": ["0"]}, "--name-column 0.*from 1 to 2"),
    ],
)
def test_a_doubtful_roster_is_refused(read, text, options, message):
    with pytest.raises(HeatexamError, match=rf"roster\.csv.*{message}"):
        read(text, **options)


def test_the_limit_is_5000_students(read):
    def roster_of(count):
        return "ID,Name\n" + "".join(f"{number},Sample {number}\n" for number in range(count))

    assert len(read(roster_of(5000)).students) == 5000
    for count in (5001, 50_000):
        with pytest.raises(HeatexamError, match="limit of 5,000 students"):
            read(roster_of(count))
