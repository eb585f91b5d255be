import pytest

from heatexam.errors import HeatexamError
from heatexam.generator.exam.manifest import PaperRecord
from heatexam.marking.match_students import take_register
from heatexam.marking.read_sheet import read_sheet


def paper(version, student_id="", name="", **more):
    return PaperRecord(version=version, student_id=student_id, name=name, problems=[], **more)


LONG = "123456789012345"
ROSTER = [paper(i, i, name) for i, name in (("007", "Ann"), ("7", "Bo"), ("0042", "Cy"), (LONG, "Di"), ("-9", "=Ed"))]
ROSTER += [paper("0042-makeup", "0042", "Cy", make_up_for="0042"), paper("gone", "gone", "Flo", listed=False)]
LETTERED = [paper("A"), paper("B")]


@pytest.fixture
def sheet(tmp_path):
    def write(*rows, header="student_id,name,version,1a q [W]"):
        (tmp_path / "responses.csv").write_text("\n".join([header, *rows]), encoding="utf-8")
        return read_sheet(tmp_path / "responses.csv")

    return write


def sat(register):
    return {script.student_id: script.paper.version for script in register.scripts if script.paper}


def queries(register):
    return [*register.strays, *(query for script in register.scripts for query in script.queries)]


@pytest.mark.parametrize(
    ("papers", "rows", "expected"),
    [
        (ROSTER, ["42,Cy,42,1"], {"0042": "0042"}),
        (ROSTER, ["7,Ann,7,1", "7,Bo,7,1"], {"007": "007", "7": "7"}),
        (ROSTER, ["1.23457E+14,Di,1.23457E+14,1"], {LONG: LONG}),
        (ROSTER, ["'-9,'=Ed,'-9,1"], {"-9": "-9"}),
        (ROSTER, ["0042,Cy,0042,", "42,Cy,0042-makeup,1"], {"0042": "0042-makeup"}),
        (ROSTER, [",di,,1", "007,,,1"], {LONG: LONG, "007": "007"}),
        (LETTERED, [",,A,", "01,,b,1", "2,,B,1", ",Gil,A,1"], {"01": "B", "2": "B", "Gil": "A"}),
        (LETTERED[:1], ["1,,,1"], {"1": "A"}),
    ],
)
def test_rows_find_their_papers(sheet, papers, rows, expected):
    register = take_register(sheet(*rows), papers)
    assert (sat(register), queries(register), register.warnings) == (expected, [], [])


@pytest.mark.parametrize(
    ("papers", "rows", "column", "words"),
    [
        (ROSTER, ["99,Zed,99,1"], "A", "No paper was issued to '99'"),
        (ROSTER, ["0042,Di,0042,1"], "B", "ID of Cy"),
        (ROSTER, ["07,,,1"], "A", "007 or 7"),
        (ROSTER, ["0042,Cy,,1"], "C", "version is missing"),
        (ROSTER, ["0042,Cy,0042,1", "0042,Cy,0042-makeup,2"], "A", "Rows 2, 3"),
        (ROSTER, ["0042,Cy,0042,1,5"], "", "more cells"),
        (LETTERED, ["1,,C,1"], "C", "No paper has the version 'C'"),
        (LETTERED, ["1,,A,1", "01,,B,1"], "A", "Rows 2, 3"),
        (LETTERED, ["1.2E+14,,A,1"], "A", "rounded"),
    ],
)
def test_doubtful_rows_are_listed_and_not_marked(sheet, papers, rows, column, words):
    register = take_register(sheet(*rows), papers)
    assert not sat(register)
    assert [(q.row, q.column[:1]) for q in queries(register)] == [(2 + i, column) for i in range(len(rows))]
    assert words in queries(register)[0].message


def test_listed_students_without_a_row_are_still_on_the_register(sheet):
    register = take_register(sheet("0042,Cy,0042,1"), ROSTER)
    assert [script.student_id for script in register.scripts] == ["0042", "007", "7", LONG, "-9"]


def test_a_student_handed_another_paper_is_marked_against_it_with_a_warning(sheet):
    register = take_register(sheet("007,Ann,0042,1"), ROSTER)
    assert sat(register) == {"007": "0042"}
    assert "issued to 0042" in register.warnings[0]


def test_columns_are_found_by_title(sheet):
    columns = sheet(header="Notes,1A Q_BASE [KW],Student ID,1b T [K],1b t,1c x,1c x").columns
    assert columns.find("1a q_base [kW]", "kW") == (1, "kW")
    assert columns.find("1b T [degC]", "degC") == (3, "K")
    assert columns.find("1b t [min]", "min") == (4, "min")
    with pytest.raises(HeatexamError, match="columns F and G"):
        columns.find("1c x", "")
    with pytest.raises(HeatexamError, match="no column '2a y'"):
        columns.find("2a y", "")
