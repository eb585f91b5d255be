"""A finished paper as frozen data: all that any output needs, and no physics.

Fields called *prose* may hold `$...$` mathematics, emphasis and bold, as `notation/prose.py` says; a statement or
prompt may also hold `$$...$$` and blank lines.
Headings and students' names are plain text, whatever they contain.
"""

import base64
from collections.abc import Callable
from dataclasses import dataclass, replace
from typing import Literal

Point = tuple[float, float]  # millimetres, y upwards


@dataclass(frozen=True, slots=True)
class Shape:
    """Each stroke is a start point, then 1 point for a straight segment or 3 for a Bézier curve."""

    strokes: tuple[tuple[tuple[Point, ...], ...], ...]
    closed: bool = False
    width: float = 0.35  # 0 draws no outline
    dash: tuple[float, ...] = ()  # lengths of dash and gap in turn; empty for a solid line
    fill: float | None = None  # 0 is black, 1 white
    grey: float = 0  # of the outline, on the same scale


@dataclass(frozen=True, slots=True)
class Label:
    at: Point
    text: str  # prose; may have several lines
    align: Point  # which point of the label lies at `at`: (0, 0) is bottom left, (1, 1) top right


@dataclass(frozen=True, slots=True)
class Image:
    data: bytes
    media_type: Literal["image/svg+xml", "image/png", "image/jpeg"]

    @property
    def data_url(self) -> str:
        return f"data:{self.media_type};base64,{base64.b64encode(self.data).decode()}"


@dataclass(frozen=True, slots=True)
class Figure:
    description: str  # prose, for those who cannot see it
    shapes: tuple[Shape, ...] = ()
    labels: tuple[Label, ...] = ()
    image: Image | None = None  # an author's own file, in place of shapes and labels


@dataclass(frozen=True, slots=True)
class Excerpt:
    """Rows of a table, as printed."""

    title: str  # prose
    headings: tuple[str, ...]  # prose
    rows: tuple[tuple[str, ...], ...]


@dataclass(frozen=True, slots=True)
class Equation:
    """TeX sides with relations between them; a line may break before any relation."""

    sides: tuple[str, ...]
    relations: tuple[str, ...] = ()  # all "=" where empty
    substitution: int | None = None  # which side has the numbers put in; the next one is its result

    @property
    def joints(self) -> tuple[str, ...]:
        return self.relations or ("=",) * (len(self.sides) - 1)

    @property
    def tex(self) -> str:
        first, *others = self.sides
        return first + "".join(f" {joint} {side}" for joint, side in zip(self.joints, others, strict=True))


@dataclass(frozen=True, slots=True)
class Slip:
    """The wrong number that a named error gives, in the answer's unit. It lies outside the accepted range."""

    text: str  # prose that completes "they ..."
    value: float
    low: float  # `low` to `high` is the range in which a response counts as this slip
    high: float
    shown: str  # TeX, with the unit
    points: float = 0  # what this answer earns on a script that makes just this slip
    step: str = ""  # prose that names where it is made: "the step for $L$"
    cost: float = 0  # that step's points, which a script loses once
    owner: str = ""  # the name of the answer whose points include that step's
    is_guessable: bool = False  # the value is a given, 0 or 1, which by itself earns nothing


@dataclass(frozen=True, slots=True)
class Option:
    """One option of a multiple choice, as this paper letters it."""

    letter: str
    name: str  # the same on every paper, whatever its letter
    text: str  # prose; empty where a figure says it all
    is_right: bool
    why: str = ""  # prose for the key: why it is wrong
    slip: str = ""  # for a wrong number, the `Slip.text` of the error that gives it
    figure: Figure | None = None

    @property
    def words(self) -> str:
        """Prose, for where a figure cannot be shown."""
        return self.text or (self.figure.description if self.figure else "")


@dataclass(frozen=True, slots=True)
class Answer:
    name: str
    kind: Literal["number", "choice", "derivation"]
    label: str  # prose: `$T_s$`, `Lumped?`
    points: float
    shown: str  # prose: the number and unit, the choice, or the formula
    value: float | str = ""  # a number in `unit`, or the choice
    unit: str = ""  # as typed: `W/(m^2*K)`, `degC`
    unit_tex: str = ""
    low: float | None = None  # `low` to `high` is a number's accepted range, in `unit`
    high: float | None = None
    accepted: str = ""  # prose: "0.255 to 0.266"
    is_temperature: bool = False  # as against a temperature difference
    options: tuple[str, ...] = ()  # of a choice
    slips: tuple[Slip, ...] = ()
    lettered: tuple[Option, ...] = ()  # of a multiple choice, whose `options` are the letters and `value` is "A, C"
    takes_several: bool = False  # the student chooses all that apply, however many that is
    goes_with: str = ""  # of a check that the method is valid, the name of the answer that it supports

    def accepts(self, value: float | str) -> bool:
        """Whether that is the right choice, or a number in the accepted range."""
        if isinstance(value, str) or self.low is None or self.high is None:
            return value == self.value
        return self.low <= value <= self.high


@dataclass(frozen=True, slots=True)
class Found:
    """A value on the way to an answer, as the key prints it. All three are TeX."""

    symbol: str
    number: str
    unit: str


