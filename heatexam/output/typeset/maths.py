"""Lays out one line of mathematics by TeX's rules. Constants are in ems."""

from functools import lru_cache
from typing import NamedTuple

from heatexam.notation import tex
from heatexam.notation.prose import prose_row
from heatexam.output.typeset.boxes import Box, Placed, Run, combined, rule
from heatexam.output.typeset.fonts import BOLD, BOLD_ITALIC, ITALIC, LARGE, ROMAN, Glyph, glyph

AXIS = 0.253  # the height of a minus sign and of a fraction bar
RELATION_SPACE = 0.26
_BINARY_SPACE, _THIN_SPACE = 0.2, 0.15
_RULE = 0.05  # the thickness of the bar of a fraction or a root
_TALLEST_IN_PLAIN_FENCE = 1.36
_X_HEIGHT = 0.46
MARKS = {"dot": "˙", "ddot": "¨", "bar": "¯", "hat": "ˆ", "tilde": "˜", "vec": "→"}  # the character of each accent
ARROW_SIZE = 0.55  # of a vector's arrow
_INTEGRALS = "∫∬∭∮"


class Style(NamedTuple):
    size: float  # of the type, in points
    level: int = 0  # 0 is a display, 1 a line of text or a fraction's half, 2 and up scripts

    @property
    def script(self) -> "Style":
        return Style(self.size * (0.72 if self.level < 2 else 0.8), max(self.level, 1) + 1)


@lru_cache(maxsize=4096)
def set_math(source: str, size: float, *, display: bool = True) -> Box:
    return set_row(tex.parse(source), Style(size, 0 if display else 1))


@lru_cache(maxsize=2048)
def set_prose(prose: str, size: float) -> Box:
    """One line of text with `$...$` in it."""
    return set_row(prose_row(prose), Style(size, 1))


def set_row(row: tex.Row, style: Style) -> Box:
    if len(row) == 1:
        return _set_node(row[0], style)
    placed: list[Placed] = []
    x = overhang = 0.0
    previous = "open"  # the start of the row
    for node in row:
        kind = _kind(node)
        if kind == "binary" and previous in ("open", "binary", "relation", "punctuation", "text"):
            kind = "sign"  # as in −1, with no space after it
        if kind != "space":
            x += _gap(previous, kind, style) * style.size
            previous = kind
        box = _set_node(node, style)
        placed.append((x, 0, box))
        x += box.width
        overhang = box.overhang
    return combined(placed, x, overhang)


def _kind(node: tex.Node) -> str:
    """What a node counts as, for the space round it."""
    match tex.nucleus(node):
        case tex.Atom(_, kind):
            return kind
        case tex.Space():
            return "space"
        case tex.Fenced():
            return "fenced"
    return "upright"


def _gap(before: str, after: str, style: Style) -> float:
    if before == "open":
        return 0
    if before in ("function", "large") and after != "fenced" and after not in ("binary", "relation"):
        return _THIN_SPACE
    if style.level >= 2:
        return 0
    if "relation" in (before, after):
        return RELATION_SPACE
    if "binary" in (before, after):
        return _BINARY_SPACE
    starts_a_function = after in ("function", "large") and before != "sign"
    return _THIN_SPACE if before == "punctuation" or starts_a_function else 0


@lru_cache(maxsize=8192)
def _set_node(node: tex.Node, style: Style) -> Box:
    match node:
        case tex.Atom(text, "large"):
            return _large_operator(text, style)
        case tex.Atom(text, kind) if node.bold:
            return _letters(text, BOLD_ITALIC if kind == "variable" else BOLD, style.size)
        case tex.Atom(text, kind):
            return _letters(text, ITALIC if kind == "variable" else ROMAN, style.size)
        case tex.Space(em):
            return Box(em * style.size)
        case tex.Scripts():
            return _scripts(node, style)
        case tex.Fraction():
            return _fraction(node, style)
        case tex.Radical():
            root = _radical(set_row(node.body, style), style.size)
            return _with_index(root, node.index, style) if node.index else root
        case tex.Fenced():
            return _fenced(node, style)
        case tex.Accent():
            return _accent(node, style)
        case tex.Matrix():
            return _matrix(node, style)


