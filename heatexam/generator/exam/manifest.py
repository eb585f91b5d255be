"""`manifest.json`: what every issued paper said. Every later release must open every format version."""

import json
from pathlib import Path
from typing import Literal

from pydantic import BaseModel, Field, ValidationError

from heatexam.errors import HeatexamError
from heatexam.files.text import read_text
from heatexam.generator.exam.blueprint import Recipient
from heatexam.generator.exam.migration import migrated
from heatexam.generator.exam.settings import Exam
from heatexam.generator.exam.versions import Variant
from heatexam.generator.problem.terms import Scheme
from heatexam.generator.worksheet.pins import reads_as
from heatexam.generator.worksheet.template import is_path
from heatexam.notation.numbers import plain_number
from heatexam.paper import Answer, Heading, Paper, Part, Problem, Value

FORMAT_VERSION = 2
FILE_NAME = "manifest.json"
System = Literal["canvas", "blackboard", "brightspace", "moodle", "gradescope", "plain"]


class GivenRecord(BaseModel):
    value: float | str  # a number in SI units, or a choice
    unit: str
    printed: str  # as the paper has it; the problem is rebuilt by pinning this

    @property
    def is_in_doubt(self) -> bool:
        """Whether what is printed no longer reads as the value that the key was worked with."""
        return not isinstance(self.value, str) and not reads_as(self.printed, self.value, self.unit)

    @property
    def pin(self) -> str:
        """What gives the issued value."""
        if isinstance(self.value, str) or not self.is_in_doubt:
            return self.printed
        return f"{plain_number(self.value)} {self.unit}".strip()


class RangeRecord(BaseModel):
    low: float
    high: float
    unit: str  # the one printed on the paper


class OptionRecord(BaseModel):
    name: str
    text: str
    is_right: bool
    why: str
    slip: str


class AnswerRecord(BaseModel):
    value: float | str  # a number in SI units, or a choice
    unit: str
    points: float | None = None  # null in a paper that was issued under format 1, like the next
    accepted: RangeRecord | None = None  # of a number
    options: list[str] = []  # of a choice, in their printed order
    lettered: list[OptionRecord] = []  # of a multiple choice: what A, B, C... stand for


class PartRecord(BaseModel):
    letter: str  # as printed
    prompt: str
    points: float
    answers: list[str]  # their names
    derivations: dict[str, float] = {}  # the points of those answers that a person marks, which have no value


class ProblemRecord(BaseModel):
    template: str  # as the exam file names it
    givens: dict[str, GivenRecord]
    answers: dict[str, AnswerRecord]
    title: str | None = None  # null in a paper that was issued under format 1
    statement: str
    parts: list[PartRecord]

    @property
    def variant(self) -> Variant:
        lettering = {name: [option.name for option in answer.lettered] for name, answer in self.answers.items()}
        return Variant(self.template, {name: given.pin for name, given in self.givens.items()}, lettering)

    @property
    def scheme(self) -> Scheme:
        points = {name: answer.points for name, answer in self.answers.items() if answer.points is not None}
        for part in self.parts:
            points |= part.derivations
        return Scheme(
            parts=tuple(part.points for part in self.parts),
            answers=tuple(tuple(part.answers) for part in self.parts),
            answer_points=points,
        )


class PaperRecord(BaseModel):
    version: str
    student_id: str
    name: str
    make_up_for: str = ""  # the version that this one stands in for
    listed: bool = True  # false once the roster, or the count of versions, leaves it out
    large_print: bool = False
    order: list[int] = []  # the problems' numbers in the exam file, as this paper prints them; empty if not shuffled
    problems: list[ProblemRecord]  # in the exam file's order

    @property
    def recipient(self) -> Recipient:
        order = tuple(number - 1 for number in self.order)
        return Recipient(self.version, self.student_id, self.name, self.large_print, order)

    @property
    def variants(self) -> list[Variant]:
        return [problem.variant for problem in self.problems]


class RosterRecord(BaseModel):
    """As much of the roster as its system needs to import marks."""

    system: System = "plain"
    separator: str = Field(default=",", min_length=1, max_length=1)
    decimal_mark: str = "."
    columns: list[str]  # the titles of those that identify a student
    students: dict[str, list[str]]  # by `PaperRecord.student_id`, the cells under `columns`


