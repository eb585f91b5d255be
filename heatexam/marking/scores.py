"""A class's marks as frozen data, and what they add up to."""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from statistics import fmean

from heatexam.errors import HeatexamError
from heatexam.files.table import Row
from heatexam.generator.worksheet.record import Working
from heatexam.marking.judge import Reason, Verdict, mark_problem
from heatexam.marking.policy import Policy
from heatexam.marking.read_cell import Response, read_response
from heatexam.marking.read_sheet import Columns, Query
from heatexam.marking.sheet_format import column_title
from heatexam.paper import Answer, Paper


@dataclass(frozen=True, slots=True)
class Mark:
    problem: int  # its number on the paper, from 1
    template: str
    part: str  # its letter
    bonus: bool
    answer: Answer
    typed: str  # the cell, as it stands in the response sheet
    verdict: Verdict

    @property
    def part_label(self) -> str:
        return f"{self.problem}{self.part}"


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
        return round(sum(mark.answer.points for mark in self.marks if not mark.bonus), 6) if self.marks else None

    @property
    def parts(self) -> dict[str, list[Mark]]:
        found: dict[str, list[Mark]] = {}
        for mark in self.marks:
            found.setdefault(mark.part_label, []).append(mark)
        return found


@dataclass(frozen=True)
class PartSummary:
    """`mean` is over the scripts on which the part is fully marked. `reasons` counts the part's answers."""

    part: str
    template: str
    scripts: int
    mean: float | None
    out_of: float
    reasons: Mapping[str, int]


def earned(marks: Iterable[Mark]) -> float | None:
    points = [mark.verdict.points for mark in marks]
    return None if None in points else round(sum(filter(None, points)), 6)


def mark_row(
    paper: Paper, workings: Sequence[Working], columns: Columns, row: Row, policy: Policy
) -> tuple[list[Mark], list[Query]]:
    marks: list[Mark] = []
    queries: list[Query] = []
    used: set[int] = set()  # the columns that this paper asks for
    for number, (problem, working) in enumerate(zip(paper.problems, workings, strict=True), 1):
        typed: dict[str, str] = {}
        responses: dict[str, Response | str] = {}
        for part in problem.parts:
            for answer in part.answers:
                title = column_title(number, part, answer)
                if answer.goes_with and not columns.has(title):
                    continue
                column, unit = columns.find(title, answer.unit)
                used.add(column)
                typed[answer.name] = row.cell(column)
                try:
                    text = columns.response(row, column)
                    responses[answer.name] = read_response(
                        text, answer, unit=unit, marks=columns.decimal_marks, is_workbook=columns.is_workbook
                    )
                except HeatexamError as error:
                    responses[answer.name] = str(error)
                    queries.append(columns.query(row, column, str(error)))
        for part, answer, verdict in mark_problem(problem, working, responses, policy):
            mark = Mark(
                problem=number,
                template=problem.template,
                part=part.letter,
                bonus=part.bonus,
                answer=answer,
                typed=typed.get(answer.name, ""),
                verdict=verdict,
            )
            marks.append(mark)
    unasked = f"Version {paper.version} does not ask for this. Check the version, or move or clear the cell."
    queries += [columns.query(row, column, unasked) for column in columns.filled(row) if column not in used]
    return marks, queries


def part_summaries(students: Sequence[StudentMarks]) -> Iterator[PartSummary]:
    """A problem that picks from a list has a line for each template's part."""
    by_part: dict[tuple[int, str, str], list[list[Mark]]] = {}
    for student in students:
        for label, marks in student.parts.items():
            by_part.setdefault((marks[0].problem, marks[0].template, label), []).append(marks)
    for (_, template, label), scripts in sorted(by_part.items(), key=lambda item: item[0][:2]):
        points = [total for total in map(earned, scripts) if total is not None]
        counts = Counter(mark.verdict.reason for marks in scripts for mark in marks)
        out_of = round(sum(mark.answer.points for mark in scripts[0]), 6)
        reasons = {reason.value: counts[reason] for reason in Reason}
        mean = fmean(points) if points else None
        yield PartSummary(label, template, scripts=len(scripts), mean=mean, out_of=out_of, reasons=reasons)


def commonest_slips(students: Sequence[StudentMarks]) -> list[tuple[tuple[int, str], int]]:
    """Each problem number and slip, with how many students made it, however many answers it spoiled."""
    counts: Counter[tuple[int, str]] = Counter()
    for student in students:
        made = [(mark.problem, slip.text) for mark in student.marks for slip in mark.verdict.slips]
        for slip in dict.fromkeys(made):
            counts[slip] += 1
    return counts.most_common()
