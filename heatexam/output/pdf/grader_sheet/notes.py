"""What a problem's papers share, printed once: working in symbols or words (W1, W2), and slips (S1, S2)."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from heatexam.notation.numbers import plain_number
from heatexam.notation.prose import prose_row, split_blocks
from heatexam.output.markup.handout import SlipRow
from heatexam.output.pdf.grader_sheet.cells import PAD, can_stamp_prose
from heatexam.output.pdf.grader_sheet.section import Canvas, Row, layers_of
from heatexam.output.pdf.replay import Layer
from heatexam.output.typeset.boxes import Picture
from heatexam.output.typeset.displays import display, lone_display
from heatexam.output.typeset.figures import set_figure
from heatexam.output.typeset.maths import Style, set_prose
from heatexam.output.typeset.wrapping import wrap
from heatexam.paper import Step

# Lengths are points.
_SIZE, _LEADING, _BASELINE = 9.0, 11.5, 9.0  # as `.note` in grader.css
_INDENT = 30.0
_POINTS_COLUMN = 34.0
_GAP = 4.0  # under an equation, and between notes
_TALLEST = 300.0  # of a figure, or of a piece of a long text

_Passage = tuple[str, tuple[Step, ...]]  # the letter of a part, and steps that follow each other in it


@dataclass
class Notes:
    """Each is named when it is first met."""

    passages: dict[_Passage, str] = field(default_factory=dict)
    slips: dict[tuple[str, str], str] = field(default_factory=dict)  # by their text and step

    def passage(self, letter: str, steps: Sequence[Step]) -> str:
        """`letter` is empty in a problem that has no parts."""
        return self.passages.setdefault((letter, tuple(steps)), f"W{len(self.passages) + 1}")

    def slip(self, slip: SlipRow) -> str:
        return self.slips.setdefault((slip.text, slip.step), f"S{len(self.slips) + 1}")

    def rows(self, width: float) -> Iterator[Row]:
        for (letter, steps), name in self.passages.items():
            yield from _named(name, _passage_rows(letter, steps, width))
            yield Row(_GAP, _nothing)
        for (text, step), name in self.slips.items():
            where = f" (in {step})" if step else ""
            yield from _named(name, _words(f"They {text}{where}.", width - _INDENT))
        if self.passages or self.slips:
            yield Row(_GAP, lambda canvas, top: canvas.rules.append((top + _GAP, width)))


def _passage_rows(letter: str, steps: Sequence[Step], width: float) -> list[Row]:
    answer = steps[-1].answer
    subject = answer.label if answer else "Working"
    part = f"({letter}) " if letter else ""
    room = width - _INDENT
    rows = [replace(row, leads=True) for row in _words(f"{part}{subject}", room)]
    for step in steps:
        points = f"{plain_number(step.points)} pt" if step.points else ""
        if step.plot:
            rows.append(_pictured(set_figure(step.plot, room, _TALLEST)))
        if step.equations:
            rows.append(_pictured(display(step.equations, room, box="all" if step.answer else "", points=points)))
        elif words := _words(step.why, room - _POINTS_COLUMN):
            worth_box = set_prose(points, _SIZE)
            margin = Picture(0, 0, ((room - worth_box.width, -_BASELINE, worth_box),))
            rows += [_with(words[0], margin, _INDENT), *words[1:]]
    return rows


def _named(name: str, rows: Sequence[Row]) -> list[Row]:
    label = Picture(0, 0, ((0, -_BASELINE, set_prose(rf"\textbf{{{name}}}", _SIZE)),))
    return [_with(rows[0], label, PAD), *rows[1:]]


def _words(prose: str, room: float) -> list[Row]:
    rows = []
    for piece, is_display in split_blocks(prose):
        if is_display:
            rows.append(_pictured(lone_display(piece, room)))
        else:
            rows += _paragraph(" ".join(piece.split()), room)
    return rows


def _paragraph(prose: str, room: float) -> list[Row]:
    """Stamped a line at a time, unless it needs shaping or has mathematics that must break."""
    if can_stamp_prose(prose):
        lines = wrap(prose_row(prose), Style(_SIZE, 1), room)
        if all(line.width <= room for line in lines):
            rows = []
            for line in lines:
                baseline = max(_BASELINE, line.height + 1)
                height = baseline + max(_LEADING - _BASELINE, line.depth)
                rows.append(Row(height, partial(_stamp, Picture(0, 0, ((0, -baseline, line),)), _INDENT)))
            return rows
    *full, last = layers_of("grader/note.html", room, _TALLEST, prose=prose)
    rows = [Row(_TALLEST, partial(_lay, layer)) for layer in full]
    return [*rows, Row(last.anchors["end"].top, partial(_lay, last))]


def _pictured(picture: Picture) -> Row:
    return Row(picture.height + _GAP, partial(_stamp, picture, _INDENT))


def _with(row: Row, picture: Picture, x: float) -> Row:
    def draw(canvas: Canvas, top: float) -> None:
        _stamp(picture, x, canvas, top)
        row.draw(canvas, top)

    return replace(row, draw=draw)


def _stamp(picture: Picture, x: float, canvas: Canvas, top: float) -> None:
    canvas.pictures.append((x, top, picture))


def _lay(layer: Layer, canvas: Canvas, top: float) -> None:
    canvas.layers.append((_INDENT, top, layer))


def _nothing(canvas: Canvas, top: float) -> None:
    """An empty row."""
