"""Rows as CSV or xlsx, in which text stays text, numbers stay numbers, and the same rows give the same bytes."""

import csv
import io
import shutil
import zipfile
from collections.abc import Collection, Iterable, Sequence
from datetime import datetime
from typing import Any

from heatexam.files.formula_guard import guarded
from heatexam.notation.numbers import plain_number

Cell = str | float | None  # None is an empty cell
_EPOCH = (1980, 1, 1, 0, 0, 0)  # the earliest date that a zip file can hold
_TEXT_FORMAT = "@"  # the number format that keeps whatever is typed as text


def csv_bytes(header: Sequence[str], rows: Iterable[Sequence[Cell]], *, for_excel: bool = False) -> bytes:
    """UTF-8. `for_excel` adds the byte-order mark without which Excel garbles names."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(map(_csv_text, header))
    writer.writerows(map(_csv_text, row) for row in rows)
    return text.getvalue().encode("utf-8-sig" if for_excel else "utf-8")


def _csv_text(cell: Cell) -> str:
    if cell is None:
        return ""
    return guarded(cell) if isinstance(cell, str) else plain_number(cell)


def xlsx_bytes(
    title: str,
    header: Sequence[str],
    rows: Iterable[Sequence[Cell]],
    *,
    widths: Sequence[float],
    labels: int,
    text_columns: Collection[int] = (),
) -> bytes:
    """The header and the first `labels` columns stay in view. What is typed into those stays text.

    So does what is typed into `text_columns`, which count from 0.
    """
    from openpyxl import Workbook
    from openpyxl.styles import Alignment, Font
    from openpyxl.utils import get_column_letter
    from openpyxl.writer.excel import ExcelWriter

    book = Workbook(write_only=True)
    book.properties.creator = "heatexam"
    book.properties.created = book.properties.modified = datetime(*_EPOCH)
    sheet = book.create_sheet(title)
    sheet.freeze_panes = f"{get_column_letter(labels + 1)}2"
    for column, width in enumerate(widths, 1):
        dimension = sheet.column_dimensions[get_column_letter(column)]
        dimension.width = width
        if column <= labels or column - 1 in text_columns:
            dimension.number_format = _TEXT_FORMAT
    headings = [_text_cell(sheet, text) for text in header]
    for cell in headings:
        cell.font = Font(name="Calibri", size=11, bold=True)
        cell.alignment = Alignment(wrap_text=True, vertical="top")
    sheet.append(headings)
    for row in rows:
        cells = [_xlsx_cell(sheet, cell) for cell in row]
        for column in text_columns:
            if cells[column] is None:
                cells[column] = _text_cell(sheet, "")
                cells[column].value = None  # empty, but formatted
        sheet.append(cells)
    dated = io.BytesIO()
    ExcelWriter(book, zipfile.ZipFile(dated, "w", zipfile.ZIP_DEFLATED, compresslevel=1)).save()
    return _undated(dated)


def _xlsx_cell(sheet: Any, cell: Cell) -> Any:
    if cell is None or cell == "":
        return None
    if not isinstance(cell, str):
        return float(plain_number(cell))
    # A styled cell is slow to write, and only needed where editing would make the text a number or a formula.
    return cell if cell[0].isalpha() and cell.isprintable() else _text_cell(sheet, cell)


def _text_cell(sheet: Any, text: str) -> Any:
    from openpyxl.cell.cell import ILLEGAL_CHARACTERS_RE, WriteOnlyCell

    cell = WriteOnlyCell(sheet, ILLEGAL_CHARACTERS_RE.sub(" ", text))
    cell.data_type = "s"  # a string, even if it starts with "="
    cell.number_format = _TEXT_FORMAT
    return cell


def _undated(archive: io.BytesIO) -> bytes:
    """The same archive, with nothing in it that tells when or where it was made."""
    result = io.BytesIO()
    with zipfile.ZipFile(archive) as source, zipfile.ZipFile(result, "w") as target:
        for name in source.namelist():
            member = zipfile.ZipInfo(name, _EPOCH)
            member.compress_type = zipfile.ZIP_DEFLATED
            member.create_system = 0
            with source.open(name) as old, target.open(member, "w") as new:
                shutil.copyfileobj(old, new)
    return result.getvalue()