class Manifest(BaseModel):
    format_version: int = FORMAT_VERSION
    written_by: str
    exam: Exam
    heading: Heading  # what every paper prints besides its problems, the formula sheet included
    points: list[float | None]  # of each problem; null keeps the template's own
    templates: dict[str, str]  # each file of the instructor's own, template or picture, to its copy in the folder
    pages: list[int]  # of the cover, of each problem, and any that short problems share; not of large print
    files: dict[str, str]  # each file that the build wrote, to its SHA-256
    papers: list[PaperRecord]
    roster: RosterRecord | None = None  # null for lettered versions, and under format 1

    def schemes(self) -> dict[tuple[int, str], Scheme]:
        """The points as issued, by problem index and template."""
        firsts: dict[tuple[int, str], ProblemRecord] = {}
        for paper in self.papers:
            for index, record in enumerate(paper.problems):
                firsts.setdefault((index, record.template), record)
        return {key: record.scheme for key, record in firsts.items()}

    def to_bytes(self) -> bytes:
        return self.model_dump_json(indent=1).encode() + b"\n"


def problem_records(paper: Paper, variants: list[Variant]) -> list[ProblemRecord]:
    return [_record(problem, variant.template) for problem, variant in zip(paper.problems, variants, strict=True)]


def _record(problem: Problem, template: str) -> ProblemRecord:
    answers = {answer.name: answer for answer in problem.answers}
    return ProblemRecord(
        template=template,
        givens={g.name: GivenRecord(value=g.value, unit=g.unit, printed=g.printed) for g in problem.givens},
        answers={result.name: _answer_record(result, answers[result.name]) for result in problem.results},
        title=problem.title,
        statement=problem.statement,
        parts=[_part_record(part) for part in problem.parts],
    )


def _answer_record(result: Value, answer: Answer) -> AnswerRecord:
    accepted = None
    if answer.low is not None and answer.high is not None:
        accepted = RangeRecord(low=answer.low, high=answer.high, unit=answer.unit)
    return AnswerRecord(
        value=result.value,
        unit=result.unit,
        points=answer.points,
        accepted=accepted,
        options=list(answer.options),
        lettered=[OptionRecord.model_validate(option, from_attributes=True) for option in answer.lettered],
    )


def _part_record(part: Part) -> PartRecord:
    return PartRecord(
        letter=part.letter,
        prompt=part.prompt,
        points=part.points,
        answers=[answer.name for answer in part.answers],
        derivations={answer.name: answer.points for answer in part.answers if answer.kind == "derivation"},
    )


def read_manifest(folder: Path) -> Manifest:
    path = folder / FILE_NAME
    if not path.exists():
        raise HeatexamError(f"{folder} has no {FILE_NAME}. Name the folder that 'heatexam build' wrote.")
    try:
        data = json.loads(read_text(path, limit_bytes=2_000_000_000))
        version = data["format_version"]
        if version > FORMAT_VERSION:
            raise HeatexamError(f"{path} has format version {version}, from a later heatexam. Upgrade to open it.")
        manifest = Manifest.model_validate(migrated(data))
    except (ValueError, KeyError, TypeError, RecursionError) as error:
        first = error.errors()[0] if isinstance(error, ValidationError) else None
        cause = f"{'.'.join(map(str, first['loc']))}: {first['msg']}" if first else repr(error)
        raise _damaged(path, cause) from None
    for name in (*manifest.files, *manifest.templates.values()):
        if Path(name).anchor or ".." in Path(name).parts:
            raise _damaged(path, f"'{name}' is outside the folder")
    counts = {len(manifest.exam.problem), len(manifest.points), *(len(paper.problems) for paper in manifest.papers)}
    if len(counts) > 1:
        raise _damaged(path, "its papers do not have the exam's number of problems")
    numbers = list(range(1, len(manifest.exam.problem) + 1))
    if any(paper.order and sorted(paper.order) != numbers for paper in manifest.papers):
        raise _damaged(path, "a paper's order does not have each problem once")
    roster = manifest.roster
    if roster and any(len(cells) != len(roster.columns) for cells in roster.students.values()):
        raise _damaged(path, "a student's cells do not fit the roster's columns")
    _require_own_templates(manifest, path)
    return manifest


def _require_own_templates(manifest: Manifest, path: Path) -> None:
    """A paper may name only a template of its exam, and a file only by way of its copy in the folder."""
    for question in manifest.exam.questions.values():
        if question.figure and question.figure not in manifest.templates:
            raise _damaged(path, f"'{question.figure}' is outside the folder")
    for index, entry in enumerate(manifest.exam.problem):
        for reference in entry.template:
            if is_path(reference) and reference not in manifest.templates:
                raise _damaged(path, f"'{reference}' is outside the folder, and is not run")
        for paper in manifest.papers:
            if (reference := paper.problems[index].template) not in entry.template:
                raise _damaged(path, f"'{reference}' is outside the folder's exam, and is not run")


def _damaged(path: Path, cause: str) -> HeatexamError:
    return HeatexamError(f"{path} is damaged, or is not heatexam's ({cause}). Restore it, or use another folder.")
