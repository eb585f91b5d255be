"""A typed question's givens. They are written as pins are, and drawn as pins are."""

import re
from dataclasses import dataclass

from heatexam.errors import HeatexamError, TemplateError
from heatexam.generator.exam.settings import Entry, as_pin
from heatexam.generator.formula.tree import Symbol
from heatexam.generator.questions.names import is_change, symbol_tex
from heatexam.generator.questions.parsing import NAME
from heatexam.generator.worksheet.pins import Pin, PinnedRange, texts_of
from heatexam.generator.worksheet.sheet import Sheet
from heatexam.notation.units import TEMPERATURE, Unit, read_quantity, read_quantity_like

_STARTS_AS_NUMBER = re.compile(r"\W*[\d½¼¾]")


@dataclass(frozen=True)
class Amounts:
    """A given that is a number."""

    name: str
    unit: Unit  # that of its first value
    numbers: tuple[float, ...]  # those listed, or the ends of its range, in that unit
    difference: bool | None  # None leaves it to the formulas

    def declare(self, sheet: Sheet, *, is_listed: bool) -> Symbol:
        """One that `is_listed` is printed as data, unless the question states it."""
        is_negative = self.unit.to_si(min(self.numbers), difference=bool(self.difference)) < 0
        return sheet.given(
            self.name,
            self.unit.text,
            self.numbers,
            tex=symbol_tex(self.name),
            sign="any" if is_negative else "nonnegative",
            decoy=not is_listed,
            difference=self.difference,
        )


def read_given(name: str, question: Entry) -> Amounts | tuple[str, ...]:
    """Its numbers, or the words that it may be."""
    if not NAME.fullmatch(name):
        raise TemplateError("a name starts with a letter, and has only letters, digits and single underscores.")
    pin: Pin = as_pin(question.givens[name])
    texts = texts_of(pin)
    if not isinstance(pin, PinnedRange) and not any(map(_STARTS_AS_NUMBER.match, texts)):
        return texts
    try:
        unit = read_quantity(texts[0]).unit
    except HeatexamError as error:
        raise TemplateError(f'{error} Write a number and its unit, as in "200 W/(m^2*K)".') from None
    difference = declared_difference(name, unit, question)
    values = [read_quantity_like(text, unit, difference=bool(difference)).si for text in texts]
    numbers = tuple(unit.from_si(value, difference=bool(difference)) for value in values)
    return Amounts(name, unit, numbers, difference)


def declared_difference(name: str, unit: Unit, question: Entry) -> bool | None:
    """True or false where the question, or the name itself, says which it is."""
    if name in question.temperatures or name in question.differences:
        if unit.dims != TEMPERATURE:
            raise TemplateError(f"{name} is not in degrees. Take it out of 'differences' and 'temperatures'.")
        return name in question.differences
    return True if unit.dims == TEMPERATURE and is_change(name) else None
