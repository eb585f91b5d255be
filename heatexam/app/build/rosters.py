"""Keeps a roster in the exam's folder, and says how a build would read it."""

import os
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import count
from pathlib import Path, PureWindowsPath
from typing import NamedTuple

from heatexam.app.build.issued import manifest
from heatexam.app.workspace import workspace
from heatexam.commands.build.assignments import Assignment, with_issued_ids
from heatexam.errors import HeatexamError, excerpt
from heatexam.files.safe_names import file_stem, is_inside
from heatexam.files.table import read_table
from heatexam.roster.columns import MAX_TITLE_ROWS, has_known_header
from heatexam.roster.students import Roster, read_roster

SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls")
ENCODINGS = {
    "utf-8": "Unicode (UTF-8)",
    "cp1252": "Western European",
    "mac-roman": "Western European (Mac)",
    "cp1250": "Central European",
    "cp1257": "Baltic",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp1258": "Vietnamese",
    "cp874": "Thai",
    "cp932": "Japanese",
    "cp949": "Korean",
    "gb18030": "Simplified Chinese",
    "cp950": "Traditional Chinese",
}
_LONGEST_TITLE = 24  # of a column, in a list to choose from


class Choice(NamedTuple):
    """Named as `build` takes them."""

    roster: Path
    id_column: str | None
    name_columns: tuple[str, ...]
    encoding: str | None

    def read(self) -> Roster:
        return read_roster(
            self.roster, id_column=self.id_column, name_columns=self.name_columns, encoding=self.encoding
        )


@dataclass
class Reading:
    choice: Choice
    columns: list[str] = field(default_factory=list)  # the top cell of each
    roster: Roster | None = None
    error: str = ""
    late: list[str] | None = None  # who has no paper yet; None before a build for a roster


def in_folder() -> list[str]:
    """The files that may be rosters, newest first."""
    folder = workspace().folder
    tables = [path for path in folder.iterdir() if path.suffix.lower() in SUFFIXES and path.is_file()]
    tables.sort(key=lambda path: path.stat().st_mtime, reverse=True)
    names = [path.name for path in tables if not path.name.startswith((".", "~$"))]  # the second is Excel's lock
    return [name for name in names if name.isprintable() and is_inside(folder, name)]


def save(given_name: str, data: bytes) -> str:
    """Gives the name that it has in the folder. It never takes the place of another file."""
    given = PureWindowsPath(given_name)  # which splits at either slash
    suffix = given.suffix.lower()
    if suffix not in SUFFIXES:
        raise HeatexamError(f"'{excerpt(given.name)}' is not a class list. Save one as .csv or .xlsx, and drop that.")
    stem = file_stem(given.stem)
    names = (f"{stem}{suffix}" if number == 1 else f"{stem}-{number}{suffix}" for number in count(1))
    try:
        name = next(name for name in names if _has_room(name, data))
        with suppress(FileExistsError), workspace().path(name).open("xb") as file:
            file.write(data)
    except OSError as error:
        raise HeatexamError(f"Cannot save the roster in the exam's folder: {error.strerror}.") from None
    return name


def _has_room(name: str, data: bytes) -> bool:
    """Whether the name is free, or is already that of this roster."""
    if not is_inside(workspace().folder, name):  # a link
        return False
    path = workspace().path(name)
    return not os.path.lexists(path) or (path.is_file() and path.read_bytes() == data)


def read(choice: Choice) -> Reading:
    reading = Reading(choice)
    with suppress(HeatexamError):  # the roster's reader says it better
        reading.columns = _columns(choice)
    try:
        roster = choice.read()
        reading.late = _late(roster)
        reading.roster = roster
    except HeatexamError as error:
        reading.error = str(error)
    return reading


def _columns(choice: Choice) -> list[str]:
    table = read_table(choice.roster, encoding=choice.encoding, prefer_sheet=has_known_header)
    rows = [row.cells for row in table.rows[: MAX_TITLE_ROWS + 1]]
    fullest = max(rows, key=lambda cells: sum(map(bool, cells)), default=())
    return [excerpt(cell, _LONGEST_TITLE) for cell in fullest]


def _late(roster: Roster) -> list[str] | None:
    old = manifest()
    issued = {paper.student_id for paper in old.papers} if old else set()
    if old is None or not any(issued):
        return None
    wanted = [Assignment(student.id, student.id, student.name) for student in roster.students]
    papers = with_issued_ids(wanted, old, [])
    return [paper.name or paper.student_id for paper in papers if paper.student_id not in issued]
