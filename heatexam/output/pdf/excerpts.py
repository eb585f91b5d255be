"""Fits a table's rows and columns to the width of a page."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from heatexam.output.typeset.maths import set_prose
from heatexam.paper import Excerpt

# Lengths are points, as in print.css and typeset/tables.py.
_SIZE, _HEADING_SIZE = 9.5, 8.5
_PADDING = 11  # of a cell, on both sides together
_FOLD_GAP = 16
_ROW_HEIGHT, _ABOVE_ROWS = 12.2, 140  # the second is for a section's title, a caption and headings
_DIGIT = 0.5 * _SIZE
_MOST_ACROSS = 8
_FEWEST_ROWS_A_FOLD = 5
_LONGEST_LINE = 12  # characters of words in a heading
_WORD = re.compile(r"(?:\\(?:emph|textbf)\{[^}]*\}|\$[^$]*\$|\S)+")  # mathematics and emphasis stay whole


@dataclass(frozen=True)
class Folded:
    """A table that runs down the page, in one or more folds that stand side by side."""

    headings: Sequence[str]  # of one fold
    folds: int
    rows: Sequence[Sequence[str]]  # each has the cells of every fold


def rows_across(table: Excerpt, width: float) -> int:
    """How many rows fit side by side, when the table is turned so that its headings are on the left."""
    headings = max(set_prose(heading, _SIZE).width for heading in table.headings) + _PADDING
    cell = _DIGIT * max((len(cell) for row in table.rows for cell in row), default=1) + _PADDING
    return max(1, min(_MOST_ACROSS, int((width - headings) // cell)))


def folded(table: Excerpt, width: float, height: float) -> list[Folded]:
    """Pieces that each fit a page. A narrow table is folded, and every piece of a wide one has the first column."""
    most_lines = max(1, int((height - _ABOVE_ROWS) // _ROW_HEIGHT))
    widths = [_column_width(table, column) for column in range(len(table.headings))]
    groups = [[0]]
    for column in range(1, len(widths)):
        if len(groups[-1]) > 1 and sum(widths[i] for i in (*groups[-1], column)) > width:
            groups.append([0])
        groups[-1].append(column)
    tables = []
    for columns in groups:
        fitting = int((width + _FOLD_GAP) // (sum(widths[i] for i in columns) + _FOLD_GAP))
        folds = max(1, min(fitting, len(table.rows) // _FEWEST_ROWS_A_FOLD))
        rows = [[row[i] for i in columns] for row in table.rows]
        headings = [table.headings[i] for i in columns]
        pieces = math.ceil(len(rows) / (folds * most_lines))
        rows_a_piece = math.ceil(len(rows) / pieces) if rows else 1
        for start in range(0, len(rows), rows_a_piece):
            tables.append(_fold(headings, rows[start : start + rows_a_piece], folds))
    return tables


def _fold(headings: list[str], rows: list[list[str]], folds: int) -> Folded:
    depth = math.ceil(len(rows) / folds)
    padded = rows + [[""] * len(headings)] * (depth * folds - len(rows))
    return Folded(headings, folds, [[cell for row in padded[line::depth] for cell in row] for line in range(depth)])


def _column_width(table: Excerpt, column: int) -> float:
    longest = max((row[column] for row in table.rows), key=len, default="")
    heading = max(set_prose(piece, _HEADING_SIZE).width for piece in heading_lines(table.headings[column]))
    return max(set_prose(longest, _SIZE).width, heading) + _PADDING


def heading_lines(heading: str) -> list[str]:
    """A heading in narrow lines, the last of which has its unit."""
    lines: list[str] = []
    for word in _WORD.findall(heading):
        is_unit_next = word == "in" or word.startswith("(")
        is_symbol = word.startswith("$")
        if lines and not is_unit_next and (is_symbol or len(lines[-1] + word) < _LONGEST_LINE):
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines or [""]
