"""A problem's steps and slips: first what its papers share, and then a card for each paper."""

from collections.abc import Iterator, Sequence
from functools import partial

from heatexam.output.markup.handout import SLIP_RULE
from heatexam.output.markup.plain_text import titled
from heatexam.output.pdf.grader_sheet.cards import Card, card_of
from heatexam.output.pdf.grader_sheet.notes import Notes
from heatexam.output.pdf.grader_sheet.section import Canvas, Row, Section, are_lettered, laid_out
from heatexam.output.pdf.weasy import PageSize
from heatexam.paper import Paper

_LABEL_WIDTH, _VERSION_WIDTH = 96.0, 30.0  # points, with students' names or with letters


def working_sections(papers: Sequence[Paper], size: PageSize) -> Iterator[Section]:
    """One for each template of each problem, unless its final answers are all that there is to mark."""
    label_width = _VERSION_WIDTH if are_lettered(papers) else _LABEL_WIDTH
    for index in range(len(papers[0].problems)):
        by_template: dict[str, list[Paper]] = {}
        for paper in papers:
            by_template.setdefault(paper.problems[index].template, []).append(paper)
        for group in by_template.values():
            section = _section(group, index, label_width, size, is_picked=len(by_template) > 1)
            if section:
                yield section


def _section(
    papers: Sequence[Paper], index: int, label_width: float, size: PageSize, *, is_picked: bool
) -> Section | None:
    notes = Notes()
    width = size.text_width

    def card(paper: Paper) -> Card:
        return card_of(paper, index, notes)

    def draw(paper: Paper, canvas: Canvas, top: float) -> None:
        """A card is made again here, since a whole class's are too many to keep."""
        card(paper).draw(canvas, top, width)

    first = card(papers[0])
    cards = []
    has_values = False
    has_more_than_answers = False
    differs = is_picked
    for paper in papers:
        own = card(paper)
        cards.append(Row(own.height(label_width, width), partial(draw, paper), paper))
        has_values |= own.has_values
        has_more_than_answers |= own.has_more_than_answers
        differs |= own.lines != first.lines
    if not has_more_than_answers:
        return None
    if not has_values and not differs:
        cards = []
    name = titled(f"Problem {index + 1}", papers[0].problems[index].title)
    slip_rule = SLIP_RULE if notes.slips else ""
    heading = laid_out("grader/working.html", size, name=name, has_cards=bool(cards), slip_rule=slip_rule)
    return Section(f"{name}: steps and slips", heading, label_width, [*notes.rows(width), *cards])
