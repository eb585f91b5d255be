import zipfile
from datetime import date

import pytest
from openpyxl import Workbook

from heatexam.errors import HeatexamError
from heatexam.files.table import read_table
from heatexam.files.table_size import TooManyRows


@pytest.fixture
def path(tmp_path):
    return tmp_path / "table.dat"


def numbered_cells(path):
    return {row.number: row.cells for row in read_table(path).rows}


def save_sheet(path, *rows):
    book = Workbook()
    for row in rows:
        book.active.append(row)
    book.save(path)


def replace_in_workbook(path, old, new):
    with zipfile.ZipFile(path) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    assert any(old in content for content in members.values())
    with zipfile.ZipFile(path, "w") as archive:
        for name, content in members.items():
            archive.writestr(name, content.replace(old, new))


@pytest.mark.parametrize("separator", ",;\t|")
def test_rows_are_split_trimmed_and_numbered(path, separator):
    path.write_text('Title\n\nName¦ ID \n¦\n"Sample, A"¦007\n"two\nlines"¦8\nlast¦9'.replace("¦", separator))
    assert numbered_cells(path) == {
        1: ("Title",),
        3: ("Name", "ID"),
        5: ("Sample, A", "007"),
        6: ("two\nlines", "8"),
        8: ("last", "9"),
    }


@pytest.mark.parametrize(
    ("text", "last_row"),
    [
        ("ID;a;b\nA;1,5;2,5\nB;3,5;4,5", ("B", "3,5", "4,5")),
        ("Heat, spring\nRoom 1, north\nName;ID\nSample, A;1\nSample, B;2", ("Sample, B", "2")),
        ("Name,Groups\nA,x;y\nB,x;z", ("B", "x;z")),
        ("sep=;\na,b,c;d", ("a,b,c", "d")),
    ],
)
def test_punctuation_in_cells_is_not_taken_for_the_separator(path, text, last_row):
    path.write_text(text)
    assert read_table(path).rows[-1].cells == last_row


@pytest.mark.parametrize("text", ['Name,ID\n"A,1\nB,2\n', 'Name,ID\n"A,1\n"B",2\nC,3\n'])
def test_an_unclosed_quote_does_not_swallow_rows(path, text):
    path.write_text(text)
    with pytest.raises(HeatexamError, match=r"row 2.*quotation mark"):
        read_table(path)


@pytest.mark.parametrize(
    ("value", "number_format", "text"),
    [
        (412, "00000", "00412"),
        (123456, "00000", "123456"),
        (1234, r"000\-000", "001-234"),
        (10233.0, "0.00", "10233"),
        (0, "General", "0"),
        (152.345678901234, "0", "152.345678901234"),
        (-1.25e-7, "0.00", "-1.25e-07"),
        (" 007 ", "@", "007"),
        (date(2027, 3, 12), "yyyy-mm-dd", "2027-03-12"),
    ],
)
def test_workbook_cells_become_text(path, value, number_format, text):
    book = Workbook()
    book.active.cell(3, 2, value).number_format = number_format
    book.save(path)
    assert numbered_cells(path) == {3: ("", text)}


def test_a_formula_without_a_saved_result_is_not_blank(path):
    save_sheet(path, ["A", "=2*3"])
    (row,) = read_table(path).rows
    assert (row.cells, row.uncalculated) == (("A", "=2*3"), {1})


@pytest.mark.parametrize(
    ("saved", "text"), [(b'<c r="B1"><f>2*3</f><v>6</v>', "6"), (b'<c r="B1" t="str"><f>""</f><v></v>', "")]
)
def test_a_formula_gives_its_saved_result(path, saved, text):
    save_sheet(path, ["A", 6])
    replace_in_workbook(path, b'<c r="B1" t="n"><v>6</v>', saved)
    (row,) = read_table(path).rows
    assert (row.cells, row.uncalculated) == (("A", text), set())


def test_an_understated_sheet_size_loses_no_rows(path):
    save_sheet(path, ["a", "b"], ["c", "d"])
    replace_in_workbook(path, b'ref="A1:B2"', b'ref="A1:A1"')
    assert numbered_cells(path) == {1: ("a", "b"), 2: ("c", "d")}


def test_the_first_visible_sheet_in_use_is_read_and_named(path):
    book = Workbook()
    for title in ("Hidden", "Monday", "Tuesday"):
        book.create_sheet(title).append([title])
    book["Hidden"].sheet_state = "hidden"
    book.save(path)
    table = read_table(path)
    assert table.rows[0].cells == ("Monday",)
    assert table.notes == ("Read the sheet 'Monday' and not 'Sheet', 'Tuesday'.",)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1" + bytes(500), r"old binary \.xls"),
        (b"PK\x03\x04 cut short", "damaged"),
        (b"<html><table><tr><td>Name", "HTML"),
    ],
)
def test_other_formats_are_refused_with_a_way_out(path, content, message):
    path.write_bytes(content)
    with pytest.raises(HeatexamError, match=rf"table\.dat.*{message}.*save it as"):
        read_table(path)


def test_the_row_limit_counts_only_filled_rows(path):
    path.write_text("a\n\nb\n\nc\n")
    assert len(read_table(path, max_rows=3).rows) == 3
    with pytest.raises(TooManyRows):
        read_table(path, max_rows=2)
