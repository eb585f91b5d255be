"""Mathematics as MathML Core.

Browsers do not break a `<math>` element across lines, so a long formula is written as several, which wrap.
"""

import re
from functools import lru_cache
from itertools import pairwise

from markupsafe import Markup, escape

from heatexam.notation import tex
from heatexam.paper import Equation

_LONGEST_UNBROKEN = 26  # characters: about what fits across a phone
_THIN_SPACE = '<mspace width=".15em"/>'
_OPERATORS = ("relation", "binary", "punctuation")


@lru_cache(maxsize=4096)
def inline(prose: str) -> Markup:
    """One paragraph's text with `$...$` in it."""
    pieces: list[str] = []
    for piece, is_math in tex.split_math(" ".join(prose.split())):
        pieces.append("<wbr>".join(_maths(tex.parse(piece), "")) if is_math else escape(piece.replace("'", "’")))
    # A browser would part mathematics from the bracket or full stop that touches it.
    touched = r"(\(?)(<math>(?:(?!</math>).)*</math>)([.,:)?!]*(?:;[.,]*)?)"
    return Markup(
        re.sub(touched, lambda m: f'<span class="whole">{m[0]}</span>' if m[1] or m[3] else m[0], "".join(pieces))
    )


def blocks(text: str, lead: str = "") -> Markup:
    """Paragraphs and `$$...$$` displays. `lead` is HTML that opens the first paragraph."""
    html = []
    for block, is_display in tex.split_blocks(text):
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
        sign, row, style = tex.parse(joint), tex.parse(side), ' displaystyle="true"'
        if box == "result" and i == len(equation.sides) - 1:
            html = f'{"".join(_maths(sign, style))}<span class="side boxed">{"".join(_maths(row, style))}</span>'
        else:
            html = "".join(_maths((*sign, *row), style))
        sides.append(html)
    # The first two sides share a span, so that a symbol is not left alone on its line.
    spans = "".join(f'<span class="side">{html}</span>' for html in ("".join(sides[:2]), *sides[2:]))
    framed = " boxed" if box == "all" else ""
    return Markup(f'<div class="wide"><div class="equation{framed}">{spans}</div></div>')


def _maths(row: tex.Row, attributes: str) -> list[str]:
    return [f"<math{attributes}>{_row(piece, continues=i > 0)}</math>" for i, piece in enumerate(_pieces(row))]


def _pieces(row: tex.Row, level: int = 0) -> list[tex.Row]:
    """Cuts a long row between formulas, then at relations, then between terms, then between factors."""
    if _length(row) <= _LONGEST_UNBROKEN:
        return [row] if row else []
    cuts = [i for i in range(1, len(row)) if _cut_level(row[i - 1], row[i]) == level]
    parts = [row[start:end] for start, end in pairwise([0, *cuts, len(row)])]
    if level < 3:
        return [piece for part in parts for piece in _pieces(part, level + 1)]
    pieces = parts[:1]
    for factor in parts[1:]:
        if _length(pieces[-1] + factor) <= _LONGEST_UNBROKEN:
            pieces[-1] += factor
        else:
            pieces.append(factor if _kind(factor[0]) == "binary" else (tex.Atom("×", "binary"), *factor))
    return pieces


def _cut_level(before: tex.Node, after: tex.Node) -> int | None:
    if isinstance(before, tex.Space) and before.em >= 1:
        return 0
    if _kind(after) == "relation":
        return 1
    if _kind(before) in _OPERATORS:
        return 2 if _kind(before) == "punctuation" else None
    if isinstance(after, tex.Atom) and after.kind == "binary":
        return 2 if after.text in "+−" else 3
    starts_a_factor = isinstance(after, tex.Fenced | tex.Fraction | tex.Scripts) and _kind(after) != "large"
    return 3 if starts_a_factor and _ends_a_factor(before) else None


def _ends_a_factor(node: tex.Node) -> bool:
    """Not so of J₀ or d/dx, which act on the bracket that follows them, nor of a matrix, which takes no ×."""
    if isinstance(node, tex.Fraction):
        return any(_kind(above) == "number" or _ends_a_factor(above) for above in node.above)
    base = node.base[-1] if isinstance(node, tex.Scripts) and node.base else node
    return isinstance(base, tex.Fenced) and not any(isinstance(inner, tex.Matrix) for inner in base.body)


def _length(row: tex.Row) -> float:
    """Roughly, in characters."""
    length = 0.0
    for node in row:
        match node:
            case tex.Atom(text, kind):
                length += len(text) + 1.5 * (kind in _OPERATORS)
            case tex.Scripts(base, sub, sup):
                length += _length(base) + 0.7 * max(_length(sub), _length(sup))
            case tex.Fraction(above, below):
                length += max(_length(above), _length(below))
            case tex.Radical(body) | tex.Fenced(_, body, _) | tex.Accent(_, body):
                length += _length(body) + 1.5
            case tex.Matrix(rows):
                length += max(sum(_length(cell) + 2 for cell in cells) for cells in rows)
    return length


