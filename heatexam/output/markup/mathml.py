"""Mathematics as MathML Core.

Browsers do not break a `<math>` element across lines, so a long formula is written as several, which wrap.
"""

import re
from functools import lru_cache

from markupsafe import Markup, escape

from heatexam.notation import breaking, tex
from heatexam.notation.prose import runs, split_blocks
from heatexam.output.markup.emphasis import styled
from heatexam.output.markup.linear import curled
from heatexam.output.typeset.maths import MARKS
from heatexam.paper import Equation

_LONGEST_UNBROKEN = 26  # characters: about what fits across a phone
_THIN_SPACE = '<mspace width=".15em"/>'
_MARKS = MARKS | {"vec": "\N{COMBINING RIGHT ARROW ABOVE}"}
_FLUSH_LEFT = ' style="text-align:left"'
_DISPLAY_STYLE = ' displaystyle="true"'
_MATH_AND_PUNCTUATION = re.compile(r"(?P<before>\(?)<math>(?:(?!</math>).)*</math>(?P<after>[.,:)?!]*(?:;[.,]*)?)")


@lru_cache(maxsize=4096)
def inline(prose: str) -> Markup:
    """One paragraph's text with `$...$` in it."""
    pieces: list[str] = []
    for run in runs(" ".join(prose.split())):
        html = "<wbr>".join(_maths(tex.parse(run.text), "")) if run.is_math else escape(curled(run.text))
        pieces.append(styled(html, run))
    return Markup(_MATH_AND_PUNCTUATION.sub(_kept_together, "".join(pieces)))


def _kept_together(match: re.Match[str]) -> str:
    """A browser would part mathematics from the bracket or full stop that touches it."""
    return f'<span class="whole">{match[0]}</span>' if match["before"] or match["after"] else match[0]


def blocks(text: str, lead: str = "") -> Markup:
    """Paragraphs and `$$...$$` displays. `lead` is HTML that opens the first paragraph."""
    html = []
    for block, is_display in split_blocks(text):
        if is_display:
            html.append(display(Equation((block,))))
        else:
            html.append(Markup("<p>{}{}</p>").format(lead, inline(block)))
            lead = ""
    return Markup("").join(html)


def display(equation: Equation, box: str = "") -> Markup:
    """`box` is "result" to frame the last side, or "all" to frame the whole."""
    sides = []
    for i, (joint, side) in enumerate(zip(("", *equation.joints), equation.sides, strict=True)):
        sign, row = tex.parse(joint), tex.parse(side)
        if box == "result" and i == len(equation.sides) - 1:
            html = f'{_displayed(sign)}<span class="side boxed">{_displayed(row)}</span>'
        else:
            html = _displayed(sign + row)
        sides.append(html)
    # The first two sides share a span, so that a symbol is not left alone on its line.
    spans = "".join(f'<span class="side">{html}</span>' for html in ("".join(sides[:2]), *sides[2:]))
    framed = " boxed" if box == "all" else ""
    return Markup(f'<div class="wide"><div class="equation{framed}">{spans}</div></div>')


def _displayed(row: tex.Row) -> str:
    return "".join(_maths(row, _DISPLAY_STYLE))


def _maths(row: tex.Row, attributes: str) -> list[str]:
    pieces = breaking.pack(row, _length, _LONGEST_UNBROKEN) if row else []
    return [f"<math{attributes}>{_row(piece, continues=i > 0)}</math>" for i, piece in enumerate(pieces)]


def _length(row: tex.Row) -> float:
    """Roughly, in characters."""
    length = 0.0
    for node in row:
        match node:
            case tex.Atom(text, kind):
                length += len(text) + (1.5 if kind in tex.OPERATORS else 0)
            case tex.Scripts(base, sub, sup):
                length += _length(base) + 0.7 * max(_length(sub), _length(sup))
            case tex.Fraction(above, below):
                length += max(_length(above), _length(below))
            case tex.Radical(body) | tex.Fenced(_, body, _) | tex.Accent(_, body):
                length += _length(body) + 1.5
            case tex.Matrix(rows):
                length += max(sum(_length(cell) + 2 for cell in cells) for cells in rows)
    return length


def _row(row: tex.Row, *, continues: bool = False) -> str:
    """`continues` says that the row goes on from an operand, so that a sign at its start is no prefix."""
    html = []
    after_operand = continues
    for i, node in enumerate(row):
        kind = tex.kind_of(node)
        if isinstance(node, tex.Atom) and kind == "binary" and (i == 0 or not after_operand):
            html.append(f'<mo form="{"infix" if after_operand else "prefix"}">{node.text}</mo>')
        elif kind == "function":
            if after_operand:
                html.append(_THIN_SPACE)
            html.append(_node(node))
            if tex.has_bare_argument(row, i):
                html.append(_THIN_SPACE)
        else:
            html.append(_node(node))
        after_operand = kind not in (*tex.OPERATORS, "function")
    return "".join(html)


