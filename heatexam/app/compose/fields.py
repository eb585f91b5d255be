"""The kinds of field. Each shows one value of the exam file as text, and reads what was typed back into one.

Reading judges nothing: what is not understood is passed on as text, for the exam's reader to refuse in its own words.
A file may be invalid, so a value may be of any type. None stands for a key that is absent.
"""

import datetime
import json
import re
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any, ClassVar

from heatexam.errors import HeatexamError

_NUMBER = r"[-+−]?\d*[.,]?\d+(?:e[-+]?\d+)?"
_RANGE = re.compile(
    r"(?:from )?(?P<from>\W*\d.*?)(?: to | ?– ?)(?P<to>.+?)(?:,? (?:by|step|in steps of) (?P<step>.+))?"
)


@dataclass(frozen=True)
class Field:
    """A line of text."""

    key: str  # its place within the heading or the problem; one dot at most, as in "givens.h"
    label: str
    hint: str = ""
    placeholder: str = ""
    is_wide: bool = False
    control: ClassVar[str] = "line"  # the macro that draws it

    @property
    def place(self) -> tuple[str, ...]:
        return tuple(self.key.split(".", 1))

    def shown(self, value: Any) -> Any:
        return _text(value)

    def read(self, typed: Any, old: Any) -> Any:
        return str(typed).strip() or None


class Prose(Field):
    control = "lines"


class Figures(Field):
    """A number."""

    def read(self, typed: Any, old: Any) -> Any:
        return _number(str(typed).strip()) if str(typed).strip() else None


class Points(Figures):
    """One number, or "a = 3, b = 4"."""

    def shown(self, value: Any) -> Any:
        if isinstance(value, dict):
            return ", ".join(f"{letter} = {points}" for letter, points in value.items())
        return _text(value)

    def read(self, typed: Any, old: Any) -> Any:
        share = rf"(\w+) *[=:] *({_NUMBER})"
        if re.fullmatch(rf"[ {{]*(?:{share}[ ,;}}]*)+", str(typed)):
            return {letter: _number(points) for letter, points in re.findall(share, typed)}
        return super().read(typed, old)


class Date(Field):
    def read(self, typed: Any, old: Any) -> Any:
        text = str(typed).strip()
        with suppress(ValueError):
            if re.fullmatch(r"\d{4}-\d\d-\d\d", text):
                return datetime.date.fromisoformat(text)
            if re.fullmatch(r"\d{4}-\d\d-\d\d \d\d:\d\d(:\d\d)?", text):
                return datetime.datetime.fromisoformat(text)
        return text or None


class Duration(Field):
    def read(self, typed: Any, old: Any) -> Any:
        text = str(typed).strip()
        return int(text) if re.fullmatch("[0-9]{1,6}", text) else text or None


class Pledge(Field):
    def shown(self, value: Any) -> Any:
        return {"true": "yes", "false": "no"}.get(_text(value), _text(value))

    def read(self, typed: Any, old: Any) -> Any:
        text = str(typed).strip()
        return {"yes": True, "no": False}.get(text.lower(), text or None)


class Omissible(Field):
    """Text with a default, which the word "none" leaves out."""

    def shown(self, value: Any) -> Any:
        return "none" if value == "" else _text(value)

    def read(self, typed: Any, old: Any) -> Any:
        return "" if str(typed).strip().lower() == "none" else super().read(typed, old)


class Names(Field):
    def shown(self, value: Any) -> Any:
        return ", ".join(map(_text, _listed(value)))

    def read(self, typed: Any, old: Any) -> Any:
        return re.findall(r"\w+", str(typed)) or None


class Instructions(Prose):
    def shown(self, value: Any) -> Any:
        return "none" if value == [] else "\n".join(map(_text, _listed(value)))

    def read(self, typed: Any, old: Any) -> Any:
        lines = [line.strip() for line in str(typed).splitlines() if line.strip()]
        if [line.lower() for line in lines] == ["none"]:
            return []
        return ("\n".join(lines) if isinstance(old, str) else lines) or None


class Pin(Field):
    """ "125 mm", "100 or 125 mm", or "100 to 150 mm by 10"."""

    def shown(self, value: Any) -> Any:
        if isinstance(value, dict):
            step = f" by {_text(value['step'])}" if "step" in value else ""
            return f"{_text(value.get('from'))} to {_text(value.get('to'))}{step}"
        return " or ".join(map(_text, _listed(value)))

    def read(self, typed: Any, old: Any) -> Any:
        text = " ".join(str(typed).split())
        if text == self.shown(old):
            return old
        if span := _RANGE.fullmatch(text):
            ends = {key: end for key, end in span.groupdict().items() if end}
            return dict(zip(ends, _with_one_unit(list(ends.values())), strict=True))
        values = re.split(r",? or |, (?=.* or )| ?; ?", text)
        return _with_one_unit(values) if len(values) > 1 else text or None


@dataclass(frozen=True)
class Menu(Field):
    options: Mapping[str, str] = field(default_factory=dict)  # labels by value; "" removes the key
    default: str = ""  # shown where the key is absent
    control = "menu"

    def shown(self, value: Any) -> Any:
        text = " or ".join(map(_text, _listed(value))) or self.default
        return next((option for option in self.options if option.lower() == text.lower()), text)

    def read(self, typed: Any, old: Any) -> Any:
        return old if typed == self.shown(old) else str(typed) or None


class Truth(Menu):
    def read(self, typed: Any, old: Any) -> Any:
        return {"true": True, "false": False}.get(str(typed))


