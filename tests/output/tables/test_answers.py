import io
import zipfile

import pytest
from openpyxl import load_workbook

from heatexam.generator.exam.abridge import abridged
from heatexam.output.tables.answers import answers_csv, answers_xlsx, responses_csv, responses_xlsx
from tests.marking_support import composed, csv_rows, write_templates

NAME = '=SUM(1,2) "Zoë"'


@pytest.fixture(scope="module")
def papers(tmp_path_factory):
    folder = write_templates(tmp_path_factory.mktemp("templates"))
    first, _ = composed(folder, "wall.py", "film.py", version="007", student=("007", NAME))
    second, _ = composed(folder, "film.py", "film.py", version="-8-makeup", student=("-8", "#N/A"))
    return [abridged(first), abridged(second)]


def test_answers_csv_has_a_row_for_every_answer(papers):
    data = answers_csv(papers)
    assert data.startswith(b"version,student_id,name,problem,part,answer,value,unit,low,high,points\r\n")
    rows = [list(row.values()) for row in csv_rows(data)]
    assert len(rows) == 10
    assert (rows[0][:3], rows[-1][:2]) == (["007", "007", f"'{NAME}"], ["'-8-makeup", "'-8"])
    assert [",".join(rows[i][3:]) for i in (3, 5, 6, 7)] == [
        "1,d,size,large,,,,1",
        "1,f,why,,,,,3",
        "1,bonus,E,160,kJ,156.8,163.2,2",
        "2,a,T_s,-15,degC,-15.1,-14.9,5",
    ]


def test_the_workbook_keeps_text_as_text_and_numbers_as_numbers(papers):
    rows = list(load_workbook(io.BytesIO(answers_xlsx(papers))).active.iter_rows())
    assert [cell.value for cell in rows[8]] == ["007", "007", NAME, 2, "a", "T_s", -15, "degC", -15.1, -14.9, 5]
    assert {cell.data_type for row in rows for cell in row} == {"s", "n"}


@pytest.mark.parametrize("write", [answers_xlsx, responses_xlsx])
def test_a_workbook_holds_no_time(papers, write):
    with zipfile.ZipFile(io.BytesIO(write(papers))) as archive:
        assert {member.date_time[0] for member in archive.infolist()} == {1980}
        assert archive.read("docProps/core.xml").count(b"1980-01-01T00:00:00Z") == 2


def test_the_response_sheet_is_blank_except_where_a_paper_does_not_ask(papers):
    first, second = csv_rows(responses_csv(papers))
    assert list(first)[:4] == ["student_id", "name", "version", "1a R [K/W]"]
    assert list(first)[-4:] == ["1f why [points out of 3]", "1bonus E [kJ]", "1a T_s [degC]", "2a T_s [degC]"]
    assert list(first.values())[3:] == [""] * 7 + ["n/a", ""]
    assert list(second.values())[3:] == ["n/a"] * 7 + ["", ""]
