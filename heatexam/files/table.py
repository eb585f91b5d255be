"""Reads a delimited text file or an xlsx workbook, told apart by content, into rows of text."""

import csv
import io
import re
import unicodedata
import warnings
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from datetime import datetime, time
from pathlib import Path
from typing import Any

from heatexam.errors import HeatexamError
from heatexam.files.table_size import TooManyRows, require_small_text, require_small_workbook, too_large
from heatexam.files.text import decode, read_bytes
from heatexam.limits import MAX_CELL_LENGTH, MAX_CELLS, MAX_COLUMNS, MAX_ROWS, require_short

_SEPARATORS = "\t;|,"  # on a tie the earlier wins, being less likely to occur inside a cell
_SEPARATOR_LINE = re.compile(r'"?sep=([^\n])"?[\t;|, ]*(?=\n|$)', re.IGNORECASE)
_MARKUP = re.compile(r"\s*(<(\?xml|!doctype|html|table)|\{\\rtf|(\[\s*)?\{\s*\")", re.IGNORECASE)
_ZIP_SIGNATURE = b"PK\x03\x04"
_OLD_OFFICE_SIGNATURE = b"\xd0\xcf\x11\xe0"
_LAST_SHEET_ROW = 1_048_576  # in any spreadsheet
_SAVE_AGAIN = "Open it in a spreadsheet and save it as .xlsx or 'CSV UTF-8'."


@dataclass(frozen=True)
class Row:
    """A row that has something in it. Rows of one table may differ in length."""

    number: int  # from 1: the sheet's row, or the line of text on which the row starts
    cells: tuple[str, ...]
    source: str = ""  # a text file's row before it was split
    uncalculated: frozenset[int] = frozenset()  # columns whose formula has no saved result; they hold "=..."

    def cell(self, column: int) -> str:
        """The text in a column counted from 0; empty past the row's end."""
        return self.cells[column] if column < len(self.cells) else ""


@dataclass(frozen=True)
class Rows:
    rows: tuple[Row, ...]
    notes: tuple[str, ...] = ()  # for the user: a guessed encoding, the sheet chosen
    separator: str | None = None  # None for a workbook


def read_table(
    path: Path,
    *,
    encoding: str | None = None,
    max_rows: int = MAX_ROWS,
    prefer_sheet: Callable[[Sequence[Row]], bool] = bool,
) -> Rows:
    """The file's non-empty rows. Of a workbook: the first visible sheet that is preferred, else the first in use."""
    data = read_bytes(path)
    if data.startswith(_OLD_OFFICE_SIGNATURE):
        raise HeatexamError(f"{path}: this is an old binary .xls workbook, or one with a password. {_SAVE_AGAIN}")
    if data.startswith(_ZIP_SIGNATURE):
        return _read_workbook(data, path, max_rows, prefer_sheet)

    # A spreadsheet may save a million empty rows below the last one, whose own empty cells must stay.
    if b"\0" not in data:
        data = data[: len(data.rstrip(b",;\t\r\n")) + MAX_COLUMNS]
    require_small_text(data, path, max_rows)
    notes: list[str] = []
    text = decode(data, path, encoding=encoding, on_guess=notes.append)
    if _MARKUP.match(text):
        raise HeatexamError(f"{path}: this is HTML, XML, RTF or JSON, not a plain table. {_SAVE_AGAIN}")
    if declared := _SEPARATOR_LINE.match(text):
        separator, text = declared[1], text[declared.end() :]
    else:
        separator = _detect_separator(text)
    return Rows(_filled_rows(_split_rows(text, separator, path), path, max_rows), tuple(notes), separator)


def _filled_rows(rows: Iterable[Row], path: Path, max_rows: int) -> tuple[Row, ...]:
    filled: list[Row] = []
    cell_count = 0
    for row in rows:
        cell_count += len(row.cells)
        if cell_count > MAX_CELLS:
            raise too_large(path, MAX_CELLS, "cells")
        if not any(row.cells):
            continue
        if any(row.cells[MAX_COLUMNS:]):
            raise too_large(path, MAX_COLUMNS, "columns")
        require_short(f"{path}, row {row.number}: the cell", max(row.cells, key=len), MAX_CELL_LENGTH)
        filled.append(row)
        if len(filled) > max_rows:
            raise TooManyRows(path, max_rows)
    return tuple(filled)


def _trim(text: str) -> str:
    return text.strip().strip("\u200b\u2060").strip()


def _detect_separator(text: str) -> str:
    """The separator that makes the largest regular block. `csv.Sniffer` is misled by titles and 'Last, First'."""
    unquoted = re.sub(r'"[^"]*"', "", text[:100_000])
    lines = [line.strip(" ") for line in unquoted.split("\n")]

    def block_size(separator: str) -> float:
        lines_by_count = Counter(line.count(separator) for line in lines)
        size = max((count * (repeats - 0.9) for count, repeats in lines_by_count.items()), default=0)
        reads_as_prose = separator == "," and unquoted.count(", ") * 2 > unquoted.count(",")
        return size / 2 if reads_as_prose else size

    return max((separator for separator in _SEPARATORS if separator in unquoted), key=block_size, default=",")