@dataclass(frozen=True, slots=True)
class Step:
    why: str  # prose
    equations: tuple[Equation, ...] = ()
    points: float = 0  # its own; an answer's also count those of the steps that lead to it
    answer: Answer | None = None  # the last side of the last equation
    is_check: bool = False  # it shows that the method is valid
    plot: Figure | None = None
    owner: str = ""  # the name of the answer whose points include this step's
    found: tuple[Found, ...] = ()  # what it works out or reads from a table, if it carries points


@dataclass(frozen=True, slots=True)
class Part:
    letter: str  # as printed on this paper
    prompt: str  # prose
    points: float
    bonus: bool  # its points are on top of the problem's
    steps: tuple[Step, ...]  # with any that were borrowed from parts not asked
    minutes: float = 0  # an estimate of a student's time; the first part's includes reading the statement

    @property
    def answers(self) -> tuple[Answer, ...]:
        """In the key's order, but with any check last."""
        answers = (step.answer for step in self.steps if step.answer)
        return tuple(sorted(answers, key=lambda answer: bool(answer.goes_with)))

    def with_check_merged(self) -> "Part":
        """For where a check cannot be marked apart: its points go to the answer that it supports."""
        check = next((answer for answer in self.answers if answer.goes_with), None)
        if check is None:
            return self
        steps = []
        for step in self.steps:
            answer = None if step.answer is check else step.answer
            if answer and answer.name == check.goes_with:
                slips = [
                    slip if slip.is_guessable else replace(slip, points=slip.points + check.points)
                    for slip in answer.slips
                ]
                answer = replace(answer, points=round(answer.points + check.points, 6), slips=tuple(slips))
            steps.append(replace(step, answer=answer))
        return replace(self, steps=tuple(steps))


@dataclass(frozen=True, slots=True)
class Value:
    """A given or an answer in SI units, temperatures in kelvin."""

    name: str
    value: float | str
    unit: str
    printed: str = ""  # a given as the paper has it, such as `125 mm`; pinning this gives the same problem


@dataclass(frozen=True, slots=True)
class Problem:
    template: str  # its id
    title: str
    statement: str  # prose; it ends with any givens that nothing else mentions
    figure: Figure | None
    tables: tuple[Excerpt, ...]
    assumptions: tuple[str, ...]  # prose
    parts: tuple[Part, ...]
    givens: tuple[Value, ...]
    results: tuple[Value, ...]  # the numbers and choices that this paper asks for

    @property
    def points(self) -> float:
        return round(sum(part.points for part in self.parts if not part.bonus), 6)

    @property
    def minutes(self) -> float:
        return sum(part.minutes for part in self.parts if not part.bonus)

    @property
    def is_undivided(self) -> bool:
        """Its statement is the whole question, so its one part is printed with no letter."""
        return len(self.parts) == 1 and not self.parts[0].prompt

    @property
    def bonus_points(self) -> float:
        return round(sum(part.points for part in self.parts if part.bonus), 6)

    @property
    def answers(self) -> tuple[Answer, ...]:
        return tuple(answer for part in self.parts for answer in part.answers)

    @property
    def filled_figure(self) -> Figure | None:
        """Where the student draws on the figure, the key's copy of it with the answer drawn in."""
        if self.figure is None or not self.figure.shapes:
            return None
        plots = (step.plot for part in self.parts for step in part.steps if step.plot)
        blank = self.figure
        for plot in plots:
            has_shapes = all(shape in plot.shapes for shape in blank.shapes)
            if has_shapes and all(label in plot.labels for label in blank.labels):
                return plot
        return None

    def with_answers(self, change: Callable[[Answer], Answer]) -> "Problem":
        parts = []
        for part in self.parts:
            steps = (replace(step, answer=change(step.answer)) if step.answer else step for step in part.steps)
            parts.append(replace(part, steps=tuple(steps)))
        return replace(self, parts=tuple(parts))


@dataclass(frozen=True, slots=True)
class SheetSection:
    """One topic of a formula sheet."""

    title: str
    text: str  # prose, with paragraphs and displays
    tables: tuple[Excerpt, ...] = ()


@dataclass(frozen=True, slots=True)
class Heading:
    """What all papers of an exam share."""

    title: str
    institution: str = ""
    course: str = ""
    date: str = ""
    duration: str = ""
    instructions: tuple[str, ...] = ()  # prose
    honour: str = ""  # prose: a pledge for the student to sign
    paper: Literal["a4", "letter"] = "a4"
    layout: Literal["spaced", "compact"] = "spaced"  # compact runs the questions on, with no cover or room to work
    language: Literal["en-GB", "en-US"] = "en-GB"
    logo: Image | None = None
    formula_sheet: tuple[SheetSection, ...] = ()  # printed after the last problem


@dataclass(frozen=True, slots=True)
class Paper:
    heading: Heading
    version: str
    problems: tuple[Problem, ...]  # in the exam file's order, by which marking tables number them
    student_id: str = ""
    student_name: str = ""
    space: tuple[float, ...] = ()  # room to work in each problem; 1 is the usual amount
    order: tuple[int, ...] = ()  # the problems' indices as this paper prints them; empty where they are not shuffled
    large_print: bool = False

    @property
    def printed_order(self) -> tuple[int, ...]:
        return self.order or tuple(range(len(self.problems)))

    def printed_number(self, index: int) -> int:
        """The number that this paper gives the problem with this index."""
        return self.printed_order.index(index) + 1
