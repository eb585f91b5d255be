"""Prose with `$...$` as HTML text, for WeasyPrint, which has no MathML."""

import re
from collections.abc import Sequence
from functools import lru_cache

from markupsafe import Markup, escape

from heatexam.notation import tex
from heatexam.notation.prose import runs
from heatexam.output.markup.emphasis import styled
from heatexam.output.markup.linear import ALREADY_RAISED, PRIMES, LinearWriter, accented_letter, curled
from heatexam.output.markup.spoken import spoken
from heatexam.output.typeset.fonts import ITALIC, covers, glyph
from heatexam.output.typeset.maths import ARROW_SIZE, MARKS, Style, set_row

_LONGEST_UNBROKEN = 34  # characters of mathematics that are kept on one line
_SCRIPT_SIZE = 0.72  # as in print.css
_TICK_WIDTH, _LINE_WIDTH = 1.9, 38  # ems
_JOINER = "\N{WORD JOINER}"
_TAG = re.compile("(<[^>]*>)")
_BREAKS_AFTER = re.compile(r"([/|!?}\-–…′″‴°%]|,(?=\d))")
_BREAKS_BEFORE = re.compile(r"([(\[{+−±∓°])")
_READS_AS_IT_STANDS = re.compile(r"(<i>[A-Za-z]</i>|[\d.]+)")
_SPACE_BEFORE_FORMULA = re.compile(r' (<span role="math"[^>]*>)')


@lru_cache(maxsize=4096)
def inline(prose: str, *, as_typed: bool = False) -> Markup:
    """`as_typed` leaves an instructor's own quotation marks and no-break spaces alone."""
    pieces = runs(prose if as_typed else " ".join(prose.split()))
    tidied = str if as_typed else curled
    html = "".join(_formula(run.text) if run.is_math else styled(escape(tidied(run.text)), run) for run in pieces)
    # Where a run of text ends in a space that just overflows, WeasyPrint breaks after the line's first word.
    html = _SPACE_BEFORE_FORMULA.sub(r"\1 ", html)
    return Markup(html.replace(" <i>", "<i> "))


def fits_a_line(pieces: Sequence[str]) -> bool:
    """Whether a label and its options, each with a box to tick, are short enough to stand side by side."""
    return sum(map(width_in_ems, pieces)) + _TICK_WIDTH * len(pieces) <= _LINE_WIDTH


def width_in_ems(prose: str) -> float:
    """Roughly, and on one line."""
    characters = inline(prose).striptags().replace(_JOINER, "")
    return sum(glyph(letter).advance if covers(letter) else 1 for letter in characters)


def _formula(source: str) -> str:
    """With its words, for a screen reader."""
    html = _math(source)
    if _READS_AS_IT_STANDS.fullmatch(html):
        return html
    return f'<span role="math" aria-label="{escape(spoken(source))}">{html}</span>'


def _math(source: str) -> str:
    html = _HtmlWriter().row(tex.parse(source), spaced=True).replace("</i><i>", "")
    is_short = len(re.sub("<[^>]*>", "", html)) <= _LONGEST_UNBROKEN
    pieces = []
    open_scripts = 0  # a longer formula may break, but not within one of these
    for piece in _TAG.split(html):
        if piece.startswith(("<sub", "<sup")):
            open_scripts += 1
        elif piece in ("</sub>", "</sup>"):
            open_scripts -= 1
        is_held = (is_short or open_scripts) and not _TAG.fullmatch(piece)
        pieces.append(_unbreakable(piece) if is_held else piece)
    return "".join(pieces)


def _unbreakable(text: str) -> str:
    """With a joiner wherever Unicode would let a line end, as it does within q″(t)."""
    text = _BREAKS_AFTER.sub(rf"\1{_JOINER}", text.replace(" ", "\N{NO-BREAK SPACE}"))
    return _BREAKS_BEFORE.sub(rf"{_JOINER}\1", text)


class _HtmlWriter(LinearWriter):
    def characters(self, text: str, *, italic: bool = False, bold: bool = False) -> str:
        html = f"<i>{escape(text)}</i>" if italic else str(escape(text))
        return f"<b>{html}</b>" if bold else html

    def scripts(self, node: tex.Scripts, spaced: bool) -> str:
        base = self.row(node.base, spaced)
        raised = self.row(node.sup, spaced=False)
        if raised in PRIMES:
            return base + self._prime_and_subscript(node, raised)
        superscript = ALREADY_RAISED.get(raised, f"<sup>{raised}</sup>") if node.sup else ""
        return base + self._subscript(node) + superscript

    def _subscript(self, node: tex.Scripts, attributes: str = "") -> str:
        return f"<sub{attributes}>{self.row(node.sub, spaced=False)}</sub>" if node.sub else ""

    def _prime_and_subscript(self, node: tex.Scripts, prime: str) -> str:
        """The prime stands clear of a slanted letter, and a subscript goes back beneath it."""
        last = node.base[-1] if node.base else None
        gap = 0.05
        if isinstance(last, tex.Atom) and last.kind == "variable" and last.text:
            letter = glyph(last.text[-1], ITALIC)
            gap = max(0, letter.right - letter.advance) + 0.03
        back = (glyph(prime).advance + gap) / _SCRIPT_SIZE
        subscript = self._subscript(node, f' style="margin-left:{-back:.2f}em"')
        return f'<span style="margin-left:{gap:.2f}em">{prime}</span>{subscript}'

    def accent(self, node: tex.Accent) -> str:
        """The font has no combining accents in italic, so a spacing one is moved back over its letter."""
        body = self.row(node.body, spaced=False)
        letter = accented_letter(node)
        if letter is None and node.mark == "bar":
            return f'<span class="bar">{body}</span>'
        if letter is None:
            box = set_row(node.body, Style(1, 2))
            width, top = box.width, box.height
        else:
            drawn = glyph(letter, ITALIC)
            width, top = drawn.advance, drawn.top
        mark = glyph(MARKS[node.mark])
        size = ARROW_SIZE if node.mark == "vec" else 1
        back = ((width + mark.advance * size) / 2 - 0.09) / size
        style = f"margin:0 {back - mark.advance:.2f}em 0 {-back:.2f}em"
        if node.mark == "vec":
            style += f";font-size:{size}em;line-height:0;vertical-align:{top / size:.2f}em"
        level = "high" if top > 0.5 else "low"
        return f'{body}<span class="{level}" style="{style}">{mark.character}</span>'
