"""What the problems on lumped bodies have in common."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from heatexam.authoring import Expr, Material, Sheet, Sketch, celsius

BIOT_LIMIT = 0.1
BIOT_MARGIN = 0.07  # drawn problems stay below this
UNNAMED = "a homogeneous material"


@dataclass(frozen=True)
class Fluid:
    """`h` is its usual range in W/(m² K), and `stands` the temperatures in °C at which it neither freezes nor boils."""

    name: str
    h: tuple[float, float]
    stands: tuple[float, float] = (-180, math.inf)

    def called(self, h: Expr, *temperatures: Expr) -> str:
        """Its name, unless pinned givens do not fit it."""
        fits = all(self.stands[0] <= celsius(T).value <= self.stands[1] for T in temperatures)
        return self.name if fits and self.h[0] / 2 <= h.value <= 2 * self.h[1] else "a fluid"


WATER_STANDS = (0, 100)
OIL_STANDS = (0, 250)


def require_lumped(sheet: Sheet, Bi: Expr, givens: str) -> None:
    """`givens` names those that set the Biot number."""
    sheet.require(
        Bi <= BIOT_LIMIT,
        f"the Biot number on V/A (from {givens}) must be at most 0.1 for the lumped assumption, a uniform temperature",
    )
    sheet.prefer(Bi < BIOT_MARGIN, "the Biot number must be clearly below 0.1")


def require_on_the_way(sheet: Sheet, T_i: Expr, T_end: Expr, T_inf: Expr) -> None:
    sheet.require(T_i < T_end < T_inf or T_inf < T_end < T_i, "T_end must lie strictly between T_i and T_inf")


def sphere_length(sheet: Sheet, D: Expr) -> Expr:
    return sheet.step(
        "L_c",
        D / 6,
        "mm",
        r"For a sphere, the volume behind each unit of surface is $V/A = (\pi D^3/6)/(\pi D^2)$.",
        slips={"used the diameter as the radius": D / 3, "took the radius for $V/A$": D / 2},
    )


def ask_least_conductivity(sheet: Sheet, h: Expr, L_c: Expr, rho: Expr, c: Expr, options: Sequence[Material]) -> None:
    """For a body that the statement declares lumped, without a k. The material that it names should bear that out."""
    why = "The Biot number is greatest when the coefficient is, and must then be no more than 0.1."
    k_min = sheet.answer("k_min", h * L_c / BIOT_LIMIT, "W/(m*K)", why)
    named = [m for m in options if abs(m.rho / rho.value - 1) < 0.006 and abs(m.c / c.value - 1) < 0.006]
    sheet.prefer(
        all(BIOT_LIMIT * k_min.value < BIOT_MARGIN * material.k for material in named),
        "the material must conduct well enough for the lumped assumption, with a Biot number clearly below 0.1",
    )


def draw_sphere(sketch: Sketch, centre: tuple[float, float], radius: float) -> None:
    """A ball with its equator, dimensioned below as D."""
    x, y = centre
    sketch.circle(centre, radius, fill="light")
    sketch.ellipse(centre, radius, 0.3 * radius, degrees=(180, 360), style="thin")
    sketch.ellipse(centre, radius, 0.3 * radius, degrees=(0, 180), style="hidden")
    sketch.dimension((x - radius, y), (x + radius, y), "{{ D }}", offset=(0, -radius - 4))