def _kind(node: tex.Node) -> str:
    if isinstance(node, tex.Scripts) and node.base:
        return _kind(node.base[-1])
    return node.kind if isinstance(node, tex.Atom) else ""


def _row(row: tex.Row, *, continues: bool = False) -> str:
    html = []
    after_operand = continues
    for i, node in enumerate(row):
        kind = _kind(node)
        if isinstance(node, tex.Atom) and kind == "binary" and (i == 0 or not after_operand):
            html.append(f'<mo form="{"infix" if after_operand else "prefix"}">{node.text}</mo>')
        elif kind == "function":
            is_bare = i + 1 < len(row) and not isinstance(row[i + 1], tex.Fenced)
            html += [_THIN_SPACE * after_operand, _node(node), _THIN_SPACE * is_bare]
        else:
            html.append(_node(node))
        after_operand = kind not in (*_OPERATORS, "function")
    return "".join(html)


def _group(row: tex.Row) -> str:
    """Exactly one element."""
    return _node(row[0]) if len(row) == 1 else f"<mrow>{_row(row)}</mrow>"


@lru_cache(maxsize=8192)
def _node(node: tex.Node) -> str:
    match node:
        case tex.Atom():
            return _atom(node)
        case tex.Space(em):
            return f'<mspace width="{max(em, 0):g}em"/>'
        case tex.Scripts():
            return _scripts(node)
        case tex.Fraction(above, below):
            return f"<mfrac>{_group(above)}{_group(below)}</mfrac>"
        case tex.Radical(body):
            return f"<msqrt>{_row(body)}</msqrt>"
        case tex.Fenced(left, body, right):
            fence = "<mo>{}</mo>" if _is_tall(body) else '<mo stretchy="false">{}</mo>'
            opening, closing = (fence.format(escape(sign)) if sign else "" for sign in (left, right))
            return f"<mrow>{opening}{_row(body)}{closing}</mrow>"
        case tex.Accent(mark, body):
            return f'<mover accent="true">{_group(body)}<mo>{"˙" if mark == "dot" else "¯"}</mo></mover>'
        case tex.Matrix(rows):
            cells = ("".join(f"<mtd>{_row(cell)}</mtd>" for cell in row) for row in rows)
            return f"<mtable>{''.join(f'<mtr>{row}</mtr>' for row in cells)}</mtable>"


def _atom(atom: tex.Atom) -> str:
    text = escape(atom.text)
    if atom.kind == "number":
        return f"<mn>{text}</mn>"
    if atom.kind == "text":  # ordinary spaces at its ends would be dropped
        return f"<mtext>{text}</mtext>".replace(" ", "\N{NO-BREAK SPACE}")
    if atom.text in ("→", "⇒"):
        return f'<mo stretchy="false" lspace=".3em" rspace=".3em">{text}</mo>'
    if atom.kind in (*_OPERATORS, "large"):
        return f"<mo>{text}</mo>"
    if atom.kind == "variable" or len(atom.text) > 1:
        return f"<mi>{text}</mi>"
    if atom.text.isalpha() or atom.text == "∞":
        return f'<mi mathvariant="normal">{text}</mi>'
    return f'<mo lspace="0" rspace="0" stretchy="false">{text}</mo>'


def _scripts(node: tex.Scripts) -> str:
    if node.sup == (tex.Atom("°", "upright"),) and not node.sub:  # drawn already raised
        return f"<mrow>{_row((*node.base, *node.sup))}</mrow>"
    tags = ("munder", "mover", "munderover") if node.base == (tex.Atom("∑", "large"),) else ("msub", "msup", "msubsup")
    scripts = [_group(tuple(map(_unspaced, script))) for script in (node.sub, node.sup) if script]
    if not scripts:
        return _group(node.base)
    tag = tags[2 if len(scripts) == 2 else bool(node.sup)]
    return f"<{tag}>{_group(node.base)}{''.join(scripts)}</{tag}>"


def _unspaced(node: tex.Node) -> tex.Node:
    """Signs in a script have no space round them."""
    return tex.Atom(node.text, "upright") if isinstance(node, tex.Atom) and node.kind in _OPERATORS else node


def _is_tall(row: tex.Row) -> bool:
    return any(
        isinstance(node, tex.Fraction | tex.Matrix)
        or _kind(node) == "large"
        or (isinstance(node, tex.Fenced | tex.Radical) and _is_tall(node.body))
        or (isinstance(node, tex.Scripts) and _is_tall(node.base))
        for node in row
    )
