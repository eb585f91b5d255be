"""A class's marks as frozen data, and what they add up to."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean

from heatexam.errors import HeatexamError
from heatexam.files.table import Row
from heatexam.generator.worksheet.record import Working
from heatexam.marking.adjustments import Action, Adjustment, adjustments_by_answer, widened
from heatexam.marking.judge import Reason, Verdict, mark_problem
from heatexam.marking.policy import Policy
from heatexam.marking.read_cell import Response, read_response
from heatexam.marking.read_sheet import Columns, Query
from heatexam.marking.sheet_format import as_on_sheet, column_title, in_sheet_order
from heatexam.paper import Answer, Option, Paper, Part, Problem

_WAIVED = (Reason.DROPPED, Reason.GIVEN)


@dataclass(frozen=True, slots=True)
class Mark:
    problem: int  # its number on the paper, from 1
    template: str
    part: str  # its letter
    bonus: bool
    answer: Answer  # with its range as widened
    typed: str  # the cell, as it stands in the response sheet
    verdict: Verdict
    adjustments: tuple[Adjustment, ...] = ()  # those that cover this answer
    is_unread: bool = False  # `typed` could not be read, which in a dropped or given part raises no query
    value: float | str | None = None  # what `typed` was read as, like `Response.value`

    @property
    def options(self) -> tuple[Option, ...]:
        """Of a choice. Those that are ticked have no letters."""
        answer = self.answer
        return answer.lettered or tuple(Option("", text, text, text == answer.value) for text in answer.options)

    @property
    def chosen(self) -> tuple[Option, ...]:
        if self.answer.lettered:
            letters = str(self.value).split(", ")
            return tuple(option for option in self.options if option.letter in letters)
        return tuple(option for option in self.options if option.name == self.value)

    @property
    def part_label(self) -> str:
        return f"{self.problem}{self.part}"

    @property
    def is_dropped(self) -> bool:
        return self.verdict.reason is Reason.DROPPED

    @property
    def is_waived(self) -> bool:
        """Dropped or given, so that its points say nothing of the student."""
        return self.verdict.reason in _WAIVED

    @property
    def is_wrong(self) -> bool:
        return self.verdict.reason is Reason.WRONG

    @property
    def out_of(self) -> float:
        return 0 if self.is_dropped else self.answer.points


@dataclass(frozen=True)
class StudentMarks:
    student_id: str
    name: str
    version: str = ""
    marks: tuple[Mark, ...] = ()
    queries: tuple[Query, ...] = ()
    order: tuple[int, ...] = ()  # of their paper's problems, as in `Paper`

    @property
    def status(self) -> str:
        if self.queries:
            return "incomplete"
        return "marked" if self.marks else "absent"

    @property
    def total(self) -> float | None:
        """With bonus points. None unless the whole script is marked."""
        return earned(self.marks) if self.status == "marked" else None

    @property
    def out_of(self) -> float | None:
        return round(sum(mark.out_of for mark in self.marks if not mark.bonus), 6) if self.marks else None

    @property
    def adjustments(self) -> tuple[Adjustment, ...]:
        """Those that cover anything on their paper."""
        return tuple(dict.fromkeys(adjustment for mark in self.marks for adjustment in mark.adjustments))

    @property
    def adjustment_sentences(self) -> list[str]:
        """For the student, so with the problems numbered as their paper prints them."""
        return [adjustment.sentence(self.printed_number(adjustment.problem)) for adjustment in self.adjustments]

    def printed_number(self, problem: int) -> int:
        return self.order.index(problem - 1) + 1 if self.order else problem

    @property
    def parts(self) -> dict[str, list[Mark]]:
        found: dict[str, list[Mark]] = {}
        for mark in self.marks:
            found.setdefault(mark.part_label, []).append(mark)
        return found


@dataclass(frozen=True)
class PartSummary:
    """`mean` is over the scripts on which the part is fully marked. `reasons` counts the part's answers.

    A dropped part has no mean, and is out of 0.
    """

    part: str
    template: str
    scripts: int
    mean: float | None
    out_of: float
    reasons: Mapping[str, int]


@dataclass(frozen=True)
class MarkedProblem:
    marks: list[Mark]
    queries: list[Query]
    columns: dict[str, int]  # by answer name


def earned(marks: Iterable[Mark]) -> float | None:
    points = [mark.verdict.points for mark in marks]
    return None if None in points else round(sum(filter(None, points)), 6)


def mark_row(
    paper: Paper,
    workings: Sequence[Working],
    columns: Columns,
    row: Row,
    policy: Policy,
    adjustments: Sequence[Adjustment] = (),
) -> tuple[list[Mark], list[Query]]:
    marks: list[Mark] = []
    queries: list[Query] = []
    used: set[int] = set()  # the columns that this paper asks for
    for number, (problem, working) in enumerate(zip(paper.problems, workings, strict=True), 1):
        marked = mark_cells(number, problem, working, columns, row, policy, adjustments)
        marks += marked.marks
        queries += marked.queries
        used.update(marked.columns.values())
    unasked = f"Version {paper.version} does not ask for this. Check the version, or move or clear the cell."
    queries += [columns.query(row, column, unasked) for column in columns.filled(row) if column not in used]
    return marks, queries


def mark_cells(
    number: int,
    issued: Problem,
    issued_working: Working,
    columns: Columns,
    row: Row,
    policy: Policy,
    adjustments: Sequence[Adjustment] = (),
) -> MarkedProblem:
    """Those of one problem in a row."""
    marks: list[Mark] = []
    queries: list[Query] = []
    covering = adjustments_by_answer(adjustments, number, issued)
    problem, working = widened(as_on_sheet(issued, number, columns.has), issued_working, covering)
    found: dict[str, int] = {}  # each answer's column
    responses: dict[str, Response | str] = {}
    for part in problem.parts:
        for answer in in_sheet_order(part):
            column, unit = columns.find(column_title(number, part, answer), answer.unit)
            found[answer.name] = column
            try:
                responses[answer.name] = _read(columns.response(row, column), part, answer, unit, columns)
            except HeatexamError as error:
                responses[answer.name] = str(error)
                if not _waiver(answer, covering[answer.name]):
                    queries.append(columns.query(row, column, str(error)))
    for part, answer, verdict in mark_problem(problem, working, responses, policy):
        response = responses[answer.name]
        mark = Mark(
            problem=number,
            template=problem.template,
            part=part.letter,
            bonus=part.bonus,
            answer=answer,
            typed=row.cell(found[answer.name]),
            verdict=_waiver(answer, covering[answer.name]) or verdict,
            adjustments=covering[answer.name],
            is_unread=isinstance(response, str),
            value=None if isinstance(response, str) else response.value,
        )
        marks.append(mark)
    return MarkedProblem(marks, queries, found)


def _read(text: str, part: Part, answer: Answer, unit: str, columns: Columns) -> Response:
    if part.bonus and not text:  # most leave a bonus alone, so even its derivation waits for no points
        return Response()
    return read_response(text, answer, unit=unit, marks=columns.decimal_marks, is_workbook=columns.is_workbook)


def _waiver(answer: Answer, covering: Sequence[Adjustment]) -> Verdict | None:
    """The verdict on a dropped or given answer, whatever was written."""
    actions = {adjustment.action for adjustment in covering}
    if Action.DROP in actions:
        return Verdict(Reason.DROPPED, 0)
    return Verdict(Reason.GIVEN, answer.points) if Action.GIVE in actions else None


def part_summaries(students: Sequence[StudentMarks]) -> Iterator[PartSummary]:
    """A problem that picks from a list has a line for each template's part."""
    by_part: dict[tuple[int, str, str], list[list[Mark]]] = {}
    for student in students:
        for label, marks in student.parts.items():
            by_part.setdefault((marks[0].problem, marks[0].template, label), []).append(marks)
    found = {mark.verdict.reason for student in students for mark in student.marks}
    counted = [reason for reason in Reason if reason in found or reason not in _WAIVED]
    for (_, template, label), scripts in sorted(by_part.items(), key=lambda item: item[0][:2]):
        points = [total for total in map(earned, scripts) if total is not None]
        counts = Counter(mark.verdict.reason for marks in scripts for mark in marks)
        out_of = round(sum(mark.out_of for mark in scripts[0]), 6)
        reasons = {reason.value: counts[reason] for reason in counted}
        mean = fmean(points) if points and not scripts[0][0].is_dropped else None
        yield PartSummary(label, template, scripts=len(scripts), mean=mean, out_of=out_of, reasons=reasons)


def commonest_slips(students: Sequence[StudentMarks]) -> list[tuple[tuple[int, str], int]]:
    """Each problem number and slip, with how many students made it, however many answers it spoiled."""
    counts: Counter[tuple[int, str]] = Counter()
    for student in students:
        made = [(mark.problem, slip.text) for mark in student.marks for slip in mark.verdict.slips]
        for slip in dict.fromkeys(made):
            counts[slip] += 1
    return counts.most_common()
