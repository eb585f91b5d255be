"""Refuses a table that is too large by counting in its bytes, which is far quicker than reading it."""

import copy
import io
import re
import zipfile
from pathlib import Path

from heatexam import limits
from heatexam.errors import HeatexamError

_ROW_START = re.compile(rb"<(?:\w{1,20}:)?row[ >]")
_TAGS_A_CELL = 4  # <c><v></v></c>


class TooManyRows(HeatexamError):
    """Reading stopped at the row limit."""

    def __init__(self, path: Path, max_rows: int) -> None:
        super().__init__(f"{path}: more than the limit of {max_rows:,} rows. Split the file, or delete unused rows.")


def too_large(path: Path, limit: int, what: str) -> HeatexamError:
    return HeatexamError(f"{path}: more than the limit of {limit:,} {what}. Copy what is needed into a new file.")


def require_small_text(data: bytes, path: Path, max_rows: int) -> None:
    if max(data.count(b"\n"), data.count(b"\r")) > limits.MAX_LINES:
        raise TooManyRows(path, max_rows)
    if max(map(data.count, b",;\t|")) > limits.MAX_CELLS:
        raise too_large(path, limits.MAX_CELLS, "cells")


def require_small_workbook(data: bytes, path: Path, max_rows: int) -> None:
    if data.count(b"PK\x01\x02") > limits.MAX_ENTRIES:  # each part has one such entry in the archive's directory
        raise too_large(path, limits.MAX_ENTRIES, "sheets, pictures and other parts")
    room = limits.MAX_UNPACKED_BYTES
    sheet_tags = 0
    other_tags = 0
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        sheets = {name for name in archive.namelist() if re.search(r"worksheets/[^/]+$", name)}
        for member in archive.infolist():
            content = _unpack(archive, member, room, path)
            room -= len(content)
            if b"<!ENTITY" in content:
                raise zipfile.BadZipFile("no spreadsheet defines entities, which can expand without bound")
            if member.filename in sheets:
                sheet_tags += content.count(b"<")
                _require_few_rows(content, path, max_rows if len(sheets) == 1 else limits.MAX_ROWS)
            elif "/media/" not in member.filename:
                other_tags += content.count(b"<")
    if sheet_tags > _TAGS_A_CELL * limits.MAX_CELLS:
        raise too_large(path, limits.MAX_CELLS, "cells")
    if other_tags > _TAGS_A_CELL * limits.MAX_WORKBOOK_TEXTS:
        raise too_large(path, limits.MAX_WORKBOOK_TEXTS, "different texts and styles")


def _unpack(archive: zipfile.ZipFile, member: zipfile.ZipInfo, room: int, path: Path) -> bytes:
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise zipfile.BadZipFile("no spreadsheet packs its files this way")
    if member.file_size > room:
        raise too_large(path, limits.MAX_UNPACKED_BYTES, "bytes when unpacked")
    # Reading past the stated size shows whether it is true.
    overstated = copy.copy(member)
    overstated.file_size += 2
    with archive.open(overstated) as part:
        content = part.read(member.file_size + 1)
    if len(content) > member.file_size:
        raise zipfile.BadZipFile("a part is larger than it says")
    return content


def _require_few_rows(sheet: bytes, path: Path, max_rows: int) -> None:
    filled = 0
    start = 0
    for count, row in enumerate(_ROW_START.finditer(sheet)):
        previous = sheet[start : row.start()]
        start = row.start()
        if count and (b"</v>" in previous or b"</t>" in previous):
            filled += 1
        if filled > max_rows or count > limits.MAX_LINES:
            raise TooManyRows(path, max_rows)
