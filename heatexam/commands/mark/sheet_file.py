"""A CSV response sheet that is changed a few cells at a time. Every other row stays as it was typed."""

import codecs
import csv
import io
import os
import re
import shutil
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

from heatexam.errors import HeatexamError
from heatexam.files.code_pages import attempt, guess_code_page
from heatexam.files.formula_guard import guarded
from heatexam.files.staging import staged
from heatexam.files.table import Row
from heatexam.files.text import decode, read_bytes
from heatexam.generator.exam.manifest import PaperRecord
from heatexam.marking.read_cell import decimal_marks
from heatexam.marking.read_sheet import read_sheet

_HARMLESS = re.compile(r"-[\d.,]*(?:e[-+]?\d+)?")  # a dash or a negative number, which no spreadsheet runs
_MARKED_CODECS = {codecs.BOM_UTF8: "utf-8-sig", codecs.BOM_UTF16_LE: "utf-16", codecs.BOM_UTF16_BE: "utf-16"}


class SheetFile:
    def __init__(self, path: Path, papers: Sequence[PaperRecord]) -> None:
        self.path = path
        self._data = read_bytes(path)  # as last read or written
        sheet = read_sheet(path, None, papers)
        if sheet.separator is None:
            raise HeatexamError(f"{path.name} is a workbook under another name. Save it as 'CSV UTF-8'.")
        self.columns = sheet.columns
        self.rows = {row.number: row for row in sheet.rows}
        self._separator = sheet.separator
        self._header_number = sheet.header_number
        self._codec = _codec_of(self._data)
        self._line_end = "\r\n" if b"\r" in self._data else "\n"
        self._lines = decode(self._data, path).removesuffix("\n").split("\n")
        self._marks = {row.number: self._marks_in(row) for row in sheet.rows}  # the decimal marks of each row

    @property
    def is_stale(self) -> bool:
        """Whether something else has changed the file."""
        return not self.path.exists() or read_bytes(self.path) != self._data

    @property
    def decimal_mark(self) -> str:
        """The one to write numbers with."""
        marks = self.columns.decimal_marks
        return "," if marks == "," or (not marks and self._separator == ";") else "."

    def add_columns(self, titles: Sequence[str]) -> None:
        """They reach the file with the next change."""
        start = len(self.columns.titles)
        if long := [row.number for row in self.rows.values() if len(row.cells) > start]:
            raise HeatexamError(f"{self.path.name}, row {long[0]} has more cells than there are titles. Correct it.")
        added = dict(enumerate(titles, start))
        self._lines = self._edited(self._header_number, added)
        answers = (*self.columns.answers, *added)
        self.columns = replace(self.columns, titles=(*self.columns.titles, *titles), answers=answers)

    def write(self, old: Row | None, cells: Mapping[int, str], beside: Mapping[str, bytes]) -> Row:
        """Changes those cells of a row, or of a new last one. The files `beside` are saved with it, or nothing is."""
        old = old or Row(len(self._lines) + 1, ())
        number = old.number
        lines = self._edited(number, cells)
        data = self._encoded(self._line_end.join([*lines, ""]))
        self._save(data, beside)
        self._lines = lines
        self._data = data
        row = Row(number, tuple(cells.get(column, old.cell(column)) for column in range(len(self.columns.titles))))
        self.rows[number] = row
        self._marks[number] = self._marks_in(row)
        self.columns = replace(self.columns, decimal_marks="".join(sorted(set("".join(self._marks.values())))))
        return row

    def _marks_in(self, row: Row) -> str:
        return decimal_marks(filter(None, map(row.cell, self.columns.answers)))

    def _edited(self, number: int, changes: Mapping[int, str]) -> list[str]:
        """The file's lines. A row may take several, where a note has a line break."""
        start = number - 1
        below = (f"{line}\n" for line in self._lines[start:])
        reader = csv.reader(below, delimiter=self._separator, skipinitialspace=True)
        cells = next(reader, [])
        width = max([len(self.columns.titles), *(column + 1 for column in changes)])
        cells += [""] * (width - len(cells))
        for column, text in changes.items():
            cells[column] = text if _HARMLESS.fullmatch(text) else guarded(text)
        written = io.StringIO()
        csv.writer(written, delimiter=self._separator, lineterminator="\n").writerow(cells)
        own_lines = written.getvalue().removesuffix("\n").split("\n")
        return [*self._lines[:start], *own_lines, *self._lines[start + reader.line_num :]]

    def _encoded(self, text: str) -> bytes:
        with suppress(UnicodeEncodeError, LookupError):
            return text.encode(self._codec)
        return text.encode("utf-8-sig")

    def _save(self, data: bytes, beside: Mapping[str, bytes]) -> None:
        name = self.path.name
        # LibreOffice and Excel for Mac stop no other writer, but would later save their own copy over the entries.
        for lock in (f".~lock.{name}#", f"~${name}"):
            if self.path.with_name(lock).exists():
                raise HeatexamError(
                    f"{name} is open in a spreadsheet. Close it there, and try again. If it is closed, delete {lock}."
                )
        with staged(self.path.parent) as staging:
            for file_name, content in {name: data, **beside}.items():
                with staging.path(file_name).open("wb") as file:
                    file.write(content)
                    file.flush()
                    os.fsync(file.fileno())
            with suppress(OSError):  # a memory stick has no modes
                shutil.copymode(self.path, staging.current(name))
            if self.is_stale:
                raise HeatexamError(f"{name} has just been changed by another program, and is left so. Try again.")
            try:
                self.path.open("r+b").close()
                staging.commit()
            except PermissionError:
                raise HeatexamError(
                    f"{name} is open in Excel or another program, or is read-only. Close it there, and try again."
                ) from None


def _codec_of(data: bytes) -> str:
    for mark, codec in _MARKED_CODECS.items():
        if data.startswith(mark):
            return codec
    if b"\0" in data:
        return "utf-16"
    if attempt(data, "utf-8") is not None:
        return "utf-8"
    code_page, _ = guess_code_page(data)
    return code_page