class Switch(Field):
    control = "switch"

    def shown(self, value: Any) -> Any:
        return value is True

    def read(self, typed: Any, old: Any) -> Any:
        return typed is True


@dataclass(frozen=True)
class Parts(Field):
    prompts: Mapping[str, str] = field(default_factory=dict)  # prose, by the template's letters
    control = "ticks"

    def shown(self, value: Any) -> Any:
        return list(self.prompts) if value is None else list(map(_text, _listed(value)))

    def read(self, typed: Any, old: Any) -> Any:
        letters = [letter for letter in self.prompts if letter in _listed(typed)]
        if not letters:
            raise HeatexamError("Tick at least one part, or remove the problem.")
        return None if len(letters) == len(self.prompts) else letters


class Rows(Field):
    """A table of cells that ends in an empty row. What is typed is a list of rows, each with its cells by name."""

    control = "rows"
    columns: ClassVar[Mapping[str, str]] = {}  # labels by name

    def filled(self, typed: Any) -> list[dict[str, str]]:
        rows = [
            {name: str(cell).strip() for name, cell in row.items()} for row in _listed(typed) if isinstance(row, dict)
        ]
        return [dict.fromkeys(self.columns, "") | row for row in rows if any(map(row.get, self.columns))]

    def padded(self, rows: Any) -> list[Any]:
        return rows if rows and not self.filled(rows[-1:]) else [*rows, {}]


class Givens(Rows):
    columns: ClassVar = {"name": "Name", "value": "Value, list or range"}
    _pin = Pin("", "")

    def shown(self, value: Any) -> Any:
        return [{"name": name, "value": self._pin.shown(pin)} for name, pin in _table(value).items()]

    def read(self, typed: Any, old: Any) -> Any:
        givens = {}
        for row in self.filled(typed):
            name = row["name"]
            if not name or not row["value"]:
                raise HeatexamError("Each given needs a name and a value, such as L and 4 mm.")
            if name in givens:
                raise HeatexamError(f"Two givens are named {name}. Rename one.")
            givens[name] = self._pin.read(row["value"], _table(old).get(name))
        return givens or None


class RightOptions(Rows):
    columns: ClassVar = {"option": "Option"}

    def shown(self, value: Any) -> Any:
        return [{"option": _text(option)} for option in _listed(value)]

    def read(self, typed: Any, old: Any) -> Any:
        options = [row["option"] for row in self.filled(typed)]
        was_list_of_one = isinstance(old, list) and len(old) == 1  # "all that apply", with one that does
        return options[0] if len(options) == 1 and not was_list_of_one else options or None


class WrongOptions(Rows):
    columns: ClassVar = {"option": "Option", "reason": "Why it is wrong (optional)"}

    def shown(self, value: Any) -> Any:
        reasons = value if isinstance(value, dict) else dict.fromkeys(map(_text, _listed(value)))
        return [{"option": option, "reason": _text(reason)} for option, reason in reasons.items()]

    def read(self, typed: Any, old: Any) -> Any:
        rows = self.filled(typed)
        options = [row["option"] for row in rows]
        has_twins = len(set(options)) < len(options)  # a table would hide that from the reader
        if has_twins or not any(row["reason"] for row in rows):
            return options or None
        return {row["option"]: row["reason"] for row in rows}


class Steps(Rows):
    """A row carries its step's other keys, such as its slips, in a cell that is not seen."""

    columns: ClassVar = {"formula": "Formula", "unit": "Unit", "ask": "Asked", "why": "Sentence in the key"}

    def shown(self, value: Any) -> Any:
        rows = []
        for step in map(_table, _listed(value)):
            others = {key: inner for key, inner in step.items() if key not in self.columns}
            rows.append(
                {name: _text(step.get(name)) for name in self.columns} | {"kept": json.dumps(others, default=str)}
            )
        return rows

    def read(self, typed: Any, old: Any) -> Any:
        steps = []
        for row in self.filled(typed):
            if not row["formula"]:
                raise HeatexamError("Each step needs a formula, such as q = k*A*dT/L. Empty a whole step to remove it.")
            step: dict[str, Any] = {name: row[name] for name in self.columns if row[name]}
            if "ask" in step:
                step["ask"] = row["ask"] == "true"
            steps.append(step | json.loads(row.get("kept") or "{}"))
        return steps or None


def _text(value: Any) -> str:
    if isinstance(value, bool):
        return str(value).lower()
    return "" if value is None else str(value)


def _listed(value: Any) -> list[Any]:
    if value is None:
        return []
    return value if isinstance(value, list) else [value]


def _table(value: Any) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}


def _number(text: str) -> int | float | str:
    """A comma before three digits may part thousands, so it is left as text."""
    if re.fullmatch("[0-9]{1,9}", text):
        return int(text)
    return float(text.replace(",", ".")) if re.fullmatch(r"[0-9]{0,9}(\.[0-9]+|,[0-9]{1,2})", text) else text


def _with_one_unit(values: Sequence[str]) -> list[str]:
    """In "100 to 150 mm", the bare number has the other's unit."""
    amounts = [re.fullmatch(rf"{_NUMBER} ?((?:[^\W\d]|[°%]|(?<= )1/).*)", value) for value in values]
    units = {
        amount[1] for amount, value in zip(amounts, values, strict=True) if amount and not re.fullmatch(_NUMBER, value)
    }
    if len(units) != 1:
        return list(values)
    (unit,) = units
    return [f"{value} {unit}" if re.fullmatch(_NUMBER, value) else value for value in values]
