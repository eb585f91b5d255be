"""The exam file: its keys, and messages for what is wrong in one."""

import datetime
import re
import tomllib
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, ValidationError

from heatexam.errors import HeatexamError, suggest
from heatexam.files.text import read_text
from heatexam.generator.worksheet.pins import Pin, PinnedRange
from heatexam.limits import MAX_PAPERS, MAX_PROBLEMS
from heatexam.notation.numbers import plain_number
from heatexam.paper import Heading

_MONTHS = "January February March April May June July August September October November December"
_INSTRUCTIONS = [
    "Show your working. A correct number with no working earns little credit.",
    "State your assumptions, interpolate in tables, and carry at least three significant figures.",
    "Write each final answer in the space provided, in the unit shown.",
]
_HONOUR = "I have neither given nor received unauthorised help on this exam."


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


def _honour(value: Any) -> Any:
    return (_HONOUR if value else "") if isinstance(value, bool) else value


def _lower(value: Any) -> Any:
    return value.lower() if isinstance(value, str) else value


def _one_value(value: Any) -> str:
    if type(value) in (int, float):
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
                raise ValueError(f"a range has no key '{key}'. {suggest(key, ('from', 'to', 'step'))}")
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


Line = Annotated[str, Field(max_length=300)]
Space = Annotated[float, Field(ge=0, le=5)]
_STRICT = ConfigDict(extra="forbid", strict=True, frozen=True)


class Entry(BaseModel):
    """One `[[problem]]`."""

    model_config = _STRICT
    template: Annotated[list[str], BeforeValidator(_listed), Field(min_length=1)]
    points: Annotated[float, Field(ge=0.1, le=10_000)] | None = None
    parts: Annotated[list[str], BeforeValidator(_listed), Field(min_length=1)] | None = None
    space: Space | None = None
    givens: dict[str, Annotated[str | list[str] | dict[str, str], BeforeValidator(normal_pin)]] = {}


class Exam(BaseModel):
    model_config = _STRICT
    title: Annotated[Line, Field(min_length=1)]
    seed: Annotated[str, BeforeValidator(_whole_number_as_text), Field(min_length=1)]
    institution: Line = ""
    course: Line = ""
    date: Annotated[Line, BeforeValidator(_date)] = ""
    duration: Annotated[Line, BeforeValidator(_minutes)] = ""
    instructions: Annotated[list[str], BeforeValidator(_lines), Field(max_length=100)] = _INSTRUCTIONS
    honour_statement: Annotated[str, BeforeValidator(_honour), Field(max_length=2000)] = ""
    versions: Annotated[int, Field(ge=1, le=MAX_PAPERS)] = 1
    paper: Annotated[Literal["a4", "letter"], BeforeValidator(_lower)] = "a4"
    space: Space = 1
    decoys: bool = False
    problem: Annotated[list[Entry], Field(min_length=1, max_length=MAX_PROBLEMS)]

    @property
    def heading(self) -> Heading:
        details = (self.institution, self.course, self.date, self.duration)
        return Heading(self.title, *details, tuple(self.instructions), self.honour_statement, self.paper)


def read_exam(path: Path, notes: list[str]) -> Exam:
    """`notes` gets a sentence if the file's encoding had to be guessed."""
    text = read_text(path, limit_bytes=1_000_000, on_guess=notes.append)
    try:
        return Exam.model_validate(tomllib.loads(text))
    except tomllib.TOMLDecodeError as error:
        raise HeatexamError(f"{path} is not valid TOML: {error}.{_toml_hint(text, error)}") from None
    except RecursionError:
        raise HeatexamError(f"{path} is nested too deeply to be an exam file.") from None
    except ValidationError as error:
        raise HeatexamError("\n".join(f"{path}: {_explain(detail)}" for detail in error.errors()[:10])) from None


def _toml_hint(text: str, error: Exception) -> str:
    number = re.search(r"line (\d+)", str(error))
    line = text.split("\n")[int(number[1]) - 1].strip() if number else ""
    advice = (
        " Use straight quotes." if re.search("[“”‘’]", line) else ' Text, and a number with a unit, go in "quotes".'
    )
    return f"\n  {line}\n{advice.strip()}" if line else ""


def _explain(detail: Any) -> str:
    path = detail["loc"]
    in_problem = len(path) > 1 and path[0] == "problem"
    where = f"problem {path[1] + 1}: " if in_problem else ""
    key = ".".join(str(part) for part in (path[2:] if in_problem else path))
    if detail["type"] == "extra_forbidden":
        if in_problem and key in Exam.model_fields:
            return f"{where}'{key}' belongs to the whole exam. Move it above the first [[problem]]."
        return f"{where}unknown key '{key}'. {suggest(key, (Entry if in_problem else Exam).model_fields)}"
    if key == "problem" and detail["type"] in ("missing", "list_type"):
        return 'there is no problem. Start each with [[problem]], then a line such as template = "lumped-part".'
    if detail["type"] == "missing":
        return f"{where}the key '{key}' is missing. Add a line such as {key} = \"...\"."
    cause = detail["msg"].removeprefix("Value error, ").replace("Input", "it").rstrip(".")
    return f"{where}{key} = {repr(detail['input'])[:60]} cannot be used: {cause[0].lower()}{cause[1:]}."
