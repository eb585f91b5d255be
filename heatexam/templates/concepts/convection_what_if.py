"""What happens to forced and free convection, and to condensation, when one thing is changed."""

import math

from heatexam.authoring import Choice, Givens, Sheet
from heatexam.solvers.crosscheck.convection.duct_flow import Duct, film
from heatexam.solvers.crosscheck.convection.external_flow import plate_loss
from heatexam.solvers.crosscheck.convection.vertical_panel import churchill_chu
from heatexam.templates.concepts._concept import asking, concept
from heatexam.templates.concepts._matching import nearest

TIMES = {"four times": 4, "nine times": 9}


def plate_model(given: Givens) -> dict[str, str]:
    air = {"nu": 1.6e-5, "k": 0.026, "Pr": 0.7}
    times = TIMES[given.times]
    speed, length = (times, 0.1) if given.changed == "speed" else (1, 0.1 * times)
    ratio = (plate_loss(speed, length, 1, air) / length) / (plate_loss(1, 0.1, 1, air) / 0.1)
    factors = {"inverse": 1 / times, "inverse root": times**-0.5, "root": times**0.5, "proportional": times}
    return {"factor": nearest(ratio, factors)}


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
    if changed == "speed":
        thing = "The speed of the air"
        not_inverse = "A faster stream thins the boundary layer, so $h$ cannot fall."
    else:
        thing = "The length of the plate along the flow"
        not_inverse = r"This takes $\mathrm{Nu}$ as fixed, but it grows with the length."
    with asking(sheet, question, thing=thing, growth=f"{times} times"):
        options = {
            "inverse": Choice(f"$1/{times}$", not_inverse),
            "inverse root": Choice(f"$1/{root}$", "This is the factor for a longer plate. A faster stream raises $h$."),
            "root": Choice(f"${root}$", r"This is the factor for $\mathrm{Nu}$, but $h$ is $\mathrm{Nu}\,k/L$."),
            "proportional": Choice(f"${times}$", r"This takes $h$ as proportional to $\mathrm{Re}$."),
        }
        why = r"In laminar flow $\mathrm{Nu} \propto \mathrm{Re}^{1/2}$, so $h \propto \sqrt{u_\infty/L}$."
        sheet.choose("factor", options, "root" if changed == "speed" else "inverse root", why)


def tube_model(given: Givens) -> dict[str, str]:
    water = {"c": 4180, "k": 0.6, "mu": 1e-3}
    m_dot = 0.005 if given.flow == "laminar" else 0.5
    before = film(Duct.circle(0.02), m_dot, water, heated=True)
    if given.changed == "flow rate":
        after = film(Duct.circle(0.02), 2 * m_dot, water, heated=True)
    else:
        after = film(Duct.circle(0.01), m_dot, water, heated=True)
    return {"factor": nearest(after.h / before.h, {"same": 1, "Re": 1.74, "diameter": 2, "both": 3.48})}


@concept("tube-flow-scaling", "How h in a tube scales", topic="convection", kind="what if", model=tube_model)
def tube_flow_scaling(sheet: Sheet) -> None:
    flow = sheet.pick("flow", ["laminar", "turbulent"])
    changed = sheet.pick("changed", ["flow rate", "diameter"])
    question = """
        A liquid of constant properties is heated in a smooth circular tube. {{ change }} The flow is {{ flow }} and
        fully developed, both before and after. By about what factor is the convection coefficient multiplied?
    """
    if changed == "flow rate":
        change = "The mass flow rate is doubled, in the same tube."
        effect = r"Here $\mathrm{Re}$ doubles and $D$ is fixed."
        right = "same" if flow == "laminar" else "Re"
    else:
        change = "The diameter is halved, at the same mass flow rate."
        effect = r"Here $\mathrm{Re} = 4\dot{m}/(\pi D \mu)$ doubles, and so does $k/D$."
        right = "diameter" if flow == "laminar" else "both"
    law = "is a constant" if flow == "laminar" else r"varies as $\mathrm{Re}^{0.8}$, and $2^{0.8} = 1.74$"
    with asking(sheet, question, change=change):
        options = {
            "same": Choice("1.00", r"This needs both $\mathrm{Nu}$ and $D$ to stay the same."),
            "Re": Choice("1.74", r"This is $2^{0.8}$, the factor for turbulent flow with $D$ fixed."),
            "diameter": Choice("2.00", r"This is the factor for half the diameter with $\mathrm{Nu}$ fixed."),
            "both": Choice("3.48", r"This is $2^{1.8}$, the factor for turbulent flow in half the diameter."),
        }
        why = rf"In fully developed {flow} flow, $\mathrm{{Nu}} = hD/k$ {law}. {effect}"
        sheet.choose("factor", options, right, why)


