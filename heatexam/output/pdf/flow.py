"""A run of pages from a jinja2 page template, with slots that pictures are stamped into."""

import math
import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from markupsafe import Markup

from heatexam.errors import HeatexamError
from heatexam.notation.numbers import plain_number
from heatexam.notation.prose import split_blocks
from heatexam.output.markup.handout import answer_note
from heatexam.output.markup.inline_html import inline
from heatexam.output.markup.jinja import environment
from heatexam.output.markup.spoken import spoken_prose
from heatexam.output.pdf.options import Grid, arranged
from heatexam.output.pdf.replay import Layer, Placement
from heatexam.output.pdf.weasy import Leaf, PageSize, lay_out
from heatexam.output.typeset.boxes import Picture
from heatexam.output.typeset.displays import SIZE, display, lone_display, margin_note, set_items
from heatexam.output.typeset.figures import centred, set_figure
from heatexam.output.typeset.maths import set_math
from heatexam.paper import Answer, Figure, Step

_WIDEST_BESIDE_TEXT = 0.5  # of the text's width
_TALLEST_BESIDE_FIGURE = 0.7  # of the text's height
_TALLEST_FIGURE = 0.8  # of the text's height
# Lengths are points.
_GUTTER = 12  # between text and a figure
_COLUMN_STEP = 8  # text beside a figure is a multiple of this wide, so that versions share its layout
_FIGURE_DROP = 2  # from the top of its place
_LINE, _PARAGRAPH_GAP, _STEP_GAP = 14.5, 6, 8  # as in print.css
_BLOCKS_KEPT, _FLOWS_KEPT = 600, 400  # in the caches
_HOLDER = re.compile(r'<div id="(\d+)"')
_PLAIN_HOLDER = re.compile(r'<div id="(\d+)" class="(?:leads|follows)?" style="height:([\d.]+)pt"></div>')
_TALLEST_STACK = 0.5  # of the text's height


@dataclass(frozen=True)
class _Block:
    """A piece of a page, set once and placed as a whole."""

    layer: Layer
    contents: list["_Content"]  # what goes in its places, whose ids are indexes into this

    @property
    def height(self) -> float:
        edges = self.layer.anchors["block"]
        return edges.bottom - edges.top


_Content = Picture | _Block | list[tuple[float, float, "_Content"]]  # the list holds contents with their offsets


@dataclass(frozen=True)
class _Drawn:
    """A figure, ready to place."""

    content: _Content
    width: float
    height: float


