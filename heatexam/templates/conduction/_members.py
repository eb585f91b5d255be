"""Telling whether a setting's story still fits the pins, and wording it."""

from collections.abc import Sequence

from heatexam.authoring import Material, Sheet, Symbol
from heatexam.templates._shared.ranges import SteppedRange

UNNAMED = "a solid"
_LOOSE = 2  # a value within this factor of a setting's range still suits its story
_LOOSE_KELVIN = 10
_FEWEST_ANSWERS = 3


class Story:
    """Draws givens from a setting's ranges. Once a pin is far from them, texts must not name the setting."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet = sheet
        self.fits = True

    def given(self, name: str, unit: str, within: SteppedRange, about: str, tex: str = "") -> Symbol:
        low, high, step = within
        difference = False if unit == "degC" else None  # a law for k may multiply by a temperature
        symbol = self.sheet.given(name, unit, low, high, step=step, about=about, tex=tex, difference=difference)
        number = symbol.number_in(unit)
        if unit == "degC":
            self.fits &= low - _LOOSE_KELVIN <= number <= high + _LOOSE_KELVIN
        else:
            self.fits &= low / _LOOSE <= number <= high * _LOOSE
        return symbol

    def conductivity(self, materials: Sequence[Material], suffix: str = "") -> Symbol:
        (k,) = self.sheet.material(materials, "k", suffix=suffix, otherwise=UNNAMED)
        listed = [material.k for material in materials]
        self.fits &= min(listed) / _LOOSE <= k.value <= max(listed) * _LOOSE
        return k

    def told(self, particular: str, general: str) -> str:
        return particular if self.fits else general

    def made_of(self, suffix: str = "") -> str:
        """To follow a noun: ", of brick," as a field of a text, or nothing if the material has no name."""
        return ", of {{ material" + suffix + " }}," if self.sheet.named_material(suffix) else ""


def can_hide(sheet: Sheet, materials: Sequence[Material], suffix: str = "") -> bool:
    """Whether asking for a conductivity would give versions enough different answers."""
    return sheet.named_material(suffix) is None or len({material.k for material in materials}) >= _FEWEST_ANSWERS


def field(symbol: Symbol) -> str:
    """What a text writes to state a given."""
    return "{{ " + symbol.name + " }}"


def listed(phrases: Sequence[str]) -> str:
    *others, last = phrases
    return f"{', '.join(others)} and {last}" if others else last
