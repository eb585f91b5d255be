"""What the problems on lumped bodies have in common."""

from heatexam.authoring import Expr, Sheet, Sketch

BIOT_LIMIT = 0.1
BIOT_MARGIN = 0.07  # drawn problems stay below this


def require_lumped(sheet: Sheet, Bi: Expr, givens: str) -> None:
    """`givens` names those that set the Biot number."""
    sheet.require(
        Bi <= BIOT_LIMIT,
        f"the Biot number on V/A (from {givens}) must be at most 0.1 for the lumped assumption, a uniform temperature",
    )
    sheet.prefer(Bi < BIOT_MARGIN, "the Biot number must be clearly below 0.1")


def require_on_the_way(sheet: Sheet, T_i: Expr, T_end: Expr, T_inf: Expr) -> None:
    sheet.require(T_i < T_end < T_inf or T_inf < T_end < T_i, "T_end must lie strictly between T_i and T_inf")


def fluid_for(h: Expr, name: str, usual: tuple[float, float]) -> str:
    """The setting's fluid, unless a pinned h (in SI units) is far from what is `usual` for it."""
    return name if usual[0] / 2 <= h.value <= 2 * usual[1] else "a fluid"


def draw_sphere(sketch: Sketch, centre: tuple[float, float], radius: float) -> None:
    """A ball with its equator, dimensioned below as D."""
    x, y = centre
    sketch.circle(centre, radius, fill="light")
    sketch.ellipse(centre, radius, 0.3 * radius, degrees=(180, 360), style="thin")
    sketch.ellipse(centre, radius, 0.3 * radius, degrees=(0, 180), style="hidden")
    sketch.dimension((x - radius, y), (x + radius, y), "{{ D }}", offset=(0, -radius - 4))
