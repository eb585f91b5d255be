"""The exam file: its keys, and what each may be."""

import datetime
import math
import re
from collections.abc import Callable
from pathlib import Path
from typing import Annotated, Any, Literal, TypeVar

from pydantic import AfterValidator, BaseModel, BeforeValidator, ConfigDict, Field, ValidationError, ValidationInfo

from heatexam import limits
from heatexam.errors import HeatexamError, excerpt, suggest
from heatexam.generator.exam.read_file import read_toml
from heatexam.generator.exam.settings import question_values
from heatexam.generator.exam.settings.messages import explain
from heatexam.generator.problem.own_text import own_prose
from heatexam.generator.problem.terms import Formulas
from heatexam.generator.worksheet.pins import Pin, PinnedRange, texts_of
from heatexam.notation.numbers import plain_number
from heatexam.notation.spelling import Spelling, spelled
from heatexam.paper import Heading

_MONTHS = "January February March April May June July August September October November December"
_INSTRUCTIONS = [
    "Show your working. A correct number with no working earns little credit.",
    "State your assumptions, interpolate in tables, and carry at least three significant figures.",
    "Write each final answer in the space provided, in the unit shown.",
]
_CHOICE_INSTRUCTIONS = ("Mark each answer in the box beside it.",)
_HONOUR = "I have neither given nor received unauthorised help on this exam."
_YES = {"yes", "y", "true", "on", "1", "default", "standard", "ja", "oui", "si", "sí", "sim", "да"}
_NO = {"no", "n", "false", "off", "0", "none", "null", "nil", "n/a", "-", "nein", "non", "não", "nee", "нет", ""}
_LEAST_TOLERANCE, _MOST_TOLERANCE = 0.001, 0.5
_LEAST_POINTS, _MOST_POINTS = 0.1, 10_000
_Model = TypeVar("_Model", bound=BaseModel)
_FROM_FILE = {"from_file": True}  # the context in which an exam file is validated, and a manifest is not


def in_file_only(check: Callable[[Any], object]) -> AfterValidator:
    """A check that a stored exam is spared, since what was issued must open whatever is refused later."""

    def validate(value: Any, info: ValidationInfo) -> Any:
        if info.context == _FROM_FILE:
            try:
                check(value)
            except HeatexamError as error:
                raise ValueError(str(error)) from None
        return value

    return AfterValidator(validate)


def _short_name(name: str) -> None:
    limits.require_short("the text", name)


def _short_pins(givens: dict[str, Any]) -> None:
    limits.require_few("pins", len(givens))
    for name, pin in givens.items():
        for text in (name, *(pin.values() if isinstance(pin, dict) else texts_of(as_pin(pin)))):
            _short_name(text)


def _short_together(lines: list[str]) -> None:
    limits.require_short("the text", "".join(lines), limits.MAX_TEXT_LENGTH)


