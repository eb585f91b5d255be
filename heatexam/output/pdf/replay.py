"""A page that WeasyPrint has laid out, to be painted into many documents."""

import re
from typing import Any

POINTS_PER_PIXEL = 0.75
_USES = re.compile(rb"/(\w+) [\d.]+ Tf|<([0-9a-f]+)>|/(\S+) gs")


class Layer:
    """Painting text is slow, so its PDF commands are recorded and written again in later documents.

    A document embeds only the glyphs that WeasyPrint has painted in it. A layer that brings a new one is therefore
    painted afresh, which gives the same commands: output does not depend on what a process has built before.
    """

    def __init__(self, page: Any, *, reusable: bool) -> None:
        self._page, self._reusable = page, reusable
        self._commands: bytes | None = None
        self._needs: frozenset[bytes] = frozenset()
        # In points from the top left: each element with an id, as left, top, right, bottom.
        self.anchors: dict[str, tuple[float, ...]] = {
            name: tuple(edge * POINTS_PER_PIXEL for edge in box) for name, box in page.anchors.items()
        }
        self.bookmarks = [(level, label, y * POINTS_PER_PIXEL) for level, label, (_, y), _ in page.bookmarks]

    def paint(self, stream: Any, scale: float, present: set[bytes]) -> None:
        """`present` holds the glyphs and graphics states that the document has so far."""
        if self._commands is not None and self._needs <= present:
            stream.stream += [self._commands] if self._commands else []
            return
        start = len(stream.stream)
        self._page.paint(stream, scale)
        if self._reusable and self._commands is None:
            self._commands = joined(stream.stream[start:])
            self._needs = _needs(self._commands)
        present |= self._needs

    def release(self, alphabet: "Layer") -> None:
        """Lets go of the layout, which is large, if the recording serves every document that has this alphabet."""
        if self._commands is not None and self._needs <= alphabet._needs:
            self._page = None

    def introduce(self, stream: Any, scale: float, present: set[bytes]) -> None:
        """Adds its glyphs to the document, and nothing to the page."""
        start = len(stream.stream)
        self.paint(stream, scale, present)
        del stream.stream[start:]


def joined(commands: list[bytes | str]) -> bytes:
    return b"\n".join([command if isinstance(command, bytes) else str(command).encode() for command in commands])


def _needs(commands: bytes) -> frozenset[bytes]:
    needs, font = set(), b""
    for name, codes, state in _USES.findall(commands):
        font = name or font
        needs.add(state or font)
        needs.update(font + codes[i : i + 4] for i in range(0, len(codes), 4))
    return frozenset(needs)
