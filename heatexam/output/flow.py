"""A run of pages from a jinja2 page template, with slots that pictures are stamped into."""

import base64
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import Any

import jinja2
from markupsafe import Markup

from heatexam.generator import tex
from heatexam.generator.digits import plain_number
from heatexam.generator.paper import Equation, Figure, Step

from .engine import Leaf, PageSize, lay_out
from .inline import inline
from .layers import Layer
from .typeset.boxes import POINTS_PER_MM, Picture
from .typeset.displays import display, set_items
from .typeset.figures import centred, set_figure

_WIDEST_BESIDE_TEXT = 0.5  # of the text's width
_BLOCKS_KEPT, _FLOWS_KEPT = 600, 200  # a few hundred kilobytes each
_HOLDER = re.compile(r'<div id="(\d+)"')


def points_text(points: float, unit: str = "point") -> str:
    return f"{plain_number(points)} {unit}{'' if points == 1 else 's'}"


@cache
def environment() -> jinja2.Environment:
    pages = jinja2.Environment(
        loader=jinja2.PackageLoader("heatexam.output", "pages"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
        auto_reload=False,
    )
    pages.filters.update(inline=inline, number=plain_number, points=points_text)
    return pages


@dataclass(frozen=True)
class _Block:
    """A piece of a page, set once and placed as a whole."""

    layer: Layer
    contents: list["Picture | _Block"]


@lru_cache(maxsize=_BLOCKS_KEPT)
def _set_block(html: str, width: float, tallest: float, styles: tuple[str, ...]) -> Layer | None:
    """None where it does not fit on one page."""
    pages = lay_out(f'<div id="block">{html}</div>', PageSize(width, tallest, 0, 0, 0), styles)
    return pages[0] if len(pages) == 1 else None


@lru_cache(maxsize=_FLOWS_KEPT)
def _paginate(html: str, size: PageSize, styles: tuple[str, ...]) -> list[Layer]:
    return lay_out(html, size, styles)


class Flow:
    """Page templates get this as `flow`. Each picture, and each block, holds its place with an empty element.

    So the HTML of most blocks, and of whole pages, is the same in many versions, and is laid out only once.
    """

    def __init__(self, size: PageSize) -> None:
        self.size = size
        self._contents: list[Picture | _Block] = []
        self._styles: tuple[str, ...] = ()

    def leaves(self, page_template: str, styles: Sequence[str] = (), **context: Any) -> list[Leaf]:
        self._contents, self._styles = [], tuple(styles)
        html, contents = self._renumbered(environment().get_template(page_template).render(flow=self, **context))
        leaves = []
        for layer in _paginate(html, self.size, self._styles):
            leaves.append(Leaf())
            _place(_Block(layer, contents), 0, 0, leaves[-1])
        return leaves

    def block(self, kind: str = "", *, caller: Callable[[], str]) -> Markup:
        """For `{% call flow.block() %}`: what it holds stays on one page. `kind` is a class for its place."""
        inner = caller()
        html, contents = self._renumbered(inner)
        layer = _set_block(html, self.size.text_width, self.size.text_height, self._styles)
        if layer is None:
            return Markup(inner)
        _, top, _, bottom = layer.anchors["block"]
        return self._holder(_Block(layer, contents), kind, f"height:{bottom - top:.1f}pt")

    def _holder(self, content: "Picture | _Block", kind: str, style: str) -> Markup:
        self._contents.append(content)
        return Markup(f'<div id="{len(self._contents) - 1}" class="{kind}" style="{style}"></div>')

    def _renumbered(self, html: str) -> tuple[str, list["Picture | _Block"]]:
        """Counts the places from nought, so that equal pieces of HTML are equal as text."""
        contents: list[Picture | _Block] = []

        def renumber(match: re.Match[str]) -> str:
            contents.append(self._contents[int(match[1])])
            return f'<div id="{len(contents) - 1}"'

        return _HOLDER.sub(renumber, str(html)), contents

    def slot(self, picture: Picture, kind: str) -> Markup:
        return self._holder(
            picture, kind, f"height:{picture.height}pt" + f";width:{picture.width}pt" * ("display" not in kind)
        )

    def cell(self, *items: str, width: float = 1) -> Markup:
        """Short prose that changes from version to version, in a table's cell that has this share of the width."""
        return self.slot(set_items(items, width * self.size.text_width), "display cell")

    def prose(self, text: str, lead: str = "") -> Markup:
        """Paragraphs and displays. `lead` is HTML that opens the first paragraph."""
        html = []
        for block, is_display in tex.split_blocks(text):
            if is_display:
                html.append(self.slot(display([_equation(block)], self.size.text_width), "display"))
            else:
                html.append(Markup("<p>{}{}</p>").format(lead, inline(block)))
                lead = ""
        return Markup("").join(html)

    def figure(self, figure: Figure | None, *, beside: bool = False) -> Markup:
        """With `beside`, a narrow figure lets the text run down its left."""
        if figure is None:
            return Markup()
        if figure.image:
            data = f"data:{figure.image.media_type};base64,{base64.b64encode(figure.image.data).decode()}"
            return Markup('<img class="{}" src="{}" alt="">').format("beside" if beside else "centred", data)
        picture = set_figure(figure, self.size.text_width)
        return self.slot(picture, "beside" if beside else "centred")

    def plot(self, plot: Figure) -> Markup:
        """Centred here, so that the width of its tick labels does not show in the HTML."""
        picture = set_figure(plot, self.size.text_width)
        return self.slot(centred(picture, self.size.text_width), "display leads")

    def fits_beside(self, figure: Figure | None) -> bool:
        narrow = _WIDEST_BESIDE_TEXT * self.size.text_width
        return figure is not None and (figure.image is not None or set_figure(figure).width <= narrow)

    def working(self, step: Step, marking: bool) -> Markup:
        """A step's equations. `marking` adds its points and accepted range."""
        answer = step.answer
        points = f"{plain_number(step.points)} pt" if marking and step.points else ""
        if not step.equations and not points:
            return Markup()
        box = "" if answer is None else "all" if answer.kind == "derivation" else "result"
        note = f"accept {answer.accepted}" if marking and answer and answer.accepted else ""
        return self.slot(display(step.equations, self.size.text_width, box=box, note=note, points=points), "display")

    def room(self, millimetres: float) -> list[float]:
        """Heights in points of the blocks that make up room to work, each short enough to share a page."""
        height, tallest = millimetres * POINTS_PER_MM, 0.72 * self.size.text_height
        count = int(height // tallest) + 1
        return [round(height / count)] * count


def _place(block: _Block, x: float, y: float, leaf: Leaf) -> None:
    leaf.layers.append((x, y, block.layer))
    leaf.bookmarks += [(level, label, y + down) for level, label, down in block.layer.bookmarks]
    for name, (left, top, _, _) in block.layer.anchors.items():
        content = block.contents[int(name)] if name.isdigit() else None
        if isinstance(content, Picture):
            leaf.pictures.append((x + left, y + top, content))
        elif content:
            _place(content, x + left, y + top, leaf)


def _equation(source: str) -> Equation:
    """Splits an author's display at its outermost equals signs, so that it can break there."""
    sides, depth = [""], 0
    for character in source:
        depth += (character in "{([") - (character in "})]")
        if character == "=" and not depth and sides[-1].count(r"\left") == sides[-1].count(r"\right"):
            sides.append("")
        else:
            sides[-1] += character
    return Equation(tuple(sides))
