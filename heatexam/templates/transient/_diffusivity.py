"""A solid's properties, given as textbooks give them: k with density and specific heat, or k with the diffusivity."""

from collections.abc import Sequence
from typing import NamedTuple

from heatexam.authoring import Expr, Material, Sheet, Symbol

PROPERTY_SETS = ("k-rho-c", "k-alpha")


class Solid(NamedTuple):
    k: Symbol
    alpha: Expr  # a given, or its formula
    suffix: str

    def diffusivity(self, sheet: Sheet) -> Symbol:
        """Works it out as a step, unless it is given."""
        if isinstance(self.alpha, Symbol):
            return self.alpha
        return sheet.step("alpha" + self.suffix, self.alpha, "m^2/s", "The thermal diffusivity is")


def solid(sheet: Sheet, materials: Sequence[Material], properties: str, suffix: str = "") -> Solid:
    """`properties` is one of `PROPERTY_SETS`."""
    if properties == "k-alpha":
        k, alpha = sheet.material(materials, "k", "alpha", suffix=suffix, otherwise="solid material")
        return Solid(k, alpha, suffix)
    k, rho, c = sheet.material(materials, "k", "rho", "c", suffix=suffix, otherwise="solid material")
    return Solid(k, k / (rho * c), suffix)
