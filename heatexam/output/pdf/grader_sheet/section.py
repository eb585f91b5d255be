"""What the grader's sheet is made of: rows under a heading, which is repeated on each page that they reach."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

from heatexam.output.markup.jinja import environment
from heatexam.output.pdf.grader_sheet.cells import LINES, PAD, can_stamp, cut_to
from heatexam.output.pdf.replay import Layer
from heatexam.output.pdf.weasy import Leaf, PageSize, lay_out
from heatexam.output.typeset.boxes import Picture, Placed
from heatexam.paper import Paper, Shape


@dataclass
class Canvas:
    """Rows that share a page. Lengths are points, from the top left of the first row."""

    label_width: float  # of the column that says whose paper a row is
    boxes: list[Placed] = field(default_factory=list)  # with y upwards
    layers: list[tuple[float, float, Layer]] = field(default_factory=list)  # with y downwards, as all that follow
    pictures: list[tuple[float, float, Picture]] = field(default_factory=list)
    rules: list[tuple[float, float]] = field(default_factory=list)  # each hairline's y and width
    _names: list[tuple[float, float, str]] = field(default_factory=list)  # those that need shaping: top, size, text

    def label(self, paper: Paper, top: float) -> None:
        for text, (type_size, baseline) in zip(label_lines(paper), LINES, strict=False):
            if can_stamp(text):
                self.boxes.append((PAD, -top - baseline, cut_to(self.label_width - 2 * PAD, text, type_size)))
            else:
                above_baseline = 5.5 + 0.28 * type_size  # in the 11 pt line of grader.css
                self._names.append((round(top + baseline - above_baseline, 2), type_size, text))

    def put_on(self, leaf: Leaf, size: PageSize, top: float) -> None:
        if self._names:
            names = laid_out("grader/names.html", size, names=self._names, width=self.label_width - 2 * PAD)
            leaf.layers.append((size.side + PAD, top, names))
        strokes = tuple((((0.0, -y),), ((width, -y),)) for y, width in self.rules)
        shapes = (Shape(strokes, width=0.3, grey=0.6),) if strokes else ()
        leaf.pictures.append((size.side, top, Picture(0, 0, tuple(self.boxes), shapes, shape_scale=1)))
        leaf.layers += [(size.side + x, top + y, layer) for x, y, layer in self.layers]
        leaf.pictures += [(size.side + x, top + y, picture) for x, y, picture in self.pictures]


@dataclass(frozen=True)
class Row:
    height: float
    draw: Callable[[Canvas, float], None]  # given the row's top; called only once its page is being written
    paper: Paper | None = None  # whose it is
    leads: bool = False  # it stays on one page with the next


@dataclass(frozen=True, eq=False)
class Section:
    name: str  # of its bookmark
    heading: Layer  # with an anchor "end" at its foot
    label_width: float
    rows: Sequence[Row]


def laid_out(page: str, size: PageSize, **context: object) -> Layer:
    return layers_of(page, size.text_width, size.height, **context)[0]


def layers_of(page: str, across: float, down: float, **context: object) -> list[Layer]:
    html = environment().get_template(page).render(**context)
    return lay_out(html, PageSize(across, down, 0, 0, 0), ["grader.css"])


def are_lettered(papers: Sequence[Paper]) -> bool:
    return all(len(paper.version) <= 3 and not paper.student_id for paper in papers)


def label_lines(paper: Paper) -> list[str]:
    """One or two lines: any name, and the version if that differs."""
    lines = filter(None, (paper.student_name, paper.version))
    return list(dict.fromkeys(lines))
