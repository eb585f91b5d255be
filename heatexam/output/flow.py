"""A run of pages from a jinja2 page template, with slots that pictures are stamped into."""

import base64
from collections.abc import Sequence
from functools import cache
from typing import Any

import jinja2
from markupsafe import Markup

from heatexam.generator import tex
from heatexam.generator.digits import plain_number
from heatexam.generator.paper import Equation, Figure, Step

from .engine import POINTS_PER_PIXEL, Leaf, PageSize, lay_out
from .inline import inline
from .typeset.boxes import POINTS_PER_MM, Picture
from .typeset.displays import display
from .typeset.figures import set_figure

_WIDEST_BESIDE_TEXT = 0.5  # of the text's width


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


class Flow:
    """Page templates get this as `flow`. Each of its pictures holds its place with an empty element."""

    def __init__(self, size: PageSize) -> None:
        self.size = size
        self._pictures: list[Picture] = []

    def leaves(self, page_template: str, styles: Sequence[str] = (), **context: Any) -> list[Leaf]:
        self._pictures = []
        html = environment().get_template(page_template).render(flow=self, **context)
        leaves = []
        for page in lay_out(html, self.size, styles):
            corners = [(int(name), box[0], box[1]) for name, box in page.anchors.items()]
            pictures = [(x * POINTS_PER_PIXEL, y * POINTS_PER_PIXEL, self._pictures[i]) for i, x, y in corners]
            bookmarks = [(level, label, y * POINTS_PER_PIXEL) for level, label, (_, y), _ in page.bookmarks]
            leaves.append(Leaf([(0, 0, page)], pictures, bookmarks))
        return leaves

    def slot(self, picture: Picture, kind: str) -> Markup:
        self._pictures.append(picture)
        size = f"height:{picture.height}pt" + ("" if kind == "display" else f";width:{picture.width}pt")
        return Markup(f'<div id="{len(self._pictures) - 1}" class="{kind}" style="{size}"></div>')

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
