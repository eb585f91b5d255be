"""Word: pandoc writes the body, with native equations, and our own styles and running heads go round it."""

import io
import re
import zipfile
from collections.abc import Sequence
from typing import Any

from heatexam.files.archive import zipped
from heatexam.output.editable import elements as e
from heatexam.output.editable.drawing import drawn_raster, own_raster
from heatexam.output.editable.elements import Blocks, Element, Inlines
from heatexam.output.editable.medium import (
    MARGIN_MM,
    PAGE_MM,
    TALLEST_FIGURE,
    WIDEST_FIGURE,
    WIDEST_PICTURE,
    Look,
    Medium,
)
from heatexam.output.editable.pandoc import convert
from heatexam.output.markup.jinja import environment
from heatexam.output.markup.plain_text import plain
from heatexam.output.typeset.figures import set_figure
from heatexam.paper import Figure, Heading, Image

_TWIPS_PER_MM = 1440 / 25.4
_ROOM_LINE_MM = 8  # room to work is empty lines, which are easy to add and delete
_NOTHING = "\\text{\N{ZERO WIDTH SPACE}}"  # an operand, without which LibreOffice shows an error beside a sign
_SIGN_FIRST = re.compile(
    r"^(\\boxed\{)?(?=[=+-]|\\(?:times|cdot|approx|[lg][te]|ll|gg|ne|equiv|Rightarrow|to)(?![a-z]))"
)
_WIDE_SPACE = re.compile(r"\\q?quad ?")
_PRIMES = re.compile(r"(?:\\prime ?)+")
_RELATIONSHIPS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
_CONTENT_TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml"


class Word(Medium):
    def __init__(self, heading: Heading, *, large: bool) -> None:
        super().__init__(heading, large=large)
        self._parts: Any = environment().get_template("word.xml").module  # its macros
        self._heads: list[tuple[str, str]] = []  # the left and right running heads of each section

    def styled(self, look: Look, blocks: Blocks) -> Blocks:
        return _styled(look, blocks)

    def booklet(self, left_head: str, right_head: str, blocks: Blocks) -> Blocks:
        """Word describes a section at its end, so this closes the one before."""
        closing = [_raw(f"<w:p><w:pPr>{self._last_section()}</w:pPr></w:p>")] if self._heads else []
        self._heads.append((e.printable(left_head), e.printable(right_head)))
        return closing + blocks

    def new_page(self) -> Blocks:
        return [_raw('<w:p><w:pPr><w:pStyle w:val="NewPage"/></w:pPr></w:p>')]

    def room(self, millimetres: float) -> Blocks:
        return [_raw('<w:p><w:pPr><w:pStyle w:val="Room"/></w:pPr></w:p>')] * round(millimetres / _ROOM_LINE_MM)

    def answer_line(self) -> Inlines:
        return e.text("_" * 18)

    def field(self, name: str, filled: str) -> Blocks:
        tab = e.element("RawInline", ["openxml", "<w:r><w:tab/></w:r>"])
        return _styled("Field", [e.paragraph([*e.bold(e.text(name)), *e.text(f"\N{EM SPACE}{filled}"), tab])])

    def tick_box(self) -> Inlines:
        return e.text("☐")

    def drawing(self, figure: Figure) -> Inlines:
        raster = drawn_raster(set_figure(figure, WIDEST_FIGURE, TALLEST_FIGURE))
        width = min(raster.width * self.figure_scale, WIDEST_FIGURE)
        return [e.image(raster.image.data_url, plain(figure.description), width)]

    def picture(self, image: Image, description: str, tallest: float) -> Inlines:
        raster = own_raster(image, description)
        return [e.image(raster.image.data_url, description, raster.width_within(WIDEST_PICTURE, tallest))]

    def math(self, source: str) -> Element:
        return e.math(_for_word(source))

    def display_lines(self, lines: Sequence[str]) -> Blocks:
        displays = [e.paragraph([e.math(_for_word(line), display=True)]) for line in lines if line]
        return _styled("Equation", displays[:1]) + _styled("Continuation", displays[1:])

    def finish(self, blocks: Blocks) -> bytes:
        with zipfile.ZipFile(io.BytesIO(convert(blocks, "docx", {"lang": self.heading.language}))) as archive:
            files = {name: archive.read(name) for name in archive.namelist()}
        before, _, _ = files["word/document.xml"].decode().rpartition("<w:sectPr")
        body = f"{before}{self._last_section()}</w:body></w:document>"
        files["word/document.xml"] = _tidied(body).encode()
        width = round(20 * self.line_width)
        files["word/styles.xml"] = self._parts.styles(self.size, self.heading.language, width).encode()
        files["docProps/core.xml"] = self._parts.about(e.printable(self.heading.title), self.heading.language).encode()
        _add_part(files, "footer", "footer", self._parts.footer())
        for number, (left, right) in enumerate(self._heads, 1):
            _add_part(files, "header", f"header{number}", self._parts.header(left, right))
        return zipped(files)

    def _last_section(self) -> str:
        width, height = (round(side * _TWIPS_PER_MM) for side in PAGE_MM[self.heading.paper])
        return str(self._parts.section(len(self._heads), width, height, round(MARGIN_MM * _TWIPS_PER_MM)))


def _styled(style: str, blocks: Blocks) -> Blocks:
    return [e.element("Div", [["", [], [["custom-style", style]]], blocks])] if blocks else []


def _raw(xml: str) -> Element:
    return e.element("RawBlock", ["openxml", xml])


def _for_word(source: str) -> str:
    """LibreOffice sets only text upright, takes a lone asterisk for a product, and loses primes and spaces."""
    source = source.replace(r"{}^{\circ}", r"\text{°}").replace(r"^{\circ}", r"\text{°}")
    source = source.replace(r"^{\ast}", r"^{\text{*}}")
    source = source.replace(r"\mathrm{", r"\text{")
    source = _WIDE_SPACE.sub(lambda _: "\\text{\N{EM SPACE}}", source)
    source = _PRIMES.sub(lambda match: rf"\text{{{'′' * match[0].count('prime')}}}", source)
    return _SIGN_FIRST.sub(lambda match: match[0] + _NOTHING, source)


def _tidied(body: str) -> str:
    """Displays stand to the left, as in our own keys, and tables in the middle."""
    body = body.replace('<m:jc m:val="center" />', '<m:jc m:val="left" />')
    return re.sub(r"<w:tblW [^>]*>", r'\g<0><w:jc w:val="center"/>', body)


def _add_part(files: dict[str, bytes], kind: str, name: str, xml: str) -> None:
    files[f"word/{name}.xml"] = xml.encode()
    link = f'<Relationship Id="{name}" Type="{_RELATIONSHIPS}/{kind}" Target="{name}.xml"/>'
    declaration = f'<Override PartName="/word/{name}.xml" ContentType="{_CONTENT_TYPE}.{kind}+xml"/>'
    for index, end, entry in (
        ("word/_rels/document.xml.rels", "</Relationships>", link),
        ("[Content_Types].xml", "</Types>", declaration),
    ):
        files[index] = files[index].replace(end.encode(), (entry + end).encode())
