"""The ways in which a right result is written as a wrong number. Marking and the practice page both name them."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from heatexam.notation.units import CELSIUS, DIMENSIONLESS, Unit, read_unit, same_dims

_THOUSANDS = {1e3: "1,000", 1e6: "1,000,000"}
_SECONDS_IN = {"seconds": 1, "minutes": 60, "hours": 3600}


@dataclass(frozen=True, slots=True)
class MixUp:
    """The number that was meant is the one written, times `factor`, plus `offset`."""

    kind: Literal["sign", "scale", "time", "thermometer"]
    words: str  # plain text
    factor: float = 1
    offset: float = 0


def named_mix_up(number: float, low: float, high: float, unit: str, *, is_temperature: bool) -> str:
    """The words for what would bring a number into its range, or none."""
    for mix_up in mix_ups(unit, is_temperature=is_temperature):
        if low <= number * mix_up.factor + mix_up.offset <= high:
            return mix_up.words
    return ""


def mix_ups(unit: str, *, is_temperature: bool) -> list[MixUp]:
    """For an answer in that unit."""
    wanted = read_unit(unit)
    return list(_of_temperature(wanted) if is_temperature else _of_amount(wanted))


def _of_temperature(unit: Unit) -> Iterator[MixUp]:
    if unit.text == CELSIUS.text:
        yield MixUp("thermometer", "right in kelvin, but degrees Celsius were asked for", offset=-CELSIUS.zero)
    elif unit.text == "K":
        yield MixUp("thermometer", "right in degrees Celsius, but kelvin were asked for", offset=CELSIUS.zero)


def _of_amount(unit: Unit) -> Iterator[MixUp]:
    yield MixUp("sign", "the right size, with the wrong sign", factor=-1)
    for factor, written in _THOUSANDS.items():
        yield MixUp("scale", f"the right figures, but too large by a factor of {written}", factor=1 / factor)
        yield MixUp("scale", f"the right figures, but too small by a factor of {written}", factor=factor)
    if unit.text == "%":
        yield MixUp("scale", "right as a fraction, but a percentage was asked for", factor=100)
    elif same_dims(unit.dims, DIMENSIONLESS):
        yield MixUp("scale", "the right figures, but too large by a factor of 100, as a percentage is", factor=0.01)
    elif same_dims(unit.dims, read_unit("s").dims):
        for name, seconds in _SECONDS_IN.items():
            if seconds != unit.scale:
                yield MixUp("time", f"right in {name}, but the unit is {unit.text}", factor=seconds / unit.scale)