def _split_rows(text: str, separator: str, path: Path) -> Iterator[Row]:
    lines = re.findall(r"[^\n]+\n?|\n", text)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True)
    start = 0
    try:
        for cells in reader:
            if cells:
                own_lines = lines[start : reader.line_num]
                if any("\n" in cell for cell in cells):
                    # An unclosed quote would swallow the rows below it, so such rows are held to the strict rules.
                    list(csv.reader(own_lines, delimiter=separator, skipinitialspace=True, strict=True))
                yield Row(start + 1, tuple(map(_trim, cells)), "".join(own_lines).strip())
            start = reader.line_num
    except csv.Error:
        raise HeatexamError(
            f'{path}, row {start + 1}: a cell has no end. Close its quotation mark (") or shorten it.'
        ) from None


def _read_workbook(data: bytes, path: Path, max_rows: int, prefer_sheet: Callable[[Sequence[Row]], bool]) -> Rows:
    try:
        require_small_workbook(data, path, max_rows)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # openpyxl warns about styles and extensions, which hold no values
            return _choose_sheet(data, path, max_rows, prefer_sheet)
    except HeatexamError:
        raise
    except Exception as error:  # openpyxl has no error type of its own for a damaged file
        raise HeatexamError(f"{path}: this is not an .xlsx workbook, or it is damaged. {_SAVE_AGAIN}") from error


def _choose_sheet(data: bytes, path: Path, max_rows: int, prefer_sheet: Callable[[Sequence[Row]], bool]) -> Rows:
    from openpyxl import load_workbook

    # openpyxl gives either formulas or their saved results; it takes both to notice a result that is missing.
    with (
        closing(load_workbook(io.BytesIO(data), read_only=True, data_only=True)) as results,
        closing(load_workbook(io.BytesIO(data), read_only=True)) as formulas,
    ):
        titles = [sheet.title for sheet in results.worksheets if sheet.sheet_state == "visible"]
        chosen_title, chosen_rows = "", tuple[Row, ...]()
        for title in titles:
            rows = _filled_rows(_sheet_rows(results[title], formulas[title]), path, max_rows)
            preferred = bool(rows) and prefer_sheet(rows)
            if preferred or not chosen_rows:
                chosen_title, chosen_rows = title, rows
            if preferred:
                break
    others = ", ".join(f"'{title}'" for title in titles if title != chosen_title)
    return Rows(chosen_rows, (f"Read the sheet '{chosen_title}' and not {others}.",) if others else ())


def _sheet_rows(results: Any, formulas: Any) -> Iterator[Row]:
    # Some exporters state too small a size for the sheet, which would cut rows off.
    results.reset_dimensions()
    formulas.reset_dimensions()
    for number, (saved, typed) in enumerate(zip(results.iter_rows(), formulas.iter_rows(), strict=True), start=1):
        if number > _LAST_SHEET_ROW:
            raise ValueError("no spreadsheet has this row")
        if not saved:
            continue
        cells = [_cell_text(cell) for cell in saved]
        uncalculated = frozenset(
            column
            for column, cell in enumerate(saved)
            # The type "str" marks a formula whose saved result is empty text.
            if typed[column].data_type == "f" and cell.value is None and cell.data_type != "str"
        )
        for column in uncalculated:
            formula = typed[column].value
            cells[column] = formula if isinstance(formula, str) else "=?"
        yield Row(number, tuple(cells), uncalculated=uncalculated)


def _cell_text(cell: Any) -> str:
    match cell.value:
        case None:
            return ""
        case bool() as truth:
            return str(truth).upper()
        case int() | float() as number:
            return _number_text(number, cell.number_format or "")
        case datetime() as moment if moment.time() == time():
            return moment.date().isoformat()
        case other:
            return _trim(unicodedata.normalize("NFC", str(other).replace("_x000D_", "")))


def _number_text(number: float, number_format: str) -> str:
    """The number in full, whatever decimals its format shows, with the zeros and dashes of a format like 000-00."""
    if number % 1 or abs(number) >= 1e15:  # a spreadsheet keeps 15 digits; the exponent shows that more were lost
        return repr(float(number))
    pattern = re.sub(r'[\\"]|\[[^]]*]', "", number_format.split(";")[0])
    if number < 0 or not re.fullmatch(r"0[0 -]*", pattern):
        return str(int(number))
    digits = str(int(number)).zfill(pattern.count("0"))
    overflow = len(digits) - pattern.count("0")
    return (digits[:overflow] + pattern.replace("0", "{}").format(*digits[overflow:])).strip()
