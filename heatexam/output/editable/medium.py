"""What Word and LaTeX each supply, where pandoc's own elements cannot say it."""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from typing import Literal

from heatexam.notation import breaking, tex
from heatexam.notation.prose import runs, split_blocks
from heatexam.output.editable import elements as e
from heatexam.output.editable.elements import Blocks, Element, Inlines
from heatexam.output.markup.linear import curled
from heatexam.output.markup.mathjax import standard_tex
from heatexam.output.typeset.boxes import POINTS_PER_MM
from heatexam.output.typeset.maths import Style, set_row
from heatexam.paper import Equation, Figure, Heading, Image

Look = Literal[
    "Masthead", "Title", "Field", "Prompt", "Asked", "Answer", "Option", "Lead", "Marking", "Figure", "Caption"
]
Box = Literal["", "result", "all"]  # what is framed in an equation

PAGE_MM = {"a4": (210, 297), "letter": (215.9, 279.4)}
MARGIN_MM = 20
WIDEST_FIGURE, TALLEST_FIGURE = 415.0, 420.0  # points
WIDEST_PICTURE, TALLEST_PICTURE, TALLEST_LOGO = 300.0, 260.0, 50.0
_USUAL_SIZE, _LARGE_SIZE = 11, 18
_SHARE_OF_LINE = 0.76  # that an equation may fill by our measure, since other programs set mathematics wider


class Medium(ABC):
    """One file in the making."""

    def __init__(self, heading: Heading, *, large: bool) -> None:
        self.heading = heading
        self.size = _LARGE_SIZE if large else _USUAL_SIZE  # of the type, in points
        self.figure_scale = self.size / _USUAL_SIZE
        self.line_width = (PAGE_MM[heading.paper][0] - 2 * MARGIN_MM) * POINTS_PER_MM
        self.beside: dict[str, bytes] = {}  # further files that it needs, by name
        self.warnings: list[str] = []

    @abstractmethod
    def styled(self, look: Look, blocks: Blocks) -> Blocks: ...

    @abstractmethod
    def booklet(self, left_head: str, right_head: str, blocks: Blocks) -> Blocks:
        """A paper or a key: it starts a page, and has its own running heads and page numbers."""

    @abstractmethod
    def new_page(self) -> Blocks: ...

    @abstractmethod
    def room(self, millimetres: float) -> Blocks: ...

    @abstractmethod
    def answer_line(self) -> Inlines: ...

    @abstractmethod
    def field(self, name: str, filled: str) -> Blocks:
        """A ruled line, as for the student's name."""

    @abstractmethod
    def tick_box(self) -> Inlines: ...

    @abstractmethod
    def drawing(self, figure: Figure) -> Inlines: ...

    @abstractmethod
    def picture(self, image: Image, description: str, tallest: float) -> Inlines: ...

    @abstractmethod
    def display_lines(self, lines: Sequence[str]) -> Blocks: ...

    @abstractmethod
    def finish(self, blocks: Blocks) -> bytes: ...

    def math(self, source: str) -> Element:
        """`source` is standard TeX."""
        return e.math(source)

    def inline(self, prose: str) -> Inlines:
        inlines: Inlines = []
        for run in runs(" ".join(prose.split())):
            if run.is_math:
                source = standard_tex(tex.parse(run.text))
                inlines += [self.math(source)] if source else []
                continue
            words = e.text(curled(run.text))
            if run.emphasised:
                words = [e.element("Emph", words)]
            inlines += e.bold(words) if run.bold else words
        return inlines

    def prose(self, prose: str, lead: Sequence[Element] = ()) -> Blocks:
        """Paragraphs and displays. `lead` opens the first paragraph."""
        pieces = split_blocks(prose)
        opens_with_words = bool(pieces) and not pieces[0][1]
        blocks = [e.paragraph(list(lead))] if lead and not opens_with_words else []
        for piece, is_display in pieces:
            if is_display:
                blocks += self.display(Equation((piece,)))
            else:
                opening = () if blocks else lead
                blocks.append(e.paragraph([*opening, *self.inline(piece)]))
        return blocks

    def display(self, equation: Equation, box: Box = "") -> Blocks:
        """Broken into lines here, since neither TeX nor LibreOffice breaks a display."""
        if box != "result":
            lines = self._lines(tex.parse(equation.tex))
            return self.display_lines([rf"\boxed{{{line}}}" for line in lines] if box else lines)
        *working, result = equation.sides
        boxed = rf"\boxed{{{standard_tex(tex.parse(result))}}}"
        if not working:
            return self.display_lines([boxed])
        *joints, last_joint = equation.joints
        rows = self._rows(tex.parse(Equation(tuple(working), tuple(joints)).tex))
        lines = [standard_tex(row) for row in rows]
        ending = f"{standard_tex(tex.parse(last_joint))} {boxed}"
        if self.width(rows[-1] + tex.parse(f"{last_joint} {result}")) <= self.equation_room:
            lines[-1] += f" {ending}"
        else:
            lines.append(ending)
        return self.display_lines(lines)

    @property
    def equation_room(self) -> float:
        return _SHARE_OF_LINE * self.line_width

    def width(self, row: tex.Row) -> float:
        return set_row(row, Style(self.size)).width

    def _rows(self, row: tex.Row) -> list[tex.Row]:
        return breaking.pack(row, self.width, self.equation_room)

    def _lines(self, row: tex.Row) -> list[str]:
        return [standard_tex(line) for line in self._rows(row)]