def _group(row: tex.Row) -> str:
    """Exactly one element."""
    return _node(row[0]) if len(row) == 1 else f"<mrow>{_row(row)}</mrow>"


@lru_cache(maxsize=8192)
def _node(node: tex.Node) -> str:
    match node:
        case tex.Atom(bold=True):
            return f'<mrow style="font-weight:bold">{_atom(node)}</mrow>'
        case tex.Atom():
            return _atom(node)
        case tex.Space(em):
            return f'<mspace width="{max(em, 0):g}em"/>'
        case tex.Scripts():
            return _scripts(node)
        case tex.Fraction(above, below):
            return f"<mfrac>{_group(above)}{_group(below)}</mfrac>"
        case tex.Radical(body, index) if index:
            return f"<mroot>{_group(body)}{_group(index)}</mroot>"
        case tex.Radical(body):
            return f"<msqrt>{_row(body)}</msqrt>"
        case tex.Fenced(left, body, right):
            fence = "<mo>{}</mo>" if _is_tall(body) else '<mo stretchy="false">{}</mo>'
            opening, closing = (fence.format(escape(sign)) if sign else "" for sign in (left, right))
            return f"<mrow>{opening}{_row(body)}{closing}</mrow>"
        case tex.Accent(mark, body):
            return f'<mover accent="true">{_group(body)}<mo>{_MARKS[mark]}</mo></mover>'
        case tex.Matrix(rows):
            tags = [f"<mtd{_FLUSH_LEFT if node.is_flush_left(j) else ''}>" for j in range(len(rows[0]))]
            cells = ("".join(f"{tags[j]}{_row(cell)}</mtd>" for j, cell in enumerate(row)) for row in rows)
            return f"<mtable>{''.join(f'<mtr>{row}</mtr>' for row in cells)}</mtable>"


def _atom(atom: tex.Atom) -> str:
    text = escape(atom.text)
    if atom.kind == "number":
        return f"<mn>{text}</mn>"
    if atom.kind == "text":  # ordinary spaces at its ends would be dropped
        return f"<mtext>{text}</mtext>".replace(" ", "\N{NO-BREAK SPACE}")
    if atom.kind == "variable" and len(atom.text) > 1:
        words = text.replace(" ", "\N{NO-BREAK SPACE}")
        return f'<mtext style="font-style:italic">{words}</mtext>'
    if atom.text in ("→", "⇒"):
        return f'<mo stretchy="false" lspace=".3em" rspace=".3em">{text}</mo>'
    if atom.kind in (*tex.OPERATORS, "large"):
        return f"<mo>{text}</mo>"
    if atom.kind == "variable" or len(atom.text) > 1:
        return f"<mi>{text}</mi>"
    if atom.text.isalpha() or atom.text == "∞":
        return f'<mi mathvariant="normal">{text}</mi>'
    return f'<mo lspace="0" rspace="0" stretchy="false">{text}</mo>'


def _scripts(node: tex.Scripts) -> str:
    if node.sup == (tex.Atom("°", "upright"),) and not node.sub:  # drawn already raised
        return f"<mrow>{_row((*node.base, *node.sup))}</mrow>"
    if not node.sub and not node.sup:
        return _group(node.base)
    scripts = "".join(_group(tuple(map(_unspaced, script))) for script in (node.sub, node.sup) if script)
    tag = _script_tag(node)
    return f"<{tag}>{_group(node.base)}{scripts}</{tag}>"


def _script_tag(node: tex.Scripts) -> str:
    has_limits = node.base == (tex.Atom("∑", "large"),)
    if node.sub and node.sup:
        return "munderover" if has_limits else "msubsup"
    if node.sub:
        return "munder" if has_limits else "msub"
    return "mover" if has_limits else "msup"


def _unspaced(node: tex.Node) -> tex.Node:
    """Signs in a script have no space round them."""
    return tex.Atom(node.text, "upright") if isinstance(node, tex.Atom) and node.kind in tex.OPERATORS else node


def _is_tall(row: tex.Row) -> bool:
    return any(
        isinstance(node, tex.Fraction | tex.Matrix)
        or tex.kind_of(node) == "large"
        or (isinstance(node, tex.Fenced | tex.Radical) and _is_tall(node.body))
        or (isinstance(node, tex.Scripts) and _is_tall(node.base))
        for node in row
    )
