"""Writes a document's content in reading order, and the tree of tags that says what each piece of it is."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

import pydyf

from heatexam.output.markup.spoken import spoken, spoken_prose
from heatexam.output.pdf import stamping
from heatexam.output.pdf.replay import Layer, Placement
from heatexam.output.pdf.tags.metadata import text_string, xmp
from heatexam.output.pdf.tags.structure import Element, Ink, Place, Structure
from heatexam.output.typeset.boxes import Passage, Picture
from heatexam.output.typeset.fonts import Glyph

_HEADING = re.compile(r"H(\d)")
_KEPT_EMPTY = ("TD", "TH")  # so that the other cells stay in their columns


@dataclass(slots=True)
class _Tag:
    role: str
    page: int  # from 0
    alt: str = ""
    attributes: str = ""
    kids: list["_Tag | int"] = field(default_factory=list)  # a number is that of marked content on the page
    number: int = 0  # of its PDF object, once it has one


class _Written(pydyf.Object):  # type: ignore[misc]
    """An object that is already bytes, since pydyf's dictionaries are slow by the thousand."""

    data = b""
    compressible = True


class Tagger:
    """Takes a document's pages in order."""

    def __init__(self, language: str, page_height: float, used: set[Glyph]) -> None:
        self._language = language
        self._page_height = page_height
        self._used = used  # the glyphs stamped so far
        self._document = _Tag("Document", 0)
        self._owners: list[list[_Tag]] = []  # for each page, the tag of each piece of its marked content
        self._open_headings: list[int] = []  # their levels in the HTML
        self._commands: list[bytes] = []  # of the current page

    def page(self, body: Sequence[Placement], paint: Callable[[float, float, Layer], Structure]) -> bytes:
        """The commands for the next page's body. `paint` gives those of a layer that lies at an x and y."""
        self._owners.append([])
        self._commands = []
        self._paint = paint
        for placement in body:
            self._place(placement, self._document)
        return b"\n".join(self._commands)

    def _place(self, placement: Placement, parent: _Tag) -> None:
        x, y, content, _ = placement
        if isinstance(content, Picture):
            stamp = self._stamp_table if content.columns else self._stamp
            stamp(x, y, content, parent)
            return
        backdrop, root = self._paint(x, y, content)
        move = b"q 1 0 0 1 %.2f %.2f cm" % (x, y)
        if backdrop:
            self._commands.append(artifact(b"%s\n%s\nQ" % (move, backdrop)))
        self._fill(parent, root, placement, move)

    def _fill(self, tag: _Tag, element: Element, placement: Placement, move: bytes) -> None:
        for kid in element.kids:
            if isinstance(kid, Ink):
                self._mark(tag, b"%s\n%s\nQ" % (move, kid.commands))
            elif isinstance(kid, Place):
                for inner in placement.places.get(kid.name, ()):
                    self._place(inner, tag)
            else:
                child = self._tag(kid.role, kid.alt, tag)
                child.attributes = kid.attributes or child.attributes
                self._fill(child, kid, placement, move)
                if child.kids or child.role in _KEPT_EMPTY:
                    tag.kids.append(child)

    def _stamp(self, x: float, y: float, picture: Picture, parent: _Tag) -> None:
        """Boxes that no passage claims are read as they stand."""
        start = 0
        for passage in (*picture.passages, Passage("prose", "", len(picture.boxes))):
            boxes = picture.boxes[start : start + passage.boxes]
            start += passage.boxes
            is_figure = passage.kind == "figure"
            if not is_figure and not any(box.runs or box.rules for _, _, box in boxes):
                continue
            tag = self._tag(*_role_and_alt(passage), parent)
            drawing = stamping.box_commands(boxes, x, -y, self._used)
            if is_figure:
                drawing = stamping.shape_commands(picture, x, -y) + drawing
                top = self._page_height - y
                tag.attributes += f"/BBox[{x:.1f} {top - picture.height:.1f} {x + picture.width:.1f} {top:.1f}]"
            self._mark(tag, stamping.upright(drawing))
            parent.kids.append(tag)
        if picture.shapes and not any(passage.kind == "figure" for passage in picture.passages):
            self._commands.append(artifact(stamping.upright(stamping.shape_commands(picture, x, -y))))

    def _stamp_table(self, x: float, y: float, picture: Picture, table: _Tag) -> None:
        """Adds the rows to the table that the picture's place is in."""
        start = 0
        for index, passage in enumerate(picture.passages):
            if index % picture.columns == 0:
                row = _Tag("TR", table.page)
                table.kids.append(row)
            boxes = picture.boxes[start : start + passage.boxes]
            start += passage.boxes
            if index < picture.columns:
                cell = _Tag("TH", table.page, attributes="/O/Table/Scope/Column")
                self._stamp(x, y, Picture(0, 0, boxes, passages=(passage,)), cell)
            else:
                cell = _Tag("TD", table.page)
                if passage.source:
                    self._mark(cell, stamping.upright(stamping.box_commands(boxes, x, -y, self._used)))
            row.kids.append(cell)
        self._commands.append(artifact(stamping.upright(stamping.shape_commands(picture, x, -y))))

    def _tag(self, role: str, alt: str, parent: _Tag) -> _Tag:
        if heading := _HEADING.fullmatch(role):
            role = self._heading(int(heading[1]))
        attributes = ""
        if role in ("Figure", "Formula"):
            is_block = role == "Figure" or parent.role == "Document"
            attributes = "/O/Layout/Placement/Block" if is_block else ""
        if role == "Formula" and self._language == "en-US":
            alt = alt.replace("metre", "meter")
        return _Tag(role, len(self._owners) - 1, alt, attributes)

    def _heading(self, level: int) -> str:
        """Headings start at the first level and skip none, whichever the HTML chose for their looks."""
        self._open_headings = [*(outer for outer in self._open_headings if outer < level), level]
        return f"H{len(self._open_headings)}"

    def _mark(self, tag: _Tag, commands: bytes) -> None:
        owners = self._owners[-1]
        self._commands.append(b"/%s<</MCID %d>>BDC\n%s\nEMC" % (tag.role.encode(), len(owners), commands))
        tag.kids.append(len(owners))
        owners.append(tag)

    def finish(self, pdf: Any, pages: Sequence[Any], title: str) -> None:
        """Adds the tree to a `pydyf.PDF`, whose pages' dictionaries are `pages`."""
        root = _add(pdf)
        self._write(self._document, root.number, pdf)
        entries = []
        for index, (page, owners) in enumerate(zip(pages, self._owners, strict=True)):
            page["StructParents"] = index
            page["Tabs"] = "/S"
            listed = _add(pdf)
            listed.data = b"[%s]" % b" ".join([b"%d 0 R" % tag.number for tag in owners])
            entries.append(b"%d %s" % (index, listed.reference))
        parents = b"/ParentTree<</Nums[%s]>>/ParentTreeNextKey %d" % (b" ".join(entries), len(pages))
        root.data = b"<</Type/StructTreeRoot/K[%d 0 R]%s>>" % (self._document.number, parents)
        metadata = pydyf.Stream([xmp(title, self._language)], {"Type": "/Metadata", "Subtype": "/XML"})
        pdf.add_object(metadata)
        pdf.catalog["Metadata"] = metadata.reference
        pdf.catalog["StructTreeRoot"] = root.reference
        pdf.catalog["MarkInfo"] = "<</Marked true>>"
        pdf.catalog["ViewerPreferences"] = "<</DisplayDocTitle true>>"

    def _write(self, tag: _Tag, parent: int, pdf: Any) -> bytes:
        """Gives its reference."""
        written = _add(pdf)
        tag.number = written.number
        kids = [b"%d" % kid if isinstance(kid, int) else self._write(kid, tag.number, pdf) for kid in tag.kids]
        entries = b"/S/%s/P %d 0 R/K[%s]" % (tag.role.encode(), parent, b" ".join(kids))
        if tag is not self._document:
            entries += b"/Pg %d 0 R" % pdf.pages["Kids"][3 * tag.page]  # pydyf lists a reference as three items
        if tag.alt:
            entries += b"/Alt" + text_string(tag.alt)
        if tag.attributes:
            entries += b"/A<<%s>>" % tag.attributes.encode()
        written.data = b"<</Type/StructElem%s>>" % entries
        return b"%d 0 R" % tag.number


def artifact(commands: bytes) -> bytes:
    """Marks what is seen and not read."""
    return b"/Artifact BMC\n%s\nEMC" % commands


def _add(pdf: Any) -> Any:
    written = _Written()
    pdf.add_object(written)
    return written


def _role_and_alt(passage: Passage) -> tuple[str, str]:
    if passage.kind == "figure":
        return "Figure", spoken_prose(passage.source) or "Figure"
    if passage.kind == "formula":
        return "Formula", spoken(passage.source)
    if "$" in passage.source:
        return "Formula", spoken_prose(passage.source)
    return "P", ""