@lru_cache(maxsize=_BLOCKS_KEPT)
def _set_block(html: str, width: float, tallest: float, styles: tuple[str, ...]) -> Layer | None:
    """None where it does not fit on one page."""
    pages = lay_out(f'<body id="block">{html}', PageSize(width, tallest, 0, 0, 0), styles)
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
        self._contents: list[_Content] = []  # for the places held so far, by id
        self._styles: tuple[str, ...] = ()  # style sheets besides print.css

    def leaves(self, page_template: str, styles: Sequence[str] = (), **context: Any) -> list[Leaf]:
        """The pages that a template in `pages/` gives with this context."""
        self._contents = []
        self._styles = tuple(styles)
        rendered = environment().get_template(page_template).render(flow=self, **context)
        html, contents = self._renumbered(rendered)
        leaves = []
        for layer in _paginate(html, self.size, self._styles):
            leaf = Leaf()
            leaf.body = _placements(_Block(layer, contents), 0, 0, leaf)
            leaves.append(leaf)
        return leaves

    def block(self, kind: str = "", *, caller: Callable[[], str]) -> Markup:
        """For `{% call flow.block() %}`: what it holds stays on one page. `kind` is a class for its place."""
        return self._placed(caller(), kind)

    def stack(self, *, caller: Callable[[], str]) -> Markup:
        """For `{% call flow.stack() %}` round blocks: they stay together, in one place, which is quicker to page.

        Blocks that would leave much of a page empty keep their own places.
        """
        html = str(caller())
        stacked: list[tuple[float, float, _Content]] = []
        y = 0.0
        for index, height in _PLAIN_HOLDER.findall(html):
            stacked.append((0, y, self._contents[int(index)]))
            y += float(height)
        if y > _TALLEST_STACK * self.size.text_height or _PLAIN_HOLDER.sub("", html).strip():
            return Markup(html)
        return self._holder(stacked, "", f"height:{y:.1f}pt")

    def _placed(self, html: str, kind: str = "") -> Markup:
        """A place for the HTML as a block, or the HTML itself if it has to break over pages."""
        block = self._block(html, self.size.text_width)
        if block is None:
            return Markup(html)
        return self._holder(block, kind, f"height:{block.height:.1f}pt")

    def _block(self, html: str, width: float) -> _Block | None:
        html, contents = self._renumbered(html)
        layer = _set_block(html, width, self.size.text_height, self._styles)
        return _Block(layer, contents) if layer else None

    def _holder(self, content: _Content, kind: str, style: str) -> Markup:
        """The empty element that holds a place for `content`."""
        self._contents.append(content)
        return Markup(f'<div id="{len(self._contents) - 1}" class="{kind}" style="{style}"></div>')

    def _renumbered(self, html: str) -> tuple[str, list[_Content]]:
        """Counts the places from nought, so that equal pieces of HTML are equal as text."""
        contents: list[_Content] = []

        def renumber(match: re.Match[str]) -> str:
            contents.append(self._contents[int(match[1])])
            return f'<div id="{len(contents) - 1}"'

        return _HOLDER.sub(renumber, str(html)), contents

    def slot(self, picture: Picture, kind: str) -> Markup:
        return self._holder(picture, kind, f"height:{picture.height}pt")

    def cell(self, *items: str, width: float = 1) -> Markup:
        """Short prose that changes from version to version, in a table's cell that has this share of the width."""
        return self.slot(set_items(items, width * self.size.text_width), "display cell")

    def prose(self, text: str, lead: str = "") -> Markup:
        """Paragraphs and displays. `lead` is HTML that opens the first paragraph."""
        html = []
        for piece, is_display in split_blocks(text):
            html.append(self._paragraph(piece, is_display, self.size.text_width, lead))
            if not is_display:
                lead = ""
        return Markup("").join(html)

    def _paragraph(self, text: str, is_display: bool, width: float, lead: str = "") -> Markup:
        if is_display:
            return self.slot(lone_display(text, width), "display")
        return Markup("<p>{}{}</p>").format(lead, inline(text))

    def statement(self, text: str, figure: Figure | None) -> Markup:
        """A narrow figure stands beside as many paragraphs as reach its foot; a wide one goes beneath them all."""
        pieces = split_blocks(text)
        width = self.size.text_width
        drawn = self._drawn(figure) if figure else None
        is_beside = drawn is not None and drawn.width <= _WIDEST_BESIDE_TEXT * width
        html = []
        if drawn and is_beside:
            place, taken = self._beside(drawn, pieces)
            html.append(place)
            pieces = pieces[taken:]
        for i, (piece, is_display) in enumerate(pieces):
            leads_to_display = i + 1 < len(pieces) and pieces[i + 1][1]
            kind = "leads" if leads_to_display else ""
            html.append(self._placed(self._paragraph(piece, is_display, width), kind))
        if drawn and not is_beside:
            left = (width - drawn.width) / 2
            height = _FIGURE_DROP + drawn.height + _PARAGRAPH_GAP
            html.append(self._holder([(left, _FIGURE_DROP, drawn.content)], "", f"height:{height}pt"))
        return Markup("").join(html)

    def _beside(self, drawn: _Drawn, pieces: Sequence[tuple[str, bool]]) -> tuple[Markup, int]:
        """One place for a figure and the first pieces of text on its left, and how many pieces it took."""
        left = self.size.text_width - drawn.width
        column = (left - _GUTTER) // _COLUMN_STEP * _COLUMN_STEP
        paragraphs: list[tuple[float, float, _Content]] = []
        y = 0.0
        for piece, is_display in pieces:
            if y >= drawn.height - _GUTTER:
                break
            if is_display and set_math(piece, SIZE).width > column - 4 * _GUTTER:
                break
            block = self._block(self._paragraph(piece, is_display, column), column)
            if not block or y + block.height > _TALLEST_BESIDE_FIGURE * self.size.text_height:
                break
            paragraphs.append((0, y, block))
            y += block.height
        # Whole lines, so that versions whose figures differ a little still share their pages' layout.
        figure_lines = math.ceil((_FIGURE_DROP + drawn.height) / _LINE)
        height = max(y, figure_lines * _LINE + _PARAGRAPH_GAP)
        group = [*paragraphs, (left, _FIGURE_DROP, drawn.content)]
        return self._holder(group, "", f"height:{height:.1f}pt"), len(paragraphs)

    def _drawn(self, figure: Figure) -> _Drawn:
        if figure.image is None:
            picture = set_figure(figure, self.size.text_width, _TALLEST_FIGURE * self.size.text_height)
            return _Drawn(picture, picture.width, picture.height)
        # Not as `alt`, which would be printed in place of an image that cannot be read.
        label = spoken_prose(figure.description) or "Figure"
        image = Markup('<img id="image" src="{}" aria-label="{}">').format(figure.image.data_url, label)
        block = self._block(image, self.size.text_width)
        if block is None or "image" not in block.layer.anchors or not block.height:
            raise HeatexamError(f"The image for '{figure.description}' cannot be read. Save it again as SVG or PNG.")
        return _Drawn(block, block.layer.anchors["image"].right, block.height)

    def plot(self, plot: Figure) -> Markup:
        """Centred here, so that the width of its tick labels does not show in the HTML."""
        picture = set_figure(plot, self.size.text_width)
        return self.slot(centred(picture, self.size.text_width), "display leads")

    def grid(self, answer: Answer) -> Grid:
        return arranged(answer.lettered, self.size.text_width, self.size.text_height)

    def step(self, step: Step, marking: bool) -> Markup:
        """A step's reason and equations, kept together. `marking` adds its points and accepted range."""
        answer = step.answer
        width = self.size.text_width
        points = f"{plain_number(step.points)} pt" if marking and step.points else ""
        if answer is None:
            box = ""
        elif answer.kind == "derivation":
            box = "all"
        else:
            box = "result"
        note = answer_note(step) if marking else ""
        if step.equations:
            working = display(step.equations, width, box=box, note=note, points=points)
        else:
            working = margin_note(points, width)
        lead = "<b>Check.</b> " if step.is_check else ""
        if answer and answer.lettered and not step.equations:
            lead = f"<b>Answer: {answer.value}.</b> "
        why = f'<p class="why">{lead}{inline(step.why)}</p>' if step.why or lead else ""
        words = self._block(why, width) if why else None
        if not words:
            return Markup(why) + self.slot(working, "display")
        gap = _STEP_GAP if step.equations else _STEP_GAP / 2
        height = words.height + working.height + gap
        return self._holder([(0, 0, words), (0, words.height, working)], "", f"height:{height:.1f}pt")


def _placements(content: _Content, x: float, y: float, leaf: Leaf) -> list[Placement]:
    """`content` with its top left at (x, y), and every place within it filled. The leaf gains its bookmarks."""
    if isinstance(content, Picture):
        return [Placement(x, y, content, {})]
    if isinstance(content, list):
        return [placed for across, down, inner in content for placed in _placements(inner, x + across, y + down, leaf)]
    leaf.bookmarks += [(level, label, y + down) for level, label, down in content.layer.bookmarks]
    places = {}
    for name, edges in content.layer.anchors.items():
        if name.isdigit():
            places[name] = _placements(content.contents[int(name)], x + edges.left, y + edges.top, leaf)
    return [Placement(x, y, content.layer, places)]
