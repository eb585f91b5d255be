"""A step's equations as one picture: broken into lines, the answer boxed, marking notes beside it."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import lru_cache

from heatexam.notation import tex
from heatexam.output.typeset.boxes import Box, Picture, Placed, combined, rule
from heatexam.output.typeset.maths import RELATION_SPACE, Style, set_math, set_prose, set_row
from heatexam.paper import Equation

SIZE = 10.5
_NOTE_SIZE = 8.5
_CELL_SIZE, _CELL_LEADING, _CELL_BASELINE = 10.0, 13.0, 9.5  # as a table's text in print.css
_LAST_LINE_RISE = 7.6
_INDENT = 18.0
_LINE_GAP = 5.5
_FRAME_PAD, _FRAME_RULE = 3.5, 0.7
_POINTS_COLUMN = 34.0
_JOINT = RELATION_SPACE * SIZE


@dataclass
class _Line:
    x: float
    placed: list[tuple[float, Box]] = field(default_factory=list)

    def add(self, box: Box, gap: float = 0) -> None:
        self.placed.append((self.x + gap, box))
        self.x += gap + box.width


def display(equations: Sequence[Equation], width: float, *, box: str = "", note: str = "", points: str = "") -> Picture:
    """`box` is "result" to frame the last side, or "all" to frame the last equation. `note` follows it."""
    limit = width - _POINTS_COLUMN
    lines: list[_Line] = []
    for equation in equations:
        mode = box if equation is equations[-1] else ""
        if mode == "all":
            inner = _stack(_break(equation, limit - 2 * _FRAME_PAD, False))[0]
            moved = [(x - _INDENT, y - inner[0][1], piece) for x, y, piece in inner]
            lines.append(_Line(_INDENT))
            lines[-1].add(_framed(combined(moved, max(x + piece.width for x, _, piece in moved))))
        else:
            lines += _break(equation, limit, mode == "result")
    lines = lines or [_Line(_INDENT)]
    if note:
        remark = set_prose(note, _NOTE_SIZE)
        if lines[-1].x + SIZE + remark.width > limit:
            lines.append(_Line(limit - remark.width - SIZE))
        lines[-1].add(remark, SIZE)
    if points:
        worth = set_prose(points, _NOTE_SIZE)
        lines[-1].placed.append((width - worth.width, worth))
    placed, height = _stack(lines)
    return Picture(width, math.ceil(height), tuple(placed))


def margin_note(points: str, width: float) -> Picture:
    """The points for a step that is all words. They stand beside its last line, just above this picture."""
    worth = set_prose(points, _NOTE_SIZE)
    return Picture(width, 0, ((width - worth.width, _LAST_LINE_RISE, worth),))


def set_items(items: Sequence[str], width: float) -> Picture:
    """Pieces of prose, separated by commas, on as few lines as they need."""
    placed: list[Placed] = []
    x, row = 0.0, 0
    for i, item in enumerate(items):
        text = item + "," * (i + 1 < len(items))
        box = set_prose(text, _CELL_SIZE)
        if box.width > width:
            box = set_prose(text, math.floor(10 * _CELL_SIZE * width / box.width) / 10)
        if x and x + box.width > width:
            x, row = 0, row + 1
        placed.append((x, -_CELL_BASELINE - row * _CELL_LEADING, box))
        x += box.width + 0.4 * _CELL_SIZE
    return Picture(width, (row + 1) * _CELL_LEADING, tuple(placed))


def _stack(lines: list[_Line]) -> tuple[list[Placed], float]:
    placed: list[Placed] = []
    y = _LINE_GAP
    for line in lines:
        y -= _LINE_GAP + max(0.7 * SIZE, *(box.height for _, box in line.placed), 0)
        placed += [(x, y, box) for x, box in line.placed]
        y -= max(0.2 * SIZE, *(box.depth for _, box in line.placed), 0)
    return placed, -y


def _break(equation: Equation, limit: float, box_result: bool) -> list[_Line]:
    """Breaks before a relation, and lines the relations up. A side too long for a line breaks at + or −."""
    lines = [_Line(_INDENT)]
    hang = _INDENT
    for i, (joint, side) in enumerate(zip(("", *equation.joints), equation.sides, strict=True)):
        sign = set_math(joint, SIZE)
        lead = sign.width + 2 * _JOINT if joint else 0
        pieces = _pieces(side, limit - hang - lead)
        if box_result and i == len(equation.sides) - 1:
            pieces = (*pieces[:-1], _framed(pieces[-1]))
        if joint:
            if lines[-1].x + lead + pieces[0].width > limit or (len(pieces) > 1 and lines[-1].x > hang):
                lines.append(_Line(hang))
            lines[-1].add(sign, _JOINT)
        lines[-1].add(pieces[0], _JOINT if joint else 0)
        for piece in pieces[1:]:
            lines.append(_Line(hang + lead + SIZE))
            lines[-1].add(piece)
        if not joint:
            hang = lines[-1].x if len(pieces) == 1 and lines[-1].x < _INDENT + 5 * SIZE else _INDENT + SIZE
    return lines


@lru_cache(maxsize=2048)
def _pieces(side: str, room: float) -> tuple[Box, ...]:
    whole = set_math(side, SIZE)
    if whole.width <= room:
        return (whole,)
    room -= SIZE
    rows: list[tex.Row] = []
    for term in _terms(tex.parse(side)):
        if rows and set_row(rows[-1] + term, Style(SIZE)).width <= room:
            rows[-1] += term
        else:
            rows += _factors(term, room)
    # The empty atom keeps a leading + or − spaced as an operator.
    return tuple(_fitted((tex.Atom("", "upright"), *row) if i else row, room) for i, row in enumerate(rows))


def _terms(row: tex.Row) -> list[tex.Row]:
    starts = [i for i, node in enumerate(row) if i == 0 or (isinstance(node, tex.Atom) and node.text in ("+", "−"))]
    return [row[start:end] for start, end in zip(starts, [*starts[1:], len(row)], strict=True)]


def _factors(term: tex.Row, room: float) -> list[tex.Row]:
    """Splits a long product between two brackets or fractions."""
    if set_row(term, Style(SIZE)).width <= room:
        return [term]
    closed = tex.Fenced | tex.Fraction | tex.Scripts
    for cut in range(len(term) - 1, 0, -1):
        is_times = term[cut] == tex.Atom("×", "binary")
        divides = is_times or (isinstance(term[cut - 1], closed) and isinstance(term[cut], closed))
        if divides and set_row(term[:cut], Style(SIZE)).width <= room:
            return [term[:cut], *_factors((tex.Atom("×", "binary"), *term[cut + is_times :]), room)]
    return [term]


def _fitted(row: tex.Row, room: float) -> Box:
    box = set_row(row, Style(SIZE))
    return box if box.width <= room else set_row(row, Style(math.floor(100 * SIZE * room / box.width) / 100))


def _framed(box: Box) -> Box:
    width = box.width + 2 * _FRAME_PAD
    top, bottom = max(box.height, 0.75 * SIZE) + _FRAME_PAD, -max(box.depth, 0.15 * SIZE) - _FRAME_PAD
    across, upright = rule(width, _FRAME_RULE), rule(_FRAME_RULE, top - bottom)
    edges = [(0, bottom, across), (0, top - _FRAME_RULE, across), (0, bottom, upright)]
    return combined([(_FRAME_PAD, 0, box), *edges, (width - _FRAME_RULE, bottom, upright)], width)
