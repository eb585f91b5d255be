"""What happens to forced and free convection when one thing is changed."""

import math

from heatexam.authoring import Choice, Givens, Sheet
from heatexam.solvers.crosscheck.external_flow import plate_loss
from heatexam.templates.concepts._concept import asking, concept

# Each option is the power of the change by which h grows.
POWERS = {"inverse": -1, "inverse root": -0.5, "root": 0.5, "proportional": 1}
TIMES = {"four times": 4, "nine times": 9}


def plate_model(given: Givens) -> dict[str, str]:
    air, times = {"nu": 1.6e-5, "k": 0.026, "Pr": 0.7}, TIMES[given.times]
    speed, length = (times, 0.1) if given.changed == "speed" else (1, 0.1 * times)
    ratio = (plate_loss(speed, length, 1, air) / length) / (plate_loss(1, 0.1, 1, air) / 0.1)
    return {"factor": min(POWERS, key=lambda name: abs(POWERS[name] - math.log(ratio, times)))}


@concept(
    "laminar-plate-scaling", "How h of a laminar plate scales", topic="convection", kind="what if", model=plate_model
)
def laminar_plate_scaling(sheet: Sheet) -> None:
    changed = sheet.pick("changed", ["speed", "length"])
    times = sheet.pick("times", TIMES)
    root = math.isqrt(times)
    question = """
        Air flows along an isothermal flat plate. {{ thing }} is made {{ growth }} as great, all else stays the same,
        and the boundary layer is laminar throughout. By what factor is the mean convection coefficient multiplied?
    """
    thing = "The speed of the air" if changed == "speed" else "The length of the plate along the flow"
    with asking(sheet, question, thing=thing, growth=f"{times} times"):
        options = {
            "inverse": Choice(
                f"$1/{times}$", r"This takes $\mathrm{Nu}$ as fixed, and $h$ as falling with the change."
            ),
            "inverse root": Choice(f"$1/{root}$", "This is the factor for a longer plate. A faster stream raises $h$."),
            "root": Choice(f"${root}$", r"This is the factor for $\mathrm{Nu}$, but $h$ is $\mathrm{Nu}\,k/L$."),
            "proportional": Choice(f"${times}$", r"This takes $h$ as proportional to $\mathrm{Re}$."),
        }
        why = r"In laminar flow $\mathrm{Nu} \propto \mathrm{Re}^{1/2}$, so $h \propto \sqrt{u_\infty/L}$."
        sheet.choose("factor", options, "root" if changed == "speed" else "inverse root", why)
