"""Breaks words, with any mathematics among them, into lines."""

import re
from collections.abc import Iterator
from dataclasses import replace

from heatexam.notation import tex
from heatexam.output.typeset.boxes import Box, combined
from heatexam.output.typeset.maths import Style, set_row

_LEADING = 1.25  # ems
_LONGEST_WORD = 24  # characters; a longer one may break


def has_words(row: tex.Row) -> bool:
    return any(isinstance(node, tex.Atom) and _is_words(node) and len(node.text) > _LONGEST_WORD for node in row)


def wrap(row: tex.Row, style: Style, width: float) -> list[Box]:
    """Lines break only in text, so mathematics that is wider than `width` stays so."""
    whole = set_row(row, style)
    if whole.width <= width:
        return [whole]
    lines: list[tex.Row] = []
    for word in _words(row):
        if lines and set_row(lines[-1] + word, style).width <= width:
            lines[-1] += word
        else:
            lines.append(word)
    return [set_row(line, style) for line in lines]


def paragraph(row: tex.Row, style: Style, width: float) -> Box:
    """The lines as one box, which stands on the first one's baseline."""
    lines = wrap(row, style, width)
    placed = [(0.0, -i * _LEADING * style.size, line) for i, line in enumerate(lines)]
    return combined(placed, max(line.width for line in lines))


def _is_words(atom: tex.Atom) -> bool:
    """Emphasised words are slanted as a variable is."""
    return atom.kind == "text" or (atom.kind == "variable" and len(atom.text) > 1)


def _words(row: tex.Row) -> Iterator[tex.Row]:
    word: list[tex.Node] = []
    for node in row:
        if not isinstance(node, tex.Atom) or not _is_words(node):
            word.append(node)
            continue
        for piece in re.findall(rf"[^ ]{{1,{_LONGEST_WORD}}} *| +", node.text):
            word.append(replace(node, text=piece))
            if piece.endswith(" ") or len(piece) == _LONGEST_WORD:
                yield tuple(word)
                word = []
    if word:
        yield tuple(word)
