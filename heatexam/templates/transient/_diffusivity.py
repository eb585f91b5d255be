"""A solid's properties, given as textbooks give them: k with density and specific heat, or k with the diffusivity."""

from collections.abc import Sequence
from typing import NamedTuple

from heatexam.authoring import Expr, Material, Sheet, Symbol
from heatexam.templates._shared.members import pick_by_pins


class Solid(NamedTuple):
    k: Symbol
    alpha: Expr  # a given, or its formula
    suffix: str

    def diffusivity(self, sheet: Sheet) -> Symbol:
        """Works it out as a step, unless it is given."""
        if isinstance(self.alpha, Symbol):
            return self.alpha
        return sheet.step("alpha" + self.suffix, self.alpha, "m^2/s", "The thermal diffusivity is")


def pick_properties(sheet: Sheet, *suffixes: str) -> str:
    """Which are given, for all the solids of a problem alike."""
    densities = {"rho" + suffix: "kg/m^3" for suffix in suffixes}
    specific_heats = {"c" + suffix: "J/(kg*K)" for suffix in suffixes}
    diffusivities = {"alpha" + suffix: "m^2/s" for suffix in suffixes}
    return pick_by_pins(sheet, "properties", {"k-rho-c": densities | specific_heats, "k-alpha": diffusivities})


def solid(sheet: Sheet, materials: Sequence[Material], properties: str, suffix: str = "") -> Solid:
    """`properties` is from `pick_properties`."""
    if properties == "k-alpha":
        k, alpha = sheet.material(materials, "k", "alpha", suffix=suffix, otherwise="solid material")
        return Solid(k, alpha, suffix)
    k, rho, c = sheet.material(materials, "k", "rho", "c", suffix=suffix, otherwise="solid material")
    return Solid(k, k / (rho * c), suffix)
