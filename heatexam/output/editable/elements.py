"""The elements of pandoc's syntax tree. Text goes in as data, so nothing in it is ever read as markup."""

import re
import unicodedata
from collections.abc import Sequence
from typing import Any, Literal

Element = dict[str, Any]
Inlines = list[Element]
Blocks = list[Element]
Align = Literal["Left", "Center", "Right"]

NO_ATTRIBUTES: list[Any] = ["", [], []]
SPACE: Element = {"t": "Space"}
LINE_BREAK: Element = {"t": "LineBreak"}
_UNPRINTABLE = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


def element(kind: str, contents: Any) -> Element:
    return {"t": kind, "c": contents}


def printable(words: str) -> str:
    """Without the characters that neither XML nor TeX can hold."""
    return unicodedata.normalize("NFC", _UNPRINTABLE.sub(" ", words))


def text(words: str) -> Inlines:
    pieces = re.findall(r"[ \t\r\n]+|[^ \t\r\n]+", printable(words))
    return [SPACE if piece[0] in " \t\r\n" else element("Str", piece) for piece in pieces]


def bold(inlines: Inlines) -> Inlines:
    return [element("Strong", inlines)]


def math(source: str, *, display: bool = False) -> Element:
    return element("Math", [{"t": "DisplayMath" if display else "InlineMath"}, source])


def paragraph(inlines: Inlines) -> Element:
    return element("Para", inlines)


def header(level: int, inlines: Inlines) -> Element:
    return element("Header", [level, NO_ATTRIBUTES, inlines])


def bullets(items: Sequence[Inlines]) -> Element:
    return element("BulletList", [[element("Plain", item)] for item in items])


def image(source: str, description: str, width: float) -> Element:
    """`width` is in points."""
    return element("Image", [["", [], [["width", f"{width / 72:.3f}in"]]], text(description), [source, ""]])


def table(rows: Sequence[Sequence[Inlines]], aligns: Sequence[Align], shares: Sequence[float] = ()) -> Element:
    """The first row is the head. `shares` of the line go to the columns; without them, each takes what it needs."""
    widths = [element("ColWidth", share) for share in shares] or [{"t": "ColWidthDefault"}] * len(aligns)
    columns = [[{"t": f"Align{align}"}, width] for align, width in zip(aligns, widths, strict=True)]
    head, *body = ([NO_ATTRIBUTES, [_cell(cell) for cell in row]] for row in rows)
    caption: list[Any] = [None, []]
    bodies = [[NO_ATTRIBUTES, 0, [], body]]
    return element("Table", [NO_ATTRIBUTES, caption, columns, [NO_ATTRIBUTES, [head]], bodies, [NO_ATTRIBUTES, []]])


def _cell(inlines: Inlines) -> list[Any]:
    return [NO_ATTRIBUTES, {"t": "AlignDefault"}, 1, 1, [element("Plain", inlines)]]
