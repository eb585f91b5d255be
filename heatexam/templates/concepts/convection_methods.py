"""Which effects count in a convection problem, and what moving air can and cannot do."""

from heatexam.authoring import Choice, Givens, Sheet
from heatexam.solvers.crosscheck.convection.external_flow import plate_loss
from heatexam.solvers.crosscheck.convection.vertical_panel import churchill_chu
from heatexam.templates.concepts._concept import asking, concept


def mixed_model(given: Givens) -> dict[str, str]:
    forced = plate_loss(given.Re_L, 1, 1, {"nu": 1, "k": 1, "Pr": 0.7})
    free = churchill_chu(given.Gr_L, 0.7)
    combined = (forced**3 + free**3) ** (1 / 3)
    if combined < 1.05 * forced:
        return {"method": "forced"}
    return {"method": "free" if combined < 1.05 * free else "mixed"}


@concept(
    "forced-or-free",
    "Forced, free or mixed convection",
    topic="convection",
    kind="choose the method",
    model=mixed_model,
)
def forced_or_free(sheet: Sheet) -> None:
    Re_L = sheet.given("Re_L", "", [100, 1000, 1e4, 1e5], tex=r"\mathrm{Re}_L", about="Reynolds number of the plate")
    Gr_L = sheet.given("Gr_L", "", [1e6, 1e8], tex=r"\mathrm{Gr}_L", about="Grashof number of the plate")
    ratio = Gr_L / Re_L**2
    if ratio < 0.2:
        sheet.require(ratio < 0.02, "Gr/Re² must be near 1, or far from it")
        right, verdict = "forced", "far below 1, so buoyancy is negligible"
    elif ratio > 5:
        sheet.require(ratio > 50, "Gr/Re² must be near 1, or far from it")
        right, verdict = "free", "far above 1, so the imposed flow is negligible"
    else:
        right, verdict = "mixed", "of order 1, so both count"
    question = """
        Air is blown upwards along a warm vertical plate. Based on the plate's height, {{ Re_L }} and {{ Gr_L }}. Which
        is the simplest treatment that gives the convection coefficient well?
    """
    with asking(sheet, question):
        options = {
            "forced": Choice("Forced convection alone", r"That needs $\mathrm{Gr}/\mathrm{Re}^2 \ll 1$."),
            "free": Choice("Free convection alone", r"That needs $\mathrm{Gr}/\mathrm{Re}^2 \gg 1$."),
            "mixed": Choice("Forced and free, combined", "One of the two is too weak here to matter."),
            "still": Choice("Conduction in still air", r"That needs both $\mathrm{Re}$ and $\mathrm{Gr}$ to be small."),
        }
        why = r"Buoyancy compares with inertia as $\mathrm{Gr}/\mathrm{Re}^2$. "
        sheet.choose("method", options, right, why + f"Here that is {ratio.value:g}: {verdict}.")


FLOWS = {
    "plate": """
        Air flows slowly along a heated flat plate, in a thin laminar boundary layer. Consider a point in that layer,
        far from the leading edge, with $x$ along the plate.
    """,
    "channel": """
        Water flows slowly along $x$ between two parallel plates that heat it with a uniform flux. Consider a point
        where the laminar flow is fully developed, thermally too.
    """,
    "bearing": """
        Oil fills the thin gap between two large parallel plates at one uniform temperature. One slides fast along $x$,
        which warms the oil. Consider a point far from the ends, where nothing changes with $x$.
    """,
}


def terms_model(given: Givens) -> dict[str, str]:
    """Each term's order of magnitude in a typical case. `along` is 1 over the length in which T changes with x."""
    if given.flow == "plate":
        u, alpha, nu, c, along = 2.0, 2.2e-5, 1.6e-5, 1007, 1 / 0.3
        depth = (nu / (u * along)) ** 0.5
        v = u * depth * along  # by continuity, as the layer grows
    elif given.flow == "channel":
        u, alpha, nu, c, depth = 0.05, 1.5e-7, 1e-6, 4180, 0.004
        along = alpha / (u * depth**2)
        v = 0
    else:
        u, alpha, nu, c, depth = 10, 8.6e-8, 5e-4, 1900, 0.001
        along = v = 0
    excess = 20
    sizes = {
        "along": u * excess * along,
        "across": v * excess / depth,
        "axial": alpha * excess * along**2,
        "normal": alpha * excess / depth**2,
        "friction": nu / c * (u / depth) ** 2,
    }
    return {"terms": ", ".join(name for name, size in sizes.items() if size > 0.01 * max(sizes.values()))}


@concept(
    "energy-equation-terms",
    "Which terms of the energy equation stay",
    topic="convection",
    kind="reduce the equation",
    model=terms_model,
)
def energy_equation_terms(sheet: Sheet) -> None:
    flow = sheet.pick("flow", list(FLOWS))
    question = r"""
        {{ setting }} The flow is steady and two-dimensional, with constant properties, and $u$ and $v$ are its speeds
        along $x$ and $y$. Which terms of the energy equation must be kept?
    """
    kept = {
        "plate": ["along", "across", "normal"],
        "channel": ["along", "normal"],
        "bearing": ["normal", "friction"],
    }
    reasons = {
        "plate": "In a growing layer $v$ is small, but the gradient across it is large, so both advection terms stay.",
        "channel": "Developed flow has $v = 0$, but the water still warms as it moves along.",
        "bearing": "With $v = 0$ and no change along $x$, the flow carries no heat away. Friction is the source.",
    }
    with asking(sheet, question, setting=" ".join(FLOWS[flow].split())):
        options = {
            "along": Choice(r"$u\,\partial T/\partial x$", "The temperature does not change with $x$."),
            "across": Choice(r"$v\,\partial T/\partial y$", "The flow is parallel to the plates, so $v = 0$."),
            "axial": Choice(
                r"$\alpha\,\partial^2 T/\partial x^2$", "Conduction along the flow is nothing beside that across it."
            ),
            "normal": Choice(r"$\alpha\,\partial^2 T/\partial y^2$", "All heat to or from a wall is conducted."),
            "friction": Choice(
                r"$(\nu/c)(\partial u/\partial y)^2$", "Viscous heating is negligible in a slow flow of a thin fluid."
            ),
        }
        sheet.choose("terms", options, kept[flow], reasons[flow] + " Conduction across the flow balances the rest.")


@concept("fan-and-thermometer", "What a fan does to a thermometer", topic="convection", kind="misconception")
def fan_and_thermometer(sheet: Sheet) -> None:
    question = """
        A dry thermometer has hung for hours in a room whose air and walls are at one temperature. A fan now blows the
        room's air gently over it; the motor's heat is negligible. What happens to the reading, and why?
    """
    with asking(sheet, question):
        options = {
            "same": Choice("It holds, as no difference drives heat out.", "With no difference, no heat flows."),
            "coefficient": Choice(
                "It falls, as the coefficient $h$ becomes larger.", "A larger $h$ multiplies a difference that is zero."
            ),
            "colder": Choice(
                "It falls, as moving air is colder air.", "Moving air feels colder only because skin is warm and moist."
            ),
            "fixed": Choice(
                "It holds, as the speed has no effect on $h$.", "The reading does hold, but $h$ rises with the speed."
            ),
        }
        why = r"""
            The flux is $h(T_s - T_\infty)$, and the thermometer is already at $T_\infty$. A fan hastens the approach
            to the air's temperature, but cannot take a dry body below it.
        """
        sheet.choose("reading", options, "same", why)
