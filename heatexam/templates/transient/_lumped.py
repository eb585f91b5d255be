"""What the problems on lumped bodies have in common."""

from heatexam.authoring import Expr, Sheet, Sketch
from heatexam.templates._shared.lumping import BIOT_LIMIT, lumpable

BIOT_MARGIN = 0.07  # drawn problems stay below this
UNNAMED = "a homogeneous material"


def require_lumped(sheet: Sheet, Bi: Expr, *, set_by: str) -> None:
    """`set_by` names the givens that a refusal asks the user to change."""
    needs = f"the Biot number on V/A (from {set_by}) must be below {BIOT_LIMIT} for the lumped assumption"
    sheet.require(lumpable(Bi), f"{needs}, a uniform temperature")
    sheet.prefer(Bi < BIOT_MARGIN, f"the Biot number must be clearly below {BIOT_LIMIT}")


def sphere_length(sheet: Sheet, D: Expr, name: str = "L_c") -> Expr:
    return sheet.step(
        name,
        D / 6,
        "mm",
        r"For a sphere, the volume behind each unit of surface is $V/A = (\pi D^3/6)/(\pi D^2)$.",
        slips={"used the diameter as the radius": D / 3, "took the radius for $V/A$": D / 2},
    )


def ask_least_conductivity(sheet: Sheet, h: Expr, L_c: Expr) -> None:
    """For a body that the statement declares lumped, without a k. The material that it names should bear that out."""
    why = f"The Biot number must be below {BIOT_LIMIT} even when the coefficient is at its greatest."
    k_min = sheet.answer("k_min", h * L_c / BIOT_LIMIT, "W/(m*K)", why)
    if material := sheet.named_material():
        Bi = BIOT_LIMIT * k_min.value / material.k
        sheet.prefer(
            Bi < BIOT_MARGIN, f"the material must conduct well enough for a Biot number clearly below {BIOT_LIMIT}"
        )
        verdict = "holds" if Bi < BIOT_LIMIT else "is doubtful"
        sheet.note(f"For {material.name}, $k$ is about {material.k:.0f} W/(m·K), so the lumped assumption {verdict}.")


def draw_sphere(sketch: Sketch, centre: tuple[float, float], radius: float, diameter: str = "{{ D }}") -> None:
    """A ball with its equator, dimensioned below."""
    x, y = centre
    sketch.circle(centre, radius, fill="light")
    sketch.ellipse(centre, radius, 0.3 * radius, degrees=(180, 360), style="thin")
    sketch.ellipse(centre, radius, 0.3 * radius, degrees=(0, 180), style="hidden")
    sketch.dimension((x - radius, y), (x + radius, y), diameter, offset=(0, -radius - 4))
