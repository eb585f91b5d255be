"""Fluids that a statement may name, as long as the givens suit them."""

import math
from dataclasses import dataclass

from heatexam.authoring import Expr, constant
from heatexam.templates._shared.ranges import Range

FREEZING = constant("0 degC")
BOILING = constant("100 degC")  # of water at 1 atm
LIQUID_WATER = (1, 99)  # °C
LIQUID_OIL = (0, 230)  # °C
MOLTEN_SALT = (150, 1000)  # °C


@dataclass(frozen=True)
class Fluid:
    name: str  # as a statement says it
    h: Range  # its usual range, in W/(m² K)
    stands: Range = (-120, math.inf)  # the temperatures, in °C, at which it can go by its name

    def called(self, h: Expr, *temperatures: Expr, otherwise: str = "a fluid") -> str:
        """Its name, unless pins would make it boil or freeze, or put h out of its range by more than a factor of 2."""
        stands = all(self.stands[0] <= T.number_in("degC") <= self.stands[1] for T in temperatures)
        return self.name if stands and self.h[0] / 2 <= h.value <= 2 * self.h[1] else otherwise


ANY_AIR = Fluid("air", (4, 125))
ANY_FLUE_GAS = Fluid("flue gas", (10, 125), (125, 1500))
ANY_OIL = Fluid("oil", (100, 1500), LIQUID_OIL)
ANY_WATER = Fluid("water", (600, 10_000), LIQUID_WATER)
