"""One paper's steps and slips in one problem. Each value names itself, since papers may differ in their steps."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from heatexam.notation.numbers import plain_number
from heatexam.output.markup.handout import SlipRow, slip_rows
from heatexam.output.pdf.grader_sheet.cells import LINES, PAD, listed, literal, set_number
from heatexam.output.pdf.grader_sheet.notes import Notes
from heatexam.output.pdf.grader_sheet.section import Canvas, label_lines
from heatexam.output.typeset.boxes import Box, combined, rule
from heatexam.output.typeset.maths import set_prose
from heatexam.paper import Answer, Equation, Paper, Part, Step

# Lengths are points.
_SIZE, _LEADING, _BASELINE = 8.5, 11.0, 10.0
_LABEL_LEADING = 8.5
_FOOT = 4.5  # from the last baseline to the rule
_LEAD_WIDTH = 26.0  # of a part's letter
_TAB, _LEAST_GAP = 24.0, 9.0  # steps start at tab stops, so that most stand under those of the paper before
_SPACE = 2.5
_UNDERLINE_DROP = 1.8
_ZEROED = str.maketrans("123456789", "0" * 9)


class _Item(NamedTuple):
    """What stays on one line. Only its number is set afresh for each paper."""

    before: str  # prose
    number: str = ""  # TeX
    after: str = ""  # prose
    is_answer: bool = False


_Entry = tuple[_Item, ...]  # a step, or a slip
_Line = tuple[str, list[_Entry]]  # a part's letter or "Slips", and what follows it


@dataclass(frozen=True)
class Card:
    paper: Paper
    place: str  # where a shuffled paper has the problem
    lines: list[_Line]
    has_values: bool
    has_more_than_answers: bool

    def height(self, label_width: float, width: float) -> float:
        room = width - label_width - _LEAD_WIDTH
        return self._height(sum(_places(entries, room)[-1][0] + 1 for _, entries in self.lines))

    def draw(self, canvas: Canvas, top: float, width: float) -> None:
        canvas.label(self.paper, top)
        if self.place:
            baseline = _BASELINE + len(label_lines(self.paper)) * _LABEL_LEADING
            canvas.boxes.append((PAD, -top - baseline, literal(self.place, LINES[1][0])))
        left = canvas.label_width + _LEAD_WIDTH
        room = width - left
        count = 0
        for lead, entries in self.lines:
            y = -top - _BASELINE - count * _LEADING
            canvas.boxes.append((canvas.label_width, y, _words(lead)))
            places = _places(entries, room)
            for line, x, item in places:
                _draw(item, left + x, y - line * _LEADING, room, canvas)
            count += places[-1][0] + 1
        canvas.rules.append((top + self._height(count), width))

    def _height(self, lines: int) -> float:
        labels = len(label_lines(self.paper)) + bool(self.place)
        return _BASELINE + max((lines - 1) * _LEADING, (labels - 1) * _LABEL_LEADING) + _FOOT


def card_of(paper: Paper, index: int, notes: Notes) -> Card:
    """`notes` gains what the card refers to. A multiple choice earns all or nothing, so it has no line."""
    problem = paper.problems[index]
    lines: list[_Line] = []
    for part in problem.parts:
        letter = "" if problem.is_undivided else part.letter
        is_lettered = bool(part.answers) and all(answer.lettered for answer in part.answers)
        if not is_lettered and (entries := list(_entries(part, letter, notes))):
            lines.append((f"({letter})" if len(letter) == 1 else letter.capitalize(), entries))
    if slips := slip_rows(problem):
        lines.append(("Slips", [_slip_entry(slip, notes) for slip in slips]))
    items = [item for _, entries in lines for entry in entries for item in entry]
    return Card(
        paper=paper,
        place=f"no. {paper.printed_number(index)}" if paper.order else "",
        lines=lines,
        has_values=any(item.number for item in items),
        has_more_than_answers=not all(item.is_answer for item in items),
    )


def _entries(part: Part, letter: str, notes: Notes) -> Iterator[_Entry]:
    """Their points add up to the part's."""
    passage: list[Step] = []

    def referred() -> _Entry:
        name = notes.passage(letter, passage)
        points = sum(step.points for step in passage)
        passage.clear()
        return (_Item(rf"\textbf{{{name}}} {_worth(points)}"),)

    for step in part.steps:
        entry = _own_entry(step)
        if entry is None:
            passage.append(step)
        if passage and (entry or step.answer):
            yield referred()
        if entry:
            yield entry
    if passage:
        yield referred()


