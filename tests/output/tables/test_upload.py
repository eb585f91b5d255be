import pytest
from openpyxl import Workbook

from heatexam.output.tables.upload import item_title, upload_csv
from heatexam.roster.students import read_roster

CANVAS = """Student,ID,SIS User ID,SIS Login ID,Integration ID,Section,Quiz 1 (881)
,,,,,,Manual Posting
    Points Possible,,,,,,10.00
"Exämple, Zoë",51,00412,zex,x9,S1,9.50
"O'Sample, Sam",52,00977,sos,x8,S1,
"Student, Test",99,,3f9ac1d2,,S1,
"""
CANVAS_UPLOAD = """Student,ID,SIS User ID,SIS Login ID,Section,Final
    Points Possible,,,,,20
"Exämple, Zoë",51,00412,zex,S1,17.5
"""
BOM = "\ufeff"


def uploaded(path, totals=None):
    data = upload_csv(read_roster(path).identities, totals or {"00412": 17.5}, 20, "Final")
    return data.decode().replace("\r\n", "\n")


@pytest.mark.parametrize(
    ("roster", "encoding", "expected"),
    [
        (CANVAS, "utf-8-sig", CANVAS_UPLOAD),
        (
            "LastName;FirstName;ID;SIS User ID;Section;Quiz (8)\nExämple;Zoë;51;00412;1.1;9,50\n",
            "utf-8",
            "Student;ID;SIS User ID;SIS Login ID;Section;Final\n    Points Possible;;;;;20\n"
            "Exämple, Zoë;51;00412;;1.1;17,5\n",
        ),
        (CANVAS.replace(",", "\t").replace("\t ", ", "), "utf-16", CANVAS_UPLOAD),
        (
            '"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Quiz"\n"Exämple"\t"Zoë"\t"-zex"\t"00412"\t"x"',
            "utf-16",
            BOM + '"Last Name"\t"First Name"\t"Username"\t"Student ID"\t"Final"\n'
            '"Exämple"\t"Zoë"\t"-zex"\t"00412"\t"17.5"\n',
        ),
        (
            "OrgDefinedId,Username,Last Name,First Name,End-of-Line Indicator\n#00412,#zex,Exämple,Zoë,#\n",
            "utf-8-sig",
            BOM + "OrgDefinedId,Final Points Grade,End-of-Line Indicator\n#00412,17.5,#\n",
        ),
        (
            "First Name,Last Name,SID,Email,Quiz\nZoë,Exämple,00412,zex@example.edu,3\n",
            "utf-8",
            BOM + "First Name,Last Name,SID,Email,Final\nZoë,Exämple,00412,zex@example.edu,17.5\n",
        ),
        (
            'Name;Student No.;Email;Phone\n=Zoë();="00412";zex@example.edu;555\n',
            "cp1252",
            BOM + "Name;Student No.;Final\n'=Zoë();00412;17,5\n",
        ),
        ("Name;ID;Quiz\nZoë;00412;9.5\n", "utf-8", BOM + "Name;ID;Final\nZoë;00412;17.5\n"),
        ("00412,Zoë Exämple\n00977,Sam Sample\n", "utf-8", BOM + "student_id,name,Final\n00412,Zoë Exämple,17.5\n"),
    ],
)
def test_each_system_gets_its_own_layout(tmp_path, roster, encoding, expected):
    (tmp_path / "class.csv").write_text(roster, encoding=encoding)
    assert uploaded(tmp_path / "class.csv") == expected


def test_moodle_rows_with_a_blank_id_come_first(tmp_path):
    (tmp_path / "class.csv").write_text(
        "First name,Surname,ID number,City,Email address\nZoe,Ex,00412,ME,z@example.edu\nSam,Os,,ME,s@example.edu\n"
    )
    assert uploaded(tmp_path / "class.csv", {"00412": 17.5, "s@example.edu": 0}) == (
        "First name,Surname,ID number,Email address,Final\nSam,Os,,s@example.edu,0\nZoe,Ex,00412,z@example.edu,17.5\n"
    )


def test_a_workbook_keeps_the_zeros_of_its_number_format(tmp_path):
    book = Workbook()
    book.active.append(["Student", "ID", "SIS User ID", "SIS Login ID", "Section"])
    book.active.append(["Exämple, Zoë", 51, 412, "zex", "S1"])
    book.active["C2"].number_format = "00000"
    book.save(tmp_path / "class.xlsx")
    assert uploaded(tmp_path / "class.xlsx") == CANVAS_UPLOAD


@pytest.mark.parametrize(
    ("title", "expected"),
    [("Final Score", "Final-Score"), ("Quiz (2027)", "Quiz 2027"), ("Section", "Section total"), ("Final", "Final")],
)
def test_a_title_that_canvas_would_misread_is_altered(tmp_path, title, expected):
    (tmp_path / "class.csv").write_text(CANVAS, encoding="utf-8")
    assert item_title(read_roster(tmp_path / "class.csv").identities, title) == expected
