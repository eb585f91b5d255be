"""Givens and steps that the radiation problems share."""

import math
from collections.abc import Sequence
from typing import Literal

from heatexam.authoring import SIGMA, Expr, Sheet, Symbol, celsius
from heatexam.templates._shared.ranges import Range, SteppedRange, pinned_positive

IN_CELSIUS = "used °C in every fourth power"
_ICE = 273  # K; near enough for the ends of a range
_NEAR = 1.25  # a setting is named for temperatures within this factor of its own


class Temperatures:
    """Draws temperatures from ranges in kelvin. They print on the scale in which any pinned one is round."""

    def __init__(self, sheet: Sheet, names: Sequence[str], usual: str) -> None:
        self._sheet = sheet
        self._scales = {name: scale for name in names if (scale := _scale_of(sheet.pinned(name, "K")))}
        self.unit = next(iter(self._scales.values()), usual)  # for answers too
        self.suit_setting = True

    def given(self, name: str, within: SteppedRange, about: str, *, tex: str = "", may_be_zero: bool = False) -> Symbol:
        low, high, step = within
        unit = self._scales.get(name, self.unit)
        zero = _ICE if unit == "degC" else 0
        ends = (low - zero, high - zero)
        sign: Literal["nonnegative", "positive"] = "nonnegative" if may_be_zero else "positive"
        T = self._sheet.given(name, unit, *ends, step=step, about=about, tex=tex, sign=sign)
        self.suit_setting &= low / _NEAR <= T.value <= high * _NEAR
        return T


def _scale_of(pin: Symbol | None) -> str:
    if pin is None:
        return ""
    for unit in ("K", "degC"):
        tenths = 10 * pin.number_in(unit)
        if math.isclose(tenths, round(tenths), abs_tol=1e-7):
            return unit
    return ""


def fraction(sheet: Sheet, name: str, within: Range, about: str, tex: str, *, may_be_zero: bool = False) -> Symbol:
    """An emissivity, or another property that cannot exceed 1."""
    sign: Literal["nonnegative", "positive"] = "nonnegative" if may_be_zero else "positive"
    share = sheet.given(name, "", *within, step=0.01, about=about, tex=tex, sign=sign)
    sheet.require(share <= 1, f"{name} must not exceed 1")
    return share


def emissivity(sheet: Sheet, surface: int, within: Range) -> Symbol:
    return fraction(
        sheet, f"emissivity{surface}", within, f"emissivity of surface {surface}", rf"\varepsilon_{surface}"
    )


def first_length(sheet: Sheet, name: str, within: Range, about: str, *later: str) -> Symbol:
    """The length that `later` ones are drawn in proportion to. It follows any of them that is pinned."""
    pins = [pin for other in later if (pin := pinned_positive(sheet, other, "m"))]
    ends = (0.6 * pins[0], 0.95 * pins[0]) if pins and not sheet.pinned(name, "m") else within
    return sheet.given(name, "m", *ends, step=0.05, about=about)


def black_power(sheet: Sheet, surface: int, T: Symbol) -> Symbol:
    why = f"At the temperature of surface {surface}, in kelvin, a black surface emits"
    slips = {IN_CELSIUS: SIGMA * celsius(T) ** 4}
    return sheet.step(f"E_b{surface}", SIGMA * T**4, "W/m^2", why, tex=f"E_{{b{surface}}}", minor_slips=slips)


def black_difference(sheet: Sheet, first: Expr, second: Expr) -> Symbol:
    why = "The difference in black emissive power drives the exchange. Temperatures must be in kelvin."
    slips = {IN_CELSIUS: SIGMA * (celsius(first) ** 4 - celsius(second) ** 4)}
    return sheet.step("dE", SIGMA * (first**4 - second**4), "W/m^2", why, tex=r"\Delta E_b", slips=slips)


def placed(place: str, sentence: str) -> str:
    """A sentence that begins in lower case, led by where it happens, if that is known."""
    text = f"in {place}, {sentence.strip()}" if place else sentence.strip()
    return text[0].upper() + text[1:]


def area_step(sheet: Sheet, surface: int, area: Expr, is_long: bool) -> Expr:
    """An area that is itself a given needs no step."""
    if isinstance(area, Symbol):
        return area
    why = f"Per unit length, surface {surface} has the area" if is_long else f"Surface {surface} has the area"
    found = sheet.step(f"A{surface}", area, "m" if is_long else "m^2", why)
    sheet.weigh(0)
    return found