def _own_entry(step: Step) -> _Entry | None:
    """None for a step in symbols or words, which other papers share."""
    answer = step.answer
    worth = _worth(step.points)
    if answer and answer.kind == "number":
        number = _bare(answer.shown.strip("$"), answer.unit_tex)
        return (_value(answer.label.strip("$"), number, answer.unit_tex, f" {worth}")._replace(is_answer=True),)
    if answer and answer.kind == "choice":
        return (_Item(f"Choice: {_chosen(answer)} {worth}", is_answer=True),)
    if step.is_check:
        comparisons = [f"${_compared(equation)}$" for equation in step.equations]
        comparisons[0] = f"Check: {comparisons[0]}"
        return (*(_Item(f"{text},") for text in comparisons[:-1]), _Item(f"{comparisons[-1]} {worth}"))
    if not step.found or answer:
        return None
    endings = [","] * (len(step.found) - 1) + [f" {worth}"]
    return tuple(
        _value(found.symbol, found.number, found.unit, ending)
        for found, ending in zip(step.found, endings, strict=True)
    )


def _slip_entry(row: SlipRow, notes: Notes) -> _Entry:
    items = []
    for answer, slip in row.shown_by:
        ending = f" {_worth(row.loss, '−')}" if slip is row.shown_by[-1][1] else ","
        items.append(_value(answer.label.strip("$"), _bare(slip.shown, answer.unit_tex), answer.unit_tex, ending))
    first, *others = items
    return (first._replace(before=rf"\textbf{{{notes.slip(row)}}} {first.before}"), *others)


def _value(symbol: str, number: str, unit: str, ending: str) -> _Item:
    return _Item(f"${symbol}$ =", number, rf"$\ {unit}${ending}" if unit else ending)


def _bare(quantity: str, unit: str) -> str:
    return quantity.removesuffix(unit).removesuffix(r"\ ")


@lru_cache(maxsize=256)
def _worth(points: float, sign: str = "") -> str:
    return f"[{sign}{plain_number(round(points, 6))}]"


def _chosen(answer: Answer) -> str:
    """As the table of final answers has it."""
    if not answer.lettered and listed(answer):
        return f"option {answer.options.index(answer.shown) + 1}"
    return answer.shown


def _compared(equation: Equation) -> str:
    """Without the substitution."""
    if len(equation.sides) <= 3:
        return equation.tex
    first, *_, value, limit = equation.sides
    return f"{first} = {value} {equation.joints[-1]} {limit}"


def _places(entries: Sequence[_Entry], room: float) -> list[tuple[int, float, _Item]]:
    """Each item with its line and its x. An entry is broken only if it is longer than a line."""
    places = []
    line = 0
    x = 0.0
    for entry in entries:
        widths = [_width(item) + _SPACE for item in entry]
        if x and x + sum(widths) > room:
            line += 1
            x = 0
        for item, width in zip(entry, widths, strict=True):
            if x and x + width > room:
                line += 1
                x = 0
            places.append((line, x, item))
            x += width
        x = math.ceil((x + _LEAST_GAP) / _TAB) * _TAB
    return places


@lru_cache(maxsize=256)
def _width(item: _Item) -> float:
    return _width_of_like(item.before, item.number.translate(_ZEROED), item.after)


@lru_cache(maxsize=2048)
def _width_of_like(before: str, number: str, after: str) -> float:
    """All digits are equally wide."""
    if not number:
        return _words(before).width
    return _words(before).width + _SPACE + _number(number).width + _words(after).width


def _draw(item: _Item, x: float, y: float, room: float, canvas: Canvas) -> None:
    width = _width(item)
    if width > room:
        number = f" ${item.number}$" if item.number else ""
        smaller = math.floor(9.8 * _SIZE * room / width) / 10
        canvas.boxes.append((x, y, set_prose(item.before + number + item.after, smaller)))
        return
    before = _words(item.before)
    canvas.boxes.append((x, y, before))
    if item.number:
        number_box = _number(item.number)
        x += before.width + _SPACE
        canvas.boxes.append((x, y, number_box))
        if item.is_answer:
            canvas.boxes.append((x, y - _UNDERLINE_DROP, _underline(number_box.width)))
        canvas.boxes.append((x + number_box.width, y, _words(item.after)))


def _words(prose: str) -> Box:
    return set_prose(prose, _SIZE)


@lru_cache(maxsize=1024)
def _number(number: str) -> Box:
    """The power of ten is set apart, since many numbers share it."""
    digits, times, power = number.partition(r"\times")
    box = set_number(f"${digits.strip()}$", _SIZE)
    if not times:
        return box
    scale = _words(rf"$\,{{\times}}\,{power}$")
    return combined([(0, 0, box), (box.width, 0, scale)], box.width + scale.width)


@lru_cache(maxsize=64)
def _underline(width: float) -> Box:
    return rule(width, 0.5)
