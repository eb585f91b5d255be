"""Room to work: how much each part wants, and how an exam's pages are shared among the parts."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass

from markupsafe import Markup

from heatexam.output.typeset.boxes import POINTS_PER_MM

_ROOM_MM, _MM_A_STEP, _MM_A_MINUTE, _MOST_MM = 18, 13, 8, 170  # to work one part
_MM_A_POINT = 10  # for an answer in words
_TICKING_MM = 4  # for a choice that needs no working
_LEAST, _MOST = 0.75, 2  # of the room wanted, so that a page is saved or filled
_TALLEST_ROOM = 0.72  # of a page; more is given in several pieces
_LEAST_OPENING = 0.25  # of a page: less is not worth starting to work in
_LINE = 7  # points; room is a multiple of this, so that versions share their layout
_SPARE = 3  # points left at a page's foot, for rounding
# What starting a page in a poor place costs, where one more page costs 1.
_IN_A_ROOM, _AFTER_STATEMENT, _IN_STATEMENT, _ALMOST_NEVER = 0.3, 0.5, 0.7, 3
_UNEVENNESS = 0.9  # the cost of an empty page, on top of that of any page
_BETWEEN_PLACES = re.compile(r'(?<=</div>)\s*(?=<div id=")')


@dataclass(frozen=True)
class _Piece:
    """What stays on one page: HTML, room, and more HTML."""

    before: str
    room: float  # points wanted
    after: str
    break_cost: float  # of starting a page with it
    height: float  # of the HTML


class Room:
    """Gathers a section's pieces from its page template, and then breaks them into pages."""

    def __init__(self, page_height: float) -> None:
        self._page = page_height - _SPARE
        self._pieces: list[_Piece] = []
        self._statement_start = 0  # the first piece of a statement that no part has yet followed
        self._next_break = 0.0  # the cost of starting a page with the next part

    def text(self, html: Markup, *, keep: bool = False) -> str:
        """A heading or a statement. `keep` holds it on one page with the part that follows."""
        cost = 0.0
        self._statement_start = len(self._pieces)
        for place in _BETWEEN_PLACES.split(str(html).strip()):
            self._add(place, 0, "", cost)
            cost = _ALMOST_NEVER if keep or "leads" in place else _IN_STATEMENT
        self._next_break = _ALMOST_NEVER if keep else _AFTER_STATEMENT
        return ""

    def part(self, prompt: Markup, millimetres: float, blanks: Markup) -> str:
        room = millimetres * POINTS_PER_MM
        opening = self._under_statement(prompt, room, blanks)
        rest = room - opening
        count = int(rest // (_TALLEST_ROOM * self._page)) + 1
        rooms = [rest / count] * count
        if opening:
            rooms.insert(0, opening)
            self._next_break = _ALMOST_NEVER
        for index, piece in enumerate(rooms):
            before = prompt if index == 0 else ""
            after = blanks if index == len(rooms) - 1 else ""
            self._add(before, piece, after, self._next_break)
            self._next_break = _IN_A_ROOM
        self._next_break = 0
        self._statement_start = len(self._pieces)
        return ""

    def pages(self) -> Markup:
        """All that was gathered. Every room on a page grows or shrinks by the same share."""
        return Markup('<div class="new-page"></div>'.join(map(self._filled, self._broken())))

    def _under_statement(self, prompt: str, room: float, blanks: str) -> float:
        """The room that starts under a statement, where all of it would move on and leave much of the page blank."""
        statement = sum(piece.height for piece in self._pieces[self._statement_start :])
        left = self._page - statement - _height(prompt)
        fits = _LEAST * room + _height(blanks) <= left
        if not statement or fits or left < _LEAST_OPENING * self._page:
            return 0
        return min(left, _LEAST * room)

    def _add(self, before: str, room: float, after: str, break_cost: float) -> None:
        before, after = str(before), str(after)
        self._pieces.append(_Piece(before, room, after, break_cost, _height(before + after)))

    def _broken(self) -> list[list[_Piece]]:
        """The cheapest pages: as few as give every part most of its room, and evenly full."""
        pieces = self._pieces
        best: list[tuple[float, list[list[_Piece]]]] = [(0, [])]  # for the first n pieces: the cost, and the pages
        for end in range(1, len(pieces) + 1):
            options: list[tuple[float, list[list[_Piece]]]] = []
            height = room = 0.0
            for start in reversed(range(end)):
                height += pieces[start].height
                room += pieces[start].room
                if options and height + _LEAST * room > self._page:
                    break
                unused = 1 - (height + room) / self._page
                cost, earlier = best[start]
                cost += 1 + _UNEVENNESS * unused**2 + pieces[start].break_cost
                options.append((cost, [*earlier, pieces[start:end]]))
            best.append(min(options, key=lambda option: option[0]))
        return best[-1][1]

    def _filled(self, page: Sequence[_Piece]) -> str:
        free = max(0, self._page - sum(piece.height for piece in page))
        wanted = sum(piece.room for piece in page)
        share = min(_MOST, free / wanted) if wanted else 0
        html = []
        for piece in page:
            room = math.floor(share * piece.room / _LINE) * _LINE
            gap = f'<div style="height:{room}pt"></div>' if room else ""
            html.append(piece.before + gap + piece.after)
        return "".join(html)


def _height(html: str) -> float:
    return sum(map(float, re.findall(r'style="height:([\d.]+)pt', html)))
