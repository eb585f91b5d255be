"""Looks among a roster's unused columns for IDs, or half of each name, under a header that is not known."""

import re
from collections.abc import Callable
from pathlib import Path

from heatexam.errors import HeatexamError
from heatexam.roster import headers
from heatexam.roster.columns import Layout
from heatexam.roster.headers import header_key

_EXPLAINED = headers.KNOWN | headers.STATUS | headers.ROLE | headers.IS_ENROLLED | headers.HAS_LEFT
_DATE_OR_DECIMAL = re.compile(r"\d{1,4}([-/.])\d\d?\1\d{1,4}|\d+[.,]\d\d?%?")
_NAME = re.compile(r"[^\W\d_](?:[^\W\d_]|[ '’.-])+")
_ROWS_SAMPLED = 200


def check_ids(layout: Layout, path: Path) -> list[str]:
    """Asks where names would serve as IDs. Where an address or a login does, a note is enough."""
    accounts = layout.columns_headed(frozenset().union(*headers.ACCOUNT_KINDS))
    if layout.id_columns and layout.id_columns[0] not in accounts:
        return []
    candidates = _unused_columns(layout, _is_like_an_id, least_distinct=0.8)
    if not candidates:
        return []
    doubt = f"{layout.label(candidates[0])} may hold the students' IDs. If so, add --id-column {candidates[0] + 1}."
    if layout.id_columns:
        return [f"The unused {doubt}"]
    raise HeatexamError(f"{path}: {doubt} If not, name the column of IDs, or of names, with --id-column.")


def check_names(layout: Layout, path: Path) -> list[str]:
    """Asks where a column may hold the other half of each name, and notes a half that is all there is."""
    if len(layout.name_columns) != 1:
        return []
    (used,) = layout.name_columns
    is_half = used in layout.columns_headed(headers.GIVEN_NAME | headers.FAMILY_NAME)
    names = _values(layout, used)
    # Scripts without capitals often write a whole name as one word.
    single_words = [name for name in names if " " not in name and name.lower() != name.upper()]
    may_be_half = used in layout.columns_headed(headers.PERHAPS_HALF_A_NAME) and len(single_words) * 3 > len(names)
    if not (is_half or may_be_half):
        return []
    candidates = _unused_columns(layout, _NAME.fullmatch, least_distinct=0.4)
    if candidates:
        other = min(candidates, key=lambda column: abs(column - used))
        raise HeatexamError(
            f"{path}: {layout.label(used)} seems to hold half of each name, and {layout.label(other)} may hold the "
            f"rest. If so, add --name-column {used + 1} --name-column {other + 1}, in the order to print. "
            f"If not, add --name-column {used + 1}."
        )
    return [f"{layout.label(used)} is only half of each name. To add a column, use --name-column."] if is_half else []


def _values(layout: Layout, column: int) -> list[str]:
    return [row.cell(column) for row in layout.body[:_ROWS_SAMPLED] if row.cell(column)]


def _unused_columns(layout: Layout, fits: Callable[[str], object], least_distinct: float) -> list[int]:
    """Those in which most rows have a value that fits, and at least this share of the values differ."""
    if layout.header is None:
        return []
    found = []
    for column, title in enumerate(layout.header.cells):
        key = header_key(title)
        if column in (*layout.id_columns, *layout.name_columns) or key in _EXPLAINED or headers.OTHER.search(key):
            continue
        values = [value for value in _values(layout, column) if fits(value)]
        if not key and values[:2] == ["1", "2"]:  # row numbers, under "#" or no header
            continue
        is_usual = len(values) * 2 > len(layout.body[:_ROWS_SAMPLED])
        if is_usual and len(set(values)) >= least_distinct * len(values):
            found.append(column)
    return found


def _is_like_an_id(text: str) -> bool:
    has_digits = len(re.findall(r"\d", text)) >= 3 or bool(re.fullmatch(r"[A-Za-z]*-?\d+", text))
    is_login = text.isascii() and text.islower() and " " not in text
    return (has_digits or is_login or "@" in text) and text.count(" ") < 3 and not _DATE_OR_DECIMAL.fullmatch(text)
