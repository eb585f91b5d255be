"""Fluids that a statement may name, as long as the givens suit them."""

from dataclasses import dataclass

from heatexam.authoring import Expr


@dataclass(frozen=True)
class Fluid:
    name: str
    h: tuple[float, float]  # W/(m² K)
    T: tuple[float, float]  # K

    def called(self, h: Expr, *temperatures: Expr) -> str:
        """Its name, unless pinned givens would make it boil or freeze, or give it an h that it cannot have."""
        suits = self.h[0] <= h.value <= self.h[1] and all(self.T[0] <= T.value <= self.T[1] for T in temperatures)
        return self.name if suits else "a fluid"


AIR = Fluid("air", (2, 250), (150, 1500))
FLUE_GAS = Fluid("flue gas", (5, 250), (400, 1800))
OIL = Fluid("oil", (50, 2000), (273, 500))
WATER = Fluid("water", (300, 20_000), (274, 372))
