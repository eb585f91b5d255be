"""Works out where a roster's students start, and which columns hold their IDs and names."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from heatexam.errors import HeatexamError, excerpt, suggest
from heatexam.files.table import Row, Rows
from heatexam.roster import headers
from heatexam.roster.headers import header_key

MAX_TITLE_ROWS = 50
NAME_THE_COLUMNS = "Name the columns with --id-column and --name-column (header text, or a number from 1)."

_TITLE_WORDS = re.compile(
    r"^#|^```|:( |$)|\b(roster|class list|student list|list of|course|section|semester|(spring|fall|autumn) term"
    r"|exam|midterm|report|export(ed)?|heat transfer)\b",
    re.IGNORECASE,
)
_COURSE_NUMBER_OR_YEAR = re.compile(r"\d{3}")


@dataclass(frozen=True)
class Layout:
    titles: Sequence[Row]  # rows above the header, or above the students where there is none
    header: Row | None
    body: Sequence[Row]  # all rows below those
    id_columns: tuple[int, ...] = ()  # from 0, best first; none where the name serves as the ID
    name_columns: tuple[int, ...] = ()  # joined in this order

    def label(self, column: int) -> str:
        """How a message refers to the column."""
        text = self.header.cell(column) if self.header else ""
        return f"'{excerpt(text)}' (column {column + 1})" if text else f"column {column + 1}"

    def columns_headed(self, keys: frozenset[str]) -> list[int]:
        cells = self.header.cells if self.header else ()
        return [column for column, text in enumerate(cells) if header_key(text) in keys]


def has_known_header(rows: Sequence[Row]) -> bool:
    return _find_header(rows, headers.KNOWN) is not None


def find_layout(table: Rows, path: Path, id_column: str | None, name_columns: Sequence[str]) -> Layout:
    """The layout of a table that has rows. Columns that the user names overrule those recognised."""
    chosen = list(name_columns) if id_column is None else [id_column, *name_columns]
    named = frozenset(header_key(choice) for choice in chosen if not choice.strip().isdecimal()) - {""}
    index = _find_header(table.rows, named | headers.KNOWN)
    if index is not None:
        layout = Layout(titles=table.rows[:index], header=table.rows[index], body=table.rows[index + 1 :])
    else:
        layout = _layout_by_content(table.rows)
    if table.separator == ",":
        layout = _rejoin_names(layout, path, keep_split=bool(chosen))

    ids = _recognise_ids(layout, path) if id_column is None else (_locate(id_column, "--id-column", layout, path),)
    names = tuple(_locate(choice, "--name-column", layout, path) for choice in name_columns)
    layout = replace(layout, id_columns=ids, name_columns=names or _recognise_names(layout, path))
    return layout if layout.name_columns else _infer_columns(layout, path)


def _find_header(rows: Sequence[Row], keys: frozenset[str]) -> int | None:
    scores = [sum(header_key(cell) in keys for cell in row.cells) for row in rows[: MAX_TITLE_ROWS + 1]]
    best = max(scores, default=0)
    if not best:
        return None
    index = scores.index(best)
    while scores[index + 1 : index + 2] == [best]:  # the title "Students" above the header "Name"
        index += 1
    # One such word beside an ID or an address is somebody's name.
    if best == 1 and any("@" in cell or (cell.isdecimal() and len(cell) > 2) for cell in rows[index].cells):
        return None
    return index


def _filled_columns(rows: Sequence[Row]) -> list[int]:
    return sorted({column for row in rows for column, cell in enumerate(row.cells) if cell})


def _looks_like_id(text: str) -> bool:
    return " " not in text and re.search(r"[\d@]", text) is not None


def _id_like_columns(rows: Sequence[Row]) -> list[int]:
    counts = Counter(column for row in rows for column, cell in enumerate(row.cells) if _looks_like_id(cell))
    return sorted(column for column, count in counts.items() if count * 2 > len(rows))


def _layout_by_content(rows: Sequence[Row]) -> Layout:
    """With no known header: leading rows unlike the rest are titles, and words on top of IDs are a header."""
    start = _count_titles(rows[: 4 * MAX_TITLE_ROWS])
    first, rest = rows[start], rows[start + 1 :]
    id_columns = _id_like_columns(rest)
    if id_columns and all(first.cell(column) and not _looks_like_id(first.cell(column)) for column in id_columns):
        return Layout(titles=rows[:start], header=first, body=rest)
    return Layout(titles=rows[:start], header=None, body=rows[start:])


def _count_titles(rows: Sequence[Row]) -> int:
    """A title has a title's words or numbers, and most rows either lack those or, unlike it, have an ID."""
    texts = [row_text(row) for row in rows]
    signs = (_TITLE_WORDS, _COURSE_NUMBER_OR_YEAR)
    rare_signs = [sign for sign in signs if sum(bool(sign.search(text)) for text in texts) * 2 < len(rows)]
    id_columns = _id_like_columns(rows)
    for index, (row, text) in enumerate(zip(rows, texts, strict=True)):
        has_id = any(_looks_like_id(row.cell(column)) for column in id_columns)
        lacks_id = bool(id_columns) and len(_filled_columns([row])) == 1
        telling_signs = signs if lacks_id else rare_signs
        if has_id or not any(sign.search(text) for sign in telling_signs):
            return index
    return 0


def row_text(row: Row) -> str:
    return ", ".join(filter(None, row.cells))


