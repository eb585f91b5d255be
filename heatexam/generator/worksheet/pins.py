"""Where a given's value comes from: the user's pin, or the template's range and a seeded random stream."""

import hashlib
import json
import math
import random
import secrets
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Literal

from heatexam.errors import BadPin, HeatexamError, TemplateError, UnusedPin
from heatexam.limits import require_short
from heatexam.notation.numbers import EXACT_FIGURES, exponent, figures_needed, plain_number, rounded
from heatexam.notation.spelling import folded
from heatexam.notation.units import TEMPERATURE, Quantity, Unit, read_quantity, read_quantity_like, read_unit

Sign = Literal["positive", "nonnegative", "any"]
_LARGEST_GIVEN = 1e30
_TRUTHS = {"true": "yes", "false": "no", "yes": "true", "no": "false"}


@dataclass(frozen=True)
class PinnedRange:
    low: str
    high: str
    step: str | None = None


Pin = str | PinnedRange | tuple[str, ...]  # one value, a range, or a list to draw from
Pins = Mapping[str, Pin]


def texts_of(pin: Pin) -> tuple[str, ...]:
    """The values that a pin names: for a range, its two ends."""
    if isinstance(pin, PinnedRange):
        return pin.low, pin.high
    return (pin,) if isinstance(pin, str) else pin


def option_named(pin: str, options: Sequence[str]) -> str | None:
    """In any letter case. TRUE and FALSE stand for yes and no, and the reverse."""
    by_word = {folded(option): option for option in reversed(options)}
    word = folded(pin)
    if word not in by_word:
        require_short("The choice", pin)
        word = _TRUTHS.get(word, word)
    return by_word.get(word)


def stream(*key: object) -> random.Random:
    """The same key gives the same numbers on every machine and in every Python."""
    digest = hashlib.sha256(json.dumps(key).encode()).digest()
    return random.Random(int.from_bytes(digest))


def grid(low: float, high: float, step: float | None) -> tuple[float, float, int]:
    """First value, step and count of the round numbers in a range. A step too coarse for it is refined."""
    low, high = sorted((low, high))
    if not math.isfinite(high - low):
        raise ValueError("a given's range has no value")
    if low == high:
        return low, 1, 1
    step = step or 10.0 ** exponent((high - low) / 5)
    if step < 0:
        raise TemplateError("A given's step must be positive")
    while True:
        first = math.ceil(low / step - 1e-9)
        last = math.floor(high / step + 1e-9)
        if first <= last:
            return first * step, step, last - first + 1
        step /= 10


