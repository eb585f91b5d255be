"""Reads the students from a class roster, and says what it did with every row that is not plainly one."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from heatexam.errors import HeatexamError, excerpt
from heatexam.files.table import Row, read_table
from heatexam.files.table_size import TooManyRows
from heatexam.generator.exam.manifest import RosterRecord
from heatexam.limits import MAX_PAPERS, MAX_STUDENT_LENGTH
from heatexam.roster.cells import DAMAGED_ID, clean, read_id
from heatexam.roster.columns import Layout, find_layout, has_known_header, row_text
from heatexam.roster.enrolment import Enrolment
from heatexam.roster.headers import header_key
from heatexam.roster.identity import identities
from heatexam.roster.overlooked import check_ids, check_names

_SPARE_ROWS = 200  # titles, headers and totals
_RULE_LINE = re.compile(r"```\w*|[-=_+:, ]{3,}")
_NAME_SUFFIX = re.compile(r"(Jr|Sr|II|III|IV|Ph\.?D)\.?")
_SUMMARY = re.compile(
    r"points possible|(grand )?totals?( students| rows)?[\s:,]*\d*( students| rows)?|(class )?average"
    r"|\d+ (students|rows|records)|(generated|exported|printed|downloaded)(:| on| by| at| from| \d).*",
    re.IGNORECASE,
)


@dataclass(frozen=True)
class Student:
    id: str
    name: str  # empty where the roster gives only an ID


@dataclass(frozen=True)
class Roster:
    students: tuple[Student, ...]
    notes: tuple[str, ...]  # on how the file was read, and on each unusual row
    identities: RosterRecord  # what its system needs to take marks back
    aliases: Mapping[str, list[str]]  # by ID: all of a student's IDs, logins and addresses


def read_roster(
    path: Path, *, id_column: str | None = None, name_columns: Sequence[str] = (), encoding: str | None = None
) -> Roster:
    """The students in file order. A column is named by its header or by its number from 1."""
    try:
        table = read_table(path, encoding=encoding, max_rows=MAX_PAPERS + _SPARE_ROWS, prefer_sheet=has_known_header)
    except TooManyRows:
        raise _too_many_students(path) from None
    if not table.rows:
        raise _no_students(path)
    layout = find_layout(table, path, id_column, name_columns)
    doubts = [] if id_column else check_ids(layout, path)
    doubts += [] if name_columns else check_names(layout, path)
    students, remarks = _read_students(layout, path)
    if not students:
        raise _no_students(path, remarks)
    remarks += _merge_repeats(students)
    if len(students) > MAX_PAPERS:
        raise _too_many_students(path)
    _refuse_duplicates(students, path)
    _refuse_students_above_header(layout, students, path)

    is_text = table.separator is not None
    file_notes = [
        f"{note.removesuffix('.')} or name its encoding with --encoding." if is_text else note for note in table.notes
    ]
    notes = (*file_notes, *_describe_layout(layout), *doubts, *remarks)
    rows = {students[row.number].id: row for row in layout.body if row.number in students}
    return Roster(
        students=tuple(students.values()),
        notes=tuple(map(clean, notes)),
        identities=identities(layout, rows, table.separator),
        aliases={key: [read_id(row.cell(column)) for column in layout.id_columns] for key, row in rows.items()},
    )


def _too_many_students(path: Path) -> HeatexamError:
    return HeatexamError(f"{path}: more than the limit of {MAX_PAPERS:,} students. Split the roster by section.")


def _no_students(path: Path, skipped: Sequence[str] = ()) -> HeatexamError:
    message = f"{path}: no students found. List one student a row, with a name and, if you like, an ID."
    return HeatexamError("\n".join([message, *map(clean, skipped[:3])]))


def _read_students(layout: Layout, path: Path) -> tuple[dict[int, Student], list[str]]:
    """The students by row number, and a sentence for each kind of unusual row."""
    students: dict[int, Student] = {}
    remarks: list[str] = []
    unusual: defaultdict[str, list[int]] = defaultdict(list)
    enrolment = Enrolment(layout)
    for row in layout.body:
        name = _read_name(row, layout)
        ids = {column: text for column in layout.id_columns if (text := read_id(row.cell(column)))}
        id_column = next(iter(ids), None)
        standing = enrolment.standing(row)
        if reason := _reason_to_skip(row, name, ids, layout) or standing.excluded_by:
            remarks.append(f"Skipped row {row.number} ('{_excerpt(row_text(row))}'): {reason}.")
            continue
        student = Student(name if id_column is None else ids[id_column], name)
        _check_student(student, row, id_column, layout, path)
        students[row.number] = student
        for unknown in standing.unknown:
            unusual[f"{unknown}, which is not a known status or role, so there is a paper"].append(row.number)
        if layout.id_columns and id_column != layout.id_columns[0]:
            source = "the name" if id_column is None else layout.label(id_column)
            usual = layout.label(layout.id_columns[0])
            unusual[f"{usual} is blank, so {source} is the ID"].append(row.number)
        if layout.name_columns and not name:
            unusual["there is no name, so the paper carries only the ID"].append(row.number)
    return students, remarks + [f"In {_list_rows(numbers)}, {what}." for what, numbers in unusual.items()]


def _read_name(row: Row, layout: Layout) -> str:
    name = clean(" ".join(row.cell(column) for column in layout.name_columns))
    return _given_name_first(name) if len(layout.name_columns) == 1 else name


def _given_name_first(name: str) -> str:
    """'Last, First' turned round. Any other use of commas is left as it is."""
    parts = [part.strip() for part in name.split(",")]
    suffixes = [part for part in parts[1:] if _NAME_SUFFIX.fullmatch(part)]
    names = [parts[0], *(part for part in parts[1:] if part not in suffixes)]
    if len(names) != 2:
        return name
    family, given = names
    is_inside_brackets = any(family.count(left) != family.count(right) for left, right in ("()", "[]", "{}"))
    if family.startswith("=") or is_inside_brackets:
        return name
    return ", ".join([f"{given} {family}".strip(), *suffixes])


def _reason_to_skip(row: Row, name: str, ids: dict[int, str], layout: Layout) -> str | None:
    if (not name and not ids) or _RULE_LINE.fullmatch(row_text(row)):
        return "it has no name and no ID"
    header = layout.header
    used = (*layout.id_columns, *layout.name_columns)
    if header and all(row.cell(column).casefold() == header.cell(column).casefold() for column in used):
        return "it repeats the header"
    labels = [name] if any(map(str.isalpha, name)) else ids.values()
    if any(map(_SUMMARY.fullmatch, labels)):
        return "it is a summary line"
    if name == "Test Student" and _is_canvas_without_sis_id(row, layout):
        return "it is Canvas's test student"
    return None


def _is_canvas_without_sis_id(row: Row, layout: Layout) -> bool:
    cells = layout.header.cells if layout.header else ()
    values = {header_key(text): row.cell(column) for column, text in enumerate(cells)}
    is_canvas = "id" in values and ("section" in values or "sisuserid" in values)
    return is_canvas and not values.get("sisuserid")


def _check_student(student: Student, row: Row, id_column: int | None, layout: Layout, path: Path) -> None:
    where = f"{path}, row {row.number}"
    if formulas := row.uncalculated & {id_column, *layout.name_columns}:
        raise HeatexamError(
            f"{where}: {layout.label(min(formulas))} holds a formula with no saved result. "
            "Open the file in a spreadsheet and save it again."
        )
    if id_column is not None and DAMAGED_ID.fullmatch(row.cell(id_column)):
        raise HeatexamError(
            f"{where}: a spreadsheet has turned the ID into '{_excerpt(row.cell(id_column))}'. "
            "Export the roster again, or format the column as text and retype the IDs."
        )
    for field, text in (("name", student.name), ("ID", student.id)):
        if len(text) > MAX_STUDENT_LENGTH:
            raise HeatexamError(
                f"{where}: the {field} '{_excerpt(text)}' is longer than the limit of {MAX_STUDENT_LENGTH} characters. "
                "Shorten it, or choose other columns with --id-column and --name-column."
            )


def _merge_repeats(students: dict[int, Student]) -> list[str]:
    """Keeps the first row of a student who is listed in several sections. Equal names alone may be two people."""
    rows_of = defaultdict(list)
    for number, student in students.items():
        if student.id != student.name:
            rows_of[student.id, student.name.casefold()].append(number)
    notes = []
    for (student_id, _), numbers in rows_of.items():
        if len(numbers) > 1:
            notes.append(f"{student_id} is in {_list_rows(numbers)} with the same name, and gets one paper.")
        for number in numbers[1:]:
            del students[number]
    return notes


def _refuse_duplicates(students: dict[int, Student], path: Path) -> None:
    # IDs become file names, and macOS and Windows ignore case in those.
    rows_by_id = defaultdict(list)
    for number, student in students.items():
        caseless = unicodedata.normalize("NFD", student.id.upper().casefold())
        rows_by_id[caseless].append(number)
    clashes = [(students[numbers[0]], numbers) for numbers in rows_by_id.values() if len(numbers) > 1]
    if not clashes:
        return
    listed = "; ".join(
        f"{_list_rows(numbers)} have the same {'name' if student.id == student.name else 'ID'} '{student.id}'"
        for student, numbers in clashes[:10]
    )
    more = f"; and {len(clashes) - 10} more" if len(clashes) > 10 else ""
    raise HeatexamError(
        f"{path}: {listed}{more}. Remove the duplicate rows, or give each student an ID that differs by more "
        "than case, in a column headed 'ID' or named with --id-column."
    )


def _refuse_students_above_header(layout: Layout, students: dict[int, Student], path: Path) -> None:
    """Sorting a sheet can carry its header down among the students."""
    if not layout.header or not layout.id_columns:
        return
    shapes = {_shape(student.id) for student in students.values()}
    id_column = layout.id_columns[0]
    strays = [
        row.number
        for row in layout.titles
        if _shape(read_id(row.cell(id_column))) in shapes and not _read_name(row, layout).endswith(":")
    ]
    if strays:
        raise HeatexamError(
            f"{path}, {_list_rows(strays)}: this looks like a student, above the header in row "
            f"{layout.header.number}. Move the header to the top, or delete what is above it."
        )


def _shape(student_id: str) -> str:
    """Equal for IDs that differ only in their digits."""
    return re.sub(r"\d", "0", student_id)


def _describe_layout(layout: Layout) -> Iterator[str]:
    names = " and ".join(map(layout.label, layout.name_columns))
    if not layout.id_columns:
        yield f"Names are from {names}. They also serve as IDs; to use a column of IDs, name it with --id-column."
    elif names:
        yield f"IDs are from {layout.label(layout.id_columns[0])}, and names from {names}."
    else:
        yield f"IDs are from {layout.label(layout.id_columns[0])}. There are no names."
    for row in layout.titles:
        yield f"Skipped row {row.number} ('{_excerpt(row_text(row))}'): it was taken for a title."
    if layout.header is None:
        first = layout.body[0]
        yield f"No header was found, so students start in row {first.number} ('{_excerpt(row_text(first))}')."
    elif not has_known_header([layout.header]):
        yield f"Row {layout.header.number} ('{_excerpt(row_text(layout.header))}') was taken for the header."


def _list_rows(numbers: Sequence[int]) -> str:
    if len(numbers) == 1:
        return f"row {numbers[0]}"
    if len(numbers) > 12:
        return f"rows {', '.join(map(str, numbers[:10]))} and {len(numbers) - 10} more"
    return f"rows {', '.join(map(str, numbers[:-1]))} and {numbers[-1]}"


def _excerpt(text: str) -> str:
    return clean(excerpt(text))
