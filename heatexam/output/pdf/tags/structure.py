"""What a laid-out page means: its painted commands, cut up and sorted into headings, paragraphs, lists and tables."""

import contextlib
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, NamedTuple

_ROLES = {
    **{tag: tag.upper() for tag in ("h1", "h2", "h3", "h4", "h5", "h6", "p", "li", "tr", "th", "td")},
    **{"ul": "L", "ol": "L", "li::marker": "Lbl", "table": "Table", "caption": "Caption"},
}
_ARIA_ROLES = {"math": "Formula", "table": "Table", "caption": "Caption"}
_GROUPS = ("", "L", "Table", "TR")  # the roles that hold no text of their own
_JOINERS = ("-", "–", "/", " ", "\N{NO-BREAK SPACE}")  # no space is missing after these


class Place(NamedTuple):
    """An empty element that something else is put in."""

    name: str  # its id


@dataclass(slots=True)
class Ink:
    """Text or an image. It can be painted at any point of a page, since it depends on no command before it."""

    setting: bytes  # the moves and clips that it is painted under
    pieces: list[bytes]  # each restores what it changes

    @property
    def commands(self) -> bytes:
        return b"\n".join([self.setting, *self.pieces])


@dataclass(slots=True)
class Element:
    role: str  # one of PDF's standard structure types; empty for a whole layer
    alt: str = ""  # said in place of what it holds
    attributes: str = ""  # entries of a PDF dictionary
    kids: list["Element | Ink | Place"] = field(default_factory=list)  # in reading order


class Structure(NamedTuple):
    backdrop: bytes  # the commands for rules, bands and all else that is not read
    root: Element


Spans = dict[int, tuple[Any, int]]  # by the index of its first command: a painted box, and the index after its last


@contextlib.contextmanager
def watching(stream: Any) -> Iterator[Spans]:
    """Notes which commands paint each box of text or image, counted from the stream's present end."""
    spans: Spans = {}
    origin = len(stream.stream)

    @contextlib.contextmanager
    def marked(box: Any, _: str) -> Iterator[None]:
        start = len(stream.stream) - origin
        with stream.stacked():
            yield
        end = len(stream.stream) - origin
        if end > start:
            spans[start] = (box, end)

    stream.marked = marked
    stream.artifact = stream.stacked  # so that nothing is painted outside a q and its Q
    try:
        yield spans
    finally:
        del stream.marked, stream.artifact


def structure_of(page_box: Any, commands: Sequence[bytes], spans: Spans, space: bytes) -> Structure:
    """`space` is a command that shows one, for the gaps between words that WeasyPrint leaves unpainted."""
    backdrop: list[bytes] = []
    inks: dict[Any, Ink] = {}
    levels: list[list[bytes]] = [[]]  # the commands that are in force, for each open q
    i = 0
    while i < len(commands):
        if i in spans:
            box, end = spans[i]
            setting = b"\n".join([command for level in levels for command in level])
            inks[box] = Ink(setting, [b"\n".join(commands[i:end])])
            i = end
            continue
        command = commands[i]
        if command == b"q":
            levels.append([])
        elif command == b"Q":
            levels.pop()
        else:
            levels[-1].append(command)
        backdrop.append(command)
        i += 1
    reader = _Reader(inks, space)
    root = Element("")
    reader.read(page_box, root)
    backdrop += [b"q\n%s\nQ" % ink.commands for ink in inks.values()]  # what the reader left
    return Structure(_without_idle_groups(backdrop), root)


def _without_idle_groups(commands: Sequence[bytes]) -> bytes:
    """Most layers are all text, and leave only moves behind."""
    is_idle = all(command in (b"q", b"Q") or command.endswith(b" cm") for command in commands)
    return b"" if is_idle else b"\n".join(commands)


class _Reader:
    """Walks WeasyPrint's boxes, which are in the order of the HTML."""

    def __init__(self, inks: dict[Any, Ink], space: bytes) -> None:
        self._inks = inks  # each is taken out as it is read
        self._space = space
        self._elements: dict[tuple[Any, str], Element] = {}  # an HTML element may have several boxes
        self._unspaced: Ink | None = None  # the last text, if it ends in the midst of words

    def read(self, box: Any, parent: Element, row: Any = None) -> None:
        """`row` is the HTML element of the table row that the box is in."""
        box = getattr(box, "_box", box)  # one that is positioned has a stand-in
        kind = type(box).__name__
        if kind == "TextBox":
            self._add_text(box, parent)
            return
        attributes = box.element.attrib if box.element is not None else {}
        if kind == "MarginBox" or attributes.get("aria-hidden") == "true":
            return
        if box in self._inks:
            if alt := attributes.get("aria-label") or attributes.get("alt"):
                parent.kids.append(Element("Figure", alt, kids=[self._inks.pop(box)]))
            return
        if kind != "InlineBox":
            self._end_word()
        element = self._element(box, parent, row)
        children = getattr(box, "children", ())
        if not children and attributes.get("id", "").isdigit():
            element.kids.append(Place(attributes["id"]))
        if element.role in _GROUPS and children and type(children[0]).__name__ == "LineBox":
            paragraph = Element("P")
            element.kids.append(paragraph)
            element = paragraph
        for child in children:
            self.read(child, element, box.element if box.element_tag == "tr" else row)
        if kind != "InlineBox":
            self._end_word()

    def _element(self, box: Any, parent: Element, row: Any) -> Element:
        """The one that takes the box's children."""
        if box.element is None:
            return parent
        role = _ARIA_ROLES.get(box.element.get("role")) or _ROLES.get(box.element_tag)
        if role is None:
            return parent
        key = (box.element, box.element_tag)
        if key in self._elements:
            return parent if parent.role == "P" and role in _GROUPS else self._elements[key]
        element = Element(role, box.element.get("aria-label", ""))
        if role in ("TH", "TD"):
            element.attributes = _cell_attributes(box.element, row)
        if role == "Lbl":
            self._elements[box.element, "item"].kids.insert(0, element)
        else:
            parent.kids.append(element)
        if role == "LI":
            self._elements[box.element, "item"] = element
            body = Element("LBody")
            element.kids.append(body)
            element = body
        self._elements[key] = element
        return element

    def _add_text(self, box: Any, parent: Element) -> None:
        ink = self._inks.pop(box, None)
        if ink is None:
            return
        last = parent.kids[-1] if parent.kids else None
        if isinstance(last, Ink) and last.setting == ink.setting:
            last.pieces += ink.pieces
            ink = last
        else:
            parent.kids.append(ink)
        self._unspaced = None if box.text.endswith(_JOINERS) else ink

    def _end_word(self) -> None:
        if self._unspaced:
            text, ending, rest = self._unspaced.pieces[-1].rpartition(b"\nET")
            if ending:
                self._unspaced.pieces[-1] = text + b"\n" + self._space + ending + rest
        self._unspaced = None


def _cell_attributes(cell: Any, row: Any) -> str:
    """A header beside data heads its row, and any other its column."""
    entries = ""
    if cell.tag == "th":
        is_beside_data = row is not None and row.find("td") is not None
        entries += "/Scope/Row" if is_beside_data else "/Scope/Column"
    for name in ("ColSpan", "RowSpan"):
        if span := cell.get(name.lower()):
            entries += f"/{name} {int(span)}"
    return f"/O/Table{entries}" if entries else ""