def _listed(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


def _lines(value: Any) -> Any:
    return [line.strip() for line in value.splitlines() if line.strip()] if isinstance(value, str) else value


def _whole_number_as_text(value: Any) -> Any:
    return str(value) if type(value) is int else value


def _date(value: Any) -> Any:
    if not isinstance(value, datetime.date):
        return value
    day = f"{value.day} {_MONTHS.split()[value.month - 1]} {value.year}"
    return f"{day}, {value:%H:%M}" if isinstance(value, datetime.datetime) else day


def _minutes(value: Any) -> Any:
    return f"{value} minutes" if type(value) is int else value


def _honour(value: Any, info: ValidationInfo) -> Any:
    """A "yes" or "no" in quotes is an answer, not a pledge to sign."""
    if isinstance(value, str) and info.context == _FROM_FILE:
        word = value.strip(" .!").casefold()
        if word in _YES | _NO:
            value = word in _YES
    return (_HONOUR if value else "") if isinstance(value, bool) else value


def _lower(value: Any) -> Any:
    return value.lower() if isinstance(value, str) else value


def _share(value: Any) -> Any:
    """A percentage, as "3%", or a share, as 0.03."""
    percentage = (
        re.fullmatch(r"\s*(?:±|\+/-)?\s*(\d*[.,]?\d+)\s*(?:%|per ?cent)\s*", value) if isinstance(value, str) else None
    )
    share = round(float(percentage[1].replace(",", ".")) / 100, 10) if percentage else value
    if type(share) not in (int, float) or not _LEAST_TOLERANCE <= share <= _MOST_TOLERANCE:
        raise ValueError(f'write a percentage from {_LEAST_TOLERANCE:.1%} to {_MOST_TOLERANCE:.0%}, such as "3%"')
    return float(share)


def _points(value: Any) -> Any:
    for points in value.values() if isinstance(value, dict) else [value]:
        if type(points) not in (int, float) or not _LEAST_POINTS <= points <= _MOST_POINTS:
            raise ValueError(
                f"write a number from {_LEAST_POINTS} to {_MOST_POINTS:,}, without quotes, "
                "or one for each part, as in { a = 3, b = 4 }"
            )
    return value


def _versions(value: Any) -> Any:
    return list(map(_whole_number_as_text, value if isinstance(value, list) else [value]))


def _only_stored(_: Any) -> None:
    raise HeatexamError('type each question under its own [[problem]], or name a file with template = "set.toml"')


def _one_value(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    if type(value) in (int, float) and math.isfinite(value):
        return plain_number(value)
    if not isinstance(value, str):
        raise ValueError(
            'write a value such as "125 mm", a list of them, or { from = "...", to = "...", step = "..." }'
        )
    return value


def normal_pin(value: Any) -> str | list[str] | dict[str, str]:
    """A pin as an exam file has it, with every number as text."""
    if isinstance(value, dict):
        for key in value:
            if key not in ("from", "to", "step"):
                raise ValueError(f"a range has no key '{excerpt(key)}'. {suggest(key, ('from', 'to', 'step'))}")
        if not {"from", "to"} <= value.keys():
            raise ValueError("a range needs both 'from' and 'to'")
        return {key: _one_value(end) for key, end in value.items()}
    if isinstance(value, list | tuple) and value:
        return [_one_value(option) for option in value]
    return _one_value(value)


def as_pin(value: str | list[str] | dict[str, str]) -> Pin:
    if isinstance(value, dict):
        return PinnedRange(value["from"], value["to"], value.get("step"))
    return tuple(value) if isinstance(value, list) else value


Line = Annotated[str, Field(max_length=limits.MAX_HEADING_LENGTH)]
Name = Annotated[str, in_file_only(_short_name)]
OwnText = Annotated[str, in_file_only(own_prose)]  # it may hold mathematics
_PinValue = Annotated[str | list[str] | dict[str, str], BeforeValidator(normal_pin)]
Space = Annotated[float, Field(ge=0, le=5)]
_Names = Annotated[list[Name], BeforeValidator(_listed), Field(min_length=1)]
Tolerance = Annotated[float, BeforeValidator(_share)]
_Formulas = Annotated[Formulas, BeforeValidator(_lower)]
_STRICT = ConfigDict(extra="forbid", strict=True, frozen=True)


_Words = Annotated[str, AfterValidator(question_values.not_blank)]  # read once the givens are known


class TypedStep(BaseModel):
    """One `[[problem.step]]`."""

    model_config = _STRICT
    formula: Name
    unit: Name = ""  # in which the result is shown
    why: str = ""
    ask: bool | None = None  # None asks for the last step alone
    slips: dict[_Words, Name] = {}  # what a student did, and the formula that they then have
    points: Annotated[float, Field(gt=0, le=_MOST_POINTS, multiple_of=0.5)] | None = None
    tolerance: Tolerance | None = None


QUESTION_KEYS = (
    *("question", "right", "wrong", "solution", "step"),
    *("differences", "temperatures", "figure", "figure_description"),
)


class Entry(BaseModel):
    """One `[[problem]]`."""

    model_config = _STRICT
    template: Annotated[
        list[Name], BeforeValidator(_listed)
    ] = []  # each paper picks one. Once the exam is expanded, every entry has some
    concepts: _Names | None = None  # topics or ids of concept questions
    count: Annotated[int, Field(ge=1, le=limits.MAX_PROBLEMS)] | None = None  # how many of those, or of a set
    answers: Annotated[Literal["numbers", "choices"], BeforeValidator(_lower)] = "numbers"
    points: Annotated[float | dict[str, float], BeforeValidator(_points)] | None = None  # or by part
    parts: _Names | None = None
    find: Name | None = None  # the given that a reversed problem asks for
    space: Space | None = None
    givens: Annotated[dict[str, _PinValue], in_file_only(_short_pins)] = {}
    formulas: _Formulas | None = None  # None takes the exam's, like `space` and `tolerance`
    tolerance: Tolerance | None = None
    title: Line | None = None  # None keeps the template's; "" prints none
    statement: Annotated[OwnText, Field(min_length=1)] | None = None
    prompts: dict[Name, Annotated[OwnText, Field(min_length=1)]] = {}
    # A typed question, in place of a template.
    question: _Words | None = None
    right: Annotated[bool | str | list[str], BeforeValidator(question_values.right_options)] | None = None
    wrong: Annotated[
        list[str] | dict[str, str], BeforeValidator(question_values.wrong_options)
    ] = []  # a table also says why
    solution: _Words | None = None
    step: Annotated[list[TypedStep], Field(max_length=limits.MAX_STEPS)] = []
    differences: Annotated[list[Name], BeforeValidator(_listed)] = []  # givens and steps for which 10 °C is 10 K
    temperatures: Annotated[list[Name], BeforeValidator(_listed)] = []  # and those for which it is 283.15 K
    figure: Annotated[Name, AfterValidator(question_values.picture_name)] | None = None  # a path from the file's folder
    figure_description: OwnText | None = None


class _QuestionSet(BaseModel):
    model_config = _STRICT
    title: Line = ""  # for those who read the file
    problem: Annotated[list[Entry], Field(min_length=1, max_length=limits.MAX_ENTRIES)]


class Exam(BaseModel):
    model_config = _STRICT
    title: Annotated[Line, Field(min_length=1)]
    seed: Annotated[str, Field(min_length=1), BeforeValidator(_whole_number_as_text), in_file_only(_short_name)]
    institution: Line = ""
    course: Line = ""
    date: Annotated[Line, BeforeValidator(_date)] = ""
    duration: Annotated[Line, BeforeValidator(_minutes)] = ""
    instructions: Annotated[
        list[OwnText], BeforeValidator(_lines), Field(max_length=limits.MAX_INSTRUCTIONS), in_file_only(_short_together)
    ] = _INSTRUCTIONS
    honour_statement: Annotated[
        str, Field(max_length=limits.MAX_HONOUR_LENGTH), BeforeValidator(_honour), in_file_only(own_prose)
    ] = ""
    versions: Annotated[int, Field(ge=1, le=limits.MAX_PAPERS)] = 1
    paper: Annotated[Literal["a4", "letter"], BeforeValidator(_lower)] = "a4"
    space: Space = 1
    decoys: bool = False
    formulas: _Formulas = "inline"
    layout: Annotated[Literal["spaced", "compact"], BeforeValidator(_lower)] = "spaced"
    spelling: Annotated[Spelling, BeforeValidator(_lower)] = "uk"
    tolerance: Tolerance | None = None  # None keeps each answer's own
    shuffle: bool = False
    logo: Name = ""  # a path from the exam file's folder
    large_print: Annotated[list[Name], BeforeValidator(_versions)] = []  # versions or student IDs
    problem: Annotated[list[Entry], Field(min_length=1, max_length=limits.MAX_PROBLEMS)]
    # Once the exam is expanded: its typed questions, by the names that its entries have as templates.
    questions: Annotated[dict[str, Entry], in_file_only(_only_stored)] = {}

    @property
    def heading(self) -> Heading:
        return Heading(
            title=self.title,
            institution=self.institution,
            course=self.course,
            date=self.date,
            duration=self.duration,
            instructions=tuple(map(self._prose, self.instructions)),
            honour=self._prose(self.honour_statement),
            paper=self.paper,
            layout=self.layout,
            language="en-US" if self.spelling == "us" else "en-GB",
        )

    @property
    def choice_instructions(self) -> tuple[str, ...]:
        """For a paper that has only choices, where the standard ones would ask for working."""
        return _CHOICE_INSTRUCTIONS if self.instructions == _INSTRUCTIONS else self.heading.instructions

    def _prose(self, text: str) -> str:
        """Only the standard sentences are respelled."""
        return own_prose(spelled(text, self.spelling) if text in (*_INSTRUCTIONS, _HONOUR) else text)


def read_exam(path: Path, notes: list[str], data: bytes | None = None) -> Exam:
    """`notes` gets a sentence if the file's encoding had to be guessed. `data` stands in for the file's content."""
    return _validated(Exam, read_toml(path, notes, data), path)


def read_questions(path: Path, notes: list[str]) -> list[Entry]:
    """The entries of a file that holds only `[[problem]]` tables."""
    tables = read_toml(path, notes)
    for key in tables:
        if key in Exam.model_fields and key not in _QuestionSet.model_fields:
            raise HeatexamError(f"{path}: '{key}' belongs to an exam. A set holds only [[problem]] tables.")
    return _validated(_QuestionSet, tables, path).problem


def _validated(model: type[_Model], tables: dict[str, Any], path: Path) -> _Model:
    try:
        return model.model_validate(tables, context=_FROM_FILE)
    except ValidationError as error:
        details = error.errors()[:10]
        causes = [explain(each, Exam.model_fields, Entry.model_fields, TypedStep.model_fields) for each in details]
        raise HeatexamError("\n".join(f"{path}: {cause}" for cause in causes)) from None
