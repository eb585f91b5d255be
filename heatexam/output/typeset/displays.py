"""A step's equations as one picture: broken into lines, the answer boxed, marking notes beside it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

from heatexam.notation import breaking, tex
from heatexam.notation.breaking import Break
from heatexam.output.typeset.boxes import Box, Passage, Picture, Placed, combined, rule
from heatexam.output.typeset.maths import RELATION_SPACE, Style, set_prose, set_row
from heatexam.output.typeset.wrapping import has_words, paragraph
from heatexam.paper import Equation

SIZE = 10.5  # points, like every length here
_NOTE_SIZE = 8.5
_CELL_SIZE, _CELL_LEADING, _CELL_BASELINE = 10.0, 13.0, 9.5  # as a table's text in print.css
_LAST_LINE_RISE = 7.6  # from the foot of a paragraph up to its last baseline
_INDENT = 18.0
_LINE_GAP = 5.5
_FRAME_PAD, _FRAME_RULE = 3.5, 0.7
_POINTS_COLUMN = 34.0  # kept clear at the right, for the points of a step
_JOINT = RELATION_SPACE * SIZE  # on each side of a relation
_WIDEST_HANG = _INDENT + 5 * SIZE  # relations line up after a first side that ends before this
_BREAKS_IN_A_SIDE = (Break.TERM, Break.FACTOR)
_BETWEEN_EQUATIONS = tex.parse(r"\quad\qquad")
_UNSEEN_OPERAND = tex.Atom("", "upright")  # keeps a sign that starts a line spaced as an operator


class _Side(NamedTuple):
    relation: tex.Row  # that comes before it; empty for the first side
    row: tex.Row


@dataclass
class _Line:
    x: float  # where the next box goes
    placed: list[tuple[float, Box]] = field(default_factory=list)  # each box with its left edge

    def add(self, box: Box, gap: float = 0) -> None:
        self.placed.append((self.x + gap, box))
        self.x += gap + box.width


def display(equations: Sequence[Equation], width: float, *, box: str = "", note: str = "", points: str = "") -> Picture:
    """`box` is "result" to frame the last side, or "all" to frame the last equation. `note` follows it."""
    limit = width - _POINTS_COLUMN
    lines: list[_Line] = []
    passages = []
    for equation in equations:
        sides = _sides_of(equation)
        frame = box if equation is equations[-1] else ""
        if frame == "all":
            own_lines = [_framed_whole(sides, limit)]
        else:
            own_lines = _lines(sides, limit, box_result=frame == "result")
        lines += own_lines
        passages.append(Passage("formula", equation.tex, sum(len(line.placed) for line in own_lines)))
    lines = lines or [_Line(_INDENT)]
    if note:
        remark = set_prose(note, _NOTE_SIZE)
        if lines[-1].x + SIZE + remark.width > limit:
            lines.append(_Line(limit - remark.width - SIZE))
        lines[-1].add(remark, SIZE)
        passages.append(Passage("prose", note, 1))
    if points:
        worth = set_prose(points, _NOTE_SIZE)
        lines[-1].placed.append((width - worth.width, worth))
    placed, height = _stack(lines)
    return Picture(width, math.ceil(height), tuple(placed), passages=tuple(passages))


def lone_display(source: str, width: float) -> Picture:
    """An author's `$$...$$`, lined up at its equals signs as a step's equation is."""
    limit = width - _POINTS_COLUMN
    lines = []
    for equations in _side_by_side(tex.parse(source), limit - _INDENT):
        first, *others = breaking.sides(equations)
        lines += _lines([_Side((), first), *(_Side((breaking.EQUALS,), row) for row in others)], limit)
    placed, height = _stack(lines)
    return Picture(width, math.ceil(height), tuple(placed), passages=(Passage("formula", source, len(placed)),))


def margin_note(points: str, width: float) -> Picture:
    """The points for a step that is all words. They stand beside its last line, just above this picture."""
    worth = set_prose(points, _NOTE_SIZE)
    return Picture(width, 0, ((width - worth.width, _LAST_LINE_RISE, worth),))


def set_items(items: Sequence[str], width: float) -> Picture:
    """Pieces of prose, separated by commas, on as few lines as they need."""
    placed: list[Placed] = []
    x = 0.0
    row = 0
    for i, item in enumerate(items):
        text = item if i == len(items) - 1 else f"{item},"
        box = set_prose(text, _CELL_SIZE)
        if box.width > width:
            box = set_prose(text, math.floor(10 * _CELL_SIZE * width / box.width) / 10)
        if x and x + box.width > width:
            x = 0
            row += 1
        placed.append((x, -_CELL_BASELINE - row * _CELL_LEADING, box))
        x += box.width + 0.4 * _CELL_SIZE
    passages = tuple(Passage("prose", item, 1) for item in items)
    return Picture(width, (row + 1) * _CELL_LEADING, tuple(placed), passages=passages)


def _side_by_side(row: tex.Row, room: float) -> list[tex.Row]:
    r"""Equations that \quad or \qquad keeps apart share a line while they fit, and are otherwise parted there."""
    gaps = [i for i, node in enumerate(row) if node in _BETWEEN_EQUATIONS]
    rows = []
    start = 0
    for gap, next_gap in pairwise([*gaps, len(row)]):
        if gap > start and _width(row[start:next_gap]) > room:
            rows.append(row[start:gap])
            start = gap + 1
    return [*rows, row[start:]]


def _stack(lines: list[_Line]) -> tuple[list[Placed], float]:
    """The boxes of lines set one under another, and their whole height."""
    placed: list[Placed] = []
    y = _LINE_GAP
    for line in lines:
        y -= _LINE_GAP + max(0.7 * SIZE, *(box.height for _, box in line.placed), 0)
        placed += [(x, y, box) for x, box in line.placed]
        y -= max(0.2 * SIZE, *(box.depth for _, box in line.placed), 0)
    return placed, -y


def _sides_of(equation: Equation) -> list[_Side]:
    sources = zip(("", *equation.joints), equation.sides, strict=True)
    return [_Side(tex.parse(relation), tex.parse(side)) for relation, side in sources]


def _lines(sides: Sequence[_Side], limit: float, *, box_result: bool = False) -> list[_Line]:
    """A side that does not fit on the line starts another, and the relations that start lines are lined up."""
    lines = [_Line(_INDENT)]
    hang = _INDENT  # where a line that starts with a relation begins
    for i, side in enumerate(sides):
        sign = set_row(side.relation, Style(SIZE))
        lead = sign.width + 2 * _JOINT if side.relation else 0
        pieces = _pieces(side.row, limit - hang - lead)
        if box_result and i == len(sides) - 1:
            pieces = (*pieces[:-1], _framed(pieces[-1]))
        is_broken = len(pieces) > 1
        if side.relation:
            overflows = lines[-1].x + lead + pieces[0].width > limit
            if overflows or (is_broken and lines[-1].x > hang):
                lines.append(_Line(hang))
            lines[-1].add(sign, _JOINT)
        lines[-1].add(pieces[0], _JOINT if side.relation else 0)
        for piece in pieces[1:]:
            lines.append(_Line(hang + lead + SIZE))
            lines[-1].add(piece)
        if not side.relation:
            is_short = not is_broken and lines[-1].x < _WIDEST_HANG
            hang = lines[-1].x if is_short else _INDENT + SIZE
    return lines


@lru_cache(maxsize=2048)
def _pieces(side: tex.Row, room: float) -> tuple[Box, ...]:
    """A box for each line that a side needs."""
    whole = set_row(side, Style(SIZE))
    if whole.width <= room:
        return (whole,)
    if has_words(side):
        words = paragraph(side, Style(SIZE), room - SIZE)
        if words.width <= room:
            return (words,)
    room -= SIZE  # by which the later lines are indented
    first, *later = breaking.pack(side, _width, room, _BREAKS_IN_A_SIDE)
    return (_fitted(first, room), *(_fitted((_UNSEEN_OPERAND, *row), room) for row in later))


def _width(row: tex.Row) -> float:
    return set_row(row, Style(SIZE)).width


def _fitted(row: tex.Row, room: float) -> Box:
    """In smaller type, if it is too wide."""
    box = set_row(row, Style(SIZE))
    if box.width <= room:
        return box
    smaller = math.floor(100 * SIZE * room / box.width) / 100
    return set_row(row, Style(smaller))


def _framed_whole(sides: Sequence[_Side], limit: float) -> _Line:
    """All the lines of an equation in one frame, which stands on the first one's baseline."""
    stacked, _ = _stack(_lines(sides, limit - 2 * _FRAME_PAD))
    _, first_baseline, _ = stacked[0]
    placed = [(x - _INDENT, y - first_baseline, box) for x, y, box in stacked]
    width = max(x + box.width for x, _, box in placed)
    line = _Line(_INDENT)
    line.add(_framed(combined(placed, width)))
    return line


def _framed(box: Box) -> Box:
    width = box.width + 2 * _FRAME_PAD
    top = max(box.height, 0.75 * SIZE) + _FRAME_PAD
    bottom = -max(box.depth, 0.15 * SIZE) - _FRAME_PAD
    across = rule(width, _FRAME_RULE)
    upright = rule(_FRAME_RULE, top - bottom)
    edges = [(0, bottom, across), (0, top - _FRAME_RULE, across), (0, bottom, upright)]
    return combined([(_FRAME_PAD, 0, box), *edges, (width - _FRAME_RULE, bottom, upright)], width)
