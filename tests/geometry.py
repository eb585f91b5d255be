"""Reads set mathematics as an eye does: from where the ink lies, knowing nothing of the TeX."""

from typing import NamedTuple

RULE = "rule"


class Ink(NamedTuple):
    """The extent of a run of glyphs, or of a rule."""

    text: str
    left: float
    right: float
    bottom: float
    top: float
    size: float = 0

    @property
    def x(self):
        return (self.left + self.right) / 2

    @property
    def y(self):
        return (self.bottom + self.top) / 2


def ink_of(box, x=0, y=0):
    """From left to right."""
    marks = [Ink(RULE, x + r.x, x + r.x + r.width, y + r.y, y + r.y + r.height) for r in box.rules]
    for run in box.runs:
        *earlier, last = run.glyphs
        left = x + run.x + run.glyphs[0].left * run.size
        right = x + run.x + (sum(glyph.advance for glyph in earlier) + last.right) * run.size
        bottom = y + run.y + min(glyph.bottom for glyph in run.glyphs) * run.size * run.stretch
        top = y + run.y + max(glyph.top for glyph in run.glyphs) * run.size * run.stretch
        marks.append(Ink("".join(glyph.character for glyph in run.glyphs), left, right, bottom, top, run.size))
    return sorted(marks, key=lambda mark: mark.left)


def lines_of(picture):
    """The ink of each line, from the top down."""
    lines = {}
    for x, y, box in picture.boxes:
        lines.setdefault(y, []).extend(ink_of(box, x, y))
    return [sorted(lines[y], key=lambda mark: mark.left) for y in sorted(lines, reverse=True)]


def read(marks):
    """A Python expression. Operands are letters, and a digit is a script of what stands before it."""
    waiting = list(marks)
    expression = ""
    base = None
    while waiting:
        mark = waiting.pop(0)
        if mark.text.isdigit():
            assert mark.left > base.x, "a script stands before its base"
            expression += f"**{mark.text}" if mark.y > base.y else f"[{mark.text}]"
            continue
        base = mark
        if mark.text in ("+", "×", ")"):
            expression += mark.text.replace("×", "*")
            continue
        if expression and expression[-1] not in "+*(":
            expression += "*"
        if mark.text == RULE:
            halves = _take_within(mark, waiting)
            above = [half for half in halves if half.bottom > mark.top]
            below = [half for half in halves if half.top < mark.bottom]
            assert len(above) + len(below) == len(halves), "ink crosses a fraction's bar"
            expression += f"(({read(above)})/({read(below)}))"
        elif mark.text == "√":
            bar = next(other for other in waiting if other.text == RULE and abs(other.top - mark.top) < 0.1)
            waiting.remove(bar)
            body = _take_within(bar, waiting)
            assert all(inner.top < bar.bottom for inner in body), "ink crosses a root's bar"
            expression += f"sqrt({read(body)})"
        else:
            expression += mark.text
    return expression


def _take_within(rule, waiting):
    within = [mark for mark in waiting if rule.left < mark.x < rule.right]
    waiting[:] = [mark for mark in waiting if mark not in within]
    return within