def _letters(text: str, face: str, size: float) -> Box:
    glyphs = tuple([glyph(character, face) for character in text])
    if not glyphs:
        return Box()
    # Slanted letters reach out of their own widths, and would touch brackets and each other.
    lead = max(0, -glyphs[0].left) if face == ITALIC else 0
    overhang = max(0.015, glyphs[-1].right - glyphs[-1].advance + 0.02) if face == ITALIC else 0
    width = lead + sum([g.advance for g in glyphs]) + overhang
    # All digits count as equally tall, so that other numbers do not move the lines of a page.
    top, bottom = (0.68, 0.0) if text[0].isdigit() and text[-1].isdigit() else _extent(glyphs)
    run = Run(lead * size, 0, size, glyphs)
    return Box(width * size, top * size, -bottom * size, runs=(run,), overhang=overhang * size)


def _extent(glyphs: tuple[Glyph, ...]) -> tuple[float, float]:
    return max([g.top for g in glyphs]), min([g.bottom for g in glyphs])


def _large_operator(sign: str, style: Style) -> Box:
    drawn = glyph(sign)
    is_display = style.level == 0
    enlargement = 1.25 if sign == "∑" else 1.3
    size = style.size * enlargement if is_display else style.size
    height = (drawn.top - drawn.bottom) * size * (1.45 if sign in _INTEGRALS and is_display else 1)
    box = _stretched(drawn, size, AXIS * style.size - height / 2, height)
    box.width = max(drawn.advance, drawn.right + 0.04) * size
    box.overhang = 0.4 * size if sign in _INTEGRALS else 0
    return box


def _stretched(drawn: Glyph, size: float, bottom: float, height: float) -> Box:
    stretch = height / ((drawn.top - drawn.bottom) * size)
    run = Run(0, bottom - drawn.bottom * size * stretch, size, (drawn,), stretch)
    return Box(drawn.advance * size, bottom + height, -bottom, (run,))


def _nearest(sign: str, height: float, faces: tuple[str, ...]) -> Glyph:
    """Of the sizes in which a sign was drawn, the one that needs least stretching."""
    return min((glyph(sign, face) for face in faces), key=lambda g: abs(g.top - g.bottom - height))


def _scripts(node: tex.Scripts, style: Style) -> Box:
    size = style.size
    base = set_row(node.base, style)
    sub, sup = set_row(node.sub, style.script), set_row(node.sup, style.script)
    if node.base in (tex.parse(r"\sum"), tex.parse(r"\prod")) and not style.level:
        return _with_limits(base, sub, sup, size)
    is_tall = base.height + base.depth > 1.1 * size
    rise = max(0.38 * size, base.height - 0.38 * size if is_tall else 0, sup.depth + 0.12 * size)
    drop = max((0.27 if node.sup else 0.19) * size, base.depth if is_tall else 0, sub.height - 0.4 * size)
    if node.sup and isinstance(node.sup[0], tex.Atom) and node.sup[0].text in "′″‴°":  # drawn already raised
        sup = set_row(node.sup, style)
        rise = 0.03 * size
    sub_x = base.width - base.overhang
    sub_end = sub_x + sub.width if node.sub else 0
    width = max(sub_end, base.width + sup.width) + 0.04 * size
    placed = [(0.0, 0.0, base), (sub_x, -drop, sub), (base.width, rise, sup)]
    return combined([(x, y, box) for x, y, box in placed if box.runs], width)


def _with_limits(sign: Box, lower: Box, upper: Box, size: float) -> Box:
    width = max(sign.width, lower.width, upper.width)
    lower_baseline = -sign.depth - 0.17 * size - lower.height
    upper_baseline = sign.height + 0.2 * size + upper.depth
    stack = [(sign, 0.0), (lower, lower_baseline), (upper, upper_baseline)]
    return combined([((width - box.width) / 2, y, box) for box, y in stack], width)


def _fraction(node: tex.Fraction, style: Style) -> Box:
    size = style.size
    is_display = style.level == 0
    inner = Style(size, 1) if is_display else Style(size * 0.8, max(2, style.level))
    above, below = set_row(node.above, inner), set_row(node.below, inner)
    gap = (0.14 if is_display else 0.08) * size
    pad = 0.1 * size
    rise = max((0.64 if is_display else 0.42) * size, (AXIS + _RULE / 2) * size + gap + above.depth)
    drop = max((0.68 if is_display else 0.38) * size, below.height + gap - (AXIS - _RULE / 2) * size)
    width = max(above.width, below.width) + 3 * pad
    placed = [
        ((width - above.width) / 2, rise, above),
        ((width - below.width) / 2, -drop, below),
        (pad, (AXIS - _RULE / 2) * size, rule(width - 2 * pad, _RULE * size)),
    ]
    return combined(placed, width)


