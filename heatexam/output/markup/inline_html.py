"""Prose with `$...$` as HTML text, for WeasyPrint, which has no MathML."""

import re
from functools import lru_cache

from markupsafe import Markup, escape

from heatexam.notation import tex
from heatexam.output.typeset.fonts import ITALIC, glyph

_LONGEST_UNBROKEN = 34  # characters of mathematics that are kept on one line
_SCRIPT_SIZE = 0.72  # as in print.css
_UNBREAKABLE = {" ": "\N{NO-BREAK SPACE}", "/": "/\N{WORD JOINER}"}
_RAISED = {"′": "′", "″": "″", "‴": "‴", "°": "°", "∗": "*"}


@lru_cache(maxsize=4096)
def inline(prose: str) -> Markup:
    pieces = tex.split_math(" ".join(prose.split()))
    html = "".join(_math(piece) if is_math else escape(_curl(piece)) for piece, is_math in pieces)
    # Where a run of text ends in a space that just overflows, WeasyPrint breaks after the line's first word.
    return Markup(html.replace(" <i>", "<i> "))


def _curl(text: str) -> str:
    return text.replace("'", "’")


def _math(source: str) -> str:
    html = _row(tex.parse(source), spaced=True).replace("</i><i>", "")
    if len(re.sub("<[^>]*>", "", html)) > _LONGEST_UNBROKEN:
        return html
    return re.sub(r"<[^>]*>| |/", lambda match: _UNBREAKABLE.get(match[0], match[0]), html)


def _row(row: tex.Row, spaced: bool) -> str:
    html = ""
    after_operand = False
    for i, node in enumerate(row):
        kind = node.kind if isinstance(node, tex.Atom) else ""
        text = _node(node, spaced)
        if spaced and (kind == "relation" or (kind == "binary" and after_operand)):
            text = f"{' ' if i else ''}{text} "
        elif spaced and kind == "punctuation":
            text += " "
        elif kind == "function":
            text = " " * after_operand + text + " " * (i + 1 < len(row) and not isinstance(row[i + 1], tex.Fenced))
        elif isinstance(node, tex.Fraction) and len(row) > 1 and not _stands_alone(row, i):
            text = f"({text})"
        html += text
        after_operand = kind not in ("relation", "binary", "punctuation")
    return html


def _stands_alone(row: tex.Row, i: int) -> bool:
    neighbours = [*row[max(i - 1, 0) : i], *row[i + 1 : i + 2]]
    return all(
        isinstance(n, tex.Atom) and (n.kind in ("relation", "punctuation") or n.text in "+−") for n in neighbours
    )


def _node(node: tex.Node, spaced: bool) -> str:
    match node:
        case tex.Atom(text, kind):
            return f"<i>{escape(text)}</i>" if kind == "variable" else str(escape(text))
        case tex.Space(em):
            return " " if em > 0 else ""
        case tex.Scripts(base, sub, sup):
            raised, lowered = _row(sup, False), f"<sub>{_row(sub, False)}</sub>" if sub else ""
            if raised in ("′", "″", "‴"):
                return _primed(base, raised, lowered, spaced)
            return _row(base, spaced) + lowered + (_RAISED.get(raised, f"<sup>{raised}</sup>") if sup else "")
        case tex.Fraction(above, below):
            is_sum = any(isinstance(n, tex.Atom) and n.kind == "binary" for n in above)
            top, bottom = _row(above, spaced), _row(below, spaced)
            return f"{f'({top})' if is_sum else top}/{f'({bottom})' if len(below) > 1 else bottom}"
        case tex.Radical(body):
            return f"√({_row(body, spaced)})" if len(body) > 1 else f"√{_row(body, spaced)}"
        case tex.Fenced(left, body, right):
            return f"{escape(left)}{_row(body, spaced)}{escape(right)}"
        case tex.Accent():
            return _accent(node)
        case tex.Matrix(rows):
            return "; ".join(", ".join(_row(cell, spaced) for cell in row) for row in rows)


def _primed(base: tex.Row, prime: str, lowered: str, spaced: bool) -> str:
    """The prime stands clear of a slanted letter, and a subscript goes back beneath it."""
    last = base[-1] if base else None
    letter = glyph(last.text, ITALIC) if isinstance(last, tex.Atom) and last.kind == "variable" else None
    gap = max(0, letter.right - letter.advance) + 0.03 if letter else 0.05
    back = (glyph(prime).advance + gap) / _SCRIPT_SIZE
    lowered = lowered.replace("<sub>", f'<sub style="margin-left:{-back:.2f}em">', 1)
    return f'{_row(base, spaced)}<span style="margin-left:{gap:.2f}em">{prime}</span>{lowered}'


def _accent(node: tex.Accent) -> str:
    """The font has no combining accents in italic, so a spacing one is moved back over its letter."""
    body = _row(node.body, False)
    letter = node.body[0] if len(node.body) == 1 else None
    if not isinstance(letter, tex.Atom) or len(letter.text) > 1:
        return f'<span class="bar">{body}</span>'
    drawn, mark = glyph(letter.text, ITALIC), "˙" if node.mark == "dot" else "¯"
    back = (drawn.advance + glyph(mark).advance) / 2 - 0.09
    style = f"margin:0 {back - glyph(mark).advance:.2f}em 0 {-back:.2f}em"
    return f'{body}<span class="{"high" if drawn.top > 0.5 else "low"}" style="{style}">{mark}</span>'
