"""What the problems on lumped bodies have in common."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from heatexam.authoring import Expr, Material, Sheet, Sketch, celsius

Range = tuple[float, float]

BIOT_LIMIT = 0.1
BIOT_MARGIN = 0.07  # drawn problems stay below this
UNNAMED = "a homogeneous material"
WATER_STANDS = (0, 100)
OIL_STANDS = (0, 250)
_ZERO_CELSIUS = 273.15


@dataclass(frozen=True)
class Fluid:
    """`h` is its usual range in W/(m² K), and `stands` the temperatures in °C at which it neither freezes nor boils."""

    name: str
    h: Range
    stands: Range = (-180, math.inf)

    def called(self, h: Expr, *temperatures: Expr) -> str:
        """Its name, unless pinned givens do not fit it."""
        fits = all(self.stands[0] <= celsius(T).value <= self.stands[1] for T in temperatures)
        return self.name if fits and self.h[0] / 2 <= h.value <= 2 * self.h[1] else "a fluid"


def require_lumped(sheet: Sheet, Bi: Expr, givens: str) -> None:
    """`givens` names those that set the Biot number."""
    sheet.require(
        Bi <= BIOT_LIMIT,
        f"the Biot number on V/A (from {givens}) must be at most 0.1 for the lumped assumption, a uniform temperature",
    )
    sheet.prefer(Bi < BIOT_MARGIN, "the Biot number must be clearly below 0.1")


def multiples(kelvin: float, low: float, high: float) -> Range:
    """A range in °C, between two multiples of an absolute temperature."""
    return low * kelvin - _ZERO_CELSIUS, high * kelvin - _ZERO_CELSIUS


def draw_temperatures(sheet: Sheet, starts: Range, left: Range, step: float) -> tuple[Expr, Expr, Expr]:
    """T_i, T_inf near room temperature, and a T_end at which a share `left` of their difference remains.

    The usual ranges move aside for a pinned T_end that would not lie between them.
    """
    end, fluid = sheet.pinned("T_end", "degC"), sheet.pinned("T_inf", "degC")
    if end and fluid and fluid > end:
        starts = multiples(end, 0.7, 0.9)
    elif end and 1.05 * end - _ZERO_CELSIUS > starts[1]:
        starts = multiples(end, 1.15, 1.4)
    T_i = sheet.given("T_i", "degC", *starts, step=5)
    rooms: Range = (15, 35)
    if end and T_i.value < end:
        rooms = multiples(end, 1.05, 1.2)
    elif end and 0.98 * end - _ZERO_CELSIUS < rooms[0]:
        rooms = multiples(end, 0.88, 0.96)
    T_inf = sheet.given("T_inf", "degC", *rooms, step=1)
    low, high = (T_inf + share * (T_i - T_inf) for share in left)
    T_end = sheet.given("T_end", "degC", low, high, step=step)
    sheet.require(T_i < T_end < T_inf or T_inf < T_end < T_i, "T_end must lie strictly between T_i and T_inf")
    sheet.regime("cooling" if T_i > T_inf else "heating")
    return T_i, T_inf, T_end


def sphere_length(sheet: Sheet, D: Expr) -> Expr:
    return sheet.step(
        "L_c",
        D / 6,
        "mm",
        r"For a sphere, the volume behind each unit of surface is $V/A = (\pi D^3/6)/(\pi D^2)$.",
        slips={"used the diameter as the radius": D / 3, "took the radius for $V/A$": D / 2},
    )


def ask_least_conductivity(sheet: Sheet, h: Expr, L_c: Expr, options: Sequence[Material]) -> None:
    """For a body that the statement declares lumped, without a k. The material that it names should bear that out."""
    why = "The Biot number is greatest when the coefficient is, and must then be no more than 0.1."
    k_min = sheet.answer("k_min", h * L_c / BIOT_LIMIT, "W/(m*K)", why)
    for material in (option for option in options if option.name == sheet.called("material")):
        Bi = BIOT_LIMIT * k_min.value / material.k
        sheet.prefer(Bi < BIOT_MARGIN, "the material must conduct well enough for a Biot number clearly below 0.1")
        verdict = "holds" if Bi <= BIOT_LIMIT else "is doubtful"
        sheet.note(f"For {material.name}, $k$ is about {material.k:.0f} W/(m·K), so the lumped assumption {verdict}.")


def draw_sphere(sketch: Sketch, centre: tuple[float, float], radius: float) -> None:
    """A ball with its equator, dimensioned below as D."""
    x, y = centre
    sketch.circle(centre, radius, fill="light")
    sketch.ellipse(centre, radius, 0.3 * radius, degrees=(180, 360), style="thin")
    sketch.ellipse(centre, radius, 0.3 * radius, degrees=(0, 180), style="hidden")
    sketch.dimension((x - radius, y), (x + radius, y), "{{ D }}", offset=(0, -radius - 4))