def _radical(body: Box, size: float) -> Box:
    top = max(body.height, 0.66 * size) + 0.19 * size
    bottom = -max(body.depth, 0.12 * size) - 0.05 * size
    drawn = _nearest("√", (top - bottom) / size, (ROMAN, *LARGE[:3]))
    sign = _stretched(drawn, 0.8 * size, bottom, top - bottom)
    start = (drawn.right - 0.045) * 0.8 * size
    bar = rule(body.width + 0.16 * size, _RULE * size)
    placed = [(0.0, 0.0, sign), (start, top - _RULE * size, bar), (start + 0.09 * size, 0.0, body)]
    return combined(placed, start + bar.width + 0.06 * size)


def _with_index(root: Box, index: tex.Row, style: Style) -> Box:
    raised = set_row(index, style.script.script)
    lead = 0.1 * style.size
    shift = max(lead, lead + raised.width - 0.38 * style.size)
    y = 0.62 * (root.height + root.depth) - root.depth + raised.depth
    return combined([(lead, y, raised), (shift, 0, root)], shift + root.width)


def _fenced(node: tex.Fenced, style: Style) -> Box:
    size = style.size
    body = set_row(node.body, style)
    needed = 2 * max(body.height - AXIS * size, body.depth + AXIS * size)
    if len(node.body) == 1 and isinstance(node.body[0], tex.Matrix):
        needed += 0.4 * size
    left, right = (_fence(sign, needed, size) for sign in (node.left, node.right))
    placed = [(0.0, 0.0, left), (left.width, 0.0, body), (left.width + body.width, 0.0, right)]
    return combined(placed, left.width + body.width + right.width)


def _fence(sign: str, needed: float, size: float) -> Box:
    if not sign or (needed <= _TALLEST_IN_PLAIN_FENCE * size and sign != "|"):
        return _letters(sign, ROMAN, size)
    height = max(0.96 * needed, 0.95 * size)
    drawn = _nearest(sign, height / size, LARGE)
    return _stretched(drawn, size if sign == "|" else 0.85 * size, AXIS * size - height / 2, height)


def _accent(node: tex.Accent, style: Style) -> Box:
    size = style.size
    body = set_row(node.body, style)
    top = max(body.height, _X_HEIGHT * size)
    slant = 0.1 * top + 0.03 * size if body.overhang else 0
    if node.mark == "vec":
        mark = _letters(MARKS["vec"], ROMAN, ARROW_SIZE * size)
        y = top
    elif node.mark != "bar":
        mark = _letters(MARKS[node.mark], ROMAN, size)
        y = top - _X_HEIGHT * size
    else:
        mark = rule(body.width - body.overhang - 0.08 * size, 0.04 * size)
        y = top + 0.1 * size
    x = (body.width - body.overhang - mark.width) / 2 + slant
    return combined([(0, 0, body), (x, y, mark)], body.width, body.overhang)


def _matrix(node: tex.Matrix, style: Style) -> Box:
    size = style.size
    cell_style = style if node.layout == "aligned" else Style(size, 1)
    cells = [[set_row(cell, cell_style) for cell in row] for row in node.rows]
    widths = [max(cell.width for cell in column) for column in zip(*cells, strict=True)]
    tallest = max(cell.height for row in cells for cell in row)
    deepest = max(cell.depth for row in cells for cell in row)
    pitch = max(1.25 * size, tallest + deepest + 0.2 * size)
    pad = 0.1 * size
    gap = (RELATION_SPACE if node.layout == "aligned" else 0.8) * size
    column_ends = [pad + sum(widths[: j + 1]) + j * gap for j in range(len(widths))]
    placed: list[Placed] = []
    for i, row in enumerate(cells):
        baseline = ((len(cells) - 1) / 2 - i) * pitch - 0.06 * size
        for j, cell in enumerate(row):
            width = widths[j] if node.is_flush_left(j) else cell.width
            placed.append((column_ends[j] - width, baseline, cell))
    return combined(placed, sum(widths) + gap * (len(widths) - 1) + 2 * pad)
