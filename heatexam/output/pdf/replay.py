"""A page that WeasyPrint has laid out, to be painted into many documents."""

import re
from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from heatexam.output.pdf.tags.structure import Structure, structure_of, watching
from heatexam.output.typeset.boxes import Picture

POINTS_PER_PIXEL = 0.75

# The commands that mean the same in every document. XObjects, patterns, shadings, colour spaces and most graphics
# states are absent on purpose: they name a resource that only the document they were painted in has.
_SELF_CONTAINED = re.compile(
    rb"""
      q | Q | BT | ET                                  # save and restore; begin and end text
    | h | n | W\*? | f\*? | S | s | B\*? | b\*?        # close, clip, fill and stroke a path
    | [-\d.\ ]+ \  (?: m | l | c | re                  # build a path
                     | cm | Tm | Td | Ts               # move
                     | w | J | j | M                   # style a line
                     | rg | RG )                       # red, green and blue
    | \[ [\d.\ ]* \] \  [-\d.]+ \ d                    # dashes
    """,
    re.VERBOSE,
)
# These three need a resource, which is named after what it holds. They serve any document that already has it.
_SET_FONT = re.compile(rb"/(\w+) [\d.]+ Tf")
_SET_ALPHA = re.compile(rb"/([aA][\d.]+) gs")
_SHOW_GLYPHS = re.compile(rb"\[[-\d.<>a-f]*\] TJ")
_GLYPH_CODES = re.compile(rb"<([0-9a-f]+)>")
_DIGITS_A_GLYPH = 4


class Edges(NamedTuple):
    """In points from the top left of a layer."""

    left: float
    top: float
    right: float
    bottom: float


class _Recording(NamedTuple):
    commands: bytes
    needs: frozenset[bytes]  # fonts, glyphs and transparencies that a document must have to take the commands


class Layer:
    """Painting text is slow, so its PDF commands are recorded and written again in later documents.

    A layer with any command that is not known to be safe is never recorded, and is painted afresh each time.

    A document embeds only the glyphs that WeasyPrint has painted in it. A layer that brings a new one is therefore
    painted afresh, which gives the same commands: output does not depend on what a process has built before.
    """

    def __init__(self, page: Any, *, reusable: bool) -> None:
        """`page` is a `weasyprint.Page`. Unless it is `reusable`, it is never recorded."""
        self._page = page
        self._is_to_be_recorded = reusable
        self._recording: _Recording | None = None
        self._structure: Structure | None = None  # of the recording
        # Where each element with an id lies.
        self.anchors: dict[str, Edges] = {
            name: Edges(*(edge * POINTS_PER_PIXEL for edge in box)) for name, box in page.anchors.items()
        }
        # How far right its text reaches, and the text that does.
        self.rightmost = _rightmost(page)
        # Each heading's level, its label, and how many points down it lies.
        self.bookmarks = [(level, label, y * POINTS_PER_PIXEL) for level, label, (_, y), _ in page.bookmarks]

    def paint(self, stream: Any, scale: float, present: set[bytes]) -> tuple[bytes, Structure]:
        """Its commands, whole and cut up for tagging. The stream gains the resources, and none of the commands.

        `present` holds the fonts, glyphs and transparencies that the document has so far.
        """
        if self._recording and self._structure and self._recording.needs <= present:
            return self._recording.commands, self._structure
        from heatexam.output.pdf.stamping import space

        start = len(stream.stream)
        with watching(stream) as spans:
            self._page.paint(stream, scale)
        commands = list(map(_as_bytes, stream.stream[start:]))
        del stream.stream[start:]
        structure = structure_of(self._page._page_box, commands, spans, space())
        if self._is_to_be_recorded:
            self._recording = _record(commands)
            self._is_to_be_recorded = False
        if self._recording:
            self._structure = structure
            present |= self._recording.needs
        return b"\n".join(commands), structure

    def release(self, alphabet: "Layer") -> None:
        """Lets go of the layout, which is large, if the recording serves every document that has this alphabet."""
        if self._recording and alphabet._recording and self._recording.needs <= alphabet._recording.needs:
            self._page = None


class Placement(NamedTuple):
    """Something on a page, in points from the page's top left."""

    x: float
    y: float
    content: Layer | Picture
    places: Mapping[str, Sequence["Placement"]]  # what fills each empty element of a layer, by id, in reading order


def _rightmost(page: Any) -> tuple[float, str]:
    texts = (box for box in page._page_box.descendants(placeholders=True) if getattr(box, "text", "").strip())
    ends = (((box.position_x + box.width) * POINTS_PER_PIXEL, box.text) for box in texts)
    return max(ends, default=(0.0, ""))


def joined(commands: Sequence[bytes | str]) -> bytes:
    return b"\n".join(map(_as_bytes, commands))


def _as_bytes(command: bytes | str) -> bytes:
    return command if isinstance(command, bytes) else str(command).encode()


def _record(commands: Sequence[bytes | str]) -> _Recording | None:
    """None unless every command is known to be safe in another document."""
    needs: set[bytes] = set()
    font = b""
    for command in map(_as_bytes, commands):
        if _SELF_CONTAINED.fullmatch(command):
            continue
        if named := _SET_FONT.fullmatch(command):
            font = named[1]
            needs.add(font)
        elif named := _SET_ALPHA.fullmatch(command):
            needs.add(named[1])
        elif font and _SHOW_GLYPHS.fullmatch(command):
            for codes in _GLYPH_CODES.findall(command):
                starts = range(0, len(codes), _DIGITS_A_GLYPH)
                needs.update(font + codes[start : start + _DIGITS_A_GLYPH] for start in starts)
        else:
            return None
    return _Recording(joined(commands), frozenset(needs))