def free_model(given: Givens) -> dict[str, str]:
    Gr = 1e6 if given.flow == "laminar" else 1e11
    height, excess = (2, 1) if given.changed == "height" else (1, 2)
    ratio = churchill_chu(Gr * excess * height**3, 0.7) / height / churchill_chu(Gr, 0.7)
    return {"factor": nearest(ratio, {"falls": 0.84, "same": 1, "fourth root": 1.19, "cube root": 1.26})}


@concept(
    "free-convection-scaling", "How h of free convection scales", topic="convection", kind="what if", model=free_model
)
def free_convection_scaling(sheet: Sheet) -> None:
    flow = sheet.pick("flow", ["laminar", "turbulent"])
    changed = sheet.pick("changed", ["height", "excess"])
    question = r"""
        A warm vertical plate stands in still air. The flow along it is {{ flow }}, with {{ law }}. The plate's
        {{ thing }} is doubled, while the air's properties and the regime stay the same. By what factor is the mean
        convection coefficient multiplied?
    """
    if flow == "laminar":
        law = r"$\mathrm{Nu} \propto \mathrm{Ra}^{1/4}$"
        result = r"$h \propto (\Delta T/L)^{1/4}$."
        right = "falls" if changed == "height" else "fourth root"
    else:
        law = r"$\mathrm{Nu} \propto \mathrm{Ra}^{1/3}$"
        result = r"$h \propto \Delta T^{1/3}$, whatever the height."
        right = "same" if changed == "height" else "cube root"
    thing = "height" if changed == "height" else "excess of temperature over the air"
    with asking(sheet, question, law=law, thing=thing):
        options = {
            "falls": Choice("0.84", "This is $2^{-1/4}$, the factor for a taller plate in laminar flow."),
            "same": Choice("1.00", "Only the height cancels, and only in turbulent flow."),
            "fourth root": Choice("1.19", r"This is $2^{1/4}$, the factor for twice $\Delta T$ in laminar flow."),
            "cube root": Choice("1.26", r"This is $2^{1/3}$, the factor for twice $\Delta T$ in turbulent flow."),
        }
        why = r"$\mathrm{Ra} \propto \Delta T\,L^3$ and $h = \mathrm{Nu}\,k/L$. So " + result
        sheet.choose("factor", options, right, why)


def _condensed(height: float, subcooling: float) -> float:
    """Marches a film down a wall. It drains as its thickness cubed, and conduction across it adds to the flow."""
    step = 1e-4
    flow = 1e-5
    for _ in range(round(height / step)):
        flow += subcooling / math.cbrt(flow) * step
    return flow


def condensation_model(given: Givens) -> dict[str, str]:
    height, subcooling = (2, 1) if given.changed == "height" else (1, 2)
    ratio = _condensed(height, subcooling) / _condensed(1, 1)
    if given.asked == "coefficient":
        ratio /= height * subcooling
    return {"factor": nearest(ratio, {"falls": 0.84, "fourth root": 1.19, "three quarters": 1.68, "double": 2})}


@concept(
    "film-condensation-scaling",
    "How a condensate film scales",
    topic="convection",
    kind="what if",
    model=condensation_model,
)
def film_condensation_scaling(sheet: Sheet) -> None:
    changes = {"height": "The height of the plate", "subcooling": r"The difference $T_\mathrm{sat} - T_s$"}
    sheet.pick("changed", changes)
    asked = sheet.pick("asked", ["coefficient", "rate"])
    question = """
        Saturated vapour condenses on a cold vertical plate, in a smooth laminar film. {{ changed }} is doubled, and
        all else stays the same, including the properties and the latent heat. By what factor is the {{ quantity }}
        multiplied?
    """
    quantity = "mean heat transfer coefficient" if asked == "coefficient" else "total rate of condensation"
    with asking(sheet, question, quantity=quantity):
        options = {
            "falls": Choice("0.84", r"This is the factor for $h$. The rate also has the factor $L\,\Delta T$."),
            "fourth root": Choice("1.19", "This has $h$ rising as a fourth root, but a thicker film lowers it."),
            "three quarters": Choice("1.68", "This is the factor for the rate of condensation, not for $h$."),
            "double": Choice("2.00", "This overlooks that more condensate makes a thicker film."),
        }
        why = r"""
            Heat is conducted across the film, whose thickness grows as $(L\,\Delta T)^{1/4}$. So
            $h \propto (L\,\Delta T)^{-1/4}$, and the rate of condensation varies as $(L\,\Delta T)^{3/4}$.
        """
        sheet.choose("factor", options, "falls" if asked == "coefficient" else "three quarters", why)