class Source:
    """Supplies the givens of one attempt."""

    def __init__(self, pins: Pins, chance: random.Random) -> None:
        self.pins = pins
        self._chance = chance
        self.used: set[str] = set()  # pins that the template has taken
        self._drawn: dict[str, str] = {}  # the value that each pin has in this attempt
        self.strays = 0  # pins outside the range that the template would have drawn from
        self.combinations = 1  # how many different problems the choices so far could have given

    def index(self, count: int, *, counted: bool = True) -> int:
        if counted:
            self.combinations *= count
        return int(self._chance.random() * count)  # random() alone is promised to stay the same

    def option(self, name: str, drawn: Sequence[str], allowed: Sequence[str]) -> str:
        if name not in self.pins:
            return drawn[self.index(len(drawn))]
        self.used.add(name)
        pin = self._pin(name)
        if isinstance(pin, PinnedRange):
            raise BadPin(f"{name} is a choice and takes no range. Choose from: {', '.join(allowed)}.")
        if (option := option_named(pin, allowed)) is not None:
            return option
        raise UnusedPin(f"the problem must use {name} = '{pin}', which it does not with these choices")

    def pinned(self, name: str, unit: Unit, sign: Sign = "positive", *, difference: bool = False) -> Quantity | None:
        self.used.add(name)
        return self.peek(name, unit, sign, difference=difference)

    def peek(self, name: str, unit: Unit, sign: Sign = "any", *, difference: bool = False) -> Quantity | None:
        """A temperature `difference` comes back in a unit with no zero: "10 degC", "18 F" and "10 K" are all 10 K."""
        if name not in self.pins:
            return None
        if difference:
            unit = unit.as_difference
        try:
            options = self.pins[name]
            if isinstance(options, tuple):
                for listed in options:
                    _read(listed, unit, sign, difference)  # a bad one is reported whichever is drawn
            if name not in self._drawn:  # a template may look at a pin before it takes it
                pin = self._pin(name)
                if isinstance(pin, PinnedRange):
                    pin = self._within(pin, unit, sign, difference).text
                self._drawn[name] = pin
            quantity = _read(self._drawn[name], unit, sign, difference)
        except HeatexamError as error:
            raise BadPin(f"{name}: {error}") from None
        converted = rounded(unit.from_si(quantity.si), EXACT_FIGURES)
        if (quantity.unit.scale, quantity.unit.zero) == (unit.scale, unit.zero) and quantity.unit.is_metric:
            return replace(quantity, unit=unit)
        is_short = figures_needed(converted) <= max(6, figures_needed(quantity.number))
        if quantity.unit.is_metric and is_short and not quantity.is_fraction:
            return Quantity(converted, unit, quantity.figures if quantity.unit.zero == unit.zero else 0)
        return quantity

    def note_stray(self, name: str, unit: Unit, ends: tuple[float, float], *, difference: bool = False) -> None:
        """Counts a pin that lies wholly outside `ends`. All values of a pinned range count alike, so all are drawn."""
        values = [_read(text, unit, "any", difference).si for text in texts_of(self.pins[name])]
        numbers = [unit.from_si(value, difference=difference) for value in values]
        low, high = ends
        if max(numbers) < low - 1e-9 or min(numbers) > high + 1e-9:
            self.strays += 1

    def _pin(self, name: str) -> str | PinnedRange:
        pin = self.pins[name]
        return pin[self.index(len(pin))] if isinstance(pin, tuple) else pin

    def _within(self, pin: PinnedRange, unit: Unit, sign: Sign, difference: bool) -> Quantity:
        low = _read(pin.low, unit, sign, difference)
        high = low.unit.from_si(_read(pin.high, unit, sign, difference).si)
        if high < low.number:
            raise HeatexamError(f"the range runs backwards, from '{pin.low}' to '{pin.high}'. Swap its ends.")
        if pin.step is None:
            first, step, count = grid(low.number, high, None)
        else:
            size = read_quantity_like(pin.step, unit, difference=True)
            first = low.number
            step = size.number * size.unit.scale / low.unit.scale
            if not step > (high - first) / 1e12:
                raise HeatexamError(f"the step '{pin.step}' must be above zero, and not vanishingly small.")
            count = math.floor((high - first) / step + 1e-9) + 1
        number = on_grid(first, step, self.index(count))
        # From "0.50" to "0.90", 0.8 prints as 0.80.
        figures = low.figures + exponent(number) - exponent(low.number) if low.figures else 0
        return Quantity(number, low.unit, min(figures, EXACT_FIGURES))


def on_grid(first: float, step: float, index: int) -> float:
    return rounded(round(first + index * step, 12 - exponent(step)), EXACT_FIGURES)


@lru_cache(maxsize=4096)
def _read(text: str, unit: Unit, sign: Sign, difference: bool) -> Quantity:
    typed = read_quantity_like(text, unit, difference=difference)
    quantity = replace(typed, number=float(plain_number(typed.number)))
    if unit.dims == TEMPERATURE and not difference:
        if quantity.si < 0 or (quantity.si == 0 and sign == "positive"):
            raise HeatexamError(f"'{text}' is not above absolute zero.")
    elif sign == "positive" and quantity.si <= 0:
        raise HeatexamError(f"'{text}' must be positive, not {'negative' if quantity.si else 'zero'}.")
    elif sign == "nonnegative" and quantity.si < 0:
        raise HeatexamError(f"'{text}' must not be negative.")
    if quantity.si and not 1 / _LARGEST_GIVEN < abs(quantity.si) < _LARGEST_GIVEN:
        raise HeatexamError(f"'{text}' is far beyond any physical value.")
    return quantity


@lru_cache(maxsize=4096)
def reads_as(text: str, value: float, si_unit: str) -> bool:
    """Whether a pin gives this value, as a temperature or as a difference."""
    try:
        quantity = read_quantity_like(text, read_unit(si_unit)) if si_unit else read_quantity(text)
    except HeatexamError:
        return False
    readings = (quantity.si, quantity.unit.to_si(quantity.number, difference=True))
    return any(math.isclose(reading, value, rel_tol=1e-6) for reading in readings)


def fresh_seed() -> str:
    """Easy to read out and to type, and too many to guess."""
    letters = "".join(secrets.choice("abcdefghjkmnpqrstuvwxyz23456789") for _ in range(8))
    return f"{letters[:4]}-{letters[4:]}"