def _rejoin_names(layout: Layout, path: Path, *, keep_split: bool) -> Layout:
    """In a list of names, the comma of an unquoted 'Last, First' is no separator. In a table it shifts the cells."""
    if layout.header and _filled_columns([layout.header]) != [0]:
        for row in layout.body:
            if any(row.cells[len(layout.header.cells) :]):
                raise HeatexamError(
                    f"{path}, row {row.number}: more cells than the header in row {layout.header.number} has. "
                    'Put a name with a comma in quotes ("Last, First"), or give every column a header.'
                )
        return layout
    split_rows = [row for row in layout.body if any(row.cells[1:])]
    if _id_like_columns(layout.body) and len(split_rows) * 2 > len(layout.body):
        return layout
    tabular_rows = sum(", " not in row.source or len(_filled_columns([row])) > 3 for row in split_rows)
    if not layout.header and (keep_split or tabular_rows * 2 > len(layout.body)):
        return layout
    return replace(layout, body=[replace(row, cells=(_unsplit(row),)) for row in layout.body])


def _unsplit(row: Row) -> str:
    return row_text(row) if row.source.startswith('"') else row.source.strip(", ")


def _locate(choice: str, flag: str, layout: Layout, path: Path) -> int:
    titles = layout.header.cells if layout.header else ()
    choice = choice.strip()
    if choice.isdecimal():
        width = max(len(titles), *(len(row.cells) for row in layout.body), 0)
        if len(choice) > 9 or not 1 <= int(choice) <= width:
            raise HeatexamError(f"{path}: {flag} {excerpt(choice)}: no such column. Give a number from 1 to {width}.")
        return int(choice) - 1
    matches = [column for column, text in enumerate(titles) if text and text == choice]
    matches = matches or layout.columns_headed(frozenset({header_key(choice)}) - {""})
    if not matches:
        fix = suggest(choice, filter(None, titles)) if titles else "Give the column's number, counting from 1."
        raise HeatexamError(f"{path}: {flag} '{excerpt(choice)}': no column has this header. {excerpt(fix, 500)}")
    return _only(matches, flag, layout, path)


def _only(columns: Sequence[int], flag: str, layout: Layout, path: Path) -> int:
    """The one column among candidates, not counting empty ones and copies."""
    contents = {tuple(row.cell(column) for row in layout.body): column for column in reversed(columns)}
    distinct = sorted(column for cells, column in contents.items() if any(cells))
    if layout.header and len(distinct) > 1:
        raise HeatexamError(
            f"{path}, row {layout.header.number}: {' and '.join(map(layout.label, distinct))} could each be meant. "
            f"Choose one by its number, as in {flag} {distinct[0] + 1}."
        )
    return (distinct or columns)[0]


def _recognise_ids(layout: Layout, path: Path) -> tuple[int, ...]:
    kinds = [columns for keys in headers.ID_KINDS if (columns := layout.columns_headed(keys))]
    if not kinds:
        return ()
    # The "Identifier" of Moodle's grading worksheet, such as "Participant 12", changes with each assignment.
    if len(kinds) > 1 and layout.body and re.fullmatch(r"[^\W\d]{5,} \d+", layout.body[0].cell(kinds[0][0])):
        del kinds[0]
    best = _only(kinds[0], "--id-column", layout, path)
    stand_ins = [column for columns in kinds[1:] for column in columns]
    return (best, *stand_ins)


def _recognise_names(layout: Layout, path: Path) -> tuple[int, ...]:
    def find(*kinds: frozenset[str]) -> tuple[int, ...]:
        columns = next(filter(None, map(layout.columns_headed, kinds)), None)
        return (_only(columns, "--name-column", layout, path),) if columns else ()

    given, family = find(headers.GIVEN_NAME), find(headers.FAMILY_NAME)
    is_family_first = bool(layout.columns_headed(headers.FAMILY_NAME_FIRST))
    if family:
        family = find(headers.NAME_PARTICLE) + family + find(headers.SECOND_FAMILY_NAME)
    if given and family:
        return family + given if is_family_first else given + family
    whole = find(*headers.WHOLE_NAME_KINDS)
    part = given or family
    if not whole or not part:
        return whole or part
    # Beside "First name" or "Surname", a column "Name" holds either the whole name or just the other half.
    rows_with_part_in_whole = sum(all(row.cell(column) in row.cell(whole[0]) for column in part) for row in layout.body)
    if rows_with_part_in_whole * 2 > len(layout.body):
        return whole
    return given + whole if given else whole + family


def _infer_columns(layout: Layout, path: Path) -> Layout:
    """With no header for the names, accept only what can be read one way: names, IDs, or one column of each."""
    columns = [column for column in _filled_columns(layout.body) if column not in layout.id_columns]
    if not columns:
        return layout
    if not layout.header:
        if len(columns) == 1:
            return replace(layout, name_columns=(columns[0],))
        ids = _id_like_columns(layout.body)
        if len(columns) == 2 and len(ids) == 1 and not layout.id_columns:
            return replace(layout, id_columns=(ids[0],), name_columns=tuple(set(columns) - set(ids)))
    row = layout.header or layout.body[0]
    shown = ", ".join(f"{column + 1} '{cell[:30]}'" for column, cell in enumerate(row.cells[:12]) if cell)
    raise HeatexamError(
        f"{path}, row {row.number}: cannot tell which columns hold the IDs and names ({shown}). {NAME_THE_COLUMNS}"
    )
