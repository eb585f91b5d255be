"""Tells which system a roster is from, and keeps the cells by which that system knows each student."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from heatexam.files.table import Row
from heatexam.generator.exam.manifest import RosterRecord, System
from heatexam.roster import headers
from heatexam.roster.cells import DAMAGED_ID, clean, read_id
from heatexam.roster.columns import Layout
from heatexam.roster.headers import header_key, keys

_CANVAS_IDS = ("ID", "SIS User ID", "SIS Login ID")
_DECIMAL = re.compile(r"-?\d+([.,])(?:\d\d?|\d{4,}) ?%?")  # three digits may be a group of thousands
_NOT_OF_MARKS = re.compile("section|group|room|seat|date|version")
# Besides the names and the IDs that were used, the columns that a system matches its rows on.
_MATCHED_ON: dict[System, frozenset[str]] = {
    "blackboard": keys("Username"),
    "moodle": headers.MOODLE_EMAIL | keys("Username"),
    "gradescope": keys("Email"),
    "plain": frozenset(),
}


def identities(layout: Layout, rows: Mapping[str, Row], separator: str | None) -> RosterRecord:
    """`rows` has each student's, by ID. A workbook has no `separator`."""
    system = _system(layout)
    if system == "canvas":
        columns = _canvas_columns(layout, list(rows.values()))
    elif system == "brightspace":
        columns = _brightspace_columns(layout, list(rows.values()))
    else:
        columns = _own_columns(layout, list(rows.values()), _MATCHED_ON[system])
    students = {student_id: [cells[place] for _, cells in columns] for place, student_id in enumerate(rows)}
    return RosterRecord(
        system=system,
        separator=separator or ",",
        decimal_mark=_decimal_mark(layout, separator),
        columns=[title for title, _ in columns],
        students=students,
    )


def _system(layout: Layout) -> System:
    titles = [header_key(title) for title in layout.header.cells] if layout.header else []
    found = set(titles)
    starts_like_canvas = titles[:2] == ["student", "id"] or titles[:3] == ["lastname", "firstname", "id"]
    if (starts_like_canvas and "section" in found) or {"id", "sisuserid"} <= found:
        return "canvas"
    if "orgdefinedid" in found or {"username", "endoflineindicator"} <= found:
        return "brightspace"
    if found & headers.MOODLE_EMAIL and found & headers.GIVEN_NAME:
        return "moodle"
    if {"lastname", "firstname", "username"} <= found:
        return "blackboard"
    return "gradescope" if {"sid", "email"} <= found else "plain"


_Column = tuple[str, list[str]]  # a title, and each student's cell


def _canvas_columns(layout: Layout, rows: Sequence[Row]) -> list[_Column]:
    """Its importer wants these five in this order, whatever the export had."""
    halves = [_cells(layout, rows, title) for title in ("LastName", "FirstName")]
    names = [", ".join(filter(None, pair)) for pair in zip(*halves, strict=True)]
    if not any(names):
        names = [" ".join(row.cell(column) for column in layout.name_columns) for row in rows]
    ids = [(title, list(map(_id_cell, _cells(layout, rows, title)))) for title in _CANVAS_IDS]
    return [("Student", list(map(clean, names))), *ids, ("Section", list(map(clean, _cells(layout, rows, "Section"))))]


def _brightspace_columns(layout: Layout, rows: Sequence[Row]) -> list[_Column]:
    """It takes either of two IDs, and no names."""
    both = [(title, list(map(_id_cell, _cells(layout, rows, title)))) for title in ("OrgDefinedId", "Username")]
    complete = [(title, cells) for title, cells in both if all(cells)]
    return complete[:1] or both


def _own_columns(layout: Layout, rows: Sequence[Row], matched_on: frozenset[str]) -> list[_Column]:
    """In the roster's order, and under its titles."""
    ids = {*layout.id_columns[:1], *layout.columns_headed(matched_on)}
    for row in rows:  # where an ID is blank, the next kind has stood in
        ids.update([column for column in layout.id_columns if read_id(row.cell(column))][:1])
    columns = []
    for column in sorted({*ids, *layout.name_columns}):
        title = clean(layout.header.cell(column)) if layout.header else ""
        read = _id_cell if column in ids else clean
        columns.append((title or ("student_id" if column in ids else "name"), [read(row.cell(column)) for row in rows]))
    return columns


def _cells(layout: Layout, rows: Sequence[Row], title: str) -> list[str]:
    """All empty if there is no such column."""
    found = layout.columns_headed(keys(title))
    return [row.cell(found[0]) if found else "" for row in rows]


def _id_cell(cell: str) -> str:
    """Without what only a spreadsheet wraps round an ID. Brightspace's "#" stays."""
    student_id = "" if DAMAGED_ID.fullmatch(cell) else read_id(cell)
    return f"#{student_id}" if student_id and cell.startswith("#") else student_id


def _decimal_mark(layout: Layout, separator: str | None) -> str:
    """That of the marks in the roster. With none to go by, semicolons speak for a comma."""
    if separator is None:
        return "."
    titles = layout.header.cells if layout.header else ()
    others = {column for column, title in enumerate(titles) if _NOT_OF_MARKS.search(header_key(title))}
    others.update(layout.id_columns)
    cells = (cell for row in layout.body for column, cell in enumerate(row.cells) if column not in others)
    marks = Counter(number[1] for number in map(_DECIMAL.fullmatch, cells) if number)
    if marks:
        return marks.most_common(1)[0][0]
    return "," if separator == ";" else "."
